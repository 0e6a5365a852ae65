"""Deformation gradients at the nodes of another solver's mesh, from its displacements.

Each cell's own gradient is taken at its nodes, and averaged over the given cells that meet there.
"""

import itertools
from collections.abc import Callable, Mapping
from functools import cache

import numpy as np
from scipy.sparse import csr_array

from femhose.arrays import Array, Indices

_ENTRIES_PER_CHUNK = 4_000_000
_SINGULAR = 1e-3  # det J at a node, over that at the cell's middle

_TETRA = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)], "01 12 20 03 13 23"
_WEDGE = (
    [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (0, 1))],
    "01 12 20 34 45 53 03 14 25 04 15 23",
)
_BRICK = (
    [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))],
    "01 12 23 30 45 56 67 74 04 15 26 37 07 16 05 36 02 46 06",
)

# The corners and the pairs of them that have a node between, in VTK's order; and which of the
# monomials x^i y^j z^k, with powers up to 2, span the shape functions.
_CELLS: dict[str, tuple[tuple[list[tuple[int, int, int]], str], Callable[..., bool]]] = {
    "tetra": (_TETRA, lambda i, j, k: i + j + k <= 1),
    "tetra10": (_TETRA, lambda i, j, k: i + j + k <= 2),
    "wedge": (_WEDGE, lambda i, j, k: i + j <= 1 and k <= 1),
    "wedge15": (_WEDGE, lambda i, j, k: i + j <= 2 and i + j + k <= 3),
    "wedge18": (_WEDGE, lambda i, j, k: i + j <= 2),
    "hexahedron": (_BRICK, lambda *powers: max(powers) <= 1),
    "hexahedron20": (_BRICK, lambda *powers: powers.count(2) <= 1),
    "hexahedron27": (_BRICK, lambda *powers: True),
}

# A pyramid is a brick whose top has shrunk to the apex.
_COLLAPSED = {
    "pyramid": ("hexahedron", [0, 1, 2, 3, 4, 4, 4, 4]),
    "pyramid13": ("hexahedron20", [0, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 8, 4, 4, 4, 4, 9, 10, 11, 12]),
}


class NodalGradient:
    """Raises `ValueError` for inverted cells. Every point must belong to a cell."""

    def __init__(self, points: Array, cells: Mapping[str, Indices]) -> None:
        count = len(points)
        self._sum = csr_array((3 * count, count))
        self._sharing = np.zeros(count)
        for kind, nodes in cells.items():
            if kind in _COLLAPSED:
                kind, repeated = _COLLAPSED[kind]
                nodes = nodes[:, repeated]
            _require_upright(kind, points[nodes])
            self._sharing += np.bincount(nodes.ravel(), minlength=count)
            chunk = _ENTRIES_PER_CHUNK // nodes.shape[1] ** 2
            for start in range(0, len(nodes), chunk):
                self._sum += _summed_gradients(kind, points, nodes[start : start + chunk])

    def __call__(self, displacements: Array) -> Array:
        """F[node, i, J], from displacements[node, i]."""
        slopes = (self._sum @ displacements).reshape(-1, 3, 3) / self._sharing[:, None, None]
        return np.eye(3) + slopes.transpose(0, 2, 1)


def reference_nodes(kind: str) -> Array:
    (corners, pairs), _ = _CELLS[kind]
    points = np.array(corners, float)
    middles = [(points[int(ends[0])] + points[int(ends[1])]) / 2 for ends in pairs.split()]
    return np.vstack([points, middles])[: len(_powers(kind))]


def _powers(kind: str) -> Indices:
    spans = _CELLS[kind][1]
    return np.array([each for each in itertools.product(range(3), repeat=3) if spans(*each)])


@cache
def _slopes(kind: str) -> Array:
    """dN[place, axis, node], where the places are the nodes and then the cell's middle."""
    nodes, powers = reference_nodes(kind), _powers(kind)
    places = np.vstack([nodes, nodes.mean(axis=0)])[:, None]
    coefficients = np.linalg.inv((nodes[:, None] ** powers).prod(axis=2))
    lowered = [(powers - step).clip(min=0) for step in np.eye(3, dtype=int)]
    derived = [powers[:, axis] * (places ** lowered[axis]).prod(axis=2) for axis in range(3)]
    return (np.stack(derived, axis=1) @ coefficients).round(12)


def _require_upright(kind: str, corners: Array) -> None:
    volumes = np.linalg.det(_slopes(kind)[-1] @ corners)
    if kind.startswith("wedge"):  # programs differ on which way round a wedge's base goes
        volumes *= np.sign(np.median(volumes))
    bad = ~(volumes > 1e-12 * np.ptp(corners, axis=1).max(axis=1) ** 3)
    if bad.any():
        middle = ", ".join(f"{each:.4g}" for each in corners[bad.argmax()].mean(axis=0))
        raise ValueError(
            f"{bad.sum():,} of {len(bad):,} elements are inverted or flat, the first at "
            f"({middle}); mend their node order, or mesh again"
        )


def _summed_gradients(kind: str, points: Array, cells: Indices) -> csr_array:
    """The matrix that gives, in row 3 n + J, the sum of these cells' d/dX_J at node n."""
    slopes = _slopes(kind)
    jacobians = slopes @ points[cells][:, None]
    volumes = np.linalg.det(jacobians)
    # On a collapsed edge a cell has no gradient, and that of its middle stands in.
    singular = (volumes[:, :-1] / volumes[:, -1:] < _SINGULAR)[..., None, None]
    inverses = np.linalg.inv(np.where(singular, jacobians[:, -1:], jacobians[:, :-1]))
    gradients = inverses @ np.where(singular, slopes[-1], slopes[:-1])
    used = gradients != 0
    nodes = cells.astype(np.int32)
    rows = np.broadcast_to(
        3 * nodes[:, :, None, None] + np.arange(3, dtype=np.int32)[:, None], used.shape
    )
    columns = np.broadcast_to(nodes[:, None, None, :], used.shape)
    return csr_array((gradients[used], (rows[used], columns[used])), (3 * len(points), len(points)))
