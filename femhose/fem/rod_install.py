"""The shape that a hose takes between two fittings: of several equilibria, the lowest."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from femhose.arrays import Array, unit
from femhose.fem import quaternions as quat
from femhose.fem.newton import Diverged
from femhose.fem.rod import Frames, Rod, RodState
from femhose.numerics.compiled import kernel

_ALONG = np.array([0.0, 0.0, 1.0])
_SIDES = 6  # starts 60° apart, so that one lies within 30° of any bow
_SAME_ENERGY = 1e-5  # relative; above what the descent leaves


def installed_shapes(rod: Rod, end: Array, direction: Array) -> list[RodState]:
    """The distinct stable shapes with no torque on the moving fitting, by rising energy.

    The rod starts at the origin along z. Shapes of equal energy, such as mirror images, keep
    the order of their starts, so that round-off does not choose between them.
    """
    length = rod.stations[-1]
    shapes, energies = list[RodState](), list[float]()
    for curve in _starting_curves(length, end, direction):
        with suppress(Diverged):
            start = RodState(_untwisted(curve, rod.stations, direction), np.zeros(3))
            shape = rod.relax(start, end, search=True, free_twist=True)
            apart = (np.abs(shape.frames.centres - other.frames.centres).max() for other in shapes)
            if all(distance > 0.01 * length for distance in apart):
                energy = rod.energy(shape)
                lower = sum(each <= energy + _SAME_ENERGY * abs(energy) for each in energies)
                energies.append(energy)
                shapes.insert(lower, shape)
    return shapes


def _starting_curves(length: float, end: Array, direction: Array) -> Iterator[Array]:
    """Curves of the right length: one that leaves the fittings straight, and some bowed aside."""
    t = np.linspace(0, 1, 200)[:, None]
    shortest = t * t * (3 - 2 * t) * end
    leaving = length * t * (1 - t) * ((1 - t) * _ALONG - t * direction)
    span = np.linalg.norm(end)
    chord = end / span if span > 1e-6 * length else _ALONG
    aside = np.cross([0.0, 1.0, 0.0], chord)
    aside = unit(aside) if aside.any() else np.array([1.0, 0.0, 0.0])
    across, amount = np.cross(chord, aside), _amount_for(length, shortest, leaving)
    base = shortest + min(0.7 * amount, 1.0) * leaving
    for angle in 2 * np.pi * np.arange(_SIDES) / _SIDES:
        bow = length * np.sin(np.pi * t) ** 2 * (np.cos(angle) * aside + np.sin(angle) * across)
        yield base + _amount_for(length, base, bow) * bow
    yield shortest + amount * leaving


@kernel
def _amount_for(length: float, base: Array, shape: Array) -> float:
    """Of `shape` that makes the curve `base` so long, by bisection."""
    low, high = 1e-3, 8.0
    for _ in range(16):
        middle, total = (low + high) / 2, 0.0
        for at in range(len(base) - 1):
            square = 0.0
            for i in range(3):
                square += (
                    base[at + 1, i] - base[at, i] + middle * (shape[at + 1, i] - shape[at, i])
                ) ** 2
            total += np.sqrt(square)
        low, high = (middle, high) if total < length else (low, middle)
    return low


def _distances(curve: Array) -> Array:
    return np.r_[0, np.cumsum(np.linalg.norm(np.diff(curve, axis=0), axis=1))]


def _untwisted(curve: Array, stations: Array, direction: Array) -> Frames:
    """Frames that follow the curve without turning about it."""
    distances = _distances(curve)
    wanted = stations / stations[-1] * distances[-1]
    centres = np.stack([np.interp(wanted, distances, each) for each in curve.T], axis=1)
    tangents = np.vstack([_ALONG, centres[2:] - centres[:-2], direction])
    lengths = np.linalg.norm(tangents, axis=1)
    if np.any(np.sum(tangents[:-1] * tangents[1:], axis=1) <= -0.99 * lengths[:-1] * lengths[1:]):
        raise Diverged("the starting curve doubles back")
    tangents /= lengths[:, None]
    steps = quat.between(tangents[:-1], tangents[1:])  # in space, so they chain the other way
    return Frames(centres, quat.conjugate(quat.chained(quat.conjugate(steps))))
