"""Logs that are followed in time: against closed forms, other programs, and the slow hose."""

import json
import re

import numpy as np
import pytest

import femhose
from femhose.analysis.drive import Drive
from femhose.analysis.dynamics.swing import swing
from femhose.analysis.models import installed_hose
from femhose.arrays import silent
from femhose.fem.dynamics.modes import modes
from femhose.fem.dynamics.motion import MovingRod, packed
from femhose.fem.dynamics.slow import linearised
from femhose.fem.dynamics.stepping import Driving, Inert
from femhose.fem.dynamics.stiffening import knees_of
from femhose.fem.dynamics.striking import Skin
from femhose.fem.rod import Rod, RodState, arc
from femhose.fem.stiffnesses import Section
from femhose.fem.touch import penalty
from femhose.numerics.interpolation import local_weights
from tests.analysis.dynamics.test_modes import MASS
from tests.analysis.test_contact import BAR, EI, RING, SLEEVE, UP, resting, straight, tube
from tests.geometry.test_links import link

LOG = {"name": "road", "file": "road.csv", "bump": {"column": "bump"}, "inertia": True}
WITHOUT = {"inertia": False}
SHAKEN = UP | {"hose.fluid_density": 0, "dynamics.loss_factor": 0.3}
HERTZ, SWAY = 5.134, 2.34  # its second mode, and the sway there for each mm, by another rod


def sine(hertz, seconds, rate=200):
    time = np.arange(round(seconds * rate)) / rate
    return time, np.sin(2 * np.pi * hertz * time)


def logged(folder, time, bump, changes=SHAKEN, header="Time (s),bump (mm)"):
    np.savetxt(folder / "road.csv", np.c_[time, bump], delimiter=",", header=header, comments="")
    return tube({"logs": [LOG], "paths": None} | changes, folder)


def without(case):
    return femhose.run(case.changed({"logs.0.inertia": False}), model="reduced")


def swung(case, time, bump):
    drive = Drive("road", np.outer(bump, [0, 1, 0]), time, inertia=True)
    return swing(installed_hose(case, "reduced", (0, 0)), drive, silent)


def sway(time, bump):
    return swung(tube(SHAKEN), time, bump).peak("sway").value


def test_the_figures_here_are_the_shared_ones(shared):
    right = json.loads((shared / "cases/rod-answers.json").read_text())["shaken-tube"]
    assert (right["hertz"], right["sway_per_mm"]) == (HERTZ, SWAY)


def test_a_shaken_tube_sways_and_is_warned_of_without_inertia(tmp_path):
    case = logged(tmp_path, *sine(HERTZ, 3))
    result, slow = femhose.run(case), without(case)
    assert result.logs["road"].sway == pytest.approx(SWAY, rel=0.02)
    assert result.model == "reduced" and "the solid takes no inertia" in str(result.warnings)
    assert slow.logs["road"].sway is None and result.life < slow.life / 100
    (warning,) = (each for each in slow.warnings if "inertia" in each)
    assert warning.startswith("road: ")
    named = [float(each) for each in re.findall(r"([\d.]+) Hz", warning)]
    assert named == pytest.approx([HERTZ, HERTZ], rel=0.05)


def test_an_undamped_swing_keeps_its_energy():
    """Out of its plane by 70 mm, for ten periods."""
    stations, links = np.linspace(0, 400, 25), 24
    rod = Rod.at_rest(stations, Section(2e3, 1.3e3, 280.0, 55.0), arc(stations, 0.0))
    start = RodState(arc(stations, np.pi / 400), np.zeros(3))
    slow = linearised(rod, rod.relax(start, start.frames.centres[-1]), links)
    masses = np.tile([8e-8, 6e-7], (links + 1, 1)) * stations[1]
    (hertz,), (shape,) = modes(slow, masses, (np.empty(0), np.empty((0, 3, 3))), 1)
    steps = round(40 / hertz)
    rows = *packed(slow), np.zeros(3), np.eye(7)[3], np.empty((0, 3, 4)), 0.0
    driving = Driving(*(np.array([each] * (steps + 1)) for each in rows))
    inert = Inert(masses, 0.0, 1 / 400, knees_of(stations[1], 5.0, 0.0))
    moving = MovingRod(driving, inert, Skin(np.full(links, 5.0), 5.0, 1.0, 0.1))
    moving.state.rates[0] = 70 * 2 * np.pi * hertz * shape / np.abs(shape[:, :3]).max()
    at_rest, energies, sways = moving.state.links[0].copy(), [], []
    for _ in range(100):
        sways.append(moving.follow(driving).sways.max())
        strains, speeds = moving.state.links[0] - at_rest, moving.state.rates[0, :, :3]
        stored = np.sum(slow.loads * strains) + np.sum((strains[:, None] @ slow.roots) ** 2) / 2
        energies.append(stored + masses[:, 0] @ np.vecdot(speeds, speeds) / 2)
    assert max(sways) > 60 and np.ptp(energies) < 0.01 * energies[0]


