"""The one Newton loop and the one step-halver, for every solid and for the rod.

Rubber's volume and a braid's cords are a thousand times stiffer than the rest. The small
second-order strain of a Newton step therefore puts large false stresses in them, which would
wreck the next tangent. So the tangent's geometric part takes those stresses as *linearly
updated* by the last step. The residual takes the true ones, which leaves the answer unchanged.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import isfinite
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from femhose.arrays import Array
from femhose.numerics.compiled_methods import also_in_kernels

Shape = TypeVar("Shape", bound=Any, contravariant=True)
Lagged = TypeVar("Lagged")
State = TypeVar("State")
Unknowns = TypeVar("Unknowns", bound=Any)

TOLERANCE = 1e-5  # on the last step's largest change in any entry of the deformation gradient
MOST_FACTORISATIONS = 12  # twice what a good step needs; halving the step is then cheaper
_HOPELESS_STEP = 2.0  # a change of F that would turn the material inside out
_WANDERING_STEP = 0.05  # a late step past this, and past the first, does not come back
_SMALL_STEP = 0.004  # after which the old factorisation is tried first
_WORTH_KEEPING = 0.3  # the old factorisation stays while each step is this much of the last
_SETTLED, _RAN_AWAY, _UNSETTLED = range(3)


class Diverged(Exception):
    """This step found no equilibrium; a shorter one may."""


class Unstable(Diverged):
    """The equilibrium that the step found is no stable one."""


class Factorisation(Protocol):
    def solve(self, force: Any, /) -> Array:
        """The displacement under a residual, which is zero at held unknowns."""


class Body(Protocol[Shape, Lagged]):
    """A solid or a rod under one fixed load. A step is added to its shape x."""

    def residual(self, x: Shape, lagged: Lagged, /) -> Any:
        """Internal less external force. Raises `Diverged` where det F ≤ 0.

        A body may linearise its laws about `lagged`, which is true at the solution.
        """

    def factorise(self, x: Shape, lagged: Lagged, /) -> Factorisation:
        """The tangent, with `lagged` in its geometric part."""

    def advance(self, x: Shape, dx: Array, /) -> tuple[Lagged, float]:
        """The stiff stresses linearised from x to x + dx, and the size of that step: the
        largest entry of ΔF, or a rod's largest turn."""


class Damping(NamedTuple):
    """For a body that steers its own steps, as by a shifted tangent (Levenberg)."""

    longest: float  # a step is cut to this size
    may_end: Callable[[], bool]  # whether the last step, if it was small, shows an equilibrium


class Equilibrium(NamedTuple, Generic[Unknowns, Lagged]):
    x: Unknowns
    stresses: Lagged
    factorisation: Factorisation  # the last one, made at or next to x
    last_step: float
    factorised_with: Lagged  # the stresses in it


def newton(
    body: Body[Unknowns, Lagged],
    x: Unknowns,
    lagged: Lagged,
    tolerance: float = TOLERANCE,
    most: int = MOST_FACTORISATIONS,
    damping: Damping | None = None,
) -> Equilibrium[Unknowns, Lagged]:
    """Solve from the guess `x`, whose held unknowns have their final values; or `Diverged`.

    Without `damping` every step is taken whole, steps that grow are given up early, and a
    factorisation serves for as long as its steps shrink fast.
    """
    found, ending = iterated(body, x, lagged, tolerance, most, damping)
    require_settled(ending, most)
    return found


def require_settled(ending: int, most: int) -> None:
    if ending == _RAN_AWAY:
        raise Diverged("Newton's method ran away")
    if ending == _UNSETTLED:
        raise Diverged(f"Newton's method did not settle in {most} iterations")


@also_in_kernels
def iterated(
    body: Body[Unknowns, Lagged],
    x: Unknowns,
    lagged: Lagged,
    tolerance: float,
    most: int,
    damping: Any,
) -> tuple[Equilibrium[Unknowns, Lagged], int]:
    """The loop of `newton`, and how it ended. A kernel that raised would leak its arrays."""
    residual, first = body.residual(x, lagged), _HOPELESS_STEP
    for count in range(1, most + 1):
        factorisation, factorised_with = body.factorise(x, lagged), lagged
        dx = -factorisation.solve(residual)
        lagged, step = body.advance(x, dx)
        limit = max(first, _WANDERING_STEP) if count > 2 else _HOPELESS_STEP
        if not isfinite(step) or damping is None and step > limit:
            return Equilibrium(x, lagged, factorisation, step, factorised_with), _RAN_AWAY
        if damping is not None and step > damping.longest:
            lagged, step = body.advance(x, dx := dx * (damping.longest / step))
        first = step if count == 1 else first
        while True:
            x = x + dx
            if step < tolerance and (damping is None or damping.may_end()):
                return Equilibrium(x, lagged, factorisation, step, factorised_with), _SETTLED
            residual = body.residual(x, lagged)
            if damping is not None or step > _SMALL_STEP:
                break
            dx = -factorisation.solve(residual)
            next_lagged, next_step = body.advance(x, dx)
            if not next_step < _WORTH_KEEPING * step:
                break
            lagged, step = next_lagged, next_step
    return Equilibrium(x, lagged, factorisation, step, factorised_with), _UNSETTLED


@dataclass
class Stride:
    """The size of the next step. It halves where a step fails, and doubles where two hold."""

    size: float
    shortest: float
    longest: float
    is_wary: bool = False  # of the end of a branch, since a step has failed
    _just_failed: bool = False

    def take(self, step: Callable[[float], State]) -> State:
        """The first `step(size)` that holds; or `Diverged`, once half the last is too short."""
        while True:
            try:
                state = step(self.size)
            except Diverged:
                self.size /= 2
                self.is_wary = self._just_failed = True
                if self.size < self.shortest:
                    raise
            else:
                if not self._just_failed:
                    self.size = min(2 * self.size, self.longest)
                self._just_failed = False
                return state


class Stalled(Exception, Generic[State]):
    """Even the shortest step failed. `state` is the last that held, at `fraction` of the way."""

    def __init__(self, state: State, fraction: float, cause: Diverged) -> None:
        super().__init__(str(cause))
        self.state, self.fraction, self.cause = state, fraction, cause


def follow(
    step: Callable[[State, float], State],
    state: State,
    first: float = 1.0,
    shortest: float = 1 / 128,
    longest: float = 1.0,
    fall: Callable[[State, float], State] | None = None,
) -> State:
    """Go from fraction 0 to 1 by `step(state, fraction)`, halving each step that diverges.

    Where even the shortest fails, `fall` is tried in its place. Raises `Stalled`.
    """
    done, stride = 0.0, Stride(first, shortest, longest)

    def by(move: Callable[[State, float], State], size: float) -> tuple[State, float]:
        target = 1.0 if done + size > 1.0 - 1e-9 else done + size
        return move(state, target), target

    while done < 1.0:
        stride.size = min(stride.size, 1.0 - done)
        try:
            try:
                state, done = stride.take(partial(by, step))
            except Diverged:
                if fall is None:
                    raise
                stride.size *= 2
                state, done = by(fall, stride.size)
        except Diverged as cause:
            raise Stalled(state, done, cause) from cause
    return state
