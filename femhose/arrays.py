"""What every room uses: the array types, unit vectors, and the callback of long work."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

Progress = Callable[[str], None]
"""Called with a few words on what is being done now."""


def unit(vectors: ArrayLike) -> Array:
    """Each vector along the last axis over its length. A zero one stays zero."""
    vectors = np.asarray(vectors, dtype=float)
    return vectors / np.maximum(np.sqrt(np.vecdot(vectors, vectors)), 1e-300)[..., None]


def silent(message: str) -> None:
    """The `Progress` of a caller who does not want any."""
