"""Algebra of one symmetric 3 x 3 tensor, held as the tuple (xx, yy, zz, xy, yz, zx)."""

import math

from femhose.fatigue._compiled import Array, kernel
from femhose.numerics.compiled import inner_kernel

Tensor = tuple[float, float, float, float, float, float]
Vector = tuple[float, float, float]

ZERO: Tensor = 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
IDENTITY: Tensor = 1.0, 1.0, 1.0, 0.0, 0.0, 0.0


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


@inner_kernel
def inner(s: Tensor, t: Tensor) -> float:
    """s : t."""
    return s[0] * t[0] + s[1] * t[1] + s[2] * t[2] + 2 * (s[3] * t[3] + s[4] * t[4] + s[5] * t[5])


@inner_kernel
def mixed(a: float, s: Tensor, b: float, t: Tensor) -> Tensor:
    """a·s + b·t."""
    return (
        a * s[0] + b * t[0],
        a * s[1] + b * t[1],
        a * s[2] + b * t[2],
        a * s[3] + b * t[3],
        a * s[4] + b * t[4],
        a * s[5] + b * t[5],
    )


@inner_kernel
def exponential(H: Tensor, power: float) -> Tensor:
    """exp(power·H) to 1e-6, by Horner's rule on as many terms as its size needs."""
    size = abs(power) * math.sqrt(inner(H, H))
    total = IDENTITY
    for order in range(4 + int(min(6 * size, 20.0)), 0, -1):
        total = mixed(power / order, product(H, total), 1.0, IDENTITY)
    return total


@inner_kernel
def symmetric_product(s: Tensor, t: Tensor) -> Tensor:
    return mixed(0.5, product(s, t), 0.5, product(t, s))


@inner_kernel
def between(V: Tensor, t: Tensor) -> Tensor:
    """V·t·V."""
    a = V[0], V[3], V[5]
    b = V[3], V[1], V[4]
    c = V[5], V[4], V[2]
    ta, tb, tc = _times(t, a), _times(t, b), _times(t, c)
    return dot(a, ta), dot(b, tb), dot(c, tc), dot(a, tb), dot(b, tc), dot(c, ta)


@inner_kernel
def _times(t: Tensor, v: Vector) -> Vector:
    x, y, z = v
    return (
        t[0] * x + t[3] * y + t[5] * z,
        t[3] * x + t[1] * y + t[4] * z,
        t[5] * x + t[4] * y + t[2] * z,
    )


@inner_kernel
def inverse(t: Tensor) -> Tensor:
    xx, yy, zz, xy, yz, zx = t
    a, d, f = yy * zz - yz * yz, yz * zx - xy * zz, xy * yz - yy * zx
    b, c, e = zz * xx - zx * zx, xx * yy - xy * xy, zx * xy - xx * yz
    by = 1 / (xx * a + xy * d + zx * f)
    return by * a, by * b, by * c, by * d, by * e, by * f


@inner_kernel
def distance(s: Tensor, t: Tensor) -> float:
    return equivalent(mixed(1.0, s, -1.0, t))
