"""Each node's greatest cycle of normal strain, from a few states and with no counting."""

import math

import numpy as np

from femhose.arrays import Array
from femhose.fatigue._tensor import Tensor, inner, mixed, product, row, shifted
from femhose.numerics.compiled import fast_kernel, inner_kernel


@fast_kernel
def greatest_cycles(solved: Array) -> tuple[Array, Array]:
    """Of strains[node, state, 6]: the amplitude and the mean, on the plane of greatest range."""
    amplitudes, means = np.empty(len(solved)), np.empty(len(solved))
    for node in range(len(solved)):
        low = _farthest(solved[node], row(solved[node], 0))
        amplitudes[node], means[node] = _on_the_worst_plane(low, _farthest(solved[node], low))
    return amplitudes, means


@inner_kernel
def _farthest(states: Array, origin: Tensor) -> Tensor:
    farthest, most = 0, 0.0
    for state in range(len(states)):
        change = mixed(1.0, row(states, state), -1.0, origin)
        square = inner(change, change)
        farthest, most = state if square > most else farthest, max(square, most)
    return row(states, farthest)


@inner_kernel
def _on_the_worst_plane(low: Tensor, high: Tensor) -> tuple[float, float]:
    """The plane is that of the change's principal value of greatest size. Newton's method finds
    that from the cubic of its deviator D, several times as fast as trigonometry."""
    change = mixed(1.0, high, -1.0, low)
    swelling = (change[0] + change[1] + change[2]) / 3
    D = shifted(change, swelling)
    DD = product(D, D)
    J2, J3 = inner(D, D) / 2, inner(DD, D) / 3
    if J2 < 1e-60:
        return abs(swelling) / 2, 0.0
    root = math.copysign(math.sqrt(4 * J2 / 3), 2 * swelling + J3 / J2)  # its bound on that side
    for _ in range(3):
        root -= (root**3 - J2 * root - J3) / (3 * root**2 - J2)
    # n ⊗ n = (D² + root·D + (root² − J2)·I) / (3·root² − J2), by Sylvester's formula
    first = inner(DD, low) + root * inner(D, low) + (root**2 - J2) * (low[0] + low[1] + low[2])
    return abs(root + swelling) / 2, first / (3 * root**2 - J2) + (root + swelling) / 2
