"""A factorised tangent stiffness, and whether it is that of a stable state."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import LinearOperator, eigs, gmres

from femhose.arrays import Array
from femhose.fem.newton import Diverged
from femhose.fem.solid.sparse import SymmetricSolver


class Tangent:
    """Valid until its solver factorises another matrix.

    `upper` ends with the unknowns of the mean stress, if any, and each brings one negative pivot.
    `skew` comes from the free edges of pressurised surfaces. Its rank is low, so GMRES needs
    few steps to add it to the symmetric factors.
    """

    def __init__(
        self, solver: SymmetricSolver, T: csr_array, upper: csr_array, skew: csr_array | None
    ) -> None:
        diagonal = np.abs(upper.diagonal())
        if not (np.isfinite(upper.data).all() and diagonal.all()):
            raise Diverged("the stiffness is singular")
        self._solver, self._T, self._skew = solver, T, skew
        self._scale = diagonal**-0.5  # so that pivots are judged alike in any units
        upper.data *= self._scale.repeat(np.diff(upper.indptr)) * self._scale[upper.indices]
        self._extras = upper.shape[0] - T.shape[1]
        self._soft_modes = solver.factorise(upper) - self._extras

    def solve(self, force: Array) -> Array:
        return self._T @ self._solve_free(self._T.T @ force)

    def is_stable(self) -> bool:
        size = self._T.shape[1]
        if self._soft_modes <= 0 or self._skew is None:
            return self._soft_modes <= 0
        # Such a load has no potential, so it is the eigenvalues nearest zero that decide.
        flexibility = LinearOperator((size, size), self._solve_free, dtype=float)
        count, start = min(self._soft_modes + 3, size - 2), np.sin(np.arange(size))
        values = eigs(flexibility, count, v0=start, tol=1e-3, return_eigenvectors=False)
        return bool((values.real > 0).all())

    def _solve_free(self, force: Array) -> Array:
        guess, skew = self._solve_symmetric(force), self._skew
        if skew is None:
            return guess
        size = len(force)
        whole = LinearOperator(
            (size, size), lambda v: v + self._solve_symmetric(skew @ v), dtype=float
        )
        answer, failed = gmres(whole, guess, rtol=1e-6, restart=80, maxiter=3)
        if failed:
            raise Diverged("the pressure overwhelms the stiffness at a free edge")
        return answer

    def _solve_symmetric(self, force: Array) -> Array:
        scaled = self._solver.solve(self._scale * np.pad(force, (0, self._extras)))
        return (self._scale * scaled)[: len(force)]
