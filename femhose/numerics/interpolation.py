"""Piecewise polynomials through unevenly spaced knots, and an estimate of their error."""

import numpy as np

from femhose.arrays import Array, Indices
from femhose.numerics.compiled import kernel

POINTS = 6  # in the local polynomial; more would ring between uneven knots


def lagrange_weights(knots: Array, places: Array) -> Array:
    """[place, knot]: of the polynomial through all the knots."""
    return local_stencil(knots, places, len(knots))[1]


def local_stencil(knots: Array, places: Array, points: int = POINTS) -> tuple[Indices, Array]:
    """Both [place, point]: the rising knots around each place, and their polynomial's weights."""
    return _stencils(*_located(knots, places, points))


def _located(knots: Array, places: Array, points: int) -> tuple[Array, Array, Indices, int]:
    """The search is not compiled, since numba would then import SciPy at each start."""
    knots, places = np.array(knots, float), np.array(places, float)
    return knots, places, knots[1:-1].searchsorted(places), min(points, len(knots))


@kernel
def _stencils(
    knots: Array, places: Array, intervals: Indices, points: int
) -> tuple[Indices, Array]:
    used, weights = np.empty((len(places), points), np.int64), np.ones((len(places), points))
    for row, place in enumerate(places):
        first = max(0, min(intervals[row] + 1 - points // 2, len(knots) - points))
        for j in range(points):
            used[row, j] = first + j
            for k in range(first, first + points):
                if k != first + j:
                    weights[row, j] *= (place - knots[k]) / (knots[first + j] - knots[k])
    return used, weights


def local_weights(knots: Array, places: Array, points: int = POINTS) -> Array:
    """[place, knot]: `local_stencil` as a matrix."""
    return _matrix(*_located(knots, places, points))


@kernel
def _matrix(knots: Array, places: Array, intervals: Indices, points: int) -> Array:
    used, own = _stencils(knots, places, intervals, points)
    weights = np.zeros((len(places), len(knots)))
    for row in range(len(places)):
        for j in range(points):
            weights[row, used[row, j]] = own[row, j]
    return weights


def interval_errors(knots: Array, values: Array, lower: int = 4) -> Array:
    """[interval, ...]: how far two polynomials of different degree differ in its middle.

    That is the error of the one through `lower` knots, while the higher one is used. `values` are
    [knot, ..., quantity], and the worst quantity counts.
    """
    if len(knots) == 2:
        return np.full((1, *values.shape[1:-1]), np.inf)
    middles = (knots[:-1] + knots[1:]) / 2
    difference = local_weights(knots, middles) - local_weights(
        knots, middles, min(lower, len(knots) - 1)
    )
    errors = np.abs(difference @ values.reshape(len(knots), -1))
    return errors.reshape(len(middles), *values.shape[1:]).max(axis=-1)
