"""The solid between its fittings: installing it, and taking it one step further.

Newton's method on the solid converges only from a guess whose rings are nearly in place. A rod
supplies it: one that holds exactly the last solved shape is moved to the new grip, and each
ring is carried rigidly from its old frame to its new one.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from femhose.arrays import Array
from femhose.fem import quaternions as quat
from femhose.fem.hose.clamp import (
    KINKED,
    Clamp,
    Jumped,
    Kinked,
    Spot,
    fallen,
    follow_rod,
    largest_turn,
    twisted,
)
from femhose.fem.hose.descent import descend
from femhose.fem.hose.modes import random_mode, softest_mode
from femhose.fem.hose.rings import thrust
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.hose.touching import Surrounded
from femhose.fem.hose.wrinkles import spot_at, wrinkle
from femhose.fem.newton import (
    MOST_FACTORISATIONS,
    Diverged,
    Equilibrium,
    Stalled,
    Unstable,
    follow,
    newton,
)
from femhose.fem.predictor import predictor
from femhose.fem.rod import Frames, Rod, RodState
from femhose.fem.rod_contact import Pushes
from femhose.fem.stiffnesses import Section
from femhose.fem.touch import Touch
from femhose.numerics.interpolation import local_weights

TIGHT = 3e-4  # Newton's last change of F; its square, the error left, is about 1e-7

_WITHIN_REACH = 7  # times the tolerance: after such a step the same factorisation may finish
_FALSE_FORCE = 0.2  # of Euler's load, by which a tangent's force may be off
_NEUTRAL = 1e-3  # of a clamped beam's stiffness
_ASTRAY = 0.35  # radians between a guess and its solution, past which the branch is in doubt
_DISAGREEMENT = 0.15  # radians between two predictions, past which only the nearer counts
_WILDEST_WEIGHTS = 2.5  # their absolute sum: a polynomial is no guide far from its points
_SHORT_MOVE = 0.1  # of `Clamp.distance`
_CAREFUL = 1e-3  # Newton's steps stay longer than this from a tiny step past a branch's end
_FEW = 7  # factorisations from a close guess; more only wander about the end of a branch
_TORQUE_FREE = np.radians(0.01)  # of twist left in the installed hose


@dataclass(frozen=True)
class SolidState:
    x: Array
    clamp: Clamp
    stresses: Stresses
    frames: Frames
    force: Array  # of the moving fitting on the hose's wall
    moment: Array
    pressed: dict[str, float] = field(default_factory=dict)  # its force on each obstacle

    @property
    def net_force(self) -> Array:
        """Less the fluid's thrust on the fitting: what the bracket feels, and a rod carries."""
        return self.force - thrust(self.x, self.clamp.pressure)


