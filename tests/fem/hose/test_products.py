"""The register-tile products against NumPy, at sizes on either side of a tile's edges."""

import numpy as np
import pytest
from numba import njit

from femhose.fem.hose.products import ROWS, add_block, add_product

SIZES = [(rows, columns) for rows in (1, ROWS, ROWS + 1, 20) for columns in (1, 7, 8, 16, 17, 35)]


@njit
def product(C, keep, scale, A, B, upper):
    add_product(C, keep, scale, A, B, upper)


@njit
def block(C, B):
    add_block(C, B)


def operands(rows, columns):
    """A frame, a view inside it, and two operands that are larger than that view needs."""
    rng = np.random.default_rng(rows * 100 + columns)
    frame = rng.normal(size=(rows + 4, columns + 20))
    A, B = rng.normal(size=(rows + 3, 5)).T, rng.normal(size=(5, columns + 2))
    return frame, np.s_[2 : 2 + rows, 3 : 3 + columns], A, B


@pytest.mark.parametrize("keep", [0.0, 1.0, -0.5])
def test_a_product_changes_its_view_and_nothing_around_it(keep):
    for rows, columns in SIZES:
        frame, view, A, B = operands(rows, columns)
        expected = frame.copy()
        expected[view] = keep * frame[view] + 2 * A[:, :rows].T @ B[:, :columns]
        if not keep:
            frame[view] = np.nan  # what is not kept is not read
        product(frame[view], keep, 2.0, A, B, False)
        assert frame == pytest.approx(expected, abs=1e-13)


def test_an_upper_product_is_right_from_the_diagonal_on():
    for rows, columns in SIZES:
        frame, view, A, B = operands(rows, columns)
        expected = frame[view] - A[:, :rows].T @ B[:, :columns]
        product(frame[view], 1.0, -1.0, A, B, True)
        assert np.triu(frame[view]) == pytest.approx(np.triu(expected), abs=1e-13)


def test_a_block_is_added_to_its_view_alone():
    for rows, columns in SIZES:
        frame, view, *_ = operands(rows, columns)
        B, expected = np.arange(25.0 * 40).reshape(25, 40), frame.copy()
        expected[view] += B[:rows, :columns]
        block(frame[view], B)
        assert np.array_equal(frame, expected)
