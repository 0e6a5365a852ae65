"""A run's report on where the hose goes: bend, pull and clearances, and the swept hose."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from femhose.analysis.continuation.graph import Pose
from femhose.analysis.hose import Hose, HoseState
from femhose.case.layout import Carrier
from femhose.durability.contour import Context, Contour
from femhose.geometry.obstacles import Obstacle
from femhose.io.results import NewFiles
from femhose.report.pages.hose_words import ends, rounded
from femhose.report.pages.page import Block, Figure3D, Heading, Picture, ReportTable
from femhose.report.plots.charts import save
from femhose.report.plots.figure3d import figure_3d
from femhose.report.plots.routing_plot import cuts_figure, routing_figure
from femhose.report.render import swept_shapes
from femhose.report.render.cuts import Cut, bend_cut, gap_cut
from femhose.report.render.scenes import scenes
from femhose.report.wording import number
from femhose.studies.limits import held_as
from femhose.studies.routing import LEAST_FORCE, Approach, During, Greatest, Routing
from femhose.studies.run import Result

_POSES_DRAWN, _MOST_CUTS = 40, 6


def routing_blocks(
    files: NewFiles, result: Result, obstacles: Sequence[Obstacle], contour: Contour
) -> list[Block]:
    """`contour` colours the installed hose in the figure that can be turned."""
    hose, routing, case = result.hose, result.routing, result.case
    states = swept_shapes.spread_states(hose, _POSES_DRAWN)
    if routing is None and not states[1:]:
        return []
    blocks: list[Block] = [Heading("Routing")]
    if routing:
        blocks += [_table(result, routing), *_extremes(files, hose, routing, obstacles)]
        blocks += [_loads(routing)]
    faces, own = swept_shapes.faces_each(obstacles), obstacles[: len(case.obstacles)]
    placed = [swept_shapes.placed(hose, each, Pose(), faces) for each in own]
    hardware = swept_shapes.hardware(case, Pose())
    mounts = [each.moves_with for group in (own, case.clips, case.guides) for each in group]
    parts = [*placed, *(each for each in hardware if each.name != "linkage")]
    carriers: list[Carrier] = [
        "body",
        *(e.moves_with for e in own if isinstance(e.moves_with, str)),
    ]
    for carrier in dict.fromkeys(carriers):
        riding = [part for part, mount in zip(parts, mounts, strict=True) if mount == carrier]
        blocks.append(_sweep(files, hose, states, carrier, riding))
    return blocks + (_in_3d(hose, contour, [*placed, *hardware]) if placed or hardware else [])


def extreme_cuts(
    hose: Hose, routing: Routing, obstacles: Sequence[Obstacle]
) -> Iterator[tuple[str, Cut]]:
    """With their titles: the tightest bend, the gaps from the least on, and the contacts."""
    by_name = {each.name: each for each in obstacles}
    if math.isfinite((bend := routing.tightest_bend).value):
        yield f"Tightest bend: a radius of {number(bend.value)} mm", bend_cut(hose, bend)
    for name, gap in sorted(routing.gaps, key=lambda each: each[1].clearance):
        if math.isfinite(gap.clearance):
            how = "clear of" if gap.clearance >= 0 else "INSIDE"
            title = f"{number(abs(gap.clearance))} mm {how} {(name or 'itself')[:30]}"
            yield title, gap_cut(hose, gap, by_name[name] if name else None)
    for name, at in routing.contacts.items():
        if at.value > LEAST_FORCE:
            yield f"{number(at.value)} N on {name[:30]}", gap_cut(hose, at, by_name[name])


def _extremes(
    files: NewFiles, hose: Hose, routing: Routing, obstacles: Sequence[Obstacle]
) -> list[Block]:
    cuts = [*islice(extreme_cuts(hose, routing, obstacles), _MOST_CUTS)]
    if not cuts:
        return []
    save(cuts_figure(cuts), target := files.path("extremes", ".png"))
    caption = (
        "Each with the car at its own pose, and seen from where it shows true to size. Only the "
        "obstacle in question is drawn."
    )
    return [Picture(target, caption)]


def _sweep(
    files: NewFiles,
    hose: Hose,
    states: Sequence[HoseState],
    carrier: Carrier,
    parts: Sequence[Context],
) -> Picture:
    installed = swept_shapes.as_seen("installed hose", hose, states[0], carrier)
    swept = [swept_shapes.as_seen("hose at other poses", hose, e, carrier) for e in states[1:]]
    target = files.path(["routing", *[carrier] * (carrier != "body")], ".png")
    save(routing_figure(installed, swept, parts, np.array([*ends(hose).values()])), target)
    caption = (
        f"The hose at the poses that were solved, as the {carrier} sees it, with only what rides "
        f"on the {carrier}. In one view the hose may pass before or behind an obstacle."
    )
    return Picture(target, caption)


def _in_3d(hose: Hose, contour: Contour, context: Sequence[Context]) -> list[Block]:
    """The whole hose as installed, which is the scene of its outermost rated layer."""
    outermost = [layer for layer in contour.layers if layer.node is not None][-1]
    layers = [each if each is outermost else replace(each, node=None) for each in contour.layers]
    shown = scenes(replace(contour, layers=layers, context=context))
    return [Figure3D([(scene.title, figure_3d(scene, ends(hose)))]) for scene in shown]


def _table(result: Result, routing: Routing) -> ReportTable:
    def row(name: str, value: float, at: Greatest | Approach) -> list[str]:
        held, outcome = held_as(result.held, at), "–"
        if held and held.is_shown:
            sign = "≤" if held.key.startswith("max") else "≥"
            outcome = f"{sign} {held.limit:g}: {'BROKEN' if held.is_broken else 'met'}"
        where = (
            (at.steer, at.bump, at.pressure, getattr(at, "station", None))
            if math.isfinite(value)
            else [None] * 4
        )
        name += f" ({at.log}, at {at.time:.2f} s)" if isinstance(at, During) else ""
        return [name, number(round(value, 3) + 0.0), outcome, *map(rounded, where)]

    tightest, pull, mode = routing.tightest_bend, routing.greatest_tension, routing.lowest_frequency
    rows = [
        row("Least bend radius, mm", tightest.value, tightest),
        row("Greatest tension, N", pull.value, pull),
        *(row(f"Clearance to {n or 'itself'}, mm", e.clearance, e) for n, e in routing.gaps),
        *(row(f"Force on {name}, N", at.value, at) for name, at in routing.contacts.items()),
    ]
    if mode:
        rows.append(row("Lowest natural frequency, Hz", mode.value, mode))
    return ReportTable(
        ["", "Value", "Limit", "Steer, °", "Bump, mm", "Pressure, MPa", "Station, mm"],
        rows,
        "Over the whole range of motion and pressure, unless a warning says otherwise. Clearance "
        "is from the hose's surface, and negative where it penetrates. The bend radius is that of "
        "the centreline.",
    )


def _loads(routing: Routing) -> ReportTable:
    rows = [
        [name, kind, number(at.value), *map(rounded, (at.steer, at.bump, at.pressure))]
        for name, loads in routing.anchors.items()
        for kind, at in (("Force, N", loads.force), ("Moment, N·mm", loads.moment))
    ]
    header = ["Anchor", "Load", "Greatest", "Steer, °", "Bump, mm", "Pressure, MPa"]
    return ReportTable(
        header, rows, "Of the hose on each fitting and clip, less the fluid's thrust."
    )
