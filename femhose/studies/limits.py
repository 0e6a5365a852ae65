"""Holding a hose's lives, snaps and routing against the limits of its case."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from femhose.analysis.continuation.snaps import Snap
from femhose.case import Case
from femhose.case.table import quoted
from femhose.durability.cords import CordStrain, greatest_compression
from femhose.studies.routing import Approach, During, Extreme, Routing

MOTION = "motion"
"""Stands for a limit's key where the hose has no shape in a part of its motion."""

_WIDEST = 10.0  # of a margin, so that each is finite


class Held(NamedTuple):
    """One figure against its limit."""

    key: str  # of the limit
    margin: float  # the share of the limit by which it is kept; negative if it is broken
    text: str  # to show if it is broken
    limit: float | None = None
    extreme: object = None  # of the routing, if that is what was held

    @property
    def is_broken(self) -> bool:
        return self.margin < 0

    @property
    def is_shown(self) -> bool:
        """A clearance with no limit of its own is held to 0, which goes without saying."""
        return self.key != "min_clearance" or bool(self.limit) or self.is_broken


def held_as(held: Iterable[Held], what: object) -> Held | None:
    """Of an extreme of the routing, or by the key of a limit on anything else."""
    return next((e for e in held if e.extreme is what or not e.extreme and e.key == what), None)


def broken(held: Iterable[Held]) -> list[str]:
    return [each.text for each in held if each.is_broken]


def margins(held: Sequence[Held]) -> dict[str, float]:
    """The least of each limit, by its key."""
    least = {each.key: each.margin for each in sorted(held, key=lambda each: -each.margin)}
    return {each.key: min(max(least[each.key], -_WIDEST), _WIDEST) for each in held}


def held_life(case: Case, life: float, unit: str) -> Iterator[Held]:
    if least := case.limits.min_life:
        text = f"min_life = {least:g}: the life is {life:.5g} {unit}"
        yield Held("min_life", life / least - 1, text, least)


def held_cords(case: Case, duties: Mapping[str, Mapping[str, CordStrain]]) -> Iterator[Held]:
    if (most := case.limits.max_cord_compression) and (worst := greatest_compression(duties)):
        strain, duty, layer = worst
        text = (
            f"max_cord_compression = {most:g}: on {quoted(duty)} the cords of {quoted(layer)} are "
            f"cycled into compression by {strain:.3g}"
        )
        yield Held("max_cord_compression", 1 - strain / most, text, most)


def held_snaps(case: Case, snaps: Mapping[str, Sequence[Snap]]) -> Iterator[Held]:
    """By path or log."""
    for name, found in () if case.limits.allow_snap else snaps.items():
        text = (
            f"allow_snap = false: on {quoted(name)} the hose snaps through "
            f"{max(found, key=lambda snap: snap.jump)}; change hose.length or layout.moving.twist, "
            "or accept it with limits.allow_snap = true"
        )
        yield Held("allow_snap", -1.0, text)


def held_routing(case: Case, found: Routing) -> Iterator[Held]:
    """A hose that enters an obstacle or itself breaks `min_clearance`, even if that is not set.

    A figure that is known only within a margin must keep its limit with that margin to spare.
    """
    bend, pull = found.tightest_bend, found.greatest_tension
    if (least := case.limits.min_bend_radius) is not None:
        text = f"= {least:g}: the hose bends to a radius of {bend.value:.5g} mm {_where(bend)}"
        certain = bend.value * (1 - found.bend_margin)
        text += _perhaps(certain, bend.value)
        yield _held("min_bend_radius", certain - least, least, text, bend)
    if (most := case.limits.max_tension) is not None:
        text = f"= {most:g}: the hose is pulled with {pull.value:.5g} N {_where(pull)}"
        yield _held("max_tension", most - pull.value, most, text, pull)
    if (most := case.limits.max_contact_force) is not None:
        for touched, at in found.contacts.items():
            text = f"= {most:g}: the hose presses on {quoted(touched)} with {at.value:.3g} N"
            text += f" at {at.pose}{_when(at)}"
            yield _held("max_contact_force", most - at.value, most, text, at)
    if (least := case.limits.min_frequency) is not None and (mode := found.lowest_frequency):
        text = (
            f"= {least:g}: the hose has a natural frequency of {mode.value:.3g} Hz {_where(mode)}"
        )
        yield _held("min_frequency", mode.value - least, least, text, mode)
    for name, gap in found.gaps:
        least, other = case.min_clearance(name) or 0.0, quoted(name) if name else "itself"
        certain = gap.clearance - gap.margin
        fault = f"clears {other} by {gap.clearance:.5g} mm {_where(gap)}"
        fault += _perhaps(certain, gap.clearance)
        if gap.clearance < 0:
            fault = (
                f"runs {-gap.clearance:.3g} mm into {other} {_where(gap)}, so no life holds "
                "there" + "; if it may rest on that, set its contact = true" * bool(name)
            )
        yield _held("min_clearance", certain - least, least, f"= {least:g}: the hose {fault}", gap)


def _perhaps(certain: float, found: float) -> str:
    doubt = f", and only {certain:.3g} mm is certain; a warning says why"
    return doubt if certain < found else ""


def _held(key: str, spare: float, limit: float, text: str, extreme: object) -> Held:
    return Held(key, spare / max(limit, 1.0), f"{key} {text}", limit, extreme)


def _where(at: Extreme | Approach) -> str:
    return f"at {at.pose}, {at.station or 0.0:.0f} mm from the fixed end{_when(at)}"


def _when(at: object) -> str:
    return f", {at.time:.2f} s into {quoted(at.log)}" if isinstance(at, During) else ""
