"""A rubber's stress from its Hencky strain alone.

Every solver here gives a node the volume of its pressure field, and ln J is the strain's trace.
A trace survives interpolation, so the reduced hose's tables of strain hold the pressure too.
"""

import math

import numpy as np

from femhose.arrays import Array
from femhose.fatigue._tensor import exponential, product, row, shifted
from femhose.materials.laws import Law
from femhose.numerics.compiled import fast_kernel


def rubber_stress(law: Law, strains: Array) -> Array:
    """The Kirchhoff stress[..., 6] in the strain's own axes, without that of any cords."""
    flat = np.require(strains, np.float64, ["C", "W"]).reshape(-1, 6)
    return _stresses(law.rubber, law.bulk, flat).reshape(strains.shape)


@fast_kernel
def _stresses(constants: Array, bulk: float, strains: Array) -> Array:
    """τ = 2·dev((W1 + I1·W2)·b − W2·b²) + bulk·J·(J − 1), with b the isochoric U²."""
    c10, c01, c11, c20, c30 = constants[0], constants[1], constants[2], constants[3], constants[4]
    found = np.empty_like(strains)
    for i in range(len(strains)):
        H = row(strains, i)
        swelling = H[0] + H[1] + H[2]
        U = exponential(shifted(H, swelling / 3), 1.0)
        b = product(U, U)
        bb = product(b, b)
        I1, squares, J = b[0] + b[1] + b[2], bb[0] + bb[1] + bb[2], math.exp(swelling)
        i1, i2 = I1 - 3, (I1 * I1 - squares) / 2 - 3
        W1, W2 = c10 + c11 * i2 + 2 * c20 * i1 + 3 * c30 * i1 * i1, c01 + c11 * i1
        by_b, by_bb = 2 * (W1 + I1 * W2), -2 * W2
        mean = bulk * J * (J - 1) - (by_b * I1 + by_bb * squares) / 3
        for k in range(6):
            found[i, k] = by_b * b[k] + by_bb * bb[k] + (mean if k < 3 else 0.0)
    return found
