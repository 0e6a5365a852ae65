"""`femhose check`, `solve` and `run`: the hose of a case file."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from femhose.cli.app import (
    LIMIT_BROKEN,
    AsJson,
    AssemblerOption,
    CaseFile,
    CriterionName,
    ModelOption,
    NoPictures,
    app,
    quantity,
)
from femhose.cli.output import cell, print_json, print_table, print_verdict, progress, warn
from femhose.errors import AnalysisError

if TYPE_CHECKING:
    from femhose.analysis.continuation.snaps import Snap
    from femhose.studies.routing import Routing
    from femhose.studies.run import PartialResult, Result
    from femhose.studies.tolerances import Spread


@app.command()
def check(
    file: CaseFile,
    quick: Annotated[
        bool, Option("--quick", help="Only the routing, by the reduced hose.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Validate a case, hold it against its limits, and look for snaps and kinks."""
    from femhose.api import check as api
    from femhose.io.case_file import load_case

    case = load_case(file)
    with progress() as report:
        found = api.check(case, quick=quick, progress=report)
    warn(found.warnings)
    if as_json:
        print_json(found)
    else:
        print(f"{cell(file)} is valid. Over its whole motion, by the reduced hose:\n")
        _print_routing(found)
        _print_snaps(found.snaps)
        print_shares(found.tolerances)
    _end_on(found.broken_limits)


@app.command()
def solve(
    file: CaseFile,
    steer: Annotated[float, quantity("deg", "Of the road wheel.")] = 0.0,
    bump: Annotated[float, quantity("mm", "Of the wheel.")] = 0.0,
    pressure: Annotated[float, quantity("MPa", "As 10 or 100bar.")] = 0.0,
    model: ModelOption = "solid",
    assembler: AssemblerOption = "compiled",
    as_json: AsJson = False,
) -> None:
    """Strain, stress, shape and end loads at one pose and pressure."""
    from femhose.api import solve as api
    from femhose.io.case_file import load_case

    case, options = (
        load_case(file, needs_life=False),
        dict[str, Any](model=model, assembler=assembler),
    )
    with progress() as report:
        state = api.solve(case, steer, bump, pressure, progress=report, **options)
    warn(state.warnings)
    if as_json:
        print_json(state)
        return
    print_table(
        ["Layer", "Peak strain", "Peak stress, MPa"],
        [(name, peaks.peak_strain, peaks.peak_stress) for name, peaks in state.layers.items()],
    )
    print(f"\nLeast bend radius: {cell(state.min_bend_radius)} mm")
    print("Force of the moving fitting on the hose, N:", *map(cell, state.end_force.round(6)))
    print("Its moment, N mm:", *map(cell, state.end_moment.round(6)))
    if state.contacts:
        print()
        rows = [(name, at.force, at.station) for name, at in state.contacts.items()]
        print_table(["Presses on", "Force, N", "Station, mm"], rows)
    if assembler != "compiled":
        print(f"Assembled by {assembler}.")


@app.command()
def run(
    file: CaseFile,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="The folder of results. Default: CASE-results.")
    ] = None,
    criterion: CriterionName = "critical-plane",
    model: ModelOption = "solid",
    assembler: AssemblerOption = "compiled",
    verify: Annotated[
        bool, Option("--verify", help="Repeat the job on a finer mesh, or by the solid.")
    ] = False,
    no_pictures: NoPictures = False,
    as_json: AsJson = False,
) -> None:
    """Lives, critical places, contours and a report."""
    from femhose.io.case_file import load_case
    from femhose.io.results import supersede

    supersede(out := out or Path(f"{file.stem}-results"))  # even if the case is refused
    case = load_case(file)
    options: dict[str, Any] = {"criterion": criterion, "model": model, "pictures": not no_pictures}
    options["assembler"] = assembler

    from femhose.api import run as api

    def show(result: "PartialResult", print_all: Callable[[Any], None]) -> None:
        warn(result.warnings)
        if as_json:
            print_json(result)
        else:
            print_all(result)
            has_report = result.lives and not no_pictures
            print(f"\nResults are in {cell(out / 'report.html' if has_report else out)}")
        warn(f"limit broken: {each}" for each in result.broken_limits)

    try:
        with progress() as report:
            result = api.run(case, verify=verify, out=out, progress=report, **options)
    except AnalysisError as error:
        if error.result:
            show(error.result, _print_partial)
        raise
    show(result, _print_result)
    if result.broken_limits:
        raise Exit(LIMIT_BROKEN)


