"""The kernels of crack growth: the energy that a plane's flaw can release, and how it grows.

Everything is in axes that turn with the material. There a plane of stress-free normal n has the
normal r = V·n/|V·n|, with V = exp(−H), and the stretch across it is λ = 1/|V·n|. So each term of
dWc = r·τ·D·r is a ratio of quadratic forms in n. A `track` holds their tensors for one node, as
[point, column]. Its points are any lead-in from rest, then a base state, and then the samples.
"""

import math
from typing import NamedTuple

import numpy as np

from femhose.fatigue._compiled import Array, Indices, kernel
from femhose.fatigue._tensor import (
    IDENTITY,
    ZERO,
    Tensor,
    Vector,
    between,
    distance,
    equivalent,
    exponential,
    inverse,
    mixed,
    product,
    row,
    shifted,
    symmetric_product,
)
from femhose.fatigue.rainflow import ENDS, STARTS, count_block
from femhose.numerics.compiled import inner_kernel

LEAD_IN = 9  # points from rest to the least strained sample
ROUND_OFF = 1e-10  # MPa: the energy of a strain of 1e-5, which Newton's method leaves

_SQUARE, _DEVIATOR, _WORK = 0, 6, 12  # first columns of V·V, V·dev τ·V and a step's V·dev τ·D·V
_MEAN, _SLIP, _ROOT, ENERGY, _COLUMNS = range(18, 23)
_LONG_STEP = 0.03  # of strain, past which a step's own error outweighs its share of a true drift
_MOST_TRAVEL = 40.0  # times the greatest distance from the mean strain: ten full cycles
_STEADY = 1e-3  # of its peak: a smaller range is no cycle of a crystallising rubber
_DORMANT = 1e-12  # the weight of a cycle under the threshold, in the choice of a plane
_SIZES = 64  # steps of the flaw's size, where growth has no closed form


class Growth(NamedTuple):
    """The constants of a `CrackCurve`."""

    rate: float
    tearing_energy: float
    exponent: float
    flaw: float
    final: float
    threshold: float
    crystallisation: float


class Route(NamedTuple):
    """How a track's points are joined."""

    base: int  # the point of the base state
    first: int  # the sample that follows it. The last is the least strained
    radial: bool  # each sample is reached from the base, and not from the sample before


@kernel
def new_track(samples: int, lead_in: int) -> Array:
    return np.zeros((lead_in + 1 + samples, _COLUMNS))


@inner_kernel
def _lay(
    track: Array, point: int, H: Tensor, stress: Tensor, before: tuple[Tensor, Tensor]
) -> tuple[Tensor, Tensor]:
    """Store a state, and the step to it from the V and dev τ `before`. Returns its own two."""
    mean = (stress[0] + stress[1] + stress[2]) / 3
    V, deviator, (V0, deviator0) = exponential(H, -1.0), shifted(stress, mean), before
    D = symmetric_product(inverse(mixed(0.5, V0, 0.5, V)), mixed(1.0, V0, -1.0, V))
    then = between(V0, symmetric_product(deviator0, D))
    work = mixed(1.0, then, 1.0, between(V, symmetric_product(deviator, D)))
    square, stressed = product(V, V), between(V, deviator)
    for k in range(6):
        track[point, _SQUARE + k], track[point, _DEVIATOR + k] = square[k], stressed[k]
        track[point, _WORK + k] = work[k]
    track[point, _MEAN] = mean
    return V, deviator


@inner_kernel
def lay_track(track: Array, strains: Array, stresses: Array, origin: Array, radial: bool) -> Route:
    """`origin` has a strain and its stress, from which a history that wanders is reached."""
    samples, centre = len(strains), row(origin, 0)
    base = len(track) - 1 - samples
    least, smallest, travel, reach = 0, math.inf, 0.0, 0.0
    for i in range(samples if base or not radial else 0):
        H = row(strains, i)
        size = equivalent(H)
        if size < smallest:
            least, smallest = i, size
        travel, reach = travel + distance(H, row(strains, i - 1)), max(reach, distance(H, centre))
    radial = radial or travel > _MOST_TRAVEL * reach
    H, stress = row(strains, least), row(stresses, least)
    rest = IDENTITY, ZERO
    before = rest
    for point in range(base):  # in proportion, and with the stress of a neo-Hookean rubber
        share = point / (base - 1)
        grown = equivalent(exponential(H, 2 * share)) / max(equivalent(exponential(H, 2.0)), 1e-99)
        now = mixed(share, H, 0.0, H), mixed(grown, stress, 0.0, stress)
        before = _lay(track, point, now[0], now[1], before)
    H, stress = (centre, row(origin, 1)) if radial else (H, stress)
    before, first, slip = _lay(track, base, H, stress, rest), (least + 1) % samples, 0.0
    for point in range(base + 1, base + 1 + samples):
        i = (first + point - base - 1) % samples
        now = _lay(track, point, row(strains, i), row(stresses, i), before)
        if not radial:
            before, step = now, distance(row(strains, i), row(strains, i - 1))
            slip += step + step**3 / _LONG_STEP**2
        track[point, _SLIP] = slip
    for point in range(base + 1, len(track)):
        track[point, _SLIP] /= max(slip, 1e-99)
    return Route(base, first, radial)


@inner_kernel
def _form(track: Array, first: int, point: int, n: Tensor) -> float:
    t, p = track, point
    direct = n[0] * t[p, first] + n[1] * t[p, first + 1] + n[2] * t[p, first + 2]
    return direct + (n[3] * t[p, first + 3] + n[4] * t[p, first + 4] + n[5] * t[p, first + 5])


