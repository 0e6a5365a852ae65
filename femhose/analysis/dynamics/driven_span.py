"""One span, followed in time as its anchors and its obstacles move."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from femhose.analysis.continuation.graph import Point
from femhose.analysis.dynamics.modes import node_masses, slow_rod
from femhose.analysis.sampling.logs import LogInterpolant
from femhose.analysis.span import InstalledSpan
from femhose.arrays import Array, Indices, unit
from femhose.case.carriers import carrier_motion
from femhose.fem import quaternions as quat
from femhose.fem.dynamics.motion import LostInTime, MovingRod, packed
from femhose.fem.dynamics.slow import SlowRod, even_stations, point_slopes
from femhose.fem.dynamics.stepping import Driving, Followed, Inert
from femhose.fem.dynamics.stiffening import knees_of, stiffening
from femhose.fem.dynamics.striking import Skin
from femhose.fem.rod import middles
from femhose.fem.tabulated_rod import TabulatedRod
from femhose.fem.touch import APART, penalty
from femhose.geometry.mounts import seen_from
from femhose.numerics.condensed import Condensed
from femhose.numerics.interpolation import local_weights

LINKS = 24

_AT_ONCE = 1000  # steps
_PROBES = 5  # of contact, in each radius of length
_STRAIN_SHARE, _LEAST_STRAIN = 0.003, 1e-5  # of the swing, that may be left out
_LEAST_MOVE = 0.01  # mm, likewise


class Course(NamedTuple):
    """The steps in time that every span takes."""

    seconds: float  # of one
    steps: int
    every: int  # so many lie between two samples that are kept
    poses: Callable[[Indices], Array]  # smoothed, at these steps
    samples: Callable[[Indices], Indices]  # of a `LogInterpolant`, that are nearest
    lead_in: list[range]  # each is followed, and the swing is carried over from its end to the next
    starting: int  # steps, over which the slow shape's speed is the hose's own at first


class Peak(NamedTuple):
    value: float = -math.inf
    step: int = 0
    station: float = 0.0  # from the fixed fitting


@dataclass(frozen=True, eq=False)
class SpanMotion:
    """In one repeat. Histories are at the kept samples."""

    centres: Condensed  # [node · 3], in the car
    loads: Condensed  # [link · 6] less the slow ones, each link's times its `measures`
    sways: np.ndarray  # the greatest along it, at every step
    measures: Array  # [link, 6, 6], after which a load is about the strain that it brings
    peaks: dict[str, Peak]  # of "sway", "bend" and "pull"
    forces: list[Peak]  # these four by obstacle
    works: Array  # [obstacle, link]
    slides: Array
    reaches: Array  # [obstacle, 2]: the first and the last station that touch, if any does


class _SlowSteps(NamedTuple):
    poses: Array
    branches: Indices
    terms: Array  # of the interpolant


class DrivenSpan:
    def __init__(self, span: InstalledSpan, sampled: LogInterpolant, course: Course) -> None:
        def amounts(values: Sequence[Array]) -> Array:
            return sampled.amounts(np.reshape(values, (len(values), -1)))

        self._span, self._sampled, self._course = span.span, sampled, course
        rods = [slow_rod(span, point, LINKS) for point in sampled.solved]
        contacts = [_contact(span, *each) for each in zip(sampled.solved, rods, strict=True)]
        nodes, links = zip(*map(packed, rods, contacts), strict=True)
        self._nodes, self._links = (amounts(each) for each in (nodes, links))
        self._stiffening = amounts([_stiffening(span, point) for point in sampled.solved])
        self._stations = even_stations(span.span.length, LINKS)
        self._bends = amounts([_bends(span, point) for point in sampled.solved])
        self._bend_stations = span.stations
        self._to_bends = _bends_by_links(span, sampled.solved[0], self._stations)
        self._skin = _skin(span)
        roots = np.mean([each.roots for each in rods], axis=0)
        as_strain = self._skin.bare / self._stations[1] / np.median(roots[:, 3, 3])
        self._measures = as_strain * np.linalg.inv(roots).mT
        installed = span.span.in_case(slow_rod(span, span.installed, LINKS).centres)
        self._nearest = [each.solid.distance(installed).argmin() for each in self._span.obstacles]

    def motion(self, progress: Callable[[int], None]) -> SpanMotion:
        """`progress` is told each step that is reached. Raises `LostInTime`."""
        course, own = self._course, self._span
        rod, peaks = self._settled(), dict.fromkeys(("sway", "bend", "pull"), Peak())
        forces, centres, loads, sways, tallies = [Peak()] * len(own.obstacles), [], [], [], []
        for steps, terms, out in self._followed(rod, range(-1, course.steps - 1)):
            progress(steps[0])
            for name, values, stations in (
                ("sway", out.sways, self._stations),
                ("pull", out.pulls, middles(self._stations)),
                ("bend", self._curvatures(terms, out), self._bend_stations),
            ):
                peaks[name] = max(peaks[name], _peak(values, steps, own.start + stations))
            found = (_peak(each[:, None], steps, np.zeros(1)) for each in out.forces.T)
            forces = [*map(max, forces, found)]
            sways.append(out.sways.max(axis=1).astype(np.float32))
            tallies.append((out.works, out.slides, out.reaches))
            if count := np.count_nonzero(kept := steps % course.every == 0):
                measured = (out.loads[kept].swapaxes(0, 1) @ self._measures).swapaxes(0, 1)
                loads.append(
                    Condensed.of(measured.reshape(count, -1), _STRAIN_SHARE, _LEAST_STRAIN)
                )
                centres.append(Condensed.of(out.centres[kept].reshape(count, -1), 0, _LEAST_MOVE))
        works, slides, reaches = map(np.array, zip(*tallies, strict=True))
        reach = np.column_stack([reaches[..., 0].min(axis=0), reaches[..., 1].max(axis=0)])
        return SpanMotion(
            Condensed.joined(centres, 0, _LEAST_MOVE),
            Condensed.joined(loads, _STRAIN_SHARE, _LEAST_STRAIN),
            np.concatenate(sways),
            self._measures,
            peaks,
            forces,
            works.sum(axis=0),
            slides.sum(axis=0),
            own.start + self._stations[1] * reach,
        )

    def _settled(self) -> MovingRod:
        """In its repeating state, one step before the first."""
        course, own = self._course, self._span
        starts = [*(each.start for each in course.lead_in), -1]
        first = self._driving(self._slow(starts[0] + np.array([0, course.starting])))
        knees = knees_of(self._stations[1], self._skin.bare, own.curvature)
        inert = Inert(node_masses(own, LINKS), own.case.dynamics.retardation, course.seconds, knees)
        rod = MovingRod(first, inert, self._skin, [each.solid.distance for each in own.obstacles])
        if first.branches[0] == first.branches[1]:
            moves = rod.slow_at(first, 1).centres - rod.state.centres
            rod.state.rates[0, :, :3] = moves / (course.starting * course.seconds)
        for stretch, next_start in zip(course.lead_in, starts[1:], strict=True):
            for _ in self._followed(rod, stretch):
                pass
            ends = self._driving(self._slow(np.array([stretch.stop, next_start])))
            rod.carry_over(rod.slow_at(ends, 0), rod.slow_at(ends, 1))
        return rod

    def _followed(
        self, rod: MovingRod, stretch: range
    ) -> Iterator[tuple[Indices, Array, Followed]]:
        """From its start, where the rod is, to its stop: steps, their `terms`, and the rod."""
        for start in stretch[::_AT_ONCE]:
            steps = np.arange(start, 1 + min(start + _AT_ONCE, stretch.stop))
            try:
                out = rod.follow(self._driving(slow := self._slow(steps)))
            except LostInTime as lost:
                raise LostInTime(int(steps[lost.step]) % self._course.steps) from None
            yield steps[1:], slow.terms[1:], out

    def _slow(self, steps: Indices) -> _SlowSteps:
        poses = self._course.poses(steps)
        branches = self._sampled.branch_of[self._course.samples(steps)]
        return _SlowSteps(poses, branches, self._sampled.terms(self._span.felt(poses), branches))

    def _driving(self, slow: _SlowSteps) -> Driving:
        own, count, (poses, branches, terms) = self._span, len(slow.poses), slow
        nodes, links = terms @ self._nodes, terms @ self._links
        nodes, links = nodes.reshape(count, LINKS + 1, -1), links.reshape(count, LINKS, -1)
        motion = cache(lambda carrier: carrier_motion(own.case, carrier, *poses.T[:2]))
        R, shift = motion(own.near.carrier)
        skew = R[:, [2, 0, 1], [1, 2, 0]] - R[:, [1, 2, 0], [2, 0, 1]]
        turns = unit(np.column_stack([1 + np.trace(R, axis1=1, axis2=2), skew]))
        origins = R @ own.origin + shift
        frames = np.hstack([origins, quat.product(turns, quat.from_rotation(own.axes))])
        # A link stretches, so each obstacle's map is that about the node which comes nearest.
        maps = np.empty((count, len(own.obstacles), 3, 4))
        for index, (obstacle, node) in enumerate(zip(own.obstacles, self._nearest, strict=True)):
            about = origins + (R @ own.axes @ nodes[:, node, :3, None])[..., 0]
            corners = about[:, None] + np.eye(4, 3)
            seen = seen_from(obstacle.moves_with, lambda at, *_: motion(at), poses, corners)
            maps[:, index, :, :3] = linear = (seen[:, :3] - seen[:, 3:]).mT
            maps[:, index, :, 3] = seen[:, 3] - (linear @ about[..., None])[..., 0]
        return Driving(nodes, links, terms @ self._stiffening, frames, maps, branches.astype(float))

    def _curvatures(self, terms: Array, out: Followed) -> Array:
        """[step, station]"""
        slow = terms @ self._bends
        x, y = (out.bends[..., i] @ self._to_bends.T for i in range(2))
        x += slow[:, : x.shape[1]]
        y += slow[:, x.shape[1] :]
        return np.sqrt(x * x + y * y)


def _peak(values: Array, steps: Indices, stations: Array) -> Peak:
    row, column = np.unravel_index(values.argmax(), values.shape)
    return Peak(float(values[row, column]), int(steps[row]), float(stations[column]))


def _contact(span: InstalledSpan, point: Point, rod: SlowRod) -> Array:
    """[node, 6]: the forces and moments that stand for the slow contact."""
    touches = [APART, *span.touches(point).values()]
    places = np.concatenate([each.stations for each in touches]) * LINKS / span.span.length
    forces = np.concatenate([each.forces for each in touches])
    return np.tensordot(forces, point_slopes(rod, places), 2).reshape(-1, 6)


def _stiffening(span: InstalledSpan, point: Point) -> Array:
    rod, _ = span.as_a_rod(point)
    assert isinstance(rod, TabulatedRod)
    return stiffening(rod, span.span.length / LINKS, span.case.hose.radii[-1])


def _skin(span: InstalledSpan) -> Skin:
    own, bare = span.span, float(span.case.hose.radii[-1])
    count = LINKS * math.ceil(_PROBES * own.length / LINKS / bare)
    firmness, rounding = penalty(span.as_a_rod(span.installed)[0].section.bending, bare)
    radii = own.radii(middles(even_stations(own.length, count)))
    return Skin(radii, bare, firmness * own.length / count, rounding)


def _bends(span: InstalledSpan, point: Point) -> Array:
    """[2, station]: the curvature about the hose's own x and y, as large as `Shape` has it."""
    rod, state = span.as_a_rod(point)
    about = local_weights(middles(rod.stations), span.stations, 2) @ state.frames.bends()[:, :2]
    return (span.shape(point).curvatures()[:, None] * unit(about)).T


def _bends_by_links(span: InstalledSpan, point: Point, stations: Array) -> Array:
    """[the span's station, link]: the curvature that a link's bend brings. Their moment is smooth,
    and a sleeve or a fitting bends less under it."""
    rod, state = span.as_a_rod(point)
    springs = rod.tangent(state)[0][0]
    gives = np.r_[0, np.cumsum(2 / (springs[:, 0, 0] + springs[:, 1, 1]))]
    at, reach = span.stations.clip(*span.stations[[2, -3]]), span.stations[1]
    own = np.interp(at + reach, rod.stations, gives) - np.interp(at - reach, rod.stations, gives)
    moments = local_weights(middles(stations), at, 4) / np.diff(
        np.interp(stations, rod.stations, gives)
    )
    return own[:, None] / (2 * reach) * moments
