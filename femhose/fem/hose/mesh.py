"""How finely the hose is divided: along it, through its wall and around it."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from femhose.arrays import Array, Mask
from femhose.fem.line import LineBasis
from femhose.materials.wall import Wall

FINER = 0.7  # times the elements' length, for each refinement


@dataclass(frozen=True)
class HoseMesh:
    edges: Array  # stress-free stations of the elements' ends
    order_along: int
    orders_across: tuple[int, ...]  # of the one element across each ply
    harmonics: int  # the highest, in each Cartesian component of position
    skew: float = 0.0  # crowds the nodes of the first and the last ply towards the wall's surfaces

    def across(self, wall: Wall) -> list[LineBasis]:
        """Of each ply."""
        skews = np.zeros(len(wall))
        skews[0] -= self.skew
        skews[-1] += self.skew
        return [
            LineBasis(np.array([ply.inner, ply.outer]), order, skew)
            for ply, order, skew in zip(wall, self.orders_across, skews, strict=True)
        ]

    @property
    def work(self) -> float:
        """Of one factorisation, in no unit. The powers are measured."""
        across = sum((1 + order) ** 3 for order in self.orders_across)
        return (len(self.edges) - 1) * across * (1 + 2 * self.harmonics) ** 3


def counted_along(places: Array, spacing: Array) -> Array:
    """How many elements of this local size lie before each place."""
    return np.r_[0, np.cumsum(np.diff(places) * 2 / (spacing[:-1] + spacing[1:]))]


def graded(length: float, first: float, growth: float, longest: float) -> Array:
    """Edges from 0 to `length`, whose spacing grows from `first` at both ends.

    The count is even, since each half of the hose takes a core.
    """
    half = np.linspace(0, length / 2, 2001)
    spacing = np.minimum(first * np.log(growth) / (growth - 1) + np.log(growth) * half, longest)
    counted = counted_along(half, spacing)
    marks = np.linspace(0, 2 * counted[-1], 2 * max(2, ceil(counted[-1] - 0.2)) + 1)
    mirrored = np.interp(np.minimum(marks, marks[::-1]), counted, half)
    return np.where(marks <= counted[-1], mirrored, length - mirrored)


def divided(edges: Array, longest: Array) -> Array:
    """With each element cut into equal parts, none over its own `longest`."""
    counts = np.maximum(1, np.ceil(np.diff(edges) / longest - 1e-9)).astype(int)
    marks = np.r_[0, np.cumsum(counts)]
    return np.interp(np.arange(marks[-1] + 1), marks, edges)


def halved(edges: Array, marked: Mask | bool = True) -> Array:
    """With the marked elements cut in two."""
    return divided(edges, np.diff(edges) / (1 + marked))


def shortened(edges: Array) -> Array:
    """With elements shorter throughout, by as much as one `refinement` makes them."""
    count = len(edges) - 1
    return np.interp(np.linspace(0, count, ceil(count / FINER) + 1), np.arange(count + 1), edges)


def default_mesh(
    wall: Wall, length: float, end_zone: float, pressurised: bool, refinement: int = 0
) -> HoseMesh:
    """Each `refinement` shortens the elements, and adds an order across and a harmonic."""
    diameter, finer = 2 * wall[-1].outer, FINER**refinement
    # The clamp's corner disturbs the first two elements, which should end within the end zone.
    # Pressure disturbs more than bending, as the clamp holds back the whole wall's swelling.
    first = float(np.clip(0.3 * end_zone, 0.05 * diameter, 0.15 * diameter))
    first, growth = (first / 2, 1.1) if pressurised else (first, 1.4)
    longest = min(3.2 * diameter, length / 5)
    edges = graded(length, finer * min(first, longest), 1 + growth * finer, finer * longest)
    orders = tuple(order_across(wall, index) + refinement for index in range(len(wall)))
    return HoseMesh(edges, 4, orders, 3 + refinement)


def order_across(wall: Wall, index: int) -> int:
    """Strain varies as 1/r², so the order goes with the ratio of the radii."""
    ply = wall[index]
    order = 1 + int(np.searchsorted([1.17, 1.45, 2.0, 3.0], ply.outer / ply.inner))
    at_a_surface = index in (0, len(wall) - 1)
    could_lock = ply.law.bulk == 0  # nine constants leave no pressure to treat apart
    return max(order, 2) if at_a_surface or could_lock else order
