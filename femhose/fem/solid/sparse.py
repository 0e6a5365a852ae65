"""Direct solvers for symmetric sparse matrices that keep one pattern.

Intel's Pardiso serves where its wheel is installed, and SciPy's SuperLU elsewhere. Both count
the negative pivots, which tell a stable equilibrium from an unstable one.
"""

import ctypes
import weakref
from functools import cache
from importlib import metadata
from typing import Protocol

import numpy as np
from scipy.sparse import csr_array, triu
from scipy.sparse.linalg import splu

from femhose.arrays import Array
from femhose.fem.newton import Diverged


class SymmetricSolver(Protocol):
    def factorise(self, upper: csr_array) -> int:
        """Take the upper triangle, forget the last matrix, and count the negative eigenvalues."""

    def solve(self, right: Array) -> Array: ...


def best_solver() -> SymmetricSolver:
    library = _mkl()
    return Pardiso(library) if library else SuperLU()


class SuperLU:
    def factorise(self, upper: csr_array) -> int:
        matrix = (upper + triu(upper, 1).T).tocsc()
        try:
            self._factors = splu(
                matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
            )
        except RuntimeError as error:
            raise Diverged("the stiffness is singular") from error
        return int((self._factors.U.diagonal() < 0).sum())

    def solve(self, right: Array) -> Array:
        return self._factors.solve(right)


class Pardiso:
    _ANALYSE, _FACTORISE, _SOLVE, _RELEASE = 11, 22, 33, -1
    _SYMMETRIC_INDEFINITE = -2
    _OUT_OF_MEMORY = (-2, -9)
    _NEGATIVE_PIVOTS = 22
    # Own settings; nested dissection; perturb pivots under 1e-13; 2 × 2 pivots; count from 0
    _SETTINGS = {0: 1, 1: 2, 9: 13, 20: 1, 34: 1}

    def __init__(self, library: ctypes.CDLL) -> None:
        self._settings = np.zeros(64, dtype=np.int32)
        self._settings[list(self._SETTINGS)] = list(self._SETTINGS.values())
        self._session = (library, np.zeros(64, dtype=np.int64), self._settings)
        self._analysed = False
        weakref.finalize(self, self._call, *self._session, self._RELEASE, csr_array((1, 1)))

    def factorise(self, upper: csr_array) -> int:
        self._upper = upper
        if not self._analysed:
            self._call(*self._session, self._ANALYSE, upper)
            self._analysed = True
        self._call(*self._session, self._FACTORISE, upper)
        return int(self._settings[self._NEGATIVE_PIVOTS])

    def solve(self, right: Array) -> Array:
        return self._call(*self._session, self._SOLVE, self._upper, right)

    @classmethod
    def _call(
        cls,
        library: ctypes.CDLL,
        handle: np.ndarray,
        settings: np.ndarray,
        phase: int,
        upper: csr_array,
        right: Array | float = 0.0,
    ) -> Array:
        def whole(value: object) -> np.ndarray:
            return np.ascontiguousarray(value, dtype=np.int32)

        size = upper.shape[0]
        answer, error = np.zeros(size), whole(0)
        arguments = [
            *(handle, whole(1), whole(1), whole(cls._SYMMETRIC_INDEFINITE), whole(phase)),
            *(whole(size), upper.data, whole(upper.indptr), whole(upper.indices)),
            *(whole(0), whole(1), settings, whole(0), answer + right, answer, error),
        ]
        library.pardiso(*(ctypes.c_void_p(each.ctypes.data) for each in arguments))
        if error[0] in cls._OUT_OF_MEMORY:
            raise MemoryError
        if error[0]:
            raise Diverged(f"the stiffness cannot be factorised (Pardiso's error {error[0]})")
        return answer


@cache
def _mkl() -> ctypes.CDLL | None:
    try:
        files = metadata.files("mkl") or []
        found = [str(each.locate()) for each in files if "mkl_rt" in each.name]
        return ctypes.CDLL(found[0]) if found else None
    except (metadata.PackageNotFoundError, OSError):
        return None
