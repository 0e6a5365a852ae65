"""Piecewise polynomials through unevenly spaced knots, and an estimate of their error."""

import numpy as np

from femhose.arrays import Array, Indices

_POINTS = 6  # in the local polynomial; more would ring between uneven knots


def lagrange_weights(knots: Array, places: Array) -> Array:
    """[place, knot]: of the polynomial through all the knots. `knots` may differ by place."""
    knots = np.atleast_2d(knots)
    is_other = ~np.eye(knots.shape[1], dtype=bool)
    apart = np.where(is_other, knots[:, :, None] - knots[:, None], 1.0)
    return np.where(is_other, (places[:, None] - knots)[:, None] / apart, 1.0).prod(axis=2)


def local_stencil(knots: Array, places: Array, points: int = _POINTS) -> tuple[Indices, Array]:
    """Both [place, point]: the knots around each place, and the weights of their polynomial."""
    points = min(points, len(knots))
    first = np.searchsorted(knots[1:-1], places) + 1 - points // 2
    used = np.clip(first, 0, len(knots) - points)[:, None] + np.arange(points)
    return used, lagrange_weights(knots[used], places)


def local_weights(knots: Array, places: Array, points: int = _POINTS) -> Array:
    """[place, knot]: `local_stencil` as a matrix."""
    weights = np.zeros((len(places), len(knots)))
    np.put_along_axis(weights, *local_stencil(knots, places, points), axis=1)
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
    return np.abs(np.tensordot(difference, values, 1)).max(axis=-1)
