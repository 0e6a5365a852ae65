"""What a tangent misses of the hose's law in bending, far from the slow shape.

Under pressure a braid stiffens as it bends. The moment of a bend κ is taken as a linear law, plus
Σ amount·κ·|κ|²/(|κ|² + knee²) over a few knees. The slow rod's tangent holds all of that to first
order, so only the rest is added. Torsion needs none: it is so stiff that it hardly moves the shape.
"""

from typing import NamedTuple

import numpy as np

from femhose.arrays import Array
from femhose.fem.tabulated_rod import TabulatedRod
from femhose.numerics.compiled import inner_kernel
from femhose.numerics.interpolation import POINTS
from femhose.numerics.mirrored import interpolated

_KNEES = np.array([0.1, 0.25, 0.5])  # these two are curvatures times the outer radius
_FITTED = np.linspace(0.02, 0.45, 20)


class Knees(NamedTuple):
    """In radians over one link."""

    bends: Array
    moulded: float  # about y


def knees_of(link: float, radius: float, moulded: float) -> Knees:
    """From a link's length, and the curvature that the hose is moulded with."""
    return Knees(_KNEES * link / radius, moulded * link)


def stiffening(rod: TabulatedRod, link: float, radius: float) -> Array:
    """The amounts for links of this length, that fit its table far from any clamp."""
    law, moments = rod.laws[0], rod.section.bending * _FITTED / radius
    entries, none = np.full(len(moments), law.values.shape[1] - 1), 0 * moments
    bends = radius * interpolated(law, entries, moments, none, none, POINTS)[:, 1:2]
    terms = np.hstack([bends**0, bends**2 / (bends**2 + _KNEES**2)])
    return np.linalg.lstsq(terms, moments * radius / bends[:, 0] / link)[0][1:]


@inner_kernel
def add_stiffening(amounts: Array, knees: Knees, slow: Array, strain: Array, load: Array) -> None:
    """To one link's load, at this strain and that of the slow rod."""
    x, y, x0, y0 = strain[3], strain[4] - knees.moulded, slow[3], slow[4] - knees.moulded
    now, then, along = x * x + y * y, x0 * x0 + y0 * y0, x0 * (x - x0) + y0 * (y - y0)
    for term in range(len(amounts)):
        knee = knees.bends[term] ** 2
        gained = now / (now + knee) - then / (then + knee)
        foreseen = 2 * along * knee / (then + knee) ** 2
        load[3] += amounts[term] * (gained * x - foreseen * x0)
        load[4] += amounts[term] * (gained * y - foreseen * y0)
