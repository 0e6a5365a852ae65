"""Algebra of one symmetric 3 x 3 tensor, held as the tuple (xx, yy, zz, xy, yz, zx)."""

import math

from femhose.fatigue._compiled import Array, kernel

Tensor = tuple[float, float, float, float, float, float]
Vector = tuple[float, float, float]


@kernel
def row(tensors: Array, i: int) -> Tensor:
    return tensors[i, 0], tensors[i, 1], tensors[i, 2], tensors[i, 3], tensors[i, 4], tensors[i, 5]


@kernel
def shifted(t: Tensor, by: float) -> Tensor:
    """t - by I."""
    return t[0] - by, t[1] - by, t[2] - by, t[3], t[4], t[5]


@kernel
def product(s: Tensor, t: Tensor) -> Tensor:
    """s t, for tensors with the same principal axes, whose product is symmetric."""
    return (
        s[0] * t[0] + s[3] * t[3] + s[5] * t[5],
        s[3] * t[3] + s[1] * t[1] + s[4] * t[4],
        s[5] * t[5] + s[4] * t[4] + s[2] * t[2],
        s[0] * t[3] + s[3] * t[1] + s[5] * t[4],
        s[3] * t[5] + s[1] * t[4] + s[4] * t[2],
        s[5] * t[0] + s[4] * t[3] + s[2] * t[5],
    )


@kernel
def exponential(t: Tensor, factor: float) -> Tensor:
    """exp(factor t), by Horner's rule on a series that is good to 1e-6 at a size of 0.8."""
    total = (1.0, 1.0, 1.0, 0.0, 0.0, 0.0)
    for order in (8, 7, 6, 5, 4, 3, 2, 1):
        (xx, yy, zz, xy, yz, zx), by = product(t, total), factor / order
        total = (1 + by * xx, 1 + by * yy, 1 + by * zz, by * xy, by * yz, by * zx)
    return total


@kernel
def dot(u: Vector, v: Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


@kernel
def unit(v: Vector) -> Vector:
    scale = 1.0 / math.sqrt(dot(v, v))
    return scale * v[0], scale * v[1], scale * v[2]


@kernel
def equivalent(t: Tensor) -> float:
    """sqrt(2/3 dev t : dev t)."""
    normal = (t[0] - t[1]) ** 2 + (t[1] - t[2]) ** 2 + (t[2] - t[0]) ** 2
    shear = t[3] ** 2 + t[4] ** 2 + t[5] ** 2
    return math.sqrt(2 / 9 * normal + 4 / 3 * shear)


@kernel
def principal_values(t: Tensor) -> Vector:
    """Largest first, by the trigonometric solution of the cubic."""
    mean, size = (t[0] + t[1] + t[2]) / 3, equivalent(t)
    if size < 1e-90:  # its cube would underflow
        return mean, mean, mean
    xx, yy, zz, xy, yz, zx = shifted(t, mean)
    determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * zx) + zx * (xy * yz - yy * zx)
    cos_triple = 4 * determinant / size**3
    if abs(cos_triple) > 1 - 4e-15:  # round-off would split a repeated value by its square root
        cos_triple = math.copysign(1.0, cos_triple)
    angle = math.acos(cos_triple) / 3
    along, across = size * math.cos(angle), size * math.sqrt(0.75) * math.sin(angle)
    return mean + along, mean - along / 2 + across, mean - along / 2 - across


@kernel
def major_axis(t: Tensor) -> Vector:
    """A unit vector along the largest principal value."""
    first, second, third = principal_values(t)
    projector = shifted(t, third)
    if first - second > 1e-6 * (first - third):
        projector = product(projector, shifted(t, second))
    xx, yy, zz, xy, yz, zx = projector
    longest = max(xx, yy, zz)
    if not 1e-150 < longest < 1e150:
        return 1.0, 0.0, 0.0
    if longest == xx:
        return unit((xx, xy, zx))
    return unit((xy, yy, yz) if longest == yy else (zx, yz, zz))
