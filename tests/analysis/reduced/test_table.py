"""The table: its block, its interpolation and its cache."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.random_layouts import clamped
from femhose.analysis.reduced import sampling, table
from femhose.analysis.reduced.blocks import Blocks, block_of
from femhose.analysis.reduced.table import construction_key, table_of
from femhose.arrays import silent
from femhose.case import Case
from femhose.errors import AnalysisError
from femhose.fem.section import section_of
from femhose.materials import laws
from femhose.materials.wall import Ply
from femhose.numerics import disk_cache, sources
from femhose.numerics.mirrored import hermite, interpolated, quadrants
from tests.analysis.test_crimp import FITTING
from tests.small_hose import small_hose

SLACK = small_hose({"materials.braid.compression_ratio": 0.06})


TUBE = (Ply("tube", 2.0, 5.0, laws.rubber(0.5, bulk=1e4)),)


def blocks_of(wall, zone, pressure, stretch=0.0):
    return Blocks(*block_of(wall, zone, 0), section_of(wall), pressure, stretch)


def test_the_block_of_a_rubber_tube_has_the_stiffnesses_of_beam_theory():
    blocks = blocks_of(TUBE, 5.0, 0.0)
    area, second_moment = np.pi * (5**2 - 2**2), np.pi / 4 * (5**4 - 2**4)
    law = blocks.reading((0.01, 0.01)).law[-1]
    assert 0.01 * blocks.unit / law[0, 1:3] == pytest.approx(
        np.multiply([3, 2], second_moment), rel=0.003
    )
    assert 1 / law[3, 5] == pytest.approx(3 * area, rel=0.003)


def test_a_bent_and_twisted_tube_is_a_helix_whose_plane_turns_at_half_the_torque():
    """Kirchhoff's: a moment alone would turn it at T/EI, which is 0.2 radians a diameter."""
    blocks = blocks_of(TUBE, 5.0, 0.0)
    law = blocks.reading((0.05, 0.2)).law[-1, 0]
    solid, stations = blocks._solid, np.array([25.0, 35.0, 45.0])
    frames = solid.frames(blocks._shapes[0.05, 0.2].x).resampled(solid.along.nodes, stations)
    bends = frames.bends()
    headings = np.unwrap(np.arctan2(bends[:, 1], bends[:, 0]))
    assert np.diff(headings) + bends[1:, 2] == pytest.approx(0.1, rel=0.05)
    assert np.hypot(*bends[:, :2].T) == pytest.approx(10 * law[1], rel=0.01)


def test_a_helix_has_the_same_shear_however_long_the_links_that_read_it():
    solid, stations = block_of(TUBE, 5.0, 0)
    middle, shears = stations[-1] - 5, []
    for half in (0.5, 4.0):
        own = np.r_[stations[stations < middle - 5], middle - half, middle + half]
        blocks = Blocks(solid, own, section_of(TUBE), 0.0)
        shears.append(blocks.reading((0.05, 0.2)).law[-1, 0, 4])
    missed_by_the_middles_tangent = 0.005 * 0.01 * 8**2 / 24  # κ·k·h²/24
    assert shears[0] == pytest.approx(shears[1], abs=missed_by_the_middles_tangent / 5)


@pytest.mark.slow
def test_the_block_bends_as_one_on_a_finer_mesh_does():
    """With the solid's own orders across the wall, it would be 1.6 % stiffer."""
    wall, bends = wall_of_seed(28000), []
    for refinement in (0, 1):
        blocks = Blocks(*block_of(wall, 5.0, refinement), section_of(wall), 1.0)
        bends.append(blocks.reading((0.1, 0.0)).law[-1, 0, 1] / blocks.unit)
    assert bends[0] == pytest.approx(bends[1], rel=0.001)


def test_a_pulled_tube_stretches_as_neo_hookean_rubber_and_bends_evenly():
    """Under a pull of fixed direction, the bend would fall to a fifth within those links."""
    blocks = blocks_of(TUBE, 5.0, 0.0, stretch=0.1)
    law = blocks.reading((0.02, 0.0)).law[:, 0]
    stretch = 1 + law[-1, 5]
    assert 1.096 < stretch < 1.12
    right = np.pi * (5**2 - 2**2) * (stretch - stretch**-2)
    assert blocks.tendon.pull == pytest.approx(right, rel=0.003)
    stations, solid = blocks.grid.stations, blocks._solid
    frames = solid.frames(blocks._shapes[0.02, 0.0].x).resampled(solid.along.nodes, stations)
    bends = (frames.bends()[:, 1] / np.diff(stations))[stations[:-1] > 12]
    assert bends == pytest.approx(bends[-1], rel=0.01)


