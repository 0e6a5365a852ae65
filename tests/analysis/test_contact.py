"""Hoses that touch: obstacles, guides, sleeves, and a hose that is pulled taut."""

import json

import numpy as np
import pytest
import pyvista as pv

import femhose
from femhose.case import Case

BOTH = pytest.mark.parametrize("model", ["reduced", "solid"])
EI, AREA = 6 * 0.7 * np.pi * (5**4 - 2**4) / 4, np.pi * (5**2 - 2**2)
RUBBER = {"model": "neo-hooke", "c10": 0.7, "fatigue": {"kf": 3.2, "b": -0.24, "source": "made up"}}
BAR = {"point": [85, 68, 158], "direction": [0, 0, 1], "radius": 60, "length": 150}
RING = {
    "name": "ring",
    "position": [125.8, 0, 140.6],
    "direction": [0.76, 0, -0.65],
    "diameter": 16,
    "wire": 3,
}
SLEEVE = {"name": "guard", "stations": [60, 160], "diameter": 15, "ei": 4000}
UP = {"motion.bump_direction": [0, 0, 1]}


def tube(changes=None, folder="."):
    """A rubber tube in an arch, whose moving foot goes sideways."""
    tables = {
        "format": 1,
        "hose": {
            "length": 400,
            "bore": 4,
            "layers": [{"name": "wall", "thickness": 3, "material": "rubber"}],
        },
        "materials": {"rubber": RUBBER},
        "layout": {
            "fixed": {"position": [0, 0, 0], "direction": [0, 0, 1]},
            "moving": {"position": [160, 0, 0], "direction": [0, 0, -1]},
        },
        "motion": {"bump_direction": [0, 1, 0], "bump": [-40, 40]},
        "paths": [{"name": "bump", "bump": [0, 40]}],
    }
    return Case.from_dict(tables, folder).changed(changes or {})


def straight(length, changes):
    ends = {"layout.moving": {"position": [0, 0, length], "direction": [0, 0, 1]}}
    still = {"motion.bump": [0, 0], "paths.0.bump": 0}
    return tube({"hose.length": length} | ends | still | changes)


def resting(**shape):
    return {"obstacles": [{"name": "it", "contact": True, **shape}]}


def middle(state):
    along = np.linspace(0, 1, len(state.centreline))
    return np.array([np.interp(0.5, along, each) for each in state.centreline.T])


@BOTH
@pytest.mark.parametrize("name", ["resting-tube", "guided-tube", "sleeved-tube"])
def test_three_tubes_meet_the_answers_of_another_rod(shared, name, model):
    right = json.loads((shared / "cases/rod-answers.json").read_text())[name]
    state = femhose.solve(shared / f"cases/{name}.toml", bump=right["bump"], model=model)
    assert np.linalg.norm(middle(state) - right["mid_point"]) < 0.5
    assert len(state.contacts) == ("force" in right)
    for each in state.contacts.values():
        assert each.force == pytest.approx(right["force"], rel=0.05)
        assert each.station == pytest.approx(right["station"], abs=1)


@BOTH
def test_a_tube_against_a_ball_agrees_with_exudyn(model):
    """The figures are those of `benchmarks/contact_against_exudyn.py`."""
    ball = resting(sphere={"center": [105, 48, 90], "radius": 40})
    arch = {"hose.length": 300, "layout.moving.position.0": 600 / np.pi, "motion.bump": [0, 50]}
    state = femhose.solve(tube(arch | ball), bump=50, model=model)
    assert np.linalg.norm(middle(state) - [101.82, 0.83, 88.57]) < 0.3
    assert state.contacts["it"].force == pytest.approx(0.3080, rel=0.02)


@BOTH
def test_a_heavy_beam_lies_on_a_flat_as_the_closed_form_says(model):
    """It lifts off at a from each clamp, with gap = q·a⁴/(72·EI). The flat bears q·(L − 4a/3)."""
    length, a, gap = 900, 300, 2.0
    q = 72 * EI * gap / a**4
    # The end face of a wide cylinder
    flat = {"point": [-5 - gap - 50, 0, 450], "direction": [1, 0, 0], "radius": 900, "length": 100}
    gravity = [-1000 * q / tube().mass_per_length, 0, 0]
    case = straight(length, resting(cylinder=flat) | {"layout.gravity": gravity})
    # So much longer that it is under no tension
    state = femhose.solve(case.changed({"hose.length": length + 48 / 35 * gap**2 / a}), model=model)
    assert state.contacts["it"].force == pytest.approx(q * (length - 4 * a / 3), rel=0.02)
    x = np.linspace(0, length, len(state.centreline))
    x = np.minimum(x, length - x).clip(max=a) / a
    assert -state.centreline[:, 0] == pytest.approx(gap * x**2 * (6 - 8 * x + 3 * x**2), abs=0.06)


