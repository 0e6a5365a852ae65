"""An extreme of the routing, seen with the car at its pose and from where it shows true to size."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from femhose.analysis.continuation.graph import Pose
from femhose.analysis.hose import Hose
from femhose.arrays import Array, unit
from femhose.case.carriers import carrier_motion
from femhose.durability.contour import Context
from femhose.geometry.mounts import seen_from
from femhose.geometry.obstacles import Obstacle
from femhose.report.render.swept_shapes import hardware, round_tube
from femhose.studies.routing import Approach, During, Extreme, Greatest

_NUDGE = 0.05  # mm, for the slope of a distance


@dataclass(frozen=True, eq=False)
class Cut:
    """A plane through a point of the hose. All is in the case's coordinates."""

    pose: Pose
    axes: Array  # rows: to the right, and upwards
    point: Array  # on the centreline
    line: Array  # the whole centreline
    shapes: list[Context]  # the hose and its hardware, to be seen along the plane's normal
    drawn: Array  # [n, 3], in the plane: a gap from end to end, or the circle of a bend
    distance: Callable[[Array], Array] | None = None  # of points[n, 3] from the obstacle


def gap_cut(hose: Hose, at: Approach | Greatest, obstacle: Obstacle | None) -> Cut:
    """Along the least gap to an obstacle, or with none to the hose itself."""
    pose, balls, distance = at.pose, _balls(hose, at), None
    line = balls[:, :3]
    if obstacle:
        distance = partial(_distance, hose, obstacle, pose)
        index = int(np.argmin(distance(line) - balls[:, 3]))
        nudges = _NUDGE * np.eye(3)
        slope = distance(line[index] - nudges) - distance(line[index] + nudges)
        way, gap = _direction(slope), distance(line[index, None])[0] - balls[index, 3]
    else:
        assert isinstance(at, Approach)
        index, other = (_index(hose, each) for each in (at.station, at.other_station))
        way, gap = _direction(line[other] - line[index]), at.clearance
    # Of the planes that hold the gap, the one in which the hose is broadest.
    across = np.linalg.svd(way[None])[2][1:]
    normal = np.linalg.svd((line - line.mean(axis=0)) @ across.T, False)[2][1] @ across
    ends = line[index] + np.outer(balls[index, 3] + np.array([0, gap]), way)
    return Cut(
        pose, _upright(normal), line[index], line, _shapes(hose, pose, balls), ends, distance
    )


def bend_cut(hose: Hose, at: Extreme) -> Cut:
    """In the plane of the tightest bend."""
    pose, balls = at.pose, _balls(hose, at)
    line = balls[:, :3]
    index = int(np.clip(_index(hose, at.station), 2, len(line) - 3))
    before, point, after = line[[index - 2, index, index + 2]]
    along, normal = unit(after - before), _direction(np.cross(point - before, after - point))
    turns = np.linspace(0, 2 * np.pi, 100)[:, None]
    circle = along * np.sin(turns) + np.cross(normal, along) * (1 - np.cos(turns))
    shapes = _shapes(hose, pose, balls)
    return Cut(pose, _upright(normal), point, line, shapes, point + at.value * circle)


def _balls(hose: Hose, at: Approach | Greatest) -> Array:
    if isinstance(at, Approach | During) and at.rings is not None:
        return at.rings
    return hose.shape(hose.follow(hose.nearest(pose := at.pose), pose)).balls


def _shapes(hose: Hose, pose: Pose, balls: Array) -> list[Context]:
    return [round_tube("hose", balls[:, :3], balls[:, 3]), *hardware(hose.case, pose)]


def _index(hose: Hose, station: float | None) -> int:
    return int(np.abs(hose.stations - (station or 0.0)).argmin())


def _distance(hose: Hose, obstacle: Obstacle, pose: Pose, points: Array) -> Array:
    carried = partial(carrier_motion, hose.case)
    return obstacle.solid.distance(seen_from(obstacle.moves_with, carried, pose, points))


def _direction(vector: Array) -> Array:
    """Any serves where there is none, as in the very middle of an obstacle."""
    return unit(vector) if np.linalg.norm(vector) > 1e-12 else np.eye(3)[0]


def _upright(normal: Array) -> Array:
    """With z upwards, or y if the plane lies level."""
    up = np.eye(3)[2 if abs(normal[2]) < 0.9 else 1]
    up = unit(up - (up @ normal) * normal)
    return np.array([np.cross(up, normal), up])
