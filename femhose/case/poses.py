"""Where the fittings are, as installed and at any pose of the wheel, of a hose or of one span."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from femhose.arrays import Array, unit
from femhose.case.carriers import carrier_motion
from femhose.case.linkage import Rigid

if TYPE_CHECKING:
    from femhose.case.model import Case

_PARALLEL = 1e-6  # the sine below which a vector gives no direction across the tangent


def fixed_frame(case: Case) -> tuple[Array, Array]:
    """The fixed fitting's position, and its axes as columns (reference, binormal, tangent).

    The reference comes from the case's own geometry, so it moves with the case in space.
    A moulded bend curves towards it.
    """
    if case.layout is None:
        return np.zeros(3), np.eye(3)
    fixed, moving, motion = case.layout.fixed, case.layout.moving, case.motion
    position, tangent = np.array(fixed.position), unit(fixed.direction)
    candidates = [(moving.position - position) / case.length, unit(moving.direction)]
    if motion and motion.bump_direction:
        candidates.append(unit(motion.bump_direction))
    if motion and motion.steer_axis:
        candidates.append(unit(motion.steer_axis.direction))
        candidates.append((motion.steer_axis.point - position) / case.length)
    if motion:
        candidates += [(each.position - position) / case.length for each in motion.positions]
    across = (each - (each @ tangent) * tangent for each in (*candidates, *np.eye(3)))
    binormal = unit(np.cross(tangent, next(v for v in across if np.linalg.norm(v) > _PARALLEL)))
    return position, np.column_stack([np.cross(binormal, tangent), binormal, tangent])


def moving_end(case: Case) -> tuple[Array, Array]:
    """The moving fitting's position and unit direction, as installed."""
    if case.layout is not None:
        return np.array(case.layout.moving.position), unit(case.layout.moving.direction)
    bend = case.hose.moulded_bend
    if bend is None:
        return np.array([0.0, 0.0, case.length]), np.array([0.0, 0.0, 1.0])
    cos, sin = np.cos(np.radians(bend.angle)), np.sin(np.radians(bend.angle))
    return bend.radius * np.array([1 - cos, 0.0, sin]), np.array([sin, 0.0, cos])


def span_motion(case: Case, steer: ArrayLike, bump: ArrayLike) -> Rigid:
    """Of the far end of a hose or a span, as its near end sees it."""
    place = case.place
    R, t = carrier_motion(case, "body" if place.is_still else place.last_carrier, steer, bump)
    if place.is_still or place.first_carrier == "body":
        return R, t
    near, shift = carrier_motion(case, place.first_carrier, steer, bump)
    return near.mT @ R, ((t - shift)[..., None, :] @ near)[..., 0, :]


def reach(case: Case) -> float:
    """The greatest distance between the fittings; an exactly straight hose passes."""
    return case.length * (1 + 1e-6)


def fitting_distance(case: Case, steer: ArrayLike, bump: ArrayLike) -> Array:
    """The straight distance between the fittings."""
    R, t = span_motion(case, steer, bump)
    return np.linalg.norm(
        R @ moving_end(case)[0] + t - (case.layout.fixed.position if case.layout else 0.0), axis=-1
    )


def farthest_pose(case: Case, quick: bool = False) -> tuple[float, float, float]:
    """(steer, bump, distance) where the fittings lie farthest apart in the motion's range.

    A `quick` distance is short by a hundredth or so at most.
    """
    if case.place.is_still:
        return 0.0, 0.0, float(fitting_distance(case, 0, 0))
    whole = np.array([case.steer_range, case.bump_range])
    box, count = whole, 9 if quick else 31
    for _ in range(1 if quick else 5):
        steers, bumps = np.meshgrid(*(np.linspace(low, high, count) for low, high in box))
        distance = fitting_distance(case, steers, bumps)
        best = np.array([[steers.flat[distance.argmax()]], [bumps.flat[distance.argmax()]]])
        cell = np.diff(box) / (count - 1)
        box, count = np.clip(best + cell * [-1, 1], whole[:, :1], whole[:, 1:]), 15
    return float(best[0, 0]), float(best[1, 0]), float(distance.max())
