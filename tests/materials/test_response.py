import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from femhose.materials import laws, response

LAWS = {
    "neo-hooke": laws.rubber(0.7, bulk=20),
    "mooney-rivlin": laws.rubber(0.65, 0.15, 0.04, -0.03, 0.02, bulk=20),
    "orthotropic": laws.orthotropic(900, 500, 40, 0.6, 0.2, 0.3, 300, 12, 17),
    "cords": laws.cords(laws.rubber(1.95, 0.45, bulk=20), 150, 55.57),
    "slack cords": laws.cords(laws.rubber(1.95, 0.45, bulk=20), 150, 55.57, 0.06),
}
every_law = pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)


def stresses(law, F):
    F = F[:, :, None]
    return F, law.bulk * (response.volume_ratio(F) - 1), response.braid_stress(law, F)


def stress(law, F):
    return response.piola_stress(law, *stresses(law, F))[..., 0]


def differences(function, F, h=1e-6):
    steps = h * np.eye(9).reshape(9, 3, 3)
    slopes = np.array([function(F + step) - function(F - step) for step in steps]) / (2 * h)
    return slopes.reshape(3, 3, *slopes.shape[1:])


def random_gradient(seed):
    rng = np.random.default_rng(seed)
    return Rotation.random(rng=rng).as_matrix() @ (np.eye(3) + 0.15 * rng.normal(size=(3, 3)))


@every_law
@pytest.mark.parametrize("seed", range(3))
def test_stress_and_tangent_are_derivatives_of_the_energy(law, seed):
    F = random_gradient(seed)
    assert stress(law, F) == pytest.approx(differences(law.energy, F), abs=1e-6)
    H = response.cofactor(F[:, :, None].copy())[..., 0]
    A = response.tangent(law, *stresses(law, F))[..., 0] + law.bulk * np.multiply.outer(H, H)
    assert pytest.approx(differences(lambda F: stress(law, F), F), abs=1e-5) == A


@every_law
def test_a_rotation_is_free_of_stress(law):
    assert stress(law, Rotation.from_rotvec([1, 2, 0.3]).as_matrix()) == pytest.approx(0, abs=1e-11)


@every_law
def test_small_strain_stiffness_is_the_slope_at_rest(law):
    A = differences(lambda F: stress(law, F), np.eye(3))
    expected = [[A[*row, *column] for column in laws.VOIGT] for row in laws.VOIGT]
    assert law.small_strain_stiffness() == pytest.approx(np.array(expected), abs=1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_the_slack_laws_tangent_where_its_ramp_is_rounded(seed):
    law = LAWS["slack cords"]
    F = np.eye(3) + laws.SLACK_STRAIN * np.random.default_rng(seed).normal(size=(3, 3))
    assert stress(law, F) == pytest.approx(differences(law.energy, F, 1e-7), abs=1e-6)
    H = response.cofactor(F[:, :, None].copy())[..., 0]
    A = response.tangent(law, *stresses(law, F))[..., 0] + law.bulk * np.multiply.outer(H, H)
    assert pytest.approx(differences(lambda F: stress(law, F), F, 1e-7), abs=1e-5) == A


def test_slack_cords_keep_their_stiffness_in_tension_and_their_ratio_in_compression():
    cords, E = LAWS["slack cords"].cords, np.array([-0.1, 0.0, 0.1])
    assert cords.modulus(E) == pytest.approx([0.06 * 150, 0.53 * 150, 150], rel=1e-3)
    assert cords.stress(E)[1] == cords.energy(E)[1] == 0
    assert LAWS["cords"].cords.stress(E) == pytest.approx(150 * E, rel=1e-15)


def test_uniaxial_mooney_rivlin_with_its_cross_term():
    c10, c01, c11, stretch = 0.65, 0.15, 0.05, 1.4
    i1, i2 = stretch**2 + 2 / stretch - 3, 2 * stretch + stretch**-2 - 3
    nominal = 2 * (stretch - stretch**-2) * (c10 + c11 * i2 + (c01 + c11 * i1) / stretch)
    F = np.diag([stretch, stretch**-0.5, stretch**-0.5])[:, :, None]
    law = laws.rubber(c10, c01, c11)
    assert response.von_mises_stress(law, F) == pytest.approx([nominal * stretch])


def test_orthotropic_stiffness_matches_the_formula_by_minors():
    D = LAWS["orthotropic"].braid
    assert [D[0, 0], D[1, 1], D[2, 2], D[0, 1], D[0, 2], D[1, 2]] == pytest.approx(
        [1134.165, 633.533, 40.618, 383.843, 19.294, 18.617], abs=1e-3
    )
    assert list(laws.engineering_constants(D).values()) == pytest.approx(
        [900, 500, 40, 0.6, 0.2, 0.3, 300, 12, 17]
    )


def test_unstable_orthotropic_constants_are_refused():
    with pytest.raises(ValueError, match="Poisson"):
        laws.orthotropic(100, 900, 40, 0.6, 0.2, 0.3, 300, 12, 17)
