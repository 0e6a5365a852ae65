"""Over the whole motion, how close does the hose come, how tightly bend and how hard pull?

Each extreme is first sought among interpolated shapes. The hose is then solved at that pose, and
at its neighbours for as long as they are worse. So every figure is that of a solved hose.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from femhose.analysis.continuation.graph import Pose
from femhose.analysis.hose import Hose
from femhose.analysis.models import Pressures
from femhose.analysis.sampling.patches import Jump, PosePatch, Survey, surveyed, whole_motion
from femhose.analysis.shapes import Shape, bend_radius
from femhose.arrays import Array
from femhose.case import Case
from femhose.case.anchors import anchors_of
from femhose.case.carriers import carrier_motion
from femhose.case.table import quoted
from femhose.errors import InputError
from femhose.geometry.clearance import closest, gap_to, gap_to_itself
from femhose.geometry.mounts import seen_from
from femhose.geometry.obstacles import Obstacle
from femhose.geometry.swept_hose import SweptHose
from femhose.numerics.climbing import Spot, climbed

LEAST_FORCE = 1e-3  # N, of a contact that is worth showing

_SURVEY = 9  # poses along each range, among which the bend and the loads are sought
_MOST_CLIMBED = 24  # poses; a smooth peak needs fewer, and the brink of a snap would take hundreds
_MOST_RADII = 4000  # of length; past it, the centreline's stations lie too far apart
_LOOSE = 0.5  # mm between the gap found and the gap proved, past which the user is told
_NEAR_ITSELF = 4.0  # diameters, from centre to centre
_DOUBLED_BACK = 1.5  # arc over chord; a little less than a half circle's
# In a measure's own tolerances:
_NEAR_LIMIT = 20  # an extreme that was only glanced at is climbed if it is so near its limit
_RIVAL = 80  # a pose that is so nearly the worst may be the worst of a hose a little different
_MOST_RIVALS, _APART = 3, 0.4  # ... if it lies this share of a range from any worse one


@dataclass(frozen=True)
class Greatest:
    value: float
    steer: float
    bump: float
    pressure: float

    @property
    def pose(self) -> Pose:
        return Pose.of((self.steer, self.bump, self.pressure))


@dataclass(frozen=True)
class Extreme(Greatest):
    station: float


@dataclass(frozen=True)
class AnchorLoads:
    """Of the hose on a fitting or a clip, less the fluid's thrust, which the fitting holds in."""

    force: Greatest  # N
    moment: Greatest  # N·mm, about the anchor's position


@dataclass(frozen=True)
class Approach:
    """The gap from the hose's outside, in mm: negative where it penetrates."""

    clearance: float
    steer: float | None = None
    bump: float | None = None
    pressure: float | None = None
    station: float | None = None
    other_station: float | None = None  # where the hose meets itself
    margin: float = field(default=0.0, kw_only=True)  # by which it may be less, as in a jump
    rings: Array | None = field(default=None, repr=False, compare=False, kw_only=True)
    """The hose at that pose, as evenly spaced rows of (x, y, z, outer radius)."""

    @property
    def pose(self) -> Pose:
        return Pose.of((self.steer or 0.0, self.bump or 0.0, self.pressure or 0.0))


@dataclass(frozen=True, kw_only=True)
class During:
    """What an extreme has besides, if it comes in a log that is followed in time."""

    log: str
    time: float  # seconds from its start
    rings: Array | None = field(default=None, repr=False, compare=False)  # as in `Approach`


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
    anchors: dict[str, AnchorLoads]
    contacts: dict[str, Greatest]  # the force on each obstacle that it may rest on, and each guide
    margin: float  # the greatest of any `Approach`; 0 where the hose is followed closely
    bend_margin: float  # likewise, the share by which the bend radius may be less
    broken_limits: list[str]
    warnings: list[str]
    min_frequency: float | None = field(default=None, kw_only=True)  # in Hz, if it is limited
    lowest_frequency: Extreme | None = field(default=None, kw_only=True)

    @property
    def gaps(self) -> list[tuple[str | None, Approach]]:
        """To each obstacle by its name, and to itself."""
        return [*self.obstacles.items(), (None, self.itself)]


