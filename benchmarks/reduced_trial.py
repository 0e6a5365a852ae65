"""The reduced hose's lives against the solid's, on seeded layouts between clamps or in crimps.

Layouts that the solid gives no life are passed over. Those for which it warns that it has not
converged are listed, and summed up apart. With --keep FILE the solid's lives are saved there, and
used again. With --cracks the rubber is rated by crack growth.
"""

import argparse
import json
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np
from random_layouts import by_cracks, clamped, crimped

import femhose
from femhose.analysis.span import DOUBT

WALLS = range(28031, 28036)

TRIALS = {"clamped": (32400, 0.1), "crimped": (29100, 0.15)}
"""The first seed, and the error that a life may have. None of these has shaped the code."""


class Row(NamedTuple):
    path: str
    ratio: float  # the reduced hose's life over the solid's
    is_doubted: bool
    has_converged: bool  # the solid


def rated(tables, model):
    """The lives of the first path's layers, and the warnings; or else the error."""
    has_fatigue = any("fatigue" in each for each in tables["materials"].values())
    criterion = "critical-plane" if has_fatigue else "crack-growth"
    try:
        result = femhose.run(femhose.Case.from_dict(tables), model=model, criterion=criterion)
    except (femhose.InputError, femhose.AnalysisError) as error:
        if (
            not (result := getattr(error, "result", None))
            or tables["paths"][0]["name"] not in result.paths
        ):
            return {"error": str(error)}
    layers = result.paths[tables["paths"][0]["name"]].layers
    return {"lives": {name: at.life for name, at in layers.items()}, "warnings": result.warnings}


def compared(tables, solid):
    """Prints a line. A reduced hose that gives no life counts as a miss that is warned of."""
    reduced, path = rated(tables, "reduced"), tables["paths"][0]["name"]
    ratio = min(reduced.get("lives", {"": np.nan}).values()) / min(solid["lives"].values())
    doubts = [each for each in reduced.get("warnings", [DOUBT]) if DOUBT in each]
    converged = not any("has not converged" in each for each in solid["warnings"])
    note = reduced.get("error", "".join(doubts).removeprefix(DOUBT))[:90]
    note = " (the solid has not converged)" * (not converged) + note
    print(f"{tables['name']:22}{path:9}{ratio:6.3f}{note}", flush=True)
    return Row(path, ratio, bool(doubts), converged)


def summary(title, rows, allowed):
    _, ratios, warned, _ = map(np.array, zip(*rows, strict=True))
    errors, solved = np.abs(ratios - 1), np.isfinite(ratios)
    print(
        f"{title}: {np.sum(errors <= allowed)} of {len(ratios)} within {allowed:.0%};",
        f"of the {np.sum(~warned)} with no warning, {np.sum(errors[~warned] <= allowed)},",
        f"and the worst {errors[~warned].max(initial=0):.1%};",
        f"bias {np.exp(np.log(ratios[solved]).mean()) - 1:+.1%}",
    )


def solid_lives(seed, tables, keep):
    """From the file `keep` if it has them."""
    lines = keep.read_text().splitlines() if keep and keep.exists() else []
    if kept := [row for row in map(json.loads, lines) if row["seed"] == seed]:
        return kept[0]
    found = {"seed": seed} | rated(tables | {"paths": tables["paths"][:1]}, "solid")
    if keep:
        with keep.open("a") as file:
            file.write(json.dumps(found) + "\n")
    return found


def series(layout, first, options):
    """Rows from that seed on, until enough of them have a solid that has converged."""
    rows = []
    for seed in count(first):
        tables = by_cracks(layout(seed)) if options.cracks else layout(seed)
        if "error" in (solid := solid_lives(seed, tables, options.keep)):
            print(f"{tables['name']:22}no life by the solid: {solid['error'][:70]}")
            continue
        rows.append(compared(tables, solid))
        if sum(row.has_converged for row in rows) == options.layouts:
            break
    return rows


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trial", choices=TRIALS)
    parser.add_argument("--first", type=int, help="seed; each further wall starts 100 later")
    parser.add_argument("--layouts", type=int, default=20, help="of each wall")
    parser.add_argument("--walls", type=int, nargs="+", default=WALLS, help="seeds, if clamped")
    parser.add_argument("--keep", type=Path, metavar="FILE")
    parser.add_argument("--cracks", action="store_true")
    options = parser.parse_args()
    first, allowed = TRIALS[options.trial]
    first, allowed = options.first or first, 0.2 if options.cracks else allowed
    layouts = [partial(clamped, construction=wall) for wall in options.walls]
    rows = [
        row
        for number, layout in enumerate(layouts if options.trial == "clamped" else [crimped])
        for row in series(layout, first + 100 * number, options)
    ]
    sound = [row for row in rows if row.has_converged]
    summary("all", sound, allowed)
    for path in dict.fromkeys(row.path for row in sound):
        summary(path, [row for row in sound if row.path == path], allowed)
    summary("all, converged or not", rows, allowed)


if __name__ == "__main__":
    main()
