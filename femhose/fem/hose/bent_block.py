"""A short block of the hose under end loads and pressure, from which the table is made.

The far clamp is free to shift and turn. It is a rigid body with six unknowns, which border the
solid's tangent. Loads on it are (force, moment) in space, with the fluid's thrust taken off. The
near end is a clamp or a crimp. The moment is given about that end, so the shape follows from there
link by link, and no force can buckle it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.rings import arms, carried, load_on, ring_frames, thrust
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.hose.tendon import Pulled, Tendon
from femhose.fem.newton import newton
from femhose.fem.rod import Frames
from femhose.numerics.rotations import cross_matrix

_NEAR = 0.004  # after a step so small, the next tangent's responses are the solution's to 3 %
_TOLERANCE = 1e-3  # on Newton's last change of F; about its square is left
_BENT_CRIMP = 8  # times both, as F then changes most in a spot at the border of the contact
_UNBENT_CLAMP = 0.05  # times both, as shear's long arm magnifies the error of barely slack cords
_MOST_FACTORISATIONS = 8  # a shorter step is cheaper than more


@dataclass(frozen=True, eq=False)
class BlockState:
    x: Array
    stresses: Stresses
    loads: Array  # on the far clamp: the force, and the moment about the near one
    tendon: Tendon
    tangent_at: Array  # the x, next to this one, at which the responses hold
    responses: Array  # [load, *x.shape]: x by each load on the far clamp, and by the tendon's pull
    is_stable: bool  # with both clamps held, so that only the wall itself can give way


def solved_block(
    solid: HoseSolid, x: Array, stresses: Stresses, loads: Array, pressure: float, tendon: Tendon
) -> BlockState:
    """The equilibrium next to the guess `x`, or `Diverged`."""
    body = _FreeEnded(Pulled(solid, pressure, tendon=tendon), loads)
    if_bent, if_straight = (_BENT_CRIMP, 1) if solid.contacts else (1, _UNBENT_CLAMP)
    lax = if_bent if loads[4] else if_straight
    near = newton(body, _with_rigid_ends(solid, x), stresses, lax * _NEAR, _MOST_FACTORISATIONS)
    found = newton(body, near.x, near.stresses, lax * _TOLERANCE, _MOST_FACTORISATIONS)
    is_stable = not solid.frontal.unstable_modes
    responses = np.array([*body.responses, body.by_pull()])
    return BlockState(found.x, found.stresses, loads, tendon, body.tangent_at, responses, is_stable)


def at_far_clamp(x: Array, loads: Array) -> Array:
    """The same loads, with their moment about the far clamp."""
    return np.r_[loads[:3], loads[3:] - np.cross(x[-1, 0, :, 0], loads[:3])]


def linearised(solid: HoseSolid, x: Array, stresses: Stresses) -> Callable[[Array], Stresses]:
    """The stresses at x + dx, to first order in dx."""
    body = Pressurised(solid, stresses.pressure)
    body.residual(x, stresses)  # which tells it about what the contact is linearised
    return lambda dx: body.advance(x, dx)[0]


def blended(solid: HoseSolid, weights: Sequence[float], shapes: Sequence[Array]) -> Array:
    """The weighted sum of these x, taken in each ring's own frame, so that turns may be large."""
    still = Frames(0 * solid.rest_frames.centres, solid.rest_frames.turns)
    frames = [solid.frames(x) for x in shapes]
    terms = (
        (solid.carried(x, own, still), own.bends(), own.chords())
        for x, own in zip(shapes, frames, strict=True)
    )
    rings, bends, chords = (np.tensordot(weights, each, 1) for each in zip(*terms, strict=True))
    return solid.carried(rings, still, Frames.linked(bends, chords))


def _with_rigid_ends(solid: HoseSolid, x: Array) -> Array:
    rest = Frames(solid.rest_frames.centres[-1:], solid.rest_frames.turns[-1:])
    last = carried(solid.unloaded[-1:], rest, ring_frames(x[-1:]))
    return np.concatenate([solid.unloaded[:1], x[1:-1], last])


class _FreeEnded:
    """The block as Newton's method needs it: a body that is its own factorisation."""

    def __init__(self, held: Pulled, loads: Array) -> None:
        self._solid, self._loads, self._held = held.solid, loads, held
        self.advance = self._held.advance

    def residual(self, x: Array, lagged: Stresses) -> Array:
        self._x = x
        return self._held.residual(x, lagged)

    def factorise(self, x: Array, lagged: Stresses) -> "_FreeEnded":
        ring, rigid = arms(x[-1], x[-1, 0, :, 0]), np.zeros((6, *x.shape))
        for axis, direction in enumerate(np.eye(3)):
            rigid[axis, -1, :, axis, 0] = 1.0
            rigid[3 + axis, -1] = np.cross(direction, ring, axisb=1, axisc=1)
        self._pushes = self._held.factorise_pushed(x, lagged, rigid)
        modes = rigid - self._solid.frontal.solve(self._pushes)
        stiffness = self._pushes.reshape(6, -1) @ modes.reshape(6, -1).T
        # The arms of the ring's forces turn with it.
        dyad = np.einsum("nih,njh->ij", ring, self._held.forces(x, lagged.plies)[-1])
        stiffness[3:, 3:] += dyad - np.trace(dyad) * np.eye(3)
        # So does the thrust; the symmetric tangent of the bore holds the other half.
        follower = cross_matrix(thrust(x, self._held.pressure)) / 2
        stiffness[:3, 3:] += follower
        stiffness[3:, :3] += follower.T
        stiffness[3:, :3] -= cross_matrix(self._loads[:3])  # as the force's arm moves
        self.tangent_at = x
        self.responses = np.tensordot(np.linalg.inv(stiffness).T, modes, 1)
        return self

    def solve(self, force: Array) -> Array:
        x = self._x
        loads = at_far_clamp(x, self._loads) + np.r_[thrust(x, self._held.pressure), np.zeros(3)]
        return x - _with_rigid_ends(self._solid, x + self._yielding(x, force, loads))

    def by_pull(self) -> Array:
        """The slope of x by the tendon's pull, on the last tangent."""
        return self._yielding(self.tangent_at, self._held.by_pull(self.tangent_at), np.zeros(6))

    def _yielding(self, x: Array, force: Array, loads: Array) -> Array:
        """The change of x that balances this internal force, and these loads on the far clamp."""
        inner = self._solid.frontal.solve(force)
        on_clamp = np.concatenate(load_on(x[-1:], force[-1:], x[-1, 0, :, 0]))
        unborne = loads - on_clamp + self._pushes.reshape(6, -1) @ inner.ravel()
        return np.tensordot(unborne, self.responses, 1) - inner
