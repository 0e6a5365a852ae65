"""An installed span, as everything that rates or draws it sees it, whichever model solves it.

`tracker` alone solves: it takes the span from one pose to the next, and returns a `Point`. All
else here reads a point that is solved already.
"""

import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cache, wraps
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from femhose.analysis.continuation.findings import crushed
from femhose.analysis.continuation.graph import Point, Pose
from femhose.analysis.continuation.tracking import Tracker
from femhose.analysis.cord_strains import along_cords
from femhose.analysis.region import Region
from femhose.analysis.shapes import Shape, centreline_stations
from femhose.arrays import Array, Indices, Mask, unit
from femhose.case.table import quoted
from femhose.fem.hose.clamp import Crushed, State
from femhose.fem.rod import Rod, RodState, carried_weight
from femhose.fem.touch import Touch
from femhose.materials.wall import Ply

STRAIN_TOLERANCE = 0.01  # of a layer's largest strain range, on the estimate of a lower degree
WITH_CONTACT = 3  # times any tolerance on strain: where contact opens, no polynomial converges fast
ANGLES = 48  # of nodes; a peak between two of them is missed by 0.2 % at most
NEGLIGIBLE_STRAIN = 1e-5  # about what Newton's method leaves
SHAPE_TOLERANCE = 0.003  # of the length; the degree that is used errs ten times less
_DENT = 0.1  # of the radius, by which the penalty of contact gives

DOUBT = "the reduced hose may be far off"  # begins each warning that it does not hold


Kept = TypeVar("Kept")
Nodes = slice | Indices
ModelName = Literal["solid", "reduced"]
Cycles = Sequence[Sequence[Point]]
"""Of one span: the solved points of each cycle. One point stands for that state's own strain."""


def remembered(method: Callable[..., Kept]) -> Callable[..., Kept]:
    """Unlike `functools.cache`, this lets the results go with their owner."""

    @wraps(method)
    def recall(owner: Any, *key: Any) -> Kept:
        if (method, key) not in owner.memory:
            owner.memory[method, key] = method(owner, *key)
        return owner.memory[method, key]

    return recall


class Monitor(NamedTuple):
    """What adaptive sampling must interpolate well."""

    probe: Callable[[Point], Array]  # the quantities at a solved point
    allowed: Callable[[Array], Array | float]  # the error of each, given values[point, quantity]


class LayerNodes(ABC, Generic[State]):
    """Material points of one ply: stations × radii (mm) × angles (degrees), in that order."""

    def __init__(self, ply: Ply, stations: Array, radii: Array, angles: int, rated: Mask) -> None:
        self.ply, self.stations, self.radii = ply, stations, radii
        self.angles = 360 * np.arange(angles) / angles
        self.shape = len(stations), len(radii), angles
        self.rated = np.repeat(rated, len(radii) * angles)

    @abstractmethod
    def positions(self, state: State) -> Array:
        """[node, 3] in mm, in the span's own axes."""

    @abstractmethod
    def field(self, state: State) -> np.ndarray:
        """Its strain, in whatever form `histories` reads; or `Crushed`."""

    @abstractmethod
    def histories(self, fields: Sequence[np.ndarray], nodes: Nodes) -> Array:
        """Hencky strain[node, field, 6] in the axes along, around and through the wall."""

    def strains(self, state: State) -> Array:
        """[node, 6]"""
        return self.histories([self.field(state)], np.s_[:])[:, 0]

    @abstractmethod
    def stresses(self, state: State) -> Array:
        """Von Mises Cauchy stress[node] in MPa."""

    def place(self, node: int) -> tuple[float, float, float]:
        """(station, radius, angle), all stress-free."""
        i, j, k = np.unravel_index(node, self.shape)
        return float(self.stations[i]), float(self.radii[j]), float(self.angles[k])


