"""The natural frequencies and shapes of an installed hose. Each span swings alone."""

from typing import NamedTuple

import numpy as np

from femhose.analysis.continuation.graph import Point, Pose
from femhose.analysis.hose import Hose
from femhose.analysis.layout import Span, sleeves_on
from femhose.analysis.span import InstalledSpan, remembered
from femhose.arrays import Array
from femhose.fem.dynamics import modes as rod_modes
from femhose.fem.dynamics.slow import SlowRod, even_stations, linearised
from femhose.fem.rod import middles
from femhose.fem.touch import APART

_LINKS = 36
_TONNES_PER_MM = 1e-6  # in a kg/m, so that N, mm and seconds agree


class SpanMode(NamedTuple):
    frequency: float  # Hz
    centres: Array  # [node, 3] at even stations, in the car at the pose
    moves: Array  # [node, 3]; the greatest is 1, or less in a mode that mostly twists the hose
    station: float  # where it moves most, from the fixed fitting
    is_twist: bool  # the outside moves farther by turning about the centreline than with it


def frequencies(hose: Hose, pose: Pose, count: int = 1) -> Array:
    """The lowest of all spans in Hz, rising, at a pose that is reached straight from the installed
    one. They hold for a reduced hose; of a solid they are a rough guess. Raises `Finding`."""
    points = hose.follow(hose.installed, pose).points
    found = [span_frequencies(*each, count) for each in zip(hose.spans, points, strict=True)]
    return np.sort(np.concatenate(found))[:count]


@remembered
def span_frequencies(span: InstalledSpan, point: Point, count: int) -> Array:
    return rod_modes.frequencies(*_held(span, point), count)


def span_modes(span: InstalledSpan, point: Point, count: int) -> list[SpanMode]:
    own, (slow, masses, springs), found = span.span, _held(span, point), []
    centres, radius = own.placed(slow.centres, *point.pose[:2]), span.case.hose.radii[-1]
    for frequency, shape in zip(*rod_modes.modes(slow, masses, springs, count), strict=True):
        moves = own.placed(slow.centres + shape[:, :3], *point.pose[:2]) - centres
        moved, turned = np.linalg.norm(shape.reshape(-1, 2, 3), axis=2).T * [[1], [radius]]
        sizes = max(moved, turned, key=np.max)
        station = own.start + own.length * sizes.argmax() / _LINKS
        found.append(SpanMode(frequency, centres, moves / sizes.max(), station, sizes is turned))
    return found


def slow_rod(span: InstalledSpan, point: Point, links: int) -> SlowRod:
    """In the span's own axes."""
    return linearised(*span.as_a_rod(point), links)


def node_masses(span: Span, links: int) -> Array:
    """[node, 2]: of the hose, its fluid and its sleeves, in tonnes; and the wall's inertia about
    an axis across it."""
    case, edges = span.case, np.r_[0, middles(even_stations(span.length, links)), span.length]
    masses = case.mass_per_length * np.diff(edges)
    for sleeve, (start, end, _) in zip(sleeves_on(span), span.sleeves, strict=True):
        masses += sleeve.mass * np.diff(edges.clip(start, end))
    densities = [case.materials[layer.material].density for layer in case.hose.layers]
    inertia = np.diff(np.pi / 4 * np.power(case.hose.radii, 4)) @ densities / 1000
    return _TONNES_PER_MM * np.column_stack([masses, inertia * np.diff(edges)])


def _held(span: InstalledSpan, point: Point) -> tuple[SlowRod, Array, tuple[Array, Array]]:
    """A swing so small that it does not lift the hose off whatever it rests on."""
    touches = [APART, *span.touches(point).values()]
    places = np.concatenate([each.stations for each in touches]) * _LINKS / span.span.length
    springs = places, np.concatenate([each.stiffnesses for each in touches])
    return slow_rod(span, point, _LINKS), node_masses(span.span, _LINKS), springs
