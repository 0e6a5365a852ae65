import numpy as np
import pytest

from femhose.analysis.region import round_rings


def test_every_third_node_gives_each_ring_of_a_smooth_field():
    angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    rings = np.ravel([2 + np.cos(angles - 1), 3 + np.sin(2 * angles)])
    assert round_rings(rings[::3], 48, 3) == pytest.approx(rings, abs=0.01)
