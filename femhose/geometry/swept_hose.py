"""The hose over a region of poses, sampled on demand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from femhose.arrays import Array
from femhose.case.layout import Carrier
from femhose.errors import AnalysisError, InputError
from femhose.numerics.interpolation import local_stencil

ShapeAt = Callable[[float, float, float], tuple[Array, Array, Array]]
"""(steer, bump, pressure) -> rising stations[n], centreline[n, 3] and outer radius[n]."""

Carried = Callable[[Carrier, float, float], tuple[Array, Array]]
"""(carrier, steer, bump) -> R and t of its motion x -> R x + t."""

Spot = tuple[float, ...]
"""A place in a region, from 0 to 1 along each of its edges."""

_RINGS_PER_RADIUS = 4  # so that a chord between rings sags by microns
_MAX_SLENDERNESS = 4000  # length over outer radius


@dataclass(frozen=True, eq=False)
class PoseRange:
    """The poses (steer, bump, pressure) = origin + spot @ edges."""

    origin: Array
    edges: Array

    @classmethod
    def box(cls, steer: ArrayLike, bump: ArrayLike, pressure: ArrayLike = 0.0) -> "PoseRange":
        """Each argument is (min, max), or one number."""
        channels = [np.asarray(each, dtype=float) for each in (steer, bump, pressure)]
        spans = np.array([np.ptp(each) for each in channels])
        return cls(np.array([each.min() for each in channels]), np.diag(spans)[spans > 0])

    @classmethod
    def leg(cls, start: ArrayLike, end: ArrayLike) -> "PoseRange":
        edge = np.subtract(end, start, dtype=float)[None]
        return cls(np.asarray(start, dtype=float), edge if edge.any() else edge[:0])

    @classmethod
    def tour(cls, corners: Array) -> list["PoseRange"]:
        """The distinct legs of a closed tour."""
        rows = list(map(tuple, corners))
        ends = (sorted(pair) for pair in zip(rows, rows[1:] + rows[:1], strict=True))
        return [cls.leg(*pair) for pair in dict.fromkeys(map(tuple, ends))]

    def pose(self, spot: Spot) -> Sequence[float]:
        return (self.origin + np.array(spot) @ self.edges).tolist()

    def survey(self) -> list[Array]:
        """Along each edge, the spots from which the curvature of the motion is judged."""
        counts = [17 if len(self.edges) == 1 else 9 if e[:2].any() else 3 for e in self.edges]
        return [np.linspace(0, 1, count) for count in counts]


class SweptHose:
    """Evenly spaced rings (x, y, z, outer radius), seen from the body, the wheel or an arm."""

    def __init__(self, shape: ShapeAt, carried: Carried, region: PoseRange) -> None:
        self.region, self._shape, self._carried = region, shape, carried
        self._given, _, radius = shape(*region.origin.tolist())
        self.radius = float(np.min(radius))
        slenderness = np.ptp(self._given) / self.radius
        if slenderness > _MAX_SLENDERNESS:
            raise InputError(
                f"hose.length: clearance is found for at most {_MAX_SLENDERNESS} outer radii; "
                "check the units"
            )
        count = 8 * int(np.ceil(slenderness * _RINGS_PER_RADIUS / 8)) + 1
        self.stations = np.linspace(self._given[0], self._given[-1], count)
        self._stencil = local_stencil(np.asarray(self._given), self.stations, 4)
        self._rings: dict[tuple[Spot, Carrier], Array] = {}
        self._surveys: dict[Carrier, Array] = {}

    def rings(self, spot: Spot, seen_from: Carrier) -> Array:
        if (spot, seen_from) not in self._rings:
            self._rings[spot, seen_from] = (
                self._sampled(spot) if seen_from == "body" else self._turned(spot, seen_from)
            )
        return self._rings[spot, seen_from]

    def _sampled(self, spot: Spot) -> Array:
        pose = self.region.pose(spot)
        stations, centreline, radius = self._shape(*pose)
        same = np.array_equal(stations, self._given)
        nearest, weights = self._stencil if same else local_stencil(stations, self.stations, 4)
        rings = np.einsum("nk,nkc->nc", weights, np.column_stack([centreline, radius])[nearest])
        if not np.isfinite(rings).all():
            raise AnalysisError(f"the hose has no shape at steer {pose[0]:g}°, bump {pose[1]:g} mm")
        return rings

    def _turned(self, spot: Spot, carrier: Carrier) -> Array:
        rings = self.rings(spot, "body")
        R, t = self._carried(carrier, *self.region.pose(spot)[:2])
        return np.column_stack([(rings[:, :3] - t) @ R, rings[:, 3]])

    def curvature(self, seen_from: Carrier, of_spacing: bool = False) -> Array:
        """[edge, ring]: the largest second derivative of a ring along an edge, as surveyed.

        With `of_spacing`, that of the step from each ring to the next.
        """
        ticks = self.region.survey()
        if seen_from not in self._surveys:
            rings = np.array([self.rings(spot, seen_from) for spot in product(*ticks)])
            self._surveys[seen_from] = rings.reshape(*map(len, ticks), -1, 4)
        grid = self._surveys[seen_from]
        grid = np.diff(grid, axis=-2) if of_spacing else grid
        found = np.zeros((len(ticks), grid.shape[-2]))
        for edge, tick in enumerate(ticks):
            second = np.diff(grid, 2, axis=edge) / tick[1] ** 2
            size = np.linalg.norm(second[..., :3], axis=-1) + np.abs(second[..., 3])
            found[edge] = size.reshape(-1, size.shape[-1]).max(axis=0)
        return found
