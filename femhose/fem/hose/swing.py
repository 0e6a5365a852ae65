"""Arc-length continuation, for where the hose swings far for a small motion of its fitting.

Near a snap the tangent is all but singular, and Newton's method at a fixed grip overshoots.
Here the shape takes the step, and the grip's place `t` along its route is an unknown. That
problem is regular, even round the fold of a true snap.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.grip import CALM, Route
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.newton import Diverged
from femhose.fem.rod import Unstable

_LONGEST, _LAST, _SHORTEST = 0.2, 0.02, 0.01  # steps, as the largest turn of a ring in radians
_MAX_STEPS = 30


@dataclass(frozen=True)
class Point:
    t: float
    x: Array
    stresses: Stresses
    slope: Array  # dx/dt
    stable: bool

    @property
    def steepness(self) -> float:
        """The fastest turn of a ring, per unit of t."""
        outside = np.s_[:, -1, :, 1:3]
        ratios = np.linalg.norm(self.slope[outside], axis=1) / np.linalg.norm(
            self.x[outside], axis=1
        )
        return float(ratios.max())


def swing(
    solid: HoseSolid, x: Array, stresses: Stresses, route: Route, goal: float, tolerance: float
) -> Iterator[Point]:
    """Equilibria from t = 0 onwards, stable or not, the last of them exactly at `goal`."""
    _, _, slope = _linearise(solid, route, 0.0, x, stresses)
    point, heading, longest = Point(0.0, x, stresses, slope, stable=True), slope, _LONGEST
    for _ in range(_MAX_STEPS):
        dt = longest / max(point.steepness, CALM)
        if point.stable:
            dt = float(np.clip(goal - point.t, -dt, dt))
        elif _dot(point.slope, heading) < 0:
            dt = -dt
        is_last = point.stable and dt == goal - point.t and abs(dt) * point.steepness <= _LAST
        try:
            ahead = _step(
                solid, route, point, goal if is_last else point.t + dt, not is_last, tolerance
            )
        except Diverged:
            longest = abs(dt) * max(point.steepness, CALM) / 2
            if longest < _SHORTEST and point.stable:
                raise
            if longest < _SHORTEST:
                raise Unstable("the hose has lost its stability") from None
            continue
        heading, point = ahead.x - point.x, ahead
        yield point
        if is_last:
            return
    raise Diverged("the hose does not settle")


def _step(
    solid: HoseSolid, route: Route, start: Point, t: float, slide: bool, tolerance: float
) -> Point:
    """Go along the tangent to t and correct; with `slide`, at right angles to the tangent."""
    dx, x = (t - start.t) * start.slope, start.x
    stresses, _ = Pressurised(solid, route(t).pressure).advance(x, dx)
    for _ in range(8):
        x = x + dx
        body, dx, slope = _linearise(solid, route, t, x, stresses)
        dt = -_dot(dx, slope) / _dot(slope, slope) if slide else 0.0
        t, dx = t + dt, dx + dt * slope
        stresses, size = body.advance(x, dx)
        stresses = stresses._replace(pressure=route(t).pressure)
        if size < tolerance:
            x = solid.gripped(x + dx, route(t))
            return Point(t, x, stresses, slope, stable=not solid.frontal.unstable_modes)
        if not size < 2 * _LONGEST:
            break
    raise Diverged("the arc-length step did not settle")


def _linearise(
    solid: HoseSolid, route: Route, t: float, x: Array, stresses: Stresses
) -> tuple[Pressurised, Array, Array]:
    """Newton's correction at fixed t, and dx/dt."""
    h = 1e-6
    before, grip, after = route(t - h), route(t), route(t + h)
    body = Pressurised(solid, grip.pressure)
    residual, tangent = body.residual(x), body.factorise(x, stresses)
    misfit = solid.gripped(x, grip) - x
    rate = (solid.gripped(x, after) - solid.gripped(x, before)) / (2 * h)
    by_misfit, by_rate = body.forces_of_end_motion(x, stresses, np.array([misfit, rate]))
    solid.bore.add_forces(by_rate, x, (after.pressure - before.pressure) / (2 * h))
    return body, misfit - tangent.solve(residual + by_misfit), rate - tangent.solve(by_rate)


def _dot(one: Array, other: Array) -> float:
    """Of the centrelines' motions."""
    return float(np.sum(one[:, 0, :, 0] * other[:, 0, :, 0]))