@pytest.mark.slow
def test_a_pull_strains_a_bend_by_the_integral_of_its_slope():
    """That slope is by a force on the end, and owes nothing to the tendon."""
    free, pulled = (blocks_of(SLACK.wall(), 8.0, 2.5, stretch) for stretch in (0.0, 0.005))
    before, after = (
        each.reading((0.1 * free.unit / each.unit, 0.0)).strains[free.grid.places >= 8, ..., 2:4]
        for each in (free, pulled)
    )
    by_slopes = pulled.tendon.pull * (before[:, 3] + after[:, 3]) / 2
    assert after[:, 0] - before[:, 0] == pytest.approx(by_slopes, abs=np.abs(by_slopes).max() / 50)


def wall_of_seed(seed):
    return Case.from_dict(clamped(0, seed)).wall()


@pytest.mark.slow
def test_a_wall_whose_braids_differ_bears_a_pull():
    """They lie at 58° and 46°, so the first goes slack, and rods that pushed on it would buckle."""
    blocks = blocks_of(wall_of_seed(28012), 5.0, 1.0, stretch=0.035)
    reading = blocks.reading((0.0, 0.0))
    assert reading.cords[1] < -0.01 and reading.holds


@pytest.mark.slow
def test_a_slice_ends_short_of_the_torque_that_flattens_its_wall():
    case = Case.from_dict(clamped(0, 28012))
    (own,) = sampling.sampled(case, None, [(0.0, 0.0)], silent)
    most, blocks = own.knees[1] * np.sinh(own.torques[-1]), blocks_of(case.wall(), 5.0, 0.0)
    untwisted, at_its_end, beyond = (
        np.abs(blocks.reading((0.08, torque)).strains[-1, 0, ..., 4:6]).max()
        for torque in (0.0, most, 0.6)
    )
    assert at_its_end < 2 * untwisted and beyond > 4 * untwisted


@pytest.mark.slow
@pytest.mark.parametrize("pressure", [0.3, 2.5])
def test_the_knee_in_torque_is_where_the_block_softens(pressure):
    blocks = blocks_of(SLACK.wall(), 8.0, pressure)
    shares = np.array([0, 0.1, 0.4, 0.7, 1.0])
    twists = [blocks.reading((0.0, each * blocks.slackening)).law[-1, 0, 2] for each in shares]
    first, before, _, at_the_knee = np.diff(twists) / np.diff(shares)
    assert before < 1.3 * first and at_the_knee > 2.5 * first


@pytest.mark.slow
@pytest.mark.parametrize("pressure", [0.0, 1.4, 7.0])
def test_between_its_knots_the_table_gives_what_the_block_does(pressure):
    blocks, made = blocks_of(SLACK.wall(), 8.0, pressure), table_of(SLACK, (0, 8), silent)
    blocks.reading((0.12, 0.15))
    direct, entries = blocks.reading((0.24, 0.15)), np.arange(2, len(made.grid.stations) - 1)
    loads = (np.full(len(entries), each * blocks.unit) for each in (0.24, 0.15, 0.0))
    fields = [
        interpolated(made.at(pressure, each), entries, *loads, 6)
        for each, loads in zip((made.law, made.strains(0)[0]), [list(loads)] * 2, strict=True)
    ]
    assert fields[0][:, 1] == pytest.approx(direct.law[entries, 0, 1], rel=0.005)
    assert fields[0][-1, 2] == pytest.approx(direct.law[-1, 0, 2], rel=0.04)
    strains = direct.strains[entries, 0, :2].reshape(len(entries), -1)
    assert fields[1] == pytest.approx(strains, abs=0.01 * np.abs(strains).max())


def test_a_twisted_block_has_the_same_slopes_by_shear_straight_and_barely_bent():
    blocks = blocks_of(SLACK.wall(), 8.0, 0.0)
    straight, bent = (blocks.reading((bending, 0.04)).law[-1, 1:3, 3:5] for bending in (0, 1e-3))
    assert straight == pytest.approx(bent, abs=1e-3 * np.abs(bent).max())


@pytest.mark.slow
@pytest.mark.parametrize("pressure", [0.1, 0.5])
def test_a_light_pressure_leaves_a_hard_twist_as_the_block_has_it(pressure):
    blocks, made = blocks_of(SLACK.wall(), 8.0, pressure), table_of(SLACK, (0, 8), silent)
    *_, direct = (blocks.reading((0.0, torque)) for torque in (0.15, 0.3, 0.45))
    last_link, torque = np.array([len(made.grid.stations) - 2]), np.array([0.45 * blocks.unit])
    (law,) = interpolated(made.at(pressure, made.law), last_link, 0 * torque, torque, 0 * torque, 6)
    assert law[2] == pytest.approx(direct.law[-1, 0, 2], rel=0.05)


