"""Over the whole motion: the least clearance, the tightest bend and the greatest pull."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from femhose.analysis.installation import install_rod
from femhose.analysis.patches import Gauge, resolve_box, resolve_leg
from femhose.analysis.shapes import Shape, bend_radius, centreline_stations, rod_shapes
from femhose.analysis.tracking import Pose, Tracker
from femhose.arrays import Array, Progress, silent
from femhose.case import Case
from femhose.case.table import quoted
from femhose.errors import AnalysisError
from femhose.geometry.clearance import Approach, Region, least_clearances
from femhose.geometry.obstacles import Obstacle

_SHAPE_TOLERANCE = 0.003  # of the length, on the estimate of a lower degree
_FINEST = 1 / 8  # of each range; a snap would otherwise refine the whole box for ever
_SURVEY = 13  # poses along each range, among which the bend and the pull are sought


@dataclass(frozen=True)
class Extreme:
    value: float
    steer: float
    bump: float
    pressure: float
    station: float


@dataclass(frozen=True)
class Routing:
    """Lengths in mm and tension in N. A clearance is infinite where there is nothing to meet."""

    min_bend_radius: float
    min_clearance: float  # to any obstacle
    self_clearance: float
    max_tension: float
    tightest_bend: Extreme
    greatest_tension: Extreme
    obstacles: dict[str, Approach]
    itself: Approach
    broken_limits: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class _Sweep:
    """Some regions of poses, and the hose's shape anywhere in them."""

    regions: list[Region]
    shapes: Callable[[Array], Shape]  # at poses[n, 3]
    survey: Array  # poses[n, 3] that cover the regions
    warnings: list[str]


def rod_routing(case: Case, obstacles: Sequence[Obstacle], progress: Progress = silent) -> Routing:
    tracker = install_rod(case, progress)
    shape_of = rod_shapes(tracker)
    return routing(tracker, cache(lambda pose: shape_of(tracker.at(pose))), obstacles, (0.0, 0.0))


def routing(
    tracker: Tracker,
    shape: Callable[[Pose], Shape],
    obstacles: Sequence[Obstacle],
    pressures: tuple[float, float],
) -> Routing:
    case, stations = tracker.case, centreline_stations(tracker.case)
    gauge = Gauge(
        lambda pose: shape(pose).centreline.ravel(), lambda _: _SHAPE_TOLERANCE * case.length
    )
    try:
        sweep = _whole_motion(tracker, shape, gauge, pressures)
    except AnalysisError as error:
        if not case.paths or case.logs:
            raise
        doubt = f"clearance, bend radius and tension hold only along the paths, since {error}"
        sweep = _along_paths(tracker, shape, gauge, pressures, doubt)

    def rings(*pose: float) -> tuple[Array, Array, Array]:
        found = sweep.shapes(np.array([pose]))
        return stations, found.centreline[0], found.outer_radius[0]

    def greatest(measure: Callable[[Shape], Array]) -> Extreme:
        """Found by interpolation, and then solved for."""
        parts = np.array_split(sweep.survey, math.ceil(len(sweep.survey) / 200))
        peaks = np.concatenate([measure(sweep.shapes(part)).max(axis=1) for part in parts])
        poses = [*tracker.states, Pose.of(sweep.survey[peaks.argmax()])]
        pose = max(poses, key=lambda pose: measure(shape(pose)).max())
        values = measure(shape(pose))
        return Extreme(float(values.max()), *pose, float(stations[values.argmax()]))

    bend, pull = greatest(Shape.curvatures), greatest(Shape.tensions)
    bend = Extreme(bend_radius(bend.value), bend.steer, bend.bump, bend.pressure, bend.station)
    gaps = least_clearances(case, rings, obstacles, sweep.regions)
    named = {quoted(name): gap for name, gap in gaps.obstacles.items()} | {"itself": gaps.itself}
    touching = [
        f"the hose runs into {name} {_where(gap)}; contact is not modelled, so no life holds there"
        for name, gap in named.items()
        if gap.clearance < 0
    ]
    return Routing(
        min_bend_radius=bend.value,
        min_clearance=min((gap.clearance for gap in gaps.obstacles.values()), default=math.inf),
        self_clearance=gaps.itself.clearance,
        max_tension=pull.value,
        tightest_bend=bend,
        greatest_tension=pull,
        obstacles=gaps.obstacles,
        itself=gaps.itself,
        broken_limits=_broken_limits(case, bend, pull, named),
        warnings=[*tracker.warnings, *sweep.warnings, *gaps.warnings, *touching],
    )


