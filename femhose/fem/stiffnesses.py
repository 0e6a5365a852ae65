"""A section's stiffnesses, as a rod takes them."""

from dataclasses import dataclass, field

import numpy as np

from femhose.arrays import Array


@dataclass(frozen=True, eq=False)
class Section:
    bending: float  # EI, N·mm²
    torsion: float  # GJ, N·mm²
    axial: float  # EA, N
    shear: float  # GA, N
    torsion_curve: Array = field(default_factory=lambda: np.zeros((0, 2)))
    """Rows of a twist in radians per mm and the secant GJ there, if cords go slack."""

    def torsion_at(self, twist: float) -> float:
        """The secant GJ. Twist slackens one family of cords, and takes most of GJ with it."""
        twists, secants = np.vstack([[0.0, self.torsion], self.torsion_curve]).T
        return float(np.interp(abs(twist), twists, secants))
