"""A cheap model's answer all over a box of poses, which a few solves of a dear one correct.

The dear model's response is then the trend plus an interpolated difference. That is far smaller
and smoother than the response, and its error is estimated in the same way.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from femhose.analysis.shapes import Shape
from femhose.arrays import Array


def _no_weights(poses: Array) -> Array:
    return np.empty((len(poses), 0))


def _no_fields(ply: int) -> list[Array]:
    return []


@dataclass(frozen=True, eq=False)
class Trend:
    """Lists run over its own points, of which the default has none."""

    weights: Callable[[Array], Array] = _no_weights  # [pose, point], at poses[n, 3]
    strains: Callable[[int], list[Array]] = _no_fields  # of a ply, at the dear model's nodes
    stresses: Callable[[int], list[Array]] = _no_fields
    shapes: list[Shape] = field(default_factory=list)

    def corrected(self, weights: Array, solved: Array) -> Array:
        """From weights[sample, solved point] with their poses[solved point, 3], the weights on
        those points and then on the trend's."""
        return np.hstack([weights, self.weights(weights @ solved) - weights @ self.weights(solved)])
