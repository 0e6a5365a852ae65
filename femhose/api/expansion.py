"""The swelling of a straight hose."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from femhose.case.model import Case
from femhose.io.case_file import load_case
from femhose.studies import expansion as study
from femhose.studies.expansion import Expansion

__all__ = ["Expansion", "expansion"]


def expansion(
    case: Case | str | Path,
    pressures: float | Sequence[float] = (),
    *,
    measured: float | Sequence[float] | None = None,
) -> Expansion:
    """Growth, length change and cc/ft of a long straight hose with closed, free ends.

    `pressures` are in MPa, and default to those of FMVSS 106. With `measured`, one cc/ft for
    each pressure, `cord_stiffness` is first calibrated on them.
    """
    if not isinstance(case, Case):
        case = load_case(case, needs_life=False)
    if measured is None:
        return study.expansion(case, _listed(pressures))
    return study.calibrated_expansion(case, _listed(pressures), _listed(measured))


def _listed(values: float | Sequence[float]) -> list[float]:
    return np.ravel(values).astype(float).tolist()
