"""A rod's law as a table: each link's bends, shears and stretch by the loads on it.

Newton's method takes the links' moments as unknowns of their own, and linearises the table about
them. The table is a hair from symmetric, and the tangent is exactly so, which tells stability.
"""

from typing import NamedTuple

import numpy as np

from femhose.arrays import Array, Indices
from femhose.fem import quaternions as quat
from femhose.fem.linear_law import LinearLaw, Tangent, lengthened
from femhose.fem.vectors import (
    IDENTITY,
    Matrix,
    Vector,
    add_to,
    add_to_rows,
    applied,
    each_times,
    in_axes,
    matrix,
    plus,
    scaled,
    times,
    transposed,
    turned,
    vector,
)
from femhose.numerics.compiled import fast_kernel, inner_kernel
from femhose.numerics.compiled_methods import with_methods
from femhose.numerics.interpolation import POINTS
from femhose.numerics.mirrored import Quadrants, hermite, look_up, workspace

_NUDGE = 3e-6  # of the table's knee, so that a straight link has a secant too
_SOFTEST, _STIFFEST = 30.0, 0.02  # a link's compliance over the section's, wherever Newton strays

Laws = tuple[Quadrants, ...]


class Entries(NamedTuple):
    """Where each link, or each station, stands in the tables."""

    tables: Indices
    entries: Indices
    sides: Array  # 1 where the nearest end lies behind, and −1 where it lies ahead


@with_methods
class TabulatedLaw(NamedTuple):
    linear: LinearLaw  # which bounds it, wherever Newton strays
    laws: Laws  # over bending moment, torque and pull, with fields [term, 6] as in a `BlockReading`
    links: Entries

    def tangent(self, turns: Array, force: Array, moments: Array, hung: Array) -> Tangent:
        return _tangent(turns, force, moments, hung, self)


@fast_kernel
def _tangent(turns: Array, force: Array, moments: Array, hung: Array, law: TabulatedLaw) -> Tangent:
    springs, couplings = np.zeros((len(moments), 3, 3)), np.zeros((len(moments), 3, 3))
    arms, gives = np.zeros((len(turns), 3)), np.zeros((len(turns), 3))
    chain = springs, law.linear.rest_bends.copy(), couplings, arms, gives, hung
    out, fields = (chain, law.linear.rest_arms.copy(), moments.copy()), np.empty((2, 3, 24))
    shape = quat.matrices(turns), quat.relative(turns), vector(force)
    _fill_tangent(shape, law.linear, law.laws, law.links, (workspace(fields), fields), out)
    return out


@inner_kernel
def _fill_tangent(
    shape: tuple, linear: LinearLaw, laws: Laws, links: Entries, scratch: tuple, result: tuple
) -> None:
    (axes, relative, force), (work, fields) = shape, scratch
    sizes, section_springs, rest_bends, _, give = linear
    (springs, offsets, couplings, arms, gives, weights), halves, moments = result
    for link, size in enumerate(sizes):
        behind = in_axes(matrix(axes[link]), plus(force, 1.0, vector(weights[link])))
        ahead = in_axes(matrix(axes[link + 1]), plus(force, 1.0, vector(weights[link + 1])))
        local, moment = scaled(0.5, plus(behind, 1.0, ahead)), vector(moments[link])
        law, bending = laws[links.tables[link]], np.sqrt(moment[0] ** 2 + moment[1] ** 2)
        _under_pull(law, links.entries[link], bending, moment[2], local[2], work, fields)
        T = _table_axes(moment, bending, links.sides[link])
        curvature, strain, coupling = _strains(fields[0, 0], T, local)
        usual = 1 / (section_springs[link, 0] * size)
        soft, stiff = _compliance(fields[0], bending, _NUDGE * law.knees[0, 0], usual)
        flexibility = soft[0][0] * size**2 / 12
        curvature, strain = _flexed((curvature, strain), (local, moment), soft[0][0], flexibility)

        # One Newton step on the link alone brings its moment up to date with its bend.
        spring, bend = times(1 / size, turned(T, stiff)), scaled(2.0, vector(relative[link, 1:]))
        add_to(offsets[link], scaled(size, plus(curvature, -1.0, applied(turned(T, soft), moment))))
        gained = plus(applied(spring, plus(bend, -1.0, vector(offsets[link]))), -1.0, moment)
        add_to(moments[link], gained)
        add_to_rows(springs[link], spring)
        add_to_rows(couplings[link], times(size, coupling))

        strain = plus(strain, 1.0, in_axes(coupling, gained))  # by reciprocity
        arc = lengthened(bend, vector(rest_bends[link]))
        stretchy = max(fields[0, 0, -1] * size / 2, give[link, 2] * _STIFFEST)
        sideways = give[link, 0] + flexibility * size / 2
        own = sideways, sideways, stretchy
        for end in range(2):
            add_to(halves[end, link], scaled(size / 2, plus(strain, arc, IDENTITY[2])))
            add_to(arms[link + end], plus(vector(halves[end, link]), -1.0, each_times(own, local)))
            add_to(gives[link + end], own)


