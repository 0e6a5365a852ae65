"""A trial of seeded random layouts with slack cords: each should end in a life.

The first `--verified` layouts are run with `verify`, and the first `--checked` are put to `check`
as well. Times are of one core, and leave both of those out.
"""

import argparse
import os
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from random_layouts import random_layout

import femhose

PATIENCE = 300  # seconds for a verification
CAUSES = {
    "too short": "pulled taut",
    "kinks": "kinks",
    "nine-constant": "the nine-constant law's limit",
    "wrinkle": "cords wrinkle",
    "bulges": "bulges",
}


def bend_radius(line):
    """Of a centreline's tightest bend, by circles through every other point."""
    a, b = line[2:-2] - line[:-4], line[4:] - line[2:-2]
    sides = np.linalg.norm([a, b, a + b], axis=-1).prod(axis=0)
    return (sides / (2 * np.linalg.norm(np.cross(a, b), axis=-1)).clip(min=1e-12)).min()


def outcome(job):
    """Its kind, its seconds and a line on it. Any other exception ends the trial."""
    seed, verify, check, cords_only = job
    start, ends = time.process_time(), []

    def progress(message):
        if message.startswith("verifying"):
            ends.append(time.process_time())
        if ends and time.process_time() > ends[0] + PATIENCE:
            raise femhose.AnalysisError(f"it is not done in {PATIENCE} s")

    try:
        case = femhose.Case.from_dict(random_layout(seed, 0.06, cords_only))
        result = femhose.run(case, verify=verify, progress=progress)
    except femhose.InputError as error:
        return "pulled taut", 0.0, str(error)
    except femhose.AnalysisError as error:
        result, reason = error.result, str(error).replace("\n", " ")
        held = [bend_radius(each.centreline) for each in result.unsolved.values()] if result else []
        diameters = min(held, default=np.inf) / (2 * case.hose.radii[-1])
        kind = next((name for key, name in CAUSES.items() if key in reason), "no answer")
        kind = "bent below two diameters" if diameters < 2 else kind
        notes = [f"last bend radius {diameters:.1f} diameters", reason]
    else:
        snaps = any(path.snaps for path in result.paths.values())
        kind, notes = "life, with a snap" if snaps else "life", []
        notes += [w for w in result.warnings if "converged" in w or "confirmed" in w]
        notes += ["cords may wrinkle"] * ("may wrinkle" in str(result.warnings))
        if moves := result.verification and result.verification.lives:
            least = min(move.finer_life for move in moves) / result.life - 1
            each = ", ".join(f"{move.change:+.1%}" for move in moves)
            notes.append(f"on a finer mesh the life moves {least:+.1%}, and each layer's {each}")
    seconds = (ends[0] if ends else time.process_time()) - start
    if check:
        notes.insert(0, f"check {'agrees' if agrees(case, kind) else 'DIFFERS'}")
    return kind, seconds, "; ".join(notes)


def agrees(case, kind):
    try:
        found = femhose.check(case)
    except femhose.AnalysisError:
        return not kind.startswith("life")
    return kind == ("life, with a snap" if found.snaps else "life")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=5000, help="lower seeds shaped the code")
    parser.add_argument("--layouts", type=int, default=200)
    parser.add_argument("--verified", type=int, default=20)
    parser.add_argument("--checked", type=int, default=200)
    parser.add_argument("--cords-only", action="store_true", help="no nine-constant braids")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    options = parser.parse_args()
    os.environ["FEMHOSE_THREADS"] = "1"
    jobs = [
        (options.first + n, n < options.verified, n < options.checked, options.cords_only)
        for n in range(options.layouts)
    ]
    kinds, times = Counter(), []
    with ProcessPoolExecutor(options.workers) as pool:
        for (seed, *_), (kind, seconds, notes) in zip(jobs, pool.map(outcome, jobs), strict=True):
            kinds[kind] += 1
            times.append(seconds)
            print(f"{seed:4} {seconds:4.0f} s  {kind}; {notes}", flush=True)
    print(dict(kinds), f"; median {np.median(times):.0f} s, slowest {max(times):.0f} s")


if __name__ == "__main__":
    main()
