"""Fatigue with ageing, after Larin, Potopalskaya and Mygushchenko (2019). Time is in years.

Miner's sum grows as dz/dt = rate·(1 + γ·t)/χ, and a hose fails at z = 1. Its strength χ (mean 1)
and its ageing rate γ are independent normals. `rate` is ψ·k0: the damage that new material takes
in a year at the mean amplitude, times the factor for the amplitude's scatter.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln, ndtr, ndtri

from ._numbers import Array, bisect, finite_series, require, require_not_negative, require_positive

# Past these limits, hoses with a negative strength or ageing rate would matter.
_MAX_SCATTER = 0.2
_MIN_RISK = 1e-6  # no series of tests supports a tail beyond it
_HERMITE = np.polynomial.hermite_e.hermegauss(48)


@dataclass(frozen=True)
class AgingLaw:
    """A population of hoses. Each method takes the damage `rate` = ψ·k0 per year."""

    gamma: float
    cv_n0: float = 0.1
    cv_gamma: float = 0.1

    def __post_init__(self) -> None:
        require("gamma", self.gamma, 0 <= self.gamma <= 1e6, "from 0 to 1e6 per year")
        for name, cv in (("cv_n0", self.cv_n0), ("cv_gamma", self.cv_gamma)):
            require(name, cv, 0 <= cv <= _MAX_SCATTER, f"from 0 to {_MAX_SCATTER}")

    def median_life(self, rate: ArrayLike) -> Array:
        """Of each of any number of rates. A rate of 0 gives an infinite life."""
        return _life_of_one(_rates(rate), 1.0, self.gamma)

    def life(self, rate: ArrayLike, probability: float) -> Array:
        """The time by which this share of hoses has failed, for each of any number of rates."""
        rates, q = _rates(rate), _normal_quantile(probability)
        ordinary = (rates > 0) & np.isfinite(rates)
        some = np.where(ordinary, rates, 1.0)

        def excess(t: Array) -> Array:
            return self._miner_sum(some, t) - 1 - q * self._spread(some, t)

        # The answer lies between the median and a hose that is off by q in both variables.
        extreme = _life_of_one(some, 1 + q * self.cv_n0, self.gamma * (1 - q * self.cv_gamma))
        median = self.median_life(some)
        life = bisect(excess, np.minimum(extreme, median), np.maximum(extreme, median))
        return np.where(ordinary, life, self.median_life(rates))

    def failure_probability(self, rate: float | Array, times: ArrayLike) -> Array:
        """Q(t). Reliability is 1 − Q."""
        t = np.asarray(times, dtype=float)
        excess, spread = self._miner_sum(rate, t) - 1, self._spread(rate, t)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(spread > 0, ndtr(excess / spread), excess >= 0)

    def life_density(self, rate: float, times: ArrayLike) -> Array:
        """dQ/dt, per year. Without scatter all lives are equal, and this is 0 everywhere."""
        t = np.asarray(times, dtype=float)
        spread = self._spread(rate, t)
        with np.errstate(divide="ignore", invalid="ignore"):
            u = (self._miner_sum(rate, t) - 1) / spread
            widening = self._aging_spread(rate, t) * rate * self.cv_gamma * self.gamma * t / spread
            du_dt = (rate * (1 + self.gamma * t) - u * widening) / spread
            density = np.exp(-(u**2) / 2) / math.sqrt(2 * math.pi) * du_dt
        return np.where(spread > 0, np.maximum(density, 0), 0.0)

    def damage(self, rate: float, m: float, times: ArrayLike, probability: float = 0.5) -> Array:
        """Kachanov's damage, from 0 to 1, that this share of hoses stays below."""
        t, q = np.asarray(times, dtype=float), _normal_quantile(probability)
        mean, shrink = self._miner_sum(rate, t), 1 - (q * self.cv_n0) ** 2
        width = np.hypot(self.cv_n0 * mean, math.sqrt(shrink) * self._aging_spread(rate, t))
        z = (mean + q * width) / shrink
        return 1 - np.clip(1 - z, 0, 1) ** (1 / (m + 1))

    def life_moments(self, rate: float) -> tuple[float, float]:
        """The mean life and its standard deviation, by Gauss-Hermite quadrature."""
        median = float(self.median_life(rate))
        if median in (0, math.inf):
            return median, median
        x, w = _HERMITE
        weights = np.outer(w, w) / w.sum() ** 2
        strength = np.maximum(1 + self.cv_n0 * x, 0)[:, None]
        gamma = self.gamma * np.maximum(1 + self.cv_gamma * x, 0)
        offset = _life_of_one(np.asarray(rate), strength, gamma) / median - 1
        mean = float(np.sum(weights * offset))
        return median * (1 + mean), median * math.sqrt(np.sum(weights * (offset - mean) ** 2))

    def _miner_sum(self, rate: float | Array, t: Array) -> Array:
        return rate * t * (1 + self.gamma * t / 2)

    def _aging_spread(self, rate: float | Array, t: Array) -> Array:
        return rate * t * self.cv_gamma * self.gamma * t / 2

    def _spread(self, rate: float | Array, t: Array) -> Array:
        return np.hypot(self.cv_n0, self._aging_spread(rate, t))


