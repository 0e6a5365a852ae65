"""Everything that a case asks for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from femhose.arrays import Progress, silent
from femhose.case import Case
from femhose.errors import InputError
from femhose.fatigue import Criterion
from femhose.fem.threads import one_blas_thread
from femhose.studies.obstacles import Obstacle
from femhose.studies.path_life import PathLife, path_life
from femhose.studies.routing import Routing, routing
from femhose.studies.solid_hose import SolidHose
from femhose.studies.years import Duty, Years, years


@dataclass(frozen=True, eq=False)
class Result:
    """What `results.json` holds. An unlimited life is `math.inf`."""

    format: int
    name: str
    criterion: Criterion
    life: float  # guaranteed years with [aging], else the shortest life of a path, else of a log
    life_unit: str
    illustrative: bool  # it rests on a stand-in fatigue curve
    paths: dict[str, PathLife]
    logs: dict
    aging: Years | None
    routing: Routing | None  # only for a case with obstacles, or limits on the geometry
    broken_limits: list[str]
    warnings: list[str]
    hose: SolidHose = field(repr=False)


def run_case(
    case: Case,
    criterion: Criterion = "critical-plane",
    obstacles: Sequence[Obstacle] = (),
    progress: Progress = silent,
) -> Result:
    if criterion not in get_args(Criterion):
        raise InputError(f"unknown criterion {criterion!r}; use {' or '.join(get_args(Criterion))}")
    with one_blas_thread():
        hose = SolidHose(case, progress)
        paths = {path.name: path_life(hose, path, criterion, progress) for path in case.paths}
        aging = _aging(hose, paths, criterion, progress)
        geometry = _routing(hose, obstacles)
    life, unit = _headline(paths, aging)
    broken = list(geometry.broken_limits) if geometry else []
    if case.limits.min_life is not None and life < case.limits.min_life:
        broken.insert(0, f"min_life = {case.limits.min_life:g}: the life is {life:.3g} {unit}")
    warnings = [
        *case.warnings(),
        *hose.tracker.warnings,
        *(geometry.warnings if geometry else _self_contact(hose)),
        *(
            f"{name}, {warning}"
            for name, each in paths.items()
            for layer in each.layers.values()
            for warning in layer.rating.warnings
        ),
    ]
    return Result(
        format=1,
        name=case.name,
        criterion=criterion,
        life=life,
        life_unit=unit,
        illustrative=any(curve.illustrative for curve in case.rated_layers().values()),
        paths=paths,
        logs={},
        aging=aging,
        routing=geometry,
        broken_limits=broken,
        warnings=list(dict.fromkeys(warnings)),
        hose=hose,
    )


def _headline(paths: dict[str, PathLife], aging: Years | None) -> tuple[float, str]:
    if aging:
        return aging.guaranteed_life, "years"
    return min((path.life for path in paths.values()), default=math.inf), "cycles"


def _aging(
    hose: SolidHose, paths: dict[str, PathLife], criterion: Criterion, progress: Progress
) -> Years | None:
    aging = hose.case.aging
    if aging is None:
        return None
    factor = 1.0 if aging.cord_factor == "submodel" else aging.cord_factor
    duties = []
    for path in hose.case.paths:
        if path.per_year is not None:
            rated = paths[path.name]
            if factor != 1:
                rated = path_life(hose, path, criterion, progress, factor)
            ratings = {name: layer.rating for name, layer in rated.layers.items()}
            duties.append(Duty(path.name, path.per_year, path.scatter, ratings))
    return years(aging, duties)


def _routing(hose: SolidHose, obstacles: Sequence[Obstacle]) -> Routing | None:
    limits = hose.case.limits
    asked = (limits.min_bend_radius, limits.min_clearance, limits.max_tension)
    if not obstacles and all(limit is None for limit in asked):
        return None
    met = [pose.pressure for pose in hose.tracker.states]
    return routing(hose.tracker, hose.shape, obstacles, (min(met), max(met)))


def _self_contact(hose: SolidHose) -> list[str]:
    """A quick look at the solved poses, for a case that asks for no clearances."""
    diameter = 2 * hose.solid.wall[-1].outer
    for pose in hose.tracker.states:
        points = hose.shape(pose).centreline[::2]
        apart = np.triu_indices(
            len(points), math.ceil(2 * diameter * len(points) / hose.case.length)
        )
        if (
            np.linalg.norm(points[apart[0]] - points[apart[1]], axis=1).min(initial=np.inf)
            < diameter
        ):
            return [f"the hose runs into itself at {pose}; contact is not modelled"]
    return []
