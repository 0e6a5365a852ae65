"""The table of a suspension's hardpoints, all at the installed pose."""

from typing import Literal, Self

from pydantic import model_validator

from femhose.case.table import BadKey, Direction, Table, Vector, quoted

_OWN_POINTS = {
    "macpherson": ("strut_top", "strut_bottom"),
    "double-wishbone": ("upper_front", "upper_rear", "upper_ball"),
}


class Suspension(Table):
    type: Literal["macpherson", "double-wishbone"]
    lower_front: Vector
    lower_rear: Vector
    lower_ball: Vector
    tie_inner: Vector
    tie_outer: Vector
    wheel_centre: Vector
    wheel_axis: Direction
    rack_direction: Direction
    strut_top: Vector | None = None
    strut_bottom: Vector | None = None
    upper_front: Vector | None = None
    upper_rear: Vector | None = None
    upper_ball: Vector | None = None

    @model_validator(mode="after")
    def _has_its_own_points(self) -> Self:
        for kind, keys in _OWN_POINTS.items():
            for key in keys:
                if kind == self.type and getattr(self, key) is None:
                    raise BadKey(key, f"is missing, and type {quoted(kind)} needs it; add it")
                if kind != self.type and getattr(self, key) is not None:
                    raise BadKey(key, f"belongs to type {quoted(kind)}; remove it")
        return self