def _whole_motion(
    tracker: Tracker, shape: Callable[[Pose], Shape], gauge: Gauge, pressures: tuple[float, float]
) -> _Sweep:
    case = tracker.case
    ranges = np.array([case.steer_range, case.bump_range, pressures])
    box = resolve_box(tracker, ranges[:, 0], ranges[:, 1], gauge, _FINEST)
    solved = Shape.stack([shape(pose) for pose in box.poses])
    lines = [np.linspace(low, high, _SURVEY if high > low else 1) for low, high in ranges]
    doubt = (
        f"the hose swings so abruptly somewhere in its motion that clearances there are "
        f"uncertain by about {box.error * _SHAPE_TOLERANCE * case.length:.0f} mm"
    )
    return _Sweep(
        [Region.box(*ranges)],
        lambda poses: solved.blend(box.weights(poses)),
        np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 3),
        [doubt] if box.error > 2 and case.obstacles else [],
    )


def _along_paths(
    tracker: Tracker,
    shape: Callable[[Pose], Shape],
    gauge: Gauge,
    pressures: tuple[float, float],
    doubt: str,
) -> _Sweep:
    """For a hose that is unstable somewhere in its range, but not where its paths take it."""
    felt = np.array([1, 1, float(any(pressures))])  # the rod feels no pressure
    regions = [leg for path in tracker.case.paths for leg in Region.tour(path.corners() * felt)]
    ends = [
        (Pose.of(each.origin), Pose.of(each.origin + each.edges.sum(axis=0))) for each in regions
    ]
    legs = [resolve_leg(tracker, start, end, gauge) for start, end in ends]
    solved = [Shape.stack([shape(pose) for pose in leg.poses]) for leg in legs]

    def shapes(poses: Array) -> Shape:
        nearest = [min(range(len(legs)), key=lambda i: legs[i].offset(pose)) for pose in poses]
        blends = [
            solved[i].blend(legs[i].weights(pose)) for i, pose in zip(nearest, poses, strict=True)
        ]
        return Shape.stack(blends)

    survey = np.concatenate([np.linspace(start, end, _SURVEY) for start, end in ends])
    return _Sweep(regions, shapes, survey, [doubt])


def _broken_limits(
    case: Case, bend: Extreme, pull: Extreme, gaps: dict[str, Approach]
) -> list[str]:
    limits, broken = case.limits, []
    if limits.min_bend_radius is not None and bend.value < limits.min_bend_radius:
        broken.append(
            f"min_bend_radius = {limits.min_bend_radius:g}: the hose bends to a radius of "
            f"{bend.value:.5g} mm {_where(bend)}"
        )
    if limits.max_tension is not None and pull.value > limits.max_tension:
        broken.append(
            f"max_tension = {limits.max_tension:g}: the hose is pulled with {pull.value:.5g} N "
            f"{_where(pull)}"
        )
    return broken + [
        f"min_clearance = {limits.min_clearance:g}: the hose clears {name} by "
        f"{gap.clearance:.5g} mm {_where(gap)}"
        for name, gap in gaps.items()
        if limits.min_clearance is not None and gap.clearance < limits.min_clearance
    ]


def _where(at: Extreme | Approach) -> str:
    pose = Pose(at.steer or 0.0, at.bump or 0.0, at.pressure or 0.0)
    return f"at {pose}, {at.station:.0f} mm from the fixed end"
