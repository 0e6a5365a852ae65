"""The application that commands add themselves to, and the options that they share."""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(
    help="How long a braided rubber hose will last, where it will crack, and what to change.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object in place of a table.")]
CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The case file.")]
CriterionName = Annotated[
    str, typer.Option(metavar="critical-plane|signed-von-mises", help="The strain that is counted.")
]
NoPictures = Annotated[bool, typer.Option("--no-pictures", help="Write only the numbers.")]

LIMIT_BROKEN = 3
"""Exit status of a job that is done, but breaks an entry of [limits]."""
