"""Every life that a case asks for, on one mesh."""

from collections.abc import Sequence
from dataclasses import dataclass

from femhose.arrays import Progress
from femhose.fatigue import Criterion
from femhose.studies.path_life import PathLife, path_life
from femhose.studies.rating import Rating
from femhose.studies.solid_hose import SolidHose
from femhose.studies.submodel import Submodel, matrix_name, submodel, submodel_curves
from femhose.studies.years import Duty, Years, years


@dataclass(frozen=True, eq=False)
class Lives:
    paths: dict[str, PathLife]
    logs: dict
    submodel: dict[str, Submodel]
    duties: list[Duty]  # what the years rest on
    aging: Years | None

    @property
    def governing(self) -> list[Rating]:
        """Without ageing, the ratings of which the shortest is the headline."""
        lives = self.paths or self.logs
        return [layer.rating for each in lives.values() for layer in each.layers.values()]

    @property
    def warnings(self) -> list[str]:
        return [
            f"{name}, {warning}"
            for name, each in (*self.paths.items(), *self.logs.items())
            for layer in each.layers.values()
            for warning in layer.rating.warnings
        ]

    @property
    def headline(self) -> tuple[float, str]:
        if self.aging:
            return self.aging.guaranteed_life, "years"
        return min(rating.life for rating in self.governing), "cycles" if self.paths else "repeats"


def lives_of(hose: SolidHose, drives: Sequence, criterion: Criterion, progress: Progress) -> Lives:
    case = hose.case
    paths = {path.name: path_life(hose, path, criterion, progress) for path in case.paths}
    logs = {}
    if case.aging is None:
        return Lives(paths, logs, {}, [], None)

    tours = {path: paths[path.name].tour for path in case.paths if path.per_year is not None}
    cells = {
        case.hose.layers[ply].name: submodel(hose, ply, curve, tours, criterion, progress)
        for ply, curve in submodel_curves(case).items()
    }
    factor = 1.0 if case.aging.cord_factor == "submodel" else case.aging.cord_factor
    duties = []
    for path in tours:
        life = (
            paths[path.name] if factor == 1 else path_life(hose, path, criterion, progress, factor)
        )
        ratings = {name: layer.rating for name, layer in life.layers.items()}
        ratings |= {matrix_name(name): cell.ratings[path.name] for name, cell in cells.items()}
        duties.append(Duty(path.name, path.per_year or 0.0, path.scatter, ratings))
    return Lives(paths, logs, cells, duties, years(case.aging, duties))
