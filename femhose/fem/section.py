"""Stiffness of the hose's section, free to warp: at small strain, and in torsion under load."""

from contextlib import suppress

import numpy as np
from scipy.linalg import block_diag

from femhose.arrays import Array
from femhose.fem.line import LineBasis
from femhose.fem.newton import Stalled
from femhose.fem.stiffnesses import Section
from femhose.fem.straight import StraightHose
from femhose.materials.wall import Wall

_ORDER = 5  # high enough that rubber does not lock
_SHEARS = np.geomspace(5e-4, 0.12, 9)  # twist × outer radius: from taut cords to past any layout


def section_of(wall: Wall) -> Section:
    line = LineBasis(np.array([wall[0].inner, *(ply.outer for ply in wall)]), _ORDER)
    r = (line.edges[:-1, None] + line.sizes[:, None] * line.points).ravel()
    area = 2 * np.pi * r * np.outer(line.sizes, line.weights).ravel()
    D = np.repeat([ply.law.small_strain_stiffness() for ply in wall], len(line.points), axis=0)
    stiffness = block_diag(*(D * area[:, None, None]))
    value, slope = line.sample(r)
    hoop, none = value / r[:, None], np.zeros_like(value)

    def least_energy(axial_strain: Array, *warping: list[Array]) -> float:
        """Twice the energy of an axial strain, at the best mix of the warping strains."""
        imposed = np.outer(axial_strain, [1, 0, 0, 0, 0, 0]).ravel()
        modes = np.hstack([np.stack(mode, axis=1).reshape(len(imposed), -1) for mode in warping])
        mix = np.linalg.lstsq(modes.T @ stiffness @ modes, -modes.T @ stiffness @ imposed)[0]
        strain = imposed + modes @ mix
        return float(strain @ stiffness @ strain)

    # In bending the wall moves by a(r)·cos θ outwards and b(r)·sin θ around; cos² averages ½.
    outwards = [none, hoop, slope, none, -hoop, none]
    around = [none, hoop, none, none, slope - hoop, none]
    return Section(
        bending=least_energy(r, outwards, around) / 2,
        torsion=float(D[:, 3, 3] * r**2 @ area),
        axial=least_energy(np.ones_like(r), [none, hoop, slope, none, none, none]),
        shear=float(D[:, 3, 3] @ area / 2),
        torsion_curve=_torsion_curve(wall),
    )


def _torsion_curve(wall: Wall) -> Array:
    rows = []
    if any(ply.law.cords.go_slack for ply in wall):
        tube = StraightHose(wall, order=2, element_size=1.0)
        state = tube.at_rest
        with suppress(Stalled):  # past its greatest torque, the last secant serves
            for twist in _SHEARS / wall[-1].outer:
                state = tube.twisted(state, twist)
                rows.append([twist, tube.torque(state) / twist])
    return np.reshape(rows, (-1, 2))
