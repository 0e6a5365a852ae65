import runpy

import numpy as np
import openpyxl
import pytest

from femhose.errors import InputError
from femhose.io.case_file import load_case
from femhose.io.drives import load_drives
from femhose.io.shipped import shipped

EXAMPLE = load_case(shipped("cases") / "drive.toml")


@pytest.fixture
def read(tmp_path):
    def drive(text, codec="utf-8", **keys):
        file = tmp_path / "log.csv"
        file.write_bytes(text.encode(codec))
        log = {"name": "lap", "file": str(file), **keys}
        return load_drives(EXAMPLE.changed({"logs": [log], "aging": None}))[0]

    return drive


def test_a_value_is_converted_then_scaled_then_shifted(read):
    drive = read(
        "t (ms),a (rad),z,p (psi)\n0,0,0.01,0\n10,3.14159265,0.03,1000\n",
        steer={"column": "a", "scale": 0.1, "offset": -2},
        bump={"column": "z", "unit": "m", "scale": -1, "offset": 20},
        pressure={"column": 4},
    )
    assert drive.poses == pytest.approx(np.array([[-2, 10, 0], [16, -10, 6.894757]]))
    assert (drive.time.tolist(), drive.rows.tolist(), drive.warnings) == ([0, 0.01], [2, 3], [])
    assert drive.sources["bump"] == "column 3 'z' in m, times -1, plus 20 mm"


def test_a_column_without_a_unit_is_in_the_cases_units_with_a_warning(read):
    drive = read("steer\n-10\n20\n", steer={"column": "steer"})
    assert drive.poses.tolist() == [[-10, 0, 0], [20, 0, 0]]
    assert "taken to be in deg" in drive.warnings[0]


@pytest.mark.parametrize(
    ("text", "channel", "words"),
    [
        (
            "x (deg)\n0\n-412.5\n99\n",
            "steer",
            r"-412.5 deg in row 3.*-30 to 30.*steering-wheel.*scale",
        ),
        ("x (mm)\n0\n1\n46\n", "bump", r"46 mm in row 4.*scale and offset"),
        ("x\n0\n0.4\n", "steer", "may be rad or deg"),
        ("x\n0\n-0.03\n", "bump", "may be m or mm"),
        ("x\n0\n80\n", "pressure", "80 MPa in row 3.*has no unit"),
        ("x (MPa)\n0\n4123\n", "pressure", "4123 MPa in row 3.*check its unit"),
        ("x (bar)\n-40\n80\n", "pressure", "-4 MPa in row 2"),
        ("x (V)\n0\n4\n", "pressure", "unknown unit"),
        ("x (bar)\n0\n4\n", "steer", "no unit of angle"),
        ("x (mm)\n4\n", "bump", "two or more"),
        ("y (mm)\n4\n5\n", "bump", "no column 'x'"),
    ],
)
def test_refusals(read, text, channel, words):
    with pytest.raises(InputError, match=f"log.csv: .*{words}"):
        read(text, **{channel: {"column": "x"}})


def test_a_limit_written_in_radians_is_within_the_range(read):
    assert read("x (rad)\n0\n0.523599\n", steer={"column": "x"}).poses.max() == 30


def test_negative_pressures_are_kept_down_to_a_vacuum(read):
    usual = read("p (bar)\n-0.4\n80\n", pressure={"column": "p"})
    assert usual.poses[0, 2] == pytest.approx(-0.04) and not usual.warnings
    drifted = read("p (bar)\n-3\n80\n", pressure={"column": "p"})
    assert drifted.poses[0, 2] == -0.1 and "sensor's zero" in drifted.warnings[0]


def test_a_log_that_stands_still_is_pointed_out(read):
    assert "no channel changes" in read("z (mm)\n3\n3\n", bump={"column": "z"}).warnings[0]


def test_a_scale_of_zero_is_refused(read):
    with pytest.raises(InputError, match="bump.scale.*is zero"):
        read("z (mm)\n3\n4\n", bump={"column": "z", "scale": 0})


def test_encoding_and_sheet_can_be_named(read, tmp_path):
    drive = read("舵角 (deg)\n5\n-7\n", "cp932", encoding="cp932", steer={"column": "舵角"})
    assert drive.poses[:, 0].tolist() == [5, -7]
    book = openpyxl.Workbook()
    for name, top in (("first", 1), ("second", 2)):
        sheet = book.create_sheet(name)
        for row in (["z (mm)"], [0], [top]):
            sheet.append(row)
    book.save(tmp_path / "laps.xlsx")
    drive = read("", file=str(tmp_path / "laps.xlsx"), sheet="second", bump={"column": "z"})
    assert drive.poses[:, 1].tolist() == [0, 2]


def test_the_example_is_what_its_script_makes():
    made = runpy.run_path(shipped("cases") / "made_up_drive.py")["made_up_drive"](120, 25)
    (drive,) = load_drives(EXAMPLE)
    assert drive.poses == pytest.approx(made[:, 1:], abs=0.051)
    assert not drive.warnings
