"""The nodes on which a field of strain is given."""

from collections.abc import Mapping
from dataclasses import dataclass

from femhose.arrays import Array, Indices, Mask


@dataclass(frozen=True, eq=False)
class Region:
    """The nodes of one rubber, and the cells by which they are drawn."""

    name: str
    points: Array  # [nodes, 3] in mm, where it is drawn
    cells: Mapping[str, Indices]  # meshio's cell type -> [cells, nodes of a cell]
    rated: Mask  # [nodes]; False where strain is not to be trusted, as in an end zone
    numbers: Indices | None = None  # [nodes], as the user's own file numbers them
    ring: int = 0  # where the nodes come in rings round a hose, how many each has
