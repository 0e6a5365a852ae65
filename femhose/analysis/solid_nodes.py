"""Strain and stress of the solid, recovered at the nodes where a layer is rated and drawn."""

import numpy as np

from femhose import fatigue
from femhose.analysis.hose import ANGLES, LayerNodes
from femhose.arrays import Array, Mask
from femhose.case import Case
from femhose.fem.hose.clamp import Crushed
from femhose.fem.hose.mesh import divided, graded
from femhose.fem.hose.sampling import Sampler
from femhose.fem.hose.solid import HoseSolid, Stresses
from femhose.fem.hose.solid_model import SolidState
from femhose.materials.response import volume_ratio, von_mises_stress
from femhose.numerics.interpolation import local_weights

_ACROSS_A_CRIMP = 5  # radii of the liner and the cover, whose strain may peak under the surface


def free_stations(edges: Array, ends: Array) -> Array:
    """From one of `ends` to the other, and closest near them."""
    sizes = np.diff(edges)
    finest = max(sizes.min() / 2, min(ends[0], sizes.max()) / 5)
    free = ends[0] + graded(ends[1] - ends[0], finest, 1.2, max(sizes.max() / 5, finest))
    middles = np.searchsorted(edges, (free[:-1] + free[1:]) / 2) - 1
    return divided(free, sizes[middles] / 2)  # where the mesh was refined, for the wall ripples


def _end_stations(edges: Array, border: float, is_crimped: bool) -> Array:
    """From the first edge up to `border`. In a crimp they lie as close as the mesh's nodes."""
    if not is_crimped:
        return np.linspace(edges[0], border, 3)[: 2 if border > edges[0] + 1e-9 else 0]
    own = np.r_[edges[edges < border - 1e-6], border]
    return divided(own, np.diff(own) / 4)[:-1]


class SolidNodes(LayerNodes[SolidState]):
    @classmethod
    def along(cls, solid: HoseSolid, ply: int, case: Case) -> "SolidNodes":
        """All along the ply's faces and its middle, and rated outside any end zones."""
        edges, ends = solid.mesh.edges, solid.free_ends(case.hose.end_zone)
        near = _end_stations(edges, ends[0], case.crimped_ends[0])
        far = -_end_stations(-edges[::-1], -ends[1], case.crimped_ends[1])[::-1]
        stations = np.r_[near, free_stations(edges, ends), far]
        rated = case.from_clamp(stations) >= case.hose.end_zone - 1e-9
        is_crimped_surface = case.hose.fitting and ply in (0, len(solid.wall) - 1)
        return cls(solid, ply, stations, rated, _ACROSS_A_CRIMP if is_crimped_surface else 3)

    @classmethod
    def between(cls, solid: HoseSolid, ply: int, ends: Array) -> "SolidNodes":
        stations = free_stations(solid.mesh.edges, ends)
        return cls(solid, ply, stations, np.ones(len(stations), bool))

    def __init__(
        self,
        solid: HoseSolid,
        ply: int,
        stations: Array,
        rated: Mask,
        across: int = 3,
        angles: int = ANGLES,
    ) -> None:
        super().__init__(solid.wall[ply], stations, across, angles, rated)
        section = self.radii, np.radians(self.angles)
        self._positions = Sampler(solid, ply, self.stations, *section).positions
        # Slopes are poorest at an element's ends, so strain comes from where they are best.
        best = solid.along.superconvergent_places()
        spread = local_weights(best, self.stations, points=4)
        used = spread.any(axis=0)
        self._gradients = Sampler(solid, ply, best[used], *section).recovered_gradients
        self._spread, self._places = spread[:, used], best[used]

    def positions(self, state: SolidState) -> Array:
        return self._positions(state.x)

    def strains(self, state: SolidState) -> Array:
        return self.strains_of(state.x, state.stresses)

    def strains_of(self, x: Array, stresses: Stresses) -> Array:
        F = self._gradients(x, stresses)
        try:
            return self._at_nodes(fatigue.hencky_strain(np.moveaxis(F, -1, 0)))
        except ValueError:
            worst = np.nanargmin(volume_ratio(F)) * len(self._places) // F.shape[-1]
            raise Crushed(self.ply.name, float(self._places[worst])) from None

    def stresses(self, state: SolidState) -> Array:
        F = self._gradients(state.x, state.stresses)
        return self._at_nodes(von_mises_stress(self.ply.law, F))

    def _at_nodes(self, values: Array) -> Array:
        spread = self._spread @ values.reshape(self._spread.shape[1], -1)
        return spread.reshape(-1, *values.shape[1:])
