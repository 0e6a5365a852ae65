"""Answering on a mesh that is rich enough for the hose at hand.

Three harmonics serve a thick hose that stays round. A thin or sharply bent one needs more, and a
small cycle on top of a large bend feels their lack long before the peak strain does. Order 1
across a braid is a little too stiff, which tells where the hose is close to buckling. A
flattened wall may ripple in waves two or three diameters long, which long elements hold down.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

import numpy as np

from femhose.analysis.hose_nodes import LayerNodes
from femhose.analysis.solid_hose import NEGLIGIBLE_STRAIN, STRAIN_TOLERANCE, SolidHose
from femhose.analysis.tracking import Pose
from femhose.arrays import Array, Progress
from femhose.case import Case
from femhose.errors import AnalysisError
from femhose.fem.hose.enriched import Enriched
from femhose.fem.hose.grip import Wrinkle
from femhose.fem.hose.mesh import HoseMesh, divided
from femhose.fem.hose.solid_model import flattening_along
from femhose.fem.hose.wrinkles import most_compressed
from femhose.fem.newton import Diverged
from femhose.materials.response import SIX

Answer = TypeVar("Answer")
Cycles = Sequence[Sequence[Pose]]
"""The solved poses of each cycle."""

_ROUND = 0.01  # of flattening: below this, more harmonics move no life
_OVAL = 0.08  # past this, it takes five; three miss a tenth of the strain range somewhere
_MOST = 8
_HIGHEST_ORDER = 3  # across a braid; where 1 falls short, 2 may be further off
_NEAR_WRINKLING = 3.0  # times the shear modulus; layouts were seen to wrinkle from 3.4
_CLEARLY = 0.25  # of the tolerance: the cycles between two such need no check of their own


def answered(
    case: Case,
    mesh: HoseMesh,
    question: Callable[[SolidHose], Answer],
    cycles_of: Callable[[Answer], Cycles],
    progress: Progress,
    tight: bool = False,
) -> tuple[SolidHose, Answer]:
    """Ask the solid on this mesh, and again on a richer one while that would matter."""
    while True:
        hose = SolidHose(case, progress, mesh, tight=tight)
        if not _for_hard_bends(hose):  # if it is bent so as installed, spare the question
            answer = question(hose)
        if richer := _for_hard_bends(hose):
            mesh = richer
        elif (richer := _needed(hose, cycles_of(answer))) is None:
            break
        elif richer.harmonics > max(mesh.harmonics, _MOST):
            hose.tracker.warn(
                f"the bore flattens by {hose.flattening:.0%}, and the strain around the hose has "
                "not converged; the lives are less sure, so verify them on a finer mesh or open "
                "the bend"
            )
            break
        else:
            mesh = richer
    _warn_of_wrinkles(hose)
    return hose, answer


def _for_hard_bends(hose: SolidHose) -> HoseMesh | None:
    """The mesh that a bend this hard takes without any estimate, if this one is less."""
    mesh, is_oval = hose.solid.mesh, hose.flattening > _OVAL
    if not is_oval and _most_compressed(hose)[0] <= _NEAR_WRINKLING:
        return None
    flattening = np.max([flattening_along(each) for each in hose.tracker.states.values()], axis=0)
    may_ripple = flattening[hose.solid.along.element_nodes].max(axis=1) > _ROUND
    edges = divided(mesh.edges, np.where(may_ripple, mesh.longest_at_ripples, np.inf))
    more = 2 if is_oval and mesh.harmonics < 5 else 0
    if not more and len(edges) == len(mesh.edges):
        return None
    return replace(mesh, edges=edges, harmonics=mesh.harmonics + more)


def _needed(hose: SolidHose, cycles: Cycles) -> HoseMesh | None:
    """The mesh to try next, if this one falls short."""
    mesh, is_oval = hose.solid.mesh, hose.flattening > _ROUND

    def richer(harmonics: int, orders: int) -> HoseMesh:
        raised = tuple(
            max(order, min(order + orders, _HIGHEST_ORDER)) if ply.law.has_braid else order
            for ply, order in zip(hose.solid.wall, mesh.orders_across, strict=True)
        )
        return replace(mesh, orders_across=raised, harmonics=mesh.harmonics + harmonics)

    def lacks(harmonics: int, orders: int, share: float) -> bool:
        return range_error(hose, cycles, richer(harmonics, orders)) > share * STRAIN_TOLERANCE

    around, across = is_oval, richer(0, 1).orders_across != mesh.orders_across
    if not (cycles and (around or across) and lacks(around, across, 1.0)):
        return None
    if around and across:  # at least one of the two makes half of the error
        around = lacks(1, 0, 0.5)
        across = not around or lacks(0, 1, 0.5)
    return richer(2 * around, _HIGHEST_ORDER * across)


def _most_compressed(hose: SolidHose) -> tuple[float, Wrinkle, Pose]:
    pressed = {
        pose: most_compressed(hose.solid, state.stresses)
        for pose, state in hose.tracker.states.items()
    }
    pose = max(pressed, key=lambda pose: pressed[pose][0])
    return *pressed[pose], pose


def _warn_of_wrinkles(hose: SolidHose) -> None:
    """No mesh settles this: the finer it is, the shorter the waves that it lets the cords take."""
    ratio, place, pose = _most_compressed(hose)
    if ratio > _NEAR_WRINKLING:
        hose.tracker.warn(
            f"the cords of layer {place.ply!r} may wrinkle {place.station:.0f} mm from the fixed "
            f"end at {pose}: they are compressed to {ratio:.1f} times the layer's shear modulus. "
            "The lives assume that they stay straight, and a finer mesh may find no stable "
            "shape; open the bend there, or bring the braids' helix angles closer together"
        )


def range_error(hose: SolidHose, cycles: Cycles, richer: HoseMesh) -> float:
    """The largest share by which the `richer` mesh moves a layer's greatest range in a cycle."""
    enriched, plies = Enriched(hose.solid, richer), hose.case.rated_layers()
    corrected = cache(lambda pose: enriched.corrected(hose.state(pose)))
    nodes = {ply: LayerNodes(enriched.solid, ply, hose.case.hose.end_zone) for ply in plies}

    def moved(ply: int, poses: Sequence[Pose]) -> float:
        _, low, high = _extremes(hose, ply, poses)
        try:
            changes = nodes[ply].strains(corrected(high)) - nodes[ply].strains(corrected(low))
        except (Diverged, AnalysisError):  # the step is so large that it crushes the wall
            return np.inf
        solved = hose.strains(ply, high) - hose.strains(ply, low)
        before, after = (_greatest_range(each[nodes[ply].rated]) for each in (solved, changes))
        return max(abs(after - before) - NEGLIGIBLE_STRAIN, 0.0) / max(before, NEGLIGIBLE_STRAIN)

    def worst(cycles: Cycles) -> float:
        return max((moved(ply, poses) for ply in plies for poses in cycles), default=0.0)

    # The smallest cycle is the most sensitive, and the greatest bends the hose most.
    by_size = sorted(cycles, key=lambda poses: _extremes(hose, min(plies), poses)[0])
    error = worst([by_size[0], by_size[-1]])
    return error if error < _CLEARLY * STRAIN_TOLERANCE else max(error, worst(by_size[1:-1]))


def _extremes(hose: SolidHose, ply: int, poses: Sequence[Pose]) -> tuple[float, Pose, Pose]:
    """The greatest range of a strain component, and the poses that it lies between."""
    solved = np.array([hose.strains(ply, pose)[hose.nodes(ply).rated].ravel() for pose in poses])
    history = solved[:, np.ptp(solved, axis=0).argmax()]
    return float(np.ptp(history)), poses[int(history.argmin())], poses[int(history.argmax())]


def _greatest_range(changes: Array) -> float:
    """Of the normal strain, on any plane at any node."""
    tensors = changes[:, SIX]
    sizes = np.linalg.norm(tensors, axis=(1, 2))
    # The greatest principal value is at least 1/√3 of the norm, and at most all of it.
    return float(np.abs(np.linalg.eigvalsh(tensors[sizes >= sizes.max() / 3**0.5])).max())
