"""Small algebra that makes no array, since a step in time takes only microseconds."""

from femhose.arrays import Array
from femhose.numerics.compiled import inner_kernel

BAND = 12
"""The unknowns of two neighbouring nodes. K[a, b] couples unknown a to unknown a + b."""


@inner_kernel
def solve_band(K: Array, x: Array) -> bool:
    """K⁻¹·x[node, 6] in place, by L·D·Lᵀ; or False if K is not positive."""
    size = len(K)
    for a in range(size):
        if not K[a, 0] > 0:
            return False
        K[a, 0] = 1 / K[a, 0]
        width = min(BAND - a % 6, size - a)
        for b in range(1, width):
            factor = K[a, b] * K[a, 0]
            x[(a + b) // 6, (a + b) % 6] -= factor * x[a // 6, a % 6]
            for c in range(b, width):
                K[a + b, c - b] -= factor * K[a, c]
    for a in range(size - 1, -1, -1):
        total = x[a // 6, a % 6]
        for b in range(1, min(BAND - a % 6, size - a)):
            total -= K[a, b] * x[(a + b) // 6, (a + b) % 6]
        x[a // 6, a % 6] = total * K[a, 0]
    return True


@inner_kernel
def turned(R: Array, v: Array) -> tuple[float, float, float]:
    """R·v, of the first three of v."""
    return (
        R[0, 0] * v[0] + R[0, 1] * v[1] + R[0, 2] * v[2],
        R[1, 0] * v[0] + R[1, 1] * v[1] + R[1, 2] * v[2],
        R[2, 0] * v[0] + R[2, 1] * v[1] + R[2, 2] * v[2],
    )


@inner_kernel
def copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@inner_kernel
def copy_rows(source: Array, target: Array) -> None:
    for row in range(len(source)):
        for i in range(source.shape[1]):
            target[row, i] = source[row, i]


@inner_kernel
def blend(one: Array, other: Array, share: float, out: Array) -> None:
    for i in range(len(one)):
        out[i] = one[i] + share * (other[i] - one[i])
