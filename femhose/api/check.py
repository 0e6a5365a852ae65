"""A quick look at a layout, before any life is worked out."""

from dataclasses import replace

from femhose.arrays import Progress, silent
from femhose.case import Case
from femhose.io.case_file import completed
from femhose.io.drives import load_drives
from femhose.io.obstacles import load_obstacles
from femhose.studies.check import Checked, check_case

__all__ = ["Checked", "check"]


def check(case: Case, *, quick: bool = False, progress: Progress = silent) -> Checked:
    """Read the files that the case names, screen its whole motion, and look for snaps.

    Raises `AnalysisError` where `run` would end in a finding. With `quick` only the reduced hose
    is solved, and neither findings nor snaps are looked for.
    """
    case = completed(case)
    obstacles, drives = load_obstacles(case), load_drives(case)
    found = check_case(case, obstacles, drives, quick, progress)
    doubts = [warning for drive in drives for warning in drive.warnings]
    return replace(found, warnings=[*case.warnings(), *doubts, *found.warnings])
