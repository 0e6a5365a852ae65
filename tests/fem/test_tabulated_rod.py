"""A rod whose table holds a linear law, against closed forms."""

import numpy as np
import pytest

from femhose.analysis.reduced.fields import parities
from femhose.fem import quaternions as quat
from femhose.fem.rod import Rod, RodState, arc
from femhose.fem.stiffnesses import Section
from femhose.fem.tabulated_law import Entries
from femhose.fem.tabulated_rod import TabulatedRod
from femhose.numerics.mirrored import quadrants

GJ, EA, GA = 100.0, 100.0, 1e6  # its length and its EI are 1


def linear_rod(links):
    knots, knees = np.linspace(0, 0.1, 6), np.array([100.0, 100.0])
    moments, torques = np.meshgrid(*np.outer(knees, np.sinh(knots)), indexing="ij")
    law = np.zeros((6, 6, 1, 4, 6))
    law[..., 0, 0, 1], law[..., 0, 0, 2] = moments, torques / GJ
    law[..., 1:, 3:] = np.diag([1 / GA, 1 / GA, 1 / EA])
    signs = np.array([each.law.ravel() for each in parities()[:2]])
    table = quadrants([[knots, knots]], knees[1:], [law.reshape(6, 6, 1, 24)], signs)
    table = table._replace(weights=np.ones((1, 1)), knees=knees[None], levels=np.ones(1))
    stations, first = np.linspace(0, 1, links + 1), np.zeros(links, int)
    section = Section(bending=1.0, torsion=GJ, axial=EA, shear=GA)
    linear = Rod.at_rest(stations, section, arc(stations, 0.0))
    return TabulatedRod(**vars(linear), laws=(table,), links=Entries(first, first, np.ones(links)))


def sideways_stiffness(torque):
    """Between clamps. The complex slope obeys θ″ − iTθ′ + F = 0, and its mean is the offset."""
    wave = np.exp(1j * torque) - 1
    return torque / abs(1 / 2 - 1 / (1j * torque) + 1 / wave)


@pytest.mark.parametrize(("torque", "links"), [(0.01, 6), (4.0, 12), (8.0, 24)])
def test_a_twisted_rod_of_few_links_resists_an_offset_as_kirchhoffs_does(torque, links):
    """It writhes at 8.99. Links with no residual flexibility would be 2 to 10 % off."""
    rod, offset = linear_rod(links), 1e-3
    start = RodState(arc(rod.stations, 0.0), np.zeros(3))
    turn = quat.from_vector(np.array([[0, 0, torque / GJ]]))[0]
    force = rod.moved(start, np.array([offset, 0, 1]), turn).force
    assert np.hypot(*force[:2]) / offset == pytest.approx(sideways_stiffness(torque), rel=0.003)
