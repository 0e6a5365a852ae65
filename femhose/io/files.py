"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import re
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from femhose.errors import InputError

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def require_file(path: Path, max_bytes: int) -> None:
    """Refuse a path that is no ordinary file, or a file past the size limit."""
    if not path.is_file():
        cause = "is not a file" if path.exists() else "no such file"
        raise InputError(f"{path}: {cause}; check the name and the folder")
    size = path.stat().st_size
    if size > max_bytes:
        raise InputError(
            f"{path}: {size / 1e6:,.1f} MB is past the limit of {max_bytes / 1e6:,.0f} MB "
            "for this kind of file; check that it is the right one, or split it"
        )


def detect_encoding(data: bytes) -> str:
    """A byte-order mark, else unmarked UTF-16, else UTF-8, else cp1252.

    Statistical detectors are not used: they take short cp1252 files for Big5.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    if head[0::2].count(0) > len(head) // 4:
        return "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data)  # `data` may end mid-character
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def read_text(path: Path, max_bytes: int) -> str:
    """The text of a file in any usual encoding, with its line ends as line feeds."""
    require_file(path, max_bytes)
    data = path.read_bytes()
    try:
        text = data.decode(detect_encoding(data))
    except UnicodeDecodeError:
        raise InputError(f"{path}: not text in a known encoding; save it as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def refuse_overwriting(target: Path, inputs: Iterable[Path]) -> None:
    """Refuse an output path that is one of the inputs, under any of its names."""
    if target.exists() and any(each.exists() and target.samefile(each) for each in inputs):
        raise InputError(f"{target}: is an input of this command; choose another name")


@contextmanager
def atomic_file(target: Path) -> Iterator[Path]:
    """Yield a scratch path with the target's suffix; it becomes the target on success."""
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = target.with_name(f".{secrets.token_hex(6)}.partial{target.suffix}")
    try:
        yield scratch
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)


def write_text(target: Path, text: str) -> None:
    """Write UTF-8 text atomically."""
    with atomic_file(target) as scratch:
        scratch.write_text(text, encoding="utf-8")


def file_stem(name: str) -> str:
    """A user's name as part of a file name that is safe on every system."""
    return re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-").lower()[:40] or "unnamed"