@inner_kernel
def _table_axes(moment: Vector, bending: float, side: float) -> Matrix:
    """As columns in the link's own: y lies along the bending moment."""
    c, s = (moment[1] / bending, -moment[0] / bending) if bending > 0 else (1.0, 0.0)
    return (side * c, -s, 0.0), (side * s, c, 0.0), (0.0, 0.0, 1.0)


@inner_kernel
def _strains(terms: Array, T: Matrix, force: Vector) -> tuple[Vector, Vector, Matrix]:
    """In the link's axes: its bends per mm, its shears and stretch, and the first by force."""
    x, y, _ = in_axes(T, force)
    bends = plus(plus(vector(terms), x, vector(terms[6:])), y, vector(terms[12:]))
    shears = plus(plus(vector(terms[3:]), x, vector(terms[9:])), y, vector(terms[15:]))
    by_force = transposed((vector(terms[6:]), vector(terms[12:]), vector(terms[18:])))
    return applied(T, bends), applied(T, shears), turned(T, by_force)


@inner_kernel
def _flexed(strains: tuple, loads: tuple, per_ei: float, flexibility: float) -> tuple:
    """A link's curvature and strain, with MacNeal's residual bending flexibility, h²/12EI.

    The moment changes along it by V − T·κ, and the link's mean lacks the energy of that. Near
    writhing, a life would be several per cent off.
    """
    ((x, y, twist), strain), (force, (_, _, torque)) = strains, loads
    shear = scaled(flexibility, (force[0] - torque * x, force[1] - torque * y, 0.0))
    curvature = x, y, twist - x * shear[0] - y * shear[1]
    return plus(curvature, -torque * per_ei, shear), plus(strain, 1.0, shear)


@inner_kernel
def _compliance(fields: Array, bending: float, nudge: float, usual: float) -> tuple[Matrix, Matrix]:
    """To moments, per mm and in the table's axes; and its inverse. `usual` is the section's."""

    def bounded(value: float, least: float) -> float:
        return min(max(value, least * usual), _SOFTEST * usual)

    secant = (fields[0, 1] + nudge * fields[1, 1]) / (bending + nudge)  # for a moment that turns
    xx, yy = bounded(secant, _STIFFEST), bounded(fields[1, 1], _STIFFEST)
    zz, yz = bounded(fields[2, 2], _STIFFEST**2), (fields[1, 2] + fields[2, 1]) / 2
    yz = min(max(yz, -0.9 * np.sqrt(yy * zz)), 0.9 * np.sqrt(yy * zz))
    by = 1 / (yy * zz - yz * yz)
    inverse = (1 / xx, 0.0, 0.0), (0.0, by * zz, -by * yz), (0.0, -by * yz, by * yy)
    return ((xx, 0.0, 0.0), (0.0, yy, yz), (0.0, yz, zz)), inverse


@inner_kernel
def _under_pull(
    law: Quadrants, entry: int, bending: float, torque: float, pull: float, work: Array, out: Array
) -> None:
    """Fill out[0] with the terms at this pull, and two rows with their slopes by the moments."""
    total, own = out[0], out[1]
    for row in range(3):
        for i in range(24):
            total[row, i] = 0.0
    for level in range(len(law.levels)):
        weight, arm, weight_by_pull, arm_by_pull = hermite(law.levels, level, pull)
        if weight:
            look_up(law, level, entry, bending, torque, POINTS, work, own)
            for row in range(3):
                for i in range(6):
                    value, slope = own[row, i], own[row, 18 + i]
                    total[row, i] += weight * value + arm * slope
                    total[row, 6 + i] += weight * own[row, 6 + i]
                    total[row, 12 + i] += weight * own[row, 12 + i]
                    total[row, 18 + i] += weight_by_pull * value + arm_by_pull * slope
