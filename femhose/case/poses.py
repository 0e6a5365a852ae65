"""Where the fittings are, as installed and at any pose of the wheel."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from femhose.arrays import Array, unit
from femhose.numerics.interpolation import lagrange_weights
from femhose.numerics.rotations import turn_about

if TYPE_CHECKING:
    from femhose.case.layout import Motion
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


def wheel_motion(case: Case, steer: ArrayLike, bump: ArrayLike) -> tuple[Array, Array]:
    """(R, t) of the wheel's rigid motion x -> R x + t from the installed pose.

    Arrays of poses give R[..., 3, 3] and t[..., 3].
    """
    steers, bumps = np.broadcast_arrays(np.asarray(steer, float), np.asarray(bump, float))
    motion, R, shift = (
        case.motion,
        np.eye(3) + 0 * steers[..., None, None],
        np.zeros((*steers.shape, 3)),
    )
    if motion and motion.positions:
        from scipy.spatial.transform import RigidTransform

        pivot = moving_end(case)[0]
        screw = measured_screw(motion, pivot, steers, bumps) - measured_screw(motion, pivot, 0, 0)
        rigid = (
            RigidTransform.from_exp_coords(screw.reshape(-1, 6))
            .as_matrix()
            .reshape(*steers.shape, 4, 4)
        )
        R = rigid[..., :3, :3]
        shift = pivot - R @ pivot + rigid[..., :3, 3]
    if motion and motion.steer_axis:
        R = turn_about(unit(motion.steer_axis.direction), np.radians(steers))
        shift = motion.steer_axis.point - R @ motion.steer_axis.point
    if motion and motion.bump_direction:
        shift = shift + bumps[..., None] * unit(motion.bump_direction)
    return R, shift


def measured_screw(motion: Motion, installed: Array, steer: ArrayLike, bump: ArrayLike) -> Array:
    """The logarithm [..., 6] of the fitting's rigid motion, splined through the measured ones.

    In these coordinates a turn about any fixed axis is a straight line, so a fitting that
    swings on an arc stays on that arc between the measured positions.
    """
    from scipy.spatial.transform import RigidTransform, Rotation

    rows = sorted(motion.positions, key=lambda each: (each.steer, each.bump))
    turn = Rotation.from_rotvec([each.rotation for each in rows], degrees=True)
    travel = np.array([each.position for each in rows]) - installed
    steers, bumps = motion.measured("steer"), motion.measured("bump")
    grid = (
        RigidTransform.from_components(travel, turn)
        .as_exp_coords()
        .reshape(len(steers), len(bumps), 6)
    )
    by_bump = np.tensordot(_spline_weights(steers, steer), grid, axes=1)
    return np.einsum("...b,...bk->...k", _spline_weights(bumps, bump), by_bump)


def _spline_weights(knots: Sequence[float], at: ArrayLike) -> Array:
    """Of the not-a-knot cubic spline, which up to four knots is one polynomial."""
    x = np.asarray(at, dtype=float)
    if len(knots) > 4:
        from scipy.interpolate import CubicSpline

        return CubicSpline(knots, np.eye(len(knots)))(x)
    return lagrange_weights(np.array(knots), x.ravel()).reshape(*x.shape, -1)


def reach(case: Case) -> float:
    """The greatest distance between the fittings; an exactly straight hose passes."""
    return case.length * (1 + 1e-6)


def fitting_distance(case: Case, steer: ArrayLike, bump: ArrayLike) -> Array:
    """The straight distance between the fittings."""
    R, t = wheel_motion(case, steer, bump)
    return np.linalg.norm(R @ moving_end(case)[0] + t - fixed_frame(case)[0], axis=-1)


def farthest_pose(case: Case, quick: bool = False) -> tuple[float, float, float]:
    """(steer, bump, distance) where the fittings lie farthest apart in the motion's range.

    A `quick` distance is short by under a hundredth.
    """
    whole = np.array([case.steer_range, case.bump_range])
    box, count = whole, 15 if quick else 31
    for _ in range(1 if quick else 5):
        steers, bumps = np.meshgrid(*(np.linspace(low, high, count) for low, high in box))
        distance = fitting_distance(case, steers, bumps)
        best = np.array([[steers.flat[distance.argmax()]], [bumps.flat[distance.argmax()]]])
        cell = np.diff(box) / (count - 1)
        box, count = np.clip(best + cell * [-1, 1], whole[:, :1], whole[:, 1:]), 15
    return float(best[0, 0]), float(best[1, 0]), float(distance.max())