class _Measure(NamedTuple):
    """Something that is the worse the greater it is."""

    at: Callable[..., tuple[float, ...]]  # of a shape at a pose: its value, and its stations
    limit: float  # infinite if it has none
    share: float  # of the value, and ...
    size: float = 0.0  # ... beside that: how closely its extreme is sought; infinite for no climb
    along: Callable[[Shape], Array] | None = None  # [..., station], unless it is a gap
    obstacle: Obstacle | None = None

    def tolerance(self, value: float) -> float:
        return self.size + self.share * abs(value)


class _Worst(NamedTuple):
    value: float
    pose: Pose
    stations: tuple[float, ...]
    shape: Shape
    margin: float = 0.0  # by which a gap may be worse


class _Start(NamedTuple):
    """Of a climb."""

    value: float  # as it is interpolated
    patch: PosePatch
    pose: Array
    slack: float = 0.0  # by which a gap is not proved


def routing(
    hose: Hose,
    obstacles: Sequence[Obstacle],
    pressures: Pressures,
    near: Sequence[Pose] | None = None,
) -> Routing:
    """Over the case's ranges of steer and bump, and this range of pressure. Raises `Finding`.

    Given poses `near` which the extremes lie, only those are tried, and no survey is made.
    """
    if hose.case.length > _MOST_RADII * hose.case.hose.radii[-1]:
        raise InputError(
            f"hose.length: clearance is found for at most {_MOST_RADII} outer radii; "
            "check the units"
        )
    search = _Search(hose, pressures, near)
    found = {name: search.worst(name, each) for name, each in _measures(hose, obstacles).items()}

    def approach(of: _Worst) -> Approach:
        if math.isinf(of.value):
            return Approach(math.inf)
        return Approach(-of.value, *of.pose, *of.stations, margin=of.margin, rings=of.shape.balls)

    def loads(name: str) -> AnchorLoads:
        both = (found[name, kind] for kind in ("force", "moment"))
        return AnchorLoads(*(Greatest(each.value, *each.pose) for each in both))

    bend, pull, itself = found["bend",], found["pull",], approach(found["itself",])
    gaps = {name: approach(each) for (name, *kind), each in found.items() if kind == ["gap"]}
    forces = ((name, found[name, "contact"]) for name in hose.case.touchable)
    return Routing(
        min_bend_radius=bend_radius(bend.value),
        min_clearance=min((gap.clearance for gap in gaps.values()), default=math.inf),
        self_clearance=itself.clearance,
        max_tension=pull.value,
        tightest_bend=Extreme(bend_radius(bend.value), *bend.pose, *bend.stations),
        greatest_tension=Extreme(pull.value, *pull.pose, *pull.stations),
        obstacles=gaps,
        itself=itself,
        anchors={each.name: loads(each.name) for each in anchors_of(hose.case)},
        contacts={name: Greatest(each.value, *each.pose) for name, each in forces},
        margin=max(each.margin for each in [itself, *gaps.values()]),
        bend_margin=search.bend_margin,
        broken_limits=[],
        warnings=[*(w for each in obstacles for w in each.warnings), *search.warnings],
    )


def comes_near_itself(hose: Hose) -> bool:
    """At any pose that is solved: whether it doubles back, and to within a few diameters."""

    def is_near(line: Array) -> bool:
        along = np.r_[0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()]
        squares, arcs = np.vecdot(line, line), along[:, None] - along
        chords = np.sqrt(np.abs(squares[:, None] + squares - 2 * line @ line.T))
        return bool(np.any((chords < near) & (arcs > _DOUBLED_BACK * chords + 1e-3)))

    near = _NEAR_ITSELF * 2 * hose.case.hose.radii[-1]
    return any(is_near(hose.rough_centreline(each)) for each in hose.solved_states())


