"""Following an installed hose through the wheel's poses."""

from collections.abc import Iterator
from contextlib import suppress
from math import ceil
from typing import Generic, NamedTuple

import numpy as np

from femhose.analysis.findings import finding, refuse_kink, snaps
from femhose.arrays import Array, Progress
from femhose.case import Case, poses
from femhose.errors import AnalysisError
from femhose.fem import quaternions as quat
from femhose.fem.hose.grip import CALM, SMALL_SNAP, Grip, Model, State, largest_turn
from femhose.fem.newton import Diverged, Stalled, follow
from femhose.fem.rod import Unstable
from femhose.numerics.interpolation import lagrange_weights

_STRIDE, _SHORT_STEP, _TINY_STEP = 1.0, 0.04, 0.0005  # of `Tracker.distance`
_STEEP = 10  # times as fast as its fitting: a hose that swings so is as good as snapping
_PRESSURE_AS_ANGLE = 1 / 12  # radians per MPa
_GUIDES = 3
_MOST_STALLS = 4
_WILDEST_WEIGHTS = 2.5  # their absolute sum: a polynomial is no guide far from its points
_DISTINCT = 0.25  # radians by which two shapes must differ to count as two
_WIDEST_LOOP = 0.04  # of `Tracker.distance`, from a snap to the snap on the way back


class Pose(NamedTuple):
    steer: float = 0.0
    bump: float = 0.0
    pressure: float = 0.0

    @classmethod
    def of(cls, values: Array | tuple[float, ...]) -> "Pose":
        """Rounded, so that one pose reached by two sums is the same key."""
        return cls(*(round(float(value), 9) + 0.0 for value in values))

    def __str__(self) -> str:
        return f"steer {self.steer:.4g}°, bump {self.bump:.4g} mm, pressure {self.pressure:.4g} MPa"