@inner_kernel
def energies(track: Array, route: Route, normal: Vector) -> None:
    """Wc at each point, in the column `ENERGY`. From rest if there is a lead-in."""
    x, y, z = normal
    n, base = (x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * z * x), route.base
    qa, pa, root_a, start, total = 1.0, 0.0, 1.0, 0.0, 0.0  # of the point that a step leaves
    for b in range(len(track)):
        qb, pb = _form(track, _SQUARE, b, n), _form(track, _DEVIATOR, b, n)
        root_b, end = math.sqrt(qb), pb / qb + track[b, _MEAN]
        opening = 2 * (root_a - root_b) / (root_a + root_b)
        work = (_form(track, _WORK, b, n) - (pa + pb) * opening) / (qa + qb)  # of the shear
        low, high = min(start, end), max(start, end)
        if high > 0:  # the normal stress works only while it holds the crack open
            work += opening * ((low + high) / 2 if low >= 0 else high**2 / (high - low) / 2)
        track[b, _ROOT], track[b, ENERGY] = root_b, total + work * (b != base)
        if b <= base or not route.radial:
            qa, pa, root_a, start, total = qb, pb, root_b, end, track[b, ENERGY]
    # Work round a loop of strain need not be nil, but an elastic rubber keeps no memory of it.
    drift = track[-1, ENERGY] - track[base, ENERGY]
    for p in range(base + 1, len(track)):
        track[p, ENERGY] -= drift * (1.0 if route.radial else track[p, _SLIP])


@inner_kernel
def cycle_growth(track: Array, one: int, other: int, curve: Growth) -> tuple[float, float]:
    """Of the cycle between two points: T at the flaw's first size, and its exponent."""
    low = min(track[one, ENERGY], track[other, ENERGY])
    high = max(track[one, ENERGY], track[other, ENERGY])
    driving, exponent = high - low, curve.exponent
    if driving <= ROUND_OFF:
        return 0.0, exponent
    if curve.crystallisation and low > 0:
        driving = high if driving > _STEADY * high else 0.0
        exponent *= math.exp(curve.crystallisation * low / high)
    k = math.pi * math.sqrt(min(track[one, _ROOT], track[other, _ROOT]))
    return 2 * k * driving * curve.flaw, exponent


@inner_kernel
def first_growth(track: Array, route: Route, n: Vector, curve: Growth, work: Indices) -> float:
    """In one repeat on that plane, over `rate`, while the flaw has its first size."""
    energies(track, route, n)
    first, total = route.base + 1, 0.0
    for cycle in range(count_block(track[first:, ENERGY], work)):
        T, F = cycle_growth(track, first + work[STARTS, cycle], first + work[ENDS, cycle], curve)
        if T > 0:
            total += (T / curve.tearing_energy) ** F * (1.0 if curve.threshold < T else _DORMANT)
    return total


@kernel
def plane_damage(track: Array, route: Route, n: Vector, curve: Growth, work: Indices) -> float:
    """1 / the repeats that grow the flaw to its final size on that plane.

    In each step of ln c the growth is taken as one power of c. So one step is the closed form,
    where no threshold lets cycles join in and all have the same exponent.
    """
    energies(track, route, n)
    steps = _SIZES if curve.threshold or curve.crystallisation else 1
    width, first = math.log(curve.final / curve.flaw) / steps, route.base + 1
    growth, slopes, starts = np.zeros(steps), np.zeros(steps), False
    for cycle in range(count_block(track[first:, ENERGY], work)):
        T, F = cycle_growth(track, first + work[STARTS, cycle], first + work[ENDS, cycle], curve)
        if T > 0:
            starts |= curve.threshold < T
            wakes, level = np.log(curve.threshold / T) / width, math.log(T / curve.tearing_energy)
            for step in range(int(min(max(wakes, 0.0), steps)), steps):
                own = min(step + 1 - wakes, 1.0) * math.exp(min(F * (level + step * width), 300.0))
                growth[step] += own
                slopes[step] += own * F
    if not (starts and growth[0]):
        return 0.0
    repeats = 0.0
    for step in range(steps):
        if growth[step]:
            power, size = slopes[step] / growth[step] - 1, curve.flaw * math.exp(step * width)
            repeats -= size * math.expm1(-power * width) / (power * curve.rate * growth[step])
    return 1 / repeats


@kernel
def trace_plane(
    strains: Array,
    stresses: Array,
    origin: Array,
    radial: bool,
    normal: Vector,
    curve: Growth,
    turns: Indices,
) -> tuple[Array, Array]:
    """Wc[sample] from rest, and the first growth in mm of each cycle between turns[cycle, 2]."""
    samples = len(strains)
    track = new_track(samples, LEAD_IN)
    route = lay_track(track, strains, stresses, origin, radial)
    energies(track, route, normal)
    found, growth = np.empty(samples), np.zeros(len(turns))
    for i in range(samples):
        found[i] = track[route.base + 1 + (i - route.first) % samples, ENERGY]
    for cycle in range(len(turns)):
        one = route.base + 1 + (turns[cycle, 0] - route.first) % samples
        other = route.base + 1 + (turns[cycle, 1] - route.first) % samples
        T, F = cycle_growth(track, one, other, curve)
        if curve.threshold < T:
            growth[cycle] = curve.rate * (T / curve.tearing_energy) ** F
    return found, growth
