import copy
import math
import pickle
import random

import numpy as np
import pytest

import femhose
from femhose.case import Case
from femhose.case.carriers import wheel_motion
from femhose.errors import InputError
from femhose.io.case_file import load_case
from femhose.io.shipped import shipped

HOSE, ELBOW, NINE, AXLE = (
    load_case(shipped("cases") / f"{name}.toml")
    for name in ("reference-hose", "elbow", "nine-positions", "rear-axle")
)
YARN = {"denier": 1200, "density": 1.3, "modulus": 25000, "ends": 1, "carriers": 20}
WITH_YARN = {"materials.braid.cord_stiffness": None, "materials.braid.yarn": YARN}
SHORE = {"materials.epdm.c10": None, "materials.epdm.c01": None, "materials.epdm.shore_a": 60}
LOG = {"name": "drive", "file": "drive.csv", "steer": {"column": "a", "scale": 0.06}}


@pytest.mark.parametrize(
    ("case", "change", "message"),
    [
        (HOSE, {"hose.lenght": 1}, 'did you mean "length"'),
        (HOSE, {"aging.gama": 1}, 'aging.gama: unknown key; did you mean "gamma"'),
        (HOSE, {"format": 2}, "format: 2 is newer.*upgrade"),
        (HOSE, {"format": None}, "format = 1"),
        (HOSE, {"format": True}, "format"),
        (HOSE, {"hose.bore": math.nan}, "hose.bore: must be a finite number"),
        (HOSE, {"hose.bore": True}, "hose.bore: must be a number, not true"),
        (HOSE, {"hose.bore": "3.4"}, 'hose.bore: must be a number, not "3.4"'),
        (HOSE, {"hose.layers.2.thickness": -1}, r'layers.2.thickness \(in "middle"\).*positive'),
        (HOSE, {"hose.layers.0.material": "epmd"}, 'layers.0.material.*did you mean "epdm"'),
        (HOSE, {"hose.layers.4.name": "inner"}, "layers.4.name.*used twice"),
        (HOSE, {"hose.layers.1.helix_angle": None}, "helix_angle.*is missing"),
        (HOSE, {"hose.layers.1.pitch": 14}, "pitch.*not both"),
        (HOSE, {"hose.layers.0.helix_angle": 50}, "has no cords"),
        (HOSE, {"hose.layers": []}, "hose.layers: has too few"),
        (HOSE, {"hose.end_zone": 115}, "end_zone.*leave nothing"),
        (HOSE, {"materials.epdm.fatigue.b": 0.24}, "materials.epdm.fatigue.b: must be negative"),
        (HOSE, {"materials.epdm.fatigue": None}, "no layer has a fatigue curve"),
        (HOSE, {"materials.epdm.model": "mooney"}, 'did you mean "mooney-rivlin"'),
        (HOSE, {"materials.epdm.c01": -0.7}, "shear modulus"),
        (HOSE, {"materials.epdm.shore_a": 60}, "not both"),
        (HOSE, {**WITH_YARN, "materials.braid.yarn": {**YARN, "modulus": 25}}, "GPa"),
        (HOSE, {"layout.moving.direction": [0, 0, 0]}, "layout.moving.direction: is zero"),
        (HOSE, {"layout.fixed.position": [0, 0]}, "three numbers"),
        (HOSE, {"motion": None}, r"paths.0.steer.*\[motion\]"),
        (HOSE, {"motion.steer": [30, -30]}, "swap"),
        (HOSE, {"motion.steer_axis": None}, "steer_axis: is missing"),
        (HOSE, {"paths.diagonal.bump": [1, 2, 3]}, "2 corners but bump has 3"),
        (HOSE, {"paths.bump.bump.1": 46}, "46 is outside.*-45 to 45"),
        (HOSE, {"paths.bump.pressure": [0, math.inf]}, "pressure.*finite"),
        (HOSE, {"paths": None}, "nothing to rate"),
        (HOSE, {"aging.gamma": 2}, "per_year"),
        (HOSE, {"logs": [{"name": "a", "file": "a.csv"}]}, "reads no column"),
        (ELBOW, {"logs": [LOG]}, r"logs.0.steer.*\[motion\]"),
        (ELBOW, {"aging.risk": 0.5}, "aging.risk"),
        (ELBOW, {"aging.cv_n0": 0.3}, "aging.cv_n0: must be at most 0.2"),
        (ELBOW, {"aging.cord_factor": "cell"}, '"submodel"'),
        (ELBOW, {"paths.0.scatter": 30}, "scatter.*0.3 for 30 %"),
        (ELBOW, {"paths.0.scatter": "raleigh"}, 'did you mean "rayleigh"'),
        (ELBOW, {"hose.length": 50}, "not both"),
        (ELBOW, {"hose.moulded_bend.radius": 5}, "outer radius, 5.2"),
        (ELBOW, {"mesh.refinement": 3}, "at most 2"),
        (NINE, {"motion.positions.8": None}, "full grid; add steer 30, bump -45"),
        (NINE, {"motion.positions.8.steer": -30}, "given twice"),
        (NINE, {"layout.moving.position.0": -20}, "5 mm and 0° from the installed pose"),
        (NINE, {"materials.inner-braid.nu12": 3}, "inner-braid: .*no stable solid"),
        (AXLE, {"obstacles.damper.file": "a.stl"}, "exactly one"),
        (AXLE, {"obstacles.damper.moves_with": "axle"}, "'body', 'wheel', "),
    ],
)
def test_bad_input_is_named_in_one_line(case, change, message):
    with pytest.raises(InputError, match=message) as refusal:
        case.changed(change)
    assert "\n" not in str(refusal.value)


