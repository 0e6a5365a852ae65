"""Solving enough of the poses that a log visits to interpolate the rest of them.

Only poses of the log itself are solved. So no effort goes into an empty corner of its box, and
a snap there does not stop the job.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from femhose.analysis.patches import Gauge
from femhose.analysis.tracking import Pose, Tracker
from femhose.arrays import Array, Indices
from femhose.numerics.kriging import Kernel, Kriging, likeliest_kernel

MAX_SOLVES = 280

_CELLS = 128  # along a channel's span; one pose in each may be solved
_MOST_CANDIDATES = 60_000  # a log that fills more cells gets larger ones
_BEYOND_RIM = 0.01  # of the spans: how far a sample may lie outside the hull of the solved poses
_WIDEST_GAP = 0.3  # of the spans, from any sample to a solved pose
_FEWEST_CHECKS = 6
_ADJACENT = 0.05  # of `Tracker.distance`: poses so close differ much only across a snap


@dataclass(frozen=True, eq=False)
class Visited:
    solved: list[Pose]
    error: float  # as a share of what the gauge allows
    worst: Pose  # where that error is
    spans: Array
    kriging: Kriging

    def interpolate(self, poses: Array, values: Array) -> Array:
        """[pose, quantity] at poses of the log, from values[solved pose, quantity]."""
        return self.kriging.at(poses / self.spans, values)


def channel_spans(tracker: Tracker, poses: Array) -> Array:
    """Each channel's range, but more for one that hardly moves, so that its noise stays small."""
    effects = np.array([tracker.distance(Pose(), Pose(*axis)) for axis in np.eye(3)])
    ranges = np.ptp(poses, axis=0)
    return np.maximum(ranges, max((ranges * effects).max() / 4, 1e-6) / effects)


def resolve_visited(
    tracker: Tracker, poses: Array, gauge: Gauge, most: int = MAX_SOLVES
) -> Visited:
    """Solve the log's rim, and then in rounds the poses whose error is likely to be greatest.

    Each round's solves test the interpolation before them. It ends when they, and the estimate
    for every other pose, pass; or else at about `most` solves.
    """
    spans = channel_spans(tracker, poses)
    points = poses / spans
    rim = _rim(points)
    candidates = np.r_[rim, _one_in_each_cell(points)]
    poses, points = poses[candidates], points[candidates]
    chosen = _without_wide_gaps(points, list(range(len(rim))))
    values = _probed(tracker, poses[chosen], gauge)
    kernel, missed = Kernel(), np.inf
    while True:
        allowed = gauge.allowed(values)
        kernel = likeliest_kernel(points[chosen], values / allowed, kernel)
        kriging = Kriging(points[chosen], kernel)
        errors = kriging.errors(points, values / allowed)
        error, worst = float(errors.max()), Pose.of(poses[errors.argmax()])
        batch = _apart(points, chosen, errors, max(_FEWEST_CHECKS, len(chosen) // 8))
        if not batch:
            break
        if max(error, missed) <= 1 or len(chosen) >= most:
            error = max(error, missed) if np.isfinite(missed) else error
            break
        found = _probed(tracker, poses[batch], gauge)
        missed = float(np.abs((kriging.at(points[batch], values) - found) / allowed).max())
        chosen, values = chosen + batch, np.vstack([values, found])
    solved = [Pose.of(pose) for pose in poses[chosen]]
    _look_for_snaps(tracker, solved)
    return Visited(solved, error, worst, spans, kriging)


def _rim(points: Array) -> list[int]:
    """Each channel's extremes, and enough other outermost points to enclose the rest."""
    lattice = np.array(
        [each for each in product(range(-3, 4), repeat=3) if np.gcd.reduce(each) == 1]
    )
    directions = lattice / np.linalg.norm(lattice, axis=1, keepdims=True)
    outermost = np.array([(points @ direction).argmax() for direction in directions])
    reach = points[outermost] @ directions.T
    allowed = np.where(np.abs(lattice).sum(axis=1) == 1, 1e-5, _BEYOND_RIM)
    rim = [0]
    while (excess := reach.diagonal() - reach[rim].max(axis=0) - allowed).max() > 0:
        rim.append(int(excess.argmax()))
    return outermost[rim].tolist()


def _one_in_each_cell(points: Array, count: int = _CELLS) -> Indices:
    cells = ((points - points.min(axis=0)) * count).astype(int)
    first = np.unique(np.ravel_multi_index(tuple(cells.T), (count + 1,) * 3), return_index=True)[1]
    return first if len(first) <= _MOST_CANDIDATES else _one_in_each_cell(points, count * 3 // 4)


def _gaps(points: Array, chosen: list[int]) -> Array:
    return KDTree(points[chosen]).query(points)[0]


def _without_wide_gaps(points: Array, chosen: list[int]) -> list[int]:
    while (gaps := _gaps(points, chosen)).max() > _WIDEST_GAP:
        chosen = [*chosen, int(gaps.argmax())]
    return chosen


def _apart(points: Array, chosen: list[int], errors: Array, count: int) -> list[int]:
    """The points of greatest error, but no two in one gap, and none next to a solved one."""
    gaps, batch = _gaps(points, chosen), list[int]()
    left = np.where(gaps > 0.25 / _CELLS, errors, -1.0)
    while len(batch) < count and left.max() >= 0:
        if len(batch) >= _FEWEST_CHECKS and left.max() < 1:
            break
        batch.append(best := int(left.argmax()))
        left[np.linalg.norm(points - points[best], axis=1) < 1.5 * gaps[best]] = -1.0
    return batch


def _probed(tracker: Tracker, poses: Array, gauge: Gauge) -> Array:
    """Solved outwards from what is known, since short steps are quick and keep to the branch."""
    wanted = [Pose.of(pose) for pose in poses]
    while waiting := [pose for pose in wanted if pose not in tracker.states]:
        tracker.at(min(waiting, key=tracker.distance_to_solved))
    return np.array([gauge.probe(pose) for pose in wanted])


def _look_for_snaps(tracker: Tracker, solved: list[Pose]) -> None:
    """Two poses may have been reached from either side of a snap, without a step across it."""
    effects = [tracker.distance(Pose(), Pose(*axis)) for axis in np.eye(3)]
    places = np.array(solved) * effects
    for one, other in np.argwhere(np.triu(cdist(places, places) < _ADJACENT, 1)):
        tracker.check_gap(solved[one], solved[other])
