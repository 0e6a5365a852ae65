"""A quick look at a layout, before any life is worked out."""

from dataclasses import replace

from femhose.arrays import Progress, silent
from femhose.case import Case
from femhose.fem.threads import one_blas_thread
from femhose.io.drives import load_drives
from femhose.io.obstacles import load_obstacles
from femhose.studies.routing import Routing, rod_routing

__all__ = ["Routing", "check"]


def check(case: Case, *, progress: Progress = silent) -> Routing:
    """Read the files that the case names, and screen its whole motion with the rod alone."""
    obstacles = load_obstacles(case)
    doubts = [warning for drive in load_drives(case) for warning in drive.warnings]
    with one_blas_thread():
        found = rod_routing(case, obstacles, progress)
    return replace(found, warnings=[*case.warnings(), *doubts, *found.warnings])
