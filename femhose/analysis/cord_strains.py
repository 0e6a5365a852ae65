"""The strain along a braid's cords, which is their stretch less 1."""

import numpy as np

from femhose.arrays import Array
from femhose.fatigue._tensor import exponential, row
from femhose.materials.laws import Law
from femhose.numerics.compiled import fast_kernel


def as_tensors(law: Law, strains: Array) -> Array:
    """[..., 6], with the two families as its first two normal strains. On any plane its worst is
    the worse family, so cords are watched and rated by the same code as rubber."""
    return np.concatenate([along_cords(law, strains), 0 * strains[..., 2:]], axis=-1)


def along_cords(law: Law, strains: Array) -> Array:
    """[..., family] from the Hencky strains[..., 6]."""
    along, around, _, shear, *_ = law.cords.directions[0]
    cosine, sine = np.sqrt(along), np.copysign(np.sqrt(around), shear)
    stretches = _stretches(np.ascontiguousarray(strains).reshape(-1, 6), cosine, sine)
    return stretches.reshape(*strains.shape[:-1], 2) - 1


@fast_kernel
def _stretches(strains: Array, cosine: float, sine: float) -> Array:
    """|U·a|, for the direction a of each family."""
    found = np.empty((len(strains), 2))
    for node in range(len(strains)):
        C = exponential(row(strains, node), 2.0)
        direct, shear = cosine**2 * C[0] + sine**2 * C[1], 2 * cosine * sine * C[3]
        found[node, 0], found[node, 1] = np.sqrt(direct + shear), np.sqrt(direct - shear)
    return found
