"""A run takes as many harmonics, and as high an order across its braids, as its lives need."""

from dataclasses import replace

import pytest

import femhose
from benchmarks.random_layouts import random_layout
from femhose.arrays import silent
from femhose.fem.threads import one_blas_thread
from femhose.studies import adaptation
from femhose.studies.path_life import path_life
from femhose.studies.solid_hose import SolidHose, mesh_of
from tests.small_hose import small_hose


def bent(seed):
    tables = random_layout(seed)
    return femhose.Case.from_dict(tables | {"paths": tables["paths"][:1]})


def inner_life(case, **changes):
    with one_blas_thread():
        hose = SolidHose(case, silent, replace(mesh_of(case), **changes))
        return path_life(hose, case.paths[0], "critical-plane").layers["inner"].life


@pytest.mark.parametrize(
    "seed, orders", [(5, (2, 3, 1, 3, 2)), (12, None)], ids=["oval", "nearly round"]
)
def test_a_life_that_three_harmonics_miss_is_that_of_six(seed, orders):
    case = bent(seed)
    orders = orders or mesh_of(case).orders_across
    converged = inner_life(case, harmonics=6, orders_across=orders)
    assert inner_life(case, harmonics=3) != pytest.approx(converged, rel=0.1)
    result = femhose.run(case)
    assert result.paths["diagonal"].layers["inner"].life == pytest.approx(converged, rel=0.03)
    assert not any("converged" in warning for warning in result.warnings)
    # On a finer mesh the cords of 5 do wrinkle, and those of 12 do not.
    assert any("may wrinkle" in warning for warning in result.warnings) == (seed == 5)


def test_a_life_that_order_one_across_the_braids_misses_is_that_of_order_four():
    case = bent(8)
    assert mesh_of(case).orders_across == (2, 1, 1, 1, 2)
    converged = inner_life(case, orders_across=(2, 4, 1, 4, 2))
    assert inner_life(case) != pytest.approx(converged, rel=0.05)
    result = femhose.run(case)
    assert result.paths["diagonal"].layers["inner"].life == pytest.approx(converged, rel=0.01)
    assert result.hose.solid.mesh.harmonics == 3


def test_a_hose_that_needs_no_more_gets_no_more():
    result = femhose.run(bent(19))
    mesh = result.hose.solid.mesh
    assert result.hose.flattening > adaptation._ROUND
    assert (mesh.harmonics, mesh.orders_across) == (3, (2, 1, 1, 1, 2))
    assert not any("wrinkle" in warning for warning in result.warnings)


def test_a_run_that_never_converges_says_so(monkeypatch):
    monkeypatch.setattr(adaptation, "_ROUND", 0.0)
    monkeypatch.setattr(adaptation, "STRAIN_TOLERANCE", -1.0)
    result = femhose.run(small_hose())
    assert result.hose.solid.mesh.harmonics == 7
    assert any("has not converged" in warning for warning in result.warnings)
