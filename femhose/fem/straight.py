"""A long straight hose with closed, free ends, under bore pressure.

Far from its ends each ring only widens and moves along the axis, so the unknowns are the radius
r(R) across the wall and one axial stretch λ. In material axes F = diag(λ, r/R, dr/dR), and the
potential of one stress-free millimetre, over 2π, is

    ∫ W(F) R dR − p·λ·r(bore)²/2

The volume term takes J − 1 projected on a discontinuous basis one order lower, so nothing locks.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from femhose.arrays import Array
from femhose.fem.line import Line
from femhose.fem.newton import Diverged, follow, newton
from femhose.materials import response
from femhose.materials.wall import Ply, Wall

_ORDER = 4
_ELEMENT_SIZE = 0.12  # in ln R, since the fields go as powers of the radius
_TOLERANCE = 1e-8
_LONGEST_STEP = 0.1  # in ln(stretch); a longer one could leap over a limit pressure
_SHORTEST_STEP = 1e-8  # as a share of the change in pressure
_LARGEST_STRETCH = 10.0

Stresses = list[tuple[Array, Array]]
"""The mean stress and the braid's stress at the points of each ply."""


@dataclass(frozen=True)
class TubeState:
    pressure: float
    x: Array  # the radii of the nodes from the bore outwards, and then the axial stretch
    stresses: Stresses


class _PlyElements:
    """The quadrature points of one ply."""

    def __init__(self, ply: Ply, line: Line) -> None:
        self.law = ply.law
        middles = line.edges[:-1] + line.sizes / 2
        mine = (ply.inner < middles) & (middles < ply.outer)
        radii = line.edges[:-1][mine, None] + line.sizes[mine, None] * line.points
        weights = radii * line.sizes[mine, None] * line.weights
        self.weights = weights.ravel()
        self.stretches = _stretch_matrix(line, radii.ravel())
        N = line.lower_values
        self.project = block_diag(*(N @ np.linalg.solve(N.T * w @ N, N.T * w) for w in weights))

    def gradient(self, x: Array) -> Array:
        return np.eye(3)[:, :, None] * (self.stretches @ x)

    def stresses(self, F: Array, dF: Array | None = None) -> tuple[Array, Array]:
        mean = self.law.bulk * self.project @ (response.volume_ratio(F, dF) - 1)
        return mean, response.braid_stress(self.law, F, dF)

    def force(self, x: Array) -> Array:
        if not (self.stretches @ x > 0).all():
            raise Diverged("the wall turned inside out")
        F = self.gradient(x)
        P = response.piola_stress(self.law, F, *self.stresses(F))
        return np.einsum("iip,p,ipn->n", P, self.weights, self.stretches)

    def stiffness(self, x: Array, lagged: tuple[Array, Array]) -> Array:
        F, B = self.gradient(x), self.stretches
        AB = np.einsum("iikkp,p,kpn->ipn", response.tangent(self.law, F, *lagged), self.weights, B)
        dJ = np.einsum("iip,ipn->pn", response.cofactor(F), B)
        volume = self.law.bulk * (dJ.T * self.weights) @ self.project @ dJ
        return np.tensordot(B, AB, axes=([0, 1], [0, 1])) + volume


def _stretch_matrix(line: Line, radii: Array) -> Array:
    """B[3, point, unknown], such that B x is the diagonal of F at these radii."""
    values, slopes = line.sample(radii)
    B = np.zeros((3, len(radii), len(line.nodes) + 1))
    B[0, :, -1], B[1, :, :-1], B[2, :, :-1] = 1, values / radii[:, None], slopes
    return B


@dataclass(frozen=True)
class _Tangent:
    matrix: Array

    def solve(self, force: Array) -> Array:
        try:
            return np.linalg.solve(self.matrix, force).astype(float)
        except np.linalg.LinAlgError:
            raise Diverged("the wall has no stiffness left") from None


@dataclass(frozen=True)
class _Loaded:
    """The `Body` of Newton's method."""

    plies: list[_PlyElements]
    pressure: float

    def residual(self, x: Array) -> Array:
        force = np.sum([ply.force(x) for ply in self.plies], axis=0)
        force[0] -= self.pressure * x[-1] * x[0]
        force[-1] -= self.pressure * x[0] ** 2 / 2
        return force

    def factorise(self, x: Array, lagged: Stresses) -> _Tangent:
        K = sum(ply.stiffness(x, each) for ply, each in zip(self.plies, lagged, strict=True))
        load = np.zeros((len(x), len(x)))
        load[0, 0], load[0, -1], load[-1, 0] = x[-1], x[0], x[0]
        return _Tangent(K - self.pressure * load)

    def advance(self, x: Array, dx: Array) -> tuple[Stresses, float]:
        stresses = [ply.stresses(ply.gradient(x), ply.gradient(dx)) for ply in self.plies]
        return stresses, max(np.abs(ply.stretches @ dx).max() for ply in self.plies)


class StraightHose:
    def __init__(self, wall: Wall, order: int = _ORDER, element_size: float = _ELEMENT_SIZE):
        edges = [wall[0].inner]
        for ply in wall:
            count = math.ceil(math.log(ply.outer / ply.inner) / element_size)
            edges += np.geomspace(ply.inner, ply.outer, count + 1)[1:].tolist()
        line = Line(np.array(edges), order)
        self._plies = [_PlyElements(ply, line) for ply in wall]
        self._at_bore = _stretch_matrix(line, line.edges[:1])[:, 0]
        x = np.append(line.nodes, 1.0)
        self.at_rest = TubeState(0.0, x, [ply.stresses(ply.gradient(x)) for ply in self._plies])

    def bore_stretches(self, state: TubeState) -> Array:
        """Along the hose, around it and through the wall."""
        return self._at_bore @ state.x

    def inflate(self, start: TubeState, pressure: float) -> TubeState:
        """Follow the stable branch from `start`. Raises `Stalled` where that branch ends."""

        def step(state: TubeState, fraction: float) -> TubeState:
            return self._step(state, (1 - fraction) * start.pressure + fraction * pressure)

        return follow(step, start, shortest=_SHORTEST_STEP)

    def _step(self, state: TubeState, pressure: float) -> TubeState:
        body = _Loaded(self._plies, pressure)
        found = newton(body, state.x, state.stresses, _TOLERANCE)
        before, after = self._at_bore @ state.x, self._at_bore @ found.x
        if after.min() <= 0 or np.abs(np.log(after / before)).max() > _LONGEST_STEP:
            raise Diverged("it bulges suddenly")
        if after.max() > _LARGEST_STRETCH:
            raise Diverged("it stretches past what any rubber can bear")
        if np.linalg.eigvalsh(body.factorise(found.x, found.stresses).matrix)[0] <= 0:
            raise Diverged("it is unstable")
        return TubeState(pressure, found.x, found.stresses)
