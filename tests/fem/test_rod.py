import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation
from scipy.special import ellipe, ellipk

from femhose.fem import quaternions as quat
from femhose.fem import rod_steps
from femhose.fem.bordered_band import solve_with_force
from femhose.fem.line import LineBasis
from femhose.fem.newton import Diverged, Unstable
from femhose.fem.rod import Rod, RodState, arc
from femhose.fem.rod_contact import NoContact
from femhose.fem.rod_install import installed_shapes
from femhose.fem.rod_stiffness import linearise
from femhose.fem.section import section_of
from femhose.fem.stiffnesses import Section
from femhose.materials import laws
from femhose.materials.wall import Ply

LENGTH, EI = 200.0, 4000.0
STATIONS = np.linspace(0, LENGTH, 81)
ROD = Rod.at_rest(STATIONS, Section(EI, 40 * EI, 1e6, 1e6), arc(STATIONS, 0.0))
vectors = st.tuples(*[st.floats(-1.7, 1.7)] * 3).map(np.array)


@given(vectors, vectors)
def test_quaternions_agree_with_scipy(a, b):
    both = quat.product(quat.from_vector(a), quat.from_vector(b))
    expected = (Rotation.from_rotvec(a) * Rotation.from_rotvec(b)).as_matrix()
    assert quat.matrix(both) == pytest.approx(expected, abs=1e-12)
    assert abs(quat.from_matrix(expected) @ both) == pytest.approx(1)
    assert quat.to_vector(quat.from_vector(a)) == pytest.approx(a, abs=1e-12)


@given(st.integers(1, 6), st.floats(0, 7))
def test_a_line_reproduces_polynomials_of_its_order(order, place):
    line = LineBasis(np.array([0, 1.5, 2, 7]), order)
    values, slopes = line.sample(np.array([place]))
    assert values @ line.nodes**order == pytest.approx(place**order, abs=1e-8)
    assert slopes @ line.nodes**order == pytest.approx(order * place ** (order - 1), abs=1e-7)


def test_section_of_a_plain_rubber_tube():
    section = section_of((Ply("tube", 2.0, 5.0, laws.rubber(0.5, bulk=1e6)),))
    area, second_moment = np.pi * (5**2 - 2**2), np.pi / 4 * (5**4 - 2**4)
    assert section.bending == pytest.approx(3 * second_moment, rel=1e-4)
    assert section.torsion == pytest.approx(2 * second_moment, rel=1e-4)
    assert section.axial == pytest.approx(3 * area, rel=1e-4)


def test_fittings_on_a_circle_give_that_circle():
    angle = np.radians(150)
    circle = arc(STATIONS, angle / LENGTH)
    best = installed_shapes(ROD, circle.centres[-1], circle.axes[-1, :, 2])[0]
    assert best.frames.centres == pytest.approx(circle.centres, abs=0.02)
    assert ROD.energy(best) == pytest.approx(EI * angle**2 / (2 * LENGTH), rel=1e-3)


def test_eulers_clamped_elastica():
    m = np.sin(np.radians(25)) ** 2  # its steepest slope is 50°
    span = LENGTH * (2 * ellipe(m) / ellipk(m) - 1)
    best = installed_shapes(ROD, np.array([0, 0, span]), np.array([0, 0, 1.0]))[0]
    assert -best.force[2] == pytest.approx(16 * ellipk(m) ** 2 * EI / LENGTH**2, rel=0.005)
    sag = np.linalg.norm(best.frames.centres[40, :2])
    assert sag == pytest.approx(LENGTH * np.sqrt(m) / ellipk(m), rel=0.005)


def test_a_few_links_keep_the_length_of_an_arc():
    """Arms along the frames alone would be 1.5 mm short of it."""
    stations = np.linspace(0, LENGTH, 11)
    rod, circle = Rod.at_rest(stations, ROD.section, arc(stations, 0.0)), arc(stations, 0.015)
    found = rod.relax(RodState(circle, np.zeros(3)), circle.centres[-1])
    assert found.frames.centres == pytest.approx(circle.centres, abs=0.03)


@pytest.mark.parametrize("search", [False, True])
def test_a_solve_is_the_same_in_one_kernel_and_in_python(monkeypatch, search):
    start = RodState(arc(STATIONS, 0.01), np.zeros(3))
    turn = quat.product(quat.from_vector(np.array([0.1, 0.0, 0.03])), start.frames.turns[-1])
    goal = start.frames.centres[-1] + [2, 5, -4], turn
    compiled = ROD.moved(start, *goal, search=search)
    monkeypatch.setattr(
        "femhose.fem.rod.solved_apart",
        lambda law, weights, *rest: rod_steps.solved(law, NoContact(weights), *rest),
    )
    plain = ROD.moved(start, *goal, search=search)
    assert compiled.frames.centres[-1] == pytest.approx(goal[0])
    assert compiled.frames.centres == pytest.approx(plain.frames.centres, abs=1e-8)
    assert compiled.force == pytest.approx(plain.force, abs=1e-8)


