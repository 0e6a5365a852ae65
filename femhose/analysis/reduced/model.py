"""The rod with the tables' laws, between its anchors: one step further, and its loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from femhose.analysis.layout import Span
from femhose.analysis.reduced.table import table_of
from femhose.arrays import Array, Progress, unit
from femhose.fem.hose.clamp import Clamp, follow_rod, largest_turn
from femhose.fem.predictor import predictor
from femhose.fem.rod import Frames, Rod, RodState, arc, middles
from femhose.fem.tabulated_law import Entries
from femhose.fem.tabulated_rod import TabulatedRod
from femhose.fem.touch import Surroundings, Touch

_LINKS = 48  # as many as would fill the length, away from the clamps; a U then turns 4° a link
_WILDEST_WEIGHTS = 4.0  # their absolute sum: a polynomial is no guide far from its points
_ALIKE = 0.7  # radians between two shapes, within which they may be blended into a first guess


@dataclass(frozen=True, eq=False)
class ReducedState:
    rod: RodState
    pressure: float
    loads: Array  # [station, 6]: force and moment in each frame's axes, less the fluid's thrust
    surroundings: Surroundings | None = None

    @property
    def frames(self) -> Frames:
        return self.rod.frames


class ReducedModel:
    """`tables` has the ideal clamp's, which also serves far from both ends, and then each end's."""

    def __init__(self, span: Span, pressures: tuple[float, float], progress: Progress) -> None:
        self._table_of = partial(table_of, span.case, pressures, progress)
        self._anchors, self.length = (None, span.near, span.far), span.length
        clamped = self._table_of(None)
        ends = zip(self._anchors[1:], span.ends, strict=True)
        self.tables = [clamped, *(self._table_of(at) if crimp else clamped for at, crimp in ends)]
        self._owners = np.array(
            [0, *(end if crimp else 0 for end, crimp in enumerate(span.ends, 1))]
        )
        near, far = (
            own[own < span.length / 2 - np.diff(own)[-1] / 4]
            for own in (table.grid.stations for table in self.tables[1:])
        )
        count = int(np.ceil(_LINKS * (1 - (near[-1] + far[-1]) / span.length)))
        between = np.linspace(near[-1], span.length - far[-1], 1 + count)
        self.stations = np.r_[near[:-1], between, span.length - far[-2::-1]]
        self.frames = self.located(self.stations, [each.grid.stations for each in self.tables])
        reaches = [each.grid.stations[1:] for each in self.tables]
        self._links = self.located(middles(self.stations), reaches)
        self.rest = RodState(arc(self.stations, span.curvature), np.zeros(3))
        self.section = self.tables[0].section
        linear = Rod.at_rest(self.stations, self.section, self.rest.frames)
        self._linear = vars(linear.sleeved(span.sleeves)).copy()
        self._rods: dict[float, TabulatedRod] = {}

    def located(self, stations: Array, reaches: Sequence[Array]) -> Entries:
        """For each station, the first entry in its nearer end's table that `reaches` so far from
        that end; or past them all, the last of the first table."""
        is_near, away = stations <= self.length / 2, np.minimum(stations, self.length - stations)
        near, far = (np.searchsorted(each, away - 1e-9) for each in reaches[1:])
        entries = np.where(is_near, near, far)
        is_within = entries < np.where(is_near, len(reaches[1]), len(reaches[2]))
        tables = is_within * np.where(is_near, *self._owners[1:])
        entries = np.where(is_within, entries, len(reaches[0]) - 1)
        return Entries(tables, entries, np.where(is_near, 1.0, -1.0))

    def rod(self, pressure: float) -> TabulatedRod:
        if pressure not in self._rods:
            laws = tuple(table.at(pressure, table.law) for table in self.tables)
            self._rods[pressure] = TabulatedRod(**self._linear, laws=laws, links=self._links)
        return self._rods[pressure]

    def relaxed(self, start: RodState, clamp: Clamp) -> ReducedState:
        """With the far fitting free to turn about the hose."""
        how = {"search": True, "free_twist": True}
        return self._solved(lambda rod: rod.moved(start, clamp.position, clamp.turn, **how), clamp)

    def touches(self, state: ReducedState) -> dict[str, Touch]:
        """Their sizes are those that Newton's last step left. The penalty would magnify what little
        error is left in the shape."""
        if state.surroundings is None or (pushes := state.rod.pushes) is None:
            return {}
        load = self.rod(state.pressure).among(state.surroundings).contact_load()
        return {
            name: each._replace(pushes=pushes.by_obstacle[name] / (each.total or 1.0) * each.pushes)
            for name, each in load.touches(state.frames.centres).items()
        }

    def _solved(self, solve: Callable[[Rod], RodState], clamp: Clamp) -> ReducedState:
        """A pull past a table's last level adds a level, and the rod is solved again. That changes
        nothing under lesser pulls, so the states that are solved already still hold."""
        rod = self.rod(pressure := clamp.pressure).among(clamp.surroundings)
        rod = rod.under(clamp.weight) if clamp.weight.any() else rod
        loads = rod.loads(shape := solve(rod))
        pulls = loads[:, 2]
        for index, table in enumerate(self.tables):
            if pulls.max(where=self.frames.tables == index, initial=0) > table.pulls(pressure)[-1]:
                self.tables[index] = self._table_of(self._anchors[index], table.levels + 1)
                if self.tables[index].levels > table.levels:
                    self._rods.clear()
        return (
            ReducedState(shape, pressure, loads, clamp.surroundings)
            if self._rods
            else self._solved(solve, clamp)
        )

    def predicted(self, state: ReducedState, clamp: Clamp) -> Frames:
        return self.step([(0.0, state)], clamp).frames

    def step(
        self, neighbours: Sequence[tuple[float, ReducedState]], clamp: Clamp, careful: bool = False
    ) -> ReducedState:
        weights, states = predictor(
            neighbours[:1] if careful else neighbours,
            _WILDEST_WEIGHTS,
            lambda other: largest_turn(neighbours[0][1].frames, other.frames) < _ALIKE,
        )
        shapes = [self._pressed(state, clamp.pressure) for state in states]
        start = _blended(np.array(weights), shapes) if shapes[1:] else shapes[0]
        return self._solved(lambda rod: follow_rod(rod, start, clamp), clamp)

    def settle(self, state: ReducedState, clamp: Clamp) -> ReducedState:
        start = self._pressed(state, clamp.pressure)
        return self._solved(
            lambda rod: rod.moved(start, clamp.position, clamp.turn, search=True), clamp
        )

    def _pressed(self, state: ReducedState, pressure: float) -> RodState:
        """A first guess: pressure stiffens the hose, so the same shape takes greater loads."""
        shape = state.rod
        if pressure == state.pressure or shape.moments is None:
            return shape
        stiffer = self.stiffening(state.pressure, pressure)
        return replace(shape, force=stiffer * shape.force, moments=stiffer * shape.moments)

    def stiffening(self, before: float, now: float) -> float:
        """By which EI grows from one pressure to another."""
        return self.rod(now).laws[0].knees[0, 0] / self.rod(before).laws[0].knees[0, 0]

    # A rod has no wall to give way. Where the table does not hold, the hose's `doubts` say so.

    def overpressed_ply(self, state: ReducedState) -> None:
        return None

    def wrinkle(self, state: ReducedState) -> None:
        return None

    def flattening(self, state: ReducedState) -> None:
        return None


def _blended(weights: Array, shapes: Sequence[RodState]) -> RodState:
    parts = zip(
        *((s.frames.centres, s.frames.turns, s.force, s.moments) for s in shapes), strict=True
    )
    centres, turns, force, moments = ((np.array(each).T @ weights).T for each in parts)
    return RodState(Frames(centres, unit(turns)), force, moments=moments, pushes=shapes[0].pushes)
