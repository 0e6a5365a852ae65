"""Adaptive refinement: the job is done again where the mesh's estimated error matters."""

from collections.abc import Callable
from typing import TypeVar

from femhose.analysis.findings import Finding
from femhose.analysis.mesh_error import RANGE_TOLERANCE, Cycles, needed_mesh
from femhose.analysis.solid_hose import SolidHose
from femhose.arrays import Progress
from femhose.case import Case
from femhose.fem.hose.mesh import HoseMesh

Answer = TypeVar("Answer")

_LINEAR = 0.15  # a range that moves by more is beyond one Newton step, so it is estimated again


def adaptively_refined(
    case: Case,
    mesh: HoseMesh,
    question: Callable[[SolidHose], Answer],
    cycles_of: Callable[[Answer], Cycles],
    progress: Progress,
    tight: bool = False,
) -> tuple[SolidHose, Answer]:
    """Ask the solid on this mesh, and again on a richer one where that matters.

    A cycle of one point stands for that state's own strain.
    """
    hose = SolidHose.install(case, progress, mesh, tight=tight)
    answer = question(hose)
    for _ in range(2):
        cycles = cycles_of(answer)
        need = needed_mesh(hose, cycles, mesh.work, progress)
        error = need.error
        if not need.moved:
            break
        progress(f"a range of strain is {need.moved:.1%} off; solving again on a finer mesh")
        try:
            finer = hose.refined(need.mesh, {point for each in cycles for point in each}, progress)
            finer_answer, findings = question(finer), finer.tracker.findings
        except Finding as finding:
            if not _is_at_a_clamp(case, finding):
                raise
            findings = [finding]
        if any(_is_at_a_clamp(case, each) for each in findings):
            error += need.moved
            break
        hose, answer = finer, finer_answer
        if need.moved < _LINEAR:
            break
    if error > RANGE_TOLERANCE:
        hose.tracker.warnings.append(
            f"the strain has not converged: its range may be {min(error, 1):.1%} off, and "
            "lives about four times as much; run with --verify, or open the tightest bend"
        )
    return hose, answer


def _is_at_a_clamp(case: Case, finding: Finding) -> bool:
    """A mesh that is fine enough always fails at an ideal clamp's corner, which no hose has."""
    return min(finding.station, case.length - finding.station) < case.hose.end_zone / 2
