"""Unit quaternions (w, x, y, z) along the last axis.

Unlike SciPy's rotations they keep their sign, which tells a full turn of twist from none.
"""

import numpy as np

from femhose.arrays import Array

IDENTITY = np.array([1.0, 0.0, 0.0, 0.0])

_LEVI_CIVITA = np.cross(np.eye(3)[:, None], np.eye(3))
_PRODUCT = np.zeros((4, 4, 4))  # (p ⊗ q)[k] = p[i]·q[j]·_PRODUCT[i, j, k]
_PRODUCT[0], _PRODUCT[:, 0] = np.eye(4), np.eye(4)
_PRODUCT[1:, 1:, 0], _PRODUCT[1:, 1:, 1:] = -np.eye(3), _LEVI_CIVITA
_CONJUGATE = np.array([1.0, -1.0, -1.0, -1.0])
# R[a, b] = q[i]·q[j]·_MATRIX[i, j, a, b], from q ⊗ e_b ⊗ conj(q)
_MATRIX = np.einsum("ibk,j,kja->ijab", _PRODUCT[:, 1:], _CONJUGATE, _PRODUCT[..., 1:])


def _pairs(p: Array, q: Array) -> Array:
    outer = p[..., :, None] * q[..., None, :]
    return outer.reshape(*outer.shape[:-2], 16)


def product(p: Array, q: Array) -> Array:
    return _pairs(p, q) @ _PRODUCT.reshape(16, 4)


def conjugate(q: Array) -> Array:
    return q * _CONJUGATE


def matrix(q: Array) -> Array:
    return (_pairs(q, q) @ _MATRIX.reshape(16, 9)).reshape(*q.shape[:-1], 3, 3)


def from_matrix(R: Array) -> Array:
    """The rotation nearest to each matrix, which need not be orthogonal. Its sign is arbitrary."""
    fit = np.einsum("ijab,...ab->...ij", _MATRIX + _MATRIX.swapaxes(0, 1), R)
    return np.linalg.eigh(fit)[1][..., -1]


def from_vector(vector: Array) -> Array:
    """From a rotation vector in radians."""
    half = np.linalg.norm(vector, axis=-1, keepdims=True) / 2
    return np.concatenate([np.cos(half), vector / 2 * np.sinc(half / np.pi)], axis=-1)


def to_vector(q: Array) -> Array:
    """The rotation vector of the shorter way round."""
    q = np.where(q[..., :1] < 0, -q, q)
    half = np.arctan2(np.linalg.norm(q[..., 1:], axis=-1, keepdims=True), q[..., :1])
    return 2 * q[..., 1:] / np.sinc(half / np.pi)


def between(start: Array, end: Array) -> Array:
    """The least rotation from one unit vector to another that is not opposite to it."""
    cosine = np.sum(start * end, axis=-1, keepdims=True)
    return normalised(np.concatenate([1 + cosine, np.cross(start, end)], axis=-1))


def continuous(q: Array) -> Array:
    """The same sequence of rotations, with each sign chosen to follow its predecessor's."""
    flips = np.where(np.sum(q[1:] * q[:-1], axis=-1) < 0, -1.0, 1.0)
    return q * np.cumprod([1.0, *flips])[:, None]


def normalised(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def cross_matrix(vector: Array) -> Array:
    """The matrix M with M·u = vector × u."""
    return -(vector @ _LEVI_CIVITA.reshape(3, 9)).reshape(*vector.shape[:-1], 3, 3)
