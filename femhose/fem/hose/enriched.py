"""The solid with one more harmonic, to see what a solved state lacks around the hose."""

from dataclasses import replace

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.shell import StiffStresses, fourier
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.hose.solid_model import SolidState


class Enriched:
    def __init__(self, parent: HoseSolid) -> None:
        mesh = replace(parent.mesh, harmonics=parent.mesh.harmonics + 1)
        self.solid = HoseSolid(parent.wall, mesh, parent.curvature)
        old, new = parent.bore.angles, self.solid.bore.angles
        highest = len(old) // 2 - 1
        self._around = fourier(new, highest)[0] @ np.linalg.pinv(fourier(old, highest)[0])

    def corrected(self, state: SolidState) -> SolidState:
        """After one Newton step from the parent's state, which is enough for an estimate."""
        x = np.zeros_like(self.solid.rest)
        x[..., : state.x.shape[-1]] = state.x
        plies = tuple(StiffStresses(*map(self._resampled, ply)) for ply in state.stresses.plies)
        body = Pressurised(self.solid, state.grip.pressure)
        dx = -body.factorise(x, Stresses(plies, body.pressure)).solve(body.residual(x))
        return replace(state, x=x + dx, stresses=body.advance(x, dx)[0])

    def _resampled(self, values: Array) -> Array:
        rings = values.reshape(-1, self._around.shape[1])
        return (rings @ self._around.T).reshape(*values.shape[:-1], -1)
