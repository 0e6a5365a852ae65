"""The table of one end of a hose: its block's readings over bending, torque, pressure and pull.

It is made of slices, each at one pressure and one pull and with a grid of its own, since slack
cords need far more knots than taut ones. Each slice is cached by itself. Which slices are used
follows from the case alone, so no result hangs on what the cache holds.
"""

import hashlib
import threading
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from functools import lru_cache
from typing import Any

import numpy as np

from femhose.analysis.reduced.fields import BlockGrid, BlockReading, Slice, parities
from femhose.analysis.solid.ends import crimp_at
from femhose.arrays import Array, Progress
from femhose.case import Case
from femhose.case.anchors import Anchor
from femhose.case.fitting import Crimped
from femhose.errors import AnalysisError
from femhose.fem.stiffnesses import Section
from femhose.numerics import disk_cache
from femhose.numerics.interpolation import local_weights
from femhose.numerics.mirrored import Quadrants, quadrants
from femhose.numerics.sources import source_key

# Imported on the way, but they cannot change a slice: what a case gives it is in the key as numbers
_BYSTANDERS = (
    "femhose.case",
    *(f"femhose.analysis.{each}" for each in ("continuation", "layout", "region", "shapes")),
    *(f"femhose.fatigue.{each}" for each in ("cracks", "criteria", "morrow", "rainflow")),
)
_SOURCE = source_key(__name__, _BYSTANDERS)
_RUNGS = np.array([0.003, 0.01, 0.03, 0.1, 0.3, 1, 2.5, 5.5, 10, 20, 32, 56, 100, 200, 500, 1000])
_TAKE_UP = (
    0.3  # MPa: the lowest rung of a case that goes far higher; slack cords tighten about here
)
# Between rungs a life can be 15 % off, so a clamp has one of these next to each path's pressure.
_ROUND = np.r_[_RUNGS, np.kron([0.1, 1, 10], [1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8])]
_FEWEST = 3  # slices under pressure, for a cubic
_making = threading.Lock()  # so that a second thread finds the slices in the cache
_VACUUM = 0.2  # MPa below the atmosphere, the least that a case may ask for
# Of each level of pull. Its first per cent changes most, as it takes up slack cords.
_CLAMPED_STRETCHES, _CRIMPED_STRETCHES = (0.0, 0.008, 0.03, 0.105), (0.0, 0.105)
_IN_MEMORY = 6  # tables, of some 30 MB for a clamp and 300 MB for a crimp

_tables: dict[tuple[str, ...], "HoseTable"] = {}


class HoseTable:
    """Its fields are over bending moment, torque and pull. `at` gives them a pressure."""

    def __init__(self, pressures: Array, slices: Sequence[Slice]) -> None:
        """The `slices` are at each of the pressures, for one level of pull after another."""
        self.pressures, self._slices, self.levels = pressures, slices, len(slices) // len(pressures)
        self.grid, self.section = slices[0].grid, Section(*slices[0].section)
        self._knees = np.array([each.unit * each.knees for each in slices])  # in N·mm
        self._pulls = np.array([each.pull for each in slices])
        self._knots = [(each.bendings, each.torques) for each in slices]
        self._most = self._knees * np.sinh([[x[-1], y[-1]] for x, y in self._knots])
        self.law, self.girth = self._fields("law"), self._fields("girth")
        self.holds, self.cords = (
            self._fields(name, np.s_[:, :, None]) for name in ("holds", "cords")
        )
        self.strains = lru_cache(None)(self._strains)
        self._weights = lru_cache(1000)(self._weights_at)

    def at(self, pressure: float, fields: Quadrants, points: int = 4) -> Quadrants:
        """By a polynomial through at most so many slices."""
        return Quadrants(*fields[:-3], *self._weights(pressure, points))

    def reach(self, pressure: float) -> Array:
        """[level, 2]: the greatest bending moment and torque that it holds."""
        return self._weights(pressure, 2)[0] @ self._most

    def pulls(self, pressure: float) -> Array:
        """[level], in N. The last is the greatest pull that it holds."""
        return self._weights(pressure, 4)[2]

    def _weights_at(self, pressure: float, points: int) -> tuple[Array, Array, Array]:
        """Pressure pulls the cords taut and a vacuum slackens them, so no polynomial crosses 0."""
        is_near = self.pressures <= 0 if pressure < 0 else self.pressures >= 0
        knots, own = self.pressures[is_near], 0 * self.pressures
        # Slices lie about evenly in the cube root, and a cubic in that holds a straight line.
        lowest = np.abs(knots[knots != 0]).min(initial=_TAKE_UP)
        roots = np.cbrt(np.r_[knots, pressure] + (-lowest if pressure < 0 else lowest))
        own[is_near] = local_weights(roots[:-1], roots[-1:], points)[0]
        weights = np.kron(np.eye(self.levels), own).astype(float)
        return weights, weights @ self._knees, weights @ self._pulls

    def _strains(self, ply: int) -> tuple[Quadrants, Quadrants]:
        """Each place's harmonics, and their slopes by force."""
        rings = slice(*np.searchsorted(self.grid.plies, [ply, ply + 1]))
        values = self._fields("strains", np.s_[..., :1, rings, :, :])
        return values, self._fields("strains", np.s_[..., 1:, rings, :, :])

    def _fields(self, name: str, part: Any = ...) -> Quadrants:
        whole = [getattr(each.readings, name) for each in self._slices]
        values = [each[part].reshape(*each[part].shape[:3], -1) for each in whole]
        signs = [
            np.broadcast_to(getattr(each, name), whole[0].shape)[part][0, 0, 0].ravel()
            for each in parities()[:2]
        ]
        return quadrants(self._knots, self._knees[:, 1], values, np.array(signs))


