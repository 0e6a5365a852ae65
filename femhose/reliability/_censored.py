"""A log-normal law through lives of which some are only known to be longer: run-outs."""

from typing import NamedTuple

import numpy as np
from scipy import optimize, stats

from ._numbers import Array

_TIGHTEST = 1e-6  # of log life, for lives that are all the same


class LogNormal(NamedTuple):
    median: float
    interval: tuple[float, float]  # of the median
    cv: float


def fit_log_normal(failures: Array, run_outs: Array, confidence: float) -> LogNormal:
    """By maximum likelihood, from two failures or more.

    The interval is the profile likelihood's, cut where it is Student's exactly if none ran out.
    """
    failed, survived, count = np.log(failures), np.log(run_outs), len(failures)

    def misfit(mean: float, log_scatter: float) -> float:
        law = mean, np.exp(log_scatter)
        return -float(
            stats.norm.logpdf(failed, *law).sum() + stats.norm.logsf(survived, *law).sum()
        )

    def profiled(mean: float) -> optimize.OptimizeResult:
        return optimize.minimize_scalar(
            lambda each: misfit(mean, each), bounds=(np.log(_TIGHTEST), 12), options={"xatol": 1e-9}
        )

    every = np.r_[failed, survived]
    reach = 3 * np.ptp(every) + _TIGHTEST
    best = optimize.minimize_scalar(
        lambda mean: profiled(mean).fun,
        bounds=(every.min() - reach, every.max() + reach),
        options={"xatol": 1e-9},
    )
    cut = best.fun + count / 2 * np.log1p(
        stats.t.ppf((1 + confidence) / 2, count - 1) ** 2 / (count - 1)
    )
    low, high = (
        optimize.brentq(lambda mean: profiled(mean).fun - cut, best.x, best.x + side * 1e3 * reach)
        for side in (-1, 1)
    )
    variance = np.exp(2 * profiled(best.x).x) * count / (count - 1)
    with np.errstate(over="ignore"):
        return LogNormal(
            float(np.exp(best.x)),
            (float(np.exp(low)), float(np.exp(high))),
            float(np.sqrt(np.expm1(variance))),
        )
