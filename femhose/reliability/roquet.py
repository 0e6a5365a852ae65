"""From service pressures to a laboratory test, after Roquet et al. (2018).

Any one unit of pressure may be used throughout. `m` is Basquin's exponent: 3 suits steel
cylinders, and a hose needs its own.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import logsumexp, ndtr, ndtri, softmax

from ._numbers import (
    Array,
    finite_series,
    require,
    require_not_negative,
    require_positive,
    require_probability,
)


@dataclass(frozen=True)
class DamageFactor:
    n_cycles: int
    relative_damage: float  # the mean of range^m
    cycles_per_min: float
    damage_factor: float  # their product


def damage_factor(
    ranges: ArrayLike, duration_min: float, m: float = 3.0, bins: int = 0
) -> DamageFactor:
    """Of one trace, from the ranges of its full cycles, such as `block_cycles(trace).ranges`.

    With `bins`, each range is first rounded up to one of so many equal steps.
    """
    require_positive(duration_min=duration_min, m=m)
    require_not_negative(bins=bins)
    sizes = finite_series("ranges", ranges)
    require_not_negative(**{"the least range": sizes.min(initial=0)})
    if not sizes.any():
        return DamageFactor(0, 0.0, 0.0, 0.0)
    if bins:
        step = sizes.max() / bins
        sizes = step * np.ceil(sizes / step - 1e-9)
    with np.errstate(over="ignore"):
        relative, rate = float(np.mean(sizes**m)), len(sizes) / duration_min
    require("m", m, math.isfinite(relative * rate), "smaller, or the unit of pressure larger")
    return DamageFactor(len(sizes), relative, rate, relative * rate)


@dataclass(frozen=True, eq=False)
class LognormalFit:
    mu: float
    sigma: float  # the slope of the probability plot
    sigma_sample: float
    values: Array  # rising
    ranks: Array
    z: Array


def lognormal_fit(values: ArrayLike) -> LognormalFit:
    """A straight line through ln(value) against the normal quantile of its median rank."""
    rising = np.sort(finite_series("values", values))
    if len(rising) < 2:
        raise ValueError(f"a scatter needs at least 2 values, and there are {len(rising)}")
    require_positive(**{"the least value": rising[0]})
    ranks = (np.arange(1, len(rising) + 1) - 0.3) / (len(rising) + 0.4)
    y, z = np.log(rising), ndtri(ranks)
    sigma = max(float(z @ (y - y.mean()) / (z @ z)), 0.0)
    return LognormalFit(float(y.mean()), sigma, float(y.std(ddof=1)), rising, ranks, z)


@dataclass(frozen=True)
class DamageChain:
    ln_p_mean: float
    ln_p_sd: float
    spec_pressure: float
    test_pressure: float


def damage_chain(
    tasks: Sequence[Mapping[str, float]],
    life_hours: float,
    load_reliability: float,
    test_cycles: float,
    *,
    phi_scale: float = 1.0,
    m: float = 3.0,
    reference_cycles: float = 2e6,
) -> DamageChain:
    """The pressure range that does the damage of a whole life in `reference_cycles`.

    Each task has its `share` of the time, and the `mu` and `sigma` of ln(damage factor), the
    factor being in units of `phi_scale`. A share `load_reliability` of machines is loaded less.
    """
    require_positive(life_hours=life_hours, test_cycles=test_cycles, phi_scale=phi_scale)
    require_positive(m=m, reference_cycles=reference_cycles)
    require_probability(load_reliability=load_reliability)
    share, mu, sigma = (
        finite_series(key, [task[key] for task in tasks]) for key in ("share", "mu", "sigma")
    )
    require_not_negative(share=share.min(initial=0), sigma=sigma.min(initial=0))
    require("the sum of the tasks' shares", share.sum(), abs(share.sum() - 1) <= 1e-6, "1")
    with np.errstate(divide="ignore"):
        weighted = np.log(share) + mu
    scale = sum(map(math.log, (60, life_hours, phi_scale))) - math.log(reference_cycles)

    def ln_pressure(z: float) -> float:
        return float(scale + logsumexp(weighted + sigma * z)) / m

    spec = ln_pressure(ndtri(load_reliability))
    test = spec + (math.log(reference_cycles) - math.log(test_cycles)) / m
    if not max(spec, test) < 700:
        raise ValueError("the pressure overflows; mu is the logarithm of the damage factor")
    return DamageChain(
        ln_pressure(0), float(softmax(weighted) @ sigma) / m, math.exp(spec), math.exp(test)
    )


def required_resistance(beta: float, load_reliability: float, ks: float) -> float:
    """The share of parts that must pass the specification, if a share `beta` may fail in service.

    `ks` is the standard deviation of ln(load) over that of ln(strength).
    """
    require_probability(beta=beta, load_reliability=load_reliability)
    require_not_negative(ks=ks)
    return float(ndtr(-ndtri(beta) * math.hypot(1, ks) - ks * ndtri(load_reliability)))
