"""The hose as a finite-strain solid, gripped over both end sections.

It starts at the origin along z; a moulded bend curves towards x; angles run from x towards y.
Every Cartesian component of position is a polynomial on the wall's section times harmonics
around the hose, so rigid motions are exact and the hose can ovalise, twist and bulge.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from femhose.arrays import Array
from femhose.fem import quaternions as quat
from femhose.fem.hose.clamp import Clamp
from femhose.fem.hose.frontal import Frontal
from femhose.fem.hose.mesh import HoseMesh
from femhose.fem.hose.ply import Bore, Fill, PlyCells, StiffStresses
from femhose.fem.line import LineBasis
from femhose.fem.rod import WEIGHTLESS, Frames, arc, spread
from femhose.materials.wall import Wall


class Stresses(NamedTuple):
    """What the tangent's geometric part is made of."""

    plies: tuple[StiffStresses, ...]
    pressure: float

    @classmethod
    def blend(cls, weights: Sequence[float] | Array, terms: Sequence["Stresses"]) -> "Stresses":
        """The weighted sum."""
        plies = tuple(
            StiffStresses(*(np.tensordot(weights, each, 1) for each in zip(*ply, strict=True)))
            for ply in zip(*(term.plies for term in terms), strict=True)
        )
        return cls(plies, float(np.dot(weights, [term.pressure for term in terms])))


class HoseSolid:
    """Its unknowns are x[ring, node across the wall, component, harmonic]."""

    def __init__(self, wall: Wall, mesh: HoseMesh, curvature: float = 0.0) -> None:
        self.wall, self.mesh, self.curvature = wall, mesh, curvature
        self.along = LineBasis(mesh.edges, mesh.order_along)
        lines = [
            LineBasis(np.array([ply.inner, ply.outer]), order)
            for ply, order in zip(wall, mesh.orders_across, strict=True)
        ]
        self.radii = np.concatenate([[wall[0].inner], *(line.nodes[1:] for line in lines)])
        self.rest_frames = arc(self.along.nodes, curvature)
        self.rest = np.zeros((len(self.along.nodes), len(self.radii), 3, 2 * mesh.harmonics + 1))
        self.rest[..., 0] = self.rest_frames.centres[:, None]
        self.rest[..., 1:3] = self.radii[:, None, None] * self.rest_frames.axes[:, None, :, :2]

        firsts = np.cumsum([0, *mesh.orders_across[:-1]])
        self.layers = [
            PlyCells(ply.law, self.along, line, first, self.rest)
            for ply, line, first in zip(wall, lines, firsts, strict=True)
        ]
        # The mm of hose whose weight each node bears, spread evenly over the wall's section
        shares = np.zeros(len(self.radii))
        for line, layer in zip(lines, self.layers, strict=True):
            shares[layer.nodes] += line.integrals(line.places)
        self.lengths = np.outer(self.along.integrals(1.0), shares / shares.sum())
        self.bore = Bore(self.along, mesh.harmonics)
        numbers = np.arange(self.rest[..., 0, 0].size).reshape(self.rest.shape[:2])
        slabs = [
            [numbers[rings, cells.nodes].ravel() for cells in (self.bore, *self.layers)]
            for rings in self.along.element_nodes
        ]
        self.frontal = Frontal(slabs, numbers[[0, -1]].ravel(), self.rest[0, 0].size)

    def across_from(self, other: "HoseSolid") -> Array:
        """[our node across the wall, its node]: the weights that carry a field over to us."""
        weights = np.zeros((len(self.radii), len(other.radii)))
        for ours, theirs in zip(self.layers, other.layers, strict=True):
            weights[ours.nodes, theirs.nodes] = theirs.across.sample(ours.across.nodes)[0]
        return weights

    def gradients(self, x: Array) -> list[Array]:
        return [layer.gradient(x) for layer in self.layers]

    def stresses(self, x: Array, pressure: float) -> Stresses:
        plies = tuple(layer.stiff_stresses(layer.gradient(x)) for layer in self.layers)
        return Stresses(plies, pressure)

    def clamped(self, x: Array, clamp: Clamp) -> Array:
        """With both end rings exactly where the fittings hold them."""
        rest = Frames(self.rest_frames.centres[-1:], self.rest_frames.turns[-1:])
        last = carried(self.rest[-1:], rest, Frames(clamp.position[None], clamp.turn[None]))
        return np.concatenate([self.rest[:1], x[1:-1], last])

    def frames(self, x: Array) -> Frames:
        """The frame that fits each ring best."""
        centres, directions = x[:, :, :, 0].mean(axis=1), x[:, :, :, 1:3].sum(axis=1)
        normals = np.cross(directions[..., 0], directions[..., 1])
        axes = np.concatenate([directions, normals[..., None]], axis=2)
        return Frames(centres, quat.continuous(quat.from_matrix(axes)))


def carried(x: Array, old: Frames, new: Frames) -> Array:
    """Each ring moved rigidly from its old frame to its new one."""
    x = x.copy()
    x[..., 0] -= old.centres[:, None]
    x = (new.axes @ old.axes.swapaxes(1, 2))[:, None] @ x
    x[..., 0] += new.centres[:, None]
    return x


def end_arms(x: Array) -> Array:
    """The last ring, seen from its centre."""
    arms = x[-1].copy()
    arms[..., 0] -= x[-1, 0, :, 0]
    return arms


