"""Names for the array types, and for the callback through which long work reports."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

Progress = Callable[[str], None]
"""Called with a few words on what is being done now."""


def silent(message: str) -> None:
    """The `Progress` of a caller who does not want any."""
