"""Clamps and planes of symmetry, as the motions that they leave free."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from femhose.arrays import Array, Indices
from femhose.fem.solid.mesh import SolidMesh

Plane = tuple[Indices, Array]  # nodes that slide in a plane, and its unit normal

_FLAT = 1e-4  # of a surface's width: mesh files round their coordinates
_PARALLEL = 1e-5  # planes within a quarter of a degree hold one direction, not two


def plane_of(mesh: SolidMesh, faces: Indices) -> Plane:
    nodes = np.unique(mesh.face_nodes(faces))
    offsets = mesh.points[nodes] - mesh.points[nodes].mean(axis=0)
    normal = np.linalg.eigh(offsets.T @ offsets)[1][:, 0]
    if np.abs(offsets @ normal).max() > _FLAT * np.ptp(offsets):
        raise ValueError("a symmetric surface must be one flat plane; give each plane its own")
    return nodes, normal


def free_motions(mesh: SolidMesh, clamped: Indices, planes: Sequence[Plane] = ()) -> csr_array:
    """[3·node + axis, free unknown]. Refuses supports that leave a piece free to drift or spin."""
    held = np.zeros((len(mesh.points), 3, 3))  # the sum of n ⊗ n over a node's held directions
    for nodes, normal in planes:
        held[nodes] += np.outer(normal, normal)
    held[clamped] = np.eye(3)
    _require_held(mesh, held)
    held[np.bincount(mesh.cells.ravel(), minlength=len(held)) == 0] = np.eye(3)
    firmness, directions = np.linalg.eigh(held)
    node, which = np.nonzero(firmness < _PARALLEL)
    if not len(node):
        raise ValueError("every node is held, so there is nothing to solve; refine the mesh")
    rows, columns = 3 * node[:, None] + np.arange(3), np.arange(len(node)).repeat(3)
    entries = (directions[node, :, which].ravel(), (rows.ravel(), columns))
    motions = csr_array(entries, shape=(mesh.points.size, len(node)))
    motions.eliminate_zeros()
    return motions


def _require_held(mesh: SolidMesh, held: Array) -> None:
    pieces = mesh.pieces()
    for piece in range(pieces.max() + 1):
        nodes = np.unique(mesh.cells[pieces == piece])
        middle = mesh.points[nodes].mean(axis=0)
        arms = (mesh.points[nodes] - middle) / np.ptp(mesh.points[nodes], axis=0).max()
        spins = np.cross(np.eye(3), arms[:, None])
        rigid = np.concatenate([np.broadcast_to(np.eye(3), spins.shape), spins], axis=1)
        resistance, modes = np.linalg.eigh((rigid @ held[nodes] @ rigid.mT).sum(axis=0))
        if resistance[0] <= 1e-9 * resistance[-1]:
            slide, spin = modes[:3, 0], modes[3:, 0]
            slides = np.linalg.norm(slide) > np.linalg.norm(spin)
            how = f"slide along {_triple(slide)}" if slides else f"turn about {_triple(spin)}"
            what = f"the mesh's piece around {_triple(middle)}" if pieces.any() else "the part"
            raise ValueError(
                f"{what} is not held: it can {how}; make a surface of it fixed or moved"
                + (", or merge its nodes with its neighbour's" if pieces.any() else "")
            )


def _triple(vector: Array) -> str:
    return "({:g}, {:g}, {:g})".format(*vector.round(2) + 0.0)
