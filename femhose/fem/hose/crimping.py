"""Crimping a straight hose between a rigid nipple and a rigid ferrule, without friction.

This is the solid itself, held to axial symmetry. The model runs from the middle of the crimp,
which is a plane of symmetry, to a free end.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import solve_banded

from femhose.arrays import Array
from femhose.fem.hose.contact import Contact
from femhose.fem.hose.crimp import Crimp
from femhose.fem.hose.fitting import CrimpFitting
from femhose.fem.hose.mesh import FINER, HoseMesh, counted_along, order_across
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.line import LineBasis
from femhose.fem.newton import follow, newton
from femhose.materials.wall import Wall

# The mesh is set by a study of convergence, in which it gave lives within 6 % of the finest's.
_FLOWS = 0.7, 1.3  # times `_flow`: between these lies the rubber that ends up on an edge
_OF_ROUNDING, _LEAST, _MOST = 0.6, 0.02, 0.3  # its elements: of that radius, and of the wall
_GROWTH = 0.7  # of the elements' length, with their distance from there
_ORDERS = {0: 6, 1: 2, -1: 4}  # the least across these plies; the liner is sheared most
_FREE_END = 4  # diameters, by where the crimp's strain has died away
_STRIDE = 0.05  # of the wall's thickness, by which the tools close in one step
_TOLERANCE = 1e-3  # on Newton's last change of F

# From a node's (r, z) to its [component, harmonic]
_SYMMETRIC = np.zeros((3, 3, 2))
_SYMMETRIC[0, 1, 0] = _SYMMETRIC[1, 2, 0] = _SYMMETRIC[2, 0, 1] = 1.0


@dataclass(frozen=True)
class _Closing:
    """The hose when the tools have closed by this share, and how it changes as they go on."""

    share: float
    x: Array
    stresses: Stresses
    before: "_Closing | None" = None

    def predicted(self, share: float) -> tuple[Array, Stresses]:
        if self.before is None:
            return self.x, self.stresses
        ahead = (share - self.share) / (self.share - self.before.share)
        stresses = Stresses.blend([1 + ahead, -ahead], [self.stresses, self.before.stresses])
        return self.x + ahead * (self.x - self.before.x), stresses


def crimp_mesh(wall: Wall, fitting: CrimpFitting, refinement: int) -> HoseMesh:
    """From the middle of the crimp, and finest in the rubber that will flow to the two edges."""
    thickness, finer = wall[-1].outer - wall[0].inner, FINER**refinement
    firsts = fitting.shoulders - _FLOWS[-1] * _flow(wall, fitting)
    lasts = fitting.shoulders + fitting.roundings - _FLOWS[0] * _flow(wall, fitting)
    sizes = np.minimum(_OF_ROUNDING * fitting.roundings + _LEAST * thickness, _MOST * thickness)
    places = np.linspace(fitting.middle, lasts.max() + _FREE_END * 2 * wall[-1].outer, 4001)
    away = np.maximum(firsts - places[:, None], places[:, None] - lasts).clip(min=0)
    counted = counted_along(places, finer * (sizes + _GROWTH * away).min(axis=1))
    edges = np.interp(np.linspace(0, counted[-1], 1 + round(counted[-1])), counted, places)
    orders = [order_across(wall, index) for index in range(len(wall))]
    for index, least in _ORDERS.items():
        orders[index % len(wall)] = max(orders[index % len(wall)], least)
    return HoseMesh(edges, 4, tuple(order + refinement for order in orders), 1)


def _flow(wall: Wall, fitting: CrimpFitting) -> float:
    """About how far the rubber that ends up at the fitting's edges has come."""
    squeezed = min(fitting.nipple_reach, 0) - fitting.middle
    return squeezed * fitting.squeeze(wall)


