"""Structured meshes, for examples, checks and the cord cell."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from femhose.arrays import Array, Indices
from femhose.fem.solid.mesh import SolidMesh
from femhose.fem.solid.shapes import BRICK8, CELLS, TETRA4


def box(x: ArrayLike, y: ArrayLike, z: ArrayLike, kind: str) -> SolidMesh:
    """Elements between the given grid lines, with the surfaces x0, x1, y0, y1, z0 and z1."""
    lines = [np.asarray(each, dtype=float) for each in (x, y, z)]
    low = np.stack(np.meshgrid(*(each[:-1] for each in lines), indexing="ij"), axis=-1)
    high = np.stack(np.meshgrid(*(each[1:] for each in lines), indexing="ij"), axis=-1)
    nodes = low[..., None, :] + (high - low)[..., None, :] * _in_unit_cube(kind)
    mesh = welded(nodes.reshape(-1, len(CELLS[kind].nodes), 3), kind)
    surfaces = {
        f"{name}{side}": mesh.faces_within(np.isclose(along, line[-side]))
        for name, along, line in zip("xyz", mesh.points.T, lines, strict=True)
        for side in (0, 1)
    }
    return replace(mesh, surfaces=surfaces)


def tube(
    radii: Sequence[float] | Array, degrees: ArrayLike, z: ArrayLike, kind: str = "hexahedron20"
) -> SolidMesh:
    """A tube or a sector of one about z, with the surfaces bore, outside, start and end.

    A sector also has its two cut faces, first-cut and last-cut.
    """
    flat = box(radii, degrees, z, kind)
    r, angle, along = flat.points.T * [[1], [np.pi / 180], [1]]
    points = np.column_stack([r * np.cos(angle), r * np.sin(angle), along])
    names = {"bore": "x0", "outside": "x1", "start": "z0", "end": "z1"}
    if not np.isclose(np.ptp(angle), 2 * np.pi):
        names |= {"first-cut": "y0", "last-cut": "y1"}
    surfaces = {name: flat.surfaces[old] for name, old in names.items()}
    return replace(welded(points[flat.cells], kind), surfaces=surfaces)


def welded(nodes: Array, kind: str) -> SolidMesh:
    """The mesh of elements given as nodes[element, node, axis], joined where nodes coincide."""
    points = nodes.reshape(-1, 3)
    _, first, number = np.unique(coincident(points), return_index=True, return_inverse=True)
    return SolidMesh(points[first], kind, number.reshape(nodes.shape[:2]))


def coincident(points: Array) -> Indices:
    """A number for each point, shared by those at the same place."""
    pairs = KDTree(points).query_pairs(1e-8 * np.ptp(points), output_type="ndarray")
    links = coo_array((np.ones(len(pairs)), pairs.T), shape=(len(points), len(points)))
    return connected_components(links, directed=False)[1]


def _in_unit_cube(kind: str) -> Array:
    """The nodes of one brick, or of the six tetrahedra around the cube's diagonal."""
    shape = CELLS[kind]
    if shape.is_brick:
        return shape.nodes
    weights, _ = TETRA4.functions(shape.nodes)
    nodes = []
    for order in permutations(range(3)):
        steps = np.eye(3)[list(order)]
        corners = np.vstack([BRICK8.nodes[0], steps.cumsum(axis=0)])
        nodes.append(weights.T @ (corners if np.linalg.det(steps) > 0 else corners[[0, 2, 1, 3]]))
    return np.vstack(nodes)
