"""A box of poses in which the hose has one shape, solved densely enough to interpolate."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from femhose.analysis.points import Point, Pose
from femhose.analysis.tours import Gauge
from femhose.analysis.tracking import Tracker
from femhose.arrays import Array
from femhose.numerics.interpolation import interval_errors, local_weights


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
) -> tuple[Box, list[Point]] | None:
    """The box and the points at its poses; or None, if the hose snaps within it.

    Each channel's intervals are halved, across the whole box, until the error estimate passes
    or they are down to the share `finest` of its range.
    """
    steer, bump, pressure = (
        np.linspace(a, b, 3 if b - a > 1e-6 else 1) for a, b in zip(low, high, strict=True)
    )
    box, solved = Box((steer, bump, pressure)), dict[Pose, Point]()
    while True:
        while waiting := [pose for pose in box.poses if pose not in solved]:
            if tracker.has_snapped:
                return None
            nearest = min(waiting, key=tracker.distance_to_solved)  # short steps are quick
            solved[nearest] = tracker.at(nearest)
        points = [solved[pose] for pose in box.poses]
        values = np.array([gauge.probe(point) for point in points])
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
            break
        box = _halved(box, *max(wide, key=lambda place: round(errors[place], 4)))
    # Two neighbours may have been reached from either side of a snap, without a step across it.
    pairs = (pair for place in failing for pair in _pairs_across(box, *place))
    is_whole = all(tracker.leads(solved[one], solved[other]) for one, other in pairs)
    if not is_whole or tracker.has_snapped:
        return None
    return Box(box.knots, max(errors.values(), default=0.0)), points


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