def _life_of_one(rate: Array, strength: float | Array, gamma: float | Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        unaged = strength / rate
        life = 2 * unaged / (1 + np.sqrt(1 + 2 * gamma * unaged))
    return np.where(np.isinf(unaged), np.inf, life)


def _rates(rate: ArrayLike) -> Array:
    rates = np.asarray(rate, dtype=float)
    if not (rates >= 0).all():
        raise ValueError("a damage rate is negative or not a number; each must be 0 or more")
    return np.where(rates < 1e-280, 0.0, rates)  # a longer life would overflow


def _normal_quantile(probability: float) -> float:
    within = _MIN_RISK <= probability <= 1 - _MIN_RISK
    require("probability", probability, within, f"from {_MIN_RISK:g} to {1 - _MIN_RISK:g}")
    return float(ndtri(probability))


def amplitude_factor(scatter: str | float, m: float) -> float:
    """k0, the mean of ξ^m over an amplitude factor ξ of mean 1.

    `scatter` is "constant", "rayleigh", or the coefficient of variation of a Weibull law.
    """
    require_positive(m=m)
    if scatter in ("constant", 0):
        return 1.0
    inverse_shape = 0.5 if scatter == "rayleigh" else _inverse_weibull_shape(scatter)
    log_k0 = gammaln(1 + m * inverse_shape) - m * gammaln(1 + inverse_shape)
    require("m", m, log_k0 < 700, "smaller for this scatter: the mean damage overflows")
    return math.exp(log_k0)


def _inverse_weibull_shape(cv: str | float) -> float:
    if isinstance(cv, str):
        raise ValueError(
            f"scatter is {cv!r}, but must be constant, rayleigh or a coefficient of variation "
            "such as 0.3"
        )
    require("scatter", cv, 0 <= cv <= 2, "from 0 to 2 (write 30 % as 0.3)")
    return float(
        bisect(lambda x: gammaln(1 + 2 * x) - 2 * gammaln(1 + x) - math.log1p(cv**2), 0, 2)
    )


@dataclass(frozen=True, eq=False)
class AgingLife:
    """Lives in years, with the inputs that they rest on. Without damage they are infinite."""

    status: str
    guaranteed_life: float
    median_life: float
    mean_life: float
    sd_life: float
    maximum_life: float
    times: Array
    failure_probability: Array
    nominal_damage: Array
    psi: float
    m: float
    k0: float
    amplitude_law: str
    amplitude_cv: float | None
    gamma: float
    cv_n0: float
    cv_gamma: float
    risk: float

    @property
    def law(self) -> AgingLaw:
        return AgingLaw(self.gamma, self.cv_n0, self.cv_gamma)

    @property
    def rate(self) -> float:
        return self.psi * self.k0

    @property
    def amplitudes(self) -> str:
        """The amplitude law in words."""
        if self.amplitude_law == "weibull":
            return f"Weibull amplitudes (scatter {self.amplitude_cv:g})"
        if self.amplitude_law == "mixed":  # of a sum over duties, each with its own law
            return "mixed amplitude laws"
        return "Rayleigh amplitudes" if self.amplitude_law == "rayleigh" else "constant amplitude"


def larin(
    psi: float,
    m: float,
    gamma: float,
    *,
    cv_n0: float = 0.1,
    cv_gamma: float = 0.1,
    scatter: str | float = "rayleigh",
    risk: float = 5e-4,
    times: ArrayLike = (),
) -> AgingLife:
    """Lives of hoses that take damage `psi` a year when new, and age at the rate `gamma`.

    `m` is the slope of the Wöhler curve. A share `risk` fails before the guaranteed life, and
    the same share outlasts the maximum life. `scatter` is as for `amplitude_factor`.
    """
    require_not_negative(psi=psi)
    require("risk", risk, _MIN_RISK <= risk < 0.5, f"at least {_MIN_RISK:g} and below 0.5")
    t = finite_series("times", times)
    for time in (t.min(initial=0), t.max(initial=0)):
        require("a time", time, 0 <= time <= 1e12, "from 0 to 1e12 years")
    law, k0 = AgingLaw(gamma, cv_n0, cv_gamma), amplitude_factor(scatter, m)
    rate = float(_rates(psi * k0))
    require("psi·k0", rate, rate < 1e100, "smaller; check psi and m")
    mean_life, sd_life = law.life_moments(rate)
    return AgingLife(
        status="ok" if rate else "no_damage",
        guaranteed_life=float(law.life(rate, risk)),
        median_life=float(law.median_life(rate)),
        mean_life=mean_life,
        sd_life=sd_life,
        maximum_life=float(law.life(rate, 1 - risk)),
        times=t,
        failure_probability=law.failure_probability(rate, t) if rate else np.zeros_like(t),
        nominal_damage=law.damage(rate, m, t),
        psi=float(psi),
        m=float(m),
        k0=k0,
        amplitude_law=scatter if isinstance(scatter, str) else "weibull",
        amplitude_cv=None if isinstance(scatter, str) else float(scatter),
        gamma=float(gamma),
        cv_n0=float(cv_n0),
        cv_gamma=float(cv_gamma),
        risk=float(risk),
    )


@dataclass(frozen=True)
class DamageRate:
    """The `psi` and `m` that `larin` takes, and the life of new material in cycles."""

    psi: float
    m: float
    cycles_to_failure: float


def psi_from_morrow(
    amplitude: float, mean: float, cycles_per_year: float, kf: float, b: float
) -> DamageRate:
    """ψ of a strain cycle on the curve amplitude = (kf − mean)·(2N)^b.

    `amplitude` is half the range, and is the mean amplitude: its scatter enters through k0.
    """
    require_not_negative(amplitude=amplitude, cycles_per_year=cycles_per_year)
    require_positive(kf=kf)
    require("b", b, b < 0, "below 0")
    require("mean", mean, mean < kf, f"below kf = {kf:g}, or the rubber fails at once")
    with np.errstate(divide="ignore", over="ignore"):
        cycles = np.float64(amplitude / (kf - mean)) ** (1 / b) / 2
        psi = cycles_per_year / cycles if cycles_per_year else 0.0
    return DamageRate(psi=float(psi), m=-1 / b, cycles_to_failure=float(cycles))