def construction_key(case: Case) -> str:
    """The same for all cases that the same tables serve."""
    return " ".join(_block_key(case, crimp) for crimp in case.crimps)


def table_of(
    case: Case,
    pressures: tuple[float, float],
    progress: Progress,
    anchor: Anchor | None = None,
    levels: int = 1,
) -> HoseTable:
    """Of the end that the `anchor` holds, or of an ideal clamp, over this range of pressure. From
    memory, else from the cache, else made now. It has as many of the `levels` of pull as the wall
    bears; the first has no pull, but slopes that serve for a slight one."""
    crimp = anchor.crimp if anchor else None
    knots = _slice_pressures(*pressures, [] if crimp else _turning_pressures(case))
    stretches = (_CRIMPED_STRETCHES if crimp else _CLAMPED_STRETCHES)[:levels]
    block = _block_key(case, crimp)
    loads = {f"{block}{p:+g}{e:+g}": (p, e) for e in stretches for p in knots.tolist()}
    if (keys := tuple(loads)) not in _tables:
        try:
            with _making:
                table = HoseTable(knots, _slices(case, anchor, loads, progress))
        except AnalysisError:
            if levels == 1:
                raise
            table = table_of(case, pressures, progress, anchor, levels - 1)
        if len(_tables) >= _IN_MEMORY:
            del _tables[next(iter(_tables))]
        _tables[keys] = table
    return _tables[keys]


def _slices(
    case: Case, anchor: Anchor | None, loads: dict[str, tuple[float, float]], progress: Progress
) -> list[Slice]:
    """At each (pressure, stretch), by its key in the cache."""
    slices = {key: found for key in loads if (found := _recalled(key))}
    if missing := [key for key in loads if key not in slices]:
        from femhose.analysis.reduced.sampling import sampled  # most runs need not load it

        crimp = crimp_at(case, anchor) if anchor and anchor.crimp else None
        made = sampled(case, crimp, [loads[key] for key in missing], progress)
        for key, each in zip(missing, made, strict=True):
            slices[key], arrays = each, each._asdict()
            disk_cache.keep(
                key, arrays.pop("grid")._asdict() | arrays.pop("readings")._asdict() | arrays
            )
    return [slices[key] for key in loads]


def _block_key(case: Case, crimp: Crimped | None) -> str:
    plies = [(ply.inner, ply.outer, astuple(ply.law)) for ply in case.wall()]
    sizes = crimp.model_dump().values() if crimp else ()
    numbers = np.concatenate(
        [*_numbers([*plies, case.hose.end_zone, case.mesh.refinement, *sizes])]
    )
    return hashlib.sha256(numbers.tobytes() + _SOURCE.encode()).hexdigest()[:32]


def _recalled(key: str) -> Slice | None:
    if (arrays := disk_cache.recalled(key)) is None:
        return None
    try:
        grid = BlockGrid(*map(arrays.pop, BlockGrid._fields))
        readings = BlockReading(*map(arrays.pop, BlockReading._fields))
        return Slice(**arrays, grid=grid, readings=readings)
    except (KeyError, TypeError):  # it lacks an array, or has one too many
        return None


def _turning_pressures(case: Case) -> list[float]:
    """The least and the greatest of each path, whose strains set its life."""
    return [end(np.ravel(path.pressure)) for path in case.paths for end in (min, max)]


def _slice_pressures(low: float, high: float, turning: Sequence[float]) -> Array:
    """Every rung from the lowest up to the first that covers `high`, and the round pressure that is
    nearest to each `turning` one between those."""
    last = max(int(np.searchsorted(_RUNGS, high - 1e-9)) + 1, _FEWEST)
    rising = _RUNGS[min(last - _FEWEST, np.searchsorted(_RUNGS, _TAKE_UP)) : last] * (high > 0)
    nearest = [_ROUND[np.abs(np.log(_ROUND / p)).argmin()] for p in turning if 0 < p <= high]
    between = [p for p in nearest if rising[0] < p < rising[-1]]
    return np.unique(np.r_[-_VACUUM * (low < 0), 0, rising, between].round(4) + 0.0)


def _numbers(nested: Any) -> Iterator[Array]:
    for each in nested:
        yield from _numbers(each) if isinstance(each, tuple) else [np.ravel(each).astype(float)]