def end_load(x: Array, forces: Array) -> tuple[Array, Array]:
    """The force on the last ring, and the moment about its centre."""
    moments = np.cross(end_arms(x), forces[-1], axis=1)
    return forces[-1, :, :, 0].sum(axis=0), moments.sum(axis=(0, 2))


def thrust(x: Array, pressure: float) -> Array:
    """Of the fluid on the fitting that closes the last ring."""
    return np.pi * pressure * np.cross(x[-1, 0, :, 1], x[-1, 0, :, 2])


@dataclass
class Pressurised:
    """The solid under one bore pressure and its weight, as Newton's method needs it."""

    solid: HoseSolid
    pressure: float
    weight: Array = field(default_factory=WEIGHTLESS.copy)  # of each mm of hose
    _last: tuple[Array, list[Array]] | None = None
    _factorised_at: Sequence[Array] = ()

    def _gradients(self, x: Array) -> list[Array]:
        if self._last is None or self._last[0] is not x:
            self._last = x, self.solid.gradients(x)
        return self._last[1]

    def residual(self, x: Array, lagged: Stresses | None = None) -> Array:
        """Internal less external force, with the cords linearised about `lagged` if given."""
        return self.forces(x, self._stiff_stresses(x, lagged))

    def _stiff_stresses(self, x: Array, lagged: Stresses | None) -> Sequence[StiffStresses]:
        layers, gradients = self.solid.layers, self._gradients(x)
        if lagged is None:
            return list(map(PlyCells.stiff_stresses, layers, gradients))
        return list(map(PlyCells.linearised_stresses, layers, gradients, lagged.plies))

    def forces(self, x: Array, plies: Sequence[StiffStresses]) -> Array:
        """The residual under these stiff stresses."""
        forces = np.zeros_like(x)
        for layer, F, stresses in zip(self.solid.layers, self._gradients(x), plies, strict=True):
            layer.add_forces(forces, F, stresses)
        if self.pressure:
            self.solid.bore.add_forces(forces, x, self.pressure)
        if self.weight.any():
            loads = spread(self.weight, self.solid.along.nodes)
            forces[..., 0] -= self.solid.lengths[:, :, None] * loads[:, None]
        return forces

    def corrected(self, x: Array, lagged: Stresses) -> tuple[Array, Stresses, float]:
        """One more step on the last factorisation, with its stresses and its size.

        The false stresses that the last step left push along the directions that the
        factorisation knows, not along today's. Otherwise their small share in the soft modes
        would swamp the step.
        """
        layers, true = self.solid.layers, self._stiff_stresses(x, lagged)
        forces = self.forces(x, lagged.plies)
        for layer, F, a, b in zip(layers, self._factorised_at, true, lagged.plies, strict=True):
            layer.add_stiff_forces(forces, F, a.mean - b.mean, a.braid - b.braid)
        dx = -self.solid.frontal.solve(forces)
        changes, plies = self.solid.gradients(dx), []
        for layer, F, dF, at_x in zip(layers, self._factorised_at, changes, true, strict=True):
            before, after = layer.stiff_stresses(F), layer.stiff_stresses(F, dF)
            plies.append(
                StiffStresses(*(s + b - a for s, a, b in zip(at_x, before, after, strict=True)))
            )
        return x + dx, Stresses(tuple(plies), self.pressure), largest_entry(changes)

    def _fills(self, x: Array, lagged: Stresses) -> list[Fill]:
        self._factorised_at = self._gradients(x)
        plies = map(PlyCells.matrices, self.solid.layers, self._factorised_at, lagged.plies)
        return [self.solid.bore.matrices(x, lagged.pressure), *plies]

    def factorise(self, x: Array, lagged: Stresses) -> Frontal:
        fills = self._fills(x, lagged)
        self.solid.frontal.factorise(lambda slab, cell, K: fills[cell](slab, K))
        return self.solid.frontal

    def factorise_pushed(self, x: Array, lagged: Stresses, motions: Array) -> Array:
        """Factorise, and return the tangent's forces under each of `motions` of the last ring."""
        solid, fills, forces = self.solid, self._fills(x, lagged), np.zeros_like(motions)
        rings = slice(-solid.along.order - 1, None)

        def fill(slab: int, cell: int, K: Array) -> None:
            fills[cell](slab, K)
            if slab == len(solid.along.sizes) - 1:
                nodes = (solid.bore, *solid.layers)[cell].nodes
                moved = motions[:, -1, nodes].reshape(len(motions), -1)
                count = moved.shape[1]
                columns = np.triu(K[:, -count:], count - len(K))  # only that triangle is filled
                columns[-count:] += np.triu(columns[-count:], 1).T
                into = forces[:, rings, nodes]
                into += (moved @ columns.T).reshape(into.shape)

        solid.frontal.factorise(fill)
        return forces

    def advance(self, x: Array, dx: Array) -> tuple[Stresses, float]:
        changes = self.solid.gradients(dx)
        plies = map(PlyCells.stiff_stresses, self.solid.layers, self._gradients(x), changes)
        return Stresses(tuple(plies), self.pressure), largest_entry(changes)


def largest_entry(changes: list[Array]) -> float:
    return float(np.max([np.abs(dF).max() for dF in changes]))
