"""The solid with more harmonics or higher orders across, to see what a solved state lacks."""

from dataclasses import replace

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.mesh import HoseMesh
from femhose.fem.hose.shell import Shell, StiffStresses, fourier
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.hose.solid_model import SolidState


class Enriched:
    """`mesh` has the parent's elements along the hose."""

    def __init__(self, parent: HoseSolid, mesh: HoseMesh) -> None:
        self.solid = HoseSolid(parent.wall, mesh, parent.curvature)
        self._across = self.solid.across_from(parent)
        self._points = list(map(_resampling, parent.shells, self.solid.shells))

    def corrected(self, state: SolidState) -> SolidState:
        """After one Newton step from the parent's state, which is enough for an estimate."""
        x = np.zeros_like(self.solid.rest)
        x[..., : state.x.shape[-1]] = np.einsum("rb,zbih->zrih", self._across, state.x)
        plies = tuple(
            StiffStresses(*(_resampled(values, weights) for values in ply))
            for ply, weights in zip(state.stresses.plies, self._points, strict=True)
        )
        body = Pressurised(self.solid, state.grip.pressure)
        dx = -body.factorise(x, Stresses(plies, body.pressure)).solve(body.residual(x))
        return replace(state, x=x + dx, stresses=body.advance(x, dx)[0])


def _resampling(old: Shell, new: Shell) -> Array:
    """[old point, new point], of the quadrature points in one section of a ply."""
    highest = len(old.angles) // 2 - 1
    around = fourier(new.angles, highest)[0] @ np.linalg.pinv(fourier(old.angles, highest)[0])
    powers = [np.vander(each.across.points, len(old.across.points)) for each in (old, new)]
    return np.kron(powers[1] @ np.linalg.inv(powers[0]), around).T


def _resampled(values: Array, weights: Array) -> Array:
    return (values.reshape(-1, len(weights)) @ weights).reshape(*values.shape[:-1], -1)
