"""The hose solid on tubes whose exact solution is imposed on their two end rings."""

import numpy as np
import pytest
from scipy.optimize import brentq

from femhose.fem.hose.fragment import Fragment, refined_around
from femhose.fem.hose.mesh import HoseMesh, graded
from femhose.fem.hose.sampling import Sampler
from femhose.fem.hose.solid import HoseSolid, Pressurised
from femhose.fem.newton import newton
from femhose.materials import laws
from femhose.materials.wall import Ply

A, B, MU = 1.7, 2.8, 1.0


def tube(plies=1, order=3, along=3, edges=(0, 2, 4), bulk=1e7):
    radii, law = np.linspace(A, B, plies + 1), laws.rubber(MU / 2, bulk=bulk)
    wall = tuple(Ply(str(i), radii[i], radii[i + 1], law) for i in range(plies))
    return HoseSolid(wall, HoseMesh(np.array(edges, float), along, (order,) * plies, 2))


def solved(solid, guess, pressure):
    stresses = solid.stresses(solid.rest, 0.0)
    return newton(Pressurised(solid, pressure), guess, stresses, tolerance=1e-8).x


def thick_tube_pressure(bore_stretch):
    outer = np.sqrt(1 + (A / B) ** 2 * (bore_stretch**2 - 1))
    return MU * (np.log(bore_stretch / outer) + (outer**-2 - bore_stretch**-2) / 2)


def inflated(solid, bore_stretch):
    x = solid.rest.copy()
    x[..., 1:3] *= np.sqrt(1 + A**2 * (bore_stretch**2 - 1) / solid.radii**2)[:, None, None]
    return x


def test_thick_neo_hookean_tube():
    assert thick_tube_pressure(1.2) == pytest.approx(0.190165, abs=1e-6)
    solid = tube(order=4, edges=(0, 3, 6, 9, 12))
    guess = inflated(solid, 1.2)
    guess[1:-1] = inflated(solid, 1.15)[1:-1]
    x = solved(solid, guess, 0.190165)
    assert x[len(x) // 2, 0, 0, 1] / A == pytest.approx(1.2, abs=2e-5)


def test_the_recovered_stretch_through_the_wall_is_right_at_its_faces():
    solid, R = tube(order=2), np.array([A, B])
    body = Pressurised(solid, thick_tube_pressure(1.2))
    found = newton(body, inflated(solid, 1.2), solid.stresses(solid.rest, 0.0), tolerance=1e-8)
    faces = Sampler(solid, 0, np.array([1.3]), R, np.zeros(1))
    exact = R / np.sqrt(R**2 + A**2 * 0.44)
    plain, recovered = (
        np.abs(np.linalg.norm(F[:, 2], axis=0) - exact).max()
        for F in (faces.gradients(found.x), faces.recovered_gradients(found.x, found.stresses))
    )
    assert recovered < 1e-3 and plain > 10 * recovered


def test_no_locking_as_bulk_rises():
    growths = []
    for bulk in (1e3, 1e5):
        solid = tube(order=2, edges=graded(30, 1, 2, 8), bulk=bulk)
        x = solved(solid, solid.rest, 0.05)
        growths.append(x[len(x) // 2, 0, 0, 1] / A - 1)
    exact = brentq(lambda stretch: thick_tube_pressure(stretch) - 0.05, 1, 2) - 1
    assert growths[0] == pytest.approx(growths[1], rel=0.005)
    assert growths[1] == pytest.approx(exact, rel=0.03)  # the clamps keep it from plane strain


def rate(errors):
    return np.log2(errors[-2] / errors[-1])


@pytest.mark.parametrize("order", [1, 2, 3])
def test_error_across_the_wall_falls_at_its_theoretical_rate(order):
    errors = []
    for plies in (2, 4):
        solid = tube(plies, order, along=2)
        x, squares = solved(solid, inflated(solid, 1.2), thick_tube_pressure(1.2)), []
        for index, ply in enumerate(solid.wall):
            R = ply.inner + (ply.outer - ply.inner) * (np.arange(20) + 0.5) / 20
            r = Sampler(solid, index, np.array([1.3]), R, np.zeros(1)).positions(x)[:, 0]
            squares += [(r - np.sqrt(R**2 + A**2 * 0.44)) ** 2]
        errors.append(np.sqrt(np.mean(squares)))
    assert rate(errors) == pytest.approx(order + 1, abs=0.25)


@pytest.mark.parametrize("order", [2, 3, 4])
def test_error_along_the_hose_falls_at_its_theoretical_rate(order):
    """Rivlin's torsion of a tube, which keeps its radii under a small bore pressure."""
    twist, errors, stations = 0.1, [], np.linspace(0, 16, 161)
    for elements in (4, 8):
        solid = tube(along=order, edges=np.linspace(0, 16, elements + 1), bulk=1e8)
        x, angle = solid.rest.copy(), twist * solid.along.nodes[:, None]
        x[..., 0, 1] = x[..., 1, 2] = solid.radii * np.cos(angle)
        x[..., 1, 1], x[..., 0, 2] = solid.radii * np.sin(angle), -solid.radii * np.sin(angle)
        x = solved(solid, x, MU * twist**2 * (B**2 - A**2) / 2)
        found = Sampler(solid, 0, stations, np.array([B]), np.zeros(1)).positions(x)
        exact = np.column_stack(
            [B * np.cos(twist * stations), B * np.sin(twist * stations), stations]
        )
        errors.append(np.sqrt(np.mean((found - exact) ** 2)))
    assert rate(errors) == pytest.approx(order + 1, abs=0.25)


@pytest.fixture(scope="module")
def elbow():
    rubber = laws.rubber(0.7)
    wall = (Ply("tube", 2, 3, rubber), Ply("cord", 3, 3.8, laws.cords(laws.rubber(2), 900, 54.7)))
    solid = HoseSolid(wall, HoseMesh(graded(40, 1.5, 2, 8), 3, (2, 2), 2), curvature=1 / 30)
    return solid, solved(solid, solid.rest, 2.0)


def test_a_fragment_with_its_parents_mesh_returns_the_parents_solution(elbow):
    parent, x = elbow
    mesh = HoseMesh(parent.mesh.edges[2:6], 3, (2, 2), 2)
    assert Fragment(parent, mesh).solve(x, 2.0) == pytest.approx(x[6:16], abs=1e-7)
    # It does solve: another pressure on the same cut faces moves it.
    assert np.abs(Fragment(parent, mesh).solve(x, 2.5) - x[6:16]).max() > 1e-3


def test_a_refined_fragment_stays_close_to_its_parent(elbow):
    parent, x = elbow
    fragment = Fragment(parent, refined_around(parent, 20.0))
    at = np.array([20.0]), np.array([2.0]), np.array([0, np.pi])
    coarse, fine = Sampler(parent, 0, *at), Sampler(fragment.solid, 0, *at)
    moved = coarse.positions(x - parent.rest)
    refined = fine.positions(fragment.solve(x, 2.0) - fragment.solid.rest)
    assert refined == pytest.approx(moved, abs=0.03 * np.abs(moved).max())
