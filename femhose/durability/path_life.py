"""The life of each rated layer along a closed tour of poses."""

from dataclasses import dataclass, field
from math import nan

import numpy as np

from femhose.analysis.hose import Hose
from femhose.analysis.shapes import Shape, plane_deformation
from femhose.analysis.snaps import Snap
from femhose.analysis.tours import Tour, sample_tour
from femhose.arrays import Array, Progress, silent
from femhose.case.duty import Path
from femhose.durability.rating import Rating, Strains, rate
from femhose.durability.screening import rate_worst
from femhose.fatigue import Criterion


@dataclass(frozen=True, eq=False)
class LayerLife:
    """One layer under one path or log. The place is that of its shortest life."""

    life: float
    station: float  # stress-free distance from the fixed end
    radius: float
    angle: float
    position: Array  # in the installed hose
    peak_strain: float
    span_lives: list[float]  # from each fitting or clip to the next
    rating: Rating = field(repr=False)

    @classmethod
    def of(cls, hose: Hose, ply: int, rating: Rating) -> "LayerLife":
        nodes = hose.nodes(ply)
        by_station = (
            np.where(nodes.rated, rating.lives, np.inf).reshape(nodes.shape).min(axis=(1, 2))
        )
        firsts = np.searchsorted(nodes.stations, [span.case.place.start for span in hose.spans])
        place, spans = nodes.place(rating.node), np.minimum.reduceat(by_station, firsts).tolist()
        return cls(rating.life, *place, rating.position, rating.peak_strain, spans, rating)


@dataclass(frozen=True, eq=False)
class PathLife:
    life: float  # in tours
    critical_layer: str
    peak_strain: float
    peak_stress: float
    in_plane: float | None
    out_of_plane: float | None
    min_bend_radius: float
    layers: dict[str, LayerLife]
    snaps: list[Snap]
    tour: Tour = field(repr=False)


def tour_strains(hose: Hose, ply: int, tour: Tour, factor: float = 1.0) -> Strains:
    known = [*(hose.strains(ply, point) for point in tour.solved), *hose.trend.strains(ply)]
    weights = factor * _weights(hose, tour)
    return lambda nodes: weights @ np.stack([each[nodes] for each in known], axis=1)


def _weights(hose: Hose, tour: Tour) -> Array:
    return hose.trend.corrected(tour.weights, np.array([point.pose for point in tour.solved]))


def weakest(layers: dict[str, LayerLife]) -> str:
    return min(layers, key=lambda name: layers[name].life)


def path_life(
    hose: Hose,
    path: Path,
    criterion: Criterion,
    progress: Progress = silent,
    factor: float = 1.0,
    everywhere: bool = True,
) -> PathLife:
    """Solve the tour, and rate each layer that has a fatigue curve. Raises `Finding`.

    `factor` multiplies the strains that are rated. Unless `everywhere`, only the least
    lives and the snaps are worked out.
    """
    tour, layers = sample_tour(hose.tracker, path.corners(), hose.strain_monitor()), {}
    for ply, curve in hose.case.rated_layers().items():
        region = hose.region(ply)
        strains, law = tour_strains(hose, ply, tour, factor), (curve.kf, curve.b, criterion)
        if everywhere:
            rating = rate(region, strains, *law, progress)
        else:
            solved = [hose.strains(ply, point) for point in tour.solved]
            rating = rate_worst(region, strains, solved, *law)
        layers[region.name] = LayerLife.of(hose, ply, rating)
    stress, in_plane, out_of_plane, radius = _measures(hose, tour) if everywhere else (nan,) * 4
    return PathLife(
        life=layers[weakest(layers)].life,
        critical_layer=weakest(layers),
        peak_strain=max(layer.peak_strain for layer in layers.values()),
        peak_stress=stress,
        in_plane=in_plane,
        out_of_plane=out_of_plane,
        min_bend_radius=radius,
        layers=layers,
        snaps=tour.snaps,
        tour=tour,
    )


def _measures(hose: Hose, tour: Tour) -> tuple[float, float | None, float | None, float]:
    """The peak stress, the travel in and out of plane, and the least bend radius."""
    stress, weights = 0.0, _weights(hose, tour)
    for ply in hose.case.rated_layers():
        known = [*(hose.stresses(ply, point) for point in tour.solved), *hose.trend.stresses(ply)]
        stress = max(stress, float((weights @ known)[:, hose.nodes(ply).rated].max()))
    shapes = Shape.stack([*map(hose.shape, tour.solved), *hose.trend.shapes]).blend(weights)
    travel = plane_deformation(hose.shape(hose.installed).centreline, shapes.centreline)
    return stress, *travel, shapes.min_bend_radius