class Tracker(Generic[State]):
    """Solves each pose from its solved neighbours, so that all lie on the installed branch."""

    def __init__(
        self,
        case: Case,
        model: Model[State],
        installed: State,
        grip: Grip,
        warnings: list[str],
        progress: Progress,
    ) -> None:
        self.case, self.model, self._progress = case, model, progress
        self.origin, self.axes = poses.fixed_frame(case)
        self.states = {Pose(): installed}
        self._installed, self._warnings = grip, warnings
        self._snaps: list[tuple[Pose, Pose]] = []
        self._narrow: set[tuple[Pose, Pose]] = set()  # snaps known to have no wide loop
        self._scale = np.array([np.radians(1), 3 / case.length, _PRESSURE_AS_ANGLE])

    def in_world(self, points: Array) -> Array:
        return self.origin + points @ self.axes.T

    def grip(self, pose: Pose) -> Grip:
        R, shift = poses.wheel_motion(self.case, pose.steer, pose.bump)
        position = (R @ self.in_world(self._installed.position) + shift - self.origin) @ self.axes
        turn = quat.from_matrix(self.axes.T @ R @ self.axes)
        return Grip(position, quat.product(turn, self._installed.turn), pose.pressure)

    def at(self, pose: Pose, along: Array | None = None) -> State:
        """The state at `pose`, reached in the direction `along` if a solved one lies that way."""
        if pose not in self.states:
            on_line = [] if along is None else self.on_line(pose, along)
            self._march(on_line[0] if on_line else self._by_distance(pose)[0], pose)
        return self.states[pose]

    def solve_between(self, start: Pose, end: Pose) -> None:
        """Solve some pose between two solved ones: the middle, unless that is hard."""
        along = np.subtract(end, start)
        if self._gap(start, end) > CALM * self.distance(start, end):
            with suppress(Diverged):
                if next(self._swing(start, end)) != end:
                    return
        for fraction, nearer in ((0.5, start), (0.25, start), (0.75, end)):
            with suppress(Diverged):
                self._step(nearer, Pose.of(start + fraction * along), _GUIDES)
                return
        self.at(Pose.of(start + along / 2), along)

    def distance(self, one: Pose, other: Pose) -> float:
        """In radians of steering, or the like measure of bump and pressure."""
        return float(np.linalg.norm(np.subtract(one, other) * self._scale))

    def distance_to_solved(self, pose: Pose) -> float:
        return round(float(np.linalg.norm(self._offsets(pose), axis=1).min()), 9)

    def _gap(self, one: Pose, other: Pose) -> float:
        return largest_turn(self.states[one].spine, self.states[other].spine)

    def check_gap(self, one: Pose, other: Pose) -> None:
        """Of two poses too close to divide: note a small snap, and refuse any other."""
        gap = self._gap(one, other)
        if gap > SMALL_SNAP:
            raise _two_shapes(other)
        if gap > _STEEP * self.distance(one, other):
            if gap > _DISTINCT and (one, other) not in self._narrow:
                self._refuse_loop(one, other)
                self._refuse_loop(other, one)
                self._narrow |= {(one, other), (other, one)}
            self._snaps.append((one, other))

    def _refuse_loop(self, near: Pose, far: Pose) -> None:
        """One shape is kept for each pose, so that of `far` must not hold well past `near`."""
        beyond = Pose.of(near + np.subtract(near, far) * _WIDEST_LOOP / self.distance(near, far))
        with suppress(Diverged):
            crossed, own = (self._taken(start, beyond).spine for start in (far, near))
            if largest_turn(crossed, own) > _DISTINCT:
                raise snaps(f"near {near}, and on the way back it keeps its other shape for longer")

    def _taken(self, start: Pose, end: Pose) -> State:
        """The state of `start` taken to `end`, and not kept."""

        def step(state: State, fraction: float) -> State:
            pose = Pose.of(start + fraction * np.subtract(end, start))
            return self.model.step([(1.0, state)], self.grip(pose))

        try:
            return follow(step, self.states[start], shortest=1 / 4)
        except Stalled as stalled:
            raise stalled.cause from None

    def warn(self, warning: str) -> None:
        self._warnings = [*self._warnings, warning]

    @property
    def warnings(self) -> list[str]:
        if not self._snaps:
            return self._warnings
        one, other = min(self._snaps, key=lambda pair: self.distance(*pair))
        return [
            *self._warnings,
            f"the hose buckles or snaps through, or all but does, between {one} and {other}. "
            "The swing is small and is followed as if slow, but such a layout is sensitive to "
            "fitting tolerances; a change of length or twist may remove it",
        ]

    def _offsets(self, pose: Pose) -> Array:
        return (np.array(list(self.states)) - pose) * self._scale

    def _by_distance(self, pose: Pose) -> list[Pose]:
        solved = list(self.states)
        distances = np.linalg.norm(self._offsets(pose), axis=1).round(9)
        return [solved[i] for i in np.argsort(distances, kind="stable")]

    def on_line(self, pose: Pose, along: Array) -> list[Pose]:
        """The solved poses on a line through `pose`, the nearest first."""
        solved = self._by_distance(pose)
        direction = quat.normalised(along * self._scale)
        aside = np.cross((np.array(solved) - pose) * self._scale, direction)
        return [solved[i] for i in np.flatnonzero(np.abs(aside).max(axis=1) < 1e-8)]

    def _guides(self, start: Pose, pose: Pose, count: int) -> list[tuple[float, State]]:
        along = np.subtract(pose, start)
        line = [start, *(each for each in self.on_line(pose, along) if each != start)][:count]
        while True:
            (weights,) = lagrange_weights((np.array(line) - pose) @ along, np.zeros(1))
            if np.abs(weights).sum() <= _WILDEST_WEIGHTS:
                return [(w, self.states[each]) for w, each in zip(weights, line, strict=True)]
            line.pop()

    def _step(self, start: Pose, pose: Pose, guides: int) -> None:
        self._progress(f"solving {pose}")
        self._keep(start, pose, self.model.step(self._guides(start, pose, guides), self.grip(pose)))

    def _keep(self, start: Pose, pose: Pose, state: State) -> None:
        refuse_kink(self.model, state, f"at {pose}")
        known = self.states.setdefault(pose, state)
        if largest_turn(known.spine, state.spine) > SMALL_SNAP:
            raise _two_shapes(pose)
        if state.snapped:
            self._snaps.append((start, pose))

    def _march(self, start: Pose, end: Pose) -> None:
        """In steps that are cut back; where those stall, by its own travel or in tiny ones."""
        stalls = 0
        try:
            while start != end:
                start, cause = self._follow(start, end, _STRIDE, _SHORT_STEP)
                if isinstance(cause, Unstable):  # worth saying closely where
                    start, cause = self._follow(start, end, _SHORT_STEP / 2, _SHORT_STEP / 20)
                if not cause:
                    return
                stalls, held = stalls + 1, self.states[start]
                if self.model.overpressed_ply(held) or self.model.wrinkle(held):
                    raise cause
                try:
                    if stalls > _MOST_STALLS:
                        raise cause
                    for reached in self._swing(start, end):
                        start = reached
                except Diverged:
                    # A hose that pressure pulls taut stiffens too abruptly for either.
                    stalled_at = start
                    start, cause = self._follow(start, end, _SHORT_STEP / 4, _TINY_STEP)
                    is_stuck = self.distance(stalled_at, start) < _SHORT_STEP
                    if cause and (is_stuck or stalls > _MOST_STALLS):
                        raise
        except Diverged as failure:
            where = f"on the way to {end}; the last state that held is {start}"
            held, by_pressure = self.states[start], start[:2] == end[:2]
            raise finding(self.model, held, failure, where, by_pressure) from None

    def _follow(
        self, start: Pose, end: Pose, first: float, shortest: float
    ) -> tuple[Pose, Diverged | None]:
        """How far it got, and why no further."""
        along, distance, guides = np.subtract(end, start), self.distance(start, end), _GUIDES

        def step(last: Pose, fraction: float) -> Pose:
            nonlocal guides
            pose = end if fraction == 1 else Pose.of(start + fraction * along)
            tried, guides = guides, 1  # after a failure: the others may lie on another branch
            self._step(last, pose, tried)
            guides = tried
            return pose

        shares = 1 / ceil(distance / first), shortest / distance, _STRIDE / distance
        try:
            return follow(step, start, *shares), None
        except Stalled as stalled:
            return stalled.state, stalled.cause

    def _swing(self, start: Pose, end: Pose) -> Iterator[Pose]:
        goal = self.distance(start, end)
        along, last = np.subtract(end, start) / goal, start

        def route(t: float) -> Grip:
            return self.grip(Pose(*(start + t * along)))

        self._progress(f"following a swift swing from {start}")
        for t, state in self.model.swing(self.states[start], route, goal):
            pose = end if t == goal else Pose.of(start + t * along)
            self._keep(last, pose, state)
            self.check_gap(last, pose)
            yield (last := pose)


def _two_shapes(pose: Pose) -> AnalysisError:
    return snaps(f"at or on the way to {pose}, where it has two stable shapes far apart")