@given(st.floats(-1.5, 1.5), st.floats(-1.5, 1.5))
def test_a_quadrant_gives_even_and_odd_fields_everywhere(x, y):
    def fields(x, y):
        return np.stack([np.cos(x) + y**2, x * np.cos(y), y + 0 * x, np.sin(x) * y], axis=-1)

    knots, knees = (
        np.linspace(0, [np.arcsinh(0.5), np.arcsinh(3.0)], 8).T.copy(),
        np.array([3, 0.5]),
    )
    values = fields(*np.meshgrid(*(knees[:, None] * np.sinh(knots)), indexing="ij"))
    parities = np.array([[1, -1, 1, -1], [1, 1, -1, -1]])
    quadrant = quadrants([knots], knees[1:], [values[:, :, None]], parities)
    quadrant = quadrant._replace(weights=np.ones((1, 1)), knees=knees[None], levels=np.ones(1))
    (found,) = interpolated(quadrant, np.zeros(1, int), *np.array([[x], [y], [0]]), 6)
    assert found == pytest.approx(fields(x, y), abs=1e-3)


@given(st.floats(-2, 9))
def test_levels_give_a_tangent_that_fades_into_a_cubic_and_then_a_line(z):
    def curve(z):
        """With its slope. It is straight from 6."""
        up_to = min(z, 6)
        slope = 3 + 2 * up_to - 0.6 * up_to**2
        return np.array([2 + 3 * up_to + up_to**2 - 0.2 * up_to**3 + slope * (z - up_to), slope])

    def found(z):
        weights = [hermite(np.array([1.0, 2.5, 6.0]), level, z) for level in range(3)]
        return np.einsum("lij,lj->i", np.reshape(weights, (3, 2, 2)), [*map(curve, (0, 2.5, 6))])

    if 1 < z < 2:
        assert 2 + 3 * z - 1e-9 < found(z)[0] < curve(z)[0] + 1e-9
        assert found(z)[1] == pytest.approx((found(z + 1e-6) - found(z - 1e-6))[0] / 2e-6, abs=1e-4)
    else:
        assert found(z) == pytest.approx([2 + 3 * z, 3] if z <= 1 else curve(z), abs=1e-9)


@pytest.mark.parametrize("share", [0.2, 0.5, 0.9])
def test_a_knee_that_moves_from_slice_to_slice_stays_sharp(share):
    def twist(torque, knee):
        return torque + 9 * np.maximum(torque - knee, 0)

    found, expected = between_two_knees(twist, share)
    assert found == pytest.approx(expected, abs=0.3)


def test_what_grows_fast_past_a_moving_knee_is_not_read_far_beyond_it():
    """As a wall flattens in a spiral. At equal multiples it would be 4.4 times too great."""
    found, expected = between_two_knees(lambda torque, knee: np.maximum(torque - knee, 0) ** 4, 0.2)
    assert found[-1] == pytest.approx(expected[-1], rel=0.1)


def between_two_knees(twist, share):
    knees, knots = np.array([1.0, 3.0]), np.linspace(0, 3, 120)
    values = [np.tile(twist(k * np.sinh(knots), k)[:, None, None], (120, 1, 1, 1)) for k in knees]
    weights = np.array([1 - share, share])
    both = quadrants([[knots, knots]] * 2, knees, values, np.array([[1], [-1]]))
    both = both._replace(
        weights=weights[None], knees=np.array([[1, weights @ knees]]), levels=np.ones(1)
    )
    torques = np.linspace(0, 6, 25)
    found = interpolated(both, np.zeros(25, int), 0 * torques, torques, 0 * torques, 6)[:, 0]
    return found, twist(torques, weights @ knees)


@pytest.mark.slow
def test_the_bending_stiffness_rises_smoothly_with_pressure():
    made = table_of(SLACK, (0, 8), silent)
    slopes = np.diff([each.unit for each in made._slices]) / np.diff(made.pressures)
    assert slopes.min() > 0 and slopes.max() < 2 * slopes.min()


