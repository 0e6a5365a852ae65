"""A hose with clips as a row of spans, each of which is a case of its own between two clamps."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from pydantic import BaseModel

from femhose.arrays import unit
from femhose.case.layout import Carrier, Clip, Fitting, Layout, MovingFitting
from femhose.case.table import quoted

if TYPE_CHECKING:
    from femhose.case.model import Case


class Place(NamedTuple):
    """Where a span lies in its hose."""

    start: float  # its first station
    behind: Clip | None  # None is the fixed fitting
    ahead: Clip | None  # None is the moving fitting
    wheel_point: tuple[float, ...]  # the moving fitting of the whole hose

    @property
    def first_carrier(self) -> Carrier:
        return self.behind.moves_with if self.behind else "body"

    @property
    def last_carrier(self) -> Carrier:
        return self.ahead.moves_with if self.ahead else "wheel"

    @property
    def is_still(self) -> bool:
        return self.first_carrier == self.last_carrier

    def __str__(self) -> str:
        behind, ahead = (clip and f"clip {quoted(clip.name)}" for clip in (self.behind, self.ahead))
        return f"between {behind or 'the fixed fitting'} and {ahead or 'the moving fitting'}"


def spans_of(case: Case, layout: Layout) -> Iterator[tuple[Case, Place]]:
    """They are not validated, since the whole case is."""
    for behind, ahead in zip([None, *layout.clips], [*layout.clips, None], strict=True):
        start = behind.station + behind.width / 2 if behind else 0.0
        length = (ahead.station - ahead.width / 2 if ahead else case.length) - start
        fixed = Fitting.model_construct(**_face(behind, 1)) if behind else layout.fixed
        moving = (
            MovingFitting.model_construct(**_face(ahead, -1), twist=ahead.twist)
            if ahead
            else layout.moving
        )
        size: dict = {"length": length}
        if bend := case.hose.moulded_bend:
            size = {
                "moulded_bend": BaseModel.model_copy(
                    bend, update={"angle": np.degrees(length / bend.radius)}
                )
            }
        tables = {
            "hose": BaseModel.model_copy(case.hose, update=size),
            "layout": Layout.model_construct(fixed=fixed, moving=moving, gravity=layout.gravity),
        }
        yield (
            BaseModel.model_copy(case, update=tables),
            Place(start, behind, ahead, layout.moving.position),
        )


def _face(clip: Clip, side: int) -> dict:
    position = clip.position + side * clip.width / 2 * unit(clip.direction)
    return {"position": tuple(position.tolist()), "direction": clip.direction}
