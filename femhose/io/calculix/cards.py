"""Numbers and names as CalculiX can read them."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from femhose.io.files import file_stem


def rows(values: Iterable[float | str], width: int = 8) -> Iterator[str]:
    """Twelve figures, since CalculiX reads only 20 characters of a number."""
    words = (each if isinstance(each, str) else f"{each + 0:.12g}" for each in values)
    while line := ", ".join(islice(words, width)):
        yield line


def row(*values: float | str) -> str:
    return next(rows(values, len(values)))


def quoted(name: str) -> str:
    """A user's text for a comment: one short line of ASCII."""
    text = json.dumps(name)
    return text if len(text) <= 60 else text[:56] + '..."'


def labels(names: Sequence[str]) -> list[str]:
    """Distinct names of letters, digits and hyphens. What we add begins with an underscore."""
    stems = [file_stem(name).upper() for name in names]
    return [
        stem if stems.count(stem) == 1 and stem[0].isalpha() else f"LAYER_{number}"
        for number, stem in enumerate(stems, 1)
    ]
