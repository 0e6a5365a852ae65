"""Contact in the rod's Newton step.

The rod's unknowns are turns, so a force on one node loads every link behind it, and would fill the
band. Instead each mode of the contact's stiffness borders the band, as the end force does. Forces
enter the rod's law as the last step left them, since those of a guess may be far too large.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from femhose.arrays import Array
from femhose.fem import quaternions as quat
from femhose.fem.bordered_band import System
from femhose.fem.touch import ContactLoad, on_nodes
from femhose.fem.vectors import add_to, applied, each_times, in_axes, matrix, plus, vector
from femhose.numerics.compiled import fast_kernel
from femhose.numerics.compiled_methods import with_methods

_SLACK = 1e-7  # of the stiffest mode: a softer one is left out
_RATTLING = 60  # steps of a search, after which they are damped


def carried(pushes: Array) -> Array:
    """[frame, 3]: of forces on the frames, those ahead of each, and half its own."""
    return pushes[::-1].cumsum(axis=0)[::-1] - pushes / 2


class Pushes(NamedTuple):
    """Of the surroundings on a rod, in N."""

    on_frames: Array  # [frame, 3]
    by_obstacle: dict[str, float]  # the sum of their sizes


@with_methods
class NoContact(NamedTuple):
    """As `RodContact`, with nothing to touch."""

    weights: Array

    def hung(self) -> Array:
        return self.weights

    def is_settled(self) -> bool:
        return True

    def bordered(self, system: System, shape: tuple, gives: Array) -> tuple[System, int]:
        return system, 3

    def update(self, amounts: Array) -> None:
        pass

    def safe_share(self, turns: Array) -> float:
        return 1.0


@dataclass
class RodContact:
    weights: Array  # [frame, 3]: of all the rod ahead of each
    load: ContactLoad
    pushes: Array  # [frame, 3], as linearly updated by the last step
    _steps: int = 0  # of a search

    def hung(self) -> Array:
        """[frame, 3]: the weight and the pushes ahead of each."""
        return self.weights + carried(self.pushes)

    def is_settled(self) -> bool:
        return self.load.is_settled

    def bordered(self, system: System, shape: tuple, gives: Array) -> tuple[System, int]:
        """The `system` with the contact, and its number of springs. The `shape` has the first
        centre, the turns, the halves of the links and the end force."""
        first, turns, halves, force = shape
        centres = chained_centres(first, axes := quat.matrices(turns), halves)
        touch = self.load.iterated(centres)
        weights = self.load.line(touch.stations)
        self._centres, self._reach = centres, system[1].reshape(3, -1, 3)
        self._true = weights.T @ touch.forces
        stiffness, modes = _modes(weights, touch.stiffnesses)
        self._stiffness, self._modes = stiffness, modes.reshape(len(modes), centres.size)
        # Patterns of load: the end force, each mode, and what the law has not yet been given.
        at_the_end = np.zeros((3, *centres.shape))
        patterns = np.concatenate([at_the_end, modes, [self._true - self.pushes]])
        reaches, strains = _responses(patterns, self._reach, axes, gives)
        gives = strains @ strains[:-1].T
        gives[:3, :3] = system[2]
        gaps = np.concatenate([system[4], force @ gives[:3, 3:]]) - gives[-1]
        gives[3:-1, 3:] += np.diag(1 / stiffness)
        bordered = system[0], reaches[:-1], gives[:-1], system[3] + reaches[-1], gaps
        return bordered, 3 + int(np.count_nonzero(stiffness > 0))

    def update(self, amounts: Array) -> None:
        """By the amount of each mode that the step has."""
        self.pushes = self._true + (amounts @ self._modes).reshape(-1, 3)
        self.load.advance((-amounts / self._stiffness @ self._modes).reshape(-1, 3))

    def safe_share(self, turns: Array) -> float:
        """Of a step by these turns, which cannot take the rod through an obstacle, nor keep it
        rattling about in a tight guide."""
        moves = np.einsum("inj,nj->ni", self._reach, turns.reshape(-1, 3)).cumsum(axis=0)
        self._steps += 1
        share = self.load.surroundings.safe_share(self._centres, moves)
        return share * (1.0 if self._steps < _RATTLING else 0.3)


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


@fast_kernel
def _responses(patterns: Array, reach: Array, axes: Array, gives: Array) -> tuple[Array, Array]:
    """Of the pushes[pattern, frame, 3], of which the first three have a unit end force too: their
    moments on the turns, and the roots of their work on the arms. Both are [pattern, frame · 3]."""
    moments, ahead = np.zeros((len(patterns), 3 * len(axes))), np.eye(len(patterns), 3)
    strains = np.zeros_like(moments)
    for frame in range(len(axes) - 1, -1, -1):
        R, arm, (x, y, z) = matrix(axes[frame]), matrix(reach[:, frame]), vector(gives[frame])
        roots = np.sqrt(x), np.sqrt(y), np.sqrt(z)
        for pattern in range(len(patterns)):
            own = vector(patterns[pattern, frame])
            force = plus(vector(ahead[pattern]), 0.5, own)
            add_to(ahead[pattern], own)
            add_to(moments[pattern, 3 * frame :], in_axes(arm, force))
            add_to(strains[pattern, 3 * frame :], each_times(roots, in_axes(R, force)))
    return moments, strains


def _modes(weights: Array, stiffnesses: Array) -> tuple[Array, Array]:
    """The stiffness of each mode of the contact, and its shape[mode, frame, 3]."""
    touched = np.flatnonzero(weights.any(axis=0))
    size = 3 * len(touched)
    values, vectors = np.linalg.eigh(on_nodes(weights[:, touched], stiffnesses).reshape(size, size))
    kept = np.abs(values) > _SLACK * np.abs(values).max(initial=0.0)
    modes = np.zeros((kept.sum(), weights.shape[1], 3))
    modes[:, touched] = vectors.T[kept].reshape(len(modes), len(touched), 3)
    return values[kept], modes