def _print_lives(result: "PartialResult") -> None:
    for kind, unit, lives in (("Path", "cycles", result.paths), ("Log", "repeats", result.logs)):
        rows = [
            (name, layer, at.life, round(at.station, 1), at.angle, at.peak_strain)
            for name, life in lives.items()
            for layer, at in life.layers.items()
        ]
        if rows:
            print_table(
                [kind, "Layer", f"Life, {unit}", "Station, mm", "Angle", "Peak strain"], rows
            )
            _print_snaps({name: life.snaps for name, life in lives.items()})
            _print_rubbing(kind, lives)
            print()
    swung = [(name, log) for name, log in result.logs.items() if log.sway is not None]
    if swung:
        print_table(
            ["With inertia", "Sway, mm", "Time, s", "Station, mm"],
            [(name, log.sway, log.sway_time, log.sway_station) for name, log in swung],
        )
        print()


def _print_rubbing(kind: str, lives: Mapping[str, Any]) -> None:
    rows = [
        (name, other, at.force, at.work, "{:.0f} to {:.0f}".format(*at.stations))
        for name, life in lives.items()
        for other, at in life.rubbing.items()
        if at.stations
    ]
    if rows:
        print()
        print_table([kind, "Rubs on", "Force, N", "Work, N mm", "Stations, mm"], rows)


def _print_snaps(snaps: Mapping[str, Sequence["Snap"]]) -> None:
    if rows := [(name, *each.pose, each.jump) for name, found in snaps.items() for each in found]:
        print()
        print_table(["Snaps on", "Steer", "Bump", "Pressure", "Jump, mm"], rows)


def _print_partial(result: "PartialResult") -> None:
    _print_lives(result)
    print(
        f"Not solved: {', '.join(map(cell, result.unsolved))}. So the hose has no life as a whole."
    )


def _print_result(result: "Result") -> None:
    from femhose.report.pages.hose_words import year_names
    from femhose.report.pages.run_verdict import verdicts

    _print_lives(result)
    if aging := result.aging:
        print_table(
            ["Layer", *(f"{each.capitalize()}, years" for each in year_names(result.case))],
            [
                (n, at.guaranteed_life, at.median_life, at.mean_life)
                for n, at in aging.layers.items()
            ],
        )
        shares = (
            f"{cell(name)} {share:.0%} (scatter: {aging.scatter[name]})"
            for name, share in aging.shares.items()
        )
        print(f"\nDamage comes from {', '.join(shares)}.\n")
    if result.submodel:
        print_table(
            ["Cords in", "Strain factor", "Matrix strain", "Cord strain", "Cord stress, MPa"],
            [
                (name, at.factor, at.matrix_strain, at.cord_strain, at.cord_stress)
                for name, at in result.submodel.items()
            ],
        )
        print()
    if checked := result.verification:
        print_table(
            ["Life of", "Layer", *(f"{count:,} unknowns" for count in checked.unknowns), "Change"],
            [(m.name, m.layer, m.life, m.finer_life, f"{m.change:+.1%}") for m in checked.lives],
        )
        print()
    if result.routing:
        _print_routing(result.routing)
        print()
    if spread := result.tolerances:
        from femhose.report.pages.sample_words import sample_rows

        print_table(*sample_rows(spread, result.life_unit))
        causes = ", ".join(f"{name} {share:.0%}" for name, share in spread.sensitivity.items())
        print(f"\nThe scatter of life comes from {causes}.\n")
    for each in verdicts(result):
        print_verdict(each.headline, filter(None, [*each.details, each.caveat]))
    if result.assembler != "compiled":
        print(f"Assembled by {result.assembler}.")


def _print_routing(found: "Routing") -> None:
    rows: list[tuple[str, float, Any]] = [
        ("Least bend radius, mm", found.min_bend_radius, found.tightest_bend),
        ("Greatest tension, N", found.max_tension, found.greatest_tension),
        *((f"Clearance to {name or 'itself'}, mm", at.clearance, at) for name, at in found.gaps),
        *((f"Force on {name}, N", at.value, at) for name, at in found.contacts.items()),
    ]
    if mode := found.lowest_frequency:
        rows.append(("Lowest natural frequency, Hz", mode.value, mode))
    print_table(
        ["Quantity", "Value", "Steer", "Bump", "Pressure", "Station, mm"],
        [
            (name, value, at.steer, at.bump, at.pressure, getattr(at, "station", None))
            for what, value, at in rows
            for name in [f"{what} ({at.log}, {at.time:.2f} s)" if hasattr(at, "log") else what]
        ],
    )
    print()
    print_table(
        ["Anchor", "Greatest force, N", "Greatest moment, N mm"],
        [(name, at.force.value, at.moment.value) for name, at in found.anchors.items()],
    )


def print_shares(spread: "Spread | None") -> None:
    if spread:
        from femhose.studies.tolerances import shares_text

        print(f"{shares_text(spread).capitalize()}.")


def _end_on(broken_limits: Sequence[str]) -> None:
    warn(f"limit broken: {each}" for each in broken_limits)
    if broken_limits:
        raise Exit(LIMIT_BROKEN)
