"""The search for the plane on which a flaw starts to grow fastest."""

import math

import numpy as np

from femhose.fatigue._compiled import Array, Indices, kernel
from femhose.fatigue._cracking import (
    LEAD_IN,
    Growth,
    Route,
    first_growth,
    lay_track,
    new_track,
    plane_damage,
)
from femhose.fatigue._planes import Search, greatest
from femhose.fatigue._tensor import Tensor, Vector, distance, dot, row, unit
from femhose.numerics.compiled import inner_kernel

_MAX_ROUNDS = 30
_FINE_GRID = 100  # planes
_SKETCH_STEP, _SKETCH_TURN = 0.6, 0.8  # of the greatest distance from the mean strain; a cosine


@inner_kernel
def _tilted(n: Vector, u: Vector, a: float, v: Vector, b: float) -> Vector:
    return unit(
        (n[0] + a * u[0] + b * v[0], n[1] + a * u[1] + b * v[1], n[2] + a * u[2] + b * v[2])
    )


@inner_kernel
def _summit(behind: float, here: float, ahead: float) -> float:
    """Of the parabola through three values a step apart, and at most a step away."""
    bend = 2 * here - behind - ahead
    if bend > abs(ahead - behind) / 2:
        return (ahead - behind) / (2 * bend)
    return 0.0 if ahead == behind else math.copysign(1.0, ahead - behind)


@inner_kernel
def _climb(
    track: Array,
    route: Route,
    n: Vector,
    here: float,
    curve: Growth,
    search: Search,
    work: Indices,
) -> Vector:
    """A compass search, with a step to the summit of its two parabolas."""
    step, finest = 0.2, math.acos(search.settled)
    for _ in range(_MAX_ROUNDS):
        u = unit((n[1], -n[0], 0.0) if abs(n[2]) < 0.7 else (0.0, n[2], -n[1]))
        v = n[1] * u[2] - n[2] * u[1], n[2] * u[0] - n[0] * u[2], n[0] * u[1] - n[1] * u[0]
        best, top, moved, last = n, here, 0.0, (0.0, 0.0, 0.0, 0.0)
        for k in range(5):
            a, b = (k == 1) - (k == 0) + 0.0, (k == 3) - (k == 2) + 0.0
            if k == 4:
                a, b = _summit(last[0], here, last[1]), _summit(last[2], here, last[3])
            trial = _tilted(n, u, a * step, v, b * step)
            last = last[1], last[2], last[3], first_growth(track, route, trial, curve, work)
            if last[3] > top * (1 + 1e-6):
                best, top, moved = trial, last[3], max(abs(a), abs(b))
        n, here = best, top
        step /= 3 if moved < 1 else 1
        if step < finest:
            break
    return n


@inner_kernel
def _sketch(strains: Array, stresses: Array, centre: Tensor, kept: Array) -> int:
    """Put the samples that give a history its shape in kept[2, :, 6], and return their number."""
    reach, last = 0.0, 0
    for i in range(len(strains)):
        away = distance(row(strains, i), centre)
        if away > reach:
            reach, last = away, i
    count, first = 0, last
    for i in range(first, first + len(strains)):
        here, H = i % len(strains), row(strains, i % len(strains))
        after = row(strains, (i + 1) % len(strains))
        come, next_step = distance(H, row(strains, last)), distance(after, H)
        inner = (distance(after, row(strains, last)) ** 2 - come**2 - next_step**2) / 2
        if not count or come > _SKETCH_STEP * reach or inner < _SKETCH_TURN * come * next_step:
            for k in range(6):
                kept[0, count, k], kept[1, count, k] = strains[here, k], stresses[here, k]
            count, last = count + 1, here
    return count


@kernel
def search_cracks(
    strains: Array,
    stresses: Array,
    origins: Array,
    radial: bool,
    search: Search,
    curve: Growth,
    work: Indices,
    damages: Array,
    normals: Array,
) -> None:
    """Fill damages[nodes] and normals[nodes, 3], from the plane on which a flaw starts fastest.

    A coarse search climbs on a sketch of the history, and judges each summit on the whole of it.
    """
    grids, samples = search.normals, strains.shape[1]
    lead_in = LEAD_IN if curve.crystallisation else 0
    whole, spare = new_track(samples, lead_in), new_track(samples, lead_in)
    screened, kept = np.zeros(grids.shape[1]), np.empty((2, samples, 6))
    for node in range(len(strains)):
        grid, origin = grids[node % len(grids)], origins[node]
        way = lay_track(whole, strains[node], stresses[node], origin, radial)
        track, route = whole, way
        if search.climbs and len(grid) < _FINE_GRID:
            count = _sketch(strains[node], stresses[node], row(origin, 0), kept)
            track = spare[: lead_in + 1 + count]
            route = lay_track(track, kept[0, :count], kept[1, :count], origin, way.radial)
        for plane in range(len(grid) if len(grid) > 1 or search.climbs else 0):
            n = (grid[plane, 0], grid[plane, 1], grid[plane, 2])
            screened[plane] = first_growth(track, route, n, curve, work)
        plane = greatest(screened)
        worst, critical = 0.0, (grid[plane, 0], grid[plane, 1], grid[plane, 2])
        promising = search.promising**curve.exponent * screened[plane]
        for _ in range(search.climbs):
            plane = greatest(screened)
            if not promising < screened[plane] < math.inf:
                break
            n = (grid[plane, 0], grid[plane, 1], grid[plane, 2])
            summit = _climb(track, route, n, screened[plane], curve, search, work)
            screened[plane] = 0.0
            for other in range(len(grid)):  # these lie on the same hill
                if abs(dot(summit, (grid[other, 0], grid[other, 1], grid[other, 2]))) > 0.85:
                    screened[other] = 0.0
            reached = first_growth(whole, way, summit, curve, work)
            if reached > worst:
                worst, critical = reached, summit
        damages[node] = plane_damage(whole, way, critical, curve, work)
        normals[node, 0], normals[node, 1], normals[node, 2] = critical
