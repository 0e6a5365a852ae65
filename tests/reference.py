"""The published and independently computed cases of ../shared/reference-values.json."""

import json
from pathlib import Path

import pytest

from femhose.io.json_text import plain

_FILE = Path(__file__).parents[2] / "shared" / "reference-values.json"


def cases(calc):
    """Parameters for `pytest.mark.parametrize("case", ...)`."""
    if not _FILE.is_file():
        return [pytest.param(None, marks=pytest.mark.skip(reason="needs ../shared"))]
    found = [case for case in json.loads(_FILE.read_text()) if case["calc"] == calc]
    assert found, f"no reference case for {calc}"
    return [pytest.param(case, id=case["id"]) for case in found]


def check(case, compute):
    """Compare `compute(**inputs)`, a mapping or a dataclass, with the case's expected keys."""
    if case["expected"] == {"error": True}:
        with pytest.raises(ValueError):
            compute(**case["inputs"])
        return
    got = plain(compute(**case["inputs"]))
    for key, expected in case["expected"].items():
        _compare(got[key], expected, case["tolerance"], key)


def _compare(got, expected, tolerance, key):
    if isinstance(expected, list):
        assert len(got) == len(expected), key
        for pair in zip(got, expected, strict=True):
            _compare(*pair, tolerance, key)
    elif isinstance(expected, int | float):
        allowed = tolerance["abs"] + tolerance["rel"] * abs(expected)
        assert abs(got - expected) <= allowed, f"{key}: {got} is not {expected}"
    else:
        assert got == expected, key
