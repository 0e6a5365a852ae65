"""Reading the table's fields off a solved block."""

from functools import partial

import numpy as np

from femhose.analysis.reduced.fields import HARMONICS, BlockGrid, BlockReading, nearest
from femhose.analysis.solid.nodes import IN_A_GAUGE, SolidNodes, end_stations
from femhose.arrays import Array, unit
from femhose.fem.crimp.crimped import GAUGE_LENGTH
from femhose.fem.hose.bent_block import BlockState, at_far_clamp, linearised
from femhose.fem.hose.rings import ring_frames
from femhose.fem.hose.sampling import Sampler
from femhose.fem.hose.solid import HoseSolid, Stresses
from femhose.fem.hose.solid_model import flattening_along
from femhose.fem.hose.wrinkles import most_compressed
from femhose.fem.rod import Frames

_ANGLES = 16  # enough that no harmonic of any size folds onto those
_NUDGE = 1e-6  # of the scale of loads, for differences
_FLATTEST = 0.25  # the bore's flattening, past which a kink is near
_MOST_COMPRESSED = 3.0  # times a braid's shear modulus, past which it may wrinkle
_PEAK_DEPTH = 0.7 * GAUGE_LENGTH  # of the range of strain, under the border of a tool's contact


def _places(solid: HoseSolid, stations: Array) -> Array:
    """The stations, and in a crimp those at which the solid is rated."""
    if (crimp := solid.crimps[0]) is None:
        return stations
    own = end_stations(solid.mesh.edges, crimp.borders[1], is_crimped=True)
    return np.sort(np.r_[stations, own[np.abs(own[:, None] - stations).min(axis=1) > 1e-3]])


def _radii(solid: HoseSolid, index: int) -> Array:
    """A ply's faces, between which strain has no peak, but for one just under a crimp's tool."""
    ply, touched = solid.wall[index], np.array([0, len(solid.wall) - 1]) == index
    depth = min(_PEAK_DEPTH, (ply.outer - ply.inner) / 4)
    peaks = np.array([ply.inner + depth, ply.outer - depth])[touched & bool(solid.contacts)]
    return np.r_[ply.inner, peaks, ply.outer]


