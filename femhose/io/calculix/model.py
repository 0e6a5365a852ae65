"""A deck's nodes, elements and materials."""

from collections.abc import Iterator

import numpy as np

from femhose.arrays import Indices
from femhose.io.calculix.cards import labels, quoted, row, rows
from femhose.materials.laws import Law
from femhose.studies.brick_hose import BrickHose
from femhose.studies.brick_job import BrickJob

_NO_TERM = 1e30  # for D2 and D3, where CalculiX would replace 0 by a value of its own


def model_lines(job: BrickJob) -> Iterator[str]:
    bricks = job.bricks
    yield "*NODE, NSET=HOSE"
    yield from (row(node, *point) for node, point in enumerate(bricks.mesh.points.tolist(), 1))
    for name in ("fixed-end", "moving-end"):
        yield f"*NSET, NSET={name.upper()}"
        yield from rows(bricks.nodes_on(name) + 1)

    wall = bricks.case.wall()
    if any(ply.law.has_braid for ply in wall):
        yield from _orientations(bricks)
    for index, (ply, label) in enumerate(zip(wall, labels([p.name for p in wall]), strict=True)):
        yield f"** Layer {quoted(ply.name)}"
        own, law = bricks.layer_of == index, ply.law
        for name, chosen in ((label, own & bricks.rated), (f"{label}_ENDS", own & ~bricks.rated)):
            if chosen.any():
                members = np.flatnonzero(chosen)
                yield from _elements(bricks, name, "C3D20" + "R" * job.reduced[index], members)
                if law.bulk:
                    yield from (f"*MATERIAL, NAME={name}", *rubber_lines(law))
                    if job.shares[index]:
                        yield from ("*EXPANSION", row(-job.shares[index] / law.bulk / 3))
                    yield f"*SOLID SECTION, ELSET=E_{name}, MATERIAL={name}"
                else:
                    yield from _braid(bricks, name, law, members)
        if law.bulk and law.has_braid:
            yield "** Its two cord families: a second set of bricks on the same nodes"
            members, skip = np.flatnonzero(own), len(bricks.mesh.cells)
            yield from _elements(bricks, f"{label}_CORDS", "C3D20R", members, skip)
            yield from _braid(bricks, f"{label}_CORDS", law, members, skip)


def rubber_lines(law: Law) -> list[str]:
    c10, c01, c11, c20, c30 = law.rubber
    D1 = 2 / law.bulk
    if c11 or c20 or c30:
        constants = c10, c01, c20, c11, 0, c30, 0, 0, 0, D1, _NO_TERM, _NO_TERM
        return ["*HYPERELASTIC, POLYNOMIAL, N=3", *rows(constants)]
    if c01:
        return ["*HYPERELASTIC, MOONEY-RIVLIN", row(c10, c01, D1)]
    return ["*HYPERELASTIC, NEO HOOKE", row(c10, D1)]


def braid_lines(law: Law) -> list[str]:
    """In CalculiX's cylindrical axes: through the wall, around, along.

    With NLGEOM, *ELASTIC relates second Piola-Kirchhoff stress to Green strain, as our law does.
    """
    D, (z, t, r, zt, tr, rz) = law.braid, range(6)
    normal = D[r, r], D[r, t], D[t, t], D[r, z], D[t, z], D[z, z]
    return ["*ELASTIC, TYPE=ORTHO", *rows([*normal, D[tr, tr], D[rz, rz], D[zt, zt]])]


def _elements(
    bricks: BrickHose, name: str, kind: str, members: Indices, skip: int = 0
) -> Iterator[str]:
    yield f"*ELEMENT, TYPE={kind}, ELSET=E_{name}"
    for number, nodes in zip(members + skip + 1, bricks.mesh.cells[members] + 1, strict=True):
        yield ",\n".join(rows([number, *nodes.tolist()], 11))


def _orientations(bricks: BrickHose) -> Iterator[str]:
    for number, (point, direction) in enumerate(bricks.braid_axes()[0], 1):
        yield f"*ORIENTATION, NAME=AXES_{number}, SYSTEM=CYLINDRICAL"
        yield row(*point, *(point + direction))


def _braid(
    bricks: BrickHose, name: str, law: Law, members: Indices, skip: int = 0
) -> Iterator[str]:
    yield from (f"*MATERIAL, NAME={name}", *braid_lines(law))
    axes = bricks.braid_axes()[1][members] + 1
    for number in np.unique(axes):
        yield f"*ELSET, ELSET=A{number}_{name}"
        yield from rows(members[axes == number] + skip + 1)
        yield f"*SOLID SECTION, ELSET=A{number}_{name}, MATERIAL={name}, ORIENTATION=AXES_{number}"
