"""Rotation matrices. SciPy's take longer to import, and to call, than a reduced run can spare."""

import numpy as np

from femhose.arrays import Array

_LEVI_CIVITA = np.cross(np.eye(3)[:, None], np.eye(3))


def cross_matrix(vector: Array) -> Array:
    """The matrix M with M·u = vector × u."""
    return -(vector @ _LEVI_CIVITA.reshape(3, 9)).reshape(*vector.shape[:-1], 3, 3)


def turn_about(axis: Array, angle: Array) -> Array:
    """R[..., 3, 3] about unit axes[..., 3] by angles[...] in radians (Rodrigues)."""
    K, angle = cross_matrix(axis), np.asarray(angle)[..., None, None]
    return np.eye(3) + np.sin(angle) * K + (1 - np.cos(angle)) * (K @ K)
