"""What the hose keeps clear of or rests on, as signed distances: negative inside a solid."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from femhose.arrays import Array, Indices, unit
from femhose.case.layout import Guide
from femhose.geometry.mounts import Mount

_FACETS = 48  # around a drawn sphere or cylinder


class SignedDistance(Protocol):
    def distance(self, points: Array) -> Array:
        """From points[n, 3] to the surface."""

    def triangles(self, near: Array) -> tuple[Array, Indices]:
        """Vertices[n, 3] and faces[m, 3] to draw. What is unbounded ends just past `near`[k, 3]."""


@dataclass(frozen=True)
class Obstacle:
    """`solid` stands where it is at the installed pose."""

    name: str
    solid: SignedDistance
    moves_with: Mount = "body"
    warnings: tuple[str, ...] = ()
    is_touched: bool = False  # the hose may rest on it, so it needs no clearance


@dataclass(frozen=True, eq=False)
class Sphere:
    centre: Array
    radius: float

    def distance(self, points: Array) -> Array:
        return np.linalg.norm(points - self.centre, axis=-1) - self.radius

    def triangles(self, near: Array) -> tuple[Array, Indices]:
        latitude = np.linspace(-np.pi / 2, np.pi / 2, _FACETS // 2 + 1)
        profile = self.radius * np.column_stack([np.cos(latitude), np.sin(latitude)])
        return _revolved(profile, self.centre, np.array([0.0, 0.0, 1.0]))


@dataclass(frozen=True, eq=False)
class Cylinder:
    """Reaches length/2 each way from `middle` along the unit vector `axis`."""

    middle: Array
    axis: Array
    radius: float
    length: float = np.inf

    def distance(self, points: Array) -> Array:
        across, along = _about_axis(points, self.middle, self.axis)
        past = np.array([across - self.radius, np.abs(along) - self.length / 2])
        return np.hypot(*np.maximum(past, 0)) + np.minimum(past.max(axis=0), 0)

    def triangles(self, near: Array) -> tuple[Array, Indices]:
        low, high = -self.length / 2, self.length / 2
        if np.isinf(self.length):
            along = (near.reshape(-1, 3) - self.middle) @ self.axis
            low, high = along.min() - self.radius, along.max() + self.radius
        profile = np.array([[0, low], [self.radius, low], [self.radius, high], [0, high]])
        return _revolved(profile, self.middle, self.axis)


@dataclass(frozen=True, eq=False)
class Capsule:
    """All points within `radius` of the line between two ends."""

    start: Array
    end: Array
    radius: float

    def distance(self, points: Array) -> Array:
        line, offsets = self.end - self.start, points - self.start
        nearest = np.clip(offsets @ line / (line @ line), 0, 1)[:, None] * line
        return np.linalg.norm(offsets - nearest, axis=-1) - self.radius

    def triangles(self, near: Array) -> tuple[Array, Indices]:
        latitude = np.linspace(0, np.pi / 2, _FACETS // 4 + 1)
        cap = self.radius * np.column_stack([np.cos(latitude), np.sin(latitude)])
        length = np.linalg.norm(self.end - self.start)
        profile = np.vstack([cap[::-1] * [1, -1], cap + [0, length]])
        return _revolved(profile, self.start, (self.end - self.start) / length)


@dataclass(frozen=True, eq=False)
class Torus:
    """A ring of wire about the unit vector `axis`. Its `radius` is that of the wire's middle."""

    centre: Array
    axis: Array
    radius: float
    wire_radius: float

    def distance(self, points: Array) -> Array:
        across, along = _about_axis(points, self.centre, self.axis)
        return np.hypot(across - self.radius, along) - self.wire_radius

    def triangles(self, near: Array) -> tuple[Array, Indices]:
        # `_revolved` leaves out half of the first and the last strip, so those are doubled.
        around = np.linspace(0, 2 * np.pi, _FACETS // 3 + 1)[[0, *range(_FACETS // 3 + 1), -1]]
        profile = self.wire_radius * np.column_stack([np.cos(around), np.sin(around)])
        return _revolved(profile + [self.radius, 0], self.centre, self.axis)


def guide_obstacle(guide: Guide) -> Obstacle:
    place = np.array(guide.position), unit(guide.direction)
    ring = Torus(*place, (guide.diameter + guide.wire) / 2, guide.wire / 2)
    return Obstacle(guide.name, ring, guide.moves_with, is_touched=True)


def _about_axis(points: Array, origin: Array, axis: Array) -> tuple[Array, Array]:
    """Their distances from it, and along it."""
    offsets = np.subtract(points.T, origin[:, None], order="C")  # numpy is slow along rows of three
    along = axis @ offsets
    offsets -= axis[:, None] * along
    return np.sqrt((offsets * offsets).sum(axis=0)), along


def _revolved(profile: Array, origin: Array, axis: Array) -> tuple[Array, Indices]:
    """The surface swept by rows of (radius, height), from the axis and back to it."""
    first = np.cross(axis, np.eye(3)[np.argmin(np.abs(axis))])
    first /= np.linalg.norm(first)
    angle = np.arange(_FACETS)[:, None] * 2 * np.pi / _FACETS
    ring = np.cos(angle) * first + np.sin(angle) * np.cross(axis, first)
    vertices = origin + profile[:, None, :1] * ring + profile[:, None, 1:] * axis
    here = np.arange(len(profile) * _FACETS).reshape(-1, _FACETS)
    beside = np.roll(here, -1, axis=1)
    lower = np.stack([here[1:-1], beside[1:-1], beside[2:]], axis=-1)
    upper = np.stack([here[:-2], beside[1:-1], here[1:-1]], axis=-1)
    return vertices.reshape(-1, 3), np.concatenate([lower, upper]).reshape(-1, 3)
