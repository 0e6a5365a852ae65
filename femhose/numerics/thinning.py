"""Shorter versions of a long history, which keep its larger cycles."""

import numpy as np

from femhose.arrays import Array, Indices
from femhose.numerics.compiled import fast_kernel

_FINEST, _GROWTH = 1e-4, 1.3  # of the tolerance, as a share of the history's extent


def by_importance(history: Array) -> Indices:
    """The samples of history[sample, coordinate], those that shape its cycles most coming first.

    A sample is dropped when it lies within a tolerance of the segment between its neighbours,
    and the tolerance grows until only the ends are left. With one coordinate, that drops all but
    the turning points, and then the cycles from the smallest up.
    """
    kept, dropped = np.arange(len(history)), []
    tolerance = _FINEST * max(float(np.ptp(history, axis=0).max()), 1e-300)
    while len(kept) > 2:
        before = len(kept)
        for first in (1, 2):  # every other sample, so that no two neighbours go at once
            middle = np.arange(first, len(kept) - 1, 2)
            offsets = _off_segment(history, kept, middle)
            close = np.flatnonzero(offsets <= tolerance)
            going = middle[close[np.argsort(offsets[close], kind="stable")]]
            dropped.append(kept[going])
            kept = np.delete(kept, going)
        if len(kept) > 0.95 * before:
            tolerance *= _GROWTH
    return np.concatenate([*dropped, kept])[::-1]


@fast_kernel
def _off_segment(history: Array, kept: Indices, middles: Indices) -> Array:
    """How far each of these kept samples lies from the segment between its neighbours."""
    offsets = np.empty(len(middles))
    for number, middle in enumerate(middles):
        start, point, end = kept[middle - 1], kept[middle], kept[middle + 1]
        length = projection = square = 0.0
        for k in range(history.shape[1]):
            length += (history[end, k] - history[start, k]) ** 2
            projection += (history[end, k] - history[start, k]) * (
                history[point, k] - history[start, k]
            )
        share = min(max(projection / length, 0.0), 1.0) if length > 0 else 0.0
        for k in range(history.shape[1]):
            nearest = history[start, k] + share * (history[end, k] - history[start, k])
            square += (history[point, k] - nearest) ** 2
        offsets[number] = np.sqrt(square)
    return offsets
