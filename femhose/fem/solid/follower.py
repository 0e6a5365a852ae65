"""A pressure that follows its surface."""

import numpy as np
from scipy.sparse import coo_array, csr_array

from femhose.arrays import Array, Indices
from femhose.fem.solid.block import unknowns_of
from femhose.fem.solid.mesh import SolidMesh


class Follower:
    """What a unit pressure on some faces adds to the residual and to the tangent."""

    def __init__(self, mesh: SolidMesh, faces: Indices) -> None:
        self._nodes = mesh.face_nodes(faces)
        self.unknowns = unknowns_of(self._nodes)
        points, weights = mesh.shape.face.quadrature
        values, self._slopes = mesh.shape.face.functions(points)
        self._weighted = values * weights

    def _tangents(self, x: Array) -> Array:
        return np.einsum("fai,aqs->sfqi", x.reshape(-1, 3)[self._nodes], self._slopes)

    def force(self, x: Array) -> Array:
        """∫ N·n da, with n out of the solid."""
        local = self._weighted @ np.cross(*self._tangents(x))
        return np.bincount(self.unknowns.ravel(), local.ravel(), len(x)).astype(float)

    def stiffness(self, x: Array) -> Array:
        """[face, row, column]. Their sum is symmetric unless the surface has a free edge."""
        first, second = self._tangents(x)
        turning = np.cross(np.stack([-second, first])[..., None, :], np.eye(3))  # ∂n[i]/∂x[k],s
        K = np.einsum("aq,bqs,sfqki->faibk", self._weighted, self._slopes, turning, optimize=True)
        return K.reshape(*self.unknowns.shape, -1)

    def summed(self, matrices: Array, size: int) -> csr_array:
        width = self.unknowns.shape[1]
        rows, columns = self.unknowns.repeat(width, axis=1), np.tile(self.unknowns, width)
        return coo_array((matrices.ravel(), (rows.ravel(), columns.ravel())), (size, size)).tocsr()
