"""The table of the wheel's motion: about an axis, through measured poses, or by tracked points."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from femhose.case.layout import FileName
from femhose.case.table import BadKey, Coordinate, Direction, MeshUnit, Name, Table, Vector, quoted

MAX_POSITIONS = 2500
TRACKED = ("steer", "bump", *(f"{axis}{point}" for point in "123" for axis in "xyz"))


class Axis(Table):
    point: Vector
    direction: Direction


class Position(Table):
    """One measured pose of the moving fitting."""

    steer: Coordinate
    bump: Coordinate
    position: Vector
    rotation: Vector


class TrackedPoints(Table):
    """Three points of the knuckle over a grid of poses. Loading a case reads the file's `rows`."""

    file: FileName | None = None
    sheet: Name | None = None
    unit: MeshUnit | None = None  # of the columns whose headings give none
    rows: tuple[
        Annotated[tuple[Coordinate, ...], Field(min_length=len(TRACKED), max_length=len(TRACKED))],
        ...,
    ] = Field(default=(), max_length=MAX_POSITIONS)

    @model_validator(mode="after")
    def _has_a_source(self) -> Self:
        if not (self.file or self.rows):
            raise BadKey("file", "is missing; add it")
        return self


def _two(value: Any) -> Any:
    if not isinstance(value, tuple) or len(value) != 2:
        raise ValueError(f"must be two numbers, as [min, max], not {quoted(value)}")
    return value


def _holds_zero(limits: tuple[float, float]) -> tuple[float, float]:
    if limits[0] > limits[1]:
        raise ValueError("must be [min, max]; swap the two numbers")
    if not limits[0] <= 0 <= limits[1]:
        raise ValueError("must include 0, which is the installed pose; widen it")
    return limits


Range = Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_two), AfterValidator(_holds_zero)]


class Motion(Table):
    steer_axis: Axis | None = None
    bump_direction: Direction | None = None
    steer: Range | None = None
    bump: Range | None = None
    positions: tuple[Position, ...] = Field(default=(), max_length=MAX_POSITIONS)
    table: TrackedPoints | None = None

    @property
    def grid(self) -> list[tuple[float, float]]:
        """(steer, bump) of each measured pose."""
        rows = self.table.rows if self.table else ()
        return [(each.steer, each.bump) for each in self.positions] + [
            (row[0], row[1]) for row in rows
        ]

    @property
    def is_unread(self) -> bool:
        return self.table is not None and not self.table.rows

    def measured(self, channel: str) -> list[float]:
        """The grid's values of "steer" or "bump", rising."""
        return sorted({pose[channel == "bump"] for pose in self.grid})

    def range(self, channel: str) -> tuple[float, float]:
        """Of "steer" or "bump": as given, else that of the measured positions, else none."""
        measured = self.measured(channel) or [0.0]
        return getattr(self, channel) or (measured[0], measured[-1])

    @model_validator(mode="after")
    def _axes_or_positions(self) -> Self:
        if self.positions and self.table:
            raise BadKey("table", "stands in for positions; give one or the other")
        for guide in ("steer_axis", "bump_direction"):
            if (self.positions or self.table) and getattr(self, guide) is not None:
                raise BadKey(guide, "measured positions stand in for it; give one or the other")
        if self.grid:
            self._check_grid("positions" if self.positions else "table")
        elif max(map(abs, self.range("steer"))) > 180:
            raise BadKey("steer", "is the road wheel's angle; keep it within ±180 degrees")
        return self

    def _check_grid(self, key: str) -> None:
        seen = set()
        for index, (steer, bump) in enumerate(self.grid):
            if (steer, bump) in seen:
                raise BadKey(
                    (key, index) if self.positions else key,
                    f"steer {steer:g}, bump {bump:g} is given twice; remove one",
                )
            seen.add((steer, bump))
        bumps = self.measured("bump")
        for steer in self.measured("steer"):
            for bump in bumps:
                if (steer, bump) not in seen:
                    raise BadKey(key, f"must form a full grid; add steer {steer:g}, bump {bump:g}")
        for channel in ("steer", "bump"):
            measured, (low, high) = self.measured(channel), self.range(channel)
            if not measured[0] <= 0 <= measured[-1] or self.table and 0 not in measured:
                raise BadKey(key, f"its poses do not reach the installed pose; add {channel} 0")
            if any(b - a < 1e-3 for a, b in zip(measured, measured[1:], strict=False)):
                raise BadKey(key, f"two {channel} values all but agree; make them equal")
            if low < measured[0] or high > measured[-1]:
                raise BadKey(channel, "goes past the measured positions; narrow it or remove it")
