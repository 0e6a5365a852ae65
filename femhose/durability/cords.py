"""What their strain does to a braid's cords."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from femhose.analysis.continuation.graph import Point
from femhose.analysis.cord_strains import along_cords, as_tensors
from femhose.analysis.hose import HoseNodes
from femhose.analysis.region import Region
from femhose.analysis.span import InstalledSpan, Nodes
from femhose.arrays import Array
from femhose.case import Case
from femhose.case.tables import Constituent
from femhose.durability.rating import Rating, Strains
from femhose.durability.rules import Rule, rule_of
from femhose.fatigue import Criterion

_LARGE_COMPRESSION = 0.01  # of strain; a judgement, since any bent braid has some


@dataclass(frozen=True, eq=False)
class CordStrain:
    """Of one layer under one path or log, outside any end zones. The last three need a curve."""

    max_strain: float
    min_strain: float
    compression: float  # the widest range of strain that any cord goes through while compressed
    life: float | None
    station: float | None
    angle: float | None
    greatest: Array = field(repr=False)  # [node], of either family
    least: Array = field(repr=False)


def cord_plies(case: Case) -> list[int]:
    return [index for index, ply in enumerate(case.wall()) if len(ply.law.cords.directions)]


def felt(
    span: InstalledSpan, part: Constituent, points: Sequence[Point], factor: float = 1.0
) -> Strains:
    """The tensors that a constituent is rated on, at these points. `factor` is the rubber's."""

    def tensors(nodes: Nodes) -> Array:
        strains = span.histories(part.ply, points, nodes)
        if part.is_cords:
            return as_tensors(span.nodes(part.ply).ply.law, strains)
        return strains if factor == 1 else factor * strains

    return tensors


def rated_as(span: InstalledSpan, part: Constituent, criterion: Criterion) -> tuple[Region, Rule]:
    """Its region, and the rule to rate it by."""
    region, law = span.region(part.ply), span.nodes(part.ply).ply.law
    if part.is_cords:
        return replace(region, name=part.name), rule_of(part.curve, law, "critical-plane")
    curve = span.case.materials[part.material].curve(criterion) or part.curve
    return region, rule_of(curve, law, criterion)


def in_own_terms(part: Constituent, rating: Rating) -> Rating:
    """Cords have one criterion only, so no two can disagree."""
    kept = tuple(each for each in rating.warnings if "criteria disagree" not in each)
    return replace(rating, warnings=kept) if part.is_cords else rating


def cord_strain(
    nodes: HoseNodes, histories: Sequence[tuple[list[Array], Array | None]], rating: Rating | None
) -> CordStrain:
    """From each span's strains at some states, and any weights[sample, state] between them."""
    extremes = []
    for strains, weights in histories:
        history = np.array([along_cords(nodes.ply.law, each) for each in strains])
        history = history if weights is None else np.tensordot(weights, history, 1)
        extremes.append((history.max(axis=0), history.min(axis=0)))
    greatest, least = map(nodes.joined, zip(*extremes, strict=True))
    compressed = greatest.clip(max=0) - least.clip(max=0)
    station, _, angle = nodes.place(rating.node) if rating else (None,) * 3
    return CordStrain(
        max_strain=float(greatest[nodes.rated].max()),
        min_strain=float(least[nodes.rated].min()),
        compression=float(compressed[nodes.rated].max()),
        life=rating.life if rating else None,
        station=station,
        angle=angle,
        greatest=greatest.max(axis=1),
        least=least.min(axis=1),
    )


def break_warnings(case: Case, duties: Mapping[str, Mapping[str, CordStrain]]) -> Iterator[str]:
    """Of each layer whose cords are stretched past their `break_strain`."""
    for layer in case.hose.layers:
        limit = getattr(case.materials[layer.material], "break_strain", None)
        found = [
            (of[layer.name].max_strain, duty) for duty, of in duties.items() if layer.name in of
        ]
        if limit and found and (worst := max(found))[0] > limit:
            yield (
                f"{worst[1]}, {layer.name}: the cords are stretched by {worst[0]:.1%}, and break "
                f"at {limit:.1%}. The lives assume that they hold"
            )


def greatest_compression(
    duties: Mapping[str, Mapping[str, CordStrain]],
) -> tuple[float, str, str] | None:
    """With its path or log, and its layer."""
    found = (
        (at.compression, duty, layer) for duty, of in duties.items() for layer, at in of.items()
    )
    return max(found, default=None)


def compression_warnings(duties: Mapping[str, Mapping[str, CordStrain]]) -> Iterator[str]:
    if (worst := greatest_compression(duties)) and worst[0] > _LARGE_COMPRESSION:
        strain, duty, layer = worst
        yield (
            f"{duty}, {layer}: the cords are cycled into compression, by up to {strain:.2%}. "
            "Yarns buckle and fret there, which no curve from tests in tension covers"
        )
