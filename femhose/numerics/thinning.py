"""Shorter versions of a long history, which keep its larger cycles."""

import numpy as np

from femhose.arrays import Array, Indices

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
            offsets = _off_segment(*(history[kept[middle + side]] for side in (-1, 0, 1)))
            close = np.flatnonzero(offsets <= tolerance)
            going = middle[close[np.argsort(offsets[close], kind="stable")]]
            dropped.append(kept[going])
            kept = np.delete(kept, going)
        if len(kept) > 0.95 * before:
            tolerance *= _GROWTH
    return np.concatenate([*dropped, kept])[::-1]


def _off_segment(start: Array, point: Array, end: Array) -> Array:
    along, offset = end - start, point - start
    squared = np.einsum("ij,ij->i", along, along)
    share = np.einsum("ij,ij->i", offset, along) / np.where(squared > 0, squared, 1.0)
    offset -= share.clip(0, 1)[:, None] * along
    return np.sqrt(np.einsum("ij,ij->i", offset, offset))
