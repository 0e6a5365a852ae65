"""Material axes as fields over the stress-free part: 1 along, 2 around, 3 through the wall.

Each returns Q[point, axis in space, material axis], a rotation.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from femhose.arrays import Array

Axes = Callable[[Array], Array]


def cartesian(first: ArrayLike = (1, 0, 0), second: ArrayLike = (0, 1, 0)) -> Axes:
    """Axis 1 along `first`, and axis 2 in the plane of the two."""
    one = unit(first)
    three = unit(np.cross(one, unit(second)))
    return lambda points: _frames(np.broadcast_to(one, points.shape), three)


def cylindrical(point: ArrayLike, direction: ArrayLike) -> Axes:
    """Axis 1 along the line through `point`, and axis 3 away from it."""
    along, origin = unit(direction), np.asarray(point, dtype=float)
    return lambda points: _frames(along, unit(across(points - origin, along)))


def toroidal(point: ArrayLike, direction: ArrayLike, radius: float) -> Axes:
    """Axis 1 along the circle of `radius` about that line, and axis 3 away from the circle."""
    normal, origin = unit(direction), np.asarray(point, dtype=float)

    def frames(points: Array) -> Array:
        outwards = unit(across(points - origin, normal))
        return _frames(np.cross(normal, outwards), unit(points - origin - radius * outwards))

    return frames


def across(vectors: Array, direction: Array) -> Array:
    """The part of each vector at right angles to a unit direction."""
    return vectors - (vectors @ direction)[..., None] * direction


def unit(vectors: ArrayLike) -> Array:
    length = np.linalg.norm(np.asarray(vectors, dtype=float), axis=-1, keepdims=True)
    if not (length > 1e-12).all():
        raise ValueError(
            "the axes have no direction here; give directions that are neither zero nor "
            "parallel, and keep the region off the centre line"
        )
    return np.asarray(vectors) / length


def _frames(one: Array, three: Array) -> Array:
    one, three = np.broadcast_arrays(one, three)
    return np.stack([one, np.cross(three, one), three], axis=-1)
