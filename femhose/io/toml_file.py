"""TOML input files, in any usual encoding, validated against a `Table`."""

import re
import tomllib
from pathlib import Path
from typing import Any

from femhose.case.table import AnyTable, validated
from femhose.errors import InputError, input_from
from femhose.io.files import read_text

MAX_BYTES = 2_000_000
_DEEPEST_KEY = re.compile(r"^\[*+(?:[\w\"' \t-]*+\.){100}", re.MULTILINE)
_HINTS = (
    (r"[\xa0\u200b\u202f\u3000]", "it holds an invisible special space, so type the line again"),
    (r"^```", "remove this line, which came from a web page"),
    (r"[“”‘’]", 'use plain quotes (")'),
    (r"=\s*[-+]?\d+,\d+\s*(#|$)", "write a decimal point, not a comma"),
    (r"=\s*[-+]?(\.\d|\d+\.(\s|$))", "put a digit on each side of the decimal point"),
    (r'"[^"]*\\', "write / in place of \\ in a file name"),
    (r"=\s*[-+]?[\d.]+\s*[a-df-zA-DF-Z°]", "give the number without its unit"),
    (r"=\s*[A-Za-z]", "put text in quotes"),
)


def read_toml(path: Path) -> dict[str, Any]:
    """The file's tables. Bad syntax is an `InputError` that names the line."""
    text = read_text(Path(path), MAX_BYTES)
    try:
        if _DEEPEST_KEY.search(text):  # tomllib takes quadratic time and memory over these
            raise RecursionError
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: {_syntax_problem(str(error), text)}") from None
    except (RecursionError, ValueError):
        raise InputError(
            f"{path}: holds a number too long or tables too deep; check that it is the right file"
        ) from None


def load_toml(path: Path, model: type[AnyTable]) -> AnyTable:
    """The file as a `model`, or an `InputError` that names the file, the key and the cure."""
    data = read_toml(path)
    with input_from(path):
        return validated(model, data)


def _syntax_problem(message: str, text: str) -> str:
    lines = text.rstrip("\n").split("\n")
    cause, _, where = message.rpartition(" (at ")
    found = re.match(r"line (\d+)", where)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    if re.search("overwrite|twice", cause):
        return f"line {number}: this key or table is given twice; remove one"
    hints = (hint for pattern, hint in _HINTS if re.search(pattern, lines[number - 1][:500]))
    cure = next(hints, "check the quotes, brackets and commas there")
    return f"line {number}: not valid TOML ({cause[:1].lower()}{cause[1:80]}); {cure}"