def corner_poses(case: Case, pressures: Pressures) -> tuple[Pose, ...]:
    """The corners and the middles of the ranges of steer and bump, and the corners again under
    pressure. The first bars pull the cords taut, and often tighten a bend most."""
    steers, bumps = ([low, 0.0, high] for low, high in (case.steer_range, case.bump_range))
    pressed = min(pressures[1] / 4, 1.0), pressures[1]
    poses = *product(steers, bumps, [0.0]), *product(steers[::2], bumps[::2], pressed)
    return tuple(dict.fromkeys(map(Pose.of, poses)))


def critical_poses(
    hose: Hose, obstacles: Sequence[Obstacle], pressures: Pressures
) -> tuple[Pose, ...]:
    """Of those that `routing` has solved: where a hose a little different would be at its worst."""
    box, chosen = whole_motion(hose.case, pressures), []
    solved = [(hose.shape(state), state.pose) for state in hose.solved_states()]
    for measure in (each for each in _measures(hose, obstacles).values() if each.size < math.inf):
        (worst, pose), *others = sorted((-measure.at(*each)[0], each[1]) for each in solved)
        own, window = [pose] * math.isfinite(worst), _RIVAL * measure.tolerance(worst)
        for value, pose in others if measure.limit + worst < window else ():
            apart = np.abs(box.spots(own) - box.spots(pose)).max(axis=1, initial=0.0).min()
            if value - worst < window and apart > _APART and len(own) < _MOST_RIVALS:
                own.append(pose)
        chosen += own
    return tuple(dict.fromkeys(chosen))


def _measures(hose: Hose, obstacles: Sequence[Obstacle]) -> dict[tuple[str, ...], _Measure]:
    case, stations, limits = hose.case, hose.stations, hose.case.limits
    carried = partial(carrier_motion, case)

    def greatest(along: Callable[[Shape], Array], *rest: float) -> _Measure:
        def at(shape: Shape, _: Pose) -> tuple[float, ...]:
            values = along(shape)
            return float(values.max()), float(stations[values.argmax()])

        return _Measure(at, *rest, along=along)  # type: ignore[arg-type, misc]

    def gap(obstacle: Obstacle | None) -> _Measure:
        def at(shape: Shape | Jump, pose: Pose) -> tuple[float, ...]:
            if obstacle is None:
                least, *place = gap_to_itself(shape.balls, stations)
            else:
                balls = seen_from(obstacle.moves_with, carried, pose, shape.balls)
                least, *place = gap_to(obstacle.solid, balls, stations)
            return -least, *map(float, place)

        limit = case.min_clearance(obstacle.name if obstacle else None)
        return _Measure(at, -(limit or 0.0), 0.001, 0.04, obstacle=obstacle)

    def load(anchor: int, kind: int, shape: Shape) -> Array:
        return np.linalg.norm(shape.loads[..., anchor, kind, None, :], axis=-1)

    def contact(number: int, shape: Shape) -> Array:
        return np.linalg.norm(shape.contacts[..., number, None, :], axis=-1)

    firmest = math.inf if limits.max_contact_force is None else limits.max_contact_force
    tightest = 1 / limits.min_bend_radius if limits.min_bend_radius else math.inf
    hardest = math.inf if limits.max_tension is None else limits.max_tension
    return {
        ("bend",): greatest(Shape.curvatures, tightest, 0.0015, 1e-7),
        ("pull",): greatest(Shape.tensions, hardest, 0.005, 0.01),
        ("itself",): gap(None),
        **{(each.name, "gap"): gap(each) for each in obstacles if not each.is_touched},
        **{
            (name, "contact"): greatest(partial(contact, number), firmest, 0.01, 0.002)
            for number, name in enumerate(case.touchable)
        },
        **{
            (anchor.name, name): greatest(partial(load, index, kind), math.inf, 0.0, math.inf)
            for index, anchor in enumerate(anchors_of(case))
            for kind, name in enumerate(("force", "moment"))
        },
    }


