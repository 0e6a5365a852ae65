"""Vectors and 3 × 3 matrices for the rod's kernels. They are tuples, and so stay in registers."""

from femhose.arrays import Array
from femhose.numerics.compiled import inner_kernel

Vector = tuple[float, float, float]
Matrix = tuple[Vector, Vector, Vector]
"""By rows."""

IDENTITY: Matrix = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


@inner_kernel
def vector(values: Array) -> Vector:
    """Of the first three."""
    return values[0], values[1], values[2]


@inner_kernel
def matrix(values: Array) -> Matrix:
    return vector(values[0]), vector(values[1]), vector(values[2])


@inner_kernel
def add_to(total: Array, v: Vector) -> None:
    """To its first three."""
    total[0] += v[0]
    total[1] += v[1]
    total[2] += v[2]


@inner_kernel
def add_to_rows(total: Array, A: Matrix) -> None:
    add_to(total[0], A[0])
    add_to(total[1], A[1])
    add_to(total[2], A[2])


@inner_kernel
def plus(u: Vector, b: float, v: Vector) -> Vector:
    """u + b·v"""
    return u[0] + b * v[0], u[1] + b * v[1], u[2] + b * v[2]


@inner_kernel
def scaled(a: float, v: Vector) -> Vector:
    return a * v[0], a * v[1], a * v[2]


@inner_kernel
def each_times(u: Vector, v: Vector) -> Vector:
    return u[0] * v[0], u[1] * v[1], u[2] * v[2]


@inner_kernel
def dot(u: Vector, v: Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


@inner_kernel
def applied(A: Matrix, v: Vector) -> Vector:
    """A·v"""
    return dot(A[0], v), dot(A[1], v), dot(A[2], v)


@inner_kernel
def in_axes(A: Matrix, v: Vector) -> Vector:
    """Aᵀ·v"""
    return plus(plus(scaled(v[0], A[0]), v[1], A[1]), v[2], A[2])


@inner_kernel
def product(A: Matrix, B: Matrix) -> Matrix:
    return in_axes(B, A[0]), in_axes(B, A[1]), in_axes(B, A[2])


@inner_kernel
def transposed(A: Matrix) -> Matrix:
    return (A[0][0], A[1][0], A[2][0]), (A[0][1], A[1][1], A[2][1]), (A[0][2], A[1][2], A[2][2])


@inner_kernel
def turned(R: Matrix, A: Matrix) -> Matrix:
    """R·A·Rᵀ"""
    return product(product(R, A), transposed(R))


@inner_kernel
def mixed(a: float, A: Matrix, b: float, B: Matrix) -> Matrix:
    """a·A + b·B"""
    first, second, third = scaled(a, A[0]), scaled(a, A[1]), scaled(a, A[2])
    return plus(first, b, B[0]), plus(second, b, B[1]), plus(third, b, B[2])


@inner_kernel
def times(a: float, A: Matrix) -> Matrix:
    return scaled(a, A[0]), scaled(a, A[1]), scaled(a, A[2])


@inner_kernel
def diagonal(v: Vector) -> Matrix:
    return (v[0], 0.0, 0.0), (0.0, v[1], 0.0), (0.0, 0.0, v[2])


@inner_kernel
def spin(v: Vector) -> Matrix:
    """The matrix M with M·u = v × u."""
    return (0.0, -v[2], v[1]), (v[2], 0.0, -v[0]), (-v[1], v[0], 0.0)


@inner_kernel
def inverse(A: Matrix) -> Matrix:
    a, b, c = A
    columns = applied(spin(b), c), applied(spin(c), a), applied(spin(a), b)
    return times(1 / dot(a, columns[0]), transposed(columns))


@inner_kernel
def symmetric_dyad(u: Vector, v: Vector) -> Matrix:
    """(u ⊗ v + v ⊗ u)/2"""
    dyad = scaled(u[0], v), scaled(u[1], v), scaled(u[2], v)
    return mixed(0.5, dyad, 0.5, transposed(dyad))
