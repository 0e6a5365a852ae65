import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from femhose import reliability
from femhose.fatigue import block_cycles
from femhose.reliability import altamura, j1927_life
from tests import reference

TUBE = {
    "pressure_range": 30, "inner_diameter": 115, "wall": 10, "inner_diameter_sd": 2.0,
    "wall_sd": 0.6, "flaw_location": 0.237, "flaw_scale": 0.0875, "pod_mean": 0.45, "pod_sd": 0.08,
    "dk_threshold": 7.353, "sqrt_area0": 0.1545, "flaws_per_m2": 0.26, "area_m2": 0.4,
}  # fmt: skip


@pytest.mark.parametrize("case", reference.cases("j1927_life"))
def test_reference_lives(case):
    reference.check(case, j1927_life)


@pytest.mark.parametrize("case", reference.cases("damage_factor"))
def test_reference_damage_factors(case):
    def compute(pressure, **inputs):
        return reliability.damage_factor(block_cycles(pressure).ranges, **inputs)

    reference.check(case, compute)


@pytest.mark.parametrize("case", reference.cases("lognormal_fit"))
def test_reference_lognormal_fits(case):
    reference.check(case, reliability.lognormal_fit)


@pytest.mark.parametrize("case", reference.cases("damage_chain"))
def test_reference_chains(case):
    reference.check(case, reliability.damage_chain)


@pytest.mark.parametrize("case", reference.cases("required_resistance"))
def test_reference_resistances(case):
    def compute(**inputs):
        return {"resistance_reliability": reliability.required_resistance(**inputs)}

    reference.check(case, compute)


def peaks_step_by_step(history, threshold):
    low, high, peaks = 0, None, []
    for p in [max(p, 0) for p in history] + [0]:
        if high is None:
            high, low = (p, low) if p - low >= threshold else (None, min(low, p))
        elif p > high:
            high = p
        elif high - p >= threshold:
            peaks.append(high)
            low, high = p, None
    return peaks


@given(st.lists(st.integers(-2, 12), max_size=200), st.integers(1, 12))
def test_peaks_are_those_of_the_step_by_step_rule(history, threshold):
    life = j1927_life(history, 1, threshold_pct=threshold)
    assert life.peaks_pct.tolist() == peaks_step_by_step(history, threshold)
    assert [history[sample] for sample in life.peak_samples] == life.peaks_pct.tolist()


@pytest.mark.parametrize("threshold", [1, 7, 35, 90])
def test_peaks_of_a_long_noisy_history(threshold):
    t = np.arange(20_000)
    history = np.round(80 + 70 * np.sin(t / 50) + np.random.default_rng(2).normal(0, 9, len(t)))
    found = j1927_life(history, 1, threshold_pct=threshold).peaks_pct
    assert found.tolist() == peaks_step_by_step(history.tolist(), threshold)


@given(st.lists(st.floats(1, 300), min_size=1, max_size=50), st.floats(0.01, 1e9))
def test_rating_for_a_target_is_the_least_that_lasts(history, target):
    rated = j1927_life(history, 1, target_hours=target).rated_for_target
    assert j1927_life(history, 1, rated).life_hours >= target
    assert j1927_life(history, 1, rated * (1 - 1e-6)).life_hours < target


def test_life_steps_with_the_threshold():
    life = j1927_life([150, 110] * 10, 1)
    by_threshold = {each.threshold_pct: each for each in life.threshold_effect}
    assert (by_threshold[35].peaks, by_threshold[50].peaks) == (10, 1)
    assert by_threshold[50].life_hours == pytest.approx(10 * life.life_hours)


def test_integer_channels_do_not_overflow():
    history = np.array([-30000, 30000, -30000, 30000], dtype=np.int16)
    assert j1927_life(history, 1, 20000).peaks_pct.tolist() == [150, 150]


def test_required_resistance_gives_the_allowed_failures_in_a_simulation():
    from scipy.special import ndtri

    random, ks = np.random.default_rng(3), 0.65
    passing = reliability.required_resistance(0.1, 0.9, ks)
    load = ks * (random.normal(size=400_000) - ndtri(0.9))  # ln, over the specification
    strength = random.normal(size=400_000) + ndtri(passing)
    assert np.mean(strength < load) == pytest.approx(0.1, abs=0.002)


def test_tube_quadrature_agrees_with_sampled_tubes():
    random, n = np.random.default_rng(4), 1_000_000
    depth = random.gumbel(0.237, 0.0875, n)
    zeta = math.sqrt(math.log1p((0.08 / 0.45) ** 2))
    least_found = random.lognormal(math.log(0.45) - zeta**2 / 2, zeta, n)
    size = math.sqrt(10) * depth[(depth > 0) & (depth < least_found)]
    stress = 30 * random.normal(115, 2, len(size)) / (2 * random.normal(10, 0.6, len(size)))
    grows = 0.65 * stress * np.sqrt(math.pi * size / 1000) > 7.353 * np.sqrt(size / (size + 0.1545))
    assert altamura(**TUBE).p_fail_given_flaw == pytest.approx(grows.mean(), rel=0.01)


@pytest.mark.parametrize(("pressure", "cut"), [(30, None), (12, None), (30, 0.45)])
def test_tube_without_scatter_is_the_gumbel_tail(pressure, cut):
    exact = {"wall_sd": 0, "inner_diameter_sd": 0, "pod_sd": 0}
    tube = altamura(**TUBE | exact | {"pressure_range": pressure, "pod_mean": cut})

    def deeper(depth):
        return -math.expm1(-math.exp((0.237 - depth) / 0.0875)) if depth is not None else 0

    expected = (deeper(tube.critical_depth) - deeper(cut)) / (deeper(0) - deeper(cut))
    assert tube.p_fail_given_flaw == pytest.approx(expected, rel=1e-5, abs=0)


@pytest.mark.parametrize("key", TUBE)
def test_tube_refuses_what_is_not_finite(key):
    with pytest.raises(ValueError, match=key):
        altamura(**TUBE | {key: math.nan})