def test_a_mesh_gives_what_the_cylinder_does_that_it_was_made_from(tmp_path):
    """On a hundred facets the hose may rest in two ways, whose lives differ by 5 %."""
    mesh = pv.Cylinder(BAR["point"], BAR["direction"], radius=60, height=150, resolution=400)
    mesh.triangulate().save(tmp_path / "bar.stl")
    exact, faceted = (
        femhose.run(tube(resting(**shape), tmp_path), model="reduced").paths["bump"]
        for shape in ({"cylinder": BAR}, {"file": "bar.stl", "unit": "mm"})
    )
    assert faceted.life == pytest.approx(exact.life, rel=0.003)
    for key in ("force", "work"):
        ours, theirs = (getattr(each.rubbing["it"], key) for each in (faceted, exact))
        assert ours == pytest.approx(theirs, rel=0.05) and theirs > 0.05


@BOTH
def test_a_guide_that_is_never_touched_changes_no_life(model):
    free, guided = (
        femhose.run(tube({"paths.0.bump": [0, 12]} | each), model=model)
        for each in ({}, {"layout.guides": [RING | {"diameter": 50}]})
    )
    assert guided.life == pytest.approx(free.life, rel=1e-3)
    rubbing = guided.paths["bump"].rubbing["ring"]
    assert (rubbing.work, rubbing.force, rubbing.stations) == (0, 0, None)


def test_rubbing_is_the_force_times_the_length_of_hose_that_passes_the_wire(tmp_path):
    """Counted from solves 1 mm apart; a log of the same motion gives it too."""
    bumps = np.arange(41.0)
    np.savetxt(tmp_path / "road.csv", np.r_[bumps, bumps[-2:0:-1]], header="bump", comments="")
    log = {"name": "road", "file": "road.csv", "bump": {"column": "bump", "unit": "mm"}}
    case = tube(UP | {"layout.guides": [RING], "logs": [log]}, tmp_path)
    touches = (femhose.solve(case, bump=each, model="reduced").contacts["ring"] for each in bumps)
    forces, stations = np.array([(at.force, at.station) for at in touches if at.force]).T
    result = femhose.run(case, model="reduced")
    for found in (each.rubbing["ring"] for each in result.lives.values()):
        assert found.work == pytest.approx(2 * abs(np.trapezoid(forces, stations)), rel=0.05)
        assert found.force == pytest.approx(forces.max(), rel=0.01)
        assert found.stations == pytest.approx((stations.min(), stations.max()), abs=2)


@BOTH
def test_a_long_step_does_not_leap_a_thin_wire(model):
    wire = resting(cylinder=BAR | {"point": [80, 9, 158], "radius": 0.5})
    state = femhose.solve(tube(wire), bump=40, model=model)
    assert middle(state)[1] < 9  # it would be 20 on the other side
    assert np.linalg.norm(state.centreline[:, :2] - [80, 9], axis=1).min() == pytest.approx(
        5.5, abs=0.2
    )
    assert state.contacts["it"].force == pytest.approx(0.0488, rel=0.01)  # the models agree


def test_a_hose_is_fitted_on_the_side_that_is_named_and_a_doubt_is_told():
    def fitted(y, **more):
        post = resting(cylinder=BAR | {"point": [80, y, 158], "radius": 6}, **more)
        state = femhose.solve(tube(post), model="reduced")
        return round(middle(state)[1]), any("obstacles.it.side" in each for each in state.warnings)

    assert fitted(9) == (-2, False)
    assert fitted(2) == (-9, True)
    assert fitted(2, side=[0, 1, 0]) == (13, False)
    assert fitted(20, side=[0, 1, 0]) == (31, False)
    assert fitted(20, side=[0, -1, 0]) == (0, False)


def test_a_guide_far_from_the_free_hose_is_threaded_and_the_anchors_balance_its_force():
    case = tube({"layout.guides": [RING | {"position": [125, 45, 125]}]})
    found = femhose.run(case.changed({"paths.0.bump": [0, 5]}), model="reduced").hose
    shape = found.shape(found.installed)
    assert np.linalg.norm(shape.centreline - [125, 45, 125], axis=1).min() < 4
    assert shape.loads[:, 0].sum(axis=0) == pytest.approx(shape.contacts[0], abs=1e-3)
    assert np.linalg.norm(shape.contacts[0]) > 0.1


def test_the_greatest_contact_force_is_a_limit_and_clearance_is_none(cli):
    limits = {"limits": {"max_contact_force": 0.05, "min_clearance": 10}}
    femhose.save_case(tube(resting(cylinder=BAR) | limits), "tube.toml")
    done = cli("run", "tube.toml", "--model", "reduced", "--json", "--no-pictures")
    (broken,) = done.json["broken_limits"]
    assert done.status == 3
    assert broken.startswith("max_contact_force = 0.05: the hose presses")
    assert done.json["routing"]["contacts"]["it"]["bump"] == 40
    assert {"work", "force", "stations"} <= done.json["paths"]["bump"]["rubbing"]["it"].keys()


