from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

from femhose.fatigue import block_cycles, cycle_damage, morrow_block_life, once_through_cycles

histories = st.lists(st.integers(-6, 6), max_size=30)


def by_range(cycles):
    found = Counter()
    for size, count in zip(cycles.ranges.round(9), cycles.counts, strict=True):
        found[size] += count
    return dict(found)


def rows(cycles):
    columns = cycles.ranges, cycles.means, cycles.counts, cycles.starts, cycles.ends
    return np.column_stack(columns).tolist()


@pytest.mark.parametrize(
    ("history", "expected"),
    [
        ([1, 6, 2, 5, 0], {3: 1, 5: 0.5, 6: 0.5}),
        ([], {}),
        ([3], {}),
        ([3, 3, 3], {}),
        ([0, 3], {3: 0.5}),
        ([0, 2, 1, 3, 2, 4, 3, 5], {1: 3, 5: 0.5}),
        ([0, 9, 2, 7, -3], {5: 1, 9: 0.5, 12: 0.5}),
        ([0, 100, 50, 50.4, 0], {0.4: 1, 100: 1}),
        ([0, 8, 0, 8], {8: 1.5}),
        (np.array([-30000, 30000, -30000], np.int16), {60000: 1}),
    ],
)
def test_counts_done_on_paper(history, expected):
    assert by_range(once_through_cycles(history)) == expected


def test_cycles_name_their_samples_and_their_convention():
    assert rows(once_through_cycles([0, 2, 1, 3, 2, 4, 3, 5]))[-1] == [5, 2.5, 0.5, 0, 7]
    once, block = once_through_cycles([0, 9, 2, 7, -3]), block_cycles([0, 9, 2, 7, -3])
    assert [5, 4.5, 1, 2, 3] in rows(once)
    assert rows(block) == [[5, 4.5, 1, 2, 3], [12, 3, 1, 1, 4]]
    assert (once.convention, block.convention) == ("once through", "repeating block")


@pytest.mark.parametrize(
    ("history", "width", "expected"),
    [([0, 2, 0, 4, 0], 2, [1, 1]), ([0, 0.1, -0.2, 0.1], 0.1, [0.5, 0, 1]), ([], 1, [])],
)
def test_bins_are_closed_on_the_right_despite_round_off(history, width, expected):
    edges, counts = once_through_cycles(history).histogram(width)
    assert counts.tolist() == expected
    assert edges == pytest.approx(width * np.arange(len(expected) + 1))


def test_the_astm_example(shared):
    folder = shared / "data/rainflow"
    history = np.loadtxt(folder / "astm_e1049_history.csv", delimiter=",", skiprows=1, usecols=1)
    expected = np.loadtxt(folder / "astm_e1049_cycles.csv", delimiter=",", skiprows=1)
    assert rows(once_through_cycles(history)) == expected.tolist()


def test_sea_waves(shared):
    cycles = once_through_cycles(np.loadtxt(shared / "data/rainflow/sea.dat")[:, 1])
    assert Counter(cycles.counts) == {1: 1079, 0.5: 13}
    assert cycles.ranges.max() == pytest.approx(3.63)


def test_agrees_with_the_rainflow_package_cycle_by_cycle():
    history = np.random.default_rng(1).normal(size=3000).cumsum()
    assert rows(once_through_cycles(history)) == [list(c) for c in rainflow.extract_cycles(history)]


@given(histories.filter(lambda history: len(set(history)) > 1))
def test_a_block_counts_as_the_package_counts_it_from_peak_to_peak(history):
    peak = history.index(max(history))
    closed = history[peak:] + history[: peak + 1]
    expected = Counter()
    for size, mean, count, *_ in rainflow.extract_cycles(closed):
        expected[size, mean] += count
    assert {(size, mean): n for size, mean, n in block_cycles(history).table()} == expected


@given(histories, st.integers(0, 30))
def test_a_block_has_no_start_and_no_direction(history, shift):
    expected = block_cycles(history).table().tolist()
    for same in (np.roll(history, shift), history[::-1], history + history[:1]):
        assert block_cycles(same).table().tolist() == expected


@given(histories)
def test_the_fused_loop_sums_the_damage_of_the_counted_cycles(history):
    history = np.array(history) / 20
    damages = cycle_damage(block_cycles(history), 1.2, -0.25)
    assert morrow_block_life(history, 1.2, -0.25).damage == pytest.approx(damages.sum(), 1e-9)


def test_the_residue_does_damage():
    kf = 2 + 2 * 2000**0.2  # so that the cycle from 0 to 4 lasts 1000 times
    assert morrow_block_life([0, 4, 0], kf, -0.2).damage == pytest.approx(0.001)
    assert cycle_damage(once_through_cycles([0, 4, 0]), kf, -0.2).sum() == pytest.approx(0.001)


def test_the_curve_takes_the_amplitude_and_not_the_range():
    kf = 2e6**0.2  # N = 1e6 amplitude^-5
    assert morrow_block_life([-2, 2], kf, -0.2).life_blocks == pytest.approx(31_250)


@pytest.mark.parametrize("count", [block_cycles, once_through_cycles])
@pytest.mark.parametrize("history", [[0, 5, np.nan, -5], [0, np.inf], [[1, 2], [3, 4]], 3.0])
def test_refuses_what_is_no_history(count, history):
    with pytest.raises(ValueError, match="history"):
        count(history)


@pytest.mark.parametrize(("kf", "b"), [(0, -1), (np.inf, -1), (1, 0), (np.nan, -1), (1, np.nan)])
def test_refuses_what_is_no_curve(kf, b):
    with pytest.raises(ValueError, match="must be"):
        morrow_block_life([0, 0.1], kf, b)
