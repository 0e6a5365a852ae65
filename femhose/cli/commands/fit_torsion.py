"""`femhose fit torsion`: what is left of the cords in compression, from a twisted hose."""

from typing import Annotated

from typer import Option

from femhose.cli.app import AsJson, CaseFile
from femhose.cli.commands.fit import fit_app
from femhose.cli.output import cell, print_json, warn


@fit_app.command()
def torsion(
    file: CaseFile,
    stiffness: Annotated[float, Option(help="GJ: torque x length / angle in radians, N mm2.")],
    twist: Annotated[float, Option(help="At which it was measured, in degrees per metre.")],
    as_json: AsJson = False,
) -> None:
    """compression_ratio from the measured torsional stiffness of a straight hose."""
    from femhose.io.case_file import load_case
    from femhose.studies.torsion import fit_torsion

    fit = fit_torsion(load_case(file, needs_life=False), stiffness, twist)
    warn(fit.warnings)
    if as_json:
        print_json(fit)
        return
    low, high = fit.ratio_range
    print(f"The case has {fit.former_stiffness:.4g} N mm2, and the test {fit.stiffness:.4g}.")
    print(f"5 % less or more in the test would give a ratio of {low:.3g} or {high:.3g}.")
    print(f"\nFor {' and '.join(f'materials.{cell(name)}' for name in fit.materials)}:")
    print(f"compression_ratio = {fit.compression_ratio:.4g}")
