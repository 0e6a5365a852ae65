"""`femhose new`: an input file to start from."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from femhose.cli.app import AsJson, app
from femhose.cli.output import print_json
from femhose.io.shipped import DEFAULT_EXAMPLE, example_names


@app.command()
def new(
    file: Annotated[Path, Argument(metavar="FILE", help="The file to write; must not exist.")],
    example: Annotated[
        str, Option(metavar="NAME", help=f"One of {', '.join(example_names())}.")
    ] = DEFAULT_EXAMPLE,
    as_json: AsJson = False,
) -> None:
    """Write a commented example to start from."""
    from femhose.api import examples

    files = [str(each) for each in examples.new(file, example)]
    if as_json:
        print_json({"example": example, "files": files})
    else:
        print(f"Wrote {', '.join(files)}. Its first lines say how to run it.")
