"""A long straight hose with closed, free ends, under bore pressure and twist.

Far from its ends each ring only widens, turns and moves along the axis, so the unknowns are the
radius r(R) across the wall and one axial stretch λ. In material axes F = diag(λ, r/R, dr/dR), and
a twist of τ per stress-free millimetre adds F₂₁ = τ·r. That millimetre's potential, over 2π, is

    ∫ W(F) R dR − p·λ·r(bore)²/2

The volume term takes J − 1 projected on a discontinuous basis one order lower, so nothing locks.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from femhose.arrays import Array
from femhose.fem.line import LineBasis
from femhose.fem.newton import Diverged, follow, newton
from femhose.materials import response
from femhose.materials.wall import Ply, Wall

_ORDER = 4  # with that element size the bore's growth is right to 1e-6
_ELEMENT_SIZE = 0.12  # in ln R, since the fields go as powers of the radius
_TOLERANCE = 1e-8  # in stretch; tight, since the fits take differences of results
_LONGEST_STEP = 0.1  # in ln(stretch); a longer one could leap over a limit pressure
_SHORTEST_STEP = 1e-8  # as a share of the change in pressure
_LARGEST_STRETCH = 10.0  # rubber tears before this

Stresses = list[tuple[Array, Array]]
"""The mean stress and the braid's stress at the points of each ply."""


@dataclass(frozen=True)
class TubeState:
    pressure: float
    x: Array  # the radii of the nodes from the bore outwards, and then the axial stretch
    stresses: Stresses
    twist: float = 0.0  # radians per stress-free mm


class _PlyRings:
    """The quadrature points of one ply."""

    def __init__(self, ply: Ply, line: LineBasis) -> None:
        self.law = ply.law
        middles = line.edges[:-1] + line.sizes / 2
        mine = (ply.inner < middles) & (middles < ply.outer)
        radii = line.edges[:-1][mine, None] + line.sizes[mine, None] * line.points
        weights = radii * line.sizes[mine, None] * line.weights
        self.weights, self.radii = weights.ravel(), radii.ravel()
        self.stretches = _stretch_matrix(line, radii.ravel())
        N = line.lower_values
        self.project = block_diag(*(N @ np.linalg.solve(N.T * w @ N, N.T * w) for w in weights))

    def _operator(self, twist: float) -> Array:
        """B[i, J, point, unknown], such that F = B x."""
        B = np.eye(3)[:, :, None, None] * self.stretches
        B[1, 0] = twist * self.radii[:, None] * self.stretches[1]
        return B

    def gradient(self, x: Array, twist: float) -> Array:
        return self._operator(twist) @ x

    def stresses(self, F: Array, dF: Array | None = None) -> tuple[Array, Array]:
        mean = self.law.bulk * self.project @ (response.volume_ratio(F, dF) - 1)
        return mean, response.braid_stress(self.law, F, dF)

    def _piola_stress(self, x: Array, twist: float) -> Array:
        if not (self.stretches @ x > 0).all():
            raise Diverged("the wall turned inside out")
        F = self.gradient(x, twist)
        return response.piola_stress(self.law, F, *self.stresses(F))

    def force(self, x: Array, twist: float) -> Array:
        return np.tensordot(self._piola_stress(x, twist) * self.weights, self._operator(twist), 3)

    def torque(self, x: Array, twist: float) -> float:
        r = self.radii * (self.stretches[1] @ x)
        return float(2 * np.pi * self._piola_stress(x, twist)[1, 0] * r @ self.weights)

    def stiffness(self, x: Array, twist: float, lagged: tuple[Array, Array]) -> Array:
        B = self._operator(twist)
        F = B @ x
        A = response.tangent(self.law, F, *lagged) * self.weights
        dJ = np.einsum("iJp,iJpn->pn", response.cofactor(F), B)
        volume = self.law.bulk * (dJ.T * self.weights) @ self.project @ dJ
        AB = np.einsum("iJkLp,kLpn->iJpn", A, B)
        return np.tensordot(B, AB, axes=([0, 1, 2], [0, 1, 2])) + volume


