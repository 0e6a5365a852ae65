"""The solid between its fittings: installing it, and taking it one step further.

Newton's method on the solid converges only from a guess whose rings are nearly in place. A rod
supplies it: one that holds exactly the last solved shape is moved to the new grip, and each
ring is carried rigidly from its old frame to its new one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from femhose.arrays import Array
from femhose.fem import quaternions as quat
from femhose.fem.hose.grip import (
    CALM,
    SMALL_SNAP,
    Grip,
    Jumped,
    Route,
    Wrinkle,
    follow_rod,
    largest_turn,
    twisted,
)
from femhose.fem.hose.shell import StiffStresses
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses, carried, end_load
from femhose.fem.hose.swing import swing
from femhose.fem.hose.wrinkles import wrinkle
from femhose.fem.newton import Diverged, Stalled, follow, newton
from femhose.fem.rod import Rod, RodState, Spine, Unstable
from femhose.fem.section import Section

TIGHT = 3e-4
_WITHIN_REACH = 7  # times the tolerance: after such a step the same factorisation may finish
_NEUTRAL = 1e-3
_ASTRAY = 0.35  # radians between a guess and its solution, past which the branch is in doubt
_DISAGREEMENT = 0.15  # radians between two predictions, past which only the nearer counts
_SHORT_MOVE = 0.1  # of `Grip.distance`
_TORQUE_FREE = np.radians(0.01)  # of twist left in the installed hose


@dataclass(frozen=True)
class SolidState:
    x: Array
    grip: Grip
    stresses: Stresses
    spine: Spine
    force: Array  # of the moving fitting on the hose's wall
    moment: Array
    snapped: bool = False

    @property
    def net_force(self) -> Array:
        """Less the fluid's thrust on the fitting: what the bracket feels, and a rod carries."""
        bore = self.x[-1, 0]
        thrust = np.pi * np.cross(bore[:, 1], bore[:, 2]) * self.grip.pressure
        return self.force - thrust


