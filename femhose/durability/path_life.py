"""The life of each rated layer along a closed tour of poses."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product
from math import nan

import numpy as np

from femhose.analysis.continuation.graph import Point
from femhose.analysis.continuation.snaps import Snap
from femhose.analysis.hose import Hose
from femhose.analysis.sampling.tours import Tour, poses_along, sample_tour
from femhose.analysis.shapes import Shape, plane_deformation
from femhose.analysis.span import InstalledSpan
from femhose.arrays import Array, Progress, silent
from femhose.case.duty import Path
from femhose.case.tables import Constituent
from femhose.durability.cords import (
    CordStrain,
    cord_plies,
    cord_strain,
    felt,
    in_own_terms,
    rated_as,
)
from femhose.durability.rating import Rating, Strains, rate
from femhose.durability.rubbing import Rubbing, rubbing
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
    def of(cls, hose: Hose, part: Constituent, ratings: Sequence[Rating]) -> "LayerLife":
        """From each span's own rating."""
        rating = joined_rating(hose, part, ratings)
        place, lives = hose.nodes(part.ply).place(rating.node), [each.life for each in ratings]
        return cls(rating.life, *place, rating.position, rating.peak_strain, lives, rating)


def joined_rating(hose: Hose, part: Constituent, ratings: Sequence[Rating]) -> Rating:
    """The worst span's, with the nodes of all."""
    nodes, lives = hose.nodes(part.ply), [each.life for each in ratings]
    worst = in_own_terms(part, ratings[index := int(np.argmin(lives))])
    return replace(
        worst,
        region=replace(hose.region(part.ply), name=part.name),
        damage=nodes.joined([each.damage for each in ratings]),
        peak_strains=nodes.joined([each.peak_strains for each in ratings]),
        node=int(nodes.firsts[index]) + worst.node,
        lives_by_b=tuple(map(min, zip(*(each.lives_by_b for each in ratings), strict=True))),
    )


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
    cords: dict[str, CordStrain]
    snaps: list[Snap]
    rubbing: dict[str, Rubbing]  # by obstacle that the hose may rest on, and by guide
    tours: list[Tour] = field(repr=False)  # of each span

    @property
    def solved(self) -> list[list[Point]]:
        return [tour.solved for tour in self.tours]


def tour_strains(
    hose: Hose, part: Constituent, tours: Sequence[Tour], factor: float = 1.0
) -> Iterator[Strains]:
    """Of each span."""
    for span, tour in zip(hose.spans, tours, strict=True):
        yield _between(felt(span, part, tour.solved, factor), tour.weights)


def _between(known: Strains, weights: Array) -> Strains:
    return lambda nodes: weights @ known(nodes)


def cords_of(
    hose: Hose, cycles: Sequence[tuple[list[Point], Array | None]], layers: dict[str, LayerLife]
) -> dict[str, CordStrain]:
    """By layer, from each span's solved points and any weights between them."""
    parts, found = hose.case.constituents(), {}
    ratings = {each.ply: layers[each.name].rating for each in parts if each.is_cords}
    for ply in cord_plies(hose.case):
        histories = [
            ([span.strains(ply, point) for point in points], weights)
            for span, (points, weights) in zip(hose.spans, cycles, strict=True)
        ]
        found[hose.nodes(ply).ply.name] = cord_strain(hose.nodes(ply), histories, ratings.get(ply))
    return found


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
    """Solve each span's tour, and rate all that has a fatigue curve. Raises `Finding`.

    `factor` multiplies the rubber's strains. Unless `everywhere`, only the least
    lives, the snaps and what a limit needs are worked out.
    """
    tours = [
        sample_tour(each.tracker, each.span.felt(path.corners()), each.strain_monitor())
        for each in hose.spans
    ]

    def rated(part: Constituent, span: InstalledSpan, tour: Tour) -> Rating:
        region, rule = rated_as(span, part, criterion)
        known = felt(span, part, tour.solved, factor)
        if everywhere:
            return rate(region, _between(known, tour.weights), rule, progress)
        return rate_worst(region, _between(known, tour.weights), known, rule)

    layers = {
        part.name: LayerLife.of(hose, part, [*map(partial(rated, part), hose.spans, tours)])
        for part in hose.case.constituents()
    }
    measures = _measures(hose, path, tours) if everywhere else (nan,) * 4
    stress, in_plane, out_of_plane, radius = measures
    has_cords = everywhere or hose.case.limits.max_cord_compression is not None
    cycles = [(tour.solved, tour.weights.__matmul__) for tour in tours]
    return PathLife(
        life=layers[weakest(layers)].life,
        critical_layer=weakest(layers),
        peak_strain=max(layer.peak_strain for layer in layers.values()),
        peak_stress=stress,
        in_plane=in_plane,
        out_of_plane=out_of_plane,
        min_bend_radius=radius,
        layers=layers,
        cords=cords_of(hose, [(t.solved, t.weights) for t in tours], layers) if has_cords else {},
        snaps=[snap for tour in tours for snap in tour.snaps],
        rubbing=rubbing(hose, cycles) if everywhere else {},
        tours=tours,
    )


def tour_shapes(hose: Hose, path: Path, tours: Sequence[Tour]) -> Shape:
    """A stack of the whole hose, wherever any span's tour has a sample."""
    places = np.unique(np.concatenate([each.places for each in tours]))
    own = [
        Shape.stack([*map(span.shape, tour.solved)]).blend(tour.weights_at(places))
        for span, tour in zip(hose.spans, tours, strict=True)
    ]
    return hose.joined_shape(own, poses_along(path.corners(), places))


def _measures(
    hose: Hose, path: Path, tours: Sequence[Tour]
) -> tuple[float, float | None, float | None, float]:
    """The peak stress, the travel in and out of plane, and the least bend radius."""
    stress = 0.0
    for (span, tour), ply in product(zip(hose.spans, tours, strict=True), hose.case.rated_layers()):
        known = [span.stresses(ply, point) for point in tour.solved]
        stress = max(stress, float((tour.weights @ known)[:, span.nodes(ply).rated].max()))
    shapes = tour_shapes(hose, path, tours)
    travel = plane_deformation(hose.shape(hose.installed).centreline, shapes.centreline)
    return stress, *travel, shapes.min_bend_radius
