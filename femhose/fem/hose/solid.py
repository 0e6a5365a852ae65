"""The hose as a finite-strain solid, gripped over both end sections or in crimped fittings.

Every Cartesian component of position is a polynomial on the wall's section times harmonics
around the hose, so rigid motions are exact and the hose can ovalise, twist and bulge.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from femhose.arrays import Array
from femhose.fem.crimp.contact import Contact
from femhose.fem.crimp.crimped import IDEAL_CLAMPS, Crimps
from femhose.fem.crimp.shape import CrimpFitting
from femhose.fem.hose.budget import Budget
from femhose.fem.hose.frontal import CellMatrix, Frontal
from femhose.fem.hose.mesh import HoseMesh
from femhose.fem.hose.ply import Bore, PlyCells, PlyRow, StiffStresses
from femhose.fem.hose.rings import Rings, load_on
from femhose.fem.rod import WEIGHTLESS, spread
from femhose.materials.wall import Wall


class Stresses(NamedTuple):
    """What the tangent's geometric part is made of."""

    plies: tuple[StiffStresses, ...]
    pressure: float
    closures: tuple[Array, ...] = ()  # of each `Contact`

    @classmethod
    def blend(cls, weights: Sequence[float] | Array, terms: Sequence["Stresses"]) -> "Stresses":
        """The weighted sum."""
        plies = tuple(
            StiffStresses(*(np.tensordot(weights, each, 1) for each in zip(*ply, strict=True)))
            for ply in zip(*(term.plies for term in terms), strict=True)
        )
        contacts = zip(*(term.closures for term in terms), strict=True)
        closures = tuple(np.tensordot(weights, each, 1) for each in contacts)
        return cls(plies, float(np.dot(weights, [term.pressure for term in terms])), closures)


class HoseSolid(Rings):
    """The cells on those rings, and the plan of their factorisation."""

    ply_type: type[PlyRow] = PlyCells
    bore_type: Any = Bore
    contact_type = Contact

    def __init__(
        self, wall: Wall, mesh: HoseMesh, curvature: float = 0.0, crimps: Crimps = IDEAL_CLAMPS
    ) -> None:
        super().__init__(wall, mesh, curvature, crimps)
        firsts = np.cumsum([0, *mesh.orders_across[:-1]])
        self.layers = [
            self.ply_type(ply.law, self.along, line, first, self.rest)
            for ply, line, first in zip(wall, self.across, firsts, strict=True)
        ]
        # The mm of hose whose weight each node bears, spread evenly over the wall's section
        self._areas = np.zeros((len(wall), len(self.radii)))
        for own, line, layer in zip(self._areas, self.across, self.layers, strict=True):
            own[layer.nodes] = line.integrals(line.places)
        shares = self._areas.sum(axis=0)
        places = self.along.places
        self.is_free = 1.0 * ((self.stations[0] < places) & (places < self.stations[-1]))
        self.lengths = np.outer(self.along.integrals(self.is_free), shares / shares.sum())
        self.bore = self.bore_type(self.along, mesh.harmonics)
        numbers = np.arange(self.rest[..., 0, 0].size).reshape(self.rest.shape[:2])
        slabs = [
            [numbers[rings, cells.nodes].ravel() for cells in (self.bore, *self.layers)]
            for rings in self.along.element_nodes
        ]
        self.frontal = Frontal(slabs, numbers[[0, -1]].ravel(), self.rest[0, 0].size)

        self.budget, self.contacts = Budget(), list[Contact]()
        for ring, crimp in zip((0, -1), crimps, strict=True):
            if crimp:
                self.touch(crimp.fitting, ring).lock(self.unloaded)

    def on(self, mesh: HoseMesh, crimps: Crimps | None = None) -> "HoseSolid":
        """The same hose on another mesh, and on the same budget."""
        other = type(self)(self.wall, mesh, self.curvature, crimps or self.crimps)
        other.budget = self.budget
        return other

    def free_part(self, mesh: HoseMesh) -> "HoseSolid":
        """On those elements of `mesh` that are clear of the crimps, and on the same budget."""
        first, last = self.free_ends(0.0, border=0)
        edges = mesh.edges[(first - 1e-6 < mesh.edges) & (mesh.edges < last + 1e-6)]
        return self.on(replace(mesh, edges=edges), IDEAL_CLAMPS)

    def touch(self, fitting: CrimpFitting, ring: int) -> Contact:
        """Put the tools of a fitting at end 0 or −1."""
        contact = self.contact_type(fitting, self.wall, self.along, self.mesh.harmonics, ring)
        self.contacts.append(contact)
        for layer in self.layers:
            layer.stabilise(contact.slabs)
        return contact

    def braid_shares(self) -> Array:
        """[ply, node across the wall]: of the braids' area, or of the wall's if it has none."""
        is_braided = np.array([ply.law.has_braid for ply in self.wall])
        shares = self._areas * np.c_[is_braided | ~is_braided.any()]
        return shares / shares.sum()

    def weight_at_rings(self, weight: Array) -> Array:
        """[ring, 3], of each mm of hose."""
        return spread(weight, self.stations)[self.frame_of]

    def add_weight(self, forces: Array, weight: Array) -> None:
        forces[..., 0] -= self.lengths[:, :, None] * self.weight_at_rings(weight)[:, None]

    def gradients(self, x: Array) -> list[Array]:
        return [layer.gradient(x) for layer in self.layers]

    def stresses(self, x: Array, pressure: float) -> Stresses:
        plies = tuple(layer.stiff_stresses(layer.gradient(x)) for layer in self.layers)
        return Stresses(plies, pressure, tuple(each.closures(x) for each in self.contacts))

    def end_load(self, x: Array, forces: Array, centre: Array) -> tuple[Array, Array]:
        """Of the far fitting on the wall, about its `centre`, from an equilibrium's forces."""
        touched = self.along.element_nodes[self.contacts[-1].slabs[0], 0] if self.crimps[1] else -1
        return load_on(x[touched:], forces[touched:], centre)


