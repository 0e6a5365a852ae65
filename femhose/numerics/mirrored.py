"""Interpolation over two axes, of fields that are each even or odd along either, and over a third
axis along which their slopes are known."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from femhose.arrays import Array, Indices
from femhose.numerics.compiled import fast_kernel, inner_kernel
from femhose.numerics.interpolation import POINTS

_BEHIND = POINTS // 2 - 1  # mirrored knots, which a polynomial next to 0 goes through
_KNEE_WIDTH = 0.25  # of the knee, by which it is passed

Block = tuple[int, int, int, int]
"""In a flat array: its first entry, the stride and the number of its rows, and their length."""


class Quadrants(NamedTuple):
    """At each level of z, a weighted sum of slices over x and y, each on its own grid from 0.

    Polynomials are in asinh(x / knee), so knots may crowd towards 0 and still lie evenly. Each
    slice is read at the same multiple of its own knee, so a knee that moves stays sharp. Well past
    the second axis's knee, it is read as far past its own: a multiple would lie far off its grid.
    """

    knots: Array  # [slice, axis, knot] in that measure, mirrored ones first; then padded
    counts: Indices  # [slice, axis]
    values: np.ndarray  # [slice, entry, first · second · field], in single precision
    stride: int  # of the values, from one knot of the first axis to the next
    signs: np.ndarray  # [whether the first is negative, whether the second is, field]
    own_knees: Array  # [slice], of the second axis
    weights: Array  # [level, slice]
    knees: Array  # [level, axis], of the sums
    levels: Array  # their z; but the first lies at 0, and has the z up to which its tangent serves


def quadrants(
    knots: Sequence[Sequence[Array]], knees: Array, values: Sequence[np.ndarray], parities: Array
) -> Quadrants:
    """From each slice's two axes of at least three knots, its knee on the second, and its
    values[first, second, entry, field]. parities[axis, field] are 1 or −1. The last three are left
    to be given."""
    counts = np.array([[len(each) for each in both] for both in knots]) + _BEHIND
    (entries, fields), (rows, columns) = values[0].shape[2:], counts.max(axis=0)
    all_knots = np.zeros((len(knots), 2, counts.max()))
    table = np.zeros((len(knots), entries, rows, columns, fields), np.float32)
    for k, (rows, columns) in enumerate(counts):
        for axis, own in enumerate(knots[k]):
            all_knots[k, axis, : counts[k, axis]] = np.r_[-own[_BEHIND:0:-1], own]
        table[k, :, _BEHIND:rows, _BEHIND:columns] = np.moveaxis(values[k], 2, 0)
    first, second = parities.astype(np.float32)
    table[:, :, :_BEHIND] = first * table[:, :, 2 * _BEHIND : _BEHIND : -1]
    table[:, :, :, :_BEHIND] = second * table[:, :, :, 2 * _BEHIND : _BEHIND : -1]
    signs = np.array([[first * first, second], [first, first * second]])
    flat = table.reshape(*table.shape[:2], -1)
    unset = np.empty((0, 0)), np.empty((0, 2)), np.empty(0)
    return Quadrants(all_knots, counts, flat, table[0, 0, 0].size, signs, np.array(knees), *unset)


@inner_kernel
def _stencil(
    knots: Array, count: int, at: tuple[float, float], points: int, weights: Array, slopes: Array
) -> tuple[int, int]:
    """Fill in Lagrange's weights `at` (x, asinh x), and their slopes by x. Returns the number of
    the first one's knot, and how many there are. Past the last knot, a straight line goes on."""
    (x, u), within = at, _BEHIND
    if u > knots[count - 1]:
        low, high = np.sinh(knots[count - 2]), np.sinh(knots[count - 1])
        slopes[0], slopes[1] = -1 / (high - low), 1 / (high - low)
        weights[0], weights[1] = (high - x) / (high - low), (x - low) / (high - low)
        return count - 2, 2
    while knots[within + 1] < u:
        within += 1
    points, u_by_x = min(points, count), 1 / np.sqrt(1 + x * x)
    start = max(0, min(within + 1 - points // 2, count - points))
    used = knots[start:]
    for j in range(points):
        product, slope, divisor = 1.0, 0.0, 1.0
        for k in range(points):
            if k != j:
                slope = slope * (u - used[k]) + product
                product, divisor = product * (u - used[k]), divisor * (used[j] - used[k])
        weights[j], slopes[j] = product / divisor, slope / divisor * u_by_x
    return start, points


@inner_kernel
def _with_asinh(x: float) -> tuple[float, float]:
    return x, np.log(x + np.sqrt(1 + x * x))


@inner_kernel
def _levelled(multiple: float) -> tuple[float, float]:
    """Itself up to 1, from where it levels off smoothly; and its slope."""
    if multiple <= 1:
        return multiple, 1.0
    past = np.tanh((multiple - 1) / _KNEE_WIDTH)
    return 1 + _KNEE_WIDTH * past, 1 - past * past


@inner_kernel
def hermite(levels: Array, level: int, z: float) -> tuple[float, float, float, float]:
    """The weights at z of a level's value and of its slope, and then the slopes of those weights.

    The first level's tangent serves up to its z, however many levels follow. By twice that it has
    faded into the cubics between the levels.
    """
    t, is_first = min(z / levels[0] - 1, 1.0), 1.0 if level == 0 else 0.0
    if t <= 0 or len(levels) == 1:
        return is_first, is_first * z, 0.0, is_first
    fade, fade_slope = t * t * (3 - 2 * t), 6 * t * (1 - t) / levels[0]
    weight, arm, weight_slope, arm_slope = _cubic(levels, level, z)
    weight, arm, arm_slope = weight - is_first, arm - is_first * z, arm_slope - is_first
    return (
        is_first + fade * weight,
        is_first * z + fade * arm,
        fade * weight_slope + fade_slope * weight,
        is_first + fade * arm_slope + fade_slope * arm,
    )


@inner_kernel
def _cubic(levels: Array, level: int, z: float) -> tuple[float, float, float, float]:
    """As `hermite`, by Hermite's cubics from z = 0, and a straight line beyond the last level."""
    own = levels[level] if level else 0.0
    other = level + 1 if z >= own else level - 1
    if other == len(levels):
        return 1.0, z - own, 0.0, 1.0
    step = (levels[other] if other else 0.0) - own
    t = min((z - own) / step, 1.0)
    weight, arm = (1 - t) ** 2 * (1 + 2 * t), step * t * (1 - t) ** 2
    return weight, arm, -6 * t * (1 - t) / step, (1 - t) * (1 - 3 * t)


@fast_kernel
def workspace(out: np.ndarray) -> np.ndarray:
    """For `look_up`, which is called too often to make its own. Sums are as precise as `out`."""
    return np.empty((6, POINTS * out.shape[-1]), out.dtype)


@inner_kernel
def look_up(
    fields: Quadrants,
    level: int,
    entry: int,
    x: float,
    y: float,
    points: int,
    work: np.ndarray,
    out: np.ndarray,
) -> None:
    """Fill out[0] with one entry's fields at (x, y) on a level, and any two more rows with their
    slopes by x and by y. The polynomials go through so many `points`."""
    knots, counts, values, stride, signs, own_knees = fields[:6]
    weights, knees, size = fields.weights[level], fields.knees[level], out.shape[1]
    per_x, per_y = np.copysign(1 / knees[0], x), np.copysign(1 / knees[1], y)
    u, multiple = _with_asinh(x * per_x), y * per_y
    scaled, by_multiple = _levelled(multiple)
    at_x, at_y, by_x, by_y, line, line_by_x = work[0], work[1], work[2], work[3], work[4], work[5]
    for row in range(len(out)):
        _clear(out[row], size)
    for k in range(len(weights)):
        if weights[k] == 0.0:
            continue
        row, rows = _stencil(knots[k, 0], counts[k, 0], u, points, at_x, by_x)
        ratio = knees[1] / own_knees[k]
        v = _with_asinh(scaled + ratio * (multiple - scaled))
        v_by_y = per_y * (by_multiple + ratio * (1 - by_multiple))
        column, columns = _stencil(knots[k, 1], counts[k, 1], v, points, at_y, by_y)
        # Along x first, since the knots along y lie in one stretch of memory.
        known = values[k, entry]
        block = row * stride + column * size, stride, rows, columns * size
        _clear(line, columns * size)
        _add_rows(line, 1.0, at_x, known, block)
        _add_rows(out[0], weights[k], at_y, line, (0, size, columns, size))
        if len(out) > 1:
            _clear(line_by_x, columns * size)
            _add_rows(line_by_x, 1.0, by_x, known, block)
            _add_rows(out[1], weights[k] * per_x, at_y, line_by_x, (0, size, columns, size))
            _add_rows(out[2], weights[k] * v_by_y, by_y, line, (0, size, columns, size))
    sign = signs[int(x < 0), int(y < 0)]
    for row in range(len(out)):
        for field in range(size):
            out[row, field] *= sign[field]


@inner_kernel
def _clear(total: np.ndarray, size: int) -> None:
    for i in range(size):
        total[i] = 0


@inner_kernel
def _add_rows(
    total: np.ndarray, factor: float, weights: np.ndarray, terms: np.ndarray, block: Block
) -> None:
    """Add a `factor` times the weighted sum of the block's rows, two in each pass."""
    first, stride, rows, size = block
    for row in range(0, rows, 2):
        other = min(row + 1, rows - 1)
        a = total.dtype.type(factor * weights[row])
        b = total.dtype.type(factor * weights[other] * (other - row))
        one, two = np.uint64(first + row * stride), np.uint64(first + other * stride)
        for i in range(np.uint64(size)):  # unsigned, so that numba adds no test for wrapping
            total[i] += a * terms[one + i] + b * terms[two + i]


@fast_kernel
def interpolated(
    fields: Quadrants, entries: Indices, x: Array, y: Array, z: Array, points: int
) -> Array:
    """[place, field]: `look_up` at each place, and between levels as if no field had a slope."""
    out, own = np.zeros((len(x), fields.signs.shape[-1])), np.empty((1, fields.signs.shape[-1]))
    work = workspace(own)
    for place in range(len(x)):
        for level in range(len(fields.levels)):
            weight, _, _, _ = hermite(fields.levels, level, z[place])
            if weight:
                look_up(fields, level, entries[place], x[place], y[place], points, work, own)
                for field in range(out.shape[1]):
                    out[place, field] += weight * own[0, field]
    return out