@pytest.mark.parametrize(("shift", "error"), [([0, 0, -1], Unstable), ([300, 0, 0], Diverged)])
def test_a_solve_that_fails_holds_on_to_no_array(shift, error):
    start, counts = RodState(arc(STATIONS, 0.0), np.zeros(3)), []
    for _ in range(3):
        with pytest.raises(error):
            ROD.relax(start, start.frames.centres[-1] + shift)
        counts.append(sys.getrefcount(ROD.weights))
    assert counts[1] == counts[2]


def dense(band):
    upper = sum(np.diag(band[: len(band) - b, b], b) for b in range(band.shape[1]))
    return upper + np.triu(upper, 1).T


def test_slope_and_stiffness_are_differences_of_the_plain_energy():
    rng, stations = np.random.default_rng(1), np.array([0, 3.0, 7, 9, 15])
    rod = Rod.at_rest(stations, Section(2.0, 30.0, 1e12, 1e12), arc(stations, 0.05))
    turns, force = quat.from_vector(0.4 * rng.normal(size=(5, 3))), rng.normal(size=3)

    def energy(change):
        frames = Rotation.from_quat(turns, scalar_first=True) * Rotation.from_rotvec(
            change.reshape(-1, 3)
        )
        bends = 2 * (frames[:-1].inv() * frames[1:]).as_quat(canonical=True)[:, :3]
        span = frames.apply(arms).sum(axis=0)
        return np.sum(rod.springs * (bends - rod.rest_bends) ** 2) / 2 - force @ span

    chain, _, moments = rod.law.tangent(turns, force, 0 * rod.springs, rod.weights)
    arms = chain[3]  # as long as the bends make them; the slopes leave out that change
    stiffness, reach, _, gradient, _ = linearise(turns, force, moments, chain)
    for direction in rng.normal(size=(5, 15)):
        less, here, more = (energy(step * direction) for step in (-1e-4, 0, 1e-4))
        assert (gradient - force @ reach) @ direction == pytest.approx(
            (more - less) / 2e-4, rel=1e-5
        )
        assert direction @ dense(stiffness) @ direction == pytest.approx(
            (more - 2 * here + less) / 1e-8, rel=1e-5
        )


@pytest.mark.parametrize("softening", [0.0, 3.0, 6.0, 12.0])
def test_the_banded_step_is_the_dense_one_and_knows_when_it_is_unstable(softening):
    rng, size = np.random.default_rng(2), 21
    band = rng.normal(size=(size, 6)) + (8 - softening) * np.eye(6)[0]
    K = dense(band)
    reach, compliance = rng.normal(size=(3, size)), np.eye(3) / 50 + 0.002
    moments, gap = rng.normal(size=size), rng.normal(size=3)
    free = np.r_[[False] * 3, [True] * 15, False, False, True]

    turn, force, is_stable = solve_with_force((band, reach, compliance, moments, gap), free, 3, 0.1)

    whole = (K + 0.1 * np.eye(size) + reach.T @ np.linalg.solve(compliance, reach))[free][:, free]
    load = (moments + reach.T @ np.linalg.solve(compliance, gap))[free]
    assert turn[free] == pytest.approx(np.linalg.solve(whole, load), abs=1e-8)
    assert not turn[~free].any()
    assert reach @ turn + compliance @ force == pytest.approx(gap, abs=1e-8)
    assert is_stable == (np.linalg.eigvalsh(whole)[0] > 0)


def test_lists_of_quaternions_agree_with_scipy():
    vectors = np.r_[np.random.default_rng(3).normal(size=(20, 3)), np.zeros((1, 3))]
    turns, q = Rotation.from_rotvec(vectors), quat.from_vector(vectors)
    assert quat.matrix(q) == pytest.approx(turns.as_matrix(), abs=1e-14)
    assert quat.to_vector(-q) == pytest.approx(turns.as_rotvec(), abs=1e-14)
    assert quat.matrix(quat.product(q[0], q)) == pytest.approx((turns[0] * turns).as_matrix())


def test_a_step_of_no_numbers_stays_within_its_arrays():
    """Compiled, it would write past their ends unnoticed; as plain Python it checks them."""
    size, nan = 12, np.nan
    K, reach, free = np.full((size, 6), nan), np.full((3, size), nan), np.ones(size, bool)
    *_, is_stable = solve_with_force.py_func(
        (K, reach, np.eye(3), reach[0], np.zeros(3)), free, 3, 0.0
    )
    assert not is_stable
