"""The installed hose solid, and its response along legs and over boxes of poses."""

from collections.abc import Callable
from functools import cache, cached_property

import numpy as np

from femhose.analysis.findings import finding
from femhose.analysis.hose_nodes import LayerNodes
from femhose.analysis.installation import curvature_of, torque_free_rod, tracker_from
from femhose.analysis.patches import Gauge
from femhose.analysis.shapes import Shape, solid_shapes
from femhose.analysis.tracking import Pose, Tracker
from femhose.arrays import Array, Progress, silent
from femhose.case import Case
from femhose.fem.hose.mesh import HoseMesh, default_mesh
from femhose.fem.hose.solid import HoseSolid
from femhose.fem.hose.solid_model import TIGHT, SolidModel, SolidState
from femhose.fem.newton import Stalled

STRAIN_TOLERANCE = 0.01  # of a layer's largest strain range, on the estimate of a lower degree
NEGLIGIBLE_STRAIN = 1e-5
_PROBE_STRIDE = 7  # every so many nodes carry the error estimate


def mesh_of(case: Case, finer: int = 0, pressurised: bool = False) -> HoseMesh:
    pressurised |= any(np.any(duty.pressure) for duty in case.paths)
    pressurised |= any(log.pressure for log in case.logs)
    refinement = case.mesh.refinement + finer
    return default_mesh(case.wall(), case.length, case.hose.end_zone, pressurised, refinement)


def _tolerance(tracker: Tracker) -> float:
    """For Newton's method: its square is about 0.1 % of the smallest cycle's range of strain."""
    tours = [path.corners() for path in tracker.case.paths]
    extents = [tracker.distance(Pose(), Pose.of(np.ptp(each, axis=0))) for each in tours]
    # A cover barely strains under pressure, and a log's cycles may be of any size.
    feels_little = tracker.case.logs or any(each[:, 2].any() for each in tours)
    return max(TIGHT, (0.003 if feels_little else 0.01) * min([1.0, *extents]) ** 0.5)


class SolidHose:
    """Solves states on demand and keeps them. Raises `AnalysisError` where there is none.

    States are converged as far as the case's lives need, or with `tight` far enough for end loads.
    """

    def __init__(
        self,
        case: Case,
        progress: Progress = silent,
        mesh: HoseMesh | None = None,
        *,
        tight: bool = False,
    ) -> None:
        self.case = case
        progress("installing the hose")
        rod, shape, warnings = torque_free_rod(case)
        self.solid = HoseSolid(case.wall(), mesh or mesh_of(case), curvature_of(case))
        model = SolidModel(self.solid, rod.rod.section)
        try:
            state = model.bent_to(rod.rod, shape) if case.layout else model.rest
        except Stalled as stalled:
            raise finding(model, stalled.state, stalled.cause, "as it is installed") from None
        self.tracker = tracker_from(case, model, state, state.grip, warnings, progress)
        model.tolerance = TIGHT if tight else _tolerance(self.tracker)
        # These must not refer to `self`: a cycle would keep its memory long after its last use.
        solid, state_at = self.solid, self.tracker.at
        self.nodes = nodes = cache(lambda ply: LayerNodes(solid, ply, case.hose.end_zone))
        self.strains = cache(lambda ply, pose: nodes(ply).strains(state_at(pose)))
        self.stresses = cache(lambda ply, pose: nodes(ply).stresses(state_at(pose)))
        shape_of = solid_shapes(self.tracker, solid)
        self.shape: Callable[[Pose], Shape] = cache(lambda pose: shape_of(state_at(pose)))

    def state(self, pose: Pose) -> SolidState:
        return self.tracker.at(pose)

    @property
    def flattening(self) -> float:
        """The most that the bore is flattened in any solved state."""
        return max(self.tracker.model.flattening(each)[0] for each in self.tracker.states.values())

    def positions(self, ply: int, pose: Pose) -> Array:
        """Of a layer's nodes, in the case's coordinates."""
        return self.tracker.in_world(self.nodes(ply).positions(self.state(pose).x))

    @cached_property
    def gauge(self) -> Gauge:
        """Holds the strain of each rated layer to a share of its largest range."""
        probed = {
            ply: np.flatnonzero(self.nodes(ply).rated)[::_PROBE_STRIDE]
            for ply in self.case.rated_layers()
        }
        sizes, strains = [6 * len(nodes) for nodes in probed.values()], self.strains

        def probe(pose: Pose) -> Array:
            return np.concatenate([strains(ply, pose)[at] for ply, at in probed.items()]).ravel()

        def allowed(values: Array) -> Array:
            ranges = np.split(np.ptp(values, axis=0), np.cumsum(sizes)[:-1])
            largest = np.repeat([each.max() for each in ranges], sizes)
            return STRAIN_TOLERANCE * largest + NEGLIGIBLE_STRAIN

        return Gauge(cache(probe), allowed)
