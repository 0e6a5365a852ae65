"""Results as strict JSON, in which an unlimited value is null."""

import dataclasses
import json
import math
from collections.abc import Mapping
from typing import Any


def plain(value: Any) -> Any:
    """Dataclasses, arrays and NumPy numbers as JSON's own types.

    A dataclass field with `repr=False` holds bulk data, and is left out.
    """
    if dataclasses.is_dataclass(value):
        shown = (field.name for field in dataclasses.fields(value) if field.repr)
        return {name: plain(getattr(value, name)) for name in shown}
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {key: plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    if isinstance(value, float) and math.isinf(value):
        return None
    return value


def json_text(value: Any) -> str:
    """Indented JSON. A NaN raises, since null would read as an unlimited life."""
    return json.dumps(plain(value), indent=2, allow_nan=False)
