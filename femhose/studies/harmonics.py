"""Answering on a mesh that has enough harmonics around the hose.

Three serve a thick hose that stays round. A thin or sharply bent one needs more, and a small
cycle on top of a large bend feels their lack long before the peak strain does.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

import numpy as np

from femhose.arrays import Array, Progress
from femhose.case import Case
from femhose.errors import AnalysisError
from femhose.fem.hose.enriched import Enriched
from femhose.fem.hose.mesh import HoseMesh
from femhose.fem.newton import Diverged
from femhose.materials.response import SIX
from femhose.studies.hose_nodes import LayerNodes
from femhose.studies.solid_hose import NEGLIGIBLE_STRAIN, STRAIN_TOLERANCE, SolidHose
from femhose.studies.tracking import Pose

Answer = TypeVar("Answer")
Cycles = Sequence[Sequence[Pose]]
"""The solved poses of each cycle."""

_ROUND = 0.01  # of flattening: below this, more harmonics move no life
_OVAL = 0.08  # past this, it takes five; three miss a tenth of the strain range somewhere
_MOST = 8
_CLEARLY = 0.1  # of the tolerance: the cycles between two such need no check of their own


def answered(
    case: Case,
    mesh: HoseMesh,
    question: Callable[[SolidHose], Answer],
    cycles_of: Callable[[Answer], Cycles],
    progress: Progress,
    tight: bool = False,
) -> tuple[SolidHose, Answer]:
    """Ask the solid on this mesh, and again with more harmonics while they would matter."""
    for count in range(mesh.harmonics, max(mesh.harmonics, _MOST) + 1, 2):
        hose = SolidHose(case, progress, replace(mesh, harmonics=count), tight=tight)
        if _is_too_oval(hose):  # already as installed, so spare the question
            continue
        answer = question(hose)
        if _is_too_oval(hose):
            continue
        cycles = cycles_of(answer) if hose.flattening > _ROUND else []
        if not cycles or range_error(hose, cycles, replace(mesh,harmonics=count+1)) <= STRAIN_TOLERANCE:
            return hose, answer
    hose.tracker.warn(
        f"the bore flattens by {hose.flattening:.0%}, and the strain around the hose has not "
        "converged; the lives are less sure, so verify them on a finer mesh or open the bend"
    )
    return hose, answer


def _is_too_oval(hose: SolidHose) -> bool:
    return hose.solid.mesh.harmonics < 5 and hose.flattening > _OVAL


def range_error(hose: SolidHose, cycles: Cycles, richer: HoseMesh) -> float:
    """The largest share by which one more harmonic moves a layer's greatest range in a cycle."""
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
