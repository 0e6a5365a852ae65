"""A Gaussian process on the unit cube, which may lean on a cheaper model (Kennedy & O'Hagan).

    value(x) = a + ρ · hint(x) + δ(x)

The offset a is free, ρ is near 1 until the data say otherwise, and δ is a Matérn 3/2 process,
which is rough enough for the creases where one critical place takes over from another.
"""

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize
from scipy.spatial.distance import cdist

from femhose.arrays import Array

_USUAL_REACH = 0.6  # of δ along each axis, before any data
_DOUBT_OF_SIZE, _DOUBT_OF_REACH = 1.5, 0.7  # standard deviations of their logarithms
_DOUBT_OF_RHO = 0.4
_FREE = 100.0  # variance of the offset, as a multiple of that of δ
_ROUGHNESS = 1e-6  # the same for what no smooth function follows


class CoKriging:
    """`size` is a first guess at how much δ varies."""

    def __init__(self, points: Array, values: Array, hints: Array, size: float) -> None:
        self._points, self._middle = points, hints.mean()
        self._hints, self._offset = hints - self._middle, (values - hints).mean()
        self._rest = values - hints - self._offset
        usual = np.log([size, *[_USUAL_REACH] * points.shape[1]])
        doubt = np.array([_DOUBT_OF_SIZE, *[_DOUBT_OF_REACH] * points.shape[1]])
        likeliest = minimize(
            lambda z: self._fit(usual + doubt * z) + z @ z / 2,
            np.zeros(len(usual)),
            bounds=[(-4, 4)] * len(usual),
            options={"maxiter": 15, "eps": 1e-4, "ftol": 1e-4},
        )
        self._fit(usual + doubt * likeliest.x)

    def __call__(self, points: Array, hints: Array) -> tuple[Array, Array]:
        """The mean and the variance."""
        centred = hints - self._middle
        shared = self._covariance(points, centred)
        own = self._variance * (1 + _FREE) + (_DOUBT_OF_RHO * centred) ** 2
        explained = np.sum(shared * cho_solve(self._factor, shared.T).T, axis=1)
        return hints + self._offset + shared @ self._weights, np.maximum(own - explained, 0)

    def _fit(self, logarithms: Array) -> float:
        """Take this size and these reaches, and return minus the log of their likelihood."""
        self._variance, self._reaches = np.exp(2 * logarithms[0]), np.exp(logarithms[1:])
        covariance = self._covariance(self._points, self._hints)
        noise = _ROUGHNESS * self._variance + 1e-10 * covariance.max()
        self._factor = cho_factor(covariance + noise * np.eye(len(covariance)))
        self._weights = cho_solve(self._factor, self._rest)
        return float(self._rest @ self._weights / 2 + np.log(np.diag(self._factor[0])).sum())

    def _covariance(self, points: Array, hints: Array) -> Array:
        r = np.sqrt(3) * cdist(points / self._reaches, self._points / self._reaches)
        matern = (1 + r) * np.exp(-r)
        return self._variance * (matern + _FREE) + _DOUBT_OF_RHO**2 * np.outer(hints, self._hints)
