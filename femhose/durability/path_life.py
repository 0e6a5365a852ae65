"""The life of each rated layer along a closed tour of poses."""

from dataclasses import dataclass, field

import numpy as np

from femhose.analysis.patches import resolve_leg
from femhose.analysis.shapes import Shape, plane_deformation
from femhose.analysis.solid_hose import SolidHose
from femhose.analysis.tracking import Pose
from femhose.arrays import Array, Progress, silent
from femhose.case.duty import Path
from femhose.durability.rating import Rating, Region, Strains, rate
from femhose.fatigue import Criterion


@dataclass(frozen=True, eq=False)
class Tour:
    """One cycle, sampled: anything at its samples is `weights` times that at the solved poses."""

    solved: list[Pose]
    weights: Array  # [sample, solved pose]

    @property
    def poses(self) -> Array:
        """[sample, channel]"""
        return self.weights @ np.array(self.solved)


@dataclass(frozen=True, eq=False)
class LayerLife:
    """One layer under one path or log. The place is that of its shortest life."""

    life: float
    station: float  # stress-free distance from the fixed end
    radius: float
    angle: float
    position: Array  # in the installed hose
    peak_strain: float
    rating: Rating = field(repr=False)

    @classmethod
    def of(cls, hose: SolidHose, ply: int, rating: Rating) -> "LayerLife":
        place = hose.nodes(ply).place(rating.node)
        return cls(rating.life, *place, rating.position, rating.peak_strain, rating)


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
    tour: Tour = field(repr=False)


def tour_of(hose: SolidHose, corners: Array) -> Tour:
    """Solve along each leg until the strain can be interpolated."""
    poses = [Pose.of(corner) for corner in corners]
    solved, rows = {poses[0]: 0}, []
    for start, end in zip(poses, [*poses[1:], poses[0]], strict=True):
        leg = resolve_leg(hose.tracker, start, end, hose.gauge)
        columns = [solved.setdefault(pose, len(solved)) for pose in leg.poses]
        rows += [(columns, row) for row in leg.sample_weights()]
    weights = np.zeros((len(rows), len(solved))) if rows else np.ones((1, 1))
    for sample, (columns, row) in enumerate(rows):
        weights[sample, columns] = row
    return Tour(list(solved), weights)


def tour_strains(hose: SolidHose, ply: int, tour: Tour, factor: float = 1.0) -> Strains:
    solved = np.stack([hose.strains(ply, pose) for pose in tour.solved], axis=1)
    return lambda nodes: factor * tour.weights @ solved[nodes]


def layer_region(hose: SolidHose, ply: int) -> Region:
    nodes = hose.nodes(ply)
    cells = {"hexahedron": nodes.bricks()}
    return Region(nodes.ply.name, hose.positions(ply, Pose()), cells, nodes.rated)


def weakest(layers: dict[str, LayerLife]) -> str:
    return min(layers, key=lambda name: layers[name].life)


def path_life(
    hose: SolidHose,
    path: Path,
    criterion: Criterion,
    progress: Progress = silent,
    factor: float = 1.0,
) -> PathLife:
    """`factor` multiplies the strains that are rated."""
    curves = hose.case.rated_layers()
    tour = tour_of(hose, path.corners())
    layers, stress = {}, 0.0
    for ply, curve in curves.items():
        nodes = hose.nodes(ply)
        strains = tour_strains(hose, ply, tour, factor)
        rating = rate(layer_region(hose, ply), strains, curve.kf, curve.b, criterion, progress)
        layers[nodes.ply.name] = LayerLife.of(hose, ply, rating)
        stresses = np.array([hose.stresses(ply, pose)[nodes.rated] for pose in tour.solved])
        stress = max(stress, float((tour.weights @ stresses).max()))
    shapes = Shape.stack([hose.shape(pose) for pose in tour.solved]).blend(tour.weights)
    in_plane, out_of_plane = plane_deformation(hose.shape(Pose()).centreline, shapes.centreline)
    return PathLife(
        life=layers[weakest(layers)].life,
        critical_layer=weakest(layers),
        peak_strain=max(layer.peak_strain for layer in layers.values()),
        peak_stress=stress,
        in_plane=in_plane,
        out_of_plane=out_of_plane,
        min_bend_radius=shapes.min_bend_radius,
        layers=layers,
        tour=tour,
    )
