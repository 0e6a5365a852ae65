"""The rod's energy, differentiated twice by small turns of its frames about their own axes.

A link from frame a to frame b has the relative quaternion (w, v), and the energy
½·Σ spring·(2v − rest bend)². The end force does work on each frame's arm.
"""

import numpy as np
from numba import njit

from femhose.arrays import Array

_kernel = njit(cache=True, nogil=True, error_model="numpy")


@_kernel
def _spin(v: Array, i: int, j: int) -> float:
    """Entry (i, j) of the matrix M with M·u = v × u."""
    if i == j:
        return 0.0
    return v[3 - i - j] if (i - j) % 3 == 1 else -v[3 - i - j]


@_kernel
def add_bending(gradient: Array, K: Array, relative: Array, springs: Array, rest: Array) -> None:
    moment, by_turns = np.empty(3), np.empty((3, 6))
    for link in range(len(relative)):
        w, v, first, work = relative[link, 0], relative[link, 1:], 3 * link, 0.0
        for i in range(3):
            moment[i] = springs[link, i] * (2 * v[i] - rest[link, i])
            work += moment[i] * v[i] / 2
            for j in range(3):
                by_turns[i, j] = _spin(v, i, j) - w * (i == j)
                by_turns[i, 3 + j] = _spin(v, i, j) + w * (i == j)
        for a in range(6):
            K[first + a, first + a] -= work
            for i in range(3):
                gradient[first + a] += moment[i] * by_turns[i, a]
                for b in range(6):
                    K[first + a, first + b] += by_turns[i, a] * springs[link, i] * by_turns[i, b]
        for i in range(3):
            for j in range(3):
                both = w * _spin(moment, i, j) + v[i] * moment[j] + moment[i] * v[j]
                coupling = both / 2 - work * (i == j)
                K[first + i, first + 3 + j] += coupling
                K[first + 3 + j, first + i] += coupling


@_kernel
def add_pull(
    K: Array, axes: Array, rest_arms: Array, give: Array, force: Array
) -> tuple[Array, Array, Array]:
    """Returns the end's motion by the turns, its compliance, and its place without stretch."""
    reach, compliance, span = np.zeros((3, len(K))), np.zeros((3, 3)), np.zeros(3)
    local, arm = np.empty(3), np.empty(3)
    for node in range(len(axes)):
        R, first, tension = axes[node], 3 * node, 0.0
        for i in range(3):
            local[i] = force[0] * R[0, i] + force[1] * R[1, i] + force[2] * R[2, i]
            arm[i] = rest_arms[node, i] + give[node, i] * local[i]
            tension += arm[i] * local[i]
        for i in range(3):
            for j in range(3):
                dyad = (arm[i] * local[j] + local[i] * arm[j]) / 2
                K[first + i, first + j] += tension * (i == j) - dyad
                span[i] += R[i, j] * rest_arms[node, j]
                for k in range(3):
                    reach[i, first + j] -= R[i, k] * _spin(arm, k, j)
                    compliance[i, j] += R[i, k] * give[node, k] * R[j, k]
    return reach, compliance, span
