"""Suspensions from hardpoints, and motions from tracked points."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import femhose
from femhose.arrays import unit
from femhose.case.carriers import carrier_motion, linkage_of
from femhose.case.linkage import moved
from femhose.io.shipped import shipped
from tests.small_hose import small_hose

STRUT = femhose.load_case(shipped("cases") / "front-strut.toml")
WISHBONES = STRUT.changed(
    {
        "suspension.type": "double-wishbone",
        "suspension.strut_top": None,
        "suspension.strut_bottom": None,
        "suspension.upper_front": [120, 400, 190],
        "suspension.upper_rear": [-130, 420, 170],
        "suspension.upper_ball": [-20, 625, 210],
    }
)
CORNERS = np.array([[0.0, 700, 0], [110, 620, 20], [20, 570, 140]])


def wheel(case, steer, bump, key):
    return moved(
        carrier_motion(case, "wheel", steer, bump), np.array(getattr(case.suspension, key))
    )


@pytest.mark.parametrize("case", [STRUT, WISHBONES], ids=["strut", "wishbones"])
@given(st.floats(-30, 30), st.floats(-50, 50))
def test_every_link_keeps_its_length(case, steer, bump):
    given = {key: np.array(value) for key, value in case.suspension if isinstance(value, tuple)}
    travel = linkage_of(case.suspension, case.motion).rack_travel(np.array(steer))
    anchors = given | {"tie_inner": given["tie_inner"] + travel * unit(given["rack_direction"])}
    arms = ["lower"] if case is STRUT else ["lower", "upper"]
    links = [(f"{arm}_ball", f"{arm}_{end}") for arm in arms for end in ("front", "rear")]
    for ball, anchor in [*links, ("tie_outer", "tie_inner")]:
        length = np.linalg.norm(wheel(case, steer, bump, ball) - anchors[anchor])
        assert length == pytest.approx(np.linalg.norm(given[ball] - given[anchor]), abs=1e-6)
    for arm in arms:
        on_arm = moved(carrier_motion(case, f"{arm}-arm", steer, bump), given[f"{arm}_ball"])
        assert on_arm == pytest.approx(wheel(case, steer, bump, f"{arm}_ball"), abs=1e-6)
    R = carrier_motion(case, "wheel", steer, bump)[0]
    assert pytest.approx(np.eye(3), abs=1e-12) == R @ R.T
    if case is STRUT:  # its axis still runs through the top mount
        bottom, top = (wheel(case, steer, bump, key) for key in ("strut_bottom", "strut_top"))
        assert np.cross(unit(top - bottom), given["strut_top"] - bottom) == pytest.approx(
            0, abs=1e-6
        )


@pytest.mark.parametrize("case", [STRUT, WISHBONES], ids=["strut", "wishbones"])
@given(st.floats(-30, 30), st.floats(-50, 50))
def test_steer_turns_the_wheels_axis_and_bump_lifts_its_centre(case, steer, bump):
    x, y, _ = carrier_motion(case, "wheel", steer, 0)[0] @ [0, 1, 0]
    assert np.degrees(np.arctan2(-x, y)) == pytest.approx(steer, abs=1e-8)
    assert wheel(case, 0, bump, "wheel_centre")[2] == pytest.approx(bump, abs=1e-6)


@given(st.floats(-30, 30), st.floats(-50, 50))
def test_a_parallelogram_carries_its_wheel_round_a_circle(steer, bump):
    points = {
        "lower_front": [100, 350, -100],
        "lower_rear": [-100, 350, -100],
        "lower_ball": [0, 650, -100],
        "upper_front": [100, 350, 150],
        "upper_rear": [-100, 350, 150],
        "upper_ball": [0, 650, 150],
        "tie_inner": [-150, 350, 0],
        "tie_outer": [-150, 650, 0],
    }
    case = WISHBONES.changed({f"suspension.{key}": value for key, value in points.items()})
    R, shift = carrier_motion(case, "wheel", 0, bump)
    assert pytest.approx(np.eye(3), abs=1e-9) == R
    assert shift == pytest.approx([0, np.sqrt(300**2 - bump**2) - 300, bump], abs=1e-6)
    cos, sin = np.cos(np.radians(steer)), np.sin(np.radians(steer))
    assert wheel(case, steer, 0, "tie_outer") == pytest.approx(
        [-150 * cos, 650 - 150 * sin, 0], abs=1e-6
    )


@pytest.mark.parametrize(
    ("case", "changes", "words"),
    [
        (STRUT, {"motion.steer": [-85, 85]}, "tie rod cannot reach steer"),
        (STRUT, {"motion.bump": [-400, 50]}, "cannot reach steer 0°, bump -400 mm"),
        (
            WISHBONES,
            {"suspension.upper_ball": [-20, 445, 185]},
            "upper arm cannot reach steer 0°, bump",
        ),
        (STRUT, {"suspension.lower_rear": STRUT.suspension.lower_front}, "lower arm is degenerate"),
        (STRUT, {"suspension.tie_outer": [-27.94, 601.98, 182.245]}, "tie rod is degenerate"),
        (STRUT, {"suspension.rack_direction": [1, 0, 0]}, "rack_direction"),
        (STRUT, {"suspension.wheel_axis": [0, 0, 1]}, "wheel_axis"),
        (STRUT, {"suspension.strut_bottom": STRUT.suspension.strut_top}, "strut is degenerate"),
        (STRUT, {"suspension.strut_top": None}, "strut_top: is missing"),
        (STRUT, {"motion.bump_direction": None}, "bump_direction: is missing"),
        (
            STRUT,
            {"motion.steer_axis": {"point": [0, 0, 0], "direction": [0, 0, 1]}},
            "one or the other",
        ),
        (STRUT, {"obstacles.tyre.moves_with": "upper-arm"}, "no upper-arm"),
    ],
)
def test_a_linkage_that_cannot_work_is_refused(case, changes, words):
    with pytest.raises(femhose.InputError, match=words):
        case.changed(changes)


def tracked(
    folder, scale=1.0, header="steer,bump,x1,y1,z1,x2,y2,z2,x3,y3,z3", edit=lambda rows: rows
):
    grid = np.array([(s, b) for b in range(-50, 51, 25) for s in range(-30, 31, 15)], dtype=float)
    R, shift = carrier_motion(STRUT, "wheel", *grid.T)
    rows = np.hstack([grid, (CORNERS @ R.mT + shift[:, None]).reshape(-1, 9)]) / [1, *[scale] * 10]
    np.savetxt(folder / "knuckle.csv", edit(rows), "%.6f", ",", header=header, comments="")
    tables = STRUT.changed({"tolerances": None, "obstacles": None, "limits": None}).to_dict()
    del tables["suspension"]
    return femhose.Case.from_dict(tables | {"motion": {"table": {"file": "knuckle.csv"}}}, folder)


@pytest.mark.slow
def test_tracked_points_give_their_linkages_lives(tmp_path):
    still = {
        "paths": STRUT.to_dict()["paths"][:2],
        "tolerances": None,
        "obstacles": None,
        "limits": None,
    }
    linked, table = (
        femhose.run(case.changed(still), model="reduced") for case in (STRUT, tracked(tmp_path))
    )
    for name, path in linked.paths.items():
        assert table.paths[name].life == pytest.approx(path.life, rel=0.01)


def test_a_table_keeps_its_file_and_takes_its_units(tmp_path):
    header = "Steer (deg),Bump (m)," + ",".join(f"{axis}{n} (m)" for n in "123" for axis in "XYZ")
    femhose.save_case(tracked(tmp_path, 1000, header), tmp_path / "deep" / "case.toml")
    case = femhose.load_case(tmp_path / "deep" / "case.toml")
    between = [moved(carrier_motion(each, "wheel", 22, -37), CORNERS[1]) for each in (case, STRUT)]
    assert between[0] == pytest.approx(between[1], abs=0.05)
    femhose.save_case(case, tmp_path / "again.toml")
    assert "rows" not in (tmp_path / "again.toml").read_text()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"scale": 1000}, 'unit = "m"'),
        ({"edit": lambda rows: rows[1:]}, "full grid; add steer -30, bump -50"),
        ({"edit": lambda rows: rows[rows[:, 0] != 0]}, "add steer 0"),
        (
            {"edit": lambda rows: rows + 9 * np.outer(np.arange(25) == 3, np.arange(11) == 5)},
            "steer 15, bump -50 a point strays",
        ),
        ({"header": "steer,bump,a,b,c,d,e,f,g,h,i"}, "no column 'x1'"),
    ],
)
def test_a_bad_table_is_refused(tmp_path, options, words):
    with pytest.raises(femhose.InputError, match=words):
        femhose.check(tracked(tmp_path, **options))


def test_only_a_suspension_has_arms():
    ball = {"name": "ball", "sphere": {"center": [0, 0, 0], "radius": 1}, "moves_with": "lower-arm"}
    with pytest.raises(femhose.InputError, match="no lower-arm"):
        small_hose({"obstacles": [ball]})
