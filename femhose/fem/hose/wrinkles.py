"""Telling a braid that wrinkles from a hose that buckles as a whole.

Cords carry compression in their law. Once that passes the shear modulus of the rubber between
them, only the neighbouring layers keep them straight, and at some load they give way in waves
about as short as the wall is thick.
"""

from functools import partial

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.clamp import Spot
from femhose.fem.hose.modes import random_mode, softest_mode
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses

_ITERATIONS = 9  # a mode about to give way is so much softer than the rest that these isolate it
_SOFT = 0.2  # of the rubber's shear modulus: a mode that has all but lost its stiffness
_LOCAL = 0.5  # the centreline's travel in such a mode, in diameters per unit of its peak strain


def wrinkle(solid: HoseSolid, x: Array, stresses: Stresses) -> Spot | None:
    """Where the softest mode of this equilibrium lies, if that is a wrinkle about to form."""
    stiffness, mode, strains = _softest_mode(solid, x, stresses)
    sizes = [np.linalg.norm(strain, axis=(0, 1)) for strain in strains]
    index = int(np.argmax([each.max() for each in sizes]))  # a braid, or the rubber next to one
    size, modulus = sizes[index], solid.wall[index].law.softest_shear_modulus
    ratios = _compression(solid, stresses)
    point = int(size.argmax()) * ratios.shape[1] // len(size)
    travel = np.abs(mode[:, 0, :, 0]).max() / size.max() / (2 * solid.wall[-1].outer)
    if ratios[:, point].max() > 1 and abs(stiffness) < _SOFT * modulus and travel < _LOCAL:
        return spot_at(solid, int(ratios[:, point].argmax()), point)
    return None


def most_compressed(solid: HoseSolid, stresses: Stresses) -> tuple[float, Spot]:
    """The greatest compression of a braid over its shear modulus, and where that is."""
    ratios = _compression(solid, stresses)
    return float(ratios.max()), spot_at(solid, *divmod(int(ratios.argmax()), ratios.shape[1]))


def _compression(solid: HoseSolid, stresses: Stresses) -> Array:
    """[ply, point along]: the most in a braid's plane, over its shear modulus through the wall."""
    ratios = np.zeros((len(solid.wall), solid.along.element_nodes.size))
    for row, ply, of_ply in zip(ratios, solid.wall, stresses.plies, strict=True):
        if ply.law.has_braid:
            along, around, _, shear = of_ply.braid[:4]
            compression = np.hypot((along - around) / 2, shear) - (along + around) / 2
            row[:] = compression.reshape(len(row), -1).max(axis=1) / ply.law.softest_shear_modulus
    return ratios


def spot_at(solid: HoseSolid, ply: int, point: int) -> Spot:
    """At a Gauss point along the hose."""
    nearest = solid.along.element_nodes.ravel()[point]  # as many as there are points along
    return Spot(solid.wall[ply].name, float(solid.along.nodes[nearest]))


def _softest_mode(
    solid: HoseSolid, x: Array, stresses: Stresses
) -> tuple[float, Array, list[Array]]:
    """By inverse iteration: its energy per square of strain, the mode, and its strains.

    So measured, bending is as stiff as any other mode, and only one about to give way is soft.
    """
    Pressurised(solid, stresses.pressure).factorise(x, stresses)
    gradients = solid.gradients(x)

    def strains(mode: Array) -> list[Array]:
        changes = map(partial(np.einsum, "iJp,iLp->JLp"), gradients, solid.gradients(mode))
        return [(each + each.swapaxes(0, 1)) / 2 for each in changes]

    def metric(mode: Array) -> list[Array]:
        return list(map(partial(np.einsum, "iJp,JLp->iLp"), gradients, strains(mode)))

    stiffness, mode, _ = softest_mode(solid, random_mode(solid), metric, _ITERATIONS)
    return stiffness, mode, strains(mode)
