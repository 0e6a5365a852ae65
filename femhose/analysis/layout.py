"""A hose as a list of spans: each one's ends, its load, and where it is at a pose."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from femhose.arrays import Array, Mask, unit
from femhose.case import Case
from femhose.case.anchors import AnchorPair, anchor_pairs, clamp_distance
from femhose.case.carriers import carrier_motion
from femhose.case.fitting import Crimped
from femhose.case.guides import guided_pair
from femhose.case.hose import Sleeve
from femhose.case.linkage import Rigid
from femhose.fem.touch import Surroundings
from femhose.geometry.mounts import seen_from
from femhose.geometry.obstacles import Obstacle, guide_obstacle

_PARALLEL = 1e-6  # the sine below which a vector gives no direction across the tangent
_CHAMFER = 0.25  # the slope of a sleeve's end, over which an obstacle slides
_LOADS = 201  # along a span, where its weight is not even

Assembler = Literal["compiled", "scikit-fem"]


@dataclass(frozen=True, eq=False)
class Span(AnchorPair):
    """The hose between two anchors. Its own stations run from 0 to `length`.

    It is solved as its near anchor sees it, in that anchor's `axes`. `placed` takes it from there
    to the car.
    """

    case: Case
    load: Array  # N on each mm: one vector in the case's axes, or several at even steps along it
    assembler: Assembler = "compiled"  # of its solid
    obstacles: tuple[Obstacle, ...] = ()  # that it may touch, its guides included

    @property
    def ends(self) -> tuple[Crimped | None, Crimped | None]:
        """How the near and the far anchor hold it. None is an ideal clamp."""
        return self.near.crimp, self.far.crimp

    @property
    def curvature(self) -> float:
        """As it is moulded."""
        bend = self.case.hose.moulded_bend
        return 1 / bend.radius if bend else 0.0

    @cached_property
    def sleeves(self) -> list[tuple[float, float, float]]:
        """Of each that it wears: its own first and last station, and its EI."""
        return [(e.stations[0] - self.start, e.stations[1] - self.start, e.ei) for e in self._worn]

    @cached_property
    def _worn(self) -> list[Sleeve]:
        return sleeves_on(self)

    def radii(self, stations: Array, bare: ArrayLike | None = None) -> Array:
        """Of the outside at its own stations, with its sleeves, whose ends are chamfered."""
        radii = np.full(len(stations), self.case.hose.radii[-1] if bare is None else bare)
        for sleeve, (start, end, _) in zip(self._worn, self.sleeves, strict=True):
            beyond = np.maximum(np.maximum(start - stations, stations - end), 0.0)
            radii = np.maximum(radii, sleeve.diameter / 2 - _CHAMFER * beyond)
        return radii

    def surroundings(self, steer: float, bump: float) -> Surroundings | None:
        """What it may touch at a pose."""
        if not self.obstacles:
            return None
        seen = self.seen_from(steer, bump)
        distances = {o.name: partial(_distance, seen, o) for o in self.obstacles}
        return Surroundings(distances, self.length, self.case.hose.radii[-1], self.radii)

    def seen_from(self, steer: float, bump: float) -> Callable[[Obstacle, Array], Array]:
        """Takes its own points[n, 3] at a pose to where they lie by an obstacle as installed."""
        motion = cache(lambda carrier: carrier_motion(self.case, carrier, steer, bump))
        R, shift = motion(self.near.carrier)
        axes, origin = R @ self.axes, R @ self.origin + shift
        return lambda obstacle, points: seen_from(
            obstacle.moves_with,
            lambda carrier, *_: motion(carrier),
            (0, 0),
            origin + points @ axes.T,
        )

    @cached_property
    def origin(self) -> Array:
        return self.near.face(1)

    @cached_property
    def axes(self) -> Array:
        """At the near end, as columns (reference, binormal, tangent).

        The reference comes from the case's own geometry, so it moves with the case in space.
        A moulded bend curves towards it.
        """
        if self.case.layout is None:
            return np.eye(3)
        motion, tangent = self.case.motion, self.near.direction
        candidates = [(self.far.face(-1) - self.origin) / self.length, self.far.direction]
        if motion and motion.bump_direction:
            candidates.append(unit(motion.bump_direction))
        if motion and motion.steer_axis:
            candidates.append(unit(motion.steer_axis.direction))
            candidates.append((motion.steer_axis.point - self.origin) / self.length)
        if motion:
            candidates += [(each.position - self.origin) / self.length for each in motion.positions]
        across = (each - (each @ tangent) * tangent for each in (*candidates, *np.eye(3)))
        binormal = unit(np.cross(tangent, next(v for v in across if np.linalg.norm(v) > _PARALLEL)))
        return np.column_stack([np.cross(binormal, tangent), binormal, tangent])

    def in_case(self, points: Array) -> Array:
        """From its own axes to the case's coordinates, with the near anchor as installed."""
        return self.origin + points @ self.axes.T

    def near_motion(self, steer: ArrayLike, bump: ArrayLike) -> Rigid:
        return carrier_motion(self.case, self.near.carrier, steer, bump)

    def placed(self, points: Array, steer: float, bump: float) -> Array:
        """From its own axes to the case's coordinates, at a pose."""
        R, shift = self.near_motion(steer, bump)
        return self.in_case(points) @ R.T + shift

    def felt(self, poses: ArrayLike) -> Array:
        """Of poses[..., 3]."""
        return np.multiply(poses, 1.0 if self.feels_the_wheel else [0.0, 0.0, 1.0])

    @cached_property
    def feels_the_wheel(self) -> bool:
        """If its anchors and all that it may touch ride on one part, it feels only pressure."""
        return not self.is_still or any(o.moves_with != self.near.carrier for o in self.obstacles)

    def is_rated(self, stations: Array) -> Mask:
        """Whether these lie clear of the end zone at any ideal clamp."""
        return self.from_clamp(stations) >= self.case.hose.end_zone - 1e-9

    def from_clamp(self, stations: ArrayLike) -> Array:
        return clamp_distance(self.case, np.add(self.start, stations))

    def where(self, station: float) -> str:
        """One of its stations, as the user counts it."""
        return f"{self.start + station:.0f} mm from the fixed end"

    def about(self, text: str) -> str:
        """The text, headed by the span's name if the hose has several."""
        return f"{self}, {text}" if self.case.clips else text


