"""A folder of results, which changes all at once and only in the files that femhose wrote.

folder = ResultFolder(path, inputs)      # before the work, so that a bad path fails early,
                                         # and the last run's pages say that they are old
with folder.replacing() as files:        # the numbers; the last run's files go
    files.results(result)
    files.contour(contour)
with folder.adding() as files:           # the pictures
    save(figure, files.path("name", ".png"))
"""

import itertools
import json
import os
import re
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
from filelock import SoftFileLock, Timeout

from femhose.analysis.region import Region
from femhose.arrays import Array, Indices
from femhose.durability.contour import Contour, ContourLayer
from femhose.errors import InputError
from femhose.io.files import file_stem, require_file, write_text
from femhose.io.json_text import json_text, plain
from femhose.io.mesh.vtk_writer import write_pvd, write_vtu

FORMAT = 1
RESULTS = "results.json"
INDEX = "femhose-files.json"
"""Lists the files that are ours to replace, and the contours that `femhose view` shows."""

OUR_NAME = re.compile(r"([a-z0-9-]+/)?[a-z0-9-]+\.[a-z]+")

Frame = tuple[float, Array, Mapping[str, np.ndarray]]
"""The time, the points[nodes, 3] and the arrays at the points."""

_SCRATCH, _LOCK, _PATIENCE = ".femhose-partial", ".femhose-lock", 600  # seconds
_MAX_JSON_BYTES = 50_000_000
_NOTICE = re.compile(r'<main>(<section id="superseded".*?</section>)?')
_SUPERSEDED = (
    '<section id="superseded" class="verdict bad">'
    "<style>#superseded ~ .verdict {{ opacity: .45; filter: grayscale(1); }}</style>"
    '<p class="headline">This page is superseded</p><p>A later run into this folder began on '
    "{date}, and has not replaced it: that run failed, was stopped or is still going. What follows "
    "may not hold for the case as it is now.</p></section>"
)


