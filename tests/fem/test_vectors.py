"""The kernels' algebra on tuples, against NumPy's."""

import numpy as np
import pytest

from femhose.fem import vectors


@pytest.mark.parametrize("seed", range(3))
def test_it_is_numpys(seed):
    A, B, (u, v, _) = np.random.default_rng(seed).normal(size=(3, 3, 3))
    a, b, x, y = vectors.matrix(A), vectors.matrix(B), vectors.vector(u), vectors.vector(v)
    for found, expected in [
        (vectors.applied(a, x), A @ u),
        (vectors.in_axes(a, x), A.T @ u),
        (vectors.product(a, b), A @ B),
        (vectors.turned(a, b), A @ B @ A.T),
        (vectors.inverse(a), np.linalg.inv(A)),
        (vectors.applied(vectors.spin(x), y), np.cross(u, v)),
    ]:
        assert np.array(found) == pytest.approx(expected)
