"""Starting from an example."""

from pathlib import Path

from femhose.io.examples import write_example
from femhose.io.shipped import DEFAULT_EXAMPLE, example_names

__all__ = ["example_names", "new"]


def new(file: str | Path, example: str = DEFAULT_EXAMPLE) -> list[Path]:
    """Write a commented example, and beside it any files that it needs. Never overwrites.

    Returns those files, with `file` first.
    """
    return write_example(example, Path(file))
