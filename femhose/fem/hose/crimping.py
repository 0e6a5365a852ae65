"""Crimping a straight hose between a rigid nipple and a rigid ferrule, without friction.

This is the solid itself, held to axial symmetry. The model runs from the middle of the crimp,
which is a plane of symmetry, to a free end.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import LinAlgError, cho_solve_banded, cholesky_banded

from femhose.arrays import Array
from femhose.fem.hose.contact import Contact
from femhose.fem.hose.crimp import Crimp
from femhose.fem.hose.fitting import CrimpFitting
from femhose.fem.hose.mesh import FINER, HoseMesh, counted_along, order_across
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses, largest_entry
from femhose.fem.line import LineBasis
from femhose.fem.newton import Diverged, follow
from femhose.materials.wall import Wall

# The mesh is set by a study of convergence; docs/verification.md has what is left of its error.
_FLOWS = 0.7, 1.3  # times `_flow`: between these lies the rubber that ends up on an edge
_OF_ROUNDING = np.array([0.4, 0.6])  # its elements, of the tip's radius and of the mouth's
_LEAST, _MOST = 0.02, 0.3  # of the wall's thickness: added to those, and their limit
_GROWTH = 0.7  # of the elements' length, with their distance from there
_ORDERS = {0: 6, 1: 2, -1: 6}  # the least across these plies; the tools shear the two faces most
_FREE_END = 4  # diameters, by where the crimp's strain has died away
_STRIDE = 0.05  # of the wall's thickness, by which the tools close in one step
_TOLERANCE, _LONGEST_STEP = 2e-3, 0.5  # of the change of F in Newton's last step, and in any
_MOST_ITERATIONS = 30
_SHIFT, _MOST_SHIFTS = 4.0, 20  # the least, in shear moduli for each mm of hose; it then triples
_HELD = 1e20  # N/mm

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
        return _Closing(share, *body.settled(*last.predicted(share)), replace(last, before=None))

    contact.fitting = start = partly_closed(wall, fitting, 0.0)
    travel = fitting.nipple_diameter - start.nipple_diameter
    travel += start.crimp_diameter - fitting.crimp_diameter
    stride = min(1.0, _STRIDE * 2 * (wall[-1].outer - wall[0].inner) / travel)
    closed = follow(
        close, _Closing(0.0, rest, solid.stresses(rest, 0.0)), stride / 2, stride / 4, stride
    )
    moves = (closed.x - solid.rest)[:, :, [0, 2], [1, 0]]
    pushed_out = moves[-1, :, 1].mean()
    along = LineBasis(mesh.edges + pushed_out, mesh.order_along)
    return Crimp(fitting, along, solid.across, moves - [0, pushed_out])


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
    """A solid of one harmonic, with the unknowns (r, z) at each node. Ring 0 is held in z."""

    def __init__(self, solid: HoseSolid) -> None:
        self._solid, self._body = solid, Pressurised(solid, 0.0)
        self._numbers = np.arange(2 * solid.rest[..., 0, 0].size).reshape(*solid.rest.shape[:2], 2)
        self._width = (solid.along.order + 1) * self._numbers[0].size
        modulus = min(ply.law.softest_shear_modulus for ply in solid.wall)
        self._least_shift = _SHIFT * modulus * np.repeat(solid.lengths.ravel(), 2)

    def settled(self, x: Array, stresses: Stresses) -> tuple[Array, Stresses]:
        """The stable equilibrium downhill from a guess, or `Diverged`.

        The mesh slips round an edge in small jerks, which plain Newton cannot follow. So the
        tangent is shifted until it is positive (Levenberg), and steps are kept short.
        """
        for _ in range(_MOST_ITERATIONS):
            loads = np.tensordot(self._body.residual(x, stresses), _SYMMETRIC, 2)
            factor, is_shifted = self._factorised(self._tangent(x, stresses))
            moves = cho_solve_banded((factor, True), -loads.ravel()).reshape(loads.shape)
            dx = np.einsum("rnu,ihu->rnih", moves, _SYMMETRIC)
            dx *= _LONGEST_STEP / max(largest_entry(self._solid.gradients(dx)), _LONGEST_STEP)
            stresses, size = self._body.advance(x, dx)
            x = x + dx
            if size < _TOLERANCE and not is_shifted:
                return x, stresses
        raise Diverged("the crimp does not settle")

    def _tangent(self, x: Array, lagged: Stresses) -> Array:
        """Its lower band, as LAPACK stores it."""
        solid, fill = self._solid, self._body.cell_matrices(x, lagged)
        band = np.zeros((self._width, self._numbers.size))
        for cell, cells in enumerate((solid.bore, *solid.layers)):
            numbers = self._numbers[:, cells.nodes][solid.along.element_nodes]
            T = np.kron(np.eye(numbers[0].size // 2), _SYMMETRIC.reshape(9, 2))
            K, used = np.zeros((len(T), len(T))), np.flatnonzero(T.any(axis=1))
            filled = np.minimum.outer(used, used), np.maximum.outer(used, used)
            rows, columns = np.tril_indices(numbers[0].size)
            for slab, own in enumerate(numbers.reshape(len(numbers), -1)):
                fill(slab, cell, K)
                matrix = T[used].T @ K[filled] @ T[used]
                band[own[rows] - own[columns], own[columns]] += matrix[rows, columns]
        band[0, self._numbers[0, :, 1]] = _HELD
        return band

    def _factorised(self, band: Array) -> tuple[Array, bool]:
        for attempt in range(_MOST_SHIFTS):
            with suppress(LinAlgError):
                return cholesky_banded(band, lower=True, check_finite=False), attempt > 0
            band[0] += 3**attempt * self._least_shift
        raise Diverged("the wall has no stiffness left")
