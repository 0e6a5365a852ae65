"""The nodes on which a field of strain is given."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from femhose.arrays import Array, Indices, Mask
from femhose.numerics.interpolation import local_weights


@dataclass(frozen=True, eq=False)
class Region:
    """The nodes of one rubber, and the cells by which they are drawn."""

    name: str
    points: Array  # [nodes, 3] in mm, where it is drawn
    cells: Mapping[str, Indices]  # meshio's cell type -> [cells, nodes of a cell]
    rated: Mask  # [nodes]; False where strain is not to be trusted, as in an end zone
    numbers: Indices | None = None  # [nodes], as the user's own file numbers them
    ring: int = 0  # where the nodes come in rings round a hose, how many each has
    places: Mapping[str, Array] = field(default_factory=dict)  # in a hose: station, radius, angle


def round_rings(known: Array, ring: int, around: int, points: int = 4) -> Array:
    """[node], of a quantity that is not negative, by polynomials through every so many nodes
    `around` each ring."""
    weights = _periodic_weights(ring, around, points)
    return (known.reshape(-1, ring // around) @ weights.T).clip(min=0).ravel()


@cache
def _periodic_weights(ring: int, around: int, points: int) -> Array:
    nodes = np.arange(-ring, 2.0 * ring)
    three_turns = local_weights(nodes[::around], nodes[ring : 2 * ring], points)
    return three_turns.reshape(ring, 3, -1).sum(axis=1)


def ring_bricks(grid: tuple[int, ...]) -> Indices:
    """Hexahedra between stations × radii × angles nodes, with corners in VTK's order."""
    number = np.arange(np.prod(grid)).reshape(grid)
    turned = np.roll(number, -1, axis=2)
    face = [number[:, :-1], number[:, 1:], turned[:, 1:], turned[:, :-1]]
    corners = [each[:-1] for each in face] + [each[1:] for each in face]
    return np.stack(corners, axis=-1).reshape(-1, 8)
