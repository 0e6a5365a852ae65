"""A state of the slow rod, on even links, with its law made linear about that state."""

from typing import NamedTuple

import numpy as np

from femhose.arrays import Array, unit
from femhose.fem import quaternions as quat
from femhose.fem.rod import Frames, Rod, RodState, middles
from femhose.numerics.interpolation import local_weights

_FIRMEST = 0.02  # of a link's give: the least that is left of it when its bend is held


class SlowRod(NamedTuple):
    """As `links` has it."""

    centres: Array
    turns: Array
    loads: Array  # [link, 6]
    roots: Array  # [link, 6, 6]


def even_stations(length: float, links: int) -> Array:
    return np.linspace(0, length, links + 1)


def linearised(rod: Rod, state: RodState, links: int) -> SlowRod:
    """On so many links, each of which gives as much as the rod's own that it covers."""
    own, stations = rod.stations, even_stations(rod.length, links)
    chain, _, moments = rod.tangent(state)
    springs, _, couplings, _, gives, hung = chain
    sizes, frames = np.diff(own), state.frames.resampled(own, stations)

    give = middles(gives / np.convolve(sizes, [0.5, 0.5])[:, None]) * sizes[:, None]
    soft = np.block(
        [[give[:, None] * np.eye(3), couplings.mT], [couplings, np.linalg.inv(springs)]]
    )
    shares = np.diff(stations[:, None].clip(own[:-1], own[1:]), axis=0) / sizes
    soft = np.tensordot(shares, soft, 1)
    # A link bows under a force across it, which its one bend cannot show (MacNeal).
    soft[:, [0, 1], [0, 1]] += stations[1] ** 2 / 12 * soft[:, [4, 3], [4, 3]]

    axes = quat.matrices(unit(middles(frames.turns)))
    forces = local_weights(own, middles(stations), 2) @ (state.force + hung)
    moments = local_weights(middles(own), middles(stations), 4) @ moments
    loads = np.hstack([(forces[:, None] @ axes)[:, 0], moments])
    return SlowRod(frames.centres, frames.turns, loads, _roots(soft))


def _roots(soft: Array) -> Array:
    """Of the stiffnesses. Taut cords tie stretch so closely to twist that a table may overshoot."""
    held = soft[:, :3, :3] - soft[:, :3, 3:] @ np.linalg.solve(soft[:, 3:, 3:], soft[:, 3:, :3])
    values, vectors = np.linalg.eigh(held)
    least = _FIRMEST * np.diagonal(soft, 0, 1, 2)[:, :3].min(axis=1, keepdims=True)
    soft[:, :3, :3] += vectors * (least - values).clip(min=0)[:, None] @ vectors.mT
    return np.linalg.cholesky(np.linalg.inv(soft))


def point_slopes(slow: SlowRod, places: Array) -> Array:
    """[point, 3, unknown]: how points of the centreline move. `places` count links from the near
    end. The centreline is that of `Frames.resampled`."""
    links = np.minimum(places.astype(int), len(slow.loads) - 1)
    t, points = (places - links)[:, None, None], np.arange(len(places))
    chords = np.linalg.norm(np.diff(slow.centres, axis=0), axis=1)[links, None, None]
    along = Frames(slow.centres, slow.turns).axes[:, :, 2]
    spins = np.cross(np.eye(3), along[:, None]).mT  # turn × along = spin·turn
    slopes = np.zeros((len(places), len(along), 3, 6))
    for node, share, sign in ((links, 1 - t, 1), (links + 1, t, -1)):
        slopes[points, node, :, :3] = share * np.eye(3)
        slopes[points, node, :, 3:] = sign * t * (1 - t) * chords / 2 * spins[node]
    return slopes.swapaxes(1, 2).reshape(len(places), 3, 6 * len(along))
