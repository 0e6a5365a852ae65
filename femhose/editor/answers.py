"""What the page shows of a hose: its shape at a pose, and its verdict in a run's own words."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from femhose.analysis.continuation.graph import Pose
from femhose.analysis.hose import Hose, HoseState
from femhose.case import Case
from femhose.case.carriers import carrier_motion, carriers_of, linkage_of
from femhose.durability.cords import greatest_compression
from femhose.geometry.mounts import link_ends
from femhose.report.pages.page import Banner
from femhose.report.pages.run_verdict import broken_banners, life_banner
from femhose.report.wording import number, pose_text
from femhose.studies.limits import held_as
from femhose.studies.live import Answers
from femhose.studies.routing import LEAST_FORCE, Approach, During, Greatest, Routing

Shown = dict[str, Any]

_WITHOUT_FLAGS = {
    r"(use|try) --model solid": "Confirm asks the solid",
    r"Check it with --verify, and confirm": "Confirm",
    r" --[a-z-]+(?=`)": "",
    r"; [^;]*(?<![^ ])--[a-z][^;]*": "",
}


def without_flags(message: str) -> str:
    """The page has buttons where the command line has flags."""
    for pattern, words in _WITHOUT_FLAGS.items():
        message = re.sub(pattern, words, message)
    return message


def shown_banners(banners: Iterable[Banner]) -> list[Shown]:
    return [vars(each) | {"details": [*map(without_flags, each.details)]} for each in banners]


def shown_car(case: Case, pose: Pose) -> Shown:
    carried = partial(carrier_motion, case)
    links = linkage_of(case.suspension, case.motion).links(*pose[:2]) if case.suspension else {}
    return {
        "motions": {e: np.column_stack(carried(e, *pose[:2])) for e in carriers_of(case)},
        "links": list(links.values()),
        "rods": [link_ends(each.link, carried, pose) for each in case.obstacles if each.link],
    }


def shown_shape(hose: Hose, state: HoseState) -> Shown:
    """With a mark wherever the hose presses hardest on something."""
    shape, length = hose.shape(state), hose.case.length
    forces = dict(zip(hose.case.touchable, np.linalg.norm(shape.contacts, axis=-1), strict=True))
    pushes = sorted(
        (touch.pushes.max(), name, each.span.start + touch.stations[touch.pushes.argmax()])
        for each, point in zip(hose.spans, state.points, strict=True)
        for name, touch in each.touches(point).items()
        if len(touch.pushes) and forces[name] > LEAST_FORCE
    )
    stations = {name: station for _, name, station in pushes}
    contacts = [
        {"label": f"{number(forces[name], 2)} N on {name}", "share": station / length}
        for name, station in stations.items()
    ]
    return {"centreline": shape.centreline.round(2), "length": length, "contacts": contacts}


def shown_answers(found: Answers, criterion: str, is_whole: bool) -> Shown:
    """Until the routing is found they are not whole, and so say of no limit that it is met."""
    verdict, (life, unit) = found.verdict, found.lives.headline
    broken = verdict.broken_limits
    known = broken if broken or is_whole else None
    words = life_banner(verdict.hose, found.lives, criterion, verdict.routing, known)
    return {
        "life": min(life, 1e30),
        "life_unit": unit,
        "is_whole": is_whole,
        **(_extremes(verdict.routing) if verdict.routing else {}),
        "banners": shown_banners([*broken_banners(broken), words]),
        "broken_limits": broken,
        "warnings": [*map(without_flags, verdict.warnings)],
        "marks": [*_marks(found)],
        "rows": [*_rows(found)],
        "along": [None if math.isnan(each) else min(each, 1e30) for each in found.along.tolist()],
    }


def _extremes(routing: Routing) -> Shown:
    """Unrounded, so that they can be held against a run's."""
    found = {key: getattr(routing, key) for key in ("min_bend_radius", "margin", "bend_margin")}
    return found | {"min_clearance": min(routing.min_clearance, routing.self_clearance)}


def _when(at: Approach | Greatest) -> str:
    if isinstance(at, During):
        return f", as it swings (which is not drawn) {at.time:.2f} s into “{at.log}”,"
    return ","


def _marks(found: Answers) -> Iterator[Shown]:
    case, routing, crack = found.verdict.hose.case, found.verdict.routing, found.crack

    def mark(kind: str, label: str, station: float, pose: Pose, more: str = "") -> Shown:
        place = f"Station {station:.0f} mm{more} at {pose_text(pose)}"
        share = station / case.length
        return {"kind": kind, "label": label, "place": place, "share": share, "pose": pose}

    if routing:
        name, gap = min(routing.gaps, key=lambda each: each[1].clearance)
        if math.isfinite(gap.clearance):
            how = "from" if gap.clearance >= 0 else "inside"
            label = f"Closest: {number(abs(gap.clearance))} mm {how} {name or 'itself'}"
            yield mark("gap", label, gap.station or 0.0, gap.pose, _when(gap))
        if math.isfinite((bend := routing.tightest_bend).value):
            label = f"Tightest bend: radius {number(bend.value)} mm"
            yield mark("bend", label, bend.station, bend.pose, _when(bend))
    if math.isfinite(found.lives.headline[0]):
        more = f"; “{crack.duty}” strains it most"
        yield mark("crack", f"First crack: in {crack.layer}", crack.station, crack.pose, more)


def _rows(found: Answers) -> Iterator[Shown]:
    routing, lives = found.verdict.routing, found.lives

    def row(
        label: str, value: float, at: Approach | Greatest | None = None, key: str = ""
    ) -> Shown:
        text = f"{value:.2e}".replace("e+0", "e") if 1e5 <= value < math.inf else number(value)
        shown = {"label": label, "value": text, "pose": at and at.pose}
        held = held_as(found.verdict.held, at or key)
        held = held if held and held.is_shown else None
        return shown | {"limit": held and held.limit, "broken": bool(held and held.is_broken)}

    life, unit = lives.headline
    yield row(f"Life, {unit}", life, key="min_life")
    for name, each in lives.by_name:
        yield row(f"{name}, {'cycles' if name in lives.paths else 'repeats'}", each.life)
    if compressed := greatest_compression(lives.cords):
        yield row("Cords' compression", compressed[0], key="max_cord_compression")
    if routing is None:
        return
    for other, gap in routing.gaps:
        yield row(f"Clearance to {other or 'itself'}, mm", gap.clearance, gap)
    yield row("Bend radius, mm", routing.min_bend_radius, routing.tightest_bend)
    yield row("Tension, N", routing.max_tension, routing.greatest_tension)
    if mode := found.frequency:
        yield row("First frequency, Hz", mode.value, mode)
    for name, at in routing.contacts.items():
        yield row(f"Contact with {name}, N", round(at.value, 3), at)
    for name, loads in routing.anchors.items():
        yield row(f"Force on {name}, N", loads.force.value, loads.force)
        yield row(f"Moment on {name}, N·mm", loads.moment.value, loads.moment)
