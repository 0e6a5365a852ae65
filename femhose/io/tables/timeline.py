"""A log's time column as seconds from its first row."""

import numpy as np

from femhose.arrays import Array, Indices
from femhose.io.tables import units
from femhose.io.tables.columns import BadCell, Column

ASSUMED = "taken as seconds"
_DAY = 86400.0
_GAP = 20  # usual steps
_SERIAL_DAYS = 36526, 73050  # 2000 to 2100, as a spreadsheet numbers its days
# Unix time from 2001 to 2096, in each of the units in which loggers write it.
_UNIX = {"s": 1e9, "ms": 1e12, "µs": 1e15, "ns": 1e18}


def from_numbers(values: Array, column: Column, unit: str | None) -> tuple[Array, str]:
    """The seconds, and how the column was understood."""
    unit = unit or column.unit
    how = f"in {unit}"
    if not unit:
        if _SERIAL_DAYS[0] < values[0] < _SERIAL_DAYS[1] and np.ptp(values) < 30:
            cause = "may be a spreadsheet's days, or seconds; put (d) or (s) after its name"
            raise BadCell(None, column, cause)
        unix = [each for each, start in _UNIX.items() if start <= values[0] < 4 * start]
        unit, how = (unix[0], f"as Unix time in {unix[0]}") if unix else ("s", ASSUMED)
    elif not units.kind_of(unit) and unit.lower().startswith(("unix", "epoch", "utc")):
        return from_numbers(values, Column(column.number), None)
    try:
        return (values - values[0]) * units.factor(unit, "s"), how
    except ValueError as error:
        raise BadCell(None, column, str(error)) from None


def from_clock(parts: list[Array], rows: Indices, column: Column) -> Array:
    """From a column of time stamps, or from one of dates and one of times of day."""
    if len(parts) == 2 and sum((np.abs(part) > 2 * _DAY).any() for part in parts) == 1:
        dates, clock = sorted(parts, key=lambda part: -np.nanmax(np.abs(part)))
        parts = [dates + clock] if not np.nanmax(dates % _DAY) else parts
    readings = [each for each in parts[0].T if not np.isnan(each).any()]
    if not readings:
        at = max(int(np.isnan(each).argmax()) for each in parts[0].T)
        raise BadCell(rows[at], column, "day and month change places; write dates as 2024-01-31")
    forward = [each for each in readings if (each[1:] >= each[:-1]).all()] or readings[:1]
    apart = forward[0] - forward[-1]
    if np.ptp(apart) > 1:
        at = int((np.abs(apart - apart[0]) > 1).argmax())
        raise BadCell(rows[at], column, "day or month may come first; write dates as 2024-01-31")
    time = np.subtract(forward[0], forward[0][0], out=apart)
    if (
        abs(forward[0][0]) < _DAY and time.max() < _DAY
    ):  # a clock without a date starts again at midnight
        time[1:] += _DAY * np.cumsum(np.diff(time) < 3600 - _DAY)
    return time


def check(time: Array, rows: Indices, column: Column) -> list[str]:
    """Refuse time that runs backwards, and warn of a pause."""
    steps = np.diff(time)
    if (steps < 0).any():
        at = int((steps < 0).argmax())
        cause = f"time runs backwards by {-steps[at]:g} s; sort the rows, or split the log here"
        raise BadCell(rows[at + 1], column, cause)
    first = steps[:100_000]
    if first.any() and steps.max() > _GAP * (usual := np.median(first[first > 0])):
        return [
            f"row {rows[steps.argmax() + 1]}: a gap of {steps.max():g} s in time, where the usual "
            f"step is {usual:g} s; it counts as operating time without load cycles"
        ]
    return []
