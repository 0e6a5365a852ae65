"""A study's finished designs, a small file each, from which it resumes."""

import dataclasses
import hashlib
import json
from pathlib import Path

from femhose.case import Case
from femhose.io.case_file import named_files
from femhose.io.files import read_text, write_text
from femhose.studies.layouts.design import Design

_MAX_BYTES = 10_000_000


class DesignStore:
    """A design's key is the digest of all that its result depends on, and names its file."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def get(self, key: str) -> Design | None:
        """None also for a file that is damaged, or was renamed."""
        try:
            content = json.loads(read_text(self.folder / f"{key}.json", _MAX_BYTES))
            if content["seal"] == _seal(key, content["design"]):
                return Design(**content["design"])
        except (OSError, ValueError, LookupError, TypeError, RecursionError):
            pass
        return None

    def __setitem__(self, key: str, design: Design) -> None:
        # Python's own JSON, whose Infinity keeps an unlimited life apart from none.
        fields = dataclasses.asdict(design)
        text = json.dumps({"design": fields, "seal": _seal(key, fields)}, indent=2)
        write_text(self.folder / f"{key}.json", text + "\n")


def file_digests(case: Case) -> dict[str, str]:
    digests = {}
    for key, path in named_files(case).items():
        with path.open("rb") as file:
            digests[key] = hashlib.file_digest(file, "sha256").hexdigest()
    return digests


def _seal(key: str, fields: object) -> str:
    return hashlib.sha256(json.dumps([key, fields]).encode()).hexdigest()
