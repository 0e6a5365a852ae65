"""The least clearance of a moving hose, to each obstacle and to itself."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from femhose.arrays import Array, Indices
from femhose.case.carriers import carrier_motion
from femhose.case.layout import Carrier
from femhose.case.model import Case
from femhose.case.table import quoted
from femhose.geometry.least_gap import BranchAndBound, Gaps
from femhose.geometry.obstacles import Obstacle
from femhose.geometry.swept_hose import PoseRange, ShapeAt, Spot, SweptHose

__all__ = ["Approach", "Clearances", "PoseRange", "least_clearances"]

_BOW = 2 / 8  # a chord misses its curve by curvature/8; doubled, as the curvature is only surveyed
_DOUBLED_BACK = 0.999 * math.pi / 2  # arc over chord of a half circle
_SELF_PROBES = 300  # along a long hose
_LOOSE = 0.5  # mm between the gap found and the gap proved, past which the user is told


@dataclass(frozen=True)
class Approach:
    """The gap from the hose's outside, in mm: negative where it penetrates."""

    clearance: float
    steer: float | None = None
    bump: float | None = None
    pressure: float | None = None
    station: float | None = None
    other_station: float | None = None  # where the hose meets itself
    rings: Array | None = field(default=None, repr=False, compare=False, kw_only=True)
    """The hose at that pose, as evenly spaced rows of (x, y, z, outer radius)."""


@dataclass(frozen=True)
class Clearances:
    """`itself.clearance` is inf, and has no pose, if the hose never doubles back."""

    obstacles: dict[str, Approach]
    itself: Approach
    warnings: list[str]


def least_clearances(
    case: Case, sweeps: Sequence[tuple[PoseRange, ShapeAt]], obstacles: Sequence[Obstacle]
) -> Clearances:
    """Over some regions of poses, each with the hose's shape in it. The case gives the wheel's
    motion, and nothing else."""
    swept = [SweptHose(shape, partial(carrier_motion, case), region) for region, shape in sweeps]
    warnings = [warning for obstacle in obstacles for warning in obstacle.warnings]

    def least(name: str, gaps: Callable[[SweptHose], Gaps]) -> Approach:
        approach, floor = _least(swept, gaps)
        if 0 <= approach.clearance < math.inf and floor < approach.clearance * 0.99 - _LOOSE:
            warnings.append(
                f"the hose runs alongside {name} over much of its motion: the least clearance "
                f"found is {approach.clearance:.1f} mm, but only {floor:.1f} mm is certain"
            )
        return approach

    found = {o.name: least(quoted(o.name), partial(_ToObstacle, obstacle=o)) for o in obstacles}
    return Clearances(found, least("itself", _ToItself), warnings)


def _least(swept: list[SweptHose], gaps: Callable[[SweptHose], Gaps]) -> tuple[Approach, float]:
    best, floor = Approach(math.inf), math.inf
    for hose in swept:
        search = BranchAndBound(gaps(hose), best.clearance)
        floor = min(floor, search.floor)
        if found := search.least:
            where = *hose.region.pose(found.spot), *found.place.tolist()
            best = Approach(found.gap, *where, rings=hose.rings(found.spot, "body"))
    return best, floor


class _AlongHose:
    def __init__(self, hose: SweptHose, seen_from: Carrier, stride: int) -> None:
        self._hose, self._seen_from = hose, seen_from
        self.span = hose.stations[0], hose.stations[-1]
        self.spacing = hose.stations[stride] - hose.stations[0]

    def _between_rings(self, spot: Spot, stations: Array) -> Array:
        rings = self._hose.rings(spot, self._seen_from)
        return np.column_stack([np.interp(stations, self._hose.stations, each) for each in rings.T])


class _ToObstacle(_AlongHose):
    """Probes are rings, in the frame in which the obstacle stands still."""

    def __init__(self, hose: SweptHose, obstacle: Obstacle) -> None:
        super().__init__(hose, obstacle.moves_with, stride=1)
        self._solid = obstacle.solid
        self.places = hose.stations[:, None]
        self.bow = _BOW * hose.curvature(self._seen_from)
        self._known: dict[Spot, Array] = {}  # the distance to a mesh is slow to find

    def of_probes(self, spot: Spot, probes: Indices) -> Array:
        if spot not in self._known:
            self._known[spot] = np.full((len(self.places), 6), np.nan)
        known = self._known[spot]
        if len(new := probes[np.isnan(known[probes, 0])]):
            known[new] = self._measures(self._hose.rings(spot, self._seen_from)[new])
        return known[probes]

    def at(self, spot: Spot, places: Array) -> Array:
        return self._measures(self._between_rings(spot, places[:, 0]))

    def _measures(self, rings: Array) -> Array:
        distance = self._solid.distance(rings[:, :3])
        return np.column_stack([rings[:, :3], distance, rings[:, 3], np.full(len(rings), np.inf)])


class _ToItself(_AlongHose):
    """Probes are pairs of rings, whose position is the chord between them.

    A pair counts where the hose between them is as long as a half circle on that chord, and
    as one on the hose's own diameter. Any other pair are neighbours.
    """

    def __init__(self, hose: SweptHose) -> None:
        fitting = (n for n in (2, 4) if len(hose.stations) <= n * _SELF_PROBES)
        stride = next(fitting, 8)
        super().__init__(hose, seen_from="body", stride=stride)
        pairs = stride * np.array(np.triu_indices(len(hose.stations[::stride]), 1)).T
        self._pairs = pairs[np.diff(hose.stations[pairs])[:, 0] >= math.pi * hose.radius]
        self.places = hose.stations[self._pairs]
        first, second = self._pairs.T
        each = hose.curvature("body")
        summed = np.pad(hose.curvature("body", of_spacing=True).cumsum(axis=1), ((0, 0), (1, 0)))
        self.bow = _BOW * np.minimum(
            each[:, first] + each[:, second], summed[:, second] - summed[:, first]
        )

    def of_probes(self, spot: Spot, probes: Indices) -> Array:
        first, second = self._hose.rings(spot, "body")[self._pairs[probes].T]
        return self._measures(first, second, self.places[probes])

    def at(self, spot: Spot, places: Array) -> Array:
        first, second = (self._between_rings(spot, each) for each in places.T)
        return self._measures(first, second, places)

    def _measures(self, first: Array, second: Array, places: Array) -> Array:
        chord, arc = second[:, :3] - first[:, :3], places[:, 1] - places[:, 0]
        farthest = np.where(arc >= math.pi * self._hose.radius, arc / _DOUBLED_BACK, -1)
        distance = np.linalg.norm(chord, axis=1)
        return np.column_stack([chord, distance, first[:, 3] + second[:, 3], farthest])
