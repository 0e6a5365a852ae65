"""Cell matrices by sum factorisation: around the hose, then across the wall, then along.

A shape function is a product of one factor for each direction, so the sum over a cell's points
splits into three small matrix products, at about a tenth of the plain sum's arithmetic.
Parametric directions are 0 along, 1 around and 2 across. A cell's points are ordered
(along, across, around) and its unknowns (along, across, component, harmonic).
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from femhose.arrays import Array
from femhose.fem.hose.lapack import add_gram
from femhose.materials.response import cofactor, tangent_kernel

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract", "reassoc"})

# Pairs of directions of differentiation, in four groups that share their factors along the hose
_PAIRS = ((0, 0), (0, 1), (0, 2), (1, 0), (2, 0), (1, 1), (1, 2), (2, 1), (2, 2))
_GROUPS = (0, 1, 3, 5, 9)


class Tables(NamedTuple):
    """Products of the one-dimensional factors, for test and trial function."""

    around: Array  # [pair, point, harmonic · harmonic]
    across: Array  # [group, node · node, pair in the group · point], padded
    along: Array  # [node ≤ node, point · group]
    pressure_around: Array  # [direction, point, pressure harmonic · harmonic]
    pressure_section: Array  # [pressure mode · node, direction · point]
    sizes: tuple[int, int, int, int]  # nodes along and across, harmonics, points around


def tables(factors: list[tuple[Array, Array]], pressure: list[Array]) -> Tables:
    """From (values, slopes)[point, function] and the pressure's values, for each direction."""

    def factor(direction: int, differentiated: int) -> Array:
        return factors[direction][int(direction == differentiated)]

    def squared(direction: int, pair: tuple[int, int]) -> Array:
        return np.einsum("pa,pb->pab", *(factor(direction, each) for each in pair))

    (_, along), (points, harmonics), (_, across) = (values.shape for values, _ in factors)
    grouped = np.zeros((4, across * across, 4 * across))
    for group, first in enumerate(_GROUPS[:-1]):
        products = np.concatenate([squared(2, pair) for pair in _PAIRS[first : _GROUPS[group + 1]]])
        grouped[group, :, : len(products)] = products.reshape(len(products), -1).T
    lengthwise = np.stack([squared(0, _PAIRS[first]) for first in _GROUPS[:-1]], axis=1)
    section = [
        np.einsum("zm,rn,zb,ra->mnbazr", pressure[0], pressure[2], factor(0, d), factor(2, d))
        for d in range(3)
    ]
    arrays = (
        np.array([squared(1, pair).reshape(points, -1) for pair in _PAIRS]),
        grouped,
        lengthwise[:, :, *np.triu_indices(along)].reshape(4 * along, -1).T,
        np.array([np.einsum("tm,th->tmh", pressure[1], factor(1, d)) for d in range(3)]).reshape(
            3, points, -1
        ),
        np.stack(section, axis=4).reshape(-1, 3 * along * across),
    )
    a, b, c, d, e = map(np.ascontiguousarray, arrays)
    return Tables(a, b, c, d, e, (along, across, harmonics, points))


@_kernel
def add_form(K: Array, A: Array, G: Array, weights: Array, tables: Tables) -> None:
    """K += Σ weight·∇v:A:∇u, where ∇ = ∂/∂ξ·G, on and above the diagonal blocks."""
    along, across, harmonics, points = tables.sizes
    square = harmonics * harmonics
    pulled = np.zeros((along, 9, across, 9, points))
    scale = np.empty(len(weights))
    for pair in range(9):
        alpha, beta = _PAIRS[pair]
        for J in range(3):
            for L in range(3):
                coupled = False
                for p in range(len(weights)):
                    scale[p] = weights[p] * G[alpha, J, p] * G[beta, L, p]
                    coupled |= scale[p] != 0.0
                for ik in range(9 if coupled else 0):  # G is diagonal in a straight hose
                    entry, p = A[ik // 3, J, ik % 3, L], 0
                    for z in range(along):
                        for r in range(across):
                            for t in range(points):
                                pulled[z, pair, r, ik, t] += scale[p] * entry[p]
                                p += 1

    summed_around = np.empty((9, across * 9, square))
    rows = summed_around.reshape(9 * across, 9 * square)
    summed_across = np.empty((along, 4, across * across, 9 * square))
    for z in range(along):
        for pair in range(9):
            values = pulled[z, pair].reshape(across * 9, points)
            np.dot(values, tables.around[pair], summed_around[pair])
        for group in range(4):
            first, last = _GROUPS[group] * across, _GROUPS[group + 1] * across
            products = tables.across[group, :, : last - first].copy()
            np.dot(products, rows[first:last], summed_across[z, group])
    summed = np.dot(tables.along, summed_across.reshape(4 * along, -1)).ravel()

    at = 0
    for b in range(along):
        for c in range(b, along):
            for a in range(across * across):
                node, other = b * across + a // across, c * across + a % across
                if other < node:
                    at += 9 * square
                    continue
                for ik in range(9):
                    row, column = (3 * node + ik // 3) * harmonics, (3 * other + ik % 3) * harmonics
                    for h in range(harmonics):
                        for g in range(harmonics):
                            K[np.uintp(row + h), np.uintp(column + g)] += summed[np.uintp(at + g)]
                        at += harmonics


@_kernel
def _volume_change(F: Array, G: Array, weights: Array, tables: Tables) -> Array:
    """B[pressure mode, unknown] = Σ weight·mode·∂J/∂unknown."""
    along, across, harmonics, points = tables.sizes
    nodes, H = along * across, cofactor(F)
    modes = tables.pressure_around.shape[2] // harmonics
    pulled = np.empty((nodes, 3, points))
    summed_around = np.empty((3, nodes * 3, modes * harmonics))
    for alpha in range(3):
        for i in range(3):
            for q in range(nodes):
                for t in range(points):
                    p, total = q * points + t, 0.0
                    for J in range(3):
                        total += H[i, J, p] * G[alpha, J, p]
                    pulled[q, i, t] = weights[p] * total
        np.dot(pulled.reshape(-1, points), tables.pressure_around[alpha], summed_around[alpha])
    summed = np.dot(tables.pressure_section, summed_around.reshape(3 * nodes, -1))
    unordered = summed.reshape(-1, nodes * 3, modes, harmonics)
    B = np.empty((len(unordered), modes, nodes * 3, harmonics))
    for m in range(len(unordered)):
        for n in range(modes):
            for a in range(nodes * 3):
                for h in range(harmonics):
                    B[m, n, a, h] = unordered[m, a, n, h]
    return B.reshape(len(unordered) * modes, -1)


@_kernel
def cell_matrix(
    K: Array,
    law: tuple[Array, Array, float],
    F: Array,
    stresses: tuple[Array, Array],
    geometry: tuple[Array, Array, Array],
    tables: Tables,
) -> None:
    """The upper triangle of one cell's tangent, with its pressure condensed."""
    (rubber, braid, bulk), (G, weights, orthonormal) = law, geometry
    add_gram(K, 0.0, bulk, np.dot(orthonormal, _volume_change(F, G, weights, tables)))
    add_form(K, tangent_kernel(rubber, braid, F, stresses[0], stresses[1]), G, weights, tables)
