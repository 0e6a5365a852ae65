"""The one verdict on a hose: its lives, its extremes, the limits that it breaks, and the doubts.

`run`, `check`, the studies, each sample of the tolerances and the editor all ask here. They differ
only in the model that they install, and in how finely they ask.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from femhose.analysis.continuation.findings import Finding, Unsolved, unsolved_text
from femhose.analysis.continuation.graph import Pose
from femhose.analysis.continuation.snaps import DYNAMICS_LEFT_OUT
from femhose.analysis.drive import Drive
from femhose.analysis.hose import Hose
from femhose.analysis.models import Pressures, converged, installed_hose, pressure_range
from femhose.analysis.span import ModelName
from femhose.arrays import Progress, silent
from femhose.case import Case
from femhose.durability.cords import break_warnings, compression_warnings
from femhose.durability.crimp import crimp_life_warnings
from femhose.durability.lives import Lives, lives_of
from femhose.errors import AnalysisError
from femhose.fatigue import Criterion
from femhose.geometry.obstacles import Obstacle
from femhose.studies import limits
from femhose.studies.limits import Held
from femhose.studies.routing import Routing, comes_near_itself, routing

# Strain peaks at a leg's ends as a rule, so a life errs far less. More would miss small snaps.
_GLANCE_TOLERANCE = 0.05


@dataclass(frozen=True)
class Service:
    """What a hose meets beside its case's paths: the files' content, and the rule for damage."""

    obstacles: Sequence[Obstacle] = ()
    drives: Sequence[Drive] = ()
    criterion: Criterion = "critical-plane"

    @property
    def to_clear(self) -> list[Obstacle]:
        """The obstacles that the hose must not touch."""
        return [each for each in self.obstacles if not each.is_touched]

    def of(self, case: Case) -> "Service":
        """For a case that has lost some of these obstacles."""
        kept = {*case.touchable, *(each.name for each in case.obstacles)}
        return replace(self, obstacles=[each for each in self.obstacles if each.name in kept])

    def installed(
        self, case: Case, model: ModelName, progress: Progress = silent, **options: Any
    ) -> Hose:
        """The case's hose among these obstacles, as `installed_hose` gives it."""
        pressures = self.pressures(case)
        return installed_hose(case, model, pressures, progress, obstacles=self.obstacles, **options)

    def pressures(self, case: Case) -> Pressures:
        return pressure_range(case, self.drives)


@dataclass(frozen=True)
class Fineness:
    """How finely a verdict is asked for. By default it has every least life and extreme."""

    lives: bool = True
    everywhere: bool = False  # every node is rated, as a contour needs
    routing: bool | None = None  # by default, where there is an obstacle or a limit to hold
    near: tuple[Pose, ...] | None = None  # a glance: extremes are sought only near these poses


@dataclass(frozen=True, eq=False)
class Verdict:
    hose: Hose  # that gave it, which may be on a finer mesh than the one that was asked
    lives: Lives | None
    routing: Routing | None
    held: list[Held]
    remarks: Sequence[str] = ()  # among the `warnings`

    @property
    def broken_limits(self) -> list[str]:
        return limits.broken(self.held)

    @cached_property
    def warnings(self) -> list[str]:
        case, lives = self.hose.case, self.lives
        found = [*case.warnings(), *self.hose.warnings()]
        if lives:
            slow = lives.snaps.keys() - {each.name for each in case.logs if each.inertia}
            found += [DYNAMICS_LEFT_OUT] * bool(slow) + lives.warnings
            found += crimp_life_warnings(case, {name: each.layers for name, each in lives.by_name})
            found += [*break_warnings(case, lives.cords), *compression_warnings(lives.cords)]
        found += self.routing.warnings if self.routing else []
        return list(dict.fromkeys([*found, *self.remarks]))


class Unrated(AnalysisError):
    """A path or a log ends in a finding. The `verdict` has the lives of the others."""

    verdict: Verdict


def assess(
    hose: Hose,
    service: Service,
    fineness: Fineness = Fineness(),  # noqa: B008, as it is frozen
    progress: Progress = silent,
) -> Verdict:
    """Against the limits of the hose's case. Raises `Unrated`, or another `AnalysisError`."""
    with hose.no_finer_than(0.0 if fineness.near is None else _GLANCE_TOLERANCE):
        return _verdict(hose, service, fineness, progress)


def _verdict(hose: Hose, service: Service, fineness: Fineness, progress: Progress) -> Verdict:
    case, lives, held, remarks = hose.case, None, list[Held](), []
    if fineness.lives:
        hose, lives = rated(hose, service, fineness.everywhere, progress)
        held += [*limits.held_snaps(case, lives.snaps), *limits.held_cords(case, lives.cords)]
        if lives.unsolved:
            error = Unrated(unsolved_text(lives.unsolved))
            error.verdict = Verdict(hose, lives, None, held)
            raise error
        held[:0] = limits.held_life(case, *lives.headline)
    found, is_asked, in_time = None, fineness.routing, [e for e in service.drives if e.inertia]
    if is_asked is None:
        is_asked = bool(service.to_clear or in_time) or case.limits.are_geometric
        is_asked = is_asked or comes_near_itself(hose)
    if is_asked:
        progress("seeking the extremes of clearance, bend and load")
        try:
            found = routing(hose, service.obstacles, service.pressures(case), fineness.near)
            if case.limits.min_frequency is not None:
                found = _with_frequency(found, hose, service, fineness, progress)
            for drive in in_time:
                from femhose.studies.swing_routing import with_swing

                found = with_swing(found, hose, drive, service.to_clear, progress)
        except Finding as finding:  # at a pose that no path or log visits, so their lives stand
            if lives is None:
                raise
            text = f"clearance, bend radius and tension cannot be checked, since {finding}"
            held.append(Held(limits.MOTION, -1.0, text))
        else:
            held += (own := [*limits.held_routing(case, found)])
            found = replace(found, broken_limits=limits.broken(own))
    if lives and hose.has_snapped and not lives.snaps:
        remarks.append("the hose snaps in a part of its motion that no path or log visits")
    for drive in service.drives if fineness.near is None else ():
        from femhose.analysis.dynamics.resonance import resonance_warnings

        remarks += resonance_warnings(hose, drive)
    return Verdict(hose, lives, found, held, remarks)


def _with_frequency(
    found: Routing, hose: Hose, service: Service, fineness: Fineness, progress: Progress
) -> Routing:
    """Only the reduced hose has modes, so a solid's are those of a twin that is routed like it."""
    from femhose.studies.modes import lowest_frequency

    case, is_solid = hose.case, hose.model_name == "solid"
    twin = service.installed(case, "reduced", progress, like=hose) if is_solid else hose
    lowest = lowest_frequency(twin, service.pressures(case), fineness.near is not None)
    doubts = [f"min_frequency: {each}".partition(";")[0] for each in twin.doubts() if is_solid]
    warnings = [*found.warnings, *doubts]
    return replace(found, min_frequency=lowest.value, lowest_frequency=lowest, warnings=warnings)


def rated(hose: Hose, service: Service, everywhere: bool, progress: Progress) -> tuple[Hose, Lives]:
    """Every life, and the hose on the mesh that they needed."""
    unsolved = dict[str, Unsolved]()

    def rate(hose: Hose) -> Lives:
        lives = lives_of(hose, service.drives, service.criterion, progress, unsolved, everywhere)
        unsolved.update(lives.unsolved)  # a finer mesh is softer, and would only end sooner
        return lives

    return converged(hose, rate, Lives.cycles, progress)
