"""Unit quaternions (w, x, y, z) along the last axis.

Products stay ours: the rod's compiled kernels call them, and they keep a quaternion's sign, which
tells a full turn of twist from none. SciPy's other conversions take longer than a step of the rod.
"""

import numpy as np

from femhose.arrays import Array, unit
from femhose.numerics.compiled import kernel

_TINY = 1e-150  # keeps sin(x)/x at 1 where x is 0
_CYCLIC = ((1, 2, 3), (2, 3, 1), (3, 1, 2))
_CONJUGATE = np.array([1.0, -1.0, -1.0, -1.0])


def product(p: Array, q: Array) -> Array:
    """Of two quaternions or two lists of them, or of one with each of a list."""
    return products(_rows(p), _rows(q)).reshape(max(p.shape, q.shape, key=len))


def conjugate(q: Array) -> Array:
    return q * _CONJUGATE


def matrix(q: Array) -> Array:
    return matrices(_rows(q)).reshape(*q.shape[:-1], 3, 3)


def from_matrix(R: Array) -> Array:
    """The rotation nearest to each right-handed matrix. Its sign is arbitrary."""
    from scipy.spatial.transform import Rotation  # slow to import, and only the solid needs it

    return Rotation.from_matrix(R).as_quat(scalar_first=True)


def from_rotation(R: Array) -> Array:
    """Of one exact rotation, from the greatest row of 4·q·qᵀ (Shepperd). Its sign is arbitrary."""
    trace, dyad = np.trace(R), np.empty((4, 4))
    dyad[1:, 1:] = R + R.T + (1 - trace) * np.eye(3)
    dyad[0] = dyad[:, 0] = 1 + trace, R[2, 1] - R[1, 2], R[0, 2] - R[2, 0], R[1, 0] - R[0, 1]
    return unit(dyad[dyad.diagonal().argmax()])


def from_vector(vector: Array) -> Array:
    """From a rotation vector in radians."""
    return from_vectors(_rows(vector)).reshape(*vector.shape[:-1], 4)


def to_vector(q: Array) -> Array:
    """The rotation vector of the shorter way round."""
    return to_vectors(_rows(q)).reshape(*q.shape[:-1], 3)


def between(start: Array, end: Array) -> Array:
    """The least rotation from one unit vector to another that is not opposite to it."""
    cosine = np.sum(start * end, axis=-1, keepdims=True)
    return unit(np.concatenate([1 + cosine, np.cross(start, end)], axis=-1))


def continuous(q: Array) -> Array:
    """The same sequence of rotations, with each sign chosen to follow its predecessor's."""
    flips = np.where(np.sum(q[1:] * q[:-1], axis=-1) < 0, -1.0, 1.0)
    return q * np.cumprod([1.0, *flips])[:, None]


def _rows(values: Array) -> Array:
    return np.array(values, dtype=float, order="C", ndmin=2)


@kernel
def products(P: Array, Q: Array) -> Array:
    result = np.empty((max(len(P), len(Q)), 4))
    for row in range(len(result)):
        p, q = P[row % len(P)], Q[row % len(Q)]
        result[row, 0] = p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3]
        for i, j, k in _CYCLIC:
            result[row, i] = p[0] * q[i] + p[i] * q[0] + p[j] * q[k] - p[k] * q[j]
    return result


@kernel
def chained(steps: Array) -> Array:
    """From the identity on, each turned from the last by a step about its own axes."""
    turns = np.zeros((len(steps) + 1, 4))
    turns[0, 0] = 1.0
    for row in range(len(steps)):
        turn = products(turns[row : row + 1], steps[row : row + 1])
        for i in range(4):
            turns[row + 1, i] = turn[0, i]
    return turns


@kernel
def from_vectors(vectors: Array) -> Array:
    result = np.empty((len(vectors), 4))
    for row in range(len(result)):
        v = vectors[row]
        angle = np.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]) + _TINY
        result[row, 0], scale = np.cos(angle / 2), np.sin(angle / 2) / angle
        for i in range(3):
            result[row, 1 + i] = scale * v[i]
    return result


@kernel
def to_vectors(Q: Array) -> Array:
    result = np.empty((len(Q), 3))
    for row in range(len(Q)):
        w, x, y, z = Q[row]
        sine = np.sqrt(x * x + y * y + z * z) + _TINY
        scale = np.copysign(2 * np.arctan2(sine, abs(w)) / sine, w)
        result[row, 0], result[row, 1], result[row, 2] = scale * x, scale * y, scale * z
    return result


@kernel
def matrices(Q: Array) -> Array:
    R = np.empty((len(Q), 3, 3))
    for row in range(len(Q)):
        q = Q[row]
        for i, j, k in _CYCLIC:
            R[row, i - 1, i - 1] = q[0] * q[0] + q[i] * q[i] - q[j] * q[j] - q[k] * q[k]
            R[row, i - 1, j - 1] = 2 * (q[i] * q[j] - q[0] * q[k])
            R[row, j - 1, i - 1] = 2 * (q[i] * q[j] + q[0] * q[k])
    return R
