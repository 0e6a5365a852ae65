"""Following an installed span through the wheel's poses: predictor-corrector continuation.

One rule serves throughout. Step along the way with a predictor and Newton's method, and halve a
step that fails or ends unstable. Where the step has become tiny the branch has ended: step past
that pose, and minimise the energy from the last shape.
"""

from collections.abc import Sequence
from copy import copy
from functools import partial
from itertools import pairwise
from math import ceil

import numpy as np

from femhose.analysis.continuation.findings import Finding, finding, too_short
from femhose.analysis.continuation.graph import SMOOTH, EquilibriumGraph, Point, Pose, turn_between
from femhose.analysis.continuation.snaps import Snap
from femhose.analysis.layout import Span
from femhose.arrays import Array, Progress
from femhose.case.reach import is_slack, reach
from femhose.fem import quaternions as quat
from femhose.fem.hose.clamp import Clamp, Jumped, Model, State, fallen, largest_turn
from femhose.fem.newton import Diverged, Stride

STRIDE = 1.0  # the longest step, of `Tracker.distance`
TINY_STEP = 0.002  # 0.1° of steering; the shape before a snap errs as the root of this

_NEIGHBOURS = 3  # solved points on the line, for a quadratic predictor
_AS_PREDICTED = 0.15  # radians from a prediction, within which a solved shape is the one meant
_SHORT_STEP = 0.05  # 3° of steering: from so close, Newton's method needs few iterations
_SWIFT_TURN = 0.05  # radians in a step, within which a guess next to a snap still serves
_CROSSING = 0.4  # of the radius: samples half a radius apart come so close to what they cross
_MOST_FALLS = 12  # on one straight way; more are no snaps but a solver that is lost