class BlockReader:
    def __init__(self, solid: HoseSolid, stations: Array, bending: float) -> None:
        """At `stations` from the near end. `bending` is about the block's EI."""
        self._solid, self._sizes = solid, np.diff(stations)[:, None]
        halves = np.interp(np.arange(0, len(stations) - 0.9, 0.5), range(len(stations)), stations)
        self._along, self._slopes = solid.along.sample(halves)  # the stations, and links' middles
        places, radii = _places(solid, stations), [_radii(solid, i) for i in range(len(solid.wall))]
        self._felt = 2 * nearest(stations, places)
        gauge = GAUGE_LENGTH * IN_A_GAUGE if solid.contacts else np.zeros(1)
        self._nodes = [
            SolidNodes(solid, ply, places, own, np.ones(len(places), bool), _ANGLES, gauge)
            for ply, own in enumerate(radii)
        ]
        samplers = (Sampler(solid, i, places, own, np.zeros(1)) for i, own in enumerate(radii))
        crimped = np.hstack(
            [each.positions(solid.unloaded).reshape(len(places), -1, 3) for each in samplers]
        )[..., ::2]
        crimped[..., 1] -= places[:, None]
        plies = np.repeat(range(len(radii)), [len(each) for each in radii])
        self.grid = BlockGrid(stations, places, plies, np.concatenate(radii), crimped)
        diameter = 2 * solid.wall[-1].outer
        self._nudges = _NUDGE * bending / diameter ** np.array([2, 2, 2, 1, 1, 1, 2])
        self._far = np.abs(solid.along.places - stations[-1]) < diameter

    def read(self, state: BlockState) -> BlockReading:
        """Of that block, but as if its ends carried the pull.

        In a bend the tendon presses sideways, where a real pull is borne by a growing shear. So
        the tendon is a seventh load, which is taken off again along the tangent.
        """
        x, (pull, shares) = state.tangent_at, state.tendon
        load = np.r_[at_far_clamp(state.x, state.loads), pull]
        measured = partial(self._measured, shares.sum(0), state.x[-1, 0, :, 0])
        stresses_at = linearised(self._solid, x, state.stresses)
        solved = measured(state.x, state.stresses, load)
        mx, my = solved[0][:, 3:5].T
        angles = np.arctan2(-mx, my) if state.loads[4] else np.zeros(len(mx))
        loads, law, strains = self._in_moment_frame(*solved, angles)
        motions = [0 * x, *(self._nudges[:, None, None, None, None] * state.responses)]
        trials = [
            self._in_moment_frame(*measured(x + dx, stresses_at(dx), load + extra), angles)
            for dx, extra in zip(motions, [0 * load, *np.diag(self._nudges)], strict=True)
        ]
        by_loads, by_law, by_strains = (
            np.stack(each[1:], axis=1) - each[0][:, None] for each in zip(*trials, strict=True)
        )
        # A clamp's own stiffness turns the local moment a little from the block's.
        lacking = np.r_[0, 0, pull + state.loads[2], state.loads[3:], 0] - loads
        wanted = np.hstack([lacking[:, None], np.tile(np.eye(7)[:3], (len(mx), 1, 1))])
        mix = wanted @ np.linalg.inv(by_loads)
        law_terms = np.einsum("ptl,pl...->pt...", mix[1::2], by_law)
        strain_terms = np.einsum("ptl,pl...->pt...", mix[self._felt], by_strains)
        law_terms[:, 0] += law
        strain_terms[:, 0] += strains
        return BlockReading(
            law_terms,
            strain_terms,
            self._girth(state.x),
            np.array([each.min(initial=0.0) for each in self.cord_strains(state.stresses)]),
            self._holds(state),
        )

    def _measured(
        self, shares: Array, end: Array, x: Array, stresses: Stresses, load: Array
    ) -> tuple[Array, Array, np.ndarray]:
        """In the material's axes: loads[half link, 7], law[link, 6], and harmonics of strain."""
        force, moment, pull = np.split(load, [3, 6])
        rings = np.tensordot(self._along, x, 1)
        frames = Frames(self._along @ self._solid.bore_centres(x), ring_frames(rings).turns)
        frames.centres[0], frames.turns[0] = 0.0, (1, 0, 0, 0)  # the fitting's, not its rubber's
        pulls = pull * shares[:, None] * unit(np.tensordot(self._slopes, x[..., 0], 1))
        forces = force + pulls.sum(axis=1)
        moments = moment + np.cross(end - frames.centres, force)
        moments += np.cross(rings[..., 0] - frames.centres[:, None], pulls).sum(axis=1)
        loads = (np.stack([forces, moments], axis=1) @ frames.axes).reshape(-1, 6)
        loads = np.insert(loads, 6, pull, axis=1)
        # Means over each link: its middle's tangent misses a helix's chord, which reads as shear.
        loads[1::2] = _link_means(loads)
        bends = Frames(frames.centres[::2], frames.turns[::2]).bends() / self._sizes
        slopes = np.diff(frames.centres[::2], axis=0) / self._sizes
        sheared = slopes - _link_means(frames.axes[..., 2])
        law = np.hstack([bends, np.vecmat(sheared, frames.axes[1::2])])
        strains = [each.strains_of(x, stresses).reshape(*each.shape, 6) for each in self._nodes]
        harmonics = np.fft.rfft(np.hstack(strains).swapaxes(-1, -2), norm="forward")
        return loads, law, harmonics[..., :HARMONICS] * np.where(np.arange(HARMONICS), 2, 1)

    def _girth(self, x: Array) -> Array:
        rings = np.tensordot(self._along[::2], x[:, [0, -1], :, 1:3], 1)
        bore, outside = np.linalg.svd(rings, compute_uv=False).swapaxes(0, 1)
        return np.column_stack([outside[:, 0], np.pi * bore.prod(axis=1)])

    def cord_strains(self, stresses: Stresses) -> list[Array]:
        """Of each ply, far from both ends."""
        along = (np.array_split(ply.cord_strains, len(self._far), axis=1) for ply in stresses.plies)
        return [np.array(each)[self._far] for each in along]

    def _holds(self, state: BlockState) -> Array:
        is_round = flattening_along(state.x).max() < _FLATTEST
        is_smooth = most_compressed(self._solid, state.stresses)[0] < _MOST_COMPRESSED
        return np.array([float(state.is_stable and is_round and is_smooth)])

    def _in_moment_frame(
        self, loads: Array, law: Array, harmonics: np.ndarray, angles: Array
    ) -> tuple[Array, Array, Array]:
        phases = np.exp(1j * np.outer(angles[self._felt], range(HARMONICS)))[:, None, None]
        strains = np.ascontiguousarray(harmonics * phases).view(float)
        loads = np.hstack([_turned(loads[:, :6], angles), loads[:, 6:]])
        return loads, _turned(law, angles[1::2]), strains


def _link_means(values: Array) -> Array:
    """By Simpson's rule, from values at the stations and the middles in turn."""
    return (values[:-2:2] + 4 * values[1::2] + values[2::2]) / 6


def _turned(vectors: Array, by: Array) -> Array:
    """Two vectors to a row, in axes that are turned about z."""
    pairs = (vectors[:, 0::3] + 1j * vectors[:, 1::3]) * np.exp(-1j * by)[:, None]
    return np.stack([pairs.real, pairs.imag, vectors[:, 2::3]], axis=-1).reshape(-1, 6)
