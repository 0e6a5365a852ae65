"""The rod as a body for Newton's method: its steps on a branch, and downhill in a search."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from femhose.arrays import Array, Mask
from femhose.fem import quaternions as quat
from femhose.fem.bordered_band import System, solve_with_force
from femhose.fem.newton import Damping, Diverged, Unstable
from femhose.fem.rod_contact import RodContact
from femhose.fem.rod_stiffness import Chain, linearised_step, link_moments
from femhose.fem.vectors import add_to, applied, matrix, vector
from femhose.numerics.compiled import fast_kernel, inner_kernel, kernel

_LONGEST_TURN = 0.35  # radians in one iteration
_LINEAR = 0.1  # radians: after a step so short, what is left is the tangent's own error
_SLOW = 0.1  # of the last step
_DRIFT, _SAME = 1e-3, 0.04  # radians; and the share of a step by which the next may differ
_PUSHES = 5  # off a ridge, after which a search is taken to be going round
_RATTLING = 60  # steps of a search with contact, after which they are damped
_RADIUS = 0.15  # radians: of the trust region, in a search
_SHIFTS = [3.0**power for power in range(9)]  # of the buckling stiffness, which keep a step in it


@dataclass(slots=True)
class RodUnknowns:
    turns: Array
    force: Array

    def __add__(self, step: Array) -> "RodUnknowns":
        """A step holds a small turn of each frame about its own axes, and the force's change."""
        return RodUnknowns(*_stepped(self.turns, self.force, step))


@dataclass
class RodSteps:
    """Its lagged stresses are the links' moments. It is its own factorisation."""

    tangent: Callable[[Array, Array, Array | None, Array | None], tuple[Chain, Array, Array]]
    bias: Array
    ends: tuple[Array, Array]  # the first frame's centre, and the last's
    free: Mask  # of the turns
    buckling: float  # EI/L, shared among the free turns
    neutral: float  # of that: the stiffness of a mode that counts as neutral
    settled_force: float  # a change of the end force that is small enough
    search: bool
    contact: RodContact | None

    def __post_init__(self) -> None:
        self._last: tuple[Array, Array] | None = None  # the plain step, and the one taken
        self._pushes = self._count = 0  # off a ridge; and all steps, in a search

    @property
    def damping(self) -> Damping:
        return Damping(_LONGEST_TURN, self._forces_have_settled)

    def _forces_have_settled(self) -> bool:
        """A straight rod does not turn, yet its stability must be tried under its new force."""
        is_in_place = self.contact is None or self._is_stable and self.contact.load.is_settled
        return is_in_place and _largest(self._taken[-3:]) < self.settled_force

    def residual(self, x: RodUnknowns, lagged: Array | None) -> Array:
        """The moments that are out of balance. The same kernel gives the tangent."""
        (first, last), pushes = self.ends, self.contact.pushes if self.contact else None
        self._chain, halves, moments = self.tangent(x.turns, x.force, lagged, pushes)
        lagged = moments if lagged is None else lagged
        system = linearised_step(x.turns, x.force, lagged, self._chain, self.bias, last - first)
        self._system, self._springs = system, 3
        if self.contact:
            axes = quat.matrices(x.turns)
            self._system, self._springs = self.contact.bordered(
                system, chained_centres(first, axes, halves), axes, self._chain[4], x.force
            )
        return self._system[3]

    def factorise(self, x: RodUnknowns, lagged: Array | None) -> "RodSteps":
        """One kernel factorises and solves, so the step is found here."""
        problem = self._system, self.free, self._springs
        turn, forces, is_stable = solve_with_force(*problem, self.neutral * self.buckling)
        # While a contact's force still changes, so does the stiffness that it brings.
        is_telling = self.contact is None or self.contact.load.is_settled
        self._is_stable = is_stable or self.search
        if is_telling and not self._is_stable:
            raise Unstable("the rod is unstable")
        if self.search and not (is_stable and _largest(turn) < _RADIUS):
            turn, forces, is_pushed = _downhill(*problem, self.buckling)
            self._last, self._pushes = None, self._pushes + is_pushed
        self._plain = np.concatenate([turn, forces[:3] - x.force])
        if self.contact:
            self.contact.update(forces[3:])
            if self.search and (share := self._share(turn)) < 1:
                self._plain, self._last = share * self._plain, None
        return self

    def _share(self, turn: Array) -> float:
        """Of a search's step that is taken. A hose may rattle about in a tight guide."""
        assert self.contact
        self._count += 1
        return self.contact.safe_share(turn) * (1.0 if self._count < _RATTLING else 0.3)

    def solve(self, _: Array) -> Array:
        self._drifts = self._last is not None and _is_drift(self._plain, self._last[0])
        # Where buckling just begins, the steps halve, and their extrapolation is the ridge again.
        if self._last is None or self._drifts or self._pushes > _PUSHES:
            return -self._plain
        return -_accelerated(self._plain, *self._last)

    def advance(self, x: RodUnknowns, dx: Array) -> tuple[Array | None, float]:
        self._last, self._taken, longest = (self._plain, dx), dx, _largest(dx[:-3])
        if longest > 2 * _LONGEST_TURN and not self.search:
            raise Diverged("the rod moves too far in one step")
        return link_moments(x.turns, dx, self._chain), 0.0 if self._drifts else longest


