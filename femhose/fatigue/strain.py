"""The material Hencky strain, and the scalars that are taken from it."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from femhose.fatigue._compiled import Array, floats, kernel, over_rows, require_finite
from femhose.fatigue._tensor import Tensor, equivalent, principal_values, product, row, shifted

_TIE = 1e-9  # shear is an exact tie between tension and compression; round-off must not break it


def hencky_strain(deformation_gradients: ArrayLike) -> Array:
    """ln U = ln(F'F) / 2, as [..., 6], from F[..., 3, 3]. Rigid rotation leaves it unchanged."""
    gradients = floats(deformation_gradients)
    if gradients.shape[-2:] != (3, 3):
        raise ValueError(f"deformation gradients must be 3 x 3, not of shape {gradients.shape}")
    strains = _map(_hencky_of_gradients, gradients.reshape(-1, 3, 3), (6,))
    if not np.isfinite(strains).all():
        require_finite(gradients, "deformation gradients")
        raise ValueError("a deformation gradient has det F <= 0: the material is inside out")
    return strains.reshape(*gradients.shape[:-2], 6)


def hencky_from_green(green_strains: ArrayLike) -> Array:
    """The Hencky strain ln(I + 2 G) / 2 of Green-Lagrange strains G[..., 6]."""
    green = as_strains(green_strains)
    strains = _map(_hencky_of_greens, green.reshape(-1, 6), (6,))
    if not np.isfinite(strains).all():
        raise ValueError("no Green strain has a principal value of -0.5 or less; check the measure")
    return strains.reshape(green.shape)


def equivalent_strain(strains: ArrayLike) -> Array:
    """sqrt(2/3 dev E : dev E) of E[..., 6]: the axial strain of an incompressible bar."""
    tensors = as_strains(strains)
    return _map(_equivalents, tensors.reshape(-1, 6), ()).reshape(tensors.shape[:-1])


def signed_mises(strains: ArrayLike) -> Array:
    """The equivalent strain with the sign of the largest principal strain; ties are positive."""
    tensors = as_strains(strains)
    return _map(sign_equivalents, tensors.reshape(-1, 6), ()).reshape(tensors.shape[:-1])


def normal_strain(strains: ArrayLike, normal: ArrayLike) -> Array:
    """n . E . n of E[..., 6], on the plane with this normal, which may have any length."""
    ((x, y, z),) = as_normals([np.asarray(normal)])
    return as_strains(strains) @ np.array([x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * z * x])


def as_strains(strains: ArrayLike) -> Array:
    tensors = floats(strains)
    if tensors.shape == (0,):
        return tensors.reshape(0, 6)
    if tensors.shape[-1:] != (6,):
        raise ValueError(f"strains need six components, xx yy zz xy yz zx, not {tensors.shape}")
    require_finite(tensors, "strains")
    return tensors


def as_normals(normals: ArrayLike) -> Array:
    vectors = floats(normals)
    if vectors.ndim != 2 or vectors.shape[1] != 3 or not len(vectors):
        raise ValueError("a normal needs three components, and one normal at least is needed")
    require_finite(vectors, "normals")
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    if not lengths.all():
        raise ValueError("a normal cannot be zero")
    return vectors / lengths


def _map(compute: Callable[[Array, Array], None], rows: Array, shape: tuple[int, ...]) -> Array:
    out = np.empty((len(rows), *shape))
    over_rows(lambda part: compute(rows[part], out[part]), len(rows))
    return out


@kernel
def _log_slope(low: float, high: float) -> float:
    """The divided difference of ln(1 + 2 g) / 2, exact also where its two points meet."""
    growth = 2 * (high - low) / (1 + 2 * low)
    return (math.log1p(growth) / growth if growth != 0 else 1.0) / (1 + 2 * low)


@kernel
def _store_hencky(green: Tensor, out: Array, i: int) -> None:
    """The parabola through the logarithms of the principal values, applied to the tensor.

    In Newton's form it needs no principal axes, which are ill-defined where values repeat.
    """
    high, middle, low = principal_values(green)
    slope = _log_slope(low, middle)
    curvature = (_log_slope(middle, high) - slope) / (high - low) if high > low else 0.0
    linear = shifted(green, low)
    quadratic = product(linear, shifted(green, middle))
    constant = math.log1p(2 * low) / 2
    for k in range(6):
        out[i, k] = slope * linear[k] + curvature * quadratic[k] + (constant if k < 3 else 0.0)


@kernel
def _hencky_of_greens(greens: Array, out: Array) -> None:
    for i in range(len(greens)):
        _store_hencky(row(greens, i), out, i)


@kernel
def _hencky_of_gradients(gradients: Array, out: Array) -> None:
    for n in range(len(gradients)):
        a, b, c = gradients[n, 0, 0], gradients[n, 0, 1], gradients[n, 0, 2]
        d, e, f = gradients[n, 1, 0], gradients[n, 1, 1], gradients[n, 1, 2]
        g, h, i = gradients[n, 2, 0], gradients[n, 2, 1], gradients[n, 2, 2]
        green = (  # (a - 1)(a + 1) keeps the digits of a tiny strain, which a a - 1 loses
            ((a - 1) * (a + 1) + d * d + g * g) / 2,
            ((e - 1) * (e + 1) + b * b + h * h) / 2,
            ((i - 1) * (i + 1) + c * c + f * f) / 2,
            (a * b + d * e + g * h) / 2,
            (b * c + e * f + h * i) / 2,
            (c * a + f * d + i * g) / 2,
        )
        _store_hencky(green, out, n)
        if not a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) > 0:
            out[n, 0] = math.nan


@kernel
def _equivalents(strains: Array, out: Array) -> None:
    for i in range(len(strains)):
        out[i] = equivalent(row(strains, i))


@kernel
def sign_equivalents(strains: Array, out: Array) -> None:
    for i in range(len(strains)):
        strain = row(strains, i)
        high, _, low = principal_values(strain)
        compressed = high + low < -_TIE * max(abs(high), abs(low))
        out[i] = -equivalent(strain) if compressed else equivalent(strain)