class InstalledSpan(ABC, Generic[State]):
    """Plies are numbered from the bore. Positions are in mm, and in the case's coordinates with
    the near anchor as installed."""

    model_name: ModelName
    strain_tolerance = STRAIN_TOLERANCE
    # What a survey of the whole motion may cost: poses in a grid, checks along each range, and
    # lines across it if the span snaps
    survey_poses, survey_checks, survey_lines = 125, 0, 2
    probe_stride = 7  # every so many nodes carry the error estimate; prime to the angles

    def __init__(self, tracker: Tracker[State]) -> None:
        self.tracker, self.span, self.installed = tracker, tracker.span, tracker.installed
        self.case, self.memory = tracker.span.case, dict[Any, Any]()
        self.stations = centreline_stations(self.case, self.span.length)

    def felt(self, pose: Pose) -> Pose:
        return pose if self.span.feels_the_wheel else Pose(pressure=pose.pressure)

    @property
    @abstractmethod
    def unknowns(self) -> int:
        """Of one solve."""

    @abstractmethod
    def nodes(self, ply: int) -> LayerNodes[State]:
        """Where the ply is rated and drawn."""

    @abstractmethod
    def outside(self, point: Point[State]) -> tuple[Array, Array, Array]:
        """In the span's own axes: the bore's centres and the outer radii at `stations`, and the
        far anchor's force on the hose and its fluid."""

    @abstractmethod
    def end_loads(self, point: Point[State]) -> tuple[Array, Array]:
        """The far anchor's force on the hose's wall, and its moment about the bore's centre."""

    @abstractmethod
    def as_a_rod(self, point: Point[State]) -> tuple[Rod, RodState]:
        """One that holds this shape under its loads. The solid's is only roughly as stiff."""

    def doubts(self, points: Sequence[Point[State]]) -> list[str]:
        """Those of the `warnings` that say why this model does not hold at these points."""
        return []

    def warnings(self, points: Sequence[Point[State]]) -> list[str]:
        """What a reader of results that rest on these points should know."""
        own = *self.tracker.warnings, *self.tracker.buckles(), *self._dents(points)
        return [*map(self.span.about, own)]

    def _dents(self, points: Sequence[Point[State]]) -> Iterator[str]:
        for name in (each.name for each in self.span.obstacles):
            hardest = max(points, key=lambda each: self.touches(each)[name].depths.max(initial=0))
            if (touch := self.touches(hardest)[name]).depths.max(
                initial=0
            ) > _DENT * self.case.hose.radii[-1]:
                yield (
                    f"the hose is pressed on {quoted(name)} with {touch.total:.3g} N at "
                    f"{hardest.pose}. That would dent its wall, which the lives leave out"
                )

    @remembered
    def touches(self, point: Point[State]) -> dict[str, Touch]:
        """With each obstacle and guide that it may touch, in its own axes and stations."""
        return self.tracker.model.touches(point.state)

    @remembered
    def shape(self, point: Point[State]) -> Shape:
        centres, radii, at_end = self.outside(point)
        carried = at_end + carried_weight(self.tracker.load(point.pose), self.stations)
        contacts = np.zeros((len(self.case.touchable), 3))
        for name, touch in self.touches(point).items():
            carried = carried + (self.stations[:, None] < touch.stations) @ touch.forces
            contacts[self.case.touchable.index(name)] = self.span.axes @ touch.forces.sum(axis=0)
        line, force = self.span.in_case(centres), carried @ self.span.axes.T
        far = self.end_loads(point)[1]
        near = far + np.cross(np.diff(line, axis=0), (force[:-1] + force[1:]) / 2).sum(axis=0)
        # An anchor's position lies half its width past the span's end.
        ways = np.array([line[1] - line[0], line[-2] - line[-1]])
        arms = unit(ways) * [[self.span.near.width / 2], [self.span.far.width / 2]]
        forces = np.array([force[0], -force[-1]])
        moments = np.array([near, -far]) + np.cross(arms, forces)
        radii = self.span.radii(self.stations, radii)
        return Shape(line, radii, force, np.stack([forces, moments], axis=1), contacts)

    def histories(self, ply: int, points: Sequence[Point[State]], nodes: Nodes = np.s_[:]) -> Array:
        """Strain[node, point, 6], as `LayerNodes.histories` has it. Raises `Finding`."""
        return self.nodes(ply).histories([self._field(ply, each) for each in points], nodes)

    def strains(self, ply: int, point: Point[State]) -> Array:
        """[node, 6]"""
        return self.histories(ply, [point])[:, 0]

    @remembered
    def _field(self, ply: int, point: Point[State]) -> np.ndarray:
        try:
            return self.nodes(ply).field(point.state)
        except Crushed as cause:
            raise self.tracker.noted(crushed(self.span, point, cause)) from None

    @remembered
    def stresses(self, ply: int, point: Point[State]) -> Array:
        return self.nodes(ply).stresses(point.state)

    def positions(self, ply: int, point: Point[State] | None = None) -> Array:
        """[node, 3], by default as installed."""
        return self.span.in_case(self.nodes(ply).positions((point or self.installed).state))

    @remembered
    def region(self, ply: int) -> Region:
        """To rate. Only a whole hose is drawn, so this has no cells."""
        nodes = self.nodes(ply)
        return Region(nodes.ply.name, self.positions(ply), {}, nodes.rated, ring=nodes.shape[-1])

    def shape_monitor(self) -> Monitor:
        allowed = SHAPE_TOLERANCE * self.span.length
        return Monitor(lambda point: self.shape(point).centreline.ravel(), lambda _: allowed)

    @remembered
    def strain_monitor(self) -> Monitor:
        """Holds the strain of each rated rubber and braid to a share of its largest range."""
        parts = self.case.constituents()
        probes = [np.flatnonzero(self.nodes(p.ply).rated)[:: self.probe_stride] for p in parts]
        sizes = [(2 if p.is_cords else 6) * len(at) for p, at in zip(parts, probes, strict=True)]

        span = weakref.proxy(self)  # which remembers this monitor

        @cache
        def probe(point: Point[State]) -> Array:
            found = []
            for part, at in zip(parts, probes, strict=True):
                strains, law = span.histories(part.ply, [point], at), span.nodes(part.ply).ply.law
                found.append((along_cords(law, strains) if part.is_cords else strains).ravel())
            return np.concatenate(found)

        def allowed(values: Array) -> Array:
            largest = np.maximum.reduceat(np.ptp(values, axis=0), np.cumsum([0, *sizes[:-1]]))
            return np.repeat(span.strain_tolerance * largest + NEGLIGIBLE_STRAIN, sizes)

        return Monitor(probe, allowed)
