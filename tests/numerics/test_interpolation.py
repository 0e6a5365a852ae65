import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from femhose.numerics.interpolation import interval_errors, local_weights

knot_sets = st.lists(st.integers(0, 40), min_size=2, max_size=12, unique=True).map(
    lambda each: np.sort(each) / 40
)


@given(knot_sets, st.floats(0, 1))
def test_polynomials_up_to_the_local_degree_are_exact(knots, share):
    degree, place = min(5, len(knots) - 1), knots[0] + share * np.ptp(knots)
    (weights,) = local_weights(knots, np.array([place]))
    assert weights @ (knots - 0.3) ** degree == pytest.approx((place - 0.3) ** degree, abs=1e-9)


@pytest.mark.parametrize("count", [3, 5, 9, 17])
def test_the_estimate_is_above_the_true_error_of_a_smooth_function(count):
    knots, places = np.linspace(0, 1, count), np.linspace(0, 1, 500)
    true = np.abs(local_weights(knots, places) @ np.exp(2 * knots) - np.exp(2 * places)).max()
    assert true < interval_errors(knots, np.exp(2 * knots)[:, None]).max() < 200 * true
