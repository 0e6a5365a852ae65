"""Frictionless contact of the hose with what surrounds it, as a load on its centreline.

Each mm of hose is pushed out of an obstacle with k·δ²/(δ + w), where δ is its outer radius less
the distance of its centre. That is a stiff penalty, rounded over w. It is taken at points so close
together that the hose does not catch on a wire. The wall is not dented.

A model says how its centreline follows from its nodes, and gets forces and a stiffness on those.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from femhose.arrays import Array, unit

Distance = Callable[[Array], Array]
"""From points[n, 3] to their distance from an obstacle, which is negative inside it."""

Line = Callable[[Array], Array]
"""From stations to the weights[station, node] of a model's nodes in its centreline."""

# In outer radii of the bare hose:
_ROUNDING = 0.02  # w
_SPACING = 0.5  # of the probes, between which a gap falls by under a sixteenth of a radius
_STENCIL = 0.08  # of the differences, which also smooths the facets of a triangle mesh
_SAFE = 0.6  # a hose that is pressed in so far has not yet passed through a sheet

_PER_PROBE = 10  # points of the quadrature
_FIRMNESS = 1.6  # k, in EI/r⁴: a span's usual forces then press it in by a hundredth of its radius
_SETTLED = 0.003  # of the greatest force

_OFFSETS = np.array([each for each in product((0, 1, -1), repeat=3) if np.abs(each).sum() < 3])
_QUADRATIC = np.linalg.pinv(
    np.column_stack(
        [np.ones(19), _OFFSETS, np.einsum("ni,nj->nij", _OFFSETS, _OFFSETS).reshape(19, 9) / 2]
    )
)


def penalty(bending: float, radius: float) -> tuple[float, float]:
    """k and w, for a hose of this EI and outer radius."""
    return _FIRMNESS * bending / radius**4, _ROUNDING * radius


@dataclass(frozen=True, eq=False)
class Surroundings:
    """The obstacles that a span may touch at one pose, in the span's own axes."""

    distances: Mapping[str, Distance]
    length: float  # of the span
    radius: float  # of the bare hose
    radii: Callable[[Array], Array]  # at stations, with any sleeve

    @cached_property
    def probes(self) -> Array:
        """Stations, of which each stands for the stretch about it."""
        count = int(np.ceil(self.length / (_SPACING * self.radius)))
        return (np.arange(count) + 0.5) * self.length / count

    @cached_property
    def probed_radii(self) -> Array:
        return self.radii(self.probes)

    def clearances(self, points: Array) -> Array:
        """Of points on the bare hose's centreline, from the nearest obstacle."""
        return np.min([each(points) for each in self.distances.values()], axis=0) - self.radius

    def safe_share(self, points: Array, moves: Array) -> float:
        """Of these moves of the centreline, which cannot take it through an obstacle."""
        room = self.clearances(points).clip(min=0) + _SAFE * self.radius
        return float(1 / max(1.0, np.max(np.linalg.norm(moves, axis=1) / room)))


class Touch(NamedTuple):
    """The points of the quadrature at which the hose presses on one obstacle, or on all."""

    stations: Array
    depths: Array
    normals: Array
    pushes: Array  # along those, in N
    firmness: Array  # their slope by depth
    stiffnesses: Array  # [point, 3, 3]

    @property
    def forces(self) -> Array:
        """[point, 3], on the hose."""
        return self.pushes[:, None] * self.normals

    @property
    def total(self) -> float:
        return float(self.pushes.sum())


APART = Touch(*(np.empty((0, *each)) for each in ((), (), (3,), (), (), (3, 3))))


