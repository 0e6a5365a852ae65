"""A few layouts of the trial in benchmarks/layout_trial.py."""

import math

import pytest

import femhose
from benchmarks.random_layouts import random_layout


def case_of(seed):
    return femhose.Case.from_dict(random_layout(seed))


pytestmark = pytest.mark.slow


@pytest.mark.parametrize("seed", [7, 12, 19], ids=["S", "S, nine constants", "nearly taut"])
def test_a_stable_layout_has_a_life(seed):
    result = femhose.run(case_of(seed))
    assert all(1e2 < path.life < math.inf for path in result.paths.values())
    assert not any(path.snaps for path in result.paths.values())


def test_a_slack_hose_that_pressure_pulls_taut_has_a_life():
    assert all(1e2 < path.life < math.inf for path in femhose.run(case_of(58)).paths.values())


def test_cords_that_wrinkle_are_not_called_a_snap():
    with pytest.raises(femhose.AnalysisError, match="compressed and wrinkle.*compression_ratio"):
        femhose.run(case_of(152).changed({"mesh.refinement": 1}))


def test_a_mesh_too_coarse_to_wrinkle_warns_of_that_and_of_its_error():
    said = " ".join(femhose.run(case_of(152)).warnings)
    assert "may wrinkle" in said and "has not converged" in said
