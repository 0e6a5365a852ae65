"""Telling a braid that wrinkles from a hose that buckles as a whole.

Cords carry compression in their law. Once that passes the shear modulus of the rubber between
them, only the neighbouring layers keep them straight, and at some load they give way in waves
about as short as the wall is thick.
"""

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.grip import Wrinkle
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses

_ITERATIONS = 8
_SOFT = 0.2  # of the rubber's shear modulus: a mode that has all but lost its stiffness
_LOCAL = 0.5  # the centreline's travel in such a mode, in diameters per unit of its peak strain


def wrinkle(solid: HoseSolid, x: Array, stresses: Stresses) -> Wrinkle | None:
    """Where the softest mode of this equilibrium lies, if that is a wrinkle about to form."""
    stiffness, mode, strains = _softest_mode(solid, x, stresses)
    sizes = [np.linalg.norm(strain, axis=(0, 1)) for strain in strains]
    index = int(np.argmax([each.max() for each in sizes]))
    ply, size = solid.wall[index], sizes[index]
    along, around, _, shear = stresses.plies[index].braid[:4, size.argmax()]
    compression = np.hypot((along - around) / 2, shear) - (along + around) / 2
    travel = np.abs(mode[:, 0, :, 0]).max() / size.max() / (2 * solid.wall[-1].outer)
    modulus = ply.law.shear_modulus
    if not (0 < modulus < compression and abs(stiffness) < _SOFT * modulus and travel < _LOCAL):
        return None
    nodes = solid.along.element_nodes.ravel()  # as many as there are points along
    nearest = nodes[size.argmax() * len(nodes) // len(size)]
    return Wrinkle(ply.name, float(solid.along.nodes[nearest]))


def _softest_mode(
    solid: HoseSolid, x: Array, stresses: Stresses
) -> tuple[float, Array, list[Array]]:
    """By inverse iteration: its energy per square of strain, the mode, and its strains.

    So measured, bending is as stiff as any other mode, and only one about to give way is soft.
    """
    tangent = Pressurised(solid, stresses.pressure).factorise(x, stresses)
    gradients = solid.gradients(x)

    def strained(mode: Array) -> tuple[list[Array], Array]:
        """Its Green strains, and the forces of a stress that equals them."""
        strains, forces = [], np.zeros_like(x)
        for shell, F in zip(solid.shells, gradients, strict=True):
            change = np.einsum("iJp,iLp->JLp", F, shell.gradient(mode))
            strains.append((change + change.swapaxes(0, 1)) / 2)
            shell.add_piola(forces, np.einsum("iJp,JLp->iLp", F, strains[-1]))
        return strains, forces

    forces = np.random.default_rng(0).normal(size=x.shape)
    for _ in range(_ITERATIONS):
        load = forces / np.abs(forces).max()
        mode = tangent.solve(load)
        strains, forces = strained(mode)
    return float(np.sum(load * mode) / np.sum(forces * mode)), mode, strains
