"""The `--plot FILE` option."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from femhose.errors import InputError
from femhose.io.files import refuse_overwriting

PlotFile = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Also draw the result, as .png, .svg or .pdf."),
]


def check_plot(target: Path | None, inputs: Iterable[Path] = ()) -> None:
    """Refuse a bad plot file before the work begins."""
    if target is None:
        return
    refuse_overwriting(target, inputs)
    if target.suffix.lower() not in (".png", ".svg", ".pdf") or target.is_dir():
        raise InputError(f"--plot {target}: name a file that ends in .png, .svg or .pdf")
