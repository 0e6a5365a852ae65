"""Hose life from a pressure history, after SAE J1927 (1988). Time is in operating hours."""

import math
from array import array
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._numbers import Array, bisect, finite_series, require, require_positive

Indices = NDArray[np.int64]

_TIE = 1 - 1e-9  # a swing that equals the threshold counts, whatever round-off does to it
_COMPARED_THRESHOLDS = (10.0, 20.0, 35.0, 50.0)


@dataclass(frozen=True)
class ThresholdEffect:
    threshold_pct: float
    peaks: int
    life_hours: float


@dataclass(frozen=True, eq=False)
class PressureLife:
    """`status` is ok, no_damage (life is infinite) or static_failure (damage is infinite)."""

    status: str
    life_hours: float
    damage: float
    duration_hours: float
    rated_pressure: float
    threshold_pct: float
    burst_pct: float
    exponent: float
    threshold_effect: list[ThresholdEffect]
    target_hours: float | None
    rated_for_target: float | None
    peaks_pct: Array
    cycles_to_failure: Array
    peak_samples: Indices = field(repr=False)


def j1927_life(
    pressure: ArrayLike,
    duration_hours: float,
    rated_pressure: float = 100.0,
    *,
    threshold_pct: float = 35.0,
    burst_pct: float = 400.0,
    impulse_pct: float = 133.0,
    impulse_cycles: float = 200_000.0,
    exponent: float | None = None,
    target_hours: float | None = None,
) -> PressureLife:
    """Each peak that stands `threshold_pct` above its valleys counts as one cycle from zero.

    The curve N = (burst_pct/P)^exponent passes through the impulse test, unless `exponent` is
    given. With `target_hours`, the least rated pressure that lasts so long is found too.
    """
    require_positive(duration_hours=duration_hours, rated_pressure=rated_pressure)
    require("burst_pct", burst_pct, 0 < burst_pct <= 1e6, "above 0, in % of rated (such as 400)")
    within = 1e-6 <= threshold_pct < burst_pct
    require("threshold_pct", threshold_pct, within, "above 0 and below burst_pct, in % of rated")
    k = _exponent(burst_pct, impulse_pct, impulse_cycles) if exponent is None else exponent
    require("the curve's exponent", k, 0 < k <= 100, "above 0 and at most 100")
    history = finite_series("pressure", pressure)
    samples, swings = _maxima(history)
    heights = history[samples]
    with np.errstate(over="ignore", divide="ignore"):
        percent = 100 * heights / rated_pressure
        cycles = (burst_pct / percent) ** k
        damages = np.where(percent >= burst_pct * _TIE, np.inf, 1 / cycles)

    def counted(threshold: float) -> NDArray[np.bool_]:
        return swings >= threshold / 100 * rated_pressure * _TIE

    def effect(threshold: float) -> ThresholdEffect:
        damage = float(damages[peaks := counted(threshold)].sum())
        life = duration_hours / damage if damage else math.inf
        return ThresholdEffect(threshold, int(peaks.sum()), life)

    rated = None
    if target_hours is not None:
        require_positive(target_hours=target_hours)
        allowed = duration_hours / target_hours
        rated = _least_rating(heights, swings, allowed, threshold_pct / 100, burst_pct / 100, k)
    peaks = counted(threshold_pct)
    damage = float(damages[peaks].sum())
    return PressureLife(
        status="static_failure" if math.isinf(damage) else "ok" if damage else "no_damage",
        life_hours=effect(threshold_pct).life_hours,
        damage=damage,
        duration_hours=float(duration_hours),
        rated_pressure=float(rated_pressure),
        threshold_pct=float(threshold_pct),
        burst_pct=float(burst_pct),
        exponent=float(k),
        threshold_effect=[effect(t) for t in sorted({*_COMPARED_THRESHOLDS, threshold_pct})],
        target_hours=target_hours,
        rated_for_target=rated,
        peaks_pct=percent[peaks],
        cycles_to_failure=cycles[peaks],
        peak_samples=samples[peaks],
    )


def _exponent(burst_pct: float, impulse_pct: float, impulse_cycles: float) -> float:
    require("impulse_pct", impulse_pct, 0 < impulse_pct < burst_pct, "between 0 and burst_pct")
    require("impulse_cycles", impulse_cycles, impulse_cycles > 1, "above 1")
    return math.log(impulse_cycles) / math.log(burst_pct / impulse_pct)


def _maxima(history: Array) -> tuple[Indices, Array]:
    """The sample of each maximum, and its swing: the largest threshold at which it is a peak.

    The swing is the drop to the higher of the two valleys that part it from higher ground, so one
    count serves every threshold and every rating.
    """
    p = np.concatenate([[0.0], history, [0.0]])
    np.maximum(p, 0, out=p)
    turning = p[1:] != p[:-1]  # at first: every step that moves
    rises = (p[1:] > p[:-1])[turning]
    turning[turning.copy()] = np.append(rises[:-1] != rises[1:], False)[: len(rises)]
    turns = np.flatnonzero(turning) + 1
    heights, valleys = p[turns[::2]], np.concatenate([[0.0], p[turns[1::2]], [0.0]])
    return turns[::2] - 1, _swings(heights, valleys)


def _swings(heights: Array, valleys: Array) -> Array:
    """Maximum i lies between valleys i and i + 1. Of equal maxima, the first is the higher."""
    swings, left = np.empty(len(heights)), np.arange(len(heights))
    while len(left) > 1:
        # Ripples on a slope go all at once, which leaves the loop below little to do.
        before, low, after = valleys[:-2], valleys[1:-1], valleys[2:]
        on_rise = (heights[:-1] < heights[1:]) & (low >= before)
        on_fall = (heights[:-1] >= heights[1:]) & (low > after)
        gone = np.flatnonzero(on_rise | on_fall)
        if len(gone) < len(left) / 10:
            break
        lower = gone + on_fall[gone]
        swings[left[lower]] = heights[lower] - low[gone]
        left, heights = np.delete(left, lower), np.delete(heights, lower)
        valleys = np.delete(valleys, gone + 1)

    # Plain arrays are quick to index, and a quarter of the size of lists.
    height, floor = array("d", np.append(heights, np.inf).tobytes()), array("d", valleys.tobytes())
    swing = height[:-1]
    waiting: list[int] = []  # maxima that have met no higher one yet
    for i in range(len(left) + 1):
        while waiting and height[waiting[-1]] < height[i]:
            j = waiting.pop()
            swing[j] = height[j] - max(floor[j], floor[i])
            floor[i] = min(floor[j], floor[i])
        waiting.append(i)
    swings[left] = swing
    return swings


def _least_rating(
    heights: Array, swings: Array, allowed_damage: float, threshold: float, burst: float, k: float
) -> float:
    """The threshold is a share of the rating, so fewer peaks count as the rating rises."""
    if not len(heights):
        return 0.0
    top, order = heights.max(), np.argsort(swings)
    swings = swings[order]
    from_here_up = np.append(np.cumsum((heights[order][::-1] / top) ** k)[::-1], 0)

    def spare(log_rating: Array) -> Array:
        rating = np.exp(log_rating)
        total = from_here_up[np.searchsorted(swings, threshold * rating * _TIE)]
        return allowed_damage - total * (top / (burst * rating)) ** k

    margin = 1e-8  # keeps the answer on the safe side of a step in damage
    low, high = math.log(top / burst), math.log(top / threshold) + margin
    return math.exp(bisect(spare, low, high) + margin)
