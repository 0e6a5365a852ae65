"""A whole hose: its installed spans side by side. Each is followed and rated alone.

This joins what they give into one centreline, and one set of nodes for each layer.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femhose.analysis.continuation.graph import Point, Pose
from femhose.analysis.region import Region, ring_bricks
from femhose.analysis.shapes import Shape, centreline_stations
from femhose.analysis.span import InstalledSpan, LayerNodes, remembered
from femhose.arrays import Array, Indices
from femhose.case import Case
from femhose.numerics.interpolation import local_weights


class HoseState(NamedTuple):
    pose: Pose
    points: tuple[Point, ...]  # of each span


class HoseNodes:
    """One ply's nodes, span after span. After each span but the last comes a ring at the far side
    of its clip, which is only drawn. `stations`, `radii`, `angles` and `rated` are by node."""

    def __init__(self, spans: Sequence[InstalledSpan], ply: int) -> None:
        self.parts: list[LayerNodes] = [each.nodes(ply) for each in spans]
        self.ply, self.grids, places = self.parts[0].ply, [], []
        for each, own in zip(spans, self.parts, strict=True):
            width = each.span.far.width
            stations = np.r_[own.stations, [each.span.length + width] * (width > 0)]
            self.grids.append((len(stations), *own.shape[1:]))
            grid = np.meshgrid(each.span.start + stations, own.radii, own.angles, indexing="ij")
            places.append(np.reshape(grid, (3, -1)))
        self.firsts = np.cumsum([0, *(each.shape[1] for each in places[:-1])])
        self.stations, self.radii, self.angles = np.hstack(places)
        self.rated = self.joined([own.rated for own in self.parts])

    def joined(self, fields: Sequence[np.ndarray]) -> np.ndarray:
        """From each span's field[node, ...]. It is zero in a clip."""
        sizes = np.prod(self.grids, axis=1)
        whole = np.zeros((sizes.sum(), *fields[0].shape[1:]), fields[0].dtype)
        for first, field in zip(self.firsts, fields, strict=True):
            whole[first : first + len(field)] = field
        return whole

    def split(self, field: np.ndarray) -> list[np.ndarray]:
        """From field[node, ...] to each span's [station, radius, angle, ...]."""
        return [
            field[first : first + len(own.rated)].reshape(*own.shape, *field.shape[1:])
            for first, own in zip(self.firsts, self.parts, strict=True)
        ]

    def place(self, node: int) -> tuple[float, float, float]:
        """(station, radius, angle), all stress-free."""
        return float(self.stations[node]), float(self.radii[node]), float(self.angles[node])

    def spans_of(self, nodes: ArrayLike) -> Indices:
        return np.searchsorted(self.firsts, nodes, side="right") - 1


