"""The rod as a body for Newton's method: its steps on a branch, and downhill in a search.

A whole solve is one kernel. With contact or sleeves, which are Python's, the same code runs as is.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from femhose.arrays import Array, Mask
from femhose.fem import quaternions as quat
from femhose.fem.bordered_band import System, solve_with_force
from femhose.fem.linear_law import LinearLaw, SleevedLaw
from femhose.fem.newton import iterated
from femhose.fem.rod_contact import NoContact, RodContact, chained_centres
from femhose.fem.rod_stiffness import linearised_step, link_moments
from femhose.fem.tabulated_law import TabulatedLaw
from femhose.fem.vectors import add_to, applied, matrix, plus, scaled, vector
from femhose.numerics.compiled import fast_kernel, inner_kernel, kernel
from femhose.numerics.compiled_methods import also_in_kernels, with_methods

_LONGEST_TURN = 0.35  # radians in one iteration
_LINEAR = 0.1  # radians: after a step so short, what is left is the tangent's own error
_SLOW = 0.1  # of the last step
_DRIFT, _SAME = 1e-3, 0.04  # radians; and the share of a step by which the next may differ
_PUSHES = 5  # off a ridge, after which a search is taken to be going round
_RADIUS = 0.15  # radians: of the trust region, in a search
_SHIFTS = 8  # times that the buckling stiffness may be trebled, to keep a step in it

Law = LinearLaw | TabulatedLaw | SleevedLaw


class Scales(NamedTuple):
    """Of one rod."""

    along: Array  # each frame's share of the length
    bias: Array  # moments that make a given shape an equilibrium
    buckling: float  # EI/L
    neutral: float  # of that: the stiffness of a mode that counts as neutral
    settled_force: float  # a change of the end force that is small enough


class Goal(NamedTuple):
    """Of one solve."""

    first: Array  # centre
    last: Array
    turn: Array  # of the last frame
    free_twist: bool
    search: bool
    tolerance: float  # on the last step's largest turn
    most: int  # iterations


@with_methods
class _Unknowns(NamedTuple):
    turns: Array
    force: Array

    def __add__(self, step: Array) -> "_Unknowns":  # type: ignore[override]
        """A step holds a small turn of each frame about its own axes, and the force's change."""
        turns, force = _stepped(self.turns, self.force, step)
        return _Unknowns(turns, force)


@also_in_kernels
def solved(
    law: Law, contact: RodContact | NoContact, scales: Scales, goal: Goal, start: tuple
) -> tuple[Array, Array, Array, Array, int, bool]:
    """From the `start`'s turns, force and moments, which may be empty. Returns those three, the
    centres, how Newton's method ended, and whether it did so since the rod is unstable."""
    turns, force, moments = start
    x = _Unknowns(_turned_to(turns, goal.turn, scales.along), force)
    if not len(moments):
        moments = law.tangent(x.turns, force, np.zeros((len(turns) - 1, 3)), contact.hung())[2]
    free, empty = _free(len(turns), goal.free_twist), np.empty(0)
    buckling = scales.buckling / (len(free) - 6 + goal.free_twist)
    # A kernel must be given every field, and so learns its type.
    memory = (np.empty((0, 3, 3)), moments), empty, empty, empty, 0, True, False, False
    steps = _Steps(law, contact, scales, goal, free, buckling, _LONGEST_TURN, *memory)
    found, ending = iterated(steps, x, moments, goal.tolerance, goal.most, steps)
    turns, force = found.x
    _, halves, moments = law.tangent(turns, force, found.stresses, contact.hung())
    centres = _centres(turns, halves, goal, scales.along)
    return turns, force, moments, centres, ending, steps.has_failed


@fast_kernel
def solved_apart(law: Law, weights: Array, scales: Scales, goal: Goal, start: tuple) -> tuple:
    """As `solved`, with no contact."""
    return solved(law, NoContact(weights), scales, goal, start)