def spans_of(
    case: Case, assembler: Assembler = "compiled", obstacles: Sequence[Obstacle] = ()
) -> list[Span]:
    """Each under its weight, and among those of the case's `obstacles` that it may touch. A hose
    without clips has one."""
    loaded = {each.name: each for each in obstacles}
    rested_on = [loaded[each.name] for each in case.obstacles if each.contact]

    def span(pair: AnchorPair) -> Span:
        guides = (each for each in case.guides if guided_pair(case, each).start == pair.start)
        touched = *rested_on, *map(guide_obstacle, guides)
        return Span(case, pair.near, pair.far, _weight(pair), assembler, touched)

    return [*map(span, anchor_pairs(case))]


def bare_span(case: Case) -> Span:
    """The first, with no load and nothing to touch."""
    pair = anchor_pairs(case)[0]
    return Span(case, pair.near, pair.far, np.zeros(3))


def sleeves_on(pair: AnchorPair) -> list[Sleeve]:
    sleeves = pair.case.hose.sleeves
    return [each for each in sleeves if 0 < np.mean(each.stations) - pair.start < pair.length]


def _weight(pair: AnchorPair) -> Array:
    weight, heavy = pair.case.weight, [each for each in sleeves_on(pair) if each.mass]
    if not heavy:
        return weight
    at = pair.start + np.linspace(0, pair.length, _LOADS)
    added = sum(e.mass * ((e.stations[0] <= at) & (at < e.stations[1])) for e in heavy)
    return np.outer(1 + added / pair.case.mass_per_length, weight)


def _distance(seen: Callable[[Obstacle, Array], Array], obstacle: Obstacle, points: Array) -> Array:
    return obstacle.solid.distance(seen(obstacle, points))
