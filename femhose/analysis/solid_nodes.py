"""Strain and stress of the solid, recovered at the nodes where a layer is rated and drawn."""

import numpy as np

from femhose import fatigue
from femhose.analysis.hose import ANGLES, LayerNodes, between_end_zones
from femhose.arrays import Array, Mask
from femhose.fem.hose.clamp import Crushed
from femhose.fem.hose.mesh import divided, graded
from femhose.fem.hose.sampling import Sampler
from femhose.fem.hose.solid import HoseSolid, Stresses
from femhose.fem.hose.solid_model import SolidState
from femhose.materials.response import volume_ratio, von_mises_stress
from femhose.numerics.interpolation import local_weights


def node_stations(edges: Array, end_zone: float) -> Array:
    """Closest near the fittings, and including both borders of the rated length."""
    length, sizes = edges[-1], np.diff(edges)
    finest = max(sizes.min() / 2, min(end_zone, sizes.max()) / 5)
    rated = end_zone + graded(length - 2 * end_zone, finest, 1.2, max(sizes.max() / 5, finest))
    middles = np.searchsorted(edges, (rated[:-1] + rated[1:]) / 2) - 1
    rated = divided(rated, sizes[middles] / 2)  # where the mesh was refined, for the wall ripples
    ends = np.linspace(0, end_zone, 3)[:-1] if end_zone else np.empty(0)
    return np.concatenate([ends, rated, length - ends[::-1]])


class SolidNodes(LayerNodes[SolidState]):
    @classmethod
    def along(
        cls, solid: HoseSolid, ply: int, end_zone: float, with_ends: bool = True
    ) -> "SolidNodes":
        """All along the ply's faces and its middle, and rated between the end zones."""
        stations = node_stations(solid.mesh.edges, end_zone)
        inside = between_end_zones(stations, end_zone)
        return cls(solid, ply, stations[inside | with_ends], inside[inside | with_ends])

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
