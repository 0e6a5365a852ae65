import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from femhose.reliability import AgingLaw, amplitude_factor, larin, psi_from_morrow
from tests import reference


@pytest.mark.parametrize("case", reference.cases("larin"))
def test_reference_lives(case):
    def compute(amplitude_law="rayleigh", amplitude_cv=None, **inputs):
        return larin(**inputs, scatter=amplitude_cv or amplitude_law)

    reference.check(case, compute)


@pytest.mark.parametrize("case", reference.cases("psi_from_morrow"))
def test_reference_psi(case):
    reference.check(case, lambda Kf, **inputs: psi_from_morrow(kf=Kf, **inputs))


def test_monte_carlo_of_kachanovs_law_agrees_with_the_closed_form():
    """Steps dD/dt itself, with Rayleigh amplitudes drawn at each step: no k0, no Miner's sum."""
    psi, m, gamma, hoses, dt = 0.0028375, 4, 2.0, 20_000, 0.01
    random = np.random.default_rng(1)
    strength, aging = random.normal(1, 0.1, hoses), random.normal(gamma, 0.1 * gamma, hoses)
    damage, lives = np.zeros(hoses), np.full(hoses, np.inf)
    for step in range(1500):
        t = (step + 0.5) * dt
        load = np.mean(random.rayleigh(math.sqrt(2 / math.pi), 20_000) ** m)
        growth = dt * psi * load * (1 + aging * t) / (strength * (m + 1))
        halfway = np.minimum(damage + growth / (1 - damage) ** m / 2, 0.999)
        damage = np.minimum(damage + growth / (1 - halfway) ** m, 0.999)
        lives = np.where((damage >= 0.999) & np.isinf(lives), t, lives)
        if step == 699:
            damage_at_7 = damage

    exact = larin(psi, m, gamma, risk=0.01, times=[9, 10, 11])
    assert lives.mean() == pytest.approx(exact.mean_life, rel=0.003)
    assert lives.std() == pytest.approx(exact.sd_life, rel=0.02)
    assert np.quantile(lives, 0.01) == pytest.approx(exact.guaranteed_life, rel=0.01)
    failed = [np.mean(lives <= t) for t in exact.times]
    assert failed == pytest.approx(exact.failure_probability, abs=0.012)
    for share in (0.05, 0.5, 0.95):
        band = exact.law.damage(exact.rate, m, 7.0, share)
        assert np.quantile(damage_at_7, share) == pytest.approx(band, rel=0.01)


@pytest.mark.parametrize("shape", [0.7, 2, 9])
def test_amplitude_factor_is_a_moment_of_the_weibull_law(shape):
    law = stats.weibull_min(shape)
    k0 = amplitude_factor(law.std() / law.mean(), 5)
    assert k0 == pytest.approx(law.moment(5) / law.mean() ** 5, rel=1e-9)


@given(
    rate=st.floats(1e-9, 1e6),
    gamma=st.floats(0, 100),
    cv_n0=st.floats(0.01, 0.2),
    cv_gamma=st.floats(0, 0.2),
    share=st.floats(1e-6, 1 - 1e-6),
)
def test_life_probability_density_and_band_are_one_law(rate, gamma, cv_n0, cv_gamma, share):
    law = AgingLaw(gamma, cv_n0, cv_gamma)
    t = float(law.life(rate, share))
    assert law.failure_probability(rate, t) == pytest.approx(share, rel=1e-8)
    before, after = law.failure_probability(rate, [t * (1 - 1e-5), t * (1 + 1e-5)])
    assert law.life_density(rate, t) == pytest.approx((after - before) / (2e-5 * t), rel=1e-2)
    edge = law.damage(rate, 3, [0.999 * t, 1.001 * t], np.clip(1 - share, 1e-6, 1 - 1e-6))
    assert edge[0] < 1 and edge[1] == 1


def test_lives_of_many_nodes():
    law, rates = AgingLaw(2), [0, 0.05, math.inf]
    assert law.median_life(rates).tolist() == pytest.approx([math.inf, 4, 0])
    assert law.life(rates, 0.5).tolist() == pytest.approx([math.inf, 4, 0])
    with pytest.raises(ValueError, match="not a number"):
        law.median_life([1, math.nan])


def test_no_damage_is_an_unlimited_life(cli):
    got = cli("aging", "--psi", 0, "--m", 4, "--gamma", 2, "--at", 9, "--json", "--plot", "a.svg")
    assert got.json["status"] == "no_damage"
    assert got.json["guaranteed_life"] is got.json["mean_life"] is None
    assert got.json["failure_probability"] == [0]


def test_table_and_plot_name_the_law_and_the_risk(cli, tmp_path):
    got = cli("aging", "--psi=0.0028375", "--m=4", "--gamma=2", "--scatter=0.3", "--plot=a.svg")
    assert "11.36" in got.out
    for text in (got.out, (tmp_path / "a.svg").read_text()):
        assert "Weibull amplitudes (scatter 0.3)" in text and "risk 0.0005" in text


def test_lives_without_scatter_are_called_the_median(cli):
    got = cli("aging", "--psi", 1, "--m", 4, "--gamma", 2, "--cv-n0", 0, "--cv-gamma", 0)
    assert "only the median" in got.out


@pytest.mark.parametrize(
    ("option", "value", "named"),
    [
        ("--risk", 0.5, "risk"),
        ("--cv-gamma", 0.3, "cv_gamma"),
        ("--scatter", 30, "scatter"),
        ("--scatter", "normal", "rayleigh"),
        ("--psi", "nan", "psi"),
        ("--at", -1, "time"),
        ("--gamma", 1e308, "gamma"),
        ("--m", 0, "m is 0"),
        ("--plot", "a.txt", ".png"),
    ],
)
def test_bad_input_is_named(cli, option, value, named):
    got = cli("aging", "--psi", 1, "--m", 4, "--gamma", 2, option, value)
    assert got.status == 2 and named in got.err and not got.out