class Hose:
    """Plies are numbered from the bore. Positions are in the case's coordinates, in mm."""

    def __init__(self, spans: Sequence[InstalledSpan], case: Case | None = None) -> None:
        """`case` is for spans that are kept from another layout."""
        self.spans, self.case, self.model_name = (
            [*spans],
            case or spans[0].case,
            spans[0].model_name,
        )
        self.installed = HoseState(Pose(), tuple(each.installed for each in spans))
        self.stations, self.memory = centreline_stations(self.case), dict[Any, Any]()
        self.remarks: list[str] = []  # warnings that are of no one span

    @property
    def unknowns(self) -> int:
        return sum(each.unknowns for each in self.spans)

    @property
    def has_snapped(self) -> bool:
        return any(each.tracker.has_snapped for each in self.spans)

    @contextmanager
    def no_finer_than(self, strain_tolerance: float) -> Iterator[None]:
        """Meanwhile, its spans sample their strain at least so coarsely."""
        own = {each: each.strain_tolerance for each in self.spans}
        for each in own:
            each.strain_tolerance = max(own[each], strain_tolerance)
        try:
            yield
        finally:
            for each in own:
                each.strain_tolerance = own[each]

    def follow(self, start: HoseState, pose: Pose) -> HoseState:
        """Where the straight way from `start` leads. Raises `Finding`."""
        ends = (
            each.tracker.follow(point, each.felt(pose))[-1]
            for each, point in zip(self.spans, start.points, strict=True)
        )
        return HoseState(pose, tuple(ends))

    def nearest(self, pose: Pose, among: Sequence[Sequence[Point]] | None = None) -> HoseState:
        """Each span's solved point that lies nearest to the pose, of all or `among` these."""
        among = among or [[]] * len(self.spans)
        nearest = (
            (points or each.tracker.points)[
                int(each.tracker.distances(each.felt(pose), points).argmin())
            ]
            for each, points in zip(self.spans, among, strict=True)
        )
        return HoseState(pose, tuple(nearest))

    def solved_states(self) -> list[HoseState]:
        """Every point that a span has solved, beside the nearest of each other span."""
        return [
            HoseState(point.pose, (*near[:index], point, *near[index + 1 :]))
            for index, each in enumerate(self.spans)
            for point in each.tracker.points
            for near in [self.nearest(point.pose).points]
        ]

    def warnings(self, state: HoseState | None = None) -> list[str]:
        """For a reader of results that rest on this state, or else on all that is solved."""
        found = (
            each.warnings([state.points[index]] if state else each.tracker.points)
            for index, each in enumerate(self.spans)
        )
        return list(dict.fromkeys(chain(*found, self.remarks)))

    def doubts(self) -> list[str]:
        """Those of the `warnings` that say why this model does not hold."""
        return [doubt for each in self.spans for doubt in each.doubts(each.tracker.points)]

    def shape(self, state: HoseState) -> Shape:
        own = [each.shape(point) for each, point in zip(self.spans, state.points, strict=True)]
        return self.joined_shape(own, np.array(state.pose))

    def rough_centreline(self, state: HoseState) -> Array:
        """[point, 3] at the models' own stations, at a tenth of the cost of a `shape`."""
        pairs = zip(self.spans, state.points, strict=True)
        return np.vstack([e.span.placed(p.state.frames.centres, *state.pose[:2]) for e, p in pairs])

    def joined_shape(self, shapes: Sequence[Shape], poses: Array) -> Shape:
        """At `stations`, from each span's own shapes at poses[..., 3]."""
        rings, loads = [], np.zeros((*poses.shape[:-1], len(shapes) + 1, 2, 3))
        contacts = np.zeros_like(shapes[0].contacts)
        for index, (each, own) in enumerate(zip(self.spans, shapes, strict=True)):
            R, shift = each.span.near_motion(poses[..., 0], poses[..., 1])
            line, force = own.centreline @ R.mT + shift[..., None, :], own.force @ R.mT
            rings.append(np.concatenate([line, own.outer_radius[..., None], force], axis=-1))
            loads[..., index : index + 2, :, :] += own.loads @ R.mT[..., None, :, :]
            contacts += own.contacts @ R.mT
        values = np.concatenate(rings, axis=-2)
        if rings[1:]:
            values = np.tensordot(values, self.to_stations(), (-2, 1)).mT
        return Shape(values[..., :3], values[..., 3], values[..., 4:], loads, contacts)

    @remembered
    def to_stations(self) -> Array:
        """[station, ring of any span]: cubics along a span, and straight through a clip."""
        own = [each.span.start + each.stations for each in self.spans]
        weights, first = local_weights(np.concatenate(own), self.stations, 2), 0
        for each in own:
            inside = (each[0] <= self.stations) & (self.stations <= each[-1])
            weights[inside] = 0.0
            weights[inside, first : first + len(each)] = local_weights(
                each, self.stations[inside], 4
            )
            first += len(each)
        return weights

    @remembered
    def nodes(self, ply: int) -> HoseNodes:
        return HoseNodes(self.spans, ply)

    @remembered
    def region(self, ply: int) -> Region:
        """As installed."""
        nodes, points, bricks = self.nodes(ply), [], []
        for each, first, grid in zip(self.spans, nodes.firsts, nodes.grids, strict=True):
            own, far = each.region(ply).points, each.span.far
            in_clip = own[len(own) - grid[1] * grid[2] * far.is_clip :]
            points += [own, in_clip + far.width * far.direction]
            bricks.append(first + ring_bricks(grid))
        cells = {"hexahedron": np.vstack(bricks)}
        places = {"station": nodes.stations, "radius": nodes.radii, "angle": nodes.angles}
        return Region(nodes.ply.name, np.vstack(points), cells, nodes.rated, places=places)
