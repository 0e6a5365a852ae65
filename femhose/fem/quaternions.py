"""Unit quaternions (w, x, y, z) along the last axis.

Products stay ours: the rod's compiled kernels call them, and they keep a quaternion's sign, which
tells a full turn of twist from none. SciPy's other conversions take longer than a step of the rod.
"""

import numpy as np

from femhose.arrays import Array, unit
from femhose.numerics.compiled import inner_kernel, kernel

_TINY = 1e-150  # keeps sin(x)/x at 1 where x is 0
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


@inner_kernel
def multiply(p: Array, q: Array, out: Array, sign: float) -> None:
    """p·q; with a `sign` of −1, p is conjugated."""
    w, x, y, z = p[0], sign * p[1], sign * p[2], sign * p[3]
    a, b, c, d = q[0], q[1], q[2], q[3]
    out[0], out[1] = w * a - x * b - y * c - z * d, w * b + x * a + y * d - z * c
    out[2], out[3] = w * c + y * a + z * b - x * d, w * d + z * a + x * c - y * b


@inner_kernel
def normalise(q: Array) -> None:
    scale = 1 / np.sqrt(q[0] ** 2 + q[1] ** 2 + q[2] ** 2 + q[3] ** 2)
    for i in range(4):
        q[i] *= scale


@inner_kernel
def fill_matrix(w: float, x: float, y: float, z: float, R: Array) -> None:
    """Of a quaternion of any size."""
    s = 2 / (w * w + x * x + y * y + z * z)
    R[0, 0], R[0, 1], R[0, 2] = 1 - s * (y * y + z * z), s * (x * y - w * z), s * (x * z + w * y)
    R[1, 0], R[1, 1], R[1, 2] = s * (x * y + w * z), 1 - s * (x * x + z * z), s * (y * z - w * x)
    R[2, 0], R[2, 1], R[2, 2] = s * (x * z - w * y), s * (y * z + w * x), 1 - s * (x * x + y * y)


@kernel
def products(P: Array, Q: Array) -> Array:
    result = np.empty((max(len(P), len(Q)), 4))
    for row in range(len(result)):
        multiply(P[min(row, len(P) - 1)], Q[min(row, len(Q) - 1)], result[row], 1.0)
    return result


@kernel
def relative(turns: Array) -> Array:
    """Each of a list as seen from the one before it."""
    result = np.empty((len(turns) - 1, 4))
    for row in range(len(result)):
        multiply(turns[row], turns[row + 1], result[row], -1.0)
    return result


@kernel
def chained(steps: Array) -> Array:
    """From the identity on, each turned from the last by a step about its own axes."""
    turns = np.zeros((len(steps) + 1, 4))
    turns[0, 0] = 1.0
    for row in range(len(steps)):
        multiply(turns[row], steps[row], turns[row + 1], 1.0)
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
        fill_matrix(Q[row, 0], Q[row, 1], Q[row, 2], Q[row, 3], R[row])
    return R
