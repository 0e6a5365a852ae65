"""Checks on arguments, and the one root finder that these methods need."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def require(name: str, value: float, holds: bool, wanted: str) -> None:
    """Refuse a value that is not finite, or of which `holds` is false."""
    if not (math.isfinite(value) and holds):
        raise ValueError(f"{name} is {value:g}, but must be {wanted}")


def require_positive(**values: float) -> None:
    for name, value in values.items():
        require(name, value, value > 0, "a finite number above 0")


def require_not_negative(**values: float) -> None:
    for name, value in values.items():
        require(name, value, value >= 0, "a finite number, 0 or more")


def require_probability(**values: float) -> None:
    for name, value in values.items():
        require(name, value, 0 < value < 1, "between 0 and 1 (write 90 % as 0.9)")


def finite_series(name: str, values: ArrayLike) -> Array:
    """A list of finite floats. Integers are converted, so that differences cannot overflow."""
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked values; fill or remove them")
    series = np.asarray(values, dtype=float)
    if series.ndim != 1:
        raise ValueError(f"{name} has shape {series.shape}, but must be a flat list of numbers")
    finite = np.isfinite(series)
    if not finite.all():
        at = int(finite.argmin())
        raise ValueError(f"{name}[{at}] is {series[at]}, but every value must be finite")
    return series


def bisect(rising: Callable[[Array], Array], low: ArrayLike, high: ArrayLike) -> Array:
    """Where a rising function crosses zero, element by element, to full precision."""
    below, above = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    for _ in range(64):
        middle = (below + above) / 2
        past = rising(middle) >= 0
        below, above = np.where(past, below, middle), np.where(past, middle, above)
    return above
