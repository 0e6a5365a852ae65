"""The fatigue rating of every node of one rubber, whichever solver its strains came from."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from femhose import fatigue
from femhose.analysis.region import Region
from femhose.arrays import Array, Indices, Progress, silent
from femhose.errors import InputError
from femhose.fatigue import Criterion, Cycles

Strains = Callable[[slice | Indices], Array]
"""Gives the Hencky strains[nodes, samples, 6] of some of a region's nodes, over one cycle."""

B_FACTORS = (0.9, 1.1)

_TENSORS_PER_CHUNK = 1_000_000  # 48 MB
_FINALISTS = 16  # the most damaged nodes, whose planes are searched again, finely
_LONG = 20_000  # samples; on more, the fine grid of planes takes seconds and gains under 1 %
# The criteria disagree strongly past both of these. Under a plain stretch they already differ by
# up to 1.5 in strain, which a flat fatigue curve makes a large factor in life.
_LIFE_RATIO, _STRAIN_RATIO = 3.0, 1.6
_BEYOND_ANY_SERVICE = 1e12  # cycles


@dataclass(frozen=True, eq=False)
class Rating:
    """One region under one repeated cycle. Lives count repeats, and are `math.inf` if unlimited."""

    region: Region = field(repr=False)
    kf: float
    b: float
    criterion: Criterion
    damage: Array = field(repr=False)  # [nodes], per repeat; infinite at a static failure
    peak_strains: Array = field(repr=False)  # [nodes], the greatest equivalent strain
    node: int  # the rated node of shortest life, as an index into the region
    normal: tuple[float, float, float] | None  # of its critical plane, under that criterion
    tensors: Array = field(repr=False)  # [samples, 6], its strains
    history: Array = field(repr=False)  # [samples], the scalar that was counted there
    cycles: Cycles = field(repr=False)
    lives_by_b: tuple[float, ...]  # the life with b times each of B_FACTORS
    warnings: tuple[str, ...]

    @property
    def life(self) -> float:
        return _life(self.damage[self.node])

    @property
    def lives(self) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / self.damage

    @property
    def position(self) -> Array:
        return self.region.points[self.node]

    @property
    def node_number(self) -> int:
        """The critical node as the user knows it."""
        numbers = self.region.numbers
        return self.node if numbers is None else int(numbers[self.node])

    @property
    def peak_strain(self) -> float:
        """Over all rated nodes, so not always at the critical one."""
        return float(self.peak_strains[self.region.rated].max())


def check_criterion(criterion: str) -> None:
    if criterion not in get_args(Criterion):
        raise InputError(f"unknown criterion {criterion!r}; use {' or '.join(get_args(Criterion))}")


def rate(
    region: Region,
    strains: Strains,
    kf: float,
    b: float,
    criterion: Criterion = "critical-plane",
    progress: Progress = silent,
) -> Rating:
    """Rate all nodes, a chunk at a time, and then look closely at the worst."""
    if not region.rated.any():
        raise InputError(f"{region.name}: no node is left to rate; widen the rated zone")
    nodes = len(region.points)
    chunk = max(1, _TENSORS_PER_CHUNK // max(1, strains(slice(0, 1)).shape[1]))
    damage, peaks = np.empty(nodes), np.empty(nodes)
    for start in range(0, nodes, chunk):
        progress(f"rating {region.name}: node {start + 1:,} of {nodes:,}")
        part = slice(start, min(start + chunk, nodes))
        histories = strains(part)
        damage[part], _ = fatigue.node_damage(histories, kf, b, criterion)
        peaks[part] = fatigue.equivalent_strain(histories).max(axis=1, initial=0.0)
    return conclude(region, strains, damage, peaks, kf, b, criterion, min(chunk, _FINALISTS))


def conclude(
    region: Region,
    strains: Strains,
    damage: Array,
    peak_strains: Array,
    kf: float,
    b: float,
    criterion: Criterion,
    finalists: int = _FINALISTS,
) -> Rating:
    """The rating, from every node's damage. That of the worst few is worked out again in full."""
    rated = np.flatnonzero(region.rated)
    rated = rated[~(damage[rated] < np.sort(damage[rated])[-finalists:][0])]  # lexsort is slow
    worst = rated[np.lexsort((-peak_strains[rated], -damage[rated]))[:finalists]]
    histories = strains(worst)
    lives = [_node_life(history, kf, b, criterion) for history in histories]
    damage = damage.copy()
    damage[worst] = [life.damage for life in lives]
    first = int(np.argmax(damage[worst]))
    tensors, life = histories[first].copy(), lives[first]
    history = _counted_strain(tensors, life)
    damages_by_b = [fatigue.node_damage(histories, kf, by * b, criterion)[0] for by in B_FACTORS]
    return Rating(
        region=region,
        kf=kf,
        b=b,
        criterion=criterion,
        damage=damage,
        peak_strains=peak_strains,
        node=int(worst[first]),
        normal=life.normal,
        tensors=tensors,
        history=history,
        cycles=fatigue.block_cycles(history),
        lives_by_b=tuple(_life(each.max()) for each in damages_by_b),
        warnings=tuple(f"{region.name}: {each}" for each in _warnings(tensors, life, kf, b)),
    )


def _life(damage: float) -> float:
    return fatigue.Life(float(damage)).life_blocks


def _node_life(tensors: Array, kf: float, b: float, criterion: Criterion) -> fatigue.Life:
    if criterion == "critical-plane":
        if len(tensors) > _LONG:
            (damage,), ((x, y, z),) = fatigue.node_damage(tensors[None], kf, b)
            return fatigue.Life(float(damage), (float(x), float(y), float(z)))
        return fatigue.critical_plane_life(tensors, kf, b)
    return fatigue.morrow_block_life(fatigue.signed_mises(tensors), kf, b)


def _counted_strain(tensors: Array, life: fatigue.Life) -> Array:
    if life.normal is None:
        return fatigue.signed_mises(tensors)
    return fatigue.normal_strain(tensors, life.normal)


def _warnings(tensors: Array, life: fatigue.Life, kf: float, b: float) -> list[str]:
    if life.status == "static_failure":
        return [f"a cycle's mean strain reaches kf = {kf:g}, so the rubber fails at once"]
    if life.normal is None:
        by_plane, by_mises = _node_life(tensors, kf, b, "critical-plane"), life
    else:
        by_plane, by_mises = life, _node_life(tensors, kf, b, "signed-von-mises")
    shorter, longer = sorted([by_plane.life_blocks, by_mises.life_blocks])
    ratio = shorter / longer if longer else 1.0
    if shorter > _BEYOND_ANY_SERVICE or ratio * _LIFE_RATIO >= 1 or ratio**-b * _STRAIN_RATIO >= 1:
        return []
    fault = "invents cycles where its sign flips"
    if by_mises.damage < by_plane.damage:
        fault = "misses cycles where shear reverses or the strain's axes turn"
    return [
        f"the criteria disagree at the critical node: life {_short(by_plane)} by critical plane, "
        f"{_short(by_mises)} by signed von Mises, which {fault}"
    ]


def _short(life: fatigue.Life) -> str:
    return "unlimited" if math.isinf(life.life_blocks) else f"{life.life_blocks:.3g}"