class _Search:
    """Finds the worst pose for each measure, and keeps what it solves for the next."""

    def __init__(self, hose: Hose, pressures: Pressures, near: Sequence[Pose] | None) -> None:
        self._hose, self._near, self._box = hose, near, whole_motion(hose.case, pressures)
        glance = Survey([PosePatch(hose, self._box, [])], 0.0, [], [])
        survey = surveyed(hose, pressures) if near is None else glance
        self._patches, self._margin, self._jumps, self.warnings = survey
        self.bend_margin = max((each.tightening for each in self._jumps), default=0.0)
        carried = partial(carrier_motion, hose.case)
        self._sweeps = {e: SweptHose(e.region, e.balls, carried) for e in self._patches}
        self._solved, self._lattice = cache(self._solve), cache(self._interpolate)

    def worst(self, name: tuple[str, ...], measure: _Measure) -> _Worst:
        @cache
        def at(patch: PosePatch, spot: Spot) -> _Worst:
            shape, pose = self._solved(patch, spot)
            value, *stations = measure.at(shape, pose)
            return _Worst(value, pose, tuple(stations), shape)

        def climb(patch: PosePatch, spot: Spot) -> _Worst:
            tolerance = measure.tolerance(at(patch, spot).value)
            if tolerance < math.inf:
                spot = climbed(lambda each: at(patch, each).value, spot, tolerance, _MOST_CLIMBED)
            return at(patch, spot)

        if self._near is None:
            top = _Worst(-math.inf, Pose(), (), self._hose.shape(self._hose.installed))
            # Near a snap an interpolant may overshoot, and hide a worse pose in another patch.
            left, slack = [*self._patches], 0.0
            while start := self._start(name, measure, left):
                if top.stations and start.value <= top.value + measure.tolerance(top.value):
                    break
                found = climb(start.patch, tuple(self._box.spots(start.pose).tolist()))
                top, slack = max(top, found, key=lambda e: e.value), max(slack, start.slack)
                left.remove(start.patch)
                if start.value <= found.value + measure.tolerance(found.value):
                    break
            swings = (
                measure.at(each, each.pose)[0] - top.value
                for each in self._jumps
                if measure.obstacle
            )
            return top._replace(margin=max(slack, self._margin, *swings))
        (patch,) = self._patches
        spots = map(tuple, self._box.spots(self._near).tolist())
        found = at(patch, spot := max(spots, key=lambda each: at(patch, each).value))
        is_close = 0 <= measure.limit - found.value < _NEAR_LIMIT * measure.tolerance(found.value)
        return climb(patch, spot) if is_close else found

    def _start(
        self, name: tuple[str, ...], measure: _Measure, patches: Sequence[PosePatch]
    ) -> _Start | None:
        """Where the interpolated hose is at its worst among these."""
        if measure.along:
            peaks = (
                _Start(values.max(), patch, poses[values.argmax()])
                for patch in patches
                for poses, shapes in [self._lattice(patch)]
                for values in [measure.along(shapes).max(axis=-1)]
            )
            return max(peaks, key=lambda each: each.value, default=None)
        sweeps = [self._sweeps[each] for each in patches]
        if (found := closest(sweeps, self._hose.stations, measure.obstacle)) is None:
            return None
        if is_loose := found.gap >= 0 and found.floor < 0.99 * found.gap - _LOOSE:
            self.warnings.append(
                f"the hose runs alongside {quoted(name[0]) if measure.obstacle else 'itself'} "
                f"over much of its motion: the least clearance found is {found.gap:.1f} mm, "
                f"but only {found.floor:.1f} mm is certain"
            )
        patch, slack = patches[found.sweep], is_loose * (found.gap - found.floor)
        return _Start(-found.gap, patch, patch.region.poses(found.spot), slack)

    def _solve(self, patch: PosePatch, spot: Spot) -> tuple[Shape, Pose]:
        pose = Pose.of(self._box.poses(spot))
        return self._hose.shape(patch.solved(pose)), pose

    def _interpolate(self, patch: PosePatch) -> tuple[Array, Shape]:
        poses = patch.region.poses(patch.region.lattice(_SURVEY))
        return poses, patch.shapes(poses)
