"""What a user wrote or stored with the release 53f66da works today, with its numbers."""

import json
import shutil
from pathlib import Path

import pytest

from femhose.io.stored_contours import read_contours
from tests.released.commit_53f66da import program

HERE = Path(program.__file__).parent
EXPECTED = json.loads((HERE / "expected.json").read_text())
SOLID, REDUCED = 0.005, 0.02  # the share by which a figure may move; a life, by four times that
LIVES = {"life", "lives", "span_lives", "hours", "former_hours", "psi", "by_end_zone", "by_b"}
LIVES |= {"guaranteed_life", "median_life", "mean_life", "shares"}
# Differences of large numbers, in N and in strain.
FLOORS = {"max_tension": 0.05, "min_strain": 2e-4, "shares": 0.001}

# Under these keys only names and types are held. Near-equal spots and poses exist, so a place may
# move while its figure stays; and how much work a result took, or its wording, is no promise.
FREE = {"station", "other_station", "angle", "radius", "position", "steer", "bump", "pressure"}
FREE |= {"greatest_tension", "count", "solid_runs", "rod_runs", "warnings", "reason"}
# So too where the release was wrong. It interpolated extremes between pressures that lay far
# apart, screened a sample at too few poses, and gave `optimize` margins for the last span only.
# The unbraked strut holds the extremes, which it had right.
CORRECTED = {
    "run front-strut.toml": {"routing", "tolerances", "broken_limits"},
    "optimize unbraked-strut.toml": {"tolerances", "designs"},
}
# The release whipped this 1/8 in hose with the slack of a 3/16 in one. Given that, it still agrees.
WRONG_SLACK = " --slack 25.4"
CHEAP = ("solve front-strut", "fit torsion", "run short-hose")

# The release's table had linear braids, which put these 2 and 4 % low. They are held to what the
# solid gives at mesh.refinement = 2; one mesh coarser, it gives 1.253 and 659e-6.
SOLVED = EXPECTED["solve unbraked-strut.toml --model reduced --steer 10 --bump 20"]
SOLVED["layers"]["inner braid"]["peak_stress"] = 1.257
for name in ("front-strut.toml", "unbraked-strut.toml"):
    paths = EXPECTED[f"run {name} --model reduced --no-pictures"]["paths"]
    paths["full travel"]["cords"]["inner braid"]["max_strain"] = 663e-6


def assert_has_the_form(found, released, key):
    assert type(found) is type(released), key
    if isinstance(released, dict):
        for name in released.keys() - {"values"}:  # whose keys are the user's
            assert_has_the_form(found[name], released[name], name)
    elif isinstance(released, list) and released and key != "warnings":
        assert_has_the_form(found[0], released[0], key)


def assert_holds(found, released, share, free=FREE, keys=()):
    """Every released key is there, with its value. `keys` are those that lead to it."""
    if free.intersection(keys):
        assert_has_the_form(found, released, keys[-1])
    elif isinstance(released, dict):
        for name, value in released.items():
            if "by_end_zone" not in keys or name == "5.0":  # the others are where nodes fall
                assert_holds(found[name], value, share, free, (*keys, name))
    elif isinstance(released, list) and not all(isinstance(each, float) for each in released):
        for pair in zip(found, released, strict=True):
            assert_holds(*pair, share, free, keys)
    elif isinstance(released, float | list):
        size = max(map(abs, released), default=0) if isinstance(released, list) else abs(released)
        size *= 4 if LIVES.intersection(keys) else 1
        floor = max(FLOORS.get(key, 1e-12) for key in keys)
        assert found == pytest.approx(released, abs=share * size + floor), keys
    else:
        assert found == released, keys


@pytest.fixture(autouse=True)
def examples(tmp_path):
    with program.among_the_examples(tmp_path):
        yield


@pytest.mark.parametrize(
    "line",
    [
        pytest.param(line, marks=[] if line.startswith(CHEAP) else pytest.mark.slow)
        for line in program.COMMANDS
    ],
)
def test_a_command_on_a_released_example(line):
    is_reduced = "--model reduced" in line or line.startswith("check")
    corrected = CORRECTED.get(" ".join(line.split()[:2]), set())
    share = REDUCED if is_reduced else SOLID
    assert_holds(
        program.command(line + WRONG_SLACK * line.startswith("fit whip")),
        EXPECTED[line],
        share,
        FREE | corrected,
    )


@pytest.mark.slow
def test_the_functions():
    assert_holds(program.functions(), EXPECTED["functions"], REDUCED)


def test_every_argument_keeps_its_name_and_its_place():
    today = program.arguments()
    for name, released in EXPECTED["arguments"].items():
        assert [each for each in today[name] if each in released] == released, name


def test_every_command_keeps_its_flags():
    today = program.flags()
    for name, released in EXPECTED["flags"].items():
        assert set(released) <= set(today[name]), name


def test_a_stored_folder_opens_and_can_be_written_again(cli):
    shutil.copytree(HERE / "stored", "stored")
    stored = json.loads(Path("stored/results.json").read_text())
    (contour,) = read_contours(Path("stored"))
    assert len(contour.layers) == 3
    assert contour.layers[0].life == pytest.approx(stored["life"])
    Path("stored/mine.txt").touch()
    case = Path("short-hose.toml")
    case.write_text(case.read_text().replace("braking", "parked"))
    assert cli("run", case, "--no-pictures", "--out", "stored").status == 0
    assert Path("stored/mine.txt").exists() and not list(Path("stored").rglob("*braking*"))


@pytest.mark.parametrize(
    "change", [{"life": 1.03}, {"x": [1.0, 0.01]}, {"station": "5"}, {"greatest_tension": {}}]
)
def test_the_comparison_can_fail(change):
    released = {"life": 1.0, "x": [1.0, 0.0], "station": 5.0, "greatest_tension": {"value": 1.0}}
    assert_holds(released | {"life": 1.01, "station": 9.0}, released, SOLID)
    with pytest.raises((AssertionError, KeyError)):
        assert_holds(released | change, released, SOLID)
