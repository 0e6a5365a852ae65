"""How numba compiles the solvers' kernels: kept on disk, and free of the GIL."""

from collections.abc import Callable
from typing import Any

from numba import njit


def kernel(function: Callable[..., Any], **options: Any) -> Any:
    options |= {"nogil": True, "error_model": "numpy"}
    try:
        return njit(function, cache=True, **options)
    except RuntimeError:  # no folder is writable, so each process compiles for itself
        return njit(function, **options)


def fast_kernel(function: Callable[..., Any]) -> Any:
    """May reorder sums, so that they use vector registers. Full `fastmath` would hide a NaN."""
    return kernel(function, fastmath={"contract", "reassoc"})


def inner_kernel(function: Callable[..., Any]) -> Any:
    """A `fast_kernel` that makes no array, and so need not count references to those it slices."""
    return kernel(function, fastmath={"contract", "reassoc"}, _nrt=False)
