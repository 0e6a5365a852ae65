"""Rating every node under a history that is too long to count in full at all of them.

Each node's plane is searched on short versions of the history, and its cycles are counted on a
longer one. They are lengthened until they agree with the full count at some pilot nodes. The
most damaged nodes are then counted in full. Round a hose, damage varies so smoothly that half of
the nodes tell most of the rest.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from femhose import fatigue
from femhose.analysis.region import Region, round_rings
from femhose.arrays import Array, Indices, Mask, Progress, silent
from femhose.durability.rating import Rating, conclude
from femhose.durability.rules import CrackRule, Rule
from femhose.fem.threads import in_parallel
from femhose.numerics.thinning import by_importance

_TRUNCATION = 2e-4  # of the largest strain range: the most that the modes left out may add
_SHAPING_MODES = 8  # by which samples are judged
_SHORTEST, _AMPLE = 250, 2000  # samples
_SEEDING = 200  # samples, on which a climb's first plane is sought
_SAME_PLANE = np.cos(np.radians(2))  # two so close differ in damage by 1 %
_PILOTS = 48  # nodes counted in full; enough to meet each kind of history, and still cheap
_CONTENDERS, _IN_FULL, _FINALISTS = 64, 12, 2  # the worst nodes, looked at ever more closely
_COUNT_ERROR, _SCREEN_ERROR = 0.015, 0.05  # in damage at a pilot: by thinning, and in all
_CONCORD = 0.95  # of the damage on a node's two planes
_CONTOURED = 100  # times the least life: longer lives need not be as exact
_AROUND = 2  # every so many nodes of a ring are screened at first
_SAGGING = 0.02  # of amplitude: one of them so far below its two neighbours lies in a valley
_TENSORS_PER_CHUNK = 1_000_000  # 48 MB


@dataclass(frozen=True, eq=False)
class ModalStrains:
    """The strain of a node at a sample is `mean[node] + amounts[sample] @ modes[node]`.

    The amounts are the largest array of a run, so they and the modes may be in single precision.
    """

    mean: Array  # [node, 6]
    amounts: Array  # [sample, mode], falling in size
    modes: Array  # [node, mode, 6]
    usual: Array | None = None  # [mode], the mean amounts of the whole history, if this is a part

    @classmethod
    def of(cls, solved: Array, interpolate: Callable[[Array], Array]) -> "ModalStrains":
        """From strains[solved pose, node, 6], and what takes [solved pose, k] to [sample, k]."""
        flat = solved.reshape(len(solved), -1)
        mean, allowed = flat.mean(axis=0), _TRUNCATION * np.ptp(flat, axis=0).max()
        rest = flat - mean
        shapes = np.linalg.eigh(rest @ rest.T)[1].T[::-1]
        amounts, modes = [], []
        for some in np.split(shapes, range(4, len(shapes), 4)):
            fields = some @ rest
            rest -= some.T @ fields
            sizes = np.linalg.norm(fields, axis=1, keepdims=True).clip(min=1e-100)
            amounts.extend(some * sizes)
            modes.extend((fields / sizes).astype(np.float32))
            if max(rest.max(), -rest.min()) <= allowed + 1e-14:
                break
        by_node = np.stack([mode.reshape(-1, 6) for mode in modes], axis=1)
        return cls(mean.reshape(-1, 6), interpolate(np.column_stack(amounts)), by_node)

    def __call__(self, nodes: slice | Indices) -> Array:
        """[node, sample, 6]"""
        modes = self.modes[nodes]  # one large product is several times as fast as one for each
        flat = self.amounts @ modes.swapaxes(0, 1).reshape(modes.shape[1], -1)
        changes = flat.reshape(len(flat), len(modes), 6).swapaxes(0, 1)
        return np.add(self.mean[nodes][:, None], changes, order="C")

    def on_planes(self, nodes: Indices, normals: Array) -> Array:
        """[node, sample]: the strain along each node's normal."""
        x, y, z = normals.T
        projectors = np.column_stack([x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * z * x])
        modes = np.vecdot(self.modes[nodes], projectors[:, None]).astype(self.amounts.dtype)
        return np.vecdot(self.mean[nodes], projectors)[:, None] + modes @ self.amounts.T

    def at(self, samples: Indices) -> "ModalStrains":
        return replace(self, amounts=self.amounts[np.sort(samples)], usual=self._usual)

    def origins(self, nodes: Indices) -> Array:
        """[node, 6]: the mean strain over the whole history."""
        return self.mean[nodes] + self._usual @ self.modes[nodes]

    @cached_property
    def _usual(self) -> Array:
        return self.amounts.mean(axis=0, dtype=float) if self.usual is None else self.usual