class SolidModel:
    def __init__(self, solid: HoseSolid, section: Section) -> None:
        self.solid, self.section = solid, section
        self.tolerance = TIGHT
        """On the largest entry of ΔF in Newton's last step; about its square is left."""
        self.length = float(solid.mesh.edges[-1])
        spine, none = solid.rest_spine, np.zeros(3)
        self._rod = Rod.at_rest(solid.along.nodes, section, spine)
        stresses = solid.stresses(solid.rest, 0.0)
        self.rest = SolidState(solid.rest, Grip.of(spine), stresses, spine, none, none)

    def step(self, guides: Sequence[tuple[float, SolidState]], grip: Grip) -> SolidState:
        nearest = guides[0][1]
        ahead = [self._predict(nearest, grip)]
        try:
            ahead += [self._predict(state, grip) for _, state in guides[1:]]
            if any(largest_turn(ahead[0].spine, each.spine) > _DISAGREEMENT for each in ahead):
                raise Diverged("the guides disagree")
        except Diverged:
            ahead, guides = ahead[:1], [(1.0, nearest)]
        # The errors of the predictions grow with distance, so the weights cancel them.
        guess = sum(
            weight * carried(state.x, state.spine, rod.spine)
            for (weight, state), rod in zip(guides, ahead, strict=True)
        )
        state = self._solve(np.asarray(guess), _blend(guides), grip)
        if self._is_unstable():
            raise Unstable("the equilibrium is unstable")
        return replace(state, snapped=ahead[0].snapped)

    def _is_unstable(self) -> bool:
        """By the last factorisation. Between coaxial fittings a slack hose swings at no cost,
        and round-off must not decide whether that counts."""
        frontal, stations = self.solid.frontal, self.solid.along.nodes
        if frontal.unstable_modes != 1:
            return frontal.unstable_modes > 1
        lengths, force = np.gradient(stations)[:, None], np.zeros_like(self.solid.rest)
        mode = np.random.default_rng(0).normal(size=(len(stations), 3))
        for _ in range(3):  # inverse iteration, for the softest motion of the centreline
            force[:, -1, :, 0] = lengths * mode
            mode = frontal.solve(force)[:, -1, :, 0]
        stiffness = np.sum(force[:, -1, :, 0] * mode) / np.sum(lengths * mode**2)
        clamped_beam = self.section.bending * (4.73 / self.length) ** 4
        return not -_NEUTRAL * clamped_beam < stiffness < 0

    def _predict(self, state: SolidState, grip: Grip) -> RodState:
        start = RodState(state.spine, state.net_force)
        try:
            return follow_rod(self._rod.holding(start, state.moment), start, grip)
        except Diverged:
            if state.grip.distance(grip, self.length) > _SHORT_MOVE:
                raise
        # The rod may snap a little before the solid does; one without stress never does.
        slack = Rod.at_rest(self._rod.stations, self.section, state.spine)
        return slack.moved(RodState(state.spine, np.zeros(3)), grip.position, grip.turn)

    def swing(
        self, state: SolidState, route: Route, goal: float
    ) -> Iterator[tuple[float, SolidState]]:
        reached, snapped = 0.0, False
        for point in swing(self.solid, state.x, state.stresses, route, goal, self.tolerance):
            spine, snapped = self.solid.spine(point.x), snapped or not point.stable
            if largest_turn(state.spine, spine) > SMALL_SNAP:
                raise Jumped("the hose snaps through")
            if not point.stable and (point.t > goal or point.steepness < CALM):
                raise Unstable("the hose buckles")
            if point.stable and (reached < point.t < goal - 1e-6 or point.t == goal):
                reached, state = point.t, self._state(point.x, point.stresses, route(point.t))
                yield reached, replace(state, snapped=snapped)
                if point.steepness < CALM:
                    return
                snapped = False

    def _solve(self, guess: Array, stresses: Stresses, grip: Grip) -> SolidState:
        x = self.solid.gripped(guess, grip)
        body = Pressurised(self.solid, grip.pressure)
        found = newton(body, x, stresses, _WITHIN_REACH * self.tolerance)
        solution, stresses = found.x, found.stresses
        if self.solid.frontal.unstable_modes:  # which only a tangent at the solution can tell
            found = newton(body, solution, stresses, TIGHT)
            solution, stresses = found.x, found.stresses
        elif found.last_step > self.tolerance:
            solution, stresses, step = body.corrected(solution, stresses)
            if not step < self.tolerance / _WITHIN_REACH:
                found = newton(body, found.x, found.stresses, self.tolerance)
                solution, stresses = found.x, found.stresses
        state = self._state(solution, stresses, grip)
        if largest_turn(self.solid.spine(x), state.spine) > _ASTRAY:
            raise Jumped("the hose jumps")
        return state

    def _state(self, x: Array, stresses: Stresses, grip: Grip) -> SolidState:
        forces = Pressurised(self.solid, grip.pressure).residual(x, stresses)
        return SolidState(x, grip, stresses, self.solid.spine(x), *end_load(x, forces))

    def bent_to(self, rod: Rod, shape: RodState) -> SolidState:
        """The solid next to a torque-free shape of the rod, turned until it is torque-free too."""
        spine = shape.spine.resampled(rod.stations, self.solid.along.nodes)

        guide = self.rest.spine

        def bend(state: SolidState, fraction: float) -> SolidState:
            nonlocal guide
            target = spine if fraction == 1 else _partly_bent(self.rest.spine, spine, fraction)
            # From guide to guide, not from the solid's own spine: so a short step is a small one.
            state = self._solve(carried(state.x, guide, target), state.stresses, Grip.of(target))
            guide = target
            return state

        state = follow(bend, self.rest, shortest=1 / 32)
        if self._is_unstable():
            raise Stalled(state, 1.0, Unstable("the equilibrium is unstable"))
        return self._freed_of_torque(state)

    def _freed_of_torque(self, state: SolidState) -> SolidState:
        """The secant method, begun with the slope that a rod gives."""
        start = RodState(state.spine, state.net_force)
        rod = self._rod.holding(start, state.moment)
        try:
            free = rod.relax(start, state.grip.position, free_twist=True).spine.turns[-1]
            angle = quat.to_vector(quat.product(quat.conjugate(state.grip.turn), free))[2]
        except Diverged:
            angle = -_torque(state) * self.length / self.section.torsion
        for _ in range(8):
            if abs(angle) < _TORQUE_FREE:
                return state
            before, state = _torque(state), twisted(self, state, state.grip, angle)
            angle *= _torque(state) / (before - _torque(state))
            angle = np.clip(angle, -0.3, 0.3)
        raise Stalled(state, 1.0, Unstable("no turn of the fitting frees it of torque"))

    def overpressed_ply(self, state: SolidState) -> str | None:
        for ply, stresses in zip(self.solid.wall, state.stresses.plies, strict=True):
            shear_modulus = min(ply.law.braid[4, 4], ply.law.braid[5, 5])
            if not ply.law.shear_modulus and -stresses.braid[2].min() > 0.7 * shear_modulus:
                return ply.name
        return None

    def wrinkle(self, state: SolidState) -> Wrinkle | None:
        return wrinkle(self.solid, state.x, state.stresses)

    def flattening(self, state: SolidState) -> tuple[float, float]:
        shares = flattening_along(state)
        return float(shares.max()), float(self.solid.along.nodes[shares.argmax()])


def flattening_along(state: SolidState) -> Array:
    """By what share the bore is narrower one way than the other, at each ring."""
    widths = np.linalg.svd(state.x[:, 0, :, 1:3], compute_uv=False)
    return 1 - widths[:, 1] / widths[:, 0]


def _torque(state: SolidState) -> float:
    return float(state.moment @ state.spine.axes[-1, :, 2])


def _partly_bent(rest: Spine, bent: Spine, fraction: float) -> Spine:
    """A shape on the way from `rest` to `bent`, with every link bent by the same fraction."""
    turns, centres = [rest.turns[0]], [rest.centres[0]]
    for link in range(len(rest.turns) - 1):
        bend, chord = np.zeros(3), np.zeros(3)
        for share, spine in ((1 - fraction, rest), (fraction, bent)):
            back = partial(quat.product, quat.conjugate(spine.turns[link]))
            bend += share * quat.to_vector(back(spine.turns[link + 1]))
            chord += share * (spine.centres[link + 1] - spine.centres[link]) @ spine.axes[link]
        centres.append(centres[-1] + quat.matrix(turns[-1]) @ chord)
        turns.append(quat.product(turns[-1], quat.from_vector(bend)))
    return Spine(np.array(centres), np.array(turns))


def _blend(guides: Sequence[tuple[float, SolidState]]) -> Stresses:
    weights = np.array([weight for weight, _ in guides])
    plies = tuple(
        StiffStresses(*(np.tensordot(weights, each, 1) for each in zip(*ply, strict=True)))
        for ply in zip(*(state.stresses.plies for _, state in guides), strict=True)
    )
    return Stresses(plies, float(weights @ [state.stresses.pressure for _, state in guides]))