def test_under_a_sleeve_the_hose_bears_its_own_share_of_the_moment():
    """A level span sags under its weight, in a sleeve as stiff or as heavy as itself."""

    def sag_and_strain(changes):
        case = straight(300, {"layout.gravity": [-0.5, 0, 0]} | changes)
        hose = femhose.run(case, model="reduced").hose
        (span,), at = hose.spans, np.abs(hose.spans[0].nodes(0).stations - 150).argmin()
        strains = span.strains(0, span.installed).reshape(*span.nodes(0).shape, 6)[at]
        return -hose.shape(hose.installed).centreline[:, 0].min(), np.ptp(strains[..., 0])

    sleeve = {"name": "guard", "stations": [0, 300], "diameter": 12}
    bare = np.array(sag_and_strain({}))
    stiff = sag_and_strain({"hose.sleeves": [sleeve | {"ei": EI}]})
    heavy = sag_and_strain({"hose.sleeves": [sleeve | {"mass": tube().mass_per_length}]})
    assert stiff == pytest.approx(bare / 2, rel=0.08)
    assert heavy == pytest.approx(2 * bare, rel=0.02)


def test_a_sleeve_counts_in_clearance_and_contact_and_runs_on_the_reduced_hose():
    top = {"hose.sleeves": [SLEEVE | {"stations": [150, 280], "ei": 0}]}
    far = {"obstacles": [{"name": "it", "cylinder": BAR | {"point": [85, 110, 158]}}]}
    bare, sleeved = (femhose.check(tube(far | each), quick=True) for each in ({}, top))
    assert bare.min_clearance - sleeved.min_clearance == pytest.approx(2.5, abs=0.05)
    state = femhose.solve(tube(top | resting(cylinder=BAR)), bump=40)
    gaps = np.linalg.norm(state.centreline[:, :2] - BAR["point"][:2], axis=1) - 60
    assert gaps.min() == pytest.approx(7.5, abs=0.1)
    assert state.model == "reduced" and "the solid takes no sleeve" in str(state.warnings)


def test_each_sample_of_the_tolerances_keeps_its_guide_and_a_sleeve_that_reaches_the_fitting():
    dressed = {"layout.guides": [RING], "hose.sleeves": [SLEEVE | {"stations": [330, 400]}]}
    case = tube(UP | dressed | {"tolerances": {"length": 1, "position": 0.5, "samples": 10}})
    result = femhose.run(case)
    spread = result.tolerances
    assert (result.model, spread.worst.model, spread.share_unsolved) == ("reduced", "reduced", 0)
    assert spread.nominal_life == pytest.approx(result.life, rel=0.02)
    assert "layout.guides.ring.position" in spread.worst.values


@pytest.mark.slow
@BOTH
def test_a_taut_tube_meets_the_closed_form(model):
    pulled = {"hose.length": 400, "motion": {"bump_direction": [0, 0, 1], "bump": [0, 16]}}
    case = straight(420, pulled | {"limits.allow_taut": True, "paths.0.bump": [0, 16]})
    stretch = 436 / 400
    force = 2 * 0.7 * AREA * (stretch - stretch**-2)
    assert femhose.solve(case, bump=16, model=model).end_force[2] == pytest.approx(force, rel=0.015)
    result = femhose.run(case.changed({"limits.max_tension": 20}), model=model)
    assert result.routing.max_tension == pytest.approx(force, rel=0.015)
    assert result.broken_limits[0].startswith("max_tension")
    (layer,) = result.paths["bump"].layers.values()
    law = femhose.fatigue.morrow_block_life(np.log([420 / 400, stretch]), 3.2, -0.24)
    nodes = result.hose.nodes(0)
    far_from_clamps = layer.rating.lives[np.abs(nodes.stations - 200) < 100]
    assert far_from_clamps == pytest.approx(law.life_blocks, rel=0.06)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"layout.guides": [RING | {"diameter": 9}]}, "give a ring of over 10.2 mm"),
        ({"layout.guides": [RING | {"position": [80, 0, 230]}]}, "too short to be threaded"),
        ({"layout.guides": [RING, RING]}, "is used twice"),
        ({"hose.sleeves": [SLEEVE, SLEEVE | {"name": "b"}]}, "begin at 160 mm or later"),
        ({"hose.sleeves": [SLEEVE | {"stations": [300, 410]}]}, "pass the moving fitting"),
        ({"hose.sleeves": [SLEEVE | {"diameter": 10}]}, "more than the hose's 10 mm"),
        ({"obstacles": [{"name": "it", "cylinder": BAR, "side": [0, 1, 0]}]}, "add contact = true"),
        ({"hose.length": 160}, "limits.allow_taut = true rates it"),
        ({"hose.length": 140, "limits.allow_taut": True}, "by 10% at most"),
    ],
)
def test_bad_input_gets_its_cure(changes, message):
    with pytest.raises(femhose.InputError, match=message):
        tube(changes)


def test_a_sleeve_that_does_not_fit_its_guide_cannot_be_threaded():
    thick = {"hose.sleeves": [SLEEVE | {"stations": [150, 350], "diameter": 22}]}
    with pytest.raises(femhose.AnalysisError, match='cannot be threaded through guide "ring"'):
        femhose.solve(tube(thick | {"layout.guides": [RING]}), model="reduced")
