"""The reduced hose against the solid, and against closed forms."""

import numpy as np
import pytest

import femhose
from benchmarks.random_layouts import clamped as random_layout
from femhose.analysis.drive import Drive
from femhose.analysis.models import installed_hose
from femhose.analysis.reduced import table
from femhose.analysis.reduced.model import ReducedModel
from femhose.analysis.span import DOUBT
from femhose.fem.newton import Diverged
from femhose.studies.assess import Fineness, Service, assess
from femhose.studies.run import run_case
from tests.analysis.test_crimp import FITTING
from tests.small_hose import small_hose
from tests.studies.test_crack_growth import CRACKS

ASKEW = {
    "hose.length": 170,
    "layout.moving": {"position": [-20, 115, -60], "direction": [0.1, 0.35, -0.9], "twist": 10},
    "motion": {
        "steer_axis": {"point": [5, 140, 0], "direction": [0, 0, 1]},
        "bump_direction": [0, 0, 1],
        "steer": [-20, 20],
        "bump": [-20, 20],
    },
    "paths": [
        {"name": "envelope", "steer": [-20, 20, 20, -20], "bump": [-20, -20, 20, 20]},
        {"name": "steering", "steer": [-20, 20]},
    ],
    "materials.braid.compression_ratio": 0.06,
}
BRAKING = {"paths": [{"name": "braking", "steer": [0, 10], "pressure": [0, 8]}]}

TAUT = {  # its own weight stretches it
    "hose.length": 306,
    "layout.moving": {"position": [0, 300, 0], "direction": [0.1, 1, 0.4], "twist": 40},
    "layout.fixed.direction": [0, 1, -0.4],
    "layout.gravity": [0, 0, -1000],
    "motion": {"bump_direction": [0, 1, 0], "bump": [-15, 5]},
    "paths": [{"name": "bump", "bump": [-15, 5]}],
    "materials.braid.compression_ratio": 0.06,
}


def lives(result):
    return [layer.life for each in result.lives.values() for layer in each.layers.values()]


@pytest.fixture(scope="module")
def solid():
    return femhose.run(small_hose(ASKEW))


@pytest.fixture(scope="module")
def reduced():
    return femhose.run(small_hose(ASKEW), model="reduced")


def test_its_lives_and_measures_are_the_solids(solid, reduced):
    assert lives(reduced) == pytest.approx(lives(solid), rel=0.07)
    for key in ("peak_strain", "peak_stress", "in_plane", "out_of_plane", "min_bend_radius"):
        values = [getattr(each.paths["envelope"], key) for each in (reduced, solid)]
        assert values[0] == pytest.approx(values[1], rel=0.02), key
    assert DOUBT not in str(reduced.warnings)


@pytest.mark.slow
def test_under_a_pressure_between_two_slices_it_has_the_solids_shape_and_loads():
    case = small_hose(ASKEW)
    reduced, solid = (
        femhose.solve(case, 15, -10, 8.0, model=each) for each in ("reduced", "solid")
    )
    assert reduced.centreline == pytest.approx(solid.centreline, abs=0.15)
    for key in ("end_force", "end_moment"):
        error = np.linalg.norm(getattr(reduced, key) - getattr(solid, key))
        assert error < 0.02 * np.linalg.norm(getattr(solid, key)), key
    for name in ("inner", "outer"):
        assert reduced.layers[name].peak_strain == pytest.approx(
            solid.layers[name].peak_strain, rel=0.02
        )


@pytest.mark.slow
def test_light_braking_has_the_solids_life_beside_a_hard_stop():
    light, stop = {"name": "light", "pressure": [0, 0.5]}, {"name": "stop", "pressure": [0, 8]}
    solid = femhose.run(small_hose(ASKEW | {"paths": [light]}))
    reduced = femhose.run(small_hose(ASKEW | {"paths": [light, stop]}), model="reduced")
    assert reduced.paths["light"].life == pytest.approx(solid.life, rel=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "wall"), [(30701, 28017), (30911, 28019)], ids=["twisted hard", "between rungs"]
)
def test_a_u_that_steers_as_it_brakes_lightly_has_the_solids_life(seed, wall):
    tables = random_layout(seed, wall)
    case = femhose.Case.from_dict(tables | {"paths": tables["paths"][:1]})
    assert femhose.run(case, model="reduced").life == pytest.approx(femhose.run(case).life, rel=0.1)


