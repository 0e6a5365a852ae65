"""A rod's law by its section's four stiffnesses, and sleeves beside any law."""

from typing import Any, NamedTuple

import numpy as np

from femhose.arrays import Array
from femhose.fem import quaternions as quat
from femhose.fem.rod_stiffness import Chain, with_sleeves
from femhose.fem.vectors import (
    IDENTITY,
    Vector,
    add_to,
    add_to_rows,
    diagonal,
    each_times,
    in_axes,
    matrix,
    plus,
    scaled,
    vector,
)
from femhose.numerics.compiled import fast_kernel, inner_kernel
from femhose.numerics.compiled_methods import with_methods

Tangent = tuple[Chain, Array, Array]
"""The linear law about a shape; the halves of its links, as `rest_arms` has them; its moments."""


@with_methods
class LinearLaw(NamedTuple):
    """Each is by link."""

    sizes: Array
    springs: Array  # [link, 3]: moment per radian about each axis
    rest_bends: Array
    rest_arms: Array  # [end, link, 3]: half of each link, in the frame at either end
    give: Array  # [link, 3]: the compliance of such a half

    def tangent(self, turns: Array, force: Array, moments: Array, hung: Array) -> Tangent:
        """Given the last estimate of the `moments`, and the load that is `hung` on each frame."""
        return _tangent(turns, force, hung, self)


class SleevedLaw(NamedTuple):
    """Its moments are those of hose and sleeve together."""

    hose: Any  # its law
    sleeves: Array  # [link, 3]: springs beside the hose's
    rest_bends: Array

    def borne(self, turns: Array) -> Array:
        """[link, 3]: the moments in the sleeves."""
        return self.sleeves * (bends_of(turns) - self.rest_bends)

    def tangent(self, turns: Array, force: Array, moments: Array, hung: Array) -> Tangent:
        borne = self.borne(turns)
        chain, halves, own = self.hose.tangent(turns, force, moments - borne, hung)
        return with_sleeves(chain, self.sleeves, self.rest_bends), halves, own + borne


def bends_of(turns: Array) -> Array:
    """Each link's rotation vector, to third order in its angle."""
    return 2 * quat.relative(np.ascontiguousarray(turns))[:, 1:]


@inner_kernel
def lengthened(bend: Vector, at_rest: Vector) -> float:
    """Arms lie along the frames, and so fall short of an arc by this share more than at rest."""
    return (bend[0] ** 2 + bend[1] ** 2 - at_rest[0] ** 2 - at_rest[1] ** 2) / 12


@fast_kernel
def _tangent(turns: Array, force: Array, hung: Array, law: LinearLaw) -> Tangent:
    links, frames = (len(turns) - 1, 3), (len(turns), 3)
    springs, couplings = np.zeros((len(turns) - 1, 3, 3)), np.zeros((len(turns) - 1, 3, 3))
    chain = springs, law.rest_bends, couplings, np.zeros(frames), np.zeros(frames), hung
    out = chain, np.zeros(law.rest_arms.shape), np.zeros(links)
    _fill_tangent(quat.matrices(turns), quat.relative(turns), vector(force), law, out)
    return out


@inner_kernel
def _fill_tangent(
    axes: Array, relative: Array, force: Vector, law: LinearLaw, result: Tangent
) -> None:
    (springs, _, _, arms, gives, hung), halves, moments = result
    for link, size in enumerate(law.sizes):
        bend, at_rest = scaled(2.0, vector(relative[link, 1:])), vector(law.rest_bends[link])
        spring, give = vector(law.springs[link]), vector(law.give[link])
        add_to_rows(springs[link], diagonal(spring))
        add_to(moments[link], each_times(spring, plus(bend, -1.0, at_rest)))
        longer = size / 2 * lengthened(bend, at_rest)
        for end in range(2):
            arm = plus(vector(law.rest_arms[end, link]), longer, IDENTITY[2])
            local = in_axes(matrix(axes[link + end]), plus(force, 1.0, vector(hung[link + end])))
            add_to(halves[end, link], plus(arm, 1.0, each_times(give, local)))
            add_to(arms[link + end], arm)
            add_to(gives[link + end], give)
