"""Fitting the stress-free hose between its fittings, as a rod or as a solid."""

import numpy as np

from femhose.analysis.clocking import with_twist
from femhose.analysis.continuation.approach import Jammed, fitted, jammed_text
from femhose.analysis.continuation.findings import finding
from femhose.analysis.continuation.graph import Point, Pose
from femhose.analysis.continuation.tracking import Tracker
from femhose.analysis.layout import Span
from femhose.arrays import Array, Progress
from femhose.errors import AnalysisError
from femhose.fem import quaternions as quat
from femhose.fem.hose.clamp import Clamp, Model, State, twisted
from femhose.fem.newton import Diverged, Stalled
from femhose.fem.rod import Frames, Rod, RodState, arc
from femhose.fem.rod_install import installed_shapes
from femhose.fem.stiffnesses import Section
from femhose.geometry.obstacles import Obstacle

_LINKS = 30  # enough to tell the shapes apart; each model then settles the one that is chosen
_RIVAL_ENERGY = (
    0.1  # of the strain energy, above the least: a fitter could as well end up in that shape
)

Fit = tuple[RodState, list[str]]


def torque_free_rod(span: Span, section: Section) -> tuple[Rod, RodState, list[str]]:
    """The linear rod, its shape of lowest energy, and a warning if another comes close."""
    stations = np.linspace(0, span.length, _LINKS + 1)
    rest = arc(stations, span.curvature)
    rod = Rod.at_rest(stations, section, rest, span.load @ span.axes).sleeved(span.sleeves)
    if span.case.layout is None:
        return rod, RodState(rest, np.zeros(3)), []
    shapes, jams = list[Fit](), list[Obstacle]()
    free, rod = installed_shapes(rod, *_far_end(span)), rod.among(span.surroundings(0.0, 0.0))
    for each in free:
        try:
            shapes.append(fitted(span, rod, each))
        except Diverged as cause:
            jams.append(cause.obstacle if isinstance(cause, Jammed) else span.obstacles[-1])
    shapes = _distinct(shapes, rod) if span.obstacles else shapes
    if jams and not shapes:
        raise AnalysisError(jammed_text(span, jams[0]))
    if not shapes:
        raise AnalysisError(
            f"the hose finds no stable shape {span}; check the direction of each, which "
            "points from the fixed end to the moving end"
        )
    (best, doubts), others = shapes[0], [each for each, _ in shapes[1:]]
    least = rod.energy(best)
    strain_energy = least + rod.fallen(best.frames.centres)
    warnings = [
        f"the hose can also be fitted in another stable shape, up to "
        f"{np.linalg.norm(other.frames.centres - best.frames.centres, axis=1).max():.0f} mm away "
        f"and with only {abs(rod.energy(other) - least) / strain_energy:.0%} more energy; "
        "these results hold for the one shown"
        for other in others[:1]
        if rod.energy(other) - least < _RIVAL_ENERGY * strain_energy
    ]
    return rod, best, [*doubts, *warnings]


def _far_end(span: Span) -> tuple[Array, Array]:
    """Its place and its direction, in the span's own axes."""
    return (span.far.face(-1) - span.origin) @ span.axes, span.far.direction @ span.axes


def far_clamp(span: Span, frames: Frames) -> Clamp:
    """As installed, but turned about the hose as the last of these frames is."""
    place, direction = _far_end(span) if span.case.layout else frames.end
    turn = quat.product(quat.between(frames.end[1], direction), frames.turns[-1])
    return Clamp(place, turn, 0.0, span.load @ span.axes, span.surroundings(0.0, 0.0))


def _distinct(shapes: list[Fit], rod: Rod) -> list[Fit]:
    """By rising energy, and without those that have come to lie as an earlier one does."""
    kept: list[Fit] = []
    for shape, doubts in sorted(shapes, key=lambda each: float(f"{rod.energy(each[0]):.4g}")):
        apart = (np.abs(shape.frames.centres - each.frames.centres).max() for each, _ in kept)
        kept += [(shape, doubts)] * all(each > 0.01 * rod.length for each in apart)
    return kept


def tracker_from(
    span: Span,
    model: Model[State],
    torque_free: State,
    clamp: Clamp,
    warnings: list[str],
    progress: Progress,
) -> Tracker[State]:
    """Give the hose its twist, or that which its clocking needs, and lock the fitting."""
    span = with_twist(span, torque_free.frames.axes[-1])
    state, twist = torque_free, span.far.twist
    if abs(twist) > 1e-9:
        try:
            state = twisted(model, state, clamp, np.radians(twist))
        except Stalled as stalled:
            where = f"as it is installed, past {stalled.fraction * twist:.3g}° of its twist"
            raise finding(span, model, Point(Pose(), stalled.state), stalled.cause, where) from None
    return Tracker(span, model, state, clamp.twisted(np.radians(twist)), warnings, progress)
