"""How far apart the states of a history of tensors lie, at many nodes at once."""

from collections.abc import Sequence

import numpy as np

from femhose.arrays import Array
from femhose.numerics.compiled import fast_kernel


def diameters(tensors: Sequence[Array]) -> Array:
    """[node]: about the greatest Frobenius distance between two of tensors[state][node, 6].

    It is that from the state farthest from the first, which is exact for a straight history.
    """
    farthest = tensors[0]
    for _ in range(2):
        origin, farthest, squares = farthest, farthest.copy(), np.zeros(len(farthest))
        for each in tensors:
            _keep_farthest(origin, each, farthest, squares)
    return np.sqrt(squares)


@fast_kernel
def _keep_farthest(origin: Array, tensors: Array, farthest: Array, squares: Array) -> None:
    for node in range(len(origin)):
        square = 0.0
        for k in range(6):
            square += (1 + (k > 2)) * (tensors[node, k] - origin[node, k]) ** 2
        if square > squares[node]:
            squares[node] = square
            for k in range(6):
                farthest[node, k] = tensors[node, k]
