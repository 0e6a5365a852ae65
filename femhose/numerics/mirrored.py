"""Interpolation over two axes, of fields that are each even or odd along either."""

from typing import NamedTuple

import numpy as np

from femhose.arrays import Array, Indices
from femhose.numerics.compiled import fast_kernel


class Quadrants(NamedTuple):
    """A weighted sum of slices. Each has its own grid, which begins at (0, 0).

    Polynomials are in asinh(x / knee), so knots may crowd towards 0 and still lie evenly.
    """

    knots: Array  # [slice, axis, knot] in that measure, rising and then padded
    knees: Array  # [slice, axis]
    counts: Indices  # [slice, axis]
    values: np.ndarray  # [slice, entry, first, second, field], in single precision
    signs: np.ndarray  # [whether the first is negative, whether the second is, field]
    weights: Array  # [slice]
    unit: float  # of the knees


@fast_kernel
def _stencil(knots: Array, last: int, x: float, weights: Array) -> int:
    """Fill in Lagrange's weights, and return the number of the first one's knot. Negative
    numbers count the mirrored knots. Past the last knot, a straight line goes on."""
    for j in range(len(weights)):
        weights[j] = 0.0
    u, within = np.arcsinh(x), 0
    if u > knots[last]:
        low, high = np.sinh(knots[last - 1]), np.sinh(knots[last])
        weights[0], weights[1] = (high - x) / (high - low), (x - low) / (high - low)
        return last - 1
    while knots[within + 1] < u:
        within += 1
    points = min(len(weights), 2 * last + 1)
    start = max(-last, min(within + 1 - points // 2, last + 1 - points))
    for j in range(points):
        own, product, divisor = _mirrored(knots, start + j), 1.0, 1.0
        for k in range(points):
            if k != j:
                product *= u - _mirrored(knots, start + k)
                divisor *= own - _mirrored(knots, start + k)
        weights[j] = product / divisor
    return start


@fast_kernel
def _mirrored(knots: Array, number: int) -> float:
    return knots[number] if number >= 0 else -knots[-number]


@fast_kernel
def look_up(fields: Quadrants, entry: int, x: float, y: float, work: Array, out: Array) -> None:
    """Fill `out` with one entry's first fields at (x, y), by polynomials through as many knots as
    work[2, points] has room for."""
    knots, knees, counts, values, signs, weights, unit = fields
    for field in range(len(out)):
        out[field] = 0.0
    for k in range(len(weights)):
        if weights[k] == 0.0:
            continue
        first = _stencil(knots[k, 0], counts[k, 0] - 1, abs(x) / unit / knees[k, 0], work[0])
        second = _stencil(knots[k, 1], counts[k, 1] - 1, abs(y) / unit / knees[k, 1], work[1])
        for i in range(work.shape[1]):
            for j in range(work.shape[1]):
                weight = weights[k] * work[0, i] * work[1, j]
                if weight != 0.0:
                    row, column = abs(first + i), abs(second + j)
                    a, b = int((first + i < 0) != (x < 0)), int((second + j < 0) != (y < 0))
                    for field in range(len(out)):
                        out[field] += (
                            weight * signs[a, b, field] * values[k, entry, row, column, field]
                        )


@fast_kernel
def interpolated(fields: Quadrants, entries: Indices, x: Array, y: Array, points: int) -> Array:
    """[place, field]: `look_up` at each place."""
    out, work = np.empty((len(x), fields.values.shape[-1])), np.empty((2, points))
    for place in range(len(x)):
        look_up(fields, entries[place], x[place], y[place], work, out[place])
    return out