class ResultFolder:
    def __init__(self, path: str | Path, inputs: Iterable[Path] = ()) -> None:
        self.path = Path(path)
        self._ours: list[bytes] = []  # the results that we put here
        self._inputs = {each.resolve() for each in inputs}
        nearest = next(each for each in [self.path, *self.path.parents] if os.path.lexists(each))
        if not nearest.is_dir():
            raise InputError(f"{nearest}: is not a folder; choose another place for the results")
        if not os.access(nearest, os.W_OK | os.X_OK):
            raise InputError(f"{nearest}: is not writable; choose another place for the results")
        for name in (RESULTS, INDEX):
            if os.path.lexists(self.path / name) and not _read_ours(self.path / name):
                raise InputError(
                    f"{self.path / name}: was not written by this femhose, and would be "
                    "overwritten; move it, or choose another folder"
                )
        supersede(self.path)

    def replacing(self, warnings: list[str] | None = None) -> AbstractContextManager["NewFiles"]:
        """Files that, if all goes well, take the place of all that we wrote here before.

        If a viewer holds one of those, all go to a new folder beside this, and `warnings` say so.
        """
        return self._changing(False, [] if warnings is None else warnings)

    def adding(self) -> AbstractContextManager["NewFiles"]:
        """Files that, if all goes well, join those that are here."""
        return self._changing(True, [])

    @contextmanager
    def _changing(self, keep: bool, warnings: list[str]) -> Iterator["NewFiles"]:
        """One run at a time, and none adds its pictures to another's numbers."""
        self.path.mkdir(parents=True, exist_ok=True)
        try:
            with SoftFileLock(self.path / _LOCK, _PATIENCE):
                if keep and self._ours and self._ours != self._results():
                    raise InputError(f"{self.path}: another run replaced it; give each its --out")
                yield from self._change(keep, warnings)
                self._ours = self._results()
        except Timeout as held:
            raise InputError(f"{held.lock_file}: if no other run is writing, remove it") from None

    def _results(self) -> list[bytes]:
        return [each.read_bytes() for each in self.path.glob(RESULTS)]

    def _change(self, keep: bool, warnings: list[str]) -> Iterator["NewFiles"]:
        index = read_index(self.path)
        ours = {name for name in index["files"] if self._is_ours_to_remove(name)}
        stale = set() if keep else ours
        # Not by `tempfile`: on Windows its files would stay readable by their owner alone.
        shutil.rmtree(scratch := self.path / _SCRATCH, ignore_errors=True)  # a killed run's
        scratch.mkdir()
        try:
            files = NewFiles(self.path, scratch, stale)
            yield files
            new = {name for name in files.names if (scratch / name).is_file()}
            contours = (index["contours"] if keep else []) + files.contours
            with _uninterrupted():
                try:
                    self._swap(scratch, stale, new, ours, index["contours"])
                    self._write_index((ours - stale) | new, contours)
                except PermissionError as error:
                    held, self.path = error.filename2 or error.filename, self._free_neighbour()
                    scratch.rename(self.path)
                    self._write_index(new, files.contours)
                    warnings.append(
                        f"{Path(str(held)).name} is open in another program, so the earlier "
                        f"results stay, and the new ones are in {self.path}"
                    )
        finally:
            shutil.rmtree(scratch, ignore_errors=True)

    def _swap(
        self, scratch: Path, stale: set[str], new: set[str], ours: set[str], contours: list[Any]
    ) -> None:
        """The stale files go aside and the new ones come in; or all go back where they were."""
        self._write_index(ours | new, contours)  # a crash must orphan no file
        moves = [(self.path / name, scratch / _SCRATCH / name) for name in sorted(stale)]
        moves += [(scratch / n, self.path / n) for n in sorted(new, key=lambda n: n == RESULTS)]
        with ExitStack() as undoing:
            undoing.callback(self._write_index, ours, contours)
            for source, target in moves:
                target.parent.mkdir(parents=True, exist_ok=True)
                source.replace(target)
                undoing.callback(shutil.move, target, source)
            undoing.pop_all()
        for name in (each for each in stale if "/" in each):
            with suppress(OSError):  # in use again, or the user keeps something there
                (self.path / name).parent.rmdir()

    def _free_neighbour(self) -> Path:
        whole = self.path.resolve()
        return next(
            p for n in _numbered(whole.name) if not os.path.lexists(p := whole.with_name(n))
        )

    def _is_ours_to_remove(self, name: str) -> bool:
        real = (self.path / name).resolve()
        return real == self.path.resolve() / name and real.is_file() and real not in self._inputs

    def _write_index(self, names: set[str], contours: list[Any]) -> None:
        index = {"format": FORMAT, "files": sorted(names), "contours": contours}
        write_text(self.path / INDEX, json_text(index) + "\n")


