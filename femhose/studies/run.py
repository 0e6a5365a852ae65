"""Everything that a case asks for."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from femhose.analysis.adaptation import answered
from femhose.analysis.drive import Drive
from femhose.analysis.solid_hose import SolidHose, mesh_of
from femhose.arrays import Progress, silent
from femhose.case import Case
from femhose.durability.error_bars import Sensitivity, Verification, sensitivity, verification
from femhose.durability.lives import Lives, lives_of
from femhose.durability.path_life import PathLife
from femhose.durability.rating import check_criterion
from femhose.errors import AnalysisError
from femhose.fatigue import Criterion
from femhose.fem.threads import one_blas_thread
from femhose.geometry.obstacles import Obstacle

if TYPE_CHECKING:
    from femhose.durability.log_life import LogLife
    from femhose.durability.submodel import Submodel
    from femhose.durability.years import Years
    from femhose.studies.routing import Routing

_UNSETTLED = 0.1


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
    logs: dict[str, LogLife]
    aging: Years | None
    submodel: dict[str, Submodel]  # by layer of cords, with cord_factor = "submodel"
    routing: Routing | None  # only for a case with obstacles, or limits on the geometry
    sensitivity: Sensitivity
    verification: Verification | None
    broken_limits: list[str]
    warnings: list[str]
    hose: SolidHose = field(repr=False)


def run_case(
    case: Case,
    criterion: Criterion = "critical-plane",
    obstacles: Sequence[Obstacle] = (),
    *,
    drives: Sequence[Drive] = (),
    verify: bool = False,
    progress: Progress = silent,
) -> Result:
    check_criterion(criterion)
    if case.aging:
        from femhose.durability.submodel import submodel_curves

        submodel_curves(case)  # refuses before any solve
    rate = partial(lives_of, drives=drives, criterion=criterion, progress=progress)
    with one_blas_thread():
        hose, lives = answered(case, mesh_of(case), rate, Lives.cycles, progress)
        geometry = _routing(hose, obstacles)
        checked, doubts = _verified(hose, lives, rate, progress) if verify else (None, [])
    life, unit = lives.headline
    broken = list(geometry.broken_limits) if geometry else []
    if case.limits.min_life is not None and life < case.limits.min_life:
        broken.insert(0, f"min_life = {case.limits.min_life:g}: the life is {life:.5g} {unit}")
    warnings = [
        *case.warnings(),
        *hose.tracker.warnings,
        *(geometry.warnings if geometry else _self_contact(hose)),
        *lives.warnings,
        *doubts,
    ]
    return Result(
        format=1,
        name=case.name,
        criterion=criterion,
        life=life,
        life_unit=unit,
        illustrative=any(curve.illustrative for curve in case.rated_layers().values()),
        paths=lives.paths,
        logs=lives.logs,
        aging=lives.aging,
        submodel=lives.submodel,
        routing=geometry,
        sensitivity=sensitivity(hose, lives),
        verification=checked,
        broken_limits=broken,
        warnings=list(dict.fromkeys(warnings)),
        hose=hose,
    )


def _verified(
    hose: SolidHose, lives: Lives, rate: Callable[[SolidHose], Lives], progress: Progress
) -> tuple[Verification | None, list[str]]:
    """The same job on a finer mesh, and the warnings that it gives rise to."""
    used = hose.solid.mesh  # which may be richer than the case's own
    orders = tuple(order + 1 for order in used.orders_across)
    mesh = replace(mesh_of(hose.case, finer=1), orders_across=orders, harmonics=used.harmonics + 1)
    try:
        finer = answered(hose.case, mesh, rate, Lives.cycles, progress)
    except AnalysisError as finding:
        return None, [f"these lives are not confirmed: on a finer mesh, {finding}"]
    checked = verification(hose, lives, *finer)
    change = checked.largest_change
    doubt = f"a life moves by {change:+.0%} on a finer mesh; raise mesh.refinement"
    return checked, [doubt] if abs(change) > _UNSETTLED else []


def _routing(hose: SolidHose, obstacles: Sequence[Obstacle]) -> Routing | None:
    limits = hose.case.limits
    asked = (limits.min_bend_radius, limits.min_clearance, limits.max_tension)
    if not obstacles and all(limit is None for limit in asked):
        return None
    from femhose.studies.routing import routing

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