@dataclass
class Pressurised:
    """The solid under one bore pressure and its weight, as Newton's method needs it."""

    solid: HoseSolid
    pressure: float
    weight: Array = field(default_factory=WEIGHTLESS.copy)  # of each mm of hose
    _last: tuple[Array, list[Array]] | None = None
    _factorised_at: Sequence[Array] = ()
    _linearised_about: Sequence[Array] = ()  # the closures of the last residual

    def _gradients(self, x: Array) -> list[Array]:
        if self._last is None or self._last[0] is not x:
            self._last = x, self.solid.gradients(x)
        return self._last[1]

    def residual(self, x: Array, lagged: Stresses | None = None) -> Array:
        """Internal less external force, with cords and contact linearised about any `lagged`."""
        forces = self.forces(x, self._stiff_stresses(x, lagged))
        closures = lagged.closures if lagged else [c.closures(x) for c in self.solid.contacts]
        return self._less_contact(forces, x, closures)

    def _less_contact(self, forces: Array, x: Array, closures: Sequence[Array]) -> Array:
        self._linearised_about = closures
        for contact, own in zip(self.solid.contacts, closures, strict=True):
            contact.add_forces(forces, x, own)
        return forces

    def _closures(self, x: Array, dx: Array) -> tuple[Array, ...]:
        pairs = zip(self.solid.contacts, self._linearised_about, strict=True)
        return tuple(contact.advanced(x, dx, closures) for contact, closures in pairs)

    def _stiff_stresses(self, x: Array, lagged: Stresses | None) -> Sequence[StiffStresses]:
        layers, gradients = self.solid.layers, self._gradients(x)
        if lagged is None:
            return list(map(self.solid.ply_type.stiff_stresses, layers, gradients))
        return list(map(PlyRow.linearised_stresses, layers, gradients, lagged.plies))

    def forces(self, x: Array, plies: Sequence[StiffStresses]) -> Array:
        """The residual under these stiff stresses, without the fittings' contact."""
        forces = np.zeros_like(x)
        for layer, F, stresses in zip(self.solid.layers, self._gradients(x), plies, strict=True):
            layer.add_forces(forces, F, stresses)
        if self.pressure:
            self.solid.bore.add_forces(forces, x, self.pressure)
        if self.weight.any():
            self.solid.add_weight(forces, self.weight)
        return forces

    def corrected(self, x: Array, lagged: Stresses) -> tuple[Array, Stresses, float]:
        """One more step on the last factorisation, with its stresses and its size.

        The false stresses that the last step left push along the directions that the
        factorisation knows, not along today's. Otherwise their small share in the soft modes
        would swamp the step.
        """
        layers, true = self.solid.layers, self._stiff_stresses(x, lagged)
        forces = self._less_contact(self.forces(x, lagged.plies), x, lagged.closures)
        for layer, F, a, b in zip(layers, self._factorised_at, true, lagged.plies, strict=True):
            layer.add_stiff_forces(forces, F, a.mean - b.mean, a.braid - b.braid)
        dx = -self.solid.frontal.solve(forces)
        changes, plies = self.solid.gradients(dx), []
        for layer, F, dF, at_x in zip(layers, self._factorised_at, changes, true, strict=True):
            before, after = layer.stiff_stresses(F), layer.stiff_stresses(F, dF)
            plies.append(
                StiffStresses(*(s + b - a for s, a, b in zip(at_x, before, after, strict=True)))
            )
        stresses = Stresses(tuple(plies), self.pressure, self._closures(x, dx))
        return x + dx, stresses, largest_entry(changes)

    def cell_matrices(self, x: Array, lagged: Stresses) -> CellMatrix:
        """Cell 0 is the bore, and the plies follow."""
        solid, self._factorised_at = self.solid, self._gradients(x)
        plies = map(solid.ply_type.matrices, solid.layers, self._factorised_at, lagged.plies)
        fills = [solid.bore.matrices(x, lagged.pressure), *plies]
        contacts = [c.matrices(x, u) for c, u in zip(solid.contacts, lagged.closures, strict=True)]

        def fill(slab: int, cell: int, K: Array) -> None:
            fills[cell](slab, K)
            if cell in (0, len(solid.layers)):
                for add in contacts:
                    add(slab, int(cell > 0), K)

        return fill

    def factorise(self, x: Array, lagged: Stresses) -> Frontal:
        self.solid.budget.spend(self.solid.mesh.work)
        self.solid.frontal.factorise(self.cell_matrices(x, lagged))
        return self.solid.frontal

    def factorise_pushed(self, x: Array, lagged: Stresses, motions: Array) -> Array:
        """Factorise, and return the tangent's forces under each of `motions` of the last ring."""
        solid, own, forces = self.solid, self.cell_matrices(x, lagged), np.zeros_like(motions)
        rings = slice(-solid.along.order - 1, None)

        def fill(slab: int, cell: int, K: Array) -> None:
            own(slab, cell, K)
            if slab == len(solid.along.sizes) - 1:
                nodes = (solid.bore, *solid.layers)[cell].nodes
                moved = motions[:, -1, nodes].reshape(len(motions), -1)
                count = moved.shape[1]
                columns = np.triu(K[:, -count:], count - len(K))  # only that triangle is filled
                columns[-count:] += np.triu(columns[-count:], 1).T
                into = forces[:, rings, nodes]
                into += (moved @ columns.T).reshape(into.shape)

        solid.frontal.factorise(fill)
        return forces

    def advance(self, x: Array, dx: Array) -> tuple[Stresses, float]:
        solid, changes = self.solid, self.solid.gradients(dx)
        plies = map(solid.ply_type.stiff_stresses, solid.layers, self._gradients(x), changes)
        return Stresses(tuple(plies), self.pressure, self._closures(x, dx)), largest_entry(changes)


def largest_entry(changes: list[Array]) -> float:
    return float(np.max([np.abs(dF).max() for dF in changes]))