@dataclass
class ContactLoad:
    """For one solve, of a hose whose EI is `bending`.

    A step along a curved obstacle ends a little inside it or outside, and so under a false force.
    As with the solid's stiff stresses, the tangent therefore takes the force as it was linearly
    updated by the last step. At the solution the two agree.
    """

    surroundings: Surroundings
    line: Line
    bending: float
    lagged: dict[str, float] = field(default_factory=dict)  # that force, by obstacle
    is_settled: bool = field(default=False, init=False)  # the last step hardly changed those
    _last: dict[str, Touch] = field(default_factory=dict, init=False)

    def touches(self, nodes: Array, lagged: dict[str, float] | None = None) -> dict[str, Touch]:
        """By obstacle, for the model's nodes[n, 3]."""
        probes = self._at_probes @ nodes
        return {
            name: self._touch(
                distance, nodes, probes, None if lagged is None else lagged.get(name, 0)
            )
            for name, distance in self.surroundings.distances.items()
        }

    def iterated(self, nodes: Array) -> Touch:
        """With all obstacles, at Newton's next shape."""
        self._last = self.touches(nodes, self.lagged)
        return Touch(*map(np.concatenate, zip(*self._last.values(), strict=True)))

    def advance(self, moves: Array) -> None:
        """Update the lagged forces by these moves[node, 3] from that shape."""
        before, self.lagged = self.lagged, dict.fromkeys(self._last, 0.0)
        for name, touch in self._last.items():
            if len(touch.stations):
                outwards = np.vecdot(self.line(touch.stations) @ moves, touch.normals)
                self.lagged[name] = _resultant(touch, touch.pushes - touch.firmness * outwards)
        allowed = _SETTLED * max(self.lagged.values())
        self.is_settled = all(
            abs(force - before.get(name, 0.0)) <= allowed and (force or not self._last[name].total)
            for name, force in self.lagged.items()
        )

    @cached_property
    def _at_probes(self) -> Array:
        return self.line(self.surroundings.probes)

    def _touch(
        self, distance: Distance, nodes: Array, probes: Array, lagged: float | None
    ) -> Touch:
        around, r = self.surroundings, self.surroundings.radius
        gaps, (k, w) = distance(probes) - around.probed_radii, penalty(self.bending, r)
        if not (is_near := gaps < r / 16 + max(gaps.min(), 0) * bool(lagged)).any():
            return APART
        is_near = np.convolve(is_near, [1, 1, 1], "same") > 0
        step = 2 * around.probes[0] / _PER_PROBE
        within = step * (np.arange(_PER_PROBE) - (_PER_PROBE - 1) / 2)
        stations = np.add.outer(around.probes[is_near], within).ravel()
        points = self.line(stations) @ nodes
        depths = around.radii(stations) - distance(points)
        # A hose that has only just lifted off is held on, by the law's tangent at a depth of w.
        held = w - depths.max() if lagged and depths.max() <= 0 else 0.0
        if not (inside := depths + held > 0).any():
            return APART
        stations, points, depths = stations[inside], points[inside], depths[inside] + held
        normals, curvatures = slopes(distance, points, _STENCIL * r)
        k, engaged = k * step, depths / (depths + w)
        pushes, firmness = k * depths * engaged, k * engaged * (2 - engaged)
        true = 1.0 if lagged is None else min(lagged / pushes.sum(), 1.0)
        if true < 1:  # a false force would also hold the hose along itself, as friction does
            tangents = unit(self.line(stations + step) @ nodes - points)
            normals -= (1 - true**0.5) * np.vecdot(normals, tangents)[:, None] * tangents
        stiffnesses = firmness[:, None, None] * normals[:, :, None] * normals[:, None]
        stiffnesses -= true * pushes[:, None, None] * curvatures
        return Touch(stations, depths, normals, pushes - held * firmness, firmness, stiffnesses)


def _resultant(touch: Touch, pushes: Array) -> float:
    """What these pushes at its points come to; for its own, that is its total. A step out of a deep
    guess leaves large ones of either sign, which cancel only as vectors. A ring has two sides."""
    weights = np.maximum(touch.pushes, 1e-9 * touch.firmness)
    is_alike, total = touch.normals @ touch.normals[weights.argmax()] > 0, 0.0
    for side in (each for each in (is_alike, ~is_alike) if each.any()):
        along = touch.normals[side] @ (weights[side] @ touch.normals[side])
        total += max(pushes[side] @ along / np.average(along, weights=weights[side]), 0.0)
    return total


def slopes(distance: Distance, points: Array, step: float) -> tuple[Array, Array]:
    """The gradient[point, 3] and Hessian of a quadratic that is fitted about each point."""
    samples = distance((points[:, None] + step * _OFFSETS).reshape(-1, 3))
    terms = samples.reshape(len(points), -1) @ _QUADRATIC.T
    return terms[:, 1:4] / step, terms[:, 4:].reshape(-1, 3, 3) / step**2


def on_nodes(weights: Array, stiffnesses: Array) -> Array:
    """[node, 3, node, 3], from the points' weights[point, node] and stiffnesses[point, 3, 3]."""
    weighted = weights[:, None, :, None] * stiffnesses[:, :, None]
    count = weights.shape[1]
    return (weights.T @ weighted.reshape(len(weights), 9 * count)).reshape(count, 3, count, 3)