@pytest.fixture
def made(monkeypatch, tmp_path):
    """Lists the slices that are made from here on, into an empty cache. Each is a known one."""
    (known,), pressures = table_of(SLACK, (0, 0), silent)._slices, []

    def sampled(case, crimp, wanted, progress):
        if any(stretch > 0.1 for _, stretch in wanted):
            raise AnalysisError("the wall gives way")
        pressures.extend(wanted)
        return [known] * len(wanted)

    monkeypatch.setattr(sampling, "sampled", sampled)
    monkeypatch.setenv("FEMHOSE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(table, "_tables", {})

    def new_process(highest=0, forget=True, case=SLACK):
        pressures.clear()
        if forget:
            table._tables.clear()
        found = table_of(case, (0, highest), silent)
        assert np.array_equal(found._slices[0].readings.strains, known.readings.strains)
        return len(pressures)

    return new_process


def test_a_table_is_made_once_and_extended_for_pressure(made):
    assert [made(), made(), made(8), made(9), made(12), made()] == [1, 0, 5, 0, 1, 0]


def test_a_harder_stop_takes_no_slice_away(made):
    assert [made(20), made(8), made(2.5)] == [7, 0, 0]


def test_a_path_gets_a_slice_at_the_round_pressure_next_to_its_own(made):
    def braking(*pressures):
        return SLACK.changed({"paths": [{"name": "braking", "pressure": list(pressures)}]})

    assert [made(10), made(10, case=braking(0, 9.6)), made(10, case=braking(0, 4.1))] == [6, 0, 1]
    both = table_of(braking(0.62, 3.9), (0, 10), silent)
    assert both.pressures.tolist() == [0, 0.3, 0.6, 1, 2.5, 4, 5.5, 10]


def test_a_table_keeps_the_levels_of_pull_that_the_wall_bears(made):
    assert [table_of(SLACK, (0, 0), silent, levels=n).levels for n in (2, 3, 4, 5)] == [2, 3, 3, 3]


@pytest.mark.parametrize("damage", ["cut", "flipped", "empty", "text", "another's"])
def test_a_damaged_entry_is_made_again(made, damage):
    made(8)
    entry, other, *_ = sorted(disk_cache.cache_folder().iterdir())
    data = entry.read_bytes()
    flipped = data[:5000] + bytes([data[5000] ^ 1]) + data[5001:]
    forms = {"cut": data[:-99], "flipped": flipped, "empty": b"", "text": b"hello"}
    entry.write_bytes(forms.get(damage, other.read_bytes()))
    assert [made(8), made(8)] == [1, 0]


@pytest.mark.parametrize("lost", ["strains", "plies", "knees"])
def test_an_entry_that_lacks_an_array_is_made_again(made, lost):
    made()
    (entry,) = disk_cache.cache_folder().iterdir()
    with np.load(entry) as archive:
        arrays = dict(archive)
    del arrays[lost]
    np.savez(entry, **arrays)
    assert [made(), made()] == [1, 0]


@pytest.mark.parametrize(
    ("edited", "matters"),
    [
        ("analysis.reduced.blocks", True),
        ("analysis.solid.nodes", True),
        ("fem.crimp.closing", True),
        ("fem.hose.products", True),
        ("materials.laws", True),
        ("fatigue.strain", True),
        ("fatigue.rainflow", False),
        ("analysis.reduced.model", False),
        ("analysis.continuation.tracking", False),
        ("case.model", False),
        ("studies.run", False),
    ],
)
def test_only_an_edit_that_can_change_a_table_has_it_made_again(made, monkeypatch, edited, matters):
    made()
    text = sources._text
    assert text(edited := f"femhose.{edited}")
    monkeypatch.setattr(sources, "_text", lambda module: text(module) + "#" * (module == edited))
    monkeypatch.setattr(table, "_SOURCE", sources.source_key(table.__name__, table._BYSTANDERS))
    assert made() == matters


def test_with_no_writable_folder_it_lives_in_memory(made, tmp_path):
    (tmp_path / "cache").write_text("a file is in the way")
    assert [made(), made(forget=False), made()] == [1, 0, 1]


def test_only_the_construction_is_in_the_key():
    same = {"hose.length": 90, "name": "other", "materials.rubber.fatigue.kf": 2}
    others = {
        "hose.bore": 3.5,
        "hose.end_zone": 7,
        "hose.layers.1.helix_angle": 55,
        "mesh.refinement": 1,
        "materials.braid.compression_ratio": 0.07,
        "materials.rubber.bulk": 900,
        "hose.fitting": FITTING,
        "layout.fixed.fitting": FITTING | {"mouth_radius": 1.1},
    }
    assert construction_key(SLACK.changed(same)) == construction_key(SLACK)
    keys = {construction_key(SLACK.changed({key: value})) for key, value in others.items()}
    assert len(keys | {construction_key(SLACK)}) == len(others) + 1