class _Plan(NamedTuple):
    long: ModalStrains  # to count cycles on
    order: Indices  # its samples, by falling importance
    short: int  # the number of samples to search planes on

    @property
    def shorts(self) -> tuple[ModalStrains, ...]:
        """The largest cycles, and an excerpt, since many small ones may do more harm on another
        plane. There are none where the long version is about as quick."""
        if 3 * self.short > len(self.order):
            return ()
        excerpt = (len(self.order) - self.short) // 2 + np.arange(self.short)
        return self.long.at(self.order[: self.short]), self.long.at(excerpt)


class _Found(NamedTuple):
    """At each of some nodes."""

    damage: Array
    normals: Array  # of the critical plane
    peaks: Array  # of strain

    def worst(self) -> "_Found":
        """Of the planes along a leading axis."""
        at = self.damage.argmax(axis=0), np.arange(self.damage.shape[1])
        return _Found(self.damage[at], self.normals[at], self.peaks.max(axis=0))


@dataclass(frozen=True)
class _Counter:
    rule: Rule

    @property
    def thrift(self) -> int:
        """A sample of crack growth costs many of strain, so it is screened more thinly."""
        return 2 if isinstance(self.rule, CrackRule) else 1

    def search(self, strains: ModalStrains, nodes: Indices, near: Array | None = None) -> _Found:
        """Over all planes, or by climbing from the normals near[node, k, 3]."""
        found = []
        for part in _chunks(
            np.arange(len(nodes)), max(2, _TENSORS_PER_CHUNK // len(strains.amounts))
        ):
            histories = strains(nodes[part])
            peaks = fatigue.equivalent_strain(histories).max(axis=1)
            rule = self.rule.on_a_log(strains.origins(nodes[part]))
            found.append((*rule.damage(histories, None if near is None else near[part]), peaks))
        return _Found(*map(np.concatenate, zip(*found, strict=True)))

    def count(self, strains: ModalStrains, nodes: Indices, normals: Array) -> Array:
        """Each node's damage on a given plane, under the criterion that has planes."""
        if not (rule := self.rule).has_planes:
            return self.search(strains, nodes).damage

        def on_planes(some: Indices, normals: Array) -> Iterable[float]:
            if isinstance(rule, CrackRule):
                return rule.on_a_log(strains.origins(some)).damage_on(strains(some), normals)
            histories = strains.on_planes(some, normals)
            return (fatigue.morrow_block_life(each, rule.kf, rule.b).damage for each in histories)

        def damages(own: Indices) -> list[float]:
            parts = _chunks(own, max(8, _TENSORS_PER_CHUNK // len(strains.amounts)))
            return [each for part in parts for each in on_planes(nodes[part], normals[part])]

        return np.concatenate(in_parallel(damages, np.array_split(np.arange(len(nodes)), 2)))

    def screen(self, plan: _Plan, nodes: Indices, thorough: bool = False) -> _Found:
        """With a leading axis for each plane that the plan finds. Unless `thorough`, all planes are
        searched only on a few samples, and each short version climbs from the best of those and
        from the three axes."""
        if not (shorts := plan.shorts):
            return _Found(*(each[None] for each in self.search(plan.long, nodes)))
        near = None
        if not thorough and plan.short > 3 * _SEEDING:
            seeds = (self.search(each, nodes) for each in plan._replace(short=_SEEDING).shorts)
            # No climb leads from the plane that bending loads to the one that pressure does.
            axes = np.broadcast_to(np.eye(3)[:, None], (3, len(nodes), 3))
            near = np.stack([*(each.normals for each in seeds), *axes], axis=1)
        _, planes, peaks = map(
            np.array, zip(*(self.search(s, nodes, near) for s in shorts), strict=True)
        )
        damage = np.tile(self.count(plan.long, nodes, planes[0]), (2, 1))
        if (apart := np.abs(np.vecdot(*planes)) < _SAME_PLANE).any():
            damage[1, apart] = self.count(plan.long, nodes[apart], planes[1, apart])
        return _Found(damage, planes, peaks)


def rate_long(
    region: Region,
    strains: ModalStrains,
    rule: Rule,
    progress: Progress = silent,
) -> Rating:
    """As `rating.rate` would, to 2 % in the least life and 20 % up to 100 times that."""
    counter, rated = _Counter(rule), np.flatnonzero(region.rated)
    progress(f"rating {region.name}: thinning the log")
    thrift = counter.thrift
    pilots = np.random.default_rng(0).permutation(rated)[: _PILOTS // thrift]
    plan = _cheapest_plan(strains, counter, pilots)
    first = plan._replace(short=plan.short // thrift**2) if plan.shorts else plan
    found = _Found(*(np.zeros((len(region.points), *each)) for each in ((), (3,), ())))
    damage, normals, peaks = found

    def look_closer(some: Indices) -> None:
        closer = counter.screen(plan._replace(short=3 * plan.short), some, thorough=True).worst()
        is_worse = closer.damage > damage[some]
        damage[some[is_worse]] = closer.damage[is_worse]
        normals[some[is_worse]] = closer.normals[is_worse]

    def screen(nodes: Indices) -> None:
        lesser = np.full(len(damage), np.inf)
        for part in _chunks(nodes, 500):
            progress(f"rating {region.name}: node {part[0] + 1:,} of {len(damage):,}")
            by_plane = counter.screen(first, part)
            damage[part], normals[part], peaks[part] = by_plane.worst()
            lesser[part] = by_plane.damage.min(axis=0)
        # Where two planes differ much, a third may be worse than either.
        doubtful = (lesser < _CONCORD * damage) & (damage > _floor(damage[rated]) / 2)
        for part in _chunks(np.flatnonzero(doubtful), 500):
            progress(f"rating {region.name}: a closer look at node {part[0] + 1:,}")
            look_closer(part)

    if region.ring and plan.shorts:
        screen(np.arange(0, len(damage), around := _AROUND * thrift))
        unsure = _fill_rings(found, region.ring, around, rule.b)
        screen(np.flatnonzero(unsure & (damage > _floor(damage[rated]) / 2)))
    else:
        screen(np.arange(len(damage)))

    def worst(count: int) -> Indices:
        most_damaged = rated[np.argsort(-damage[rated])[:count]]
        return np.union1d(most_damaged, rated[np.argsort(-peaks[rated])[:_FINALISTS]])

    def recount(version: ModalStrains, some: Indices) -> None:
        damage[some], normals[some], peaks[some] = counter.search(
            version, some, normals[some, None]
        )

    progress(f"rating {region.name}: the worst nodes in full")
    if plan.shorts:
        look_closer(worst(_CONTENDERS))
        recount(plan.long, worst(_CONTENDERS))
    if plan.long is not strains:
        recount(strains, worst(_IN_FULL))
    return conclude(region, strains, damage, peaks, rule.on_a_log(), _FINALISTS)


def _fill_rings(found: _Found, ring: int, around: int, b: float) -> Mask:
    """Give all nodes their values, by cubics through one in each `around` of a ring.

    Returns those that may lie in a valley. An amplitude is the greatest of several smooth fields,
    so only there can it turn sharply.
    """

    def between(values: np.ndarray, points: int) -> Array:
        return round_rings(values.ravel()[::around], ring, around, points)

    amplitudes = found.damage.clip(max=1e100).reshape(-1, ring) ** -b
    neighbours = (np.roll(amplitudes, around, axis=1) + np.roll(amplitudes, -around, axis=1)) / 2
    is_sharp = (neighbours > (1 + _SAGGING) * amplitudes) | np.isinf(found.damage).reshape(-1, ring)
    is_new = np.arange(len(found.damage)) % around > 0
    found.damage[is_new] = between(amplitudes, 4)[is_new] ** (-1 / b)
    found.peaks[:] = between(found.peaks, 4)
    found.normals[:] = found.normals[::around].repeat(around, axis=0)
    return is_new & (between(is_sharp, 2) > 0)


def _cheapest_plan(strains: ModalStrains, counter: _Counter, pilots: Indices) -> _Plan:
    long, order = (
        strains,
        by_importance(strains.amounts[:, :_SHAPING_MODES].astype(float, order="C")),
    )
    ample = _Plan(strains, order, 4 * _AMPLE if counter.rule.has_planes else len(order))
    full, normals, _ = counter.screen(ample, pilots, thorough=True).worst()

    def agrees(damage: Array, tolerance: float) -> bool:
        return np.allclose(damage, full, rtol=tolerance, atol=tolerance * _floor(full))

    for samples in _lengths(len(order)):
        thinned = counter.count(strains.at(order[:samples]), pilots, normals)
        if agrees(thinned, _COUNT_ERROR * counter.thrift):
            long, order = strains.at(order[:samples]), order[:samples].argsort().argsort()
            break
    if counter.rule.has_planes:
        for samples in _lengths(len(order) // 6):
            found = counter.screen(_Plan(long, order, samples), pilots).worst()
            if agrees(found.damage, _SCREEN_ERROR):
                # A margin for the few nodes, unlike any pilot, at which two loads compete.
                return _Plan(long, order, max(2 * samples, min(len(order) // 24, _AMPLE)))
    return _Plan(long, order, len(order))


def _floor(damage: Array) -> float:
    """The least damage that must be right."""
    return float(damage[np.isfinite(damage)].max(initial=0.0)) / _CONTOURED


def _lengths(limit: int) -> Iterator[int]:
    samples = _SHORTEST
    while samples < limit:
        yield samples
        samples = samples * 3 // 2


def _chunks(rows: np.ndarray, size: int) -> list[np.ndarray]:
    return [rows[start : start + size] for start in range(0, len(rows), size)]
