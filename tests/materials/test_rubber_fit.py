import tomllib

import numpy as np
import pytest

from femhose.case.materials import MooneyRivlin, NeoHooke
from femhose.materials import laws
from femhose.materials.rubber_fit import MODELS, fit_curves

TRUTH = {"c10": 0.5, "c01": 0.12, "c11": 0.004, "c20": -0.01, "c30": 0.002}
STRETCHES = {
    "uniaxial": lambda x: [x, x**-0.5, x**-0.5],
    "equibiaxial": lambda x: [x, x, x**-2],
    "pure shear": lambda x: [x, 1, 1 / x],
}


def curve(mode, constants, stretch):
    """Nominal stress as the slope of the solver's own energy."""
    law = laws.rubber(**constants)
    up, down = (
        [law.energy(np.diag(STRETCHES[mode](x + h))) for x in stretch] for h in (1e-6, -1e-6)
    )
    return stretch, np.subtract(up, down) / 2e-6 / (2 if mode == "equibiaxial" else 1)


@pytest.mark.parametrize("model", MODELS)
def test_fit_recovers_the_solvers_law_and_pastes_into_a_case(model):
    constants = {name: TRUTH[name] for name in MODELS[model]}
    fit = fit_curves({m: curve(m, constants, np.linspace(0.7, 2, 9)) for m in STRETCHES}, model)
    table = tomllib.loads(fit.toml)["materials"]["rubber"]
    pasted = (NeoHooke if model == "neo-hooke" else MooneyRivlin).model_validate(table)
    assert pasted.law().rubber == pytest.approx(laws.rubber(**constants).rubber, rel=1e-5)
    assert fit.stable and not fit.warnings


@pytest.mark.parametrize(("relative", "absolute"), [(0.03, 0), (0, 0.03)])
def test_intervals_hold_the_truth_as_often_as_they_say(relative, absolute):
    constants, random, held = {"c10": 0.5, "c01": 0.12}, np.random.default_rng(6), []
    x, y = curve("uniaxial", constants, np.linspace(0.7, 2.5, 40))
    for _ in range(150):
        noisy = y + (relative * y + absolute) * random.normal(size=len(y))
        ends = fit_curves({"uniaxial": (x, noisy)}).intervals
        held.append([ends[name][0] < value < ends[name][1] for name, value in constants.items()])
    assert np.mean(held, axis=0) == pytest.approx([0.95, 0.95], abs=0.045)


def test_instability_begins_where_true_stress_stops_rising():
    constants = {"c10": 0.5, "c01": -0.1}
    fit = fit_curves({"uniaxial": curve("uniaxial", constants, np.linspace(1, 4, 9))})
    x = np.linspace(1, 3, 4001)
    summit = x[np.argmax(x * fit.stress("equibiaxial", x))]
    assert not fit.stable
    assert f"equibiaxial tension from a stretch of {summit:.3g}" in fit.warnings[0]
    assert fit_curves({"uniaxial": curve("uniaxial", constants, np.linspace(1, 1.3, 9))}).stable


def test_pure_shear_alone_cannot_part_two_constants():
    with pytest.raises(ValueError, match="cannot tell"):
        fit_curves({"pure shear": curve("pure shear", TRUTH, np.linspace(1, 2, 9))})
