"""The rod whose law is a table, and the loads by which its strains are looked up."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femhose.arrays import Array
from femhose.fem.rod import Rod, RodState
from femhose.fem.tabulated_law import Entries, Laws, TabulatedLaw
from femhose.fem.vectors import add_to, applied, in_axes, matrix, mixed, plus, spin, vector
from femhose.numerics.compiled import fast_kernel


@dataclass(frozen=True)
class TabulatedRod(Rod):
    laws: Laws
    links: Entries

    settled = 1e-4  # the error left is a tenth of the last step, and not its square
    iterations = 20
    neutral = 0.5  # about what the symmetric tangent errs by

    @cached_property
    def law(self) -> TabulatedLaw:
        return TabulatedLaw(self._linear_law, self.laws, self.links)

    def loads(self, state: RodState) -> Array:
        """[frame, 6]: the force and the moment that the rod ahead puts on it, in its axes.
        Under a sleeve, that is the hose's own share."""
        frames, forces = state.frames, state.force + self.hung(state.on_frames)
        assert state.moments is not None
        moments = state.moments - self.in_sleeves(frames.turns)
        return _loads(frames.axes, frames.centres, forces, moments)


@fast_kernel
def _loads(axes: Array, centres: Array, forces: Array, moments: Array) -> Array:
    loads = np.zeros((len(axes), 6))
    for frame in range(len(axes)):
        link = min(frame, len(moments) - 1)
        other, R, force = link + (link == frame), matrix(axes[frame]), vector(forces[frame])
        # From the link's middle, whose axes are halfway between those of its ends.
        moment = applied(mixed(0.5, R, 0.5, matrix(axes[other])), vector(moments[link]))
        chord = plus(vector(centres[other]), -1.0, vector(centres[frame]))
        add_to(loads[frame], in_axes(R, force))
        add_to(loads[frame, 3:], in_axes(R, plus(moment, 0.5, applied(spin(chord), force))))
    return loads
