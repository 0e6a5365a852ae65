"""The solid under all that a clamp imposes: pressure, weight, and contact with its surroundings."""

from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.clamp import Clamp
from femhose.fem.hose.frontal import CellMatrix
from femhose.fem.hose.ply import StiffStresses
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.touch import APART, ContactLoad, Touch, on_nodes

_UNSETTLED = 5e-4  # the least size of a step that still changes a contact's force


class Surrounded(Pressurised):
    """Contact acts on the centreline of the stoutest braid, or of a plain wall's thickest ply."""

    def __init__(
        self, solid: HoseSolid, clamp: Clamp, bending: float, pressed: dict[str, float]
    ) -> None:
        """`bending` is the hose's EI, and `pressed` a first guess of the force on each obstacle."""
        super().__init__(solid, clamp.pressure, clamp.weight)
        around = clamp.surroundings
        self._load = (
            ContactLoad(around, partial(_line, solid), bending, pressed) if around else None
        )
        self._touched: tuple[Array | None, Touch] = None, APART

    @cached_property
    def _bearer(self) -> tuple[int, Array]:
        """That ply, and the share of each node across the wall in its centreline."""
        shares = self.solid.braid_shares()
        ply = int(shares.sum(axis=1).argmax())
        return ply, shares[ply] / shares[ply].sum()

    def _centres(self, x: Array) -> Array:
        return self._bearer[1] @ x[..., 0]

    def touches(self, x: Array) -> dict[str, Touch]:
        return self._load.touches(self._centres(x)) if self._load else {}

    def safe_share(self, x: Array, dx: Array) -> float:
        """Of a step, which cannot take the hose through an obstacle."""
        if self._load is None:
            return 1.0
        return self._load.surroundings.safe_share(self._centres(x), self._centres(dx))

    def _touch(self, x: Array) -> Touch:
        if self._load and self._touched[0] is not x:
            self._touched = x, self._load.iterated(self._centres(x))
        return self._touched[1]

    def forces(self, x: Array, plies: Sequence[StiffStresses]) -> Array:
        forces = super().forces(x, plies)
        if len((touch := self._touch(x)).stations):
            on_rings = _line(self.solid, touch.stations).T @ touch.forces
            forces[..., 0] -= self._bearer[1][:, None] * on_rings[:, None]
        return forces

    def advance(self, x: Array, dx: Array) -> tuple[Stresses, float]:
        stresses, step = super().advance(x, dx)
        if self._load is None:
            return stresses, step
        self._load.advance(self._centres(dx))
        return stresses, step if self._load.is_settled else max(step, _UNSETTLED)

    def cell_matrices(self, x: Array, lagged: Stresses) -> CellMatrix:
        own, touch, along = super().cell_matrices(x, lagged), self._touch(x), self.solid.along
        if not len(touch.stations):
            return own
        ply, weights = self._bearer[0], _line(self.solid, touch.stations)
        shares = self._bearer[1][self.solid.layers[ply].nodes]
        slabs = np.searchsorted(along.edges[1:-1], touch.stations)

        def fill(slab: int, cell: int, K: Array) -> None:
            own(slab, cell, K)
            if cell == ply + 1 and (at := slabs == slab).any():
                rings = on_nodes(weights[at][:, along.element_nodes[slab]], touch.stiffnesses[at])
                entries = K.reshape([along.order + 1, len(shares), *x.shape[2:]] * 2)
                entries[:, :, :, 0, :, :, :, 0] += np.einsum(
                    "aibj,m,n->amibnj", rings, shares, shares
                )

        return fill


def _line(solid: HoseSolid, stations: Array) -> Array:
    return solid.along.sample(stations)[0]
