"""How long does the hose last in the whip test of FMVSS 106?

One end travels on a circle and does not turn. In the frame that turns with that end, the hose
stands still under its centrifugal load, and the rubber turns once within it in each revolution. So
one static solve gives each node's whole cycle, by reading the strain round its ring.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from femhose.analysis.continuation.graph import Point, Pose
from femhose.analysis.continuation.installation import torque_free_rod
from femhose.analysis.hose import Hose, HoseState
from femhose.analysis.layout import Span, spans_of
from femhose.analysis.models import converged, installed_span
from femhose.analysis.span import InstalledSpan
from femhose.arrays import Array, Indices, Progress
from femhose.case import Case
from femhose.case.duty import MAX_PRESSURE
from femhose.case.tables import Constituent
from femhose.case.warnings import criterion_warnings, curve_warnings, elastic_warnings
from femhose.durability.cords import (
    CordStrain,
    break_warnings,
    compression_warnings,
    cord_plies,
    cord_strain,
    felt,
    rated_as,
)
from femhose.durability.crimp import crimp_life_warnings
from femhose.durability.path_life import LayerLife, weakest
from femhose.durability.rating import Strains, check_criterion, rate
from femhose.errors import AnalysisError, InputError
from femhose.fatigue import Criterion
from femhose.fem.section import section_of
from femhose.fem.threads import one_blas_thread
from femhose.studies import fmvss_106 as standard

RADIUS, RPM, PRESSURE = standard.WHIP_RADIUS, standard.WHIP_RPM, standard.WHIP_PRESSURE
_AS_STANDARD = 0.01  # the share by which a condition may differ, as a rounded one does
_MOST_RPM = 3000
_LOADS = 41  # along the hose
_SETTLED = 0.3  # mm between the shape that gave the load and the shape that it gave
_WATER = 1.0  # g/cm³


@dataclass(frozen=True, eq=False)
class Whip:
    """Lives are in turns, and `math.inf` if unlimited."""

    format: int
    name: str
    length: float
    slack: float
    rpm: float
    pressure: float
    life: float
    hours: float
    passes: bool  # it lasts the standard's 35 hours, under the standard's conditions
    departures: list[str]  # the conditions that are not the standard's
    nominal_bore: float
    critical_layer: str
    layers: dict[str, LayerLife]
    cords: dict[str, CordStrain]
    max_radius: float  # of the centreline, from the axis of rotation
    min_bend_radius: float
    centreline: Array  # in the turning frame: the axis is z, and the moving end lies along x
    illustrative: bool
    warnings: list[str]
    hose: Hose = field(repr=False)
    point: Point = field(repr=False)

    @property
    def verdict(self) -> str:
        if self.departures:
            return (
                f"is no verdict, as it departs from the standard in {' and '.join(self.departures)}"
            )
        return (
            f"{'passes' if self.passes else 'FAILS'} the standard's {standard.WHIP_HOURS:g} hours"
        )


def whip(
    case: Case,
    length: float | None,
    slack: float | None,
    rpm: float,
    pressure: float,
    criterion: Criterion,
    progress: Progress,
) -> Whip:
    check_criterion(criterion)
    rig, slack = _on_the_rig(case, length, slack, rpm, pressure)
    lacking = criterion_warnings(rig, criterion)
    with one_blas_thread():
        hose, point = _whirling(rig, rpm, pressure, progress)
        (span,), layers, cords = hose.spans, {}, {}
        for part in rig.constituents():
            region, rule = rated_as(span, part, criterion)
            rating = rate(region, turning_strains(span, point, part), rule, progress)
            layers[part.name] = LayerLife.of(hose, part, [rating])
        for ply in cord_plies(rig):
            name, rings = (
                rig.hose.layers[ply].name,
                span.strains(ply, point).reshape(*span.nodes(ply).shape, 6),
            )
            turned = [np.roll(rings, -k, axis=2).reshape(-1, 6) for k in range(rings.shape[2])]
            own = layers.get(f"{name} cords")
            cords[name] = cord_strain(
                hose.nodes(ply), [(turned, None)], own.rating if own else None
            )
    life, shape = layers[weakest(layers)].life, span.shape(point)
    departures = _departures(rig, slack, rpm, pressure)
    return Whip(
        format=1,
        name=case.name,
        length=rig.length,
        slack=slack,
        rpm=rpm,
        pressure=pressure,
        life=life,
        hours=life / rpm / 60,
        passes=life / rpm / 60 >= standard.WHIP_HOURS and not departures,
        departures=departures,
        nominal_bore=standard.nominal_bore(rig.hose),
        critical_layer=weakest(layers),
        layers=layers,
        cords=cords,
        max_radius=float(np.hypot(*shape.centreline.T[:2]).max()),
        min_bend_radius=shape.min_bend_radius,
        centreline=shape.centreline,
        illustrative=rig.is_illustrative,
        warnings=[
            *elastic_warnings(rig),
            *curve_warnings(rig),
            *lacking,
            *["the rig takes a bare length, so the sleeves are left out"] * bool(case.hose.sleeves),
            *hose.warnings(HoseState(point.pose, (point,))),
            *(each for layer in layers.values() for each in layer.rating.warnings),
            *crimp_life_warnings(hose.case, {"whip": layers}),
            *break_warnings(rig, {"whip": cords}),
            *compression_warnings({"whip": cords}),
        ],
        hose=hose,
        point=point,
    )


def _departures(rig: Case, slack: float, rpm: float, pressure: float) -> list[str]:
    wanted = standard.whip_slack(rig.hose, rig.length)
    pairs = {"slack": (slack, wanted), "speed": (rpm, RPM), "pressure": (pressure, PRESSURE)}
    return ["length"] * (wanted is None) + [
        name for name, (ours, its) in pairs.items() if its and abs(ours / its - 1) > _AS_STANDARD
    ]


def turning_strains(span: InstalledSpan, point: Point, part: Constituent) -> Strains:
    """Each node passes through every place on its ring."""
    strains, count = felt(span, part, [point])(np.s_[:])[:, 0], span.nodes(part.ply).shape[2]

    def of(nodes: slice | Indices) -> Array:
        own = np.arange(len(strains))[nodes, None]
        return strains[own - own % count + (own + np.arange(count)) % count]

    return of


def _on_the_rig(
    case: Case, length: float | None, slack: float | None, rpm: float, pressure: float
) -> tuple[Case, float]:
    """The case's construction between the machine's ends, and the slack."""
    if case.hose.moulded_bend and length is None:
        raise InputError("hose.moulded_bend: the whip test takes a straight hose; give a length")
    if not case.constituents():
        raise InputError("materials: no layer has a fatigue curve; add one to a layer's rubber")
    length = case.length if length is None else length
    for name, value, low, high, unit in (
        ("length", length, 1.05 * RADIUS, 2000, "mm"),
        ("rpm", rpm, 1e-6, _MOST_RPM, "turns a minute"),
        ("pressure", pressure, 0, MAX_PRESSURE, "MPa"),
    ):
        if not low <= value <= high:
            raise InputError(f"{name} {value:g} is outside {low:.4g} to {high:g}; give {unit}")
    if slack is None and (slack := standard.whip_slack(case.hose, length)) is None:
        rows = standard.INCH * np.array(standard.size_class(case.hose).slacks)
        raise InputError(
            f"length {length:g}: FMVSS 106 whips a nominal bore of "
            f"{standard.nominal_bore(case.hose):.3g} mm only from {rows[0, 0]:.1f} to "
            f"{rows[-1, 1]:.1f} mm; give a length within that, or a slack"
        )
    if not (least := length - math.sqrt(length**2 - RADIUS**2)) < slack < length:
        raise InputError(
            f"slack {slack:g}: the hose cannot reach; give {least:.1f} to {length:g} mm"
        )
    ends = {"fixed": [0, 0, 0], "moving": [RADIUS, 0, length - slack]}
    tables = {
        key: value
        for key, value in case.to_dict().items()
        if key in ("format", "name", "hose", "materials", "mesh")
    }
    tables["hose"] = {"fluid_density": _WATER} | tables["hose"] | {"length": length}
    for key in ("moulded_bend", "sleeves"):  # the rig takes a straight, bare length
        tables["hose"].pop(key, None)
    tables["layout"] = {name: {"position": at, "direction": [0, 0, 1]} for name, at in ends.items()}
    for end, crimp in zip(tables["layout"].values(), case.crimps, strict=True):
        end |= {"fitting": crimp.model_dump()} if crimp and crimp is not case.hose.fitting else {}
    return Case.from_dict(tables, needs_life=False), slack


def _whirling(rig: Case, rpm: float, pressure: float, progress: Progress) -> tuple[Hose, Point]:
    """The load hangs on the shape, so each is found from the other in turn: by a rod, and then by
    the solid."""
    per_mm = rig.mass_per_length * 1e-6 * (2 * np.pi * rpm / 60) ** 2  # N on each mm, per mm out
    section, (span,) = section_of(rig.wall()), spans_of(rig)

    def settled(
        offsets: Array, shape_under: Callable[[Span], Array], within: float, rounds: int
    ) -> Array:
        for _ in range(rounds):
            line = shape_under(replace(span, load=per_mm * offsets))
            places = np.linspace(0, len(line) - 1, _LOADS)
            found = np.column_stack(
                [np.interp(places, range(len(line)), each) for each in line.T]
            ) * [1, 1, 0]
            if np.abs(found - offsets).max() < within or per_mm * rig.length**4 < section.bending:
                return found
            offsets = found
        raise AnalysisError(
            f"the hose finds no steady shape at {rpm:g} rpm; try another speed or slack"
        )

    def by_rod(loaded: Span) -> Array:
        return span.in_case(torque_free_rod(loaded, section)[1].frames.centres)

    def by_solid(loaded: Span) -> Array:
        def pressed(hose: Hose) -> Point:
            return hose.spans[0].tracker.at(Pose(pressure=pressure))

        hose = Hose([installed_span(loaded, "solid", (0, pressure), progress, tight=True)])
        solved.append(converged(hose, pressed, lambda point: [[[point]]], progress))
        hose, point = solved[-1]
        return hose.spans[0].shape(point).centreline

    solved: list[tuple[Hose, Point]] = []
    straight = np.outer(np.linspace(0, 1, _LOADS), [RADIUS, 0, 0])
    settled(settled(straight, by_rod, _SETTLED / 10, 200), by_solid, _SETTLED, 6)
    return solved[-1]
