import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from femhose import fatigue

ROWS, COLUMNS = [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]


def turns(count, seed=0):
    return Rotation.random(count, np.random.default_rng(seed)).as_matrix()


def from_principal(values, axes):
    return (axes * np.asarray(values)[..., None, :]) @ axes.mT


@pytest.mark.parametrize("size", [1e-9, 1e-4, 0.3, 1.5])
@pytest.mark.parametrize(
    "shape", [(1, 0.3, -1), (1, -0.5, -0.5), (1, 1, -1), (1, 1, 1), (1, 1 + 1e-8, 0), (0, 0, 0)]
)
def test_hencky_strain_at_any_size_and_with_repeated_values(size, shape):
    principal, axes = size * np.array(shape), turns(200)
    expected = from_principal(principal, axes)[:, ROWS, COLUMNS]
    gradients = turns(200, seed=1) @ from_principal(np.exp(principal), axes)
    assert np.abs(fatigue.hencky_strain(gradients) - expected).max() < 3e-15 + 2e-12 * size
    green = from_principal(np.expm1(2 * principal) / 2, axes)[:, ROWS, COLUMNS]
    assert np.abs(fatigue.hencky_from_green(green) - expected).max() < 2e-12 * size


def test_a_tie_is_positive_in_any_axes():
    for principal in [(0.1, 0, -0.1), (0.1, 0.1, -0.1), (0.1, -0.1, -0.1)]:
        strains = from_principal(principal, turns(2000))[:, ROWS, COLUMNS]
        assert (fatigue.signed_mises(strains) > 0).all()


@pytest.mark.parametrize(
    ("function", "values", "cause"),
    [
        (fatigue.hencky_strain, np.diag([1.0, 1, -1]), "det F"),
        (fatigue.hencky_strain, np.zeros((3, 3)), "det F"),
        (fatigue.hencky_strain, np.full((3, 3), np.nan), "NaN"),
        (fatigue.hencky_strain, np.eye(2), "3 x 3"),
        (fatigue.hencky_from_green, [-0.5, 0, 0, 0, 0, 0], "Green"),
        (fatigue.hencky_from_green, [-0.7, -0.6, -0.8, 0, 0, 0], "Green"),
        (fatigue.signed_mises, [0, 0, np.inf, 0, 0, 0], "finite"),
        (fatigue.equivalent_strain, [1, 2, 3], "six"),
        (lambda n: fatigue.critical_plane_life(np.eye(6), 9, -1, n), [[0, 0, 0]], "zero"),
        (lambda name: fatigue.node_damage([np.eye(6)], 9, -1, name), "tresca", "criterion"),
    ],
)
def test_refusals(function, values, cause):
    with pytest.raises(ValueError, match=cause):
        function(values)


def wavy_histories(nodes):
    """Smooth and far from proportional: every component has harmonics of its own."""
    time = np.linspace(0, 2 * np.pi, 36, endpoint=False)
    waves = [wave(k * time) / k**2 for k in (1, 2, 3) for wave in (np.sin, np.cos)]
    weights = np.random.default_rng(2).normal(0, 0.03, (nodes, 7, 6))
    return np.einsum("kt,nkc->ntc", [*waves, np.ones(36)], weights)


@pytest.mark.parametrize(("kf", "b"), [(1.2, -0.25), (18.1773, -0.9067), (3.0, -1.5)])
def test_both_searches_against_a_grid_of_one_degree(kf, b):
    grid = np.random.default_rng(3).normal(size=(20_000, 3))
    histories = wavy_histories(100)
    dense = np.array([fatigue.critical_plane_life(each, kf, b, grid).damage for each in histories])
    fine = np.array([fatigue.critical_plane_life(each, kf, b).damage for each in histories])
    quick, normals = fatigue.node_damage(histories, kf, b)
    assert fine == pytest.approx(dense, rel=0.01)
    assert quick == pytest.approx(dense, rel=0.03)
    for history, damage, normal in zip(histories, quick, normals, strict=True):
        counted = fatigue.normal_strain(history, normal)
        assert fatigue.morrow_block_life(counted, kf, b).damage == pytest.approx(damage, 1e-9)


def test_one_cycle_is_rated_exactly_in_any_axes():
    axes = turns(300)
    peaks = from_principal((0.3, -0.1, -0.2), axes)[:, ROWS, COLUMNS]
    damage, normals = fatigue.node_damage(np.stack([0 * peaks, peaks], axis=1), 1.2, -0.25)
    assert damage == pytest.approx(2 * (0.15 / 1.05) ** 4, rel=1e-3)
    assert np.abs((normals * axes[..., 0]).sum(axis=1)) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("criterion", ["critical-plane", "signed-von-mises"])
def test_threads_change_nothing(criterion, monkeypatch):
    histories, found = wavy_histories(2000), []
    for threads in ("1", "3"):
        monkeypatch.setenv("FEMHOSE_THREADS", threads)
        found.append(fatigue.node_damage(histories, 1.2, -0.25, criterion)[0])
    assert np.array_equal(*found)
    monkeypatch.setenv("FEMHOSE_THREADS", "many")
    with pytest.raises(ValueError, match="FEMHOSE_THREADS"):
        fatigue.node_damage(histories, 1.2, -0.25, criterion)
