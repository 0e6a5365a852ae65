import pytest

from femhose import fatigue
from tests.reference import cases, check


def outcome(life):
    return {"damage": life.damage, "life_blocks": life.life_blocks, "status": life.status}


def tensors(strains, deformation_gradients):
    return strains if strains is not None else fatigue.hencky_strain(deformation_gradients)


@pytest.mark.parametrize("case", cases("block_cycles"))
def test_block_cycles(case):
    def compute(history):
        cycles = fatigue.block_cycles(history)
        return {"cycles": cycles.table(), "n_cycles": cycles.total}

    check(case, compute)


@pytest.mark.parametrize("case", cases("morrow_block_life"))
def test_morrow_block_life(case):
    check(case, lambda history, Kf, b: outcome(fatigue.morrow_block_life(history, Kf, b)))


@pytest.mark.parametrize("case", cases("signed_mises"))
def test_signed_mises(case):
    def compute(strains=None, deformation_gradients=None, Kf=1.0, b=-1.0):
        history = tensors(strains, deformation_gradients)
        (damage,), _ = fatigue.node_damage([history], Kf, b, "signed-von-mises")
        return {"signed": fatigue.signed_mises(history), **outcome(fatigue.Life(damage))}

    check(case, compute)


@pytest.mark.parametrize("case", cases("critical_plane_life"))
def test_critical_plane_life(case):
    def compute(Kf, b, strains=None, deformation_gradients=None, normals=None):
        history = tensors(strains, deformation_gradients)
        return outcome(fatigue.critical_plane_life(history, Kf, b, normals))

    check(case, compute)
