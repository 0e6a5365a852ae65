"""`femhose homogenise`: a braid's nine orthotropic constants."""

import json
from typing import Annotated

from typer import Option

from femhose.cli.app import AsJson, CaseFile, app
from femhose.cli.output import print_json


@app.command()
def homogenise(
    case: CaseFile,
    layer: Annotated[
        str | None, Option(metavar="NAME", help="One layer of cords. Default: each of them.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """The nine orthotropic constants of a layer of cords, ready to paste into a case."""
    from femhose.api import homogenise as api

    layers = api.homogenise(case, layer)
    if as_json:
        print_json({"layers": layers})
        return
    for name, found in layers.items():
        print(
            f"# Cords {found.cord_diameter:.4g} mm thick and {found.cord_spacing:.4g} mm apart "
            f"fill {found.cord_share:.0%} of the layer. Keep every digit.\n"
            "# These are taut cords: nine constants cannot go slack.\n"
            f"[materials.{json.dumps(f'{name}-homogenised', ensure_ascii=False)}]\n"
            'model = "orthotropic"'
        )
        # The bulk stiffness lies in small differences between the Poisson's ratios.
        for key, value in found.constants.items():
            print(f"{key} = {float(f'{value:.10g}')}")
        print()