@pytest.mark.slow
def test_a_taut_hose_has_the_solids_lives_and_pull():
    case = small_hose(TAUT)
    reduced, solid = (femhose.run(case, model=each) for each in ("reduced", "solid"))
    assert lives(reduced) == pytest.approx(lives(solid), rel=0.1)
    assert DOUBT not in str(reduced.warnings)
    assert reduced.hose.spans[0].model.tables[0].levels == 4
    ours, theirs = (each.hose.spans[0] for each in (reduced, solid))
    pulls = [each.end_loads(each.installed)[0][1] for each in (ours, theirs)]
    assert pulls[0] == pytest.approx(pulls[1], rel=0.02)


@pytest.mark.slow
def test_levels_of_pull_change_nothing_for_a_slack_hose(reduced, monkeypatch):
    def taut(*arguments):
        return table.table_of(*arguments[:4], levels=4)

    monkeypatch.setattr("femhose.analysis.reduced.model.table_of", taut)
    with_levels = femhose.run(small_hose(ASKEW), model="reduced")
    assert lives(with_levels) == pytest.approx(lives(reduced), rel=1e-3)


def lives_in_the_crimp(result):
    ratings = (each.rating for each in result.paths["steering"].layers.values())
    inside = (result.hose.nodes(ply).stations > result.case.length - 2 for ply in (0, 2))
    return [rating.lives[at].min() for rating, at in zip(ratings, inside, strict=True)]


@pytest.mark.slow
def test_with_a_crimp_at_one_end_it_has_the_solids_lives_cords_and_loads(monkeypatch):
    clamped = small_hose(ASKEW | {"paths": [{"name": "steering", "steer": [0, 15]}]})
    case = clamped.changed({"layout.moving.fitting": FITTING})
    both = case.changed({"materials.rubber.crack_growth": CRACKS})
    reduced, solid = (femhose.run(both, model=each) for each in ("reduced", "solid"))
    by_cracks = [[at.life for at in each.other_criterion.lives] for each in (reduced, solid)]
    assert by_cracks[0] == pytest.approx(by_cracks[1], rel=0.2)
    corded = case.changed({"materials.braid.cord_fatigue": {"kf": 0.2, "b": -0.1}})
    cords = femhose.run(corded, model="reduced").nodes("braid cords", "steering")
    assert cords["life"][cords["station"] > case.length].min() < np.inf  # within the ferrule
    assert lives(reduced) == pytest.approx(lives(solid), rel=0.1)
    assert lives_in_the_crimp(reduced) == pytest.approx(lives_in_the_crimp(solid), rel=0.15)
    assert DOUBT not in str(reduced.warnings)
    ours, theirs = (each.paths["steering"] for each in (reduced, solid))
    assert ours.cords["braid"].max_strain == pytest.approx(
        theirs.cords["braid"].max_strain, rel=0.02
    )

    monkeypatch.setattr(table, "crimp_at", None)  # the cache alone must serve from here on
    monkeypatch.setattr(table, "_tables", {})
    ideal, again = (femhose.run(each, model="reduced") for each in (clamped, case))
    assert lives(again) == lives(reduced)
    spans = [each.hose.spans[0] for each in (solid, reduced, ideal)]
    lines = [each.shape(each.installed).centreline for each in spans]
    assert lines[1] == pytest.approx(lines[0], abs=0.15)
    # The crimp moves the moment by 1 %, and the two models differ by half that with no crimp.
    spans.append(installed_hose(clamped, "solid", (0, 0)).spans[0])
    right, ours, our_ideal, right_ideal = (each.end_loads(each.installed)[1] for each in spans)
    assert np.linalg.norm(ours - right) < 0.02 * np.linalg.norm(right)
    effect = right - right_ideal
    assert np.linalg.norm(ours - our_ideal - effect) < np.linalg.norm(effect) / 3

    kinked = {"layout.moving.direction": [0.1, 1, 0.4], "paths.0.steer": [0, 1]}
    assert "that bend hardly changes" in str(
        femhose.run(case.changed(kinked), model="reduced").warnings
    )


