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
def _stencil(knots: Array, last: int, x: float, weights: Array, slopes: Array) -> int:
    """Fill in Lagrange's weights and their slopes by x, and return the number of the first one's
    knot. Negative numbers count the mirrored knots. Past the last knot, a straight line goes on."""
    for j in range(len(weights)):
        weights[j] = slopes[j] = 0.0
    u, within = np.arcsinh(x), 0
    if u > knots[last]:
        low, high = np.sinh(knots[last - 1]), np.sinh(knots[last])
        slopes[0], slopes[1] = -1 / (high - low), 1 / (high - low)
        weights[0], weights[1] = (x - high) * slopes[0], (x - low) * slopes[1]
        return last - 1
    while knots[within + 1] < u:
        within += 1
    points, by_x = min(len(weights), 2 * last + 1), 1 / np.sqrt(1 + x * x)
    start = max(-last, min(within + 1 - points // 2, last + 1 - points))
    for j in range(points):
        own, product, slope, divisor = _mirrored(knots, start + j), 1.0, 0.0, 1.0
        for k in range(points):
            if k != j:
                other = _mirrored(knots, start + k)
                slope = slope * (u - other) + product
                product, divisor = product * (u - other), divisor * (own - other)
        weights[j], slopes[j] = product / divisor, slope / divisor * by_x
    return start


@fast_kernel
def _mirrored(knots: Array, number: int) -> float:
    return knots[number] if number >= 0 else -knots[-number]


@fast_kernel
def look_up(fields: Quadrants, entry: int, x: float, y: float, work: Array, out: Array) -> None:
    """Fill out[0] with one entry's fields at (x, y), and any two more rows with their slopes by x
    and by y. The polynomials go through as many knots as work[4, points] has room for."""
    knots, knees, counts, values, signs, weights, unit = fields
    out[:] = 0.0
    for k in range(len(weights)):
        if weights[k] == 0.0:
            continue
        by_x, by_y = (-1) ** (x < 0) / unit / knees[k, 0], (-1) ** (y < 0) / unit / knees[k, 1]
        first = _stencil(knots[k, 0], counts[k, 0] - 1, x * by_x, work[0], work[2])
        second = _stencil(knots[k, 1], counts[k, 1] - 1, y * by_y, work[1], work[3])
        for i in range(work.shape[1]):
            for j in range(work.shape[1]):
                weight = weights[k] * work[0, i] * work[1, j]
                along_x = weights[k] * by_x * work[2, i] * work[1, j]
                along_y = weights[k] * by_y * work[0, i] * work[3, j]
                if weight == along_x == along_y == 0.0:
                    continue
                sign = signs[int((first + i < 0) != (x < 0)), int((second + j < 0) != (y < 0))]
                known = values[k, entry, abs(first + i), abs(second + j)]
                if len(out) == 1:
                    for field in range(len(known)):
                        out[0, field] += weight * (sign[field] * known[field])
                    continue
                for field in range(len(known)):
                    value = sign[field] * known[field]
                    out[0, field] += weight * value
                    out[1, field] += along_x * value
                    out[2, field] += along_y * value


@fast_kernel
def interpolated(fields: Quadrants, entries: Indices, x: Array, y: Array, points: int) -> Array:
    """[place, field]: `look_up` at each place."""
    out, work = np.empty((len(x), fields.values.shape[-1])), np.empty((4, points))
    for place in range(len(x)):
        look_up(fields, entries[place], x[place], y[place], work, out[place : place + 1])
    return out