def test_a_step_sets_a_tube_swinging_as_in_exudyn():
    """The figures are those of `benchmarks/swing_against_exudyn.py`. It swings through 41 mm."""
    arch = {"hose.length": 500, "layout.moving.position.0": 1000 / np.pi}
    free = {"motion.bump_direction": [0, 0.8, 0.6], "dynamics.loss_factor": 0}
    time = np.arange(301) / 200
    share = np.clip((time - 0.2) / 0.15, 0, 1)
    found = swung(
        tube(SHAKEN | arch | free), time, 40 * share**3 * (10 - 15 * share + 6 * share**2)
    )
    amounts, shapes = found.motions[0].centres
    middles = (amounts[[100, 200, 300]] @ shapes).reshape(3, -1, 3)[:, 12]
    right = [[150.19, 34.98, 167.8], [149.92, 34.45, 166.76], [149.82, 33.89, 168.2]]
    assert np.linalg.norm(middles - right, axis=1).max() < 2


def test_a_beam_that_rides_on_the_wheel_bends_as_the_closed_form_says():
    """Both its clamps move by cos ωt. With x = βL/2, its middle moves by
    (sin x + sinh x) / (sin x·cosh x + cos x·sinh x), and it bends most at the clamps."""
    down = {"direction": [0, 0, -1]}
    clip = {"name": "c", "station": 400, "width": 10, "position": [160, 0, 0], **down}
    beam = {"hose.length": 805, "layout.moving.position": [160, 0, -405], "motion.bump": [-2, 2]}
    case = tube(beam | {"layout.clips": [clip | {"moves_with": "wheel"}], "paths.0.bump": 0})
    motion = swung(case.changed({"dynamics.loss_factor": 0.1}), *sine(2.5, 2)).motions[1]
    beta = (MASS * (2 * np.pi * 2.5) ** 2 / EI) ** 0.25
    s, c, S, C = (each(200 * beta) for each in (np.sin, np.cos, np.sinh, np.cosh))
    assert motion.peaks["sway"].value == pytest.approx((s + S) / (s * C + c * S) - 1, rel=0.04)
    # A clamp stiffens the rubber next to it, so the bend is held against that under a weight.
    x, q = 196, 1000 * MASS
    heavy = femhose.solve(straight(400, {"layout.gravity": [1, 0, 0]}), model="reduced")
    stiffer = heavy.min_bend_radius * q * (x**2 - 200**2 / 3) / (2 * EI)
    bend = beta**2 * (s * np.cosh(beta * x) - S * np.cos(beta * x)) / (s * C + c * S)
    assert motion.peaks["bend"].value == pytest.approx(bend / stiffer, rel=0.03)


@pytest.mark.parametrize(
    "feature",
    [
        pytest.param({"hose.sleeves": [SLEEVE]}, marks=pytest.mark.slow),
        resting(cylinder=BAR),
        pytest.param(UP | {"layout.guides": [RING]}, marks=pytest.mark.slow),
    ],
)
def test_a_slow_log_gives_what_it_does_without_inertia(tmp_path, feature):
    time, wave = sine(0.04, 25, rate=20)
    case = logged(tmp_path, time, 20 + 20 * wave, feature)
    log, slow = femhose.run(case).logs["road"], without(case)
    assert log.sway < 0.15 and "inertia" not in str(slow.warnings)
    assert log.life == pytest.approx(slow.life, rel=0.02)
    for name, right in slow.logs["road"].rubbing.items():
        found = log.rubbing[name]
        assert (found.work, found.force) == pytest.approx((right.work, right.force), rel=0.05)
        assert found.stations == pytest.approx(right.stations, abs=1.5)


@pytest.mark.slow
def test_a_swing_breaks_a_clearance_that_the_slow_hose_keeps_and_strikes_a_stop(tmp_path):
    """A flat stands 15 mm beside the loop, which the wheel moves by 4 mm."""
    side = {"point": [80, 70, 80], "direction": [0, 1, 0], "radius": 400, "length": 100}
    near = {"obstacles": [{"name": "it", "cylinder": side}], "motion.bump": [-4, 4]}
    time, wave = sine(2.5, 2)
    case = logged(tmp_path, time, 4 * wave, near | {"limits.min_clearance": 10})
    assert not without(case).broken_limits
    result, checked = femhose.run(case), femhose.check(case, quick=True)
    gap, free = result.routing.obstacles["it"], result.logs["road"].sway
    assert gap.clearance == pytest.approx(15 - free, abs=2) and gap.clearance < 0
    assert gap.log == "road" and f'{gap.time:.2f} s into "road"' in result.broken_limits[0]
    assert checked.broken_limits == result.broken_limits

    stopped = femhose.run(case.changed({"obstacles.it.contact": True}))
    log, struck = stopped.logs["road"], stopped.routing.contacts["it"]
    assert struck.rings[:, 1].max() == pytest.approx(15, abs=0.3) and log.sway < free / 1.5
    assert struck.value == log.rubbing["it"].force > 0.1 and log.rubbing["it"].work > 0


