"""`femhose view`: the life contours in a window."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from femhose.cli.app import app


@app.command()
def view(folder: Annotated[Path, Argument(metavar="DIR", help="A folder of results.")]) -> None:
    """Open the life contours of a result folder in a pyvista window."""
    from femhose.api import view as api

    api.view(folder)
