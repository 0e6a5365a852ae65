"""Strain and stress of the solid, recovered at the nodes where a layer is rated and drawn."""

from collections.abc import Sequence
from math import ceil, log

import numpy as np

from femhose import fatigue
from femhose.analysis.layout import Span
from femhose.analysis.span import ANGLES, LayerNodes, Nodes
from femhose.arrays import Array, Mask
from femhose.fem.crimp.crimped import GAUGE_LENGTH
from femhose.fem.hose.clamp import Crushed
from femhose.fem.hose.mesh import divided, graded
from femhose.fem.hose.sampling import Sampler
from femhose.fem.hose.solid import HoseSolid, Stresses
from femhose.fem.hose.solid_model import SolidState
from femhose.materials.response import volume_ratio, von_mises_stress
from femhose.materials.wall import Wall
from femhose.numerics.interpolation import local_weights

_SHALLOWEST = 0.4  # gauge lengths; under the border of a contact, strain peaks at twice that depth
_DEEPER = 1.7  # the most that a depth may be of the one before
IN_A_GAUGE = (np.arange(8) + 0.5) / 8 - 0.5


def free_stations(edges: Array, ends: Array) -> Array:
    """From one of `ends` to the other, and closest near them."""
    sizes = np.diff(edges)
    finest = max(sizes.min() / 2, min(ends[0], sizes.max()) / 5)
    free = ends[0] + graded(ends[1] - ends[0], finest, 1.2, max(sizes.max() / 5, finest))
    middles = np.searchsorted(edges, (free[:-1] + free[1:]) / 2) - 1
    return divided(free, sizes[middles] / 2)  # where the mesh was refined, for the wall ripples


def end_stations(edges: Array, border: float, is_crimped: bool) -> Array:
    """From the first edge up to `border`. In a crimp they lie as close as the mesh's nodes."""
    if not is_crimped:
        return np.linspace(edges[0], border, 3)[: 2 if border > edges[0] + 1e-9 else 0]
    own = np.r_[edges[edges < border - 1e-6], border]
    return divided(own, np.diff(own) / 4)[:-1]


def _radii_in_a_crimp(wall: Wall, index: int) -> Array:
    """The liner and the cover have five, and more under the surface that a tool touches."""
    ply, at_bore, at_surface = wall[index], index == 0, index == len(wall) - 1
    quarter, first = (ply.outer - ply.inner) / 4, _SHALLOWEST * GAUGE_LENGTH
    count = max(0, ceil(log(quarter / first, _DEEPER)))
    depths = np.geomspace(first, quarter, count, endpoint=False)
    even = ply.radii(5 if at_bore or at_surface else 3)
    return np.sort([*even, *[*ply.inner + depths] * at_bore, *[*ply.outer - depths] * at_surface])


class SolidNodes(LayerNodes[SolidState]):
    @classmethod
    def along(cls, solid: HoseSolid, ply: int, span: Span) -> "SolidNodes":
        """All along the ply's faces and its middle, and rated outside any end zones."""
        edges, ends = solid.mesh.edges, solid.free_ends(span.case.hose.end_zone)
        near = end_stations(edges, ends[0], bool(span.ends[0]))
        far = -end_stations(-edges[::-1], -ends[1], bool(span.ends[1]))[::-1]
        stations = np.r_[near, free_stations(edges, ends), far]
        rated = span.is_rated(stations)
        if not any(span.ends):
            return cls(solid, ply, stations, solid.wall[ply].radii(3), rated)
        radii = _radii_in_a_crimp(solid.wall, ply)
        return cls(solid, ply, stations, radii, rated, gauge=GAUGE_LENGTH * IN_A_GAUGE)

    @classmethod
    def between(cls, solid: HoseSolid, ply: int, ends: Array) -> "SolidNodes":
        stations = free_stations(solid.mesh.edges, ends)
        return cls(solid, ply, stations, solid.wall[ply].radii(3), np.ones(len(stations), bool))

    def __init__(
        self,
        solid: HoseSolid,
        ply: int,
        stations: Array,
        radii: Array,
        rated: Mask,
        angles: int = ANGLES,
        gauge: Array | tuple[float] = (0.0,),
    ) -> None:
        """A node's strain is the mean of those at the `gauge`'s distances along the hose."""
        super().__init__(solid.wall[ply], stations, radii, angles, rated)
        section = self.radii, np.radians(self.angles)
        self._positions = Sampler(solid, ply, self.stations, *section).positions
        # Slopes are poorest at an element's ends, so strain comes from where they are best.
        best = solid.along.superconvergent_places()
        spread = np.mean([local_weights(best, stations + by, points=4) for by in gauge], axis=0)
        used = spread.any(axis=0)
        self._gradients = Sampler(solid, ply, best[used], *section).recovered_gradients
        self._spread, self._places = spread[:, used], best[used]

    def positions(self, state: SolidState) -> Array:
        return self._positions(state.x)

    def field(self, state: SolidState) -> Array:
        return self.strains_of(state.x, state.stresses)

    def histories(self, fields: Sequence[Array], nodes: Nodes) -> Array:
        return np.stack([each[nodes] for each in fields], axis=1)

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
