"""Rating every node under a history that is too long to count in full at all of them.

Each node's plane is searched on a short version of the history, and its cycles are counted on a
longer one. Both are lengthened until they agree with the full count at some pilot nodes. The
most damaged nodes are then counted in full.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from femhose import fatigue
from femhose.arrays import Array, Indices, Progress, silent
from femhose.fatigue import Criterion
from femhose.fem.threads import in_parallel
from femhose.studies.rating import Rating, Region, conclude
from femhose.studies.thinning import by_importance

_TRUNCATION = 2e-4  # of the largest strain range: the most that the modes left out may add
_SHAPING_MODES = 8  # by which samples are judged
_SHORTEST = 400  # samples
_PILOTS, _CONTENDERS, _FINALISTS = 48, 24, 2
_COUNT_ERROR, _SCREEN_ERROR = 0.02, 0.04  # in damage at a pilot: by thinning, and in all
_CONTOURED = 100  # times the least life: longer lives need not be as exact
_TENSORS_PER_CHUNK = 1_000_000  # 48 MB


@dataclass(frozen=True, eq=False)
class ModalStrains:
    """The strain of a node at a sample is `amounts[sample] @ modes[node]`."""

    amounts: Array  # [sample, mode]; the first mode is the mean, and the rest fall in size
    modes: Array  # [node, mode, 6]

    @classmethod
    def of(cls, solved: Array, interpolate: Callable[[Array], Array]) -> "ModalStrains":
        """From strains[solved pose, node, 6], and what takes [solved pose, k] to [sample, k]."""
        flat = solved.reshape(len(solved), -1)
        mean, allowed = flat.mean(axis=0), _TRUNCATION * np.ptp(flat, axis=0).max()
        rest = flat - mean
        shapes = np.linalg.eigh(rest @ rest.T)[1].T[::-1]
        amounts, modes = [np.ones(len(flat))], [mean]
        for some in np.split(shapes, range(4, len(shapes), 4)):
            if max(rest.max(), -rest.min()) <= allowed + 1e-14:
                break
            fields = some @ rest
            rest -= some.T @ fields
            sizes = np.linalg.norm(fields, axis=1, keepdims=True).clip(min=1e-100)
            amounts.extend(some * sizes)
            modes.extend(fields / sizes)
        by_node = np.stack([mode.reshape(-1, 6) for mode in modes], axis=1)
        return cls(interpolate(np.column_stack(amounts)), by_node)

    def __call__(self, nodes: slice | Indices) -> Array:
        """[node, sample, 6]"""
        return self.amounts @ self.modes[nodes]

    def at(self, samples: Indices) -> "ModalStrains":
        return ModalStrains(self.amounts[np.sort(samples)], self.modes)


@dataclass(frozen=True)
class _Counter:
    kf: float
    b: float
    criterion: Criterion

    def search(self, strains: ModalStrains, nodes: Indices) -> tuple[Array, Array, Array]:
        """Each node's damage, critical plane and peak strain."""
        found = []
        for part in _chunks(nodes, max(2, _TENSORS_PER_CHUNK // len(strains.amounts))):
            histories = strains(part)
            peaks = fatigue.equivalent_strain(histories).max(axis=1)
            found.append((*fatigue.node_damage(histories, self.kf, self.b, self.criterion), peaks))
        damage, normals, peaks = map(np.concatenate, zip(*found, strict=True))
        return damage, normals, peaks

    def count(self, strains: ModalStrains, nodes: Indices, normals: Array) -> Array:
        """Each node's damage on a given plane, under the criterion that has planes."""
        if self.criterion != "critical-plane":
            return self.search(strains, nodes)[0]
        x, y, z = normals.T
        projectors = np.column_stack([x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * z * x])
        on_plane = np.einsum("nmk,nk->nm", strains.modes[nodes], projectors)

        def damages(rows: Array) -> list[float]:
            return [
                fatigue.morrow_block_life(history, self.kf, self.b).damage
                for part in _chunks(rows, max(8, _TENSORS_PER_CHUNK // len(strains.amounts)))
                for history in part @ strains.amounts.T
            ]

        return np.concatenate(in_parallel(damages, np.array_split(on_plane, 2)))


def rate_long(
    region: Region,
    strains: ModalStrains,
    kf: float,
    b: float,
    criterion: Criterion,
    progress: Progress = silent,
) -> Rating:
    """As `rating.rate` would, to 2 % in the least life and 20 % up to 100 times that."""
    counter, rated = _Counter(kf, b, criterion), np.flatnonzero(region.rated)
    progress(f"rating {region.name}: thinning the log")
    pilots = np.random.default_rng(0).permutation(rated)[:_PILOTS]
    short, long = _thinned(strains, counter, pilots)
    nodes = np.arange(len(region.points))
    damage, peaks = np.empty(len(nodes)), np.empty(len(nodes))
    for part in _chunks(nodes, 500):
        progress(f"rating {region.name}: node {part[0] + 1:,} of {len(nodes):,}")
        damage[part], normals, peaks[part] = counter.search(short, part)
        if long is not short:
            damage[part] = counter.count(long, part, normals)
    progress(f"rating {region.name}: the worst nodes in full")
    if short is not strains:
        worst = np.union1d(
            rated[np.argsort(-damage[rated])[:_CONTENDERS]],
            rated[np.argsort(-peaks[rated])[:_FINALISTS]],
        )
        damage[worst], _, peaks[worst] = counter.search(strains, worst)
    return conclude(region, strains, damage, peaks, kf, b, criterion, _FINALISTS)


def _thinned(
    strains: ModalStrains, counter: _Counter, pilots: Indices
) -> tuple[ModalStrains, ModalStrains]:
    """The shortest versions that serve: to search planes on, and to count cycles on."""
    if len(strains.amounts) <= _SHORTEST:
        return strains, strains
    order = by_importance(strains.amounts[:, : 1 + _SHAPING_MODES].copy())
    full, normals, _ = counter.search(strains, pilots)

    def versions(longest: ModalStrains) -> Iterator[ModalStrains]:
        samples = _SHORTEST
        while samples < len(longest.amounts):
            yield strains.at(order[:samples])
            samples = samples * 3 // 2

    def agrees(damage: Array, tolerance: float) -> bool:
        floor = full[np.isfinite(full)].max(initial=0.0) / _CONTOURED
        return np.allclose(damage, full, rtol=tolerance, atol=tolerance * floor)

    def counts_well(version: ModalStrains) -> bool:
        return agrees(counter.count(version, pilots, normals), _COUNT_ERROR)

    def finds_planes(version: ModalStrains) -> bool:
        planes = counter.search(version, pilots)[1]
        return agrees(counter.count(long, pilots, planes), _SCREEN_ERROR)

    long = next(filter(counts_well, versions(strains)), strains)
    if counter.criterion != "critical-plane":
        return long, long
    return next(filter(finds_planes, versions(long)), long), long


def _chunks(rows: np.ndarray, size: int) -> list[np.ndarray]:
    return [rows[start : start + size] for start in range(0, len(rows), size)]