def test_a_short_hose_is_refused_with_the_pose_and_the_shortfall():
    # The fitting swings on a circle about (5, 185), and is farthest out at full lock and rebound.
    cos, sin = math.cos(math.radians(30)), math.sin(math.radians(30))
    reach = math.hypot(5 - 30 * cos - 35 * sin, 185 + 30 * sin - 35 * cos, 115)
    with pytest.raises(InputError, match=f"{reach - 200:.1f} mm too short.*steer -30°, bump -45"):
        femhose.check(HOSE.changed({"hose.length": 200}))  # which some of its paths can do with
    assert HOSE.changed({"hose.length": reach + 0.01})


def test_the_farthest_pose_may_lie_inside_the_range():
    swing = {"motion.steer_axis.point": [-5, 100, 0], "motion.steer": [-30, 30]}
    angle = math.degrees(math.atan2(100, -5) - math.atan2(50, -20))
    reach = math.hypot(math.hypot(5, 100) + math.hypot(20, 50), 115)
    with pytest.raises(InputError, match=f"0.01 mm too short to reach at steer {angle:.1f}°"):
        femhose.check(HOSE.changed({**swing, "hose.length": reach - 0.01}))


def test_an_exactly_straight_hose_reaches():
    ends = {"layout.moving.position": 230 * np.ones(3) / 3**0.5, "motion": None}
    straight = HOSE.changed({**ends, "paths": [{"name": "p", "pressure": [0, 5]}]})
    with pytest.raises(InputError, match="0.1 mm too short to reach at the installed pose"):
        straight.changed({"hose.length": 229.9})


def test_keys_go_by_number_or_name_and_may_be_absent_defaults():
    changed = AXLE.changed(
        {
            "hose.layers.braid.name": "no. 1",
            "layout.fixed.position.2": np.float64(5),
            "layout.moving.twist": 3,
            "mesh.refinement": np.int64(1),
        }
    ).changed({"hose.layers.no. 1.pitch": 21})
    assert changed.layout.fixed.position == (0, 0, 5)
    assert changed.value("hose.layers.1.pitch") == 21
    assert (changed.value("layout.moving.twist"), AXLE.value("layout.moving.twist")) == (3, 0)
    assert HOSE.value("aging.gamma") is None
    assert (changed.source, changed.folder) == (AXLE.source, AXLE.folder)


def test_a_case_cannot_be_made_invalid():
    with pytest.raises(ValueError):
        HOSE.hose.bore = -1
    with pytest.raises(TypeError):
        del HOSE.materials["epdm"]
    with pytest.raises(InputError):
        HOSE.model_copy(update={"motion": None})
    HOSE.to_dict()["hose"]["layers"].clear()
    assert len(HOSE.wall()) == 5


@pytest.mark.parametrize("case", [HOSE, ELBOW, NINE, AXLE])
def test_round_trips(case):
    assert pickle.loads(pickle.dumps(case)) == copy.deepcopy(case) == case
    assert Case.from_dict(case.to_dict()).model_dump() == case.model_dump()


