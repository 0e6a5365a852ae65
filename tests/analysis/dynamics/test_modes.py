"""Natural frequencies against closed forms, and as a limit."""

import json

import numpy as np
import pytest
from scipy.optimize import brentq

import femhose
from femhose.analysis.continuation.graph import Pose
from femhose.analysis.dynamics.modes import frequencies
from femhose.analysis.models import installed_hose
from tests.analysis.test_contact import AREA, EI, UP, resting, straight, tube

MASS = 1e-6 * tube().mass_per_length  # tonnes in a mm, with the fluid


def hertz(case, **pose):
    return np.array(femhose.modes(case, **pose).frequencies)


def clamped_beam(length, pull=0.0, bending=EI, mass=MASS):
    """Its first three frequencies, from the roots of its characteristic equation."""
    u = pull * length**2 / (2 * bending)

    def determinant(omega):
        a, b = np.sqrt(np.hypot(u, omega) + u), np.sqrt(np.hypot(u, omega) - u)
        return 1 / np.cosh(a) - np.cos(b) + u / omega * np.tanh(a) * np.sin(b)

    grid = np.linspace(5, 400, 800)
    crossed = np.flatnonzero(np.diff(np.sign(determinant(grid))))[:3]
    roots = np.array([brentq(determinant, *grid[i : i + 2]) for i in crossed])
    return roots * np.sqrt(bending / mass) / length**2 / (2 * np.pi)


def test_a_clamped_beam():
    assert hertz(straight(900, {})) == pytest.approx(clamped_beam(900).repeat(2), rel=0.01)


def test_a_clamped_beam_under_tension():
    pulled = {"layout.moving.position.2": 901.5, "limits.allow_taut": True}
    right = clamped_beam(901.5, 6 * 0.7 * AREA * 1.5 / 900)
    assert right[0] > 2 * clamped_beam(900)[0]
    assert hertz(straight(900, pulled)) == pytest.approx(right.repeat(2), rel=0.01)


def test_a_half_circle_that_is_moulded_so():
    """In its plane: Blevins, Formulas for Natural Frequency and Mode Shape, table 9-2."""
    bend = {"hose.length": None, "hose.moulded_bend": {"radius": 300, "angle": 180}}
    found = femhose.modes(tube(bend | {"layout": None, "motion": None, "paths.0.bump": 0}))
    in_plane = [each.frequency for each in found.modes if abs(each.direction[1]) < 0.01]
    scale = np.sqrt(EI / MASS) / 300**2 / (2 * np.pi)
    assert in_plane[:2] == pytest.approx(scale * np.array([4.385, 9.652]), rel=0.01)


def test_a_tube_meets_the_answers_of_another_rod(shared):
    right = json.loads((shared / "cases/rod-answers.json").read_text())["shaken-tube"]
    found = hertz(shared / "cases/shaken-tube.toml")
    assert found[:3] == pytest.approx(right["frequencies"], rel=0.02)


def test_a_sleeve_adds_its_mass_and_its_stiffness():
    heavy = {"name": "guard", "stations": [0, 900], "diameter": 14, "mass": 0.2}
    right = clamped_beam(900, mass=MASS + 0.2e-6)[0]
    assert hertz(straight(900, {"hose.sleeves": [heavy]}))[0] == pytest.approx(right, rel=0.01)
    right = clamped_beam(900, bending=1.5 * EI, mass=MASS + 0.2e-6)[0]
    stiff = {"hose.sleeves": [heavy | {"ei": EI / 2}]}
    assert hertz(straight(900, stiff))[0] == pytest.approx(right, rel=0.01)


def test_a_clip_leaves_two_beams():
    clip = {"name": "c", "station": 505, "width": 10, "position": [0, 0, 505]}
    found = femhose.modes(straight(1210, {"layout.clips": [clip | {"direction": [0, 0, 1]}]}))
    right = np.sort(np.r_[clamped_beam(500), clamped_beam(700)].repeat(2))[:6]
    assert found.frequencies == pytest.approx(right, rel=0.01)
    assert [each.span for each in found.modes] == [1, 1, 0, 0, 1, 1]


def test_a_beam_that_rests_on_a_bar_swings_as_its_halves_do():
    """Across the bar the lowest mode then has a node there, as the free beam's second has."""
    bar = {"point": [-15, 0, 450], "direction": [0, 1, 0], "radius": 10, "length": 100}
    found = femhose.modes(straight(900, resting(cylinder=bar) | {"layout.gravity": [-0.02, 0, 0]}))
    across = next(each.frequency for each in found.modes if abs(each.direction[0]) > 0.9)
    assert [found.frequencies[0], across] == pytest.approx(clamped_beam(900)[:2], rel=0.02)


def test_the_limit_holds_the_lowest_frequency_of_the_whole_motion():
    case = tube(UP | {"limits.min_frequency": 2.55})
    hose = installed_hose(case, "reduced", (0, 0))
    along = [frequencies(hose, Pose(bump=each))[0] for each in np.linspace(-40, 40, 21)]
    found = femhose.check(case, quick=True)
    assert found.min_frequency == pytest.approx(min(along), rel=0.003)
    assert min(along) < 2.55 and found.broken_limits[0].startswith("min_frequency = 2.55: ")
    assert not femhose.check(case.changed({"limits.min_frequency": 2}), quick=True).broken_limits


@pytest.mark.slow
def test_a_study_holds_it_by_either_model():
    # Bump and rebound are mirror images here, so only round-off would choose between them.
    case = tube(UP | {"limits.min_frequency": 2.55, "motion.bump": [0, 40]})
    designs = femhose.sweep(case, {"hose.length": (360, 400, 2)}, workers=1).designs
    assert [each.feasible for each in designs] == [True, False]
    result = femhose.run(case)
    assert result.model == "solid" and result.broken_limits == [designs[1].reason]


def test_the_command_prints_and_draws_them(cli, tmp_path):
    femhose.save_case(tube(), tmp_path / "tube.toml")
    found = cli("modes", "tube.toml", "--bump", 20, "--json").json
    assert found["frequencies"] == pytest.approx(hertz(tube(), bump=20))
    assert len(found["frequencies"]) >= 6 and (tmp_path / "tube-modes/modes.png").is_file()
    assert cli("modes", "tube.toml", "--bump", 50).status == 2