@kernel
def _largest(values: Array) -> float:
    """Of their sizes; or NaN, if one is."""
    most = 0.0
    for each in values:
        most = abs(each) if abs(each) > most or each != each else most
    return most


@kernel
def _stepped(turns: Array, force: Array, step: Array) -> tuple[Array, Array]:
    return quat.products(turns, quat.from_vectors(step[:-3].reshape(-1, 3))), force + step[-3:]


def _downhill(
    system: System, free: Mask, springs: int, buckling: float
) -> tuple[Array, Array, bool]:
    """The turns of one step within the trust region (Levenberg), the forces after it, and whether
    it began on a ridge. The shift is the least that serves, or else the greatest."""

    @cache
    def shifted(shift: float) -> tuple[Array, Array, bool]:
        turn, forces, is_stable = solve_with_force(system, free, springs, shift * buckling)
        return turn, forces, is_stable and _largest(turn) < _RADIUS

    shift = _SHIFTS[bisect_left(_SHIFTS[:-1], True, key=lambda each: shifted(each)[2])]
    turn, forces, _ = shifted(shift)
    if is_ridge := _largest(turn) < _RADIUS / 10:  # the slope is nil, so push off it
        mode = np.cos(np.arange(len(turn)) ** 2.0)  # of no symmetry
        for _ in range(8):  # inverse iteration
            pushed = *system[:3], mode, 0 * system[4]
            mode = solve_with_force(pushed, free, springs, shift * buckling)[0]
            mode /= _largest(mode)
        turn += np.copysign(_RADIUS / 5, turn @ mode) * mode
    return turn, forces, is_ridge


@kernel
def _is_drift(plain: Array, last_plain: Array) -> bool:
    """Whether the same small step comes again, so that only a neutral mode is left to move. A
    tabulated law is not quite that of an energy, and spins a helix about its axis without end."""
    step, change = _largest(plain[:-3]), _largest((plain - last_plain)[:-3])
    return step < _DRIFT and change < _SAME * step


@kernel
def _accelerated(plain: Array, last_plain: Array, taken: Array) -> Array:
    """Anderson's acceleration, one step deep. A mode that is all but neutral converges slowly or
    not at all under a tangent that is a hair off, and two steps show its true stiffness."""
    change = plain - last_plain
    square = _inner(change, change)
    is_slow = _inner(plain, plain) > _SLOW**2 * square
    if _largest(taken[:-3]) < _LINEAR and is_slow and _inner(change, taken) < 0:
        return plain - min(max(_inner(plain, change) / square, -10.0), 1.0) * (change + taken)
    return plain


@inner_kernel
def _inner(one: Array, other: Array) -> float:
    """Of two steps' turns."""
    total = 0.0
    for a in range(len(one) - 3):
        total += one[a] * other[a]
    return total


@fast_kernel
def chained_centres(first: Array, axes: Array, halves: Array) -> Array:
    """[frame, 3], from the halves[end, link, 3] of each link in the axes at either end."""
    centres = np.zeros((len(axes), 3))
    add_to(centres[0], vector(first))
    for link in range(len(axes) - 1):
        add_to(centres[link + 1], vector(centres[link]))
        for end in range(2):
            add_to(centres[link + 1], applied(matrix(axes[link + end]), vector(halves[end, link])))
    return centres