def test_what_the_solvers_get():
    assert [ply.outer for ply in HOSE.wall()] == pytest.approx([2.8, 3.25, 3.55, 4, 5.25])
    assert list(HOSE.rated_layers()) == [0, 4]
    assert ELBOW.length == pytest.approx(15 * math.pi)
    assert (NINE.steer_range, ELBOW.bump_range) == ((-30, 30), (0, 0))
    constant = HOSE.changed({"paths.0.pressure": 7}).paths[0]
    assert constant.corners().tolist() == [[-30, 0, 7], [30, 0, 7]]


def test_pitch_gives_the_angle_that_cho_and_kim_print():
    pitched = HOSE.changed({"hose.layers.1.helix_angle": None, "hose.layers.1.pitch": 14.0})
    assert pitched.helix_angle(1) == pytest.approx(55.57, abs=0.005)


def test_hardness_gives_gents_modulus_and_says_so():
    case = HOSE.changed(SHORE)
    assert 3 * case.wall()[0].law.shear_modulus == pytest.approx(3.61, abs=0.005)
    assert any("shore_a" in each for each in case.warnings())


def test_yarn_stores_the_energy_of_its_threads():
    case, strain = HOSE.changed(WITH_YARN), 1e-3 * np.array([1, 1, 0, 0, 0, 0])
    ply = case.wall()[1]
    in_layer = strain @ ply.law.taut_braid @ strain / 2 * math.pi * (ply.outer**2 - ply.inner**2)
    thread_length = 20 / math.cos(math.radians(55.57))  # in one mm of hose
    assert in_layer == pytest.approx(25000 * 0.1026 * 1e-6 / 2 * thread_length, rel=1e-3)
    assert any("yarn" in each for each in case.warnings())


def test_only_doubtful_input_is_warned_of():
    assert "illustrative" in HOSE.warnings()[0]
    assert ELBOW.changed({"materials.rubber.fatigue.source": "lab report 7"}).warnings() == []
    assert "bar" in ELBOW.changed({"paths.0.pressure.1": 80}).warnings()[-1]
    assert "leaves it out" in AXLE.changed({"paths.ride.per_year": None}).warnings()[-1]


def test_both_spellings_of_centre():
    ball = {"centre": [1, 2, 3], "radius": 4}
    assert AXLE.changed({"obstacles.1.sphere": ball}).obstacles[1].sphere.center == (1, 2, 3)


def test_nine_constant_braids_equal_the_cords_at_small_strain():
    for nine, cords in zip(
        NINE.wall(), HOSE.changed({"materials.braid.compression_ratio": 1}).wall(), strict=True
    ):
        expected = cords.law.small_strain_stiffness()
        assert nine.law.small_strain_stiffness() == pytest.approx(expected, rel=1e-5, abs=1e-9)


ODD = [0, -1, 1, 2, 0.5, 89.9, 90, 1e-300, 1e6, 1e308, 10**400, math.nan, -math.inf, True, ""]
ODD += ["x\ny", "cords", "submodel", "inner", "é" * 999, [], [0], [0, 0], [[1]], [0, 0, 0], {}]
ODD += [[1e6, 1e6, 1e6], [{}], {"name": 1}, YARN, LOG]


def places(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from places(value)


@pytest.mark.filterwarnings("error")
def test_fuzzed_cases_are_valid_or_cleanly_refused():
    rng, accepted = random.Random(1), 0
    seeds = [HOSE.changed({**WITH_YARN, **SHORE, "logs": [LOG]}), ELBOW, NINE, AXLE]
    for _ in range(1500):
        data = rng.choice(seeds).to_dict()
        for _ in range(rng.choice([1, 1, 2, 3])):
            (holder, key), (other, other_key) = rng.choices(list(places(data)), k=2)
            if rng.random() < 0.2:
                del holder[key]
            else:
                holder[key] = copy.deepcopy(rng.choice([*ODD, *[other[other_key]] * 10]))
        try:
            case = Case.from_dict(data)
        except InputError as error:
            assert "\n" not in str(error) and len(str(error)) < 400
            continue
        accepted += 1
        assert all(np.isfinite(ply.law.small_strain_stiffness()).all() for ply in case.wall())
        assert np.isfinite(wheel_motion(case, case.steer_range[1], case.bump_range[0])[1]).all()
        assert all("\n" not in each for each in case.warnings())
        assert Case.from_dict(case.to_dict()) == case
    assert accepted > 50
