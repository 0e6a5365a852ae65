"""What every reader of results gives: one mesh, and frames whose arrays are read on demand."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from femhose.arrays import Array, Indices

MAX_BYTES = 200_000_000_000
MAX_INDEX_BYTES = 1_000_000_000  # of an XML file, which is parsed whole

NODES_OF = {
    **{"vertex": 1, "line": 2, "line3": 3},
    **{"triangle": 3, "triangle6": 6, "quad": 4, "quad8": 8, "quad9": 9},
    **{"tetra": 4, "tetra10": 10, "pyramid": 5, "pyramid13": 13},
    **{"wedge": 6, "wedge15": 15, "wedge18": 18},
    **{"hexahedron": 8, "hexahedron20": 20, "hexahedron27": 27},
}

_MOST_TAGS = 200  # a cell array with more values is a result or a numbering
_HARMONIC_ARRAYS = {"DISPI", "PDISP", "STRESSI", "PSTRESS", "TOSTRAII", "MESTRAII", "FORCI"}


def dimension(kind: str) -> int:
    return 2 if kind.startswith(("tri", "quad")) else {"v": 0, "l": 1}.get(kind[0], 3)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Raises `ValueError` where it is not sound."""

    points: Array
    cells: Mapping[str, Indices]  # by meshio's names, with nodes in VTK's order
    numbers: Indices  # of the nodes, as the file has them
    regions: Mapping[str, Indices]  # cells, counted through `cells` in order

    def __post_init__(self) -> None:
        if not len(self.points):
            raise ValueError("holds no nodes; check that it is the solver's result file")
        if not (sound := (np.abs(self.points) < 1e12).all(axis=1)).all():
            node = self.numbers[sound.argmin()]
            raise ValueError(f"node {node} has a NaN, infinite or huge coordinate; write it again")
        if any(each.min() < 0 or each.max() >= len(self.points) for each in self.cells.values()):
            raise ValueError("an element names a node that is not there; write the file again")


@dataclass(frozen=True, eq=False)
class Frame:
    step: int  # CalculiX's *STEP; in a series, the frame's number from 1
    time: float
    arrays: Mapping[str, int]  # the point arrays, with their numbers of components
    read: Callable[[str], Array]  # [nodes, components]; NaN at a node that has no value
    no_history: str = ""  # what it is instead, such as "eigenmodes"


@dataclass(frozen=True, eq=False)
class History:
    mesh: Mesh
    frames: Sequence[Frame]
    files: Sequence[Path]
    warnings: list[str] = field(default_factory=list)


def floats(values: np.ndarray) -> Array:
    with np.errstate(invalid="ignore"):  # a NaN is refused later, with its node
        return values.astype(np.float64)


def whole_numbers(values: np.ndarray) -> Indices:
    if values.dtype.kind == "f" and (not (np.abs(values) < 2**53).all() or (values % 1).any()):
        raise ValueError("its list of elements is damaged; write it again")
    return values.astype(np.int64)


def harmonic(arrays: Mapping[str, int]) -> str:
    """CalculiX stores a frequency response like a transient, but with these arrays beside it."""
    return "a frequency response" if _HARMONIC_ARRAYS & set(arrays) else ""


def grouped_cells(
    kinds: Sequence[str] | np.ndarray, nodes: Indices, starts: Indices
) -> tuple[dict[str, Indices], Indices]:
    """Cells by kind, from where each starts in `nodes`; and each one's place in the file."""
    kinds = np.asarray(kinds)
    members = {str(kind): np.flatnonzero(kinds == kind) for kind in np.unique(kinds)}
    cells = {
        kind: nodes[starts[chosen, None] + np.arange(NODES_OF[kind])]
        for kind, chosen in members.items()
    }
    return cells, np.concatenate([np.empty(0, np.int64), *members.values()])


def tagged_regions(cell_arrays: Mapping[str, np.ndarray]) -> dict[str, Indices]:
    """`ARRAY=VALUE` for each value of a whole-numbered array, and NAME for `region:NAME`."""
    regions = {}
    for name, values in cell_arrays.items():
        tags = np.unique(values)
        whole = np.isfinite(tags).all() and (tags == np.round(tags)).all()
        if name.startswith("region:"):
            regions[name.removeprefix("region:")] = np.flatnonzero(values)
        elif whole and len(tags) <= _MOST_TAGS:
            regions |= {f"{name}={int(tag)}": np.flatnonzero(values == tag) for tag in tags}
    return regions


def require_same_mesh(first: Sequence[np.ndarray], other: Sequence[np.ndarray]) -> None:
    """Each is the points, and then arrays that describe the cells."""
    cure = "every frame needs the same undeformed mesh, with the motion in a point array"
    alike = len(first) == len(other) and first[0].shape == other[0].shape
    if not alike or not all(map(np.array_equal, first[1:], other[1:])):
        raise ValueError(f"its mesh differs from the first frame's; {cure}")
    if not np.abs(first[0] - other[0]).max() <= 2e-7 * np.abs(first[0]).max():
        raise ValueError(f"its mesh differs from the first frame's, as nodes have moved; {cure}")
