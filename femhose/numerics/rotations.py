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


def least_turn(start: Array, end: Array) -> Array:
    """R[..., 3, 3] from one unit vector to another that is not opposite to it."""
    K = cross_matrix(cross(start, end))
    return np.eye(3) + K + K @ K / (1 + np.vecdot(start, end))[..., None, None]


def cross(one: Array, other: Array) -> Array:
    """As `np.cross`, in a tenth of its time for a few vectors."""
    return (cross_matrix(one) @ other[..., None])[..., 0]


def best_fit(old: Array, new: Array) -> tuple[Array, Array]:
    """R and t that take old[point, 3] closest to each of new[..., point, 3] (Kabsch)."""
    middle, middles = old.mean(axis=0), new.mean(axis=-2)
    U, _, Vt = np.linalg.svd((new - middles[..., None, :]).mT @ (old - middle))
    U[..., 2] *= np.linalg.det(U @ Vt)[..., None]
    return U @ Vt, middles - U @ Vt @ middle
