"""Minimising the solid's energy, from a shape that is no stable equilibrium.

This is Newton's method in a trust region (Nocedal & Wright, ch. 4), measured by the change in
the deformation gradient. A shift keeps the tangent positive, as Levenberg and Marquardt's does,
and the softest mode is followed downhill on its own, even where its curvature is negative.
The energy itself is never compared: a step's false stresses in the cords would swamp it.
"""

from collections.abc import Callable

import numpy as np

from femhose.arrays import Array
from femhose.fem.hose.modes import random_mode, softest_mode
from femhose.fem.hose.solid import Pressurised, Stresses, largest_entry
from femhose.fem.newton import Diverged

_RADIUS = 0.2  # of ΔF in one step: about radians, and well within what Newton's method mends
_MOST_STEPS = 80  # a hose that flips right over takes about 30
_STIFFEST_SHIFT = 1e3  # MPa: far past any rubber, so the wall is crushed
_INVERSE_ITERATIONS = 4  # each step starts from the last one's mode


def descend(
    body: Pressurised,
    x: Array,
    stresses: Stresses,
    neutral: float,
    tolerance: float,
    watch: Callable[[Array], None],
) -> tuple[Array, Stresses]:
    """The stable equilibrium downhill from `x`, with its stresses; or `Diverged`.

    A mode whose stiffness lies within ±`neutral` (MPa) counts as neutral. `tolerance` is on the
    last step's largest ΔF. `watch` sees each shape on the way, and may raise `Diverged`.
    """
    solid, radius, shift = body.solid, _RADIUS, 2 * neutral
    mode, heading, foreseen = random_mode(solid), np.zeros_like(x), 0.0
    for _ in range(_MOST_STEPS):
        while body.factorise(x, _shifted(stresses, shift)).unstable_modes:
            if (shift := 8 * shift) > _STIFFEST_SHIFT:
                raise Diverged("the wall has no stiffness left")
        dx = -solid.frontal.solve(body.residual(x, stresses))
        shifted, mode, dual = softest_mode(solid, mode, solid.gradients, _INVERSE_ITERATIONS)
        stiffness, amount = shifted - shift, float(np.sum(dual * dx))
        # With far less pull left than foreseen, it has passed the valley's floor or left its curve.
        if np.sign(np.sum(dual * heading)) * amount * shifted < foreseen / 4:
            radius /= 2
        else:
            radius = min(1.5 * radius, _RADIUS)
        if stiffness < -neutral:
            wanted = np.copysign(radius, amount)
        else:
            wanted = np.clip(amount * shifted / max(stiffness, neutral), -radius, radius)
        foreseen = max(np.sign(wanted) * (amount * shifted - stiffness * wanted), 0.0)
        rest = dx - amount * mode
        rest *= _RADIUS / max(largest_entry(solid.gradients(rest)), _RADIUS)
        heading = rest + wanted * mode
        stresses, size = body.advance(x, heading)
        x = x + heading
        watch(x)
        if size < tolerance and stiffness >= -neutral and shift < 4 * neutral + stiffness:
            return x, stresses
        shift = 2 * (neutral + max(-stiffness, 0.0))
    raise Diverged("the hose does not settle")


def _shifted(stresses: Stresses, shift: float) -> Stresses:
    """An even tension adds shift·∇v:∇u to the tangent's geometric part."""
    tension = shift * np.array([1, 1, 1, 0, 0, 0])[:, None]
    plies = tuple(ply._replace(braid=ply.braid + tension) for ply in stresses.plies)
    return stresses._replace(plies=plies)
