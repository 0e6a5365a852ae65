"""What the fittings and the fluid impose on the hose, and what a model of it must offer."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from femhose.arrays import Array
from femhose.fem import quaternions as quat
from femhose.fem.newton import Diverged, Stalled, follow
from femhose.fem.rod import Rod, RodState, Spine

SMALL_SNAP = 1.2
"""Radians that a frame may turn in a snap for the job to go on."""

CALM = 3.0
"""A hose whose rings turn at most so many times as fast as its fitting is far from snapping."""

_TWIST_STRIDE = 0.5  # radians
_ROD_STRIDE, _SHORT_STEP = 0.6, 0.01  # of `Grip.distance`
_JUMP = 0.7  # radians that a frame may turn in one step without having left its branch


class Jumped(Diverged):
    """The step ended on another branch of equilibria than it began on."""


@dataclass(frozen=True)
class Grip:
    """The moving fitting's place and frame, seen from the fixed one, and the bore pressure."""

    position: Array
    turn: Array
    pressure: float = 0.0

    @classmethod
    def of(cls, spine: Spine, pressure: float = 0.0) -> "Grip":
        return cls(spine.centres[-1], spine.turns[-1], pressure)

    def _turn_to(self, other: "Grip") -> Array:
        return quat.to_vector(quat.product(other.turn, quat.conjugate(self.turn)))

    def towards(self, other: "Grip", fraction: float) -> "Grip":
        return Grip(
            self.position + fraction * (other.position - self.position),
            quat.product(quat.from_vector(fraction * self._turn_to(other)), self.turn),
            self.pressure + fraction * (other.pressure - self.pressure),
        )

    def twisted(self, angle: float) -> "Grip":
        twist = quat.from_vector(np.array([0.0, 0.0, angle]))
        return Grip(self.position, quat.product(self.turn, twist), self.pressure)

    def distance(self, other: "Grip", length: float) -> float:
        """Roughly the angle, in radians, by which going there turns the hose."""
        shift = np.linalg.norm(other.position - self.position) / length
        return float(max(np.linalg.norm(self._turn_to(other)), 3 * shift))


class Wrinkle(NamedTuple):
    ply: str
    station: float


Route = Callable[[float], Grip]


class Solved(Protocol):
    @property
    def spine(self) -> Spine: ...

    @property
    def snapped(self) -> bool: ...


State = TypeVar("State", bound=Solved)


class Model(Protocol[State]):
    def step(self, guides: Sequence[tuple[float, State]], grip: Grip) -> State:
        """The stable equilibrium at `grip`, or `Diverged`.

        `guides` are solved states on a line through it, the nearest first, each with its
        weight in a polynomial through them.
        """

    def swing(self, state: State, route: Route, goal: float) -> Iterator[tuple[float, State]]:
        """Stable states (t, state) ever further along `route`, where `step` cannot be trusted.

        They end at t = `goal` or where the hose has calmed down, or else in `Diverged`.
        """

    def overpressed_ply(self, state: State) -> str | None:
        """A nine-constant ply that is pressed about as hard as its shear modulus through the
        wall. That law has no stiffness left in this shear, whatever the real braid has."""

    def wrinkle(self, state: State) -> Wrinkle | None:
        """Where compressed cords are about to give way, if anywhere."""

    def flattening(self, state: State) -> tuple[float, float]:
        """By what share the bore is narrower one way than the other at worst, and where."""


def twisted(model: Model[State], state: State, grip: Grip, angle: float) -> State:
    """With the moving fitting turned by `angle` radians about the hose."""

    def step(state: State, fraction: float) -> State:
        return model.step([(1.0, state)], grip.twisted(fraction * angle))

    stride = 1 / ceil(abs(angle) / _TWIST_STRIDE)
    return follow(step, state, stride, longest=stride)


def largest_turn(old: Spine, new: Spine) -> float:
    """The greatest angle by which a frame differs."""
    return float(2 * np.arccos(min(1.0, np.abs(np.sum(old.turns * new.turns, axis=1)).min())))


def follow_rod(rod: Rod, state: RodState, grip: Grip) -> RodState:
    """Keep to the branch of `state` all the way to `grip`, or raise `Diverged`.

    Where the branch ends, the rod falls to the next one if that is within `SMALL_SNAP`.
    """
    start, snapped = Grip.of(state.spine), False
    distance = start.distance(grip, rod.length)

    def step(state: RodState, fraction: float) -> RodState:
        nonlocal snapped
        target = start.towards(grip, fraction)
        try:
            moved = rod.moved(state, target.position, target.turn)
            if largest_turn(state.spine, moved.spine) > _JUMP:
                raise Jumped("the rod jumps")
        except Diverged:
            length = Grip.of(state.spine).distance(target, rod.length)
            if length > _SHORT_STEP:
                raise
            moved = rod.moved(state, target.position, target.turn, search=True)
            fall = largest_turn(state.spine, moved.spine)
            if fall > SMALL_SNAP:
                raise Stalled(state, fraction, Jumped("the rod snaps through")) from None
            snapped |= fall > CALM * length
        return moved

    if distance > 1e-12:
        try:
            state = follow(
                step, state, 1 / ceil(distance / _ROD_STRIDE), _SHORT_STEP / 4 / distance
            )
        except Stalled as stalled:
            raise stalled.cause from None
    return replace(state, snapped=snapped)
