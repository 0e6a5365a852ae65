"""Solving a leg or a box of poses just densely enough to interpolate the rest.

The materials are elastic, so on one branch the response is a smooth function of the pose.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, product
from math import ceil
from typing import NamedTuple

import numpy as np

from femhose.analysis.tracking import Pose, Tracker
from femhose.arrays import Array
from femhose.numerics.interpolation import interval_errors, local_weights

_NARROWEST_ON_LEG = 0.02  # of `Tracker.distance`: about 1° of steering
_SAMPLES_PER_LEG = 12


class Gauge(NamedTuple):
    """What must be interpolated well."""

    probe: Callable[[Pose], Array]  # the quantities at a solved pose
    allowed: Callable[[Array], Array | float]  # the error of each, given values[pose, quantity]


@dataclass(frozen=True, eq=False)
class Leg:
    poses: list[Pose]  # solved, in order
    knots: Array  # their places, from 0 to 1

    def sample_weights(self) -> Array:
        """[sample, solved pose], at every solved pose but the last, and evenly between them."""
        places = [
            place
            for low, high in pairwise(self.knots)
            for place in np.linspace(
                low, high, ceil(_SAMPLES_PER_LEG * (high - low)), endpoint=False
            )
        ]
        return local_weights(self.knots, np.array(places))

    def offset(self, pose: Array) -> float:
        """Zero for a pose on the leg, and else by how much the way round by it is longer."""
        start, end = np.array(self.poses)[[0, -1]]
        there, back, direct = np.linalg.norm([pose - start, end - pose, end - start], axis=1)
        return float(there + back - direct)

    def weights(self, pose: Array) -> Array:
        """[solved pose]: the interpolation at a pose on the leg."""
        from scipy.interpolate import pchip_interpolate

        if len(self.poses) == 1:
            return np.ones(1)
        distances = np.linalg.norm(np.array([*self.poses, pose]) - self.poses[0], axis=1)
        place = pchip_interpolate(distances[:-1], self.knots, distances[-1:])
        return local_weights(self.knots, place)[0]


def resolve_leg(tracker: Tracker, start: Pose, end: Pose, gauge: Gauge) -> Leg:
    """Knots are spaced by the hose's own travel and not by the wheel's, which keeps the
    response smooth where the hose swings far for a small motion."""
    if start == end:
        tracker.at(start)
        return Leg([start], np.zeros(1))
    along = np.subtract(end, start)
    tracker.at(start, along)
    tracker.at(end, along)
    while True:
        reach = tracker.distance(start, end) + 1e-9
        poses = [
            pose
            for pose in tracker.on_line(start, along)
            if max(tracker.distance(start, pose), tracker.distance(pose, end)) <= reach
        ]
        steps = np.array([_travel(tracker, *pair) for pair in pairwise(poses)])
        knots = np.r_[0, np.cumsum(steps)] / steps.sum()
        values = np.array([gauge.probe(pose) for pose in poses])
        errors = interval_errors(knots, values / gauge.allowed(values))
        failing = [pair for pair, error in zip(pairwise(poses), errors, strict=True) if error > 1]
        narrowest = min(_NARROWEST_ON_LEG, reach / 8)
        wide = [pair for pair in failing if tracker.distance(*pair) > narrowest]
        if not wide:
            for pair in pairwise(poses):
                if tracker.distance(*pair) <= 4 * narrowest:
                    tracker.check_gap(*pair)
            return Leg(poses, knots)
        # One at a time, since a new knot often settles its neighbours too.
        error_of = dict(zip(pairwise(poses), errors, strict=True))
        tracker.solve_between(*max(wide, key=lambda pair: round(error_of[pair], 4)))


def _travel(tracker: Tracker, one: Pose, other: Pose) -> float:
    """The fitting's travel and the frames' mean turn, in radians, added as squares."""
    turns = tracker.states[one].spine.turns, tracker.states[other].spine.turns
    cosines = np.abs(np.sum(turns[0] * turns[1], axis=1)).clip(max=1)
    swing = np.sqrt(np.mean((2 * np.arccos(cosines)) ** 2))
    return float(np.hypot(tracker.distance(one, other) / 2, swing))


@dataclass(frozen=True, eq=False)
class Box:
    knots: tuple[Array, Array, Array]  # of steer, bump and pressure; one where it is constant
    error: float = 0.0  # the estimate, as a share of what was allowed: above 1 only near a snap

    @property
    def poses(self) -> list[Pose]:
        """With pressure running fastest."""
        return [Pose.of(point) for point in product(*self.knots)]

    def weights(self, poses: Array) -> Array:
        """[pose, solved pose]: the interpolation at poses[n, 3], which lie within the box."""
        weights = np.ones((len(poses), 1))
        for knots, places in zip(self.knots, poses.T, strict=True):
            along = local_weights(knots, places)
            weights = (weights[:, :, None] * along[:, None]).reshape(len(poses), -1)
        return weights


def resolve_box(
    tracker: Tracker, low: Array, high: Array, gauge: Gauge, finest: float = 1 / 32
) -> Box:
    """Halve each channel's intervals, across the whole box, until the error estimate passes
    or they are down to the share `finest` of its range."""
    steer, bump, pressure = (
        np.linspace(a, b, 3 if b - a > 1e-6 else 1) for a, b in zip(low, high, strict=True)
    )
    box, axis_of_new = Box((steer, bump, pressure)), None
    while True:
        _solve_all(tracker, box.poses, axis_of_new)
        values = np.array([gauge.probe(pose) for pose in box.poses])
        scaled = (values / gauge.allowed(values)).reshape(*map(len, box.knots), -1)
        errors = {
            (axis, interval): float(error.max())
            for axis, knots in enumerate(box.knots)
            if len(knots) > 1
            for interval, error in enumerate(interval_errors(knots, np.moveaxis(scaled, axis, 0)))
        }
        failing = [place for place, error in errors.items() if error > 1]
        wide = [place for place in failing if _share(box, *place) > 1.01 * finest]
        if not wide:
            for place in failing:
                for pair in _pairs_across(box, *place):
                    tracker.check_gap(*pair)
            return Box(box.knots, max(errors.values(), default=0.0))
        axis_of_new, interval = max(wide, key=lambda place: round(errors[place], 4))
        box = _halved(box, axis_of_new, interval)


def _solve_all(tracker: Tracker, poses: list[Pose], axis: int | None) -> None:
    """Outwards from what is solved. Along `axis`, a new pose has neighbours on both sides."""
    while waiting := [pose for pose in poses if pose not in tracker.states]:
        nearest = min(waiting, key=tracker.distance_to_solved)
        tracker.at(nearest, None if axis is None else np.eye(3)[axis])


def _pairs_across(box: Box, axis: int, interval: int) -> list[tuple[Pose, Pose]]:
    poses = box.poses
    numbers = np.moveaxis(np.arange(len(poses)).reshape(*map(len, box.knots)), axis, 0)
    ends = zip(numbers[interval].ravel(), numbers[interval + 1].ravel(), strict=True)
    return [(poses[one], poses[other]) for one, other in ends]


def _share(box: Box, axis: int, interval: int) -> float:
    return float(np.diff(box.knots[axis])[interval] / np.ptp(box.knots[axis]))


def _halved(box: Box, axis: int, interval: int) -> Box:
    steer, bump, pressure = (
        np.insert(knots, interval + 1, knots[interval : interval + 2].mean())
        if each == axis
        else knots
        for each, knots in enumerate(box.knots)
    )
    return Box((steer, bump, pressure))