class SolidModel:
    def __init__(self, solid: HoseSolid, section: Section) -> None:
        self.solid, self.section = solid, section
        self.tolerance = TIGHT
        """On the largest entry of ΔF in Newton's last step; about its square is left."""
        self.length = float(solid.stations[-1])
        frames, none = solid.rest_frames, np.zeros(3)
        self._rod = Rod.at_rest(solid.stations, section, frames)
        stresses = solid.stresses(solid.unloaded, 0.0)
        self.rest = SolidState(solid.unloaded, Clamp.of(frames), stresses, frames, none, none)

    def predicted(self, state: SolidState, clamp: Clamp) -> Frames:
        return self._predict(state, clamp).frames

    def step(
        self, neighbours: Sequence[tuple[float, SolidState]], clamp: Clamp, careful: bool = False
    ) -> SolidState:
        first = self._predict(neighbours[0][1], clamp)
        ahead = [first.frames]

        def agrees(state: SolidState) -> bool:
            with suppress(Diverged):
                if largest_turn(ahead[0], frames := self.predicted(state, clamp)) < _DISAGREEMENT:
                    ahead.append(frames)
                    return True
            return False

        # The errors of the rod's predictions grow with distance, so the weights cancel them.
        weights, states = predictor(neighbours, _WILDEST_WEIGHTS, agrees)
        guesses = [
            self.solid.carried(s.x, s.frames, frames)
            for s, frames in zip(states, ahead, strict=True)
        ]
        guess = np.tensordot(weights, guesses, 1)
        stresses = Stresses.blend(weights, [state.stresses for state in states])
        return self._stable(self._solve(guess, stresses, clamp, _pressed(first), careful))

    def resolved(self, guess: SolidState, careful: bool) -> SolidState:
        """The stable equilibrium next to a state from another mesh, or `Diverged`."""
        return self._stable(
            self._solve(guess.x, guess.stresses, guess.clamp, guess.pressed, careful)
        )

    def settle(self, state: SolidState, clamp: Clamp) -> SolidState:
        guess = self.solid.carried(
            state.x, state.frames, self._unstressed_move(state, clamp).frames
        )
        x, stresses = descend(
            self._under(clamp, state.pressed),
            self.solid.clamped(guess, clamp),
            state.stresses,
            self._neutral,
            self.tolerance / 3,
            self._refuse_kink,
        )
        return self._state(x, stresses, clamp)

    def _under(self, clamp: Clamp, pressed: dict[str, float]) -> Surrounded:
        return Surrounded(self.solid, clamp, self.section.bending, pressed)

    def touches(self, state: SolidState) -> dict[str, Touch]:
        return self._under(state.clamp, {}).touches(state.x)

    def as_a_rod(self, state: SolidState) -> tuple[Rod, RodState]:
        """One that holds exactly this shape."""
        rod, stations = self._rod.under(state.clamp.weight), self._rod.stations
        touches = self.touches(state)
        on_frames = [local_weights(stations, e.stations, 4).T @ e.forces for e in touches.values()]
        pushes = Pushes(np.sum(on_frames, axis=0), state.pressed)
        shape = RodState(state.frames, state.net_force, pushes=pushes if touches else None)
        return rod.among(state.clamp.surroundings).holding(shape, state.moment), shape

    @property
    def _neutral(self) -> float:
        """The stiffness, in MPa, of a mode that costs nothing. Between coaxial fittings a slack
        hose swings freely, and round-off must not decide whether that is stable."""
        area = np.pi * (self.solid.radii[-1] ** 2 - self.solid.radii[0] ** 2)
        return float(_NEUTRAL * self._euler_load / (2 * area))

    @property
    def _euler_load(self) -> float:
        return self.section.bending * (2 * np.pi / self.length) ** 2

    def _stable(self, state: SolidState) -> SolidState:
        if self._is_unstable():
            raise Unstable("the equilibrium is unstable")
        return state

    def _is_unstable(self) -> bool:
        """By the last factorisation."""
        if self.solid.frontal.unstable_modes != 1:
            return self.solid.frontal.unstable_modes > 1
        stiffness, *_ = softest_mode(self.solid, random_mode(self.solid), self.solid.gradients, 4)
        return not -self._neutral < stiffness < 0

    def _refuse_kink(self, x: Array) -> None:
        if (shares := flattening_along(x)).max() > KINKED:
            raise Kinked(float(self.solid.along.nodes[shares.argmax()]))

    def _predict(self, state: SolidState, clamp: Clamp) -> RodState:
        try:
            return follow_rod(*self.as_a_rod(state), clamp)
        except Diverged:
            if state.clamp.distance(clamp, self.length) > _SHORT_MOVE:
                raise
        # The rod may snap a little before the solid does; one without stress never does.
        return self._unstressed_move(state, clamp)

    def _unstressed_move(self, state: SolidState, clamp: Clamp) -> RodState:
        slack = Rod.at_rest(self._rod.stations, self.section, state.frames)
        return slack.moved(RodState(state.frames, np.zeros(3)), clamp.position, clamp.turn)

    def _solve(
        self,
        guess: Array,
        stresses: Stresses,
        clamp: Clamp,
        pressed: dict[str, float],
        careful: bool = False,
    ) -> SolidState:
        x = self.solid.clamped(guess, clamp)
        body = self._under(clamp, pressed)
        most = _FEW if careful else MOST_FACTORISATIONS
        found = newton(
            body, x, stresses, _CAREFUL if careful else _WITHIN_REACH * self.tolerance, most
        )
        solution, stresses = found.x, found.stresses
        # Only a tangent at the solution can tell that it is unstable.
        if self.solid.frontal.unstable_modes and not careful:
            found = newton(body, solution, stresses, TIGHT)
            solution, stresses = found.x, found.stresses
        else:
            solution, stresses = self._finished(body, found)
        if any(each.total for each in body.touches(solution).values()):  # its force is sensitive
            solution, stresses, *_ = newton(body, solution, stresses, TIGHT)
        state = self._state(solution, stresses, clamp)
        if largest_turn(self.solid.frames(x), state.frames) > _ASTRAY:
            raise Jumped("the hose jumps")
        self._refuse_kink(solution)
        return state

    def _finished(self, body: Surrounded, found: Equilibrium) -> tuple[Array, Stresses]:
        """From a step that is within reach of the tolerance, on to the solution."""
        negligible = self.tolerance / _WITHIN_REACH
        for _ in range(_FEW):
            if found.last_step > self.tolerance:
                x, stresses, step = body.corrected(found.x, found.stresses)
                if step < negligible:
                    return x, stresses
            elif found.last_step < negligible or self._had_its_force(found):
                return found.x, found.stresses
            found = newton(body, found.x, found.stresses, self.tolerance)
        raise Diverged("Newton's method did not settle")

    def _had_its_force(self, found: Equilibrium) -> bool:
        """Whether the last tangent had about the force that its step found. A false one stiffens a
        slender hose, whose step is then small though its shape is still far off."""
        body, x = Pressurised(self.solid, 0.0), found.x
        change = body.forces(x, found.stresses.plies) - body.forces(x, found.factorised_with.plies)
        force, _ = self.solid.end_load(x, change, np.zeros(3))
        return bool(np.linalg.norm(force) < _FALSE_FORCE * self._euler_load)

    def _state(self, x: Array, stresses: Stresses, clamp: Clamp) -> SolidState:
        forces = Pressurised(self.solid, clamp.pressure, clamp.weight).forces(x, stresses.plies)
        frames = self.solid.frames(x)
        loads = self.solid.end_load(x, forces, frames.centres[-1])
        pressed = {name: each.total for name, each in self._under(clamp, {}).touches(x).items()}
        return SolidState(x, clamp, stresses, frames, *loads, pressed)

    def unloaded(self) -> SolidState:
        """The hose as it is made, with its crimps. Raises `Stalled`."""
        if not self.solid.contacts:
            return self.rest
        return follow(lambda state, _: self.resolved(state, False), self.rest, shortest=1.0)

    def bent_to(self, rod: Rod, shape: RodState) -> SolidState:
        """The solid next to a torque-free shape of the rod, turned until it is torque-free too."""
        frames = shape.frames.resampled(rod.stations, self.solid.stations)

        last = self.rest.frames

        def bend(state: SolidState, fraction: float) -> SolidState:
            nonlocal last
            target = frames if fraction == 1 else _partly_bent(self.rest.frames, frames, fraction)
            # From the last target, not from the solid's frames: so a short step is a small one.
            clamp = Clamp.of(
                target, rod if fraction == 1 else rod.under(fraction * rod.weight).among(None)
            )
            guess = self.solid.carried(state.x, last, target)
            state = self._solve(guess, state.stresses, clamp, _pressed(shape))
            last = target
            return state

        state = follow(bend, self.rest, shortest=1 / 32)
        if self._is_unstable():
            try:
                state = fallen(self, state, state.clamp)
            except Diverged as cause:
                raise Stalled(state, 1.0, cause) from None
        return self._freed_of_torque(state)

    def _freed_of_torque(self, state: SolidState) -> SolidState:
        """The secant method, begun with the slope that a rod gives."""
        rod, start = self.as_a_rod(state)
        try:
            free = rod.relax(start, state.clamp.position, free_twist=True).frames.turns[-1]
            angle = quat.to_vector(quat.product(quat.conjugate(state.clamp.turn), free))[2]
        except Diverged:
            angle = -_torque(state) * self.length / self.section.torsion
        for _ in range(8):
            if abs(angle) < _TORQUE_FREE:
                return state
            before, state = _torque(state), twisted(self, state, state.clamp, angle)
            angle *= _torque(state) / (before - _torque(state))
            angle = np.clip(angle, -0.3, 0.3)
        raise Stalled(state, 1.0, Unstable("no turn of the fitting frees it of torque"))

    def overpressed_ply(self, state: SolidState) -> Spot | None:
        for index, (ply, of) in enumerate(zip(self.solid.wall, state.stresses.plies, strict=True)):
            pressures = -of.braid[2].reshape(len(self.solid.along.places), -1).min(axis=1)
            if not ply.law.shear_modulus and pressures.max() > 0.7 * ply.law.softest_shear_modulus:
                return spot_at(self.solid, index, int(pressures.argmax()))
        return None

    def wrinkle(self, state: SolidState) -> Spot | None:
        return wrinkle(self.solid, state.x, state.stresses)

    def flattening(self, state: SolidState) -> tuple[float, float]:
        shares = flattening_along(state.x)
        return float(shares.max()), float(self.solid.along.nodes[shares.argmax()])


def flattening_along(x: Array) -> Array:
    """By what share the bore is narrower one way than the other, at each ring."""
    widths = np.linalg.svd(x[:, 0, :, 1:3], compute_uv=False)
    return 1 - widths[:, 1] / widths[:, 0]


def _pressed(shape: RodState) -> dict[str, float]:
    return shape.pushes.by_obstacle if shape.pushes else {}


def _torque(state: SolidState) -> float:
    return float(state.moment @ state.frames.axes[-1, :, 2])


def _partly_bent(rest: Frames, bent: Frames, fraction: float) -> Frames:
    """A shape on the way from `rest` to `bent`, with every link bent by the same fraction."""
    bends = (1 - fraction) * rest.bends() + fraction * bent.bends()
    return Frames.linked(bends, (1 - fraction) * rest.chords() + fraction * bent.chords())
