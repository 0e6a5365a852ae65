"""A Morrow curve from specimen lives, by maximum likelihood.

    ln(2N) = m·ln((kf − mean)/amplitude) + sigma·e,    m = −1/b,    e standard normal

A run-out says only that its life is longer than its cycles. For a given kf this is a censored
regression, whose likelihood is concave in (m/sigma, 1/sigma); kf itself is searched for.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import chdtri, erfcx, log_ndtr, ndtri, stdtrit

from ._numbers import Array, finite_series, require, require_positive

_LEAST_SIGMA = 1e-7  # keeps the likelihood of lives that lie exactly on a curve finite
_GRID = np.linspace(-14, 26, 41)  # of u = ln(kf − largest mean strain)


@dataclass(frozen=True, eq=False)
class FatigueCurve:
    """The median curve, amplitude = (kf − mean)·(2N)^b, and the lognormal scatter of life.

    An end of an interval is infinite (or 0) where the specimens do not bound it. Two failures
    show no scatter, which is then None.
    """

    kf: float
    b: float
    cv_n0: float | None
    sd_log10_life: float | None
    b10_over_median: float | None
    failures: int
    runouts: int
    confidence: float
    intervals: dict[str, tuple[float, float]]
    amplitudes: Array = field(repr=False)
    means: Array = field(repr=False)
    cycles: Array = field(repr=False)
    is_runout: NDArray[np.bool_] = field(repr=False)


def morrow_fit(
    amplitudes: ArrayLike,
    cycles: ArrayLike,
    means: ArrayLike | None = None,
    runouts: ArrayLike | None = None,
    confidence: float = 0.95,
) -> FatigueCurve:
    """Strains are plain numbers. `runouts` is true for a specimen that was stopped unbroken."""
    require("confidence", confidence, 0.5 <= confidence < 1, "from 0.5 to below 1, such as 0.95")
    size, lives = finite_series("amplitudes", amplitudes), finite_series("cycles", cycles)
    mean = finite_series("means", np.zeros(len(size)) if means is None else means)
    flags = finite_series("runouts", np.zeros(len(size)) if runouts is None else runouts)
    if not len(size) == len(lives) == len(mean) == len(flags) or not np.isin(flags, (0, 1)).all():
        raise ValueError("give each specimen one amplitude, life, mean, and true or false run-out")
    intact = flags == 1
    n = int((~intact).sum())
    if n < 2 or np.ptp(size[~intact]) == 0:
        raise ValueError(
            f"{n} failures, {intact.sum()} run-out{'s' * int(intact.sum() != 1)}: too few; "
            "a curve needs failures at 2 or more amplitudes"
        )
    require_positive(**{"the least amplitude": size.min(), "the least life": lives.min()})
    floor = max(mean.max(), 0.0)

    def fit(u: float, m: float | None = None) -> tuple[float, float, float]:
        x = np.log((floor - mean + math.exp(u)) / size)
        return _censored_regression(x, np.log(2 * lives), intact, m)

    u, _ = _summit(lambda u: fit(u)[0])
    _, m, sigma = fit(u)
    if m <= 0 or not _GRID[1] < u < _GRID[-2] or sigma > 10:
        raise ValueError(
            "life does not fall with amplitude as a Morrow curve does; check which column is "
            "which, and that the run-outs are marked the right way round"
        )
    scatter_known = n > 2  # a curve passes through any two failures
    intervals = {"kf": (0.0, math.inf), "b": (-math.inf, 0.0), "cv_n0": (0.0, math.inf)}
    if scatter_known:
        intervals = _intervals(fit, u, floor, n, confidence)
    return FatigueCurve(
        kf=float(floor + math.exp(u)),
        b=-1 / m,
        cv_n0=_cv(sigma) if scatter_known else None,
        sd_log10_life=sigma / math.log(10) if scatter_known else None,
        b10_over_median=math.exp(ndtri(0.1) * sigma) if scatter_known else None,
        failures=n,
        runouts=int(intact.sum()),
        confidence=confidence,
        intervals=intervals,
        amplitudes=size,
        means=mean,
        cycles=lives,
        is_runout=intact,
    )


def _intervals(
    fit: Callable[..., tuple[float, float, float]],
    u: float,
    floor: float,
    n: int,
    confidence: float,
) -> dict[str, tuple[float, float]]:
    """From the profile likelihood. Without run-outs or means, those of linear regression."""
    best, m, sigma = fit(u)
    limit = best - n / 2 * math.log1p(stdtrit(n - 2, (1 + confidence) / 2) ** 2 / (n - 2))

    def margin_at(ln_m: float) -> float:
        return _summit(lambda u: fit(u, math.exp(ln_m))[0], step=5)[1] - limit

    u_ends = _ends(lambda u: fit(u)[0] - limit, u, _GRID[0], _GRID[-1])
    ln_m_ends = _ends(margin_at, math.log(m), math.log(m) - 4, math.log(m) + 4)
    sigmas = sigma * np.sqrt(n / chdtri(n - 2, [(1 - confidence) / 2, (1 + confidence) / 2]))
    return {
        "kf": (float(floor + math.exp(u_ends[0])), float(floor + math.exp(u_ends[1]))),
        "b": (-math.exp(-ln_m_ends[0]), -math.exp(-ln_m_ends[1])),
        "cv_n0": (_cv(sigmas[0]), _cv(sigmas[1])),
    }


def _cv(sigma: float) -> float:
    return math.sqrt(math.expm1(sigma**2)) if sigma < 26 else math.inf


def _censored_regression(
    x: Array, y: Array, intact: NDArray[np.bool_], m: float | None
) -> tuple[float, float, float]:
    """The greatest log-likelihood of y = m·x + sigma·e, with its m (unless given) and sigma."""
    broke, n = ~intact, np.count_nonzero(~intact)
    slope = float(x[broke] @ y[broke] / (x[broke] @ x[broke])) if m is None else m
    # The standard residuals are `design @ p`, with p = (1, m − slope)/sigma.
    design = np.column_stack([y - slope * x, -x])[:, : 2 if m is None else 1]
    stopped, normal = design[intact], design[broke].T @ design[broke]
    normal[0, 0] += n * _LEAST_SIGMA**2

    def likelihood(p: Array) -> float:
        return n * math.log(p[0]) - p @ normal @ p / 2 + log_ndtr(-stopped @ p).sum()

    first = np.eye(design.shape[1])[0]
    p = first * math.sqrt(n / (normal[0, 0] + np.sum(stopped[:, 0].clip(min=0) ** 2)))
    for _ in range(100 if len(stopped) else 0):
        z = stopped @ p
        hazard = math.sqrt(2 / math.pi) / erfcx(z / math.sqrt(2))
        gradient = n / p[0] * first - normal @ p - hazard @ stopped
        bending = (stopped.T * np.clip(hazard * (hazard - z), 0, 1)) @ stopped
        step = np.linalg.solve(np.diag(n / p[0] ** 2 * first) + normal + bending, gradient)
        if gradient @ step < 1e-11:
            break
        while p[0] + step[0] <= 0 or likelihood(p + step) < likelihood(p):
            step /= 2
        p = p + step
    return float(likelihood(p)), slope + float(p[1:].sum() / p[0]), float(1 / p[0])


def _summit(height: Callable[[float], float], step: int = 1) -> tuple[float, float]:
    """The u at which a function is greatest, and its value there."""
    from scipy.optimize import minimize_scalar

    near = max(_GRID[::step], key=height)
    found = minimize_scalar(
        lambda u: -height(u),
        bounds=(near - step, near + step),
        method="bounded",
        options={"xatol": 1e-9},
    )
    return float(found.x), -float(found.fun)


def _ends(margin: Callable[[float], float], middle: float, low: float, high: float) -> list[float]:
    """Where a function falls to 0 on each side of its summit; infinite where it does not."""
    from scipy.optimize import brentq

    if margin(middle) <= 0:
        return [middle, middle]
    return [
        brentq(margin, middle, end, xtol=1e-7) if margin(end) < 0 else sign * math.inf
        for sign, end in ((-1, low), (1, high))
    ]
