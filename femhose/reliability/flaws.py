"""Steel tubes with surface flaws, after Altamura and Beretta. A tube fails if a flaw can grow.

Lengths are in mm, stresses in MPa and stress intensities in MPa·√m.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtr, ndtri, softmax

from ._numbers import Array, bisect, finite_series, require, require_not_negative, require_positive

_SHAPE = 0.65  # Murakami's factor for a surface flaw
_SIZE_PER_DEPTH = math.sqrt(10)  # √area of a long shallow flaw


@dataclass(frozen=True)
class TubeFailure:
    """The stress and the critical depth are those of a tube of nominal size."""

    stress_range: float
    critical_depth: float
    p_fail_given_flaw: float
    expected_flaws: float
    p_fail: float
    p_fail_poisson: float


def altamura(
    *,
    pressure_range: float,
    inner_diameter: float,
    wall: float,
    flaw_location: float,
    flaw_scale: float,
    dk_threshold: float,
    sqrt_area0: float,
    flaws_per_m2: float,
    area_m2: float,
    inner_diameter_sd: float = 0.0,
    wall_sd: float = 0.0,
    pod_mean: float | None = None,
    pod_sd: float = 0.0,
) -> TubeFailure:
    """Flaw depth follows a Gumbel law. Inspection finds depths from about `pod_mean` on."""
    require_positive(pressure_range=pressure_range, inner_diameter=inner_diameter, wall=wall)
    require_positive(flaw_scale=flaw_scale, dk_threshold=dk_threshold, area_m2=area_m2)
    require_not_negative(flaw_location=flaw_location, sqrt_area0=sqrt_area0)
    require_not_negative(flaws_per_m2=flaws_per_m2, pod_sd=pod_sd)
    require("wall_sd", wall_sd, 0 <= wall_sd <= 0.1 * wall, "from 0 to 10 % of wall")
    within = 0 <= inner_diameter_sd <= 0.1 * inner_diameter
    require("inner_diameter_sd", inner_diameter_sd, within, "from 0 to 10 % of inner_diameter")
    strength = dk_threshold / _SHAPE * math.sqrt(1000 / math.pi)  # stress range times √mm

    def critical_depth(diameter: Array, thickness: Array) -> Array:
        stress = pressure_range * diameter / (2 * thickness)
        return np.maximum((strength / stress) ** 2 - sqrt_area0, 0) / _SIZE_PER_DEPTH

    z = np.linspace(-8, 8, 801)
    critical = critical_depth(inner_diameter - inner_diameter_sd * z, wall + wall_sd * z)
    depth, weight = _remaining_flaws(flaw_location, flaw_scale, pod_mean, pod_sd, critical)

    # A flaw grows if diameter/wall exceeds `ratio`. That is linear in the two normal sizes, so
    # their integrals are exact, and only the one over depth is left.
    ratio = 2 * strength / np.sqrt(_SIZE_PER_DEPTH * depth + sqrt_area0) / pressure_range
    excess, spread = inner_diameter - ratio * wall, np.hypot(inner_diameter_sd, ratio * wall_sd)
    grows = ndtr(excess / spread) if spread.all() else excess > 0
    given_flaw, flaws = min(float(weight @ grows), 1.0), flaws_per_m2 * area_m2
    return TubeFailure(
        stress_range=pressure_range * inner_diameter / (2 * wall),
        critical_depth=float(critical[len(z) // 2]),
        p_fail_given_flaw=given_flaw,
        expected_flaws=flaws,
        p_fail=min(1.0, flaws) * given_flaw,
        p_fail_poisson=-math.expm1(-flaws * given_flaw),
    )


def _remaining_flaws(
    location: float, scale: float, pod_mean: float | None, pod_sd: float, critical: Array
) -> tuple[Array, Array]:
    """Depths, and weights that sum to 1: a midpoint rule, fine wherever a factor is steep."""
    tail = scale * np.linspace(0, 50, 10_001)
    grids = [location - 5 * scale + tail, critical, np.median(critical) + tail]
    if pod_mean is not None:
        require_positive(pod_mean=pod_mean)
        zeta = math.sqrt(math.log1p((pod_sd / pod_mean) ** 2))
        cut = pod_mean * np.exp(zeta * np.linspace(-12, 12, 2401) - zeta**2 / 2)
        grids += [cut, np.linspace(0, pod_mean, 2001)]
    edges = np.unique(np.concatenate(grids).clip(min=0))
    depth = (edges[1:] + edges[:-1]) / 2
    y = (depth - location) / scale
    with np.errstate(over="ignore", divide="ignore"):
        log_weight = np.log(np.diff(edges)) - y - np.exp(-y)
        if pod_mean is not None and zeta:
            log_weight += log_ndtr(-np.log(depth / pod_mean) / zeta - zeta / 2)
        elif pod_mean is not None:
            log_weight[depth > pod_mean] = -np.inf
    if not np.isfinite(log_weight.max()):
        raise ValueError("inspection leaves no flaw at all; check pod_mean and flaw_location")
    return depth, softmax(log_weight)


@dataclass(frozen=True, eq=False)
class GumbelFit:
    flaw_location: float
    flaw_scale: float
    confidence: float
    intervals: dict[str, tuple[float, float]]
    depths: Array  # rising


def gumbel_fit(depths: ArrayLike, confidence: float = 0.95) -> GumbelFit:
    """By maximum likelihood, with large-sample intervals."""
    require("confidence", confidence, 0 < confidence < 1, "between 0 and 1")
    a = np.sort(finite_series("depths", depths))
    if len(a) < 3 or a[0] == a[-1]:
        raise ValueError("a Gumbel fit needs at least 3 depths that are not all equal")
    require_positive(**{"the least depth": a[0]})
    scale = float(bisect(lambda s: s - a.mean() + softmax(-a / s) @ a, 0, a[-1] - a[0]))
    location = a[0] - scale * math.log(np.mean(np.exp((a[0] - a) / scale)))
    # The inverse of the Fisher information, in units of scale²/n.
    z = ndtri((1 + confidence) / 2) / math.sqrt(len(a))
    shift = z * scale * math.sqrt(1 + 6 * ((1 - np.euler_gamma) / math.pi) ** 2)
    stretch = math.exp(z * math.sqrt(6) / math.pi)
    intervals = {
        "flaw_location": (float(location - shift), float(location + shift)),
        "flaw_scale": (scale / stretch, scale * stretch),
    }
    return GumbelFit(float(location), scale, confidence, intervals, a)