def crimped(wall: Wall, fitting: CrimpFitting, mesh: HoseMesh) -> Crimp:
    """On a `crimp_mesh`. Raises `Stalled`."""
    solid = HoseSolid(wall, mesh)
    contact = Contact(fitting, wall, solid.along, 1, 0)
    solid.touch(contact)
    body, rest = Axisymmetric(solid), solid.rest

    def close(last: _Closing, share: float) -> _Closing:
        contact.fitting = partly_closed(wall, fitting, share)
        found = newton(body, *last.predicted(share), _TOLERANCE)
        return _Closing(share, found.x, found.stresses, replace(last, before=None))

    contact.fitting = start = partly_closed(wall, fitting, 0.0)
    travel = fitting.nipple_diameter - start.nipple_diameter
    travel += start.crimp_diameter - fitting.crimp_diameter
    stride = min(1.0, _STRIDE * 2 * (wall[-1].outer - wall[0].inner) / travel)
    closed = follow(
        close, _Closing(0.0, rest, solid.stresses(rest, 0.0)), stride / 2, stride / 32, stride
    )
    moves = (closed.x - solid.rest)[:, :, [0, 2], [1, 0]]
    pushed_out = moves[-1, :, 1].mean()
    along = LineBasis(mesh.edges + pushed_out, mesh.order_along)
    return Crimp(fitting, along, [layer.across for layer in solid.layers], moves - [0, pushed_out])


def partly_closed(wall: Wall, fitting: CrimpFitting, share: float) -> CrimpFitting:
    """From tools that just touch the stress-free hose, or stand off it. Their edges move on with
    the rubber, since a mesh catches as it slides round an edge. Without friction, the way there
    leaves no trace."""
    nipple = min(fitting.nipple_diameter, 2 * wall[0].inner)
    ferrule = max(fitting.crimp_diameter, 2 * wall[-1].outer)
    return replace(
        fitting,
        crimp_length=fitting.crimp_length - 2 * (1 - share) * _flow(wall, fitting),
        nipple_diameter=nipple + share * (fitting.nipple_diameter - nipple),
        crimp_diameter=ferrule + share * (fitting.crimp_diameter - ferrule),
    )


class Axisymmetric:
    """A solid of one harmonic as Newton's method needs it: a body that is its own factorisation.

    Each node has the unknowns (r, z), and the first ring is held in z.
    """

    def __init__(self, solid: HoseSolid) -> None:
        self._solid, self._whole = solid, Pressurised(solid, 0.0)
        self.residual, self.advance = self._whole.residual, self._whole.advance
        self._numbers = np.arange(2 * solid.rest[..., 0, 0].size).reshape(*solid.rest.shape[:2], 2)
        self._width = (solid.along.order + 1) * self._numbers[0].size

    def factorise(self, x: Array, lagged: Stresses) -> "Axisymmetric":
        solid, fill = self._solid, self._whole.cell_matrices(x, lagged)
        self._band = np.zeros((2 * self._width + 1, self._numbers.size))
        for cell, cells in enumerate((solid.bore, *solid.layers)):
            numbers = self._numbers[:, cells.nodes][solid.along.element_nodes]
            T = np.kron(np.eye(numbers[0].size // 2), _SYMMETRIC.reshape(9, 2))
            K, used = np.zeros((len(T), len(T))), np.flatnonzero(T.any(axis=1))
            for slab, own in enumerate(numbers.reshape(len(numbers), -1)):
                fill(slab, cell, K)
                matrix = K[np.minimum.outer(used, used), np.maximum.outer(used, used)]
                self._band[self._width + own[:, None] - own, own] += T[used].T @ matrix @ T[used]
        self._band[self._width, self._numbers[0, :, 1]] *= 1e12
        return self

    def solve(self, force: Array) -> Array:
        loads = np.tensordot(force, _SYMMETRIC, 2)
        moves = solve_banded((self._width, self._width), self._band, loads.ravel())
        return np.einsum("rnu,ihu->rnih", moves.reshape(loads.shape), _SYMMETRIC)