@with_methods
@dataclass
class _Steps:
    """Its lagged stresses are the links' moments. It is its own factorisation and `Damping`."""

    law: Law
    contact: RodContact | NoContact
    scales: Scales
    goal: Goal
    free: Mask  # of the turns
    buckling: float  # EI/L, shared among those
    longest: float

    links: tuple[Array, Array]  # the springs and the rest bends of the last tangent
    plain: Array  # Newton's own step
    last_plain: Array  # that before it; empty if it is no guide
    taken: Array  # the last step
    pushes: int  # off a ridge
    is_stable: bool
    has_failed: bool  # by being unstable
    drifts: bool

    def may_end(self) -> bool:
        """A straight rod does not turn, yet its stability must be tried under its new force."""
        is_in_place = self.is_stable and self.contact.is_settled()
        return is_in_place and _largest(self.taken[-3:]) < self.scales.settled_force

    def residual(self, x: _Unknowns, lagged: Array) -> tuple[System, int, Array]:
        """With the tangent, as one kernel gives both; its number of springs; and the end force."""
        chain, halves, _ = self.law.tangent(x.turns, x.force, lagged, self.contact.hung())
        self.links, first, last = chain[:2], self.goal.first, self.goal.last
        system = linearised_step(x.turns, x.force, lagged, chain, self.scales.bias, first, last)
        system, springs = self.contact.bordered(system, (first, x.turns, halves, x.force), chain[4])
        return system, springs, x.force

    def factorise(self, x: _Unknowns, lagged: Array) -> "_Steps":
        """Left to `solve`, since one kernel does both."""
        return self

    def solve(self, residual: tuple[System, int, Array]) -> Array:
        (system, springs, force), search = residual, self.goal.search
        neutral = self.scales.neutral * self.buckling
        turn, forces, is_stable = solve_with_force(system, self.free, springs, neutral)
        self.is_stable = is_stable or search
        # While a contact's force still changes, so does the stiffness that it brings.
        self.has_failed = not self.is_stable and self.contact.is_settled()
        if search and not (is_stable and _largest(turn) < _RADIUS):
            turn, forces, is_pushed = _downhill(system, self.free, springs, self.buckling)
            self.last_plain, self.pushes = np.empty(0), self.pushes + is_pushed
        self.contact.update(forces[3:])
        share = self.contact.safe_share(turn) if search else 1.0
        if share < 1:
            self.last_plain = np.empty(0)
        self.plain = _joined(turn, forces, force, share)
        self.drifts = len(self.last_plain) > 0 and _is_drift(self.plain, self.last_plain)
        # Where buckling just begins, the steps halve, and their extrapolation is the ridge again.
        if not len(self.last_plain) or self.drifts or self.pushes > _PUSHES:
            return -self.plain
        return -_accelerated(self.plain, self.last_plain, self.taken)

    def advance(self, x: _Unknowns, dx: Array) -> tuple[Array, float]:
        self.last_plain, self.taken, size = self.plain, dx, _largest(dx[:-3])
        moments = link_moments(x.turns, dx, *self.links)
        if self.has_failed or size > 2 * _LONGEST_TURN and not self.goal.search:
            return moments, np.inf
        return moments, 0.0 if self.drifts else size


@kernel
def _turned_to(turns: Array, last: Array, along: Array) -> Array:
    """Each by its share of the turn in space that takes the last one there."""
    change, shares = np.empty((1, 4)), np.empty((len(along), 3))
    quat.multiply(turns[-1], last, change[0], -1.0)
    whole = applied(matrix(quat.matrices(turns[-1:])[0]), vector(quat.to_vectors(change)[0]))
    for frame in range(len(along)):
        shares[frame, 0], shares[frame, 1], shares[frame, 2] = scaled(along[frame], whole)
    return quat.products(quat.from_vectors(shares), turns)


@kernel
def _free(frames: int, twist: bool) -> Mask:
    free = np.empty(3 * frames, np.bool_)
    for a in range(len(free)):
        free[a] = 3 <= a < len(free) - 3
    free[-1] = twist
    return free


@kernel
def _centres(turns: Array, halves: Array, goal: Goal, along: Array) -> Array:
    """With what Newton's method left of the gap spread over them."""
    centres = chained_centres(goal.first, quat.matrices(turns), halves)
    gap = plus(vector(goal.last), -1.0, vector(centres[-1]))
    for frame in range(len(centres)):
        add_to(centres[frame], scaled(along[frame], gap))
    return centres


@kernel
def _joined(turn: Array, forces: Array, last_force: Array, share: float) -> Array:
    """That share of the step."""
    step = np.empty(len(turn) + 3)
    for a in range(len(turn)):
        step[a] = share * turn[a]
    for i in range(len(last_force)):
        step[len(turn) + i] = share * (forces[i] - last_force[i])
    return step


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


@fast_kernel
def _downhill(
    system: System, free: Mask, springs: int, buckling: float
) -> tuple[Array, Array, bool]:
    """The turns of one step within the trust region (Levenberg), the forces after it, and whether
    it began on a ridge. The shift is the least that serves, or else the greatest."""
    low, high, turn, forces = 0, _SHIFTS + 1, np.empty(0), np.empty(0)
    shift = buckling
    while low < high:
        power = (low + min(high, _SHIFTS)) // 2
        tried, pulls, is_stable = solve_with_force(system, free, springs, 3.0**power * buckling)
        if power == _SHIFTS or is_stable and _largest(tried) < _RADIUS:
            high, turn, forces, shift = power, tried, pulls, 3.0**power * buckling
        else:
            low = power + 1
    is_ridge = _largest(turn) < _RADIUS / 10
    if is_ridge:  # the slope is nil, so push off it
        mode, no_gap = np.empty(len(turn)), np.zeros(len(forces))
        for a in range(len(mode)):
            mode[a] = np.cos(a * a)  # of no symmetry
        for _ in range(8):  # inverse iteration
            mode = solve_with_force(system[:3] + (mode, no_gap), free, springs, shift)[0]
            mode = mode * (1 / _largest(mode))
        push = np.copysign(_RADIUS / 5, _inner(turn, mode))
        for a in range(len(mode)):
            turn[a] += push * mode[a]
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
    turns, changes = plain[:-3], change[:-3]
    square = _inner(changes, changes)
    is_slow = _inner(turns, turns) > _SLOW**2 * square
    if _largest(taken[:-3]) < _LINEAR and is_slow and _inner(changes, taken) < 0:
        return plain - min(max(_inner(turns, changes) / square, -10.0), 1.0) * (change + taken)
    return plain


@inner_kernel
def _inner(one: Array, other: Array) -> float:
    total = 0.0
    for a in range(len(one)):
        total += one[a] * other[a]
    return total
