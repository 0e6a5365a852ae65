"""The least life of a layer on a path, without counting cycles at all its nodes.

Each node's greatest cycle gives an estimate of its damage. Nodes are then counted in that order.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from femhose import fatigue
from femhose.analysis.region import Region
from femhose.arrays import Array, Indices
from femhose.durability.rating import Rating, Strains, conclude
from femhose.fatigue import Criterion
from femhose.fatigue._tensor import major_axis, principal_values
from femhose.numerics.compiled import fast_kernel

CONTENDERS = 48  # nodes that are counted at once

_MARGIN = 1.02  # on the greatest ratio of damage to estimate among the nodes that were counted
_MOST_COUNTED = 600  # past so many contenders, damage is about even all over


def rate_worst(
    region: Region,
    strains: Strains,
    solved: Sequence[Array],
    kf: float,
    b: float,
    criterion: Criterion,
) -> Rating:
    """As `rating.rate`, given the strains at the solved points too. The damage of a node that is
    far from the worst is only estimated, and it has no peak strain."""
    rough = _estimates(solved, kf, b)
    order = np.flatnonzero(region.rated)
    order = order[np.argsort(-rough[order])]
    damage, peaks, count, batch = np.zeros(len(rough)), np.zeros(len(rough)), 0, CONTENDERS
    while batch:
        nodes, count = order[count : count + batch], count + batch
        histories, done = strains(nodes), order[:count]
        damage[nodes], _ = fatigue.node_damage(histories, kf, b, criterion)
        peaks[nodes] = fatigue.equivalent_strain(histories).max(axis=1, initial=0.0)
        ratios = damage[done] / rough[done].clip(min=1e-300)
        batch = int(
            np.sum(_MARGIN * ratios.max() * rough[order[count:_MOST_COUNTED]] > damage.max())
        )
    damage[order[count:]] = np.nan_to_num(np.median(ratios), posinf=0.0) * rough[order[count:]]
    return conclude(region, strains, damage, peaks, kf, b, criterion, finalists=1)


def recounted(rating: Rating, strains: Strains, nodes: Indices) -> Rating:
    """With the damage of these nodes counted, and no longer estimated."""
    damage = rating.damage.copy()
    damage[nodes], _ = fatigue.node_damage(strains(nodes), rating.kf, rating.b, rating.criterion)
    return replace(rating, damage=damage)


def _estimates(solved: Sequence[Array], kf: float, b: float) -> Array:
    """Each node's state farthest from its first, and that farthest from this, make its cycle."""
    high = solved[0]
    for _ in range(2):
        low, high, squares = high, high.copy(), np.zeros(len(high))
        for each in solved:
            _keep_farthest(low, each, high, squares)
    amplitudes, means = _on_the_worst_plane(low, high)
    return (amplitudes / np.maximum(kf - means, 1e-3 * kf)) ** (-1 / b)


@fast_kernel
def _keep_farthest(origin: Array, tensors: Array, farthest: Array, squares: Array) -> None:
    for node in range(len(origin)):
        square = 0.0
        for k in range(6):
            square += (1 + (k > 2)) * (tensors[node, k] - origin[node, k]) ** 2
        if square > squares[node]:
            squares[node] = square
            for k in range(6):
                farthest[node, k] = tensors[node, k]


@fast_kernel
def _on_the_worst_plane(low: Array, high: Array) -> tuple[Array, Array]:
    amplitudes, means = np.empty(len(low)), np.empty(len(low))
    for node in range(len(low)):
        a, b = low[node], high[node]
        change = b[0] - a[0], b[1] - a[1], b[2] - a[2], b[3] - a[3], b[4] - a[4], b[5] - a[5]
        most, _, least = principal_values(change)
        if -least > most:
            change = -change[0], -change[1], -change[2], -change[3], -change[4], -change[5]
        x, y, z = major_axis(change)
        amplitudes[node], means[node] = max(most, -least) / 2, 0.0
        for k, weight in enumerate((x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * z * x)):
            means[node] += weight * (a[k] + b[k]) / 2
    return amplitudes, means
