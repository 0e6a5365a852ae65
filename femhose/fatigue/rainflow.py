"""Rainflow counting: of a block that repeats without end, and of a history gone through once."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from femhose.fatigue._compiled import Array, Indices, floats, kernel, require_finite

_MAX_BINS = 1_000_000


@dataclass(frozen=True, eq=False)
class Cycles:
    """Counted cycles, one entry each, in the order in which they close.

    `ranges` are peak to valley, so twice the amplitude. `counts` are 1, or 0.5 for a half cycle.
    `starts` and `ends` are the samples of each cycle's two turning points; in a repeating block
    the end may lie in the next repeat, and so come before the start.
    """

    ranges: Array
    means: Array
    counts: Array
    starts: Indices
    ends: Indices
    convention: Literal["repeating block", "once through"]

    @property
    def total(self) -> float:
        """The number of cycles."""
        return float(self.counts.sum())

    def table(self) -> Array:
        """Rows of (range, mean, count), equal cycles merged, by falling range and then mean."""
        pairs = np.column_stack([self.ranges, self.means])
        distinct, which = np.unique(pairs, axis=0, return_inverse=True)
        return np.column_stack([distinct, np.bincount(which.ravel(), self.counts)])[::-1]

    def histogram(self, width: float) -> tuple[Array, Array]:
        """For display: the edges of the bins (0, w], (w, 2w] ... of range, and their counts."""
        if not 0 < width < math.inf:
            raise ValueError(f"the bin width must be positive and finite, not {width}")
        if self.ranges.max(initial=0) > _MAX_BINS * width:
            raise ValueError(f"a width of {width} makes over {_MAX_BINS:,} bins; widen it")
        on_edge = 1 - 1e-12  # a range that round-off has lifted over an edge stays below it
        bins = np.ceil(self.ranges / width * on_edge).astype(np.int64).clip(min=1) - 1
        counts = np.bincount(bins, self.counts).astype(np.float64)
        return width * np.arange(len(counts) + 1.0), counts


def block_cycles(history: ArrayLike) -> Cycles:
    """The cycles in one repeat of an endlessly repeated history. All are full cycles."""
    values = as_history(history)
    work = counting_space(len(values))
    found = count_block(values, work)
    starts, ends = work[STARTS, :found].copy(), work[ENDS, :found].copy()
    return _cycles(values, starts, ends, np.ones(found), "repeating block")


def once_through_cycles(history: ArrayLike) -> Cycles:
    """The cycles of a history that happens once (ASTM E1049): what stays open counts half."""
    values = as_history(history)
    return _cycles(values, *_count_once(values), "once through")


def as_history(history: ArrayLike) -> Array:
    values = floats(history)
    if values.ndim != 1:
        raise ValueError(f"a history is one list of numbers, not an array of shape {values.shape}")
    require_finite(values, "a history")
    return values


def _cycles(
    values: Array,
    starts: Indices,
    ends: Indices,
    counts: Array,
    convention: Literal["repeating block", "once through"],
) -> Cycles:
    first, second = values[starts], values[ends]
    return Cycles(np.abs(second - first), (first + second) / 2, counts, starts, ends, convention)


STARTS, ENDS, _TURNS, _STACK = range(4)


def counting_space(samples: int) -> Indices:
    """The rows of sample numbers in which `count_block` works."""
    return np.empty((4, samples + 1), np.int64)


@kernel
def count_block(values: Array, work: Indices) -> int:
    """Put each cycle's samples in `work[STARTS]` and `work[ENDS]`; return how many there are."""
    samples = len(values)
    if samples < 2:
        return 0
    # No branch here, since it could not be predicted. A level stretch counts as falling, which
    # at worst adds a cycle of no range.
    turns, before, previous = 0, samples - 1, values[samples - 1]
    was_rising = previous > values[samples - 2]
    for i in range(samples):
        rising = values[i] > previous
        work[_TURNS, np.uint64(turns)] = before
        turns += rising != was_rising
        was_rising, before, previous = rising, i, values[i]
    if turns == 0:
        return 0

    turn = 0  # from the highest peak round to itself, every cycle closes
    for other in range(1, turns):
        if values[work[_TURNS, other]] > values[work[_TURNS, turn]]:
            turn = other
    found = depth = 0
    for _ in range(turns + 1):
        newest = work[_TURNS, turn]
        turn = turn + 1 if turn + 1 < turns else 0
        while depth >= 2:
            start, end = work[_STACK, depth - 2], work[_STACK, depth - 1]
            if abs(values[newest] - values[end]) < abs(values[end] - values[start]):
                break
            work[STARTS, found], work[ENDS, found] = start, end
            found += values[start] != values[end]
            depth -= 2
        work[_STACK, depth] = newest
        depth += 1
    return found


@kernel
def _turning_points(values: Array) -> Indices:
    """The first sample, each reversal (the first sample of a level one), and the last."""
    points = np.zeros(len(values), np.int64)
    last, direction = 0, 0
    for i in range(1, len(values)):
        if values[i] != values[i - 1]:
            heading = 1 if values[i] > values[i - 1] else -1
            last += heading != direction
            points[last], direction = i, heading
    return points[: last + 1]


@kernel
def _count_once(values: Array) -> tuple[Indices, Indices, Array]:
    stack = _turning_points(values)  # the stack never outgrows the points already read
    starts, ends, counts = np.empty_like(stack), np.empty_like(stack), np.empty(len(stack))
    found = depth = 0
    for point in range(len(stack)):
        newest = stack[point]
        while depth >= 2:
            start, end = stack[depth - 2], stack[depth - 1]
            if abs(values[newest] - values[end]) < abs(values[end] - values[start]):
                break
            starts[found], ends[found] = start, end
            if depth == 2:  # the range holds the starting point, which moves on
                counts[found], stack[0], depth = 0.5, end, 1
            else:
                counts[found], depth = 1.0, depth - 2
            found += 1
        stack[depth] = newest
        depth += 1
    for i in range(depth - 1):
        starts[found], ends[found], counts[found] = stack[i], stack[i + 1], 0.5
        found += 1
    return starts[:found].copy(), ends[:found].copy(), counts[:found].copy()
