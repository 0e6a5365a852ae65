"""A rod whose unknowns are its nodes' moves and small turns, both in the axes of space.

The slow rod has only turns, which would give it a full mass matrix. Here all is a narrow band.
A link's six strains are its chord and its bend, and its six loads are its force and its moment,
all in the axes halfway between its two frames.
"""

import numpy as np

from femhose.arrays import Array
from femhose.fem.dynamics.in_place import BAND, turned
from femhose.fem.quaternions import fill_matrix
from femhose.numerics.compiled import inner_kernel, kernel


@kernel
def stiffness(centres: Array, turns: Array, loads: Array, roots: Array) -> Array:
    """K under these loads[link, 6]. A link's own stiffness is root·rootᵀ, with a lower triangle."""
    K, work = np.zeros((6 * len(centres), BAND)), np.empty((7, BAND))
    axes, strains = np.empty((len(loads), 3, 3)), np.empty_like(loads)
    measure(centres, turns, axes, strains)
    add_stiffness(K, axes, strains, loads, roots, 1.0, work)
    return K


@inner_kernel
def measure(centres: Array, turns: Array, axes: Array, strains: Array) -> None:
    """Fill in each link's axes[link, 3, 3] and strains[link, 6]."""
    for link in range(len(axes)):
        a, b, R = turns[link], turns[link + 1], axes[link]
        fill_matrix(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3], R)
        square = 0.0
        for i in range(3):
            j, k = 1 + (i + 1) % 3, 1 + (i + 2) % 3
            sine = a[0] * b[1 + i] - a[1 + i] * b[0] - a[j] * b[k] + a[k] * b[j]
            strains[link, i], strains[link, 3 + i], square = 0.0, sine, square + sine * sine
            for j in range(3):
                strains[link, i] += R[j, i] * (centres[link + 1, j] - centres[link, j])
        for i in range(3):
            strains[link, 3 + i] *= 2 + square * (1 / 3 + square * 3 / 20)  # 2·asin(x) / x


@inner_kernel
def add_forces(nodal: Array, axes: Array, strains: Array, loads: Array, sign: float) -> None:
    """Add to nodal[node, 6], with a sign, the forces and moments that hold the links so loaded."""
    for link in range(len(axes)):
        R = axes[link]
        d, n, m = turned(R, strains[link]), turned(R, loads[link]), turned(R, loads[link, 3:])
        for i in range(3):
            j, k = (i + 1) % 3, (i + 2) % 3
            levered = (d[j] * n[k] - d[k] * n[j]) / 2
            nodal[link, i] -= sign * n[i]
            nodal[link + 1, i] += sign * n[i]
            nodal[link, 3 + i] -= sign * (m[i] + levered)
            nodal[link + 1, 3 + i] += sign * (m[i] - levered)


@inner_kernel
def fill_slopes(R: Array, strain: Array, B: Array) -> None:
    """B[6, 12]: how one link's strains change with the unknowns of its two nodes."""
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        for a in range(3):
            B[i, a], B[i, 6 + a] = -R[a, i], R[a, i]
            B[i, 3 + a] = B[i, 9 + a] = (strain[j] * R[a, k] - strain[k] * R[a, j]) / 2
            B[3 + i, a] = B[3 + i, 6 + a] = 0.0
            B[3 + i, 3 + a], B[3 + i, 9 + a] = -R[a, i], R[a, i]


@inner_kernel
def add_stiffness(
    K: Array, axes: Array, strains: Array, loads: Array, roots: Array, factor: float, B: Array
) -> None:
    """Add `factor` times the links' own stiffness, and that which their loads bring as they turn.
    Of the latter, the part that is not symmetric cancels between links that are in balance.
    B[7, 12] is room to work in."""
    for link in range(len(axes)):
        R, root, own = axes[link], roots[link], K[6 * link :]
        fill_slopes(R, strains[link], B)
        for i in range(6):  # rootᵀ·B, in place
            for a in range(BAND):
                B[i, a] *= root[i, i]
            for j in range(i + 1, 6):
                for a in range(BAND):
                    B[i, a] += root[j, i] * B[j, a]
        for a in range(BAND):
            for b in range(a, BAND):
                total = 0.0
                for i in range(6):
                    total += B[i, a] * B[i, b]
                own[a, b - a] += factor * total
        d, n, m = turned(R, strains[link]), turned(R, loads[link]), turned(R, loads[link, 3:])
        pull = n[0] * d[0] + n[1] * d[1] + n[2] * d[2]
        for i in range(3):
            for j in range(3):
                by_turns = ((n[i] * d[j] + d[i] * n[j]) / 2 - pull * (i == j)) / 4
                if j >= i:
                    own[3 + i, j - i] += by_turns
                    own[9 + i, j - i] += by_turns
                own[3 + i, 6 + j - i] += by_turns
                if i != j:
                    spin = 0.5 if (i - j) % 3 == 1 else -0.5  # half the sign in v × ·, at (i, j)
                    own[3 + i, 6 + j - i] += spin * m[3 - i - j]
                    own[i, 3 + j - i] += spin * n[3 - i - j]
                    own[i, 9 + j - i] += spin * n[3 - i - j]
                    own[3 + i, 3 + j - i] += spin * n[3 - i - j]
                    own[6 + i, 3 + j - i] -= spin * n[3 - i - j]
