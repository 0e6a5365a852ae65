"""What the table keeps of one solved block, and how that changes under the hose's symmetries.

Each station's fields are in the frame of its moment. That has z along the hose, and y along the
bending moment, so the hose curves towards x. Slopes by force are at a fixed local moment.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from femhose.arrays import Array

FACES = 2  # radii of a ply, between which strain has no peak of its own
HARMONICS = 6  # of strain, from 0; the next is under a thousandth of the first


class BlockReading(NamedTuple):
    """The terms are the value, its slope by each component of force, and its factor on the square
    of a pull. Forces are in N."""

    law: Array  # [link, term, 6]: the bends and the twist per mm, then the shears and the stretch
    strains: Array  # [station, term, ply, radius, 6, harmonic · 2]: real and imaginary parts
    girth: Array  # [station, 2]: the outer radius, and the bore's area
    cords: Array  # [ply]: the least strain of its cords, far from the clamp
    holds: Array  # 1 if the wall is far from giving way, else 0


@cache
def parities() -> tuple[BlockReading, BlockReading, BlockReading]:
    """The signs that each field takes if the moment is reversed, if the torque is, and if the
    clamp lies ahead: a half turn about z, a mirror in y, and a half turn about x."""
    alternate, conjugate = np.repeat((-1) ** np.arange(HARMONICS), 2), np.tile([1, -1], HARMONICS)

    def signs(
        bends: list[int], vectors: list[int], tensor: list[int], around: np.ndarray
    ) -> BlockReading:
        terms, one = np.array([1, *vectors, 1]), np.ones(1)
        strains = np.multiply.outer(terms, np.outer(tensor, around))[:, None, None]
        return BlockReading(np.outer(terms, [*bends, *vectors]), strains, one, one, one)

    return (
        signs([-1, -1, 1], [-1, -1, 1], [1, 1, 1, 1, 1, 1], alternate),
        signs([-1, 1, -1], [1, -1, 1], [1, 1, 1, -1, -1, 1], conjugate),
        signs([-1, 1, 1], [-1, 1, 1], [1, 1, 1, 1, -1, -1], conjugate),
    )
