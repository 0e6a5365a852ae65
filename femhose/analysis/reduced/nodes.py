"""Strain at the nodes of the reduced hose: each station looks its own loads up in its table."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from femhose.analysis.layout import Span
from femhose.analysis.reduced.fields import HARMONICS, nearest, parities
from femhose.analysis.reduced.model import ReducedModel, ReducedState
from femhose.analysis.span import ANGLES, LayerNodes, Nodes
from femhose.arrays import Array, Indices
from femhose.fatigue._tensor import ZERO, exponential, mixed, row
from femhose.materials.response import SIX, von_mises_stress
from femhose.numerics.compiled import fast_kernel, inner_kernel
from femhose.numerics.interpolation import POINTS, local_weights
from femhose.numerics.mirrored import Quadrants, hermite, look_up, workspace

_POINTS_FOR_FORCE = 2  # its terms are small, so straight lines serve
_FLIPPED = parities()[2].strains[0].ravel().astype(float)  # the signs of one ring's fields


class _Part(NamedTuple):
    """The stations that one table serves."""

    at: Indices
    entries: Indices
    sides: Array
    frames: Indices  # of the rod, whose loads they feel
    across: Array  # [our radius, the table's]


class ReducedNodes(LayerNodes[ReducedState]):
    """At the rod's stations, on the ply's faces. A crimp adds stations, and may add a radius."""

    def __init__(self, span: Span, model: ReducedModel, ply: int) -> None:
        grids, length = [each.grid for each in model.tables], span.length
        near, far = (np.setdiff1d(each.places, each.stations) for each in grids[1:])
        stations = np.sort(
            [*model.stations, *near[near < length / 2], *length - far[far < length / 2]]
        )
        radii = max((each.radii[each.plies == ply] for each in grids), key=len)
        super().__init__(span.case.wall()[ply], stations, radii, ANGLES, span.is_rated(stations))
        self._model, self._number, self._frames = model, ply, nearest(model.stations, stations)

        tables, entries, sides = model.located(stations, [each.places for each in grids])
        self._parts, crimped = dict[int, _Part](), np.empty((*self.shape[:2], 2))
        for table in set(tables.tolist()):
            at, grid = np.flatnonzero(tables == table), grids[table]
            across = local_weights(grid.radii[grid.plies == ply], radii, points=2)
            self._parts[table] = _Part(at, entries[at], sides[at], self._frames[at], across)
            crimped[at] = across @ grid.crimped[entries[at]][:, grid.plies == ply]
        ahead = (stations - model.stations[self._frames])[:, None] + sides[:, None] * crimped[
            ..., 1
        ]
        angles = np.radians(self.angles)
        x, y = (crimped[..., :1] * each(angles) for each in (np.cos, np.sin))
        self._offsets = np.stack([x, y, ahead[..., None] + 0 * x], -1).reshape(len(stations), -1, 3)
        self._around = np.exp(-1j * np.outer(angles, range(HARMONICS))).view(float)
        # The inside of a moulded bend is shorter, and strains more (Winkler's curved beam).
        self._shorter, self._numbers = 1 / (1 - span.curvature * x.ravel()), np.arange(x.size)

    def positions(self, state: ReducedState) -> Array:
        centres, axes = state.frames.centres[self._frames], state.frames.axes[self._frames]
        return (centres[:, None] + self._offsets @ axes.mT).reshape(-1, 3)

    def field(self, state: ReducedState) -> np.ndarray:
        """[ring, harmonic · 2, 6], which is an eighth of the strain at every node."""
        harmonics = np.empty((*self.shape[:2], 2 * HARMONICS, 6), np.float32)
        for index, part in self._parts.items():
            table = self._model.tables[index]
            values, slopes = (table.at(state.pressure, e) for e in table.strains(self._number))
            _fill_harmonics(values, slopes, part, state.loads, harmonics)
        return harmonics.reshape(-1, 2 * HARMONICS, 6)

    def histories(self, fields: Sequence[np.ndarray], nodes: Nodes) -> Array:
        return _summed(np.array(fields), self._numbers[nodes].copy(), self._around, self._shorter)

    def stresses(self, state: ReducedState) -> Array:
        return von_mises_stress(self.ply.law, _stretches(self.strains(state)))


@fast_kernel
def _stretches(strains: Array) -> Array:
    """U[3, 3, node] = exp(H)."""
    U = np.empty((3, 3, len(strains)))
    for node in range(len(strains)):
        six = exponential(row(strains, node), 1.0)
        for i in range(3):
            for j in range(3):
                U[i, j, node] = six[SIX[i, j]]
    return U


@fast_kernel
def _summed(harmonics: np.ndarray, nodes: Indices, around: Array, shorter: Array) -> Array:
    """[node, state, 6], from harmonics[state, ring, harmonic · 2, 6]."""
    strains = np.empty((len(nodes), len(harmonics), 6))
    for number, node in enumerate(nodes):
        ring, angle = divmod(node, ANGLES)
        for state in range(len(harmonics)):
            waves = ZERO
            for term in range(2, 2 * HARMONICS):
                waves = mixed(1.0, waves, around[angle, term], row(harmonics[state, ring], term))
            six = mixed(1.0, row(harmonics[state, ring], 0), shorter[node], waves)
            for i in range(6):
                strains[number, state, i] = six[i]
    return strains


@fast_kernel
def _fill_harmonics(
    values: Quadrants, slopes: Quadrants, part: _Part, loads: Array, out: np.ndarray
) -> None:
    """out[station, radius, harmonic · 2, 6] at the part's stations."""
    size = values.signs.shape[-1]
    own, value = np.empty(size, out.dtype), np.empty((1, size), out.dtype)
    by_force = np.empty((1, 3 * size), out.dtype)
    work = workspace(by_force)
    for station, entry, side, frame in zip(*part[:4]):  # noqa: B905, as numba has no `strict`
        fx, fy, fz, mx, my, torque = row(loads, frame)
        bending = np.sqrt(mx * mx + my * my)
        c, s = (my / bending, -mx / bending) if bending > 0 else (1.0, 0.0)
        x, y, own[:] = side * (c * fx + s * fy), c * fy - s * fx, 0.0
        for level in range(len(values.levels)):
            weight, arm, _, _ = hermite(values.levels, level, fz)
            if weight:
                look_up(values, level, entry, bending, torque, POINTS, work, value)
                look_up(slopes, level, entry, bending, torque, _POINTS_FOR_FORCE, work, by_force)
                for i in range(size):
                    sheared = value[0, i] + x * by_force[0, i] + y * by_force[0, size + i]
                    own[i] += weight * sheared + arm * by_force[0, 2 * size + i]
        _turn_and_spread(own, side, complex(c, -s), part.across, out[station])


@inner_kernel
def _turn_and_spread(
    own: np.ndarray, side: float, turn: complex, across: Array, out: np.ndarray
) -> None:
    """From a station's fields in the frame of its moment and at the table's radii, to those in the
    material's frame and at ours."""
    for radius in range(len(across)):
        phase = 1.0 + 0j
        for harmonic in range(HARMONICS):
            for component in range(6):
                i, real, imaginary = 2 * (component * HARMONICS + harmonic), 0.0, 0.0
                for ring in range(across.shape[1]):
                    real += across[radius, ring] * own[ring * _FLIPPED.size + i]
                    imaginary += across[radius, ring] * own[ring * _FLIPPED.size + i + 1]
                if side < 0:
                    real, imaginary = real * _FLIPPED[i], imaginary * _FLIPPED[i + 1]
                turned = complex(real, imaginary) * phase
                out[radius, 2 * harmonic, component] = turned.real
                out[radius, 2 * harmonic + 1, component] = turned.imag
            phase *= turn
