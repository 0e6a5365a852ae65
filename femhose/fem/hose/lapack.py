"""SciPy's BLAS and LAPACK for compiled kernels: in place, on views, and without the GIL.

Matrices are row-major with their upper triangle in use, which Fortran sees as the lower one.
The routines are linked by name, so that the kernels that call them can be cached.
"""

from typing import Any

import numpy as np
from llvmlite import binding
from numba import njit, types
from numba.extending import get_cython_function_address

from femhose.arrays import Array

_LOWER, _RIGHT, _PLAIN, _TRANSPOSED = b"LRNT"


def _routine(library: str, name: str, arguments: int) -> Any:
    address = get_cython_function_address(f"scipy.linalg.cython_{library}", name)
    binding.add_symbol(f"femhose_{name}", address)
    return types.ExternalFunction(f"femhose_{name}", types.void(*[types.uintp] * arguments))


_dpotrf = _routine("lapack", "dpotrf", 5)
_dtrsm = _routine("blas", "dtrsm", 11)
_dsyrk = _routine("blas", "dsyrk", 10)


@njit(cache=True, nogil=True)
def cholesky(A: Array) -> bool:
    """A ← U, with A = UᵀU. False, with A spoilt, if it is not positive definite."""
    numbers = np.array([_LOWER, A.shape[0], A.strides[0] // 8, 0], dtype=np.int32)
    at = numbers.ctypes.data
    _dpotrf(at, at + 4, A.ctypes.data, at + 8, at + 12)
    return bool(numbers[3] == 0)


@njit(cache=True, nogil=True)
def divide(B: Array, U: Array) -> bool:
    """B ← U⁻ᵀ·B."""
    letters = (_RIGHT, _LOWER, _TRANSPOSED, _PLAIN)
    sizes = (B.shape[1], B.shape[0], U.strides[0] // 8, B.strides[0] // 8)
    numbers, one = np.array(letters + sizes, dtype=np.int32), np.ones(1)
    at, u, b = numbers.ctypes.data, U.ctypes.data, B.ctypes.data
    _dtrsm(at, at + 4, at + 8, at + 12, at + 16, at + 20, one.ctypes.data, u, at + 24, b, at + 28)
    return bool(numbers[0] + one[0])  # reading them keeps them alive during the call


@njit(cache=True, nogil=True)
def add_gram(C: Array, keep: float, scale: float, W: Array) -> bool:
    """C ← keep·C + scale·WᵀW."""
    sizes = (C.shape[0], W.shape[0], W.strides[0] // 8, C.strides[0] // 8)
    numbers, factors = np.array((_LOWER, _PLAIN) + sizes, dtype=np.int32), np.array([scale, keep])
    at, by = numbers.ctypes.data, factors.ctypes.data
    _dsyrk(at, at + 4, at + 8, at + 12, by, W.ctypes.data, at + 16, by + 8, C.ctypes.data, at + 20)
    return bool(numbers[0] + factors[0])  # reading them keeps them alive during the call