@pytest.mark.slow
def test_verify_compares_it_with_the_solid_under_pressure():
    checked = femhose.run(small_hose(ASKEW | BRAKING), model="reduced", verify=True).verification
    assert checked.unknowns[0] < checked.unknowns[1] / 10
    assert 0 < abs(checked.largest_change) < 0.1


@pytest.mark.slow
def test_a_mirror_image_and_the_hose_turned_end_for_end_last_as_long():
    """Both rest on the signs that the table's fields take under its symmetries."""
    fixed, moving = ({"position": [0, 0, 0], "direction": [0, 1, 0]}, ASKEW["layout.moving"])

    def life(fixed, moving, twist):
        still = {"layout.fixed": fixed, "layout.moving": moving | {"twist": twist}}
        return lives(
            femhose.run(
                small_hose(ASKEW | BRAKING | {"paths.0.steer": 0}).changed(still), model="reduced"
            )
        )

    def scaled(fitting, position, direction):
        return {
            "position": np.multiply(fitting["position"], position).tolist(),
            "direction": np.multiply(fitting["direction"], direction).tolist(),
        }

    own = life(fixed, moving, 10)
    assert life(fixed, scaled(moving, [-1, 1, 1], [-1, 1, 1]), -10) == pytest.approx(own, rel=1e-3)
    assert life(scaled(moving, 1, -1), scaled(fixed, 1, -1), 10) == pytest.approx(own, rel=0.02)


@pytest.mark.parametrize(
    "aging", [{}, {"aging.gamma": 0.2, "paths.0.per_year": 1e3, "paths.1.per_year": 3e3}]
)
def test_counting_only_the_worst_nodes_finds_the_least_life(aging):
    case = small_hose(ASKEW).changed(aging)
    every, worst = (
        assess(installed_hose(case, "reduced", (0, 0)), Service(), Fineness(everywhere=each)).lives
        for each in (True, False)
    )
    assert worst.headline[0] == pytest.approx(every.headline[0], rel=1e-3)
    quick, full = ([rating.life for rating in each.governing] for each in (worst, every))
    assert quick == pytest.approx(full, rel=1e-3)


def test_a_hose_that_starts_like_another_lies_as_one_that_starts_afresh(reduced):
    changes = {"hose.length": 178, "layout.moving.twist": -25, "layout.moving.position.0": -12}
    case = small_hose(ASKEW).changed(changes)
    hoses = (installed_hose(case, "reduced", (0, 0), like=each) for each in (reduced.hose, None))
    warm, cold = (each.shape(each.installed).balls for each in hoses)
    assert warm == pytest.approx(cold, abs=0.02)


def test_a_glance_leaves_the_hose_as_exact_as_it_was():
    hose = installed_hose(small_hose(ASKEW), "reduced", (0, 0))
    before = hose.spans[0].strain_tolerance
    with hose.no_finer_than(0.5):
        assert hose.spans[0].strain_tolerance == 0.5
    assert hose.spans[0].strain_tolerance == before


def five_tours():
    log = {"name": "road", "file": "unread.csv", "steer": {"column": 1}}
    poses = np.outer(np.sin(np.arange(200) * np.pi / 20), [20, 0, 0])
    return small_hose(ASKEW | {"paths": None, "logs": [log]}), [Drive("road", poses)]


def test_a_log_of_five_tours_has_a_fifth_of_the_life(reduced):
    case, drives = five_tours()
    life = run_case(case, Service(drives=drives), "reduced").life
    assert life == pytest.approx(reduced.paths["steering"].life / 5, rel=0.02)


