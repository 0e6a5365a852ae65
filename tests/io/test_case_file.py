import random

import pytest

from femhose.errors import InputError
from femhose.io.case_file import load_case, named_files, save_case
from femhose.io.shipped import example_names, shipped
from femhose.io.toml_file import read_toml

SOURCE = shipped("cases") / "reference-hose.toml"
TEXT = SOURCE.read_text().replace("Reference brake hose", "Bremsschlauch ±30°")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_notepad_gives_the_clean_case(tmp_path, encoding):
    (tmp_path / "a.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    expected = load_case(SOURCE).changed({"name": "Bremsschlauch ±30°"})
    assert load_case(tmp_path / "a.toml").to_dict() == expected.to_dict()


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("bore = 3,4", "decimal point"),
        ("bore = 3.4 mm", "without its unit"),
        ("bore = .5", "digit on each side"),
        ("name = “a”", "plain quotes"),
        ("name = front", "in quotes"),
        ('file = "C:\\data"', "write /"),
        ("format = 1", "twice"),
        ("bore =\xa03.4", "invisible"),
        ("steer = [1, 2", "brackets"),
    ],
)
def test_bad_syntax_names_the_line_and_the_cure(tmp_path, line, cure):
    (tmp_path / "a.toml").write_text(f"format = 1\n\n{line}\n", "utf-8")
    with pytest.raises(InputError, match=f"a.toml: line 3: .*{cure}"):
        load_case(tmp_path / "a.toml")


@pytest.mark.parametrize(
    "text",
    ["", "a = " + "[" * 9999, "a." * 99999 + "a = 1", "format = " + "9" * 9999, " " * 3_000_000],
    ids=["empty", "deep list", "deep key", "long number", "large"],
)
def test_absurd_files_are_refused(tmp_path, text):
    (tmp_path / "a.toml").write_text(text)
    with pytest.raises(InputError, match="a.toml"):
        load_case(tmp_path / "a.toml")


def test_a_newer_format_is_named_before_its_new_keys(tmp_path):
    (tmp_path / "a.toml").write_text("novelty = 1\n" + TEXT.replace("format = 1", "format = 2"))
    with pytest.raises(InputError, match="format: 2 is newer"):
        load_case(tmp_path / "a.toml")


def test_damaged_files_are_valid_or_cleanly_refused(tmp_path):
    rng, path, refused = random.Random(2), tmp_path / "a.toml", 0
    for _ in range(600):
        data = bytearray(TEXT.encode())
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 9)] = rng.choices(b'[]{}=,."\n-e09\\\0\x81\xff', k=2)
        path.write_bytes(data)
        try:
            load_case(path).wall()
        except InputError as error:
            refused += 1
            assert str(error).startswith(str(path)) and "\n" not in str(error)
    assert 0 < refused < 600


@pytest.mark.parametrize("name", ["reference-hose", "elbow", "nine-positions", "rear-axle"])
def test_a_saved_case_reads_back(tmp_path, name):
    odd = '<b>&"../x\\ é'
    case = load_case(shipped("cases") / f"{name}.toml")
    material = case.value(f"materials.{case.hose.layers[0].material}")
    case = case.changed({"name": odd, "materials": {**case.materials, odd: material}})
    save_case(case, tmp_path / "a.toml")
    assert load_case(tmp_path / "a.toml").model_dump() == case.model_dump()


def test_file_names_stay_valid_in_another_folder(tmp_path):
    (tmp_path / "a.toml").write_text(TEXT + '[[obstacles]]\nname = "tyre"\nfile = "tyre.stl"\n')
    with pytest.raises(InputError, match="a.toml: obstacles.0.file: no such file"):
        load_case(tmp_path / "a.toml")
    (tmp_path / "tyre.stl").touch()
    save_case(load_case(tmp_path / "a.toml"), tmp_path / "out" / "b.toml")
    saved = load_case(tmp_path / "out" / "b.toml")
    assert saved.obstacles[0].file == "../tyre.stl"
    assert named_files(saved)["obstacles.0.file"].samefile(tmp_path / "tyre.stl")


@pytest.mark.parametrize("name", ["reference-hose", "elbow"])
def test_the_examples_hold_the_outside_cases_numbers(shared, name):
    theirs, ours = (load_case(at / f"{name}.toml") for at in (shared / "cases", shipped("cases")))
    unshared = {"aging": {"service_years"}, "materials": {"__all__": {"compression_ratio"}}}
    assert ours.model_dump(exclude=unshared) == theirs.model_dump(exclude=unshared)


@pytest.mark.parametrize("name", example_names())
def test_new_writes_each_example_with_its_files(cli, name):
    first, *others = cli("new", "work/mine.toml", "--example", name, "--json").json["files"]
    assert read_toml(first) == read_toml(shipped("cases") / f"{name}.toml")
    if "hose" in read_toml(first):
        assert len(set(named_files(load_case(first)).values())) == len(others)
    assert cli("new", "work/again.toml", "--example", name).status == 0


def test_new_never_overwrites(cli, tmp_path, monkeypatch):
    (tmp_path / "a.toml").write_text("mine")
    assert "already exists" in cli("new", "a.toml").err
    assert 'did you mean "elbow"' in cli("new", "b.toml", "--example", "elbo").err

    store = tmp_path / "store"
    store.mkdir()
    (store / "elbow.toml").write_text('mesh = "a.toml"')
    (store / "a.toml").write_text("theirs")
    monkeypatch.setattr("femhose.io.examples.shipped", lambda folder: store)
    assert cli("new", "b.toml", "--example", "elbow").status == 2
    assert (tmp_path / "a.toml").read_text() == "mine"
    assert not (tmp_path / "b.toml").exists()
    assert cli("new", "other/b.toml", "--example", "elbow").status == 0
    assert (tmp_path / "other" / "a.toml").read_text() == "theirs"