def _stretch_matrix(line: LineBasis, radii: Array) -> Array:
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

    plies: list[_PlyRings]
    pressure: float
    twist: float

    def residual(self, x: Array, lagged: Stresses) -> Array:
        force = np.sum([ply.force(x, self.twist) for ply in self.plies], axis=0)
        force[0] -= self.pressure * x[-1] * x[0]
        force[-1] -= self.pressure * x[0] ** 2 / 2
        return force

    def factorise(self, x: Array, lagged: Stresses) -> _Tangent:
        plies = zip(self.plies, lagged, strict=True)
        K = sum(ply.stiffness(x, self.twist, each) for ply, each in plies)
        load = np.zeros((len(x), len(x)))
        load[0, 0], load[0, -1], load[-1, 0] = x[-1], x[0], x[0]
        return _Tangent(K - self.pressure * load)

    def advance(self, x: Array, dx: Array) -> tuple[Stresses, float]:
        stresses = [
            ply.stresses(ply.gradient(x, self.twist), ply.gradient(dx, self.twist))
            for ply in self.plies
        ]
        return stresses, max(np.abs(ply.stretches @ dx).max() for ply in self.plies)


class StraightHose:
    def __init__(self, wall: Wall, order: int = _ORDER, element_size: float = _ELEMENT_SIZE):
        edges = [wall[0].inner]
        for ply in wall:
            count = math.ceil(math.log(ply.outer / ply.inner) / element_size)
            edges += np.geomspace(ply.inner, ply.outer, count + 1)[1:].tolist()
        line = LineBasis(np.array(edges), order)
        self._plies = [_PlyRings(ply, line) for ply in wall]
        self._line, self._radii = (
            line,
            np.concatenate([np.linspace(p.inner, p.outer, 9) for p in wall]),
        )
        self._at_bore = _stretch_matrix(line, line.edges[:1])[:, 0]
        x = np.append(line.nodes, 1.0)
        unstressed = [ply.stresses(ply.gradient(x, 0.0)) for ply in self._plies]
        self.at_rest = TubeState(0.0, x, unstressed)

    def bore_stretches(self, state: TubeState) -> Array:
        """Along the hose, around it and through the wall."""
        return self._at_bore @ state.x

    def cord_strains(self, state: TubeState) -> Array:
        """[ply]: the greatest stretch less 1 of its cords, anywhere across it; 0 without any.

        The hose must have no twist.
        """
        radii, found = self._line.sample(self._radii)[0] @ state.x[:-1], []
        for ply, around in zip(
            self._plies, (radii / self._radii).reshape(len(self._plies), -1), strict=True
        ):
            shares = ply.law.cords.directions[:, :2]
            squares = shares[:, :1] * state.x[-1] ** 2 + shares[:, 1:] * around**2
            found.append(np.sqrt(squares.max(initial=1.0)) - 1)
        return np.array(found)

    def inflate(self, start: TubeState, pressure: float) -> TubeState:
        """Follow the stable branch from `start`. Raises `Stalled` where that branch ends."""

        def step(state: TubeState, fraction: float) -> TubeState:
            between = (1 - fraction) * start.pressure + fraction * pressure
            return self._step(state, between, start.twist)

        return follow(step, start, shortest=_SHORTEST_STEP)

    def twisted(self, start: TubeState, twist: float) -> TubeState:
        """As `inflate`, to this twist in radians per stress-free mm."""

        def step(state: TubeState, fraction: float) -> TubeState:
            between = (1 - fraction) * start.twist + fraction * twist
            return self._step(state, start.pressure, between)

        return follow(step, start, shortest=_SHORTEST_STEP)

    def torque(self, state: TubeState) -> float:
        """In N·mm."""
        return sum(ply.torque(state.x, state.twist) for ply in self._plies)

    def _step(self, state: TubeState, pressure: float, twist: float) -> TubeState:
        body = _Loaded(self._plies, pressure, twist)
        found = newton(body, state.x, state.stresses, _TOLERANCE)
        before, after = self._at_bore @ state.x, self._at_bore @ found.x
        if after.min() <= 0 or np.abs(np.log(after / before)).max() > _LONGEST_STEP:
            raise Diverged("it bulges suddenly")
        if after.max() > _LARGEST_STRETCH:
            raise Diverged("it stretches past what any rubber can bear")
        if np.linalg.eigvalsh(body.factorise(found.x, found.stresses).matrix)[0] <= 0:
            raise Diverged("it is unstable")
        return TubeState(pressure, found.x, found.stresses, twist)
