"""Copying an example, which is any TOML file in the shipped `cases` folder."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from femhose.case.table import quoted, suggestion
from femhose.errors import InputError
from femhose.io.files import atomic_file
from femhose.io.shipped import example_names, shipped
from femhose.io.toml_file import read_toml


def write_example(name: str, target: Path) -> list[Path]:
    """Copy an example, and beside it the files that it names. Returns them all, the case first."""
    if name not in example_names():
        raise InputError(f"example {quoted(name)}: unknown; {suggestion(name, example_names())}")
    source = shipped("cases") / f"{name}.toml"
    needed = {target.parent / file: _shipped_file(file) for file in _named_files(read_toml(source))}
    if _taken(target) or target in needed:
        raise InputError(f"{target}: already exists; choose another name, or remove it first")
    for copy, original in needed.items():
        if _taken(copy) and not (copy.is_file() and copy.read_bytes() == original.read_bytes()):
            raise InputError(
                f"{copy}: already exists, and the example needs this name; use another folder"
            )
    for copy, original in {**needed, target: source}.items():
        if not _taken(copy):
            with atomic_file(copy) as scratch:
                shutil.copyfile(original, scratch)
    return [target, *needed]


def _taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _named_files(data: Any) -> Iterator[str]:
    if isinstance(data, list):
        for each in data:
            yield from _named_files(each)
    elif isinstance(data, dict):
        for key, value in data.items():
            if key in ("file", "mesh") and isinstance(value, str):
                yield value
            else:
                yield from _named_files(value)


def _shipped_file(name: str) -> Path:
    beside = shipped("cases") / name
    return beside if beside.is_file() else shipped("meshes") / name