class Tracker(EquilibriumGraph[State]):
    """Solves poses on demand and keeps them. Raises `Finding` where the hose has no shape."""

    def __init__(
        self,
        span: Span,
        model: Model[State],
        installed: State,
        clamp: Clamp,
        warnings: list[str],
        progress: Progress,
    ) -> None:
        super().__init__(installed, span.length)
        self.span, self.model, self.warnings, self._progress = span, model, warnings, progress
        self.findings: list[Finding] = []
        self.near_ends: set[Point[State]] = set()  # of their branches, by a coarser mesh
        self._sure = {self.installed}  # converged tightly
        self._installed_clamp = clamp
        self._can_reach_all = is_slack(span)

    def clamp(self, pose: Pose) -> Clamp:
        """The boundary conditions at a pose."""
        span, installed = self.span, self._installed_clamp
        R, shift = span.motion(pose.steer, pose.bump)
        position = (R @ span.in_case(installed.position) + shift - span.origin) @ span.axes
        turn = quat.product(quat.from_rotation(span.axes.T @ R @ span.axes), installed.turn)
        return Clamp(position, turn, pose.pressure, self.load(pose), span.surroundings(*pose[:2]))

    def load(self, pose: Pose) -> Array:
        """On each mm of hose, in the axes of its near end, which may ride on a part that turns."""
        span = self.span
        if span.near.carrier == "body" or not span.load.any():
            return self._installed_clamp.weight
        return span.load @ span.near_motion(pose.steer, pose.bump)[0] @ span.axes

    def is_smooth(self, one: Point[State], other: Point[State]) -> bool:
        return super().is_smooth(one, other) and not self._passes_through(one, other)

    def is_gradual(self, one: Point[State], other: Point[State]) -> bool:
        return super().is_gradual(one, other) and not self._passes_through(one, other)

    def _passes_through(self, one: Point[State], other: Point[State]) -> bool:
        """Whether the straight way from one shape to the other crosses an obstacle. Newton's method
        sees only the end of a step, and would leap a wire."""
        radius = self.span.case.hose.radii[-1]
        for obstacle in self.span.obstacles:
            start, end = (
                self.span.seen_from(*each.pose[:2])(
                    obstacle, _evenly(each.state.frames.centres, count)
                )
                for each in (one, other)
                for count in [ceil(2 * self.span.length / radius)]
            )
            distance, moves = obstacle.solid.distance, np.linalg.norm(end - start, axis=1)
            if (may_cross := distance(start) + distance(end) < moves + radius).any():
                shares = np.linspace(0, 1, 2 + int(2 * moves[may_cross].max() / radius))
                way = start[may_cross] + shares[:, None, None] * (end - start)[may_cross]
                if distance(way.reshape(-1, 3)).min() < _CROSSING * radius:
                    return True
        return False

    def at(self, pose: Pose) -> Point[State]:
        """A point at `pose`, from the nearest solved one: for where the way does not matter."""
        return self.follow(self.points[int(self.distances(pose).argmin())], pose)[-1]

    def buckles(self) -> list[str]:
        """A warning if a branch ended in no snap, as a column's does that bows out."""
        ends = sorted(one.pose for one, other in self.falls if not self.is_snap(one, other))
        return [
            f"the hose buckles or all but snaps at {pose}. It is followed as if slow, but such a "
            "layout is sensitive to fitting tolerances; a change of length or twist may calm it"
            for pose in ends[:1]
        ]

    def snaps(self, way: Sequence[Point[State]]) -> list[Snap]:
        """The falls along these points that change the shape enough to be seen."""
        return [
            Snap.between(one.pose, *(self._centres(each) for each in (one, other)))
            for one, other in pairwise(way)
            if self.is_snap(one, other)
        ]

    def _centres(self, point: Point[State]) -> Array:
        return self.span.placed(point.state.frames.centres, *point.pose[:2])

    def noted(self, found: Finding) -> Finding:
        """Keep a copy without its traceback, which would hold this tracker in memory."""
        self.findings.append(copy(found))
        return found

    def leads(self, one: Point[State], other: Point[State]) -> bool:
        """Whether the straight way from one point ends at the other."""
        return self.is_smooth(one, other) or self.follow(one, other.pose)[-1] is other

    def follow(self, start: Point[State], end: Pose) -> list[Point[State]]:
        """The points on the straight way from `start` to `end`, both included."""
        self._check_reach(start, end)
        way, stride, falls = [start], Stride(STRIDE, TINY_STEP / 2, STRIDE), 0

        def step(last: Point[State], size: float) -> Point[State]:
            pose = self._towards(last.pose, end, size)
            return self._step(last, pose, stride.is_wary and size < _SHORT_STEP)

        while (last := way[-1]).pose != end:
            if known := self._known_onwards(last, end):
                way.append(known)
                stride.is_wary = known in self.near_ends
                stride.size = 4 * TINY_STEP if stride.is_wary else STRIDE
                continue
            if stride.is_wary and len(way) > 1:
                stride.size = min(stride.size, self._within_reach(*way[-2:]))
            left = self.distance(last.pose, end)
            stride.size = left / max(1, ceil(left / stride.size - 1e-6))
            try:
                way.append(stride.take(partial(step, last)))
            except Diverged as failure:
                falls += 1
                if last is not start and falls <= _MOST_FALLS and not self._holds(last):
                    self.remove(way.pop())  # a long step came to rest just past the branch's end
                    stride.size = min(self.distance(way[-1].pose, last.pose), _SHORT_STEP) / 2
                else:
                    way.append(self._fall(last, end, failure if falls > _MOST_FALLS else None))
                    stride.size = STRIDE / 4 if self.snaps(way[-2:]) else 2 * TINY_STEP
        return way

    def _within_reach(self, before: Point[State], last: Point[State]) -> float:
        """The longest next step. Where the hose moves fast, steps grow only while it turns little
        in each, since a step that fails costs as much as two that hold."""
        size, turn = self.distance(before.pose, last.pose), turn_between(before, last)
        is_swift = size < _SHORT_STEP and turn > SMOOTH * size and (before, last) not in self.falls
        return size * max(_SWIFT_TURN / turn, 1) if is_swift else STRIDE

    def divide(self, one: Point[State], other: Point[State], share: float = 0.5) -> None:
        """Solve at that share of a step. That may show a snap which the step had leapt."""
        self.separate(one, other)
        middle = Pose.of(one.pose + share * np.subtract(other.pose, one.pose))
        self.follow(self.follow(one, middle)[-1], other.pose)

    def _towards(self, start: Pose, end: Pose, size: float) -> Pose:
        share = size / self.distance(start, end)
        return end if share > 1 - 1e-6 else Pose.of(start + share * np.subtract(end, start))

    def _known_onwards(self, last: Point[State], end: Pose) -> Point[State] | None:
        """The next point of the way, if the hose has gone there from `last` before."""
        left = self.distance(last.pose, end) + 1e-9
        ahead = self.on_line(self.onwards[last], last.pose, end)
        ahead = [(along, point) for along, point in ahead if 0 < along <= left]
        return min(ahead, key=lambda pair: pair[0])[1] if ahead else None

    def _step(self, last: Point[State], pose: Pose, careful: bool) -> Point[State]:
        """Along the branch of `last` to `pose`, or to a solved point on the way; or `Diverged`."""
        size = self.distance(last.pose, pose)
        line = self.on_line(self.points_near_line(last.pose, pose), last.pose, pose)
        ahead = [(along, point) for along, point in line if 1e-9 < along <= size + 1e-9]
        if ahead:
            nearest = min(ahead, key=lambda pair: pair[0])[1].pose
            there = self.points_at(nearest)
            if not self.falls and len(there) == 1 and self.is_smooth(last, there[0]):
                return self.join(last, there[0])
            predicted = self.model.predicted(last.state, self.clamp(nearest))
            for known in there:
                is_meant = largest_turn(predicted, known.state.frames) < _AS_PREDICTED
                if is_meant and self.is_gradual(last, known):
                    return self.join(last, known)
        self._progress(f"solving {pose}")
        others = sorted((pair for pair in line if pair[0]), key=lambda pair: abs(pair[0] - size))
        others = list({round(along, 7): point for along, point in reversed(others)}.items())[::-1]
        neighbours = [(along - size, point.state) for along, point in [(0.0, last), *others]]
        point = Point(pose, self.model.step(neighbours[:_NEIGHBOURS], self.clamp(pose), careful))
        if not self.is_gradual(last, point):
            raise Jumped("the step may have leapt a snap")
        if careful:
            self._sure.add(point)
        return self.join(last, self.add(point))

    def _holds(self, point: Point[State]) -> bool:
        """Whether it is still a stable equilibrium when converged tightly."""
        if point not in self._sure and not any(point is after for _, after in self.falls):
            try:
                self.model.step([(0.0, point.state)], self.clamp(point.pose), careful=True)
            except Diverged:
                return False
        return True

    def _fall(self, last: Point[State], end: Pose, lost: Diverged | None) -> Point[State]:
        """Step past the end of a branch, and go downhill to the next stable shape."""
        where = f"on the way to {end}; the last state that held is {last.pose}"
        pose = self._towards(last.pose, end, TINY_STEP)
        self._progress(f"finding the next stable shape past {last.pose}")
        try:
            if lost:
                raise lost
            point = self.add(Point(pose, fallen(self.model, last.state, self.clamp(pose))))
        except Diverged as cause:
            by_pressure = last.pose[:2] == end[:2]
            found = finding(self.span, self.model, last, cause, where, by_pressure)
            raise self.noted(found) from None
        self.onwards[last].append(point)
        self.falls.add((last, point))
        return point

    def _check_reach(self, start: Point[State], end: Pose) -> None:
        if start.pose == end or self._can_reach_all:
            return
        way = np.linspace(start.pose, end, 65)
        distances = self.span.chord(way[:, 0], way[:, 1])
        if (beyond := distances > reach(self.span)).any():
            try:
                held = self.follow(start, Pose.of(way[max(int(beyond.argmax()) - 1, 0)]))[-1]
            except Finding:  # whatever gives way so close to taut, the cure is more length
                held = start
            raise too_short(self.span, held, Pose.of(way[int(distances.argmax())]), distances.max())


def _evenly(line: Array, count: int) -> Array:
    """So many points at even steps along a polygon."""
    along = np.r_[0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()]
    wanted = np.linspace(0, along[-1], count)
    return np.column_stack([np.interp(wanted, along, each) for each in line.T])