@pytest.mark.slow
def test_a_violent_shake_strikes_a_link_and_leaves_the_hose_in_its_guide(tmp_path):
    time, wave = sine(12, 1)
    rod = link("rod", ([-18, -50, 90], "body"), ([-18, 50, 90], "wheel"), 2) | {"contact": True}
    case = logged(
        tmp_path, time, 20 + 20 * wave, UP | {"layout.guides": [RING], "obstacles": [rod]}
    )
    result = femhose.run(case)
    amounts, shapes = swing(result.hose, result.logs["road"].drive, silent).motions[0].centres
    offsets = (amounts @ shapes).reshape(len(amounts), -1, 3) - RING["position"]
    fine = local_weights(np.arange(25.0), np.linspace(0, 24, 2000), 4) @ offsets
    from_the_middle = np.linalg.norm(fine, axis=2).min(axis=1)
    # It may settle into a rattle of 5 N or one of 16 N, so the bound goes with the force. A
    # straight hose's gap across the wire is a parabola; one that curves away may take half that.
    (k, rounding), play, both_radii = penalty(EI, 5), 3, 5 + RING["wire"] / 2
    force = result.logs["road"].rubbing["ring"].force
    pressed_in = rounding + (2 * force / (4 / 3 * k * np.sqrt(2 * both_radii))) ** (2 / 3)
    assert play < from_the_middle.max() < play + pressed_in
    assert result.logs["road"].sway > 20 and result.logs["road"].rubbing["rod"].work > 0


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow)])
def test_a_poor_sensor_neither_hides_a_swing_nor_makes_one(seed):
    random = np.random.default_rng(seed)
    time, wave = sine(HERTZ, 4 + random.random())
    late = time + random.uniform(0, 0.002, len(time)) * (time > 0)
    kept = (random.random(len(time)) > 0.05) | (time == 0)

    def as_measured(signal):
        yield time, signal(time) + random.normal(0, 0.3, len(time))
        yield time, signal(time).round()
        yield time, signal(time[np.arange(len(time)) // 4 * 4])  # held
        yield late, signal(late)
        yield late, signal(time)  # stamped late
        yield time.round(2), signal(time)
        yield time[kept], signal(time[kept])

    shaken = [sway(*each) for each in as_measured(lambda t: 3 * np.sin(2 * np.pi * HERTZ * t))]
    assert shaken == pytest.approx(7 * [3 * SWAY], rel=0.05)
    assert max(sway(*each) for each in as_measured(lambda t: 7 * t - 20)) < 0.5


def test_a_pothole_in_a_noisy_log_is_not_blunted():
    time = np.arange(2000) / 200
    hole = -25 * np.exp(-(((time - 4) / 0.02) ** 2))
    noisy = (hole + np.random.default_rng(0).normal(0, 0.2, len(time))).round(1)
    assert sway(time, noisy) == pytest.approx(sway(time, hole), rel=0.03)


TIME, WAVE = sine(2, 2)


@pytest.mark.parametrize(
    ("time", "header", "message"),
    [
        (0 * TIME, "spare,bump (mm)", "has no time column; add one"),
        (np.arange(400) * 5, "Time,bump (mm)", "is doubtful; put its unit"),
        (0 * TIME, "Time (s),bump (mm)", "time"),
        (TIME[::-1], "Time (s),bump (mm)", "runs backwards"),
        (TIME + (TIME > 1), "Time (s),bump (mm)", "gap of 1 s before row 203.*split the log"),
        (25 * TIME, "Time (s),bump (mm)", "8 samples a second.* 2.58 Hz; record 11 or more"),
    ],
)
def test_a_bad_time_is_refused_with_its_cure(tmp_path, time, header, message):
    case = logged(tmp_path, time, WAVE, header=header)
    with pytest.raises(femhose.InputError, match=message):
        femhose.check(case, quick=True)


@pytest.mark.slow
def test_the_solid_warns_of_the_same_frequency(tmp_path):
    result = femhose.run(logged(tmp_path, *sine(HERTZ, 1), SHAKEN | {"logs": [LOG | WITHOUT]}))
    named = re.search(r"natural frequency of about ([\d.]+) Hz", str(result.warnings))
    assert result.model == "solid" and float(named[1]) == pytest.approx(HERTZ, rel=0.05)
