"""A pull that follows the hose round a bend.

Under a pull of fixed direction, a bending moment dies away from the end at which it acts. So the
pull is put on by rods in compression that lie in the wall, with the energy −force·length. Like the
fluid's thrust they follow any bend, and leave the moment and the pull the same all along.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.frontal import CellMatrix
from femhose.fem.hose.ply import StiffStresses
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses


class Tendon(NamedTuple):
    """Each node across the wall has a rod, which runs through the centres of its rings."""

    pull: float  # in N
    shares: Array  # [ply, node across the wall]


def tendon_in(solid: HoseSolid, stresses: Stresses, pull: float) -> Tendon:
    """The braids share it as they share the tension. Rods in a slack one would buckle it."""
    tensions = [
        max(own.braid[0].mean(), 0.0) + ply.law.softest_shear_modulus
        for ply, own in zip(solid.wall, stresses.plies, strict=True)
    ]
    shares = solid.braid_shares() * np.c_[tensions]
    return Tendon(pull, shares / shares.sum())


@dataclass
class Pulled(Pressurised):
    """The solid under a pressure and such a pull."""

    tendon: Tendon = field(kw_only=True)

    def _slopes(self, x: Array) -> tuple[Array, Array]:
        """Of the rods, [element, Gauss point, node, ...]: their directions, and their lengths if
        each element's were 1."""
        along = self.solid.along
        slopes = np.einsum("qa,eani->eqni", along.slopes, x[along.element_nodes, :, :, 0])
        lengths = np.linalg.norm(slopes, axis=-1, keepdims=True)
        return slopes / lengths, lengths

    def forces(self, x: Array, plies: Sequence[StiffStresses]) -> Array:
        return super().forces(x, plies) + self.tendon.pull * self.by_pull(x)

    def by_pull(self, x: Array) -> Array:
        """The slope of the forces."""
        forces, along = np.zeros_like(x), self.solid.along
        pushes = self._slopes(x)[0] * self.tendon.shares.sum(axis=0)[:, None]
        nodal = np.einsum("q,qa,eqni->eani", along.weights, along.slopes, pushes)
        np.subtract.at(forces[..., 0], along.element_nodes, nodal)
        return forces

    def cell_matrices(self, x: Array, lagged: Stresses) -> CellMatrix:
        own, along, (t, lengths) = (
            super().cell_matrices(x, lagged),
            self.solid.along,
            self._slopes(x),
        )
        across = (np.eye(3) - t[..., :, None] * t[..., None, :]) / lengths[..., None]
        pairs = np.einsum("q,qa,qb->qab", along.weights, along.slopes, along.slopes)
        rods = np.einsum("qab,eqnij->enaibj", pairs, across)
        pulls = self.tendon.pull * self.tendon.shares

        def fill(slab: int, cell: int, K: Array) -> None:
            own(slab, cell, K)
            if cell and pulls[cell - 1].any():
                nodes = self.solid.layers[cell - 1].nodes
                in_ply = pulls[cell - 1, nodes]
                entries = K.reshape([along.order + 1, len(in_ply), *x.shape[2:]] * 2)
                for node, rod in enumerate(rods[slab, nodes]):
                    entries[:, node, :, 0, :, node, :, 0] -= in_ply[node] * rod

        return fill
