"""The life of each rated layer under a recorded drive that repeats."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from femhose.analysis.continuation.graph import Point
from femhose.analysis.continuation.snaps import CountedSnap
from femhose.analysis.drive import Drive
from femhose.analysis.hose import Hose
from femhose.analysis.sampling.logs import LogInterpolant, sample_spans
from femhose.analysis.span import InstalledSpan
from femhose.arrays import Array, Progress, silent
from femhose.durability.cords import CordStrain, felt, rated_as
from femhose.durability.long_rating import ModalStrains, rate_long
from femhose.durability.path_life import LayerLife, cords_of, weakest
from femhose.durability.rubbing import Rubbing, rubbing, rubbing_in_time
from femhose.fatigue import Criterion

if TYPE_CHECKING:
    from femhose.analysis.dynamics.swing import Swing
    from femhose.analysis.dynamics.swung_strains import SwungStrains

_ROUGH = 0.05  # of the largest range: an error in what a swing adds, past which the user is told


@dataclass(frozen=True, eq=False)
class LogLife:
    life: float  # in repeats of the log
    critical_layer: str
    peak_strain: float
    interpolation_error: float  # at the log's worst pose, of a layer's largest strain range
    solved_poses: int
    channels: dict[str, str]  # the column and unit that each was read from
    layers: dict[str, LayerLife]
    cords: dict[str, CordStrain]  # at the solved poses, which take in the log's extremes
    snaps: list[CountedSnap]
    rubbing: dict[str, Rubbing]
    sway: float | None  # these four only with inertia: mm from the slow centreline, at the most
    sway_time: float | None  # seconds
    sway_station: float | None
    noise: dict[str, float] | None  # the root mean square that smoothing took from each channel
    warnings: list[str]
    drive: Drive = field(repr=False)
    solved: list[list[Point]] = field(repr=False)  # of each span
    samples: Array = field(repr=False)  # where in the drive, from 0, each rated sample lies
    sways: Array | None = field(repr=False)  # rows of a time and the sway


def log_life(
    hose: Hose,
    drive: Drive,
    criterion: Criterion,
    progress: Progress = silent,
    factor: float = 1.0,
) -> LogLife:
    """`factor` multiplies the strains that are rated."""
    swung, added = _swung(hose, drive, progress) if drive.inertia else (None, [])
    samples, slow = (
        (swung.samples_in(drive), swung.sampled) if swung else sample_spans(hose.spans, drive.poses)
    )
    sampled: Sequence[LogInterpolant | SwungStrains] = added or slow
    layers = {}
    for part in hose.case.constituents():
        progress(f"interpolating {part.name} along {drive.name}")
        ratings = []
        for span, own in zip(hose.spans, sampled, strict=True):
            region, rule = rated_as(span, part, criterion)
            known = felt(span, part, own.solved, factor)(np.s_[:]).swapaxes(0, 1)
            ratings.append(
                rate_long(region, ModalStrains.of(known, own.interpolate), rule, progress)
            )
        layers[part.name] = LayerLife.of(hose, part, ratings)
    tolerances = [each.strain_tolerance for each in hose.spans]
    errors = np.array([[each.error for each in own] for own in (slow, sampled)]) * tolerances
    sway, cycles = swung and swung.peak("sway"), [(each.solved, each.interpolate) for each in slow]
    return LogLife(
        life=layers[weakest(layers)].life,
        critical_layer=weakest(layers),
        peak_strain=max(layer.peak_strain for layer in layers.values()),
        interpolation_error=float(errors.max()),
        solved_poses=max(len(each.solved) for each in slow),
        channels=drive.sources,
        layers=layers,
        cords=cords_of(hose, [(each.solved, None) for each in sampled], layers),
        snaps=[snap for each in slow for snap in each.snaps],
        rubbing=rubbing_in_time(hose, swung.motions) if swung else rubbing(hose, cycles),
        sway=sway.value if sway else None,
        sway_time=sway.step * swung.course.seconds if swung and sway else None,
        sway_station=sway.station if sway else None,
        noise=swung.removed if swung else None,
        warnings=[
            *drive.warnings,
            *(w for each in zip(hose.spans, slow, strict=True) for w in _warnings(drive, *each)),
            *(swung.warnings if swung else ()),
            *(w for each in zip(hose.spans, added, strict=False) for w in _doubts(drive, *each)),
        ],
        drive=drive,
        solved=[each.solved for each in slow],
        samples=samples,
        sways=swung.sways() if swung else None,
    )


def _swung(hose: Hose, drive: Drive, progress: Progress) -> tuple[Swing, list[SwungStrains]]:
    """Imported only here, since start-up counts."""
    from femhose.analysis.dynamics.swing import swing
    from femhose.analysis.dynamics.swung_strains import SwungStrains

    found = swing(hose, drive, progress)
    spans = zip(hose.spans, found.sampled, found.motions, strict=True)
    return found, [SwungStrains(*each, found.samples) for each in spans]


def _doubts(drive: Drive, span: InstalledSpan, added: SwungStrains) -> Iterator[str]:
    for doubt in span.doubts(added.swung):
        yield f"{drive.name}: as it swings, {doubt.partition(';')[0]}"
    if (error := span.strain_tolerance * added.error) > max(_ROUGH, span.strain_tolerance):
        yield (
            f"{drive.name}: the hose {span.span} swings so wildly that its strain may be off by "
            f"{error:.0%} of its range, and the life is less sure"
        )


def _warnings(drive: Drive, span: InstalledSpan, sampled: LogInterpolant) -> list[str]:
    if sampled.error <= 1:
        return []
    return [
        f"{drive.name}: after {len(sampled.solved)} solves the interpolated strain may still be "
        f"off by {span.strain_tolerance * sampled.error:.1%} of its range, near {sampled.worst}. "
        "The hose moves fast there, so the life is less sure; another length or twist may calm it"
    ]
