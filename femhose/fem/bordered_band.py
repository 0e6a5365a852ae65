"""The rod's linear system: a narrow band of turns, bordered by a few forces."""

import numpy as np

from femhose.arrays import Array, Mask
from femhose.numerics.compiled import fast_kernel, inner_kernel

BAND = 6  # turns of two neighbouring frames

System = tuple[Array, Array, Array, Array, Array]
"""K, reach, compliance, moments and gap, in K·turns − reachᵀ·forces = moments, and reach·turns +
compliance·forces = gap. K is symmetric, and K[a, b] couples turn a to turn a + b."""


@fast_kernel
def solve_with_force(
    system: System, free: Mask, springs: int, shift: float
) -> tuple[Array, Array, bool]:
    """The `free` turns and the forces, with a `shift` on K's diagonal; and whether it is stable.

    The forces go last: the end force, and any of contact. A stable rod leaves one negative pivot
    for each of them that holds it, which are so many `springs`.
    """
    K, reach, compliance, moments, gap = system
    size, border = len(K), len(gap)
    rows, sides = np.zeros((size + BAND, BAND)), np.zeros((border + 1, size + BAND))
    for a in range(size):
        rows[a, 0] = K[a, 0] + shift if free[a] else 1.0
        for b in range(1, min(BAND, size - a) * free[a]):
            rows[a, b] = K[a, b] * free[a + b]
    negative, per_pivots = _factorise(rows), 1 / rows[:size, 0]

    last = np.empty((border + 1, border + 1))  # the forces' rows, and their load as a column
    for j in range(border + 1):
        _forwards(rows, reach[j] if j < border else moments, free, sides[j])
        for i in range(min(j + 1, border)):
            own = -compliance[i, j] if j < border else gap[i]
            last[i, j] = own - _weighted_dot(per_pivots, sides[i], sides[j])
    for i in range(border):
        negative += not last[i, i] > 0
        for below in range(i + 1, border):
            for j in range(below, border + 1):
                last[below, j] -= last[i, below] / last[i, i] * last[i, j]

    turns, forces = sides[border], np.zeros(border)
    for i in range(border - 1, -1, -1):
        total = last[i, border]
        for j in range(i + 1, border):
            total += last[i, j] * forces[j]
        forces[i] = -total / last[i, i]
        for a in range(size):
            turns[a] += forces[i] * sides[i, a]
    _backwards(rows, per_pivots, turns)
    return turns[:size], forces, negative == springs


@inner_kernel
def _factorise(rows: Array) -> int:
    """L·D·Lᵀ in place, with D in the first column. Returns the number of negative pivots."""
    negative = 0
    for a in range(len(rows) - BAND):
        per_pivot = 1 / rows[a, 0]
        negative += not per_pivot > 0
        for b in range(1, BAND):
            factor = rows[a, b] * per_pivot
            for c in range(b, BAND):
                rows[a + b, c - b] -= factor * rows[a, c]
            rows[a, b] = factor
    return negative


@inner_kernel
def _forwards(rows: Array, side: Array, free: Mask, out: Array) -> None:
    """L⁻¹·side. What the next five rows are owed is kept in registers."""
    p = q = r = s = t = 0.0
    for a in range(len(side)):
        out[a] = x = p + side[a] if free[a] else 0.0
        L = rows[a]
        p, q, r, s, t = q - L[1] * x, r - L[2] * x, s - L[3] * x, t - L[4] * x, -L[5] * x


@inner_kernel
def _backwards(rows: Array, per_pivots: Array, x: Array) -> None:
    """L⁻ᵀ·D⁻¹·x in place."""
    p = q = r = s = t = 0.0
    for a in range(len(per_pivots) - 1, -1, -1):
        L = rows[a]
        x[a] = per_pivots[a] * x[a] - L[5] * t - L[4] * s - L[3] * r - L[2] * q - L[1] * p
        p, q, r, s, t = x[a], p, q, r, s


@inner_kernel
def _weighted_dot(weights: Array, one: Array, other: Array) -> float:
    total = 0.0
    for a in range(len(weights)):
        total += weights[a] * one[a] * other[a]
    return total