class NewFiles:
    """Files in the making. Each gets a safe name that no other file in the folder has."""

    def __init__(self, folder: Path, scratch: Path, stale: set[str]) -> None:
        self.folder, self.scratch, self._stale = folder, scratch, stale
        self.names: set[str] = set()
        self.contours: list[dict[str, Any]] = []

    def path(self, name: str | Iterable[str], suffix: str, subfolder: str = "") -> Path:
        """Where to write a file that is called after some text, or several pieces of text."""
        pieces = [name] if isinstance(name, str) else dict.fromkeys(name)
        stem = "-".join(map(file_stem, pieces))
        place = f"{subfolder}/" if subfolder else ""
        chosen = next(
            candidate
            for each in _numbered(stem)
            if (candidate := f"{place}{each}{suffix}") not in self.names
            and (candidate in self._stale or not os.path.lexists(self.folder / candidate))
        )
        self.names.add(chosen)
        (self.scratch / chosen).parent.mkdir(exist_ok=True)
        return self.scratch / chosen

    def results(self, result: Any) -> None:
        """results.json, from a dataclass or a mapping."""
        self.names.add(RESULTS)
        text = json_text({"format": FORMAT, **plain(result)})
        (self.scratch / RESULTS).write_text(text + "\n", encoding="utf-8")

    def contour(self, contour: Contour) -> None:
        """One .vtu for each layer, and all else that `femhose view` needs."""
        context = []
        for shape in contour.context:
            target = self.path([contour.title, shape.name], ".vtu", self._subfolder("context"))
            write_vtu(target, shape.points, shape.cells, {})
            context.append({"name": shape.name, "file": self._name(target)})
        layers = [self._layer(contour.title, layer) for layer in contour.layers]
        described = {key: getattr(contour, key) for key in ("title", "unit", "nested", "note")}
        self.contours.append({**described, "layers": layers, "context": context})

    def fields(self, name: Iterable[str], region: Region, arrays: Mapping[str, Array]) -> None:
        """A .vtu of other values than lives, in single precision, which is enough to look at."""
        single: dict[str, np.ndarray] = {
            key: each.astype(np.float32) for key, each in {**arrays, **region.places}.items()
        }
        points: np.ndarray = region.points.astype(np.float32)
        write_vtu(self.path(name, ".vtu"), points, region.cells, single | {"rated": region.rated})

    def series(self, name: str, cells: Mapping[str, Indices], frames: Iterable[Frame]) -> None:
        """A .pvd that ParaView plays, with its frames in a folder beside it."""
        index = self.path(name, ".pvd")
        subfolder, listed = self._subfolder(index.stem), []
        for number, (time, points, arrays) in enumerate(frames):
            target = self.path(f"{number:04}", ".vtu", subfolder)
            write_vtu(target, points, cells, arrays)
            listed.append((time, self._name(target)))
        write_pvd(index, listed)

    def _layer(self, title: str, layer: ContourLayer) -> dict[str, Any]:
        region = layer.region
        arrays: dict[str, np.ndarray] = {"life": layer.lives, **layer.arrays, "rated": region.rated}
        arrays |= {key: each.astype(np.float32) for key, each in region.places.items()}
        if region.numbers is not None:
            arrays["node"] = region.numbers
        if layer.node is None:
            arrays = {}
            target = self.path([title, region.name], ".vtu", self._subfolder("context"))
        else:
            target = self.path(["life", title, region.name], ".vtu")
        write_vtu(target, region.points, region.cells, arrays)
        return {"name": region.name, "file": self._name(target), "node": layer.node}

    def _subfolder(self, stem: str) -> str:
        def usable(path: Path) -> bool:
            return not os.path.lexists(path) or (path.is_dir() and not path.is_symlink())

        return next(name for name in _numbered(stem) if usable(self.folder / name))

    def _name(self, target: Path) -> str:
        return target.relative_to(self.scratch).as_posix()


def supersede(folder: Path) -> None:
    """Mark our pages in a folder as an earlier run's. A run does so as it begins, so that the mark
    stays however it fails; if it ends well, they are replaced."""
    pages = [folder / name for name in read_index(folder)["files"] if name.endswith(".html")]
    notice = _SUPERSEDED.format(date=date_text())
    for page in (each for each in pages if not each.is_symlink()):
        # A run that holds the lock is about to replace the page.
        with suppress(OSError, UnicodeError), SoftFileLock(folder / _LOCK, 0):
            text = page.read_text("utf-8")
            write_text(page, _NOTICE.sub(lambda _: f"<main>{notice}", text, count=1))


def date_text() -> str:
    """Now, as a page gives it."""
    return datetime.now().astimezone().strftime("%Y-%m-%d at %H:%M %z")


def read_index(folder: Path) -> dict[str, Any]:
    """The folder's index. Names that we cannot have written are left out."""
    index = _read_ours(folder / INDEX)
    files, contours = (index.get(key) for key in ("files", "contours"))
    names = files if isinstance(files, list) else []
    return {
        "files": [name for name in names if isinstance(name, str) and OUR_NAME.fullmatch(name)],
        "contours": contours if isinstance(contours, list) else [],
    }


def _read_ours(path: Path) -> dict[str, Any]:
    """The content of a JSON file in our format; nothing for any other file."""
    try:
        require_file(path, _MAX_JSON_BYTES)
        content = json.loads(path.read_bytes())
    except (ValueError, RecursionError):
        return {}
    return content if isinstance(content, dict) and content.get("format") == FORMAT else {}


def _numbered(stem: str) -> Iterator[str]:
    return itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and a polite kill until the block is done."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    handlers = {
        each: signal.signal(each, lambda number, frame: caught.append(number))
        for each in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, handler or signal.SIG_DFL)
        for number in caught:
            signal.raise_signal(number)
