"""Changing some keys of a case file, and keeping its comments and its order."""

from collections.abc import Mapping
from typing import Any

import tomlkit

from femhose.case import Case, keys


def edited_text(text: str, case: Case, values: Mapping[str, Any]) -> str:
    """`text` is the file that `case` was read from. Each key's table must be in it already."""
    document, data = tomlkit.parse(text), keys.as_plain(case.model_dump())
    for key, value in values.items():
        *parents, last = keys.route(data, key)
        table: Any = document
        for step in parents:
            table = table[step]
        table[last] = value
    return tomlkit.dumps(document)
