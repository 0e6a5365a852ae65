"""The search for the plane of greatest damage: screen a grid, then climb from its best planes.

With its cycles held fixed, damage changes with the normal n as n . G . n does, where G sums the
strains at the turning points, each weighted by the slope of damage. So a climb steps straight to
the major axis of G. Under one dominant cycle that is the answer; otherwise it takes a few steps.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from femhose.fatigue._compiled import Array, Indices, kernel
from femhose.fatigue._tensor import Vector, dot, major_axis, unit
from femhose.fatigue.morrow import ROUND_OFF, damage_of
from femhose.fatigue.rainflow import ENDS, STARTS, count_block

_MAX_STEPS = 60


class Search(NamedTuple):
    normals: Array  # the grid[plane, 3] of each node, or one for all
    climbs: int  # the most planes to climb from
    promising: float  # the least share of the best strain amplitude that is worth a climb
    settled: float  # the cosine of a step too small to take


@cache
def even_search(planes: int, climbs: int, settled_degrees: float) -> Search:
    """A search from a Fibonacci grid on the hemisphere, since n and -n are one plane."""
    steps = np.arange(planes)
    z = (steps + 0.5) / planes
    azimuth, radius = steps * math.pi * (3 - math.sqrt(5)), np.sqrt(1 - z * z)
    normals = np.column_stack([radius * np.cos(azimuth), radius * np.sin(azimuth), z])
    reach = 0.8 * math.sqrt(2 * math.pi / planes)  # from any plane to the grid
    # At an angle a from its peak, a normal strain's amplitude keeps cos 2a of itself at least.
    promising = math.cos(2 * reach)
    settled = math.cos(math.radians(settled_degrees))
    return Search(normals[None], climbs, promising, settled)


@kernel
def _plane_damage(
    history: Array, n: Vector, values: Array, weights: Array, work: Indices, kf: float, power: float
) -> tuple[float, int]:
    """The damage of history[6, samples] on one plane, and the number of its cycles.

    Each cycle's damage is left in `weights`.
    """
    x, y, z = n
    xx, yy, zz, xy, yz, zx = x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * z * x
    for i in range(len(values)):
        direct = xx * history[0, i] + yy * history[1, i] + zz * history[2, i]
        values[i] = direct + (xy * history[3, i] + yz * history[4, i] + zx * history[5, i])
    found = count_block(values, work)
    damage = 0.0
    for cycle in range(found):
        first, second = values[work[STARTS, cycle]], values[work[ENDS, cycle]]
        weights[cycle] = damage_of(abs(second - first), (first + second) / 2, kf, power)
        damage += weights[cycle]
    return damage, found


@kernel
def _uphill(
    history: Array, values: Array, shares: Array, work: Indices, found: int, total: float, kf: float
) -> Vector:
    """The major axis of G, for the cycles that `_plane_damage` has just counted."""
    g = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    for cycle in range(found):
        i, j = work[STARTS, cycle], work[ENDS, cycle]
        rise, share = values[j] - values[i], shares[cycle] / total
        if abs(rise) > ROUND_OFF:
            by_range, by_mean = share / rise, share / (2 * kf - values[i] - values[j])
            at_i, at_j = by_mean - by_range, by_mean + by_range
            g = (
                g[0] + at_i * history[0, i] + at_j * history[0, j],
                g[1] + at_i * history[1, i] + at_j * history[1, j],
                g[2] + at_i * history[2, i] + at_j * history[2, j],
                g[3] + at_i * history[3, i] + at_j * history[3, j],
                g[4] + at_i * history[4, i] + at_j * history[4, j],
                g[5] + at_i * history[5, i] + at_j * history[5, j],
            )
    return major_axis(g)


@kernel
def greatest(values: Array) -> int:
    """As `np.argmax`, for which numba would import SciPy at each start."""
    best = 0
    for i in range(len(values)):
        best = i if values[i] > values[best] else best
    return best


@kernel
def _halfway(u: Vector, v: Vector) -> Vector:
    side = math.copysign(1.0, dot(u, v))
    return unit((u[0] + side * v[0], u[1] + side * v[1], u[2] + side * v[2]))


@kernel
def search_planes(
    strains: Array,
    search: Search,
    kf: float,
    power: float,
    work: Indices,
    damages: Array,
    normals: Array,
) -> None:
    """Fill damages[nodes] and normals[nodes, 3] from strains[nodes, samples, 6]."""
    grids, samples = search.normals, strains.shape[1]
    history, values, shares = np.empty((6, samples)), np.empty(samples), np.empty(samples)
    screened = np.empty(grids.shape[1])
    promising = search.promising**power
    for node in range(len(strains)):
        grid = grids[node % len(grids)]
        for i in range(samples):
            for k in range(6):
                history[k, i] = strains[node, i, k]
        for plane in range(len(grid)):
            n = (grid[plane, 0], grid[plane, 1], grid[plane, 2])
            screened[plane] = _plane_damage(history, n, values, shares, work, kf, power)[0]

        plane = greatest(screened)
        worst, critical = screened[plane], (grid[plane, 0], grid[plane, 1], grid[plane, 2])
        for climb in range(search.climbs):
            plane = greatest(screened)
            if not promising * worst < screened[plane] < math.inf:
                break
            screened[plane] = 0.0
            n = trial = (grid[plane, 0], grid[plane, 1], grid[plane, 2])
            reached = 0.0
            for _ in range(_MAX_STEPS):
                damage, found = _plane_damage(history, trial, values, shares, work, kf, power)
                if damage > reached:
                    reached, n = damage, trial
                    if math.isinf(damage):
                        break
                    trial = _uphill(history, values, shares, work, found, damage, kf)
                    joined = climb > 0 and abs(dot(trial, critical)) > search.settled
                    if joined and reached <= worst:
                        break
                else:
                    trial = _halfway(n, trial)
                if abs(dot(trial, n)) > search.settled:
                    break
            if reached > worst:
                worst, critical = reached, n
        damages[node] = worst
        normals[node, 0], normals[node, 1], normals[node, 2] = critical
