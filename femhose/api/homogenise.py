"""The nine orthotropic constants of a layer of cords."""

from pathlib import Path

from femhose.case.model import Case
from femhose.errors import input_from
from femhose.io.case_file import load_case
from femhose.studies import homogenise as study
from femhose.studies.homogenise import Homogenised

__all__ = ["Homogenised", "homogenise"]


def homogenise(case: Case | str | Path, layer: str | None = None) -> dict[str, Homogenised]:
    """The small-strain constants of each layer of cords, or of the one named, by its name."""
    if isinstance(case, Case):
        return study.homogenise(case, layer)
    loaded = load_case(case, needs_life=False)
    with input_from(Path(case)):
        return study.homogenise(loaded, layer)
