"""A span of the reduced hose: installing it, reading its states, and saying where it fails."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from femhose.analysis.continuation.findings import finding
from femhose.analysis.continuation.graph import Point, Pose
from femhose.analysis.continuation.installation import far_clamp, torque_free_rod, tracker_from
from femhose.analysis.continuation.tracking import Tracker
from femhose.analysis.layout import Span
from femhose.analysis.reduced.model import ReducedModel, ReducedState
from femhose.analysis.reduced.nodes import ReducedNodes
from femhose.analysis.solid.ends import crimp_warnings
from femhose.analysis.span import DOUBT, WITH_CONTACT, InstalledSpan, remembered
from femhose.arrays import Array, Progress, silent
from femhose.case.warnings import pushing_warnings
from femhose.fem.newton import Diverged
from femhose.fem.rod import Rod, RodState
from femhose.numerics.mirrored import interpolated

_SLENDER = 8.0  # diameters; in less, the two ends feel each other
_HARD_PUSH = 0.04  # of shortening by axial force, which the table holds to first order
_UNTWISTING = 0.005  # of shear at the surface, by a push that slackens cords: no small term
_GENTLE_MOULD = 0.06  # the outer radius over a moulded bend's: the table's block is straight
_SMALL_CYCLE = 0.25  # of the bending moment at a crimp
_GREENHILL = 8.99  # EI/L: the torque at which a straight rod between clamps writhes
_NEAR_WRITHING = 2 / 3  # of that, from where an error in the law is magnified
_STRAIGHT = 0.25  # of the torque: a hose that is bent more yields to it with no sudden change
_EXCESSES = (
    "bends more tightly than its table reaches",
    "is twisted harder than its table reaches",
    "is close to a kink, a wrinkle or a bulge",
    "is pulled harder than its table reaches",
    "is pushed hard",
    "is twisted nearly so hard that it writhes",
)


class ReducedSpan(InstalledSpan[ReducedState]):
    model_name = "reduced"
    survey_poses, survey_checks, survey_lines = 350, 8, 5
    probe_stride = 29  # its strains have no ripples to miss

    def __init__(self, model: ReducedModel, tracker: Tracker[ReducedState]) -> None:
        super().__init__(tracker)
        self.model = model
        if any(self.span.ends):
            self.strain_tolerance *= WITH_CONTACT

    @classmethod
    def install(
        cls,
        span: Span,
        pressures: tuple[float, float],
        progress: Progress = silent,
        like: InstalledSpan | None = None,
    ) -> "ReducedSpan":
        """For poses within this range of pressure, and routed `like` any span that is given.
        Raises `Finding`."""
        model = ReducedModel(span, pressures, progress)
        if like:
            (rod, shape), warnings = like.as_a_rod(like.installed), list[str]()
            shape = shape.untwisted(np.radians(like.span.far.twist), rod.stations)
        else:
            rod, shape, warnings = torque_free_rod(span, model.section)
        start = shape.resampled(rod.stations * span.length / rod.length, model.stations)
        clamp = far_clamp(span, start.frames)
        try:
            state = model.relaxed(start, clamp)
        except Diverged as cause:
            held = Point(Pose(), ReducedState(start, 0.0, np.empty(0)))
            raise finding(span, model, held, cause, "as it is installed") from None
        clamp = replace(clamp, turn=state.frames.turns[-1])
        return cls(model, tracker_from(span, model, state, clamp, warnings, progress))

    @property
    def unknowns(self) -> int:
        return 3 * len(self.model.stations) + 3

    @remembered
    def nodes(self, ply: int) -> ReducedNodes:
        return ReducedNodes(self.span, self.model, ply)

    def outside(self, point: Point[ReducedState]) -> tuple[Array, Array, Array]:
        own, state = self.model.stations, point.state
        radii = np.interp(self.stations, own, self._girth(state)[:, 0])
        return state.frames.resampled(own, self.stations).centres, radii, state.rod.force

    def end_loads(self, point: Point[ReducedState]) -> tuple[Array, Array]:
        state = point.state
        thrust = [0, 0, state.pressure * self._girth(state)[-1, 1]]
        axes = self.span.axes @ state.frames.axes[-1]
        return axes @ (state.loads[-1, :3] + thrust), axes @ state.loads[-1, 3:]

    def as_a_rod(self, point: Point[ReducedState]) -> tuple[Rod, RodState]:
        rod = self.model.rod(point.state.pressure).under(self.tracker.load(point.pose))
        return rod, point.state.rod

    def _girth(self, state: ReducedState) -> Array:
        return self._at_stations("girth", state.pressure, state.loads, 4)

    def warnings(self, points: Sequence[Point[ReducedState]]) -> list[str]:
        groups = _by_pressure([self.installed, *points])
        cords = [self._at_stations("cords", pressure, loads, 2) for _, pressure, loads in groups]
        least = np.concatenate(cords).min(axis=(0, 1))
        bores = [2 * each.grid.crimped[:, 0, 0].min() for each in self.model.tables[1:]]
        return [
            *super().warnings(points),
            *crimp_warnings(self.span, bores),
            *pushing_warnings(self.case, least),
            *self.doubts(points),
        ]

    def _at_stations(self, name: str, pressure: float, loads: Array, points: int) -> Array:
        """[..., station, field] of the tables' named fields, under loads[..., station, 6]."""
        _, _, pull, mx, my, torque = loads.reshape(-1, 6).T
        tables, entries = (np.resize(each, len(pull)) for each in self.model.frames[:2])
        found = np.empty((len(pull), getattr(self.model.tables[0], name).signs.shape[-1]))
        for index in set(self.model.frames.tables.tolist()):
            table, at = self.model.tables[index], tables == index
            fields = table.at(pressure, getattr(table, name), points)
            own = np.minimum(entries[at], fields.values.shape[1] - 1)
            found[at] = interpolated(
                fields, own, np.hypot(mx, my)[at], torque[at], pull[at], points
            )
        return found.reshape(*loads.shape[:-1], -1)

    def doubts(self, points: Sequence[Point[ReducedState]]) -> list[str]:
        causes = self._causes(points)
        return [f"{DOUBT}, since {cause}; use --model solid" for cause in causes]

    def _causes(self, points: Sequence[Point[ReducedState]]) -> Iterator[str]:
        span, radius = self.span, self.case.hose.radii[-1]
        nipples = sum(max(each.nipple_reach, 0) for each in span.ends if each)
        if span.length - nipples < _SLENDER * 2 * radius:
            yield f"the hose {span} is shorter than {_SLENDER:g} diameters"
        if span.curvature * radius > _GENTLE_MOULD:
            yield f"its moulded bend is tighter than {radius / _GENTLE_MOULD:.3g} mm"
        if self.tracker.buckles():
            yield "a small error decides which way it buckles"
        groups = _by_pressure(points)
        if len(groups) == 1 and self._rests_on_a_slope(*groups[0][1:]):
            yield f"the hose {span} is bent hard at a crimp, and that bend hardly changes"
        excesses = np.concatenate([self._excesses(*each[1:]) for each in groups], axis=1)
        if excesses.max() > 1:
            cause, point, station = np.unravel_index(excesses.argmax(), excesses.shape)
            pose = [each.pose for group, *_ in groups for each in group][point]
            where = span.where(self.model.stations[station])
            yield f"the hose {_EXCESSES[cause]} at {pose}, {where}"

    def _rests_on_a_slope(self, pressure: float, loads: Array) -> bool:
        """A crimp's table has few knots. A small cycle about a large bend, as of a hose that is
        nearly taut, lies between two of them, and so takes the whole error of their slope."""
        ends = zip(self.span.ends, self.model.tables[1:], (loads[:, 0], loads[:, -1]), strict=True)
        return any(
            bent.min() > table.at(pressure, table.law).knees[0, 0]
            and 0 < np.ptp(own[:, 3:5], axis=0).max() < _SMALL_CYCLE * bent.max()
            for crimp, table, own in ends
            for bent in [np.hypot(own[:, 3], own[:, 4])]
            if crimp
        )

    def _excesses(self, pressure: float, loads: Array) -> Array:
        """[cause, point, station]: above 1 where the table does not hold."""
        _, _, pull, mx, my, torque = np.moveaxis(loads, -1, 0)
        reaches = np.empty((3, *pull.shape))
        for index, table in enumerate(self.model.tables):
            at, pulls = self.model.frames.tables == index, table.pulls(pressure)
            reaches[:2, :, at] = [np.interp(pull[:, at], pulls, x) for x in table.reach(pressure).T]
            reaches[2][:, at] = pulls[-1]
        bent, twisted, pulled = [np.hypot(mx, my), np.abs(torque), pull] / reaches
        holds = self._at_stations("holds", pressure, loads, 2)[..., 0].clip(0, 1)
        by_pull = np.moveaxis(self._at_stations("law", pressure, loads, 2)[..., -6:], -1, 0)
        _, _, twist, _, _, shortening = np.abs(pull.clip(max=0) * by_pull)
        pushed = np.maximum(shortening / _HARD_PUSH, twist * self.case.hose.radii[-1] / _UNTWISTING)
        writhing = np.abs(torque) / self._writhing_torque(pressure, pull) / _NEAR_WRITHING
        writhing *= np.hypot(mx, my).max(axis=1, keepdims=True) < _STRAIGHT * np.abs(torque)
        return np.array([bent, twisted, 1.5 - holds, pulled, pushed, writhing])

    def _writhing_torque(self, pressure: float, pull: Array) -> Array:
        """Greenhill's, which a pull raises."""
        bending = self.model.section.bending * self.model.stiffening(0.0, pressure)
        return np.sqrt((_GREENHILL * bending / self.span.length) ** 2 + 4 * bending * pull.clip(0))


def _by_pressure(
    points: Sequence[Point[ReducedState]],
) -> list[tuple[list[Point[ReducedState]], float, Array]]:
    """The points at each pressure, that pressure, and their loads[point, station, 6]."""
    groups = defaultdict(list)
    for point in points:
        groups[point.state.pressure].append(point)
    return [(own, at, np.array([each.state.loads for each in own])) for at, own in groups.items()]
