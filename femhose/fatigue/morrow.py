"""The modified Morrow law, amplitude = (kf - mean) (2 N)^b, summed by Miner's rule."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from femhose.fatigue._compiled import Array, Indices, floats, kernel
from femhose.fatigue.rainflow import ENDS, STARTS, Cycles, as_history, count_block, counting_space

ROUND_OFF = 1e-12
"""A range of strain up to this is no cycle."""


@dataclass(frozen=True)
class Life:
    """The damage of one repeat of a block; infinite where a cycle's mean reaches kf."""

    damage: float
    normal: tuple[float, float, float] | None = None
    """Of the critical plane, in the undeformed material, where planes were compared."""

    @property
    def life_blocks(self) -> float:
        """Repeats of the block until failure; `math.inf` without damage."""
        return 1 / self.damage if self.damage else math.inf

    @property
    def status(self) -> Literal["ok", "no_damage", "static_failure"]:
        if math.isinf(self.damage):
            return "static_failure"
        return "ok" if self.damage else "no_damage"


def morrow_block_life(history: ArrayLike, kf: float, b: float) -> Life:
    """The life under a scalar strain history (plain strain, not percent) that repeats."""
    values = as_history(history)
    return Life(block_damage(values, counting_space(len(values)), *curve(kf, b))[0])


def cycle_damage(cycles: Cycles, kf: float, b: float) -> Array:
    """count / N of each counted cycle. Their sum is Miner's damage."""
    return cycles.counts * _damages(floats(cycles.ranges), floats(cycles.means), *curve(kf, b))


def curve(kf: float, b: float) -> tuple[float, float]:
    """The constants as the kernels take them: kf, and the power -1/b."""
    if not 0 < kf < math.inf:
        raise ValueError(f"kf must be positive and finite, not {kf}")
    if not -math.inf < b < 0:
        raise ValueError(f"b must be negative and finite (life falls as strain rises), not {b}")
    return float(kf), -1 / float(b)


@kernel
def damage_of(strain_range: float, mean: float, kf: float, power: float) -> float:
    """1 / N."""
    if strain_range <= ROUND_OFF:
        return 0.0
    if mean >= kf:
        return math.inf
    return 2 * (strain_range / 2 / (kf - mean)) ** power


@kernel
def block_damage(values: Array, work: Indices, kf: float, power: float) -> tuple[float, int]:
    """Count and sum without allocating. Also returns the number of cycles left in `work`."""
    found = count_block(values, work)
    damage = 0.0
    for cycle in range(found):
        first, second = values[work[STARTS, cycle]], values[work[ENDS, cycle]]
        damage += damage_of(abs(second - first), (first + second) / 2, kf, power)
    return damage, found


@kernel
def _damages(ranges: Array, means: Array, kf: float, power: float) -> Array:
    out = np.empty_like(ranges)
    for i in range(len(ranges)):
        out[i] = damage_of(ranges[i], means[i], kf, power)
    return out