@pytest.mark.slow
def test_a_gentle_moulded_bend_has_the_solids_life():
    moulded = {"hose.length": None, "hose.moulded_bend": {"radius": 80, "angle": 120}}
    case = small_hose(ASKEW | moulded | {"paths": ASKEW["paths"][1:]})
    reduced, solid = (femhose.run(case, model=each) for each in ("reduced", "solid"))
    assert lives(reduced) == pytest.approx(lives(solid), rel=0.1)
    assert DOUBT not in str(reduced.warnings)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"hose.length": 60, "layout.moving.position": [0, 50, -22]}, "shorter than 8 diameters"),
        ({"hose.length": None, "hose.moulded_bend": {"radius": 50, "angle": 97}}, "moulded bend"),
        (
            {
                "hose.length": 100,
                "layout.moving": {"position": [0, 0, -22], "direction": [0, -1, 0]},
            },
            "bends more tightly",
        ),
        ({"layout.moving.twist": 200}, "twisted harder"),
        (
            {
                "hose.length": 300,
                "layout.moving": {"position": [0, 297, -20], "direction": [0, 1, 0], "twist": 70},
            },
            "writhes",
        ),
    ],
)
def test_it_says_where_it_does_not_hold(changes, cause):
    case = small_hose({"materials.braid.compression_ratio": 0.06} | changes)
    (doubt,) = [each for each in femhose.solve(case, model="reduced").warnings if DOUBT in each]
    assert cause in doubt and "--model solid" in doubt


def test_it_says_so_if_the_wall_bears_no_level_of_pull(monkeypatch):
    monkeypatch.setattr(table, "_CLAMPED_STRETCHES", (0.0,))
    assert "pulled harder" in str(femhose.solve(small_hose(TAUT), model="reduced").warnings)


def test_a_rod_that_loses_its_way_blames_no_bulge(monkeypatch):
    def lost(self, state, clamp, careful=False):
        raise Diverged("the rod does not settle")

    for name in ("step", "settle"):
        monkeypatch.setattr(ReducedModel, name, lost)
    monkeypatch.setattr(table, "_slice_pressures", lambda *_: np.zeros(1))  # made sooner
    with pytest.raises(femhose.AnalysisError, match="reduced hose finds no eq.*--model solid"):
        femhose.solve(small_hose(), pressure=1, model="reduced")


def test_both_models_give_the_same_keys_and_files(cli, tmp_path):
    femhose.save_case(small_hose(), "hose.toml")

    def keys(value):
        return {key: keys(each) for key, each in value.items()} if isinstance(value, dict) else None

    found = [
        cli("run", "hose.toml", "--model", each, "--out", each, "--json", "--no-pictures").json
        for each in ("solid", "reduced")
    ]
    assert [each.pop("model") for each in found] == ["solid", "reduced"]
    for each in found:
        each["sensitivity"].pop("by_end_zone")  # by the nearest nodes' stations
    assert keys(found[0]) == keys(found[1])
    files = [
        sorted(each.name for each in (tmp_path / name).iterdir()) for name in ("solid", "reduced")
    ]
    assert files[0] == files[1]
    refused = cli("run", "hose.toml", "--model", "rod")
    assert refused.status == 2 and "solid or reduced" in refused.err


@pytest.mark.parametrize("length", [700, 1000, 1500])
def test_a_straight_hose_is_twisted_into_a_helix_by_any_angle(length):
    """It buckles, and the helix can then spin about its axis at no cost."""
    straight = {"materials.braid.compression_ratio": 0.06, "hose.length": length}
    straight |= {"motion": None, "paths": [{"name": "still", "pressure": [0, 0]}]}
    radii = []
    for twist in range(150, 400, 31):
        end = {"position": [0, length, 0], "direction": [0, 1, 0], "twist": twist}
        case = small_hose(straight | {"layout.moving": end})
        radii.append(femhose.solve(case, model="reduced").min_bend_radius)
    assert radii[-1] < 2 * length and (np.diff(np.minimum(radii, 1e5)) <= 0).all()
