"""Years in service: the damage of every path and log, summed node by node, with ageing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from femhose.analysis.region import Region
from femhose.arrays import Array
from femhose.case.duty import Aging
from femhose.durability.rating import Rating
from femhose.reliability.aging import AgingLaw, AgingLife, amplitude_factor, larin

_AT_ONCE = 1e30  # damage that stands for a static failure, so that sums stay finite


@dataclass(frozen=True, eq=False)
class Duty:
    """A path or a log, and how often it comes."""

    name: str
    per_year: float
    scatter: str | float
    ratings: Mapping[str, Rating]  # by layer


@dataclass(frozen=True, eq=False)
class LayerYears:
    """At the layer's worst node."""

    psi: float  # damage a year to new rubber, at the mean amplitudes
    m: float
    k0: float  # by which the amplitudes' scatter raises that damage
    guaranteed_life: float
    median_life: float
    mean_life: float
    position: Array
    shares: dict[str, float]  # of the damage, by path and log
    node: int = field(repr=False)
    region: Region = field(repr=False)
    rates: Array = field(repr=False)  # ψ·k0 at every node
    population: AgingLife = field(repr=False)

    def guaranteed_lives(self) -> Array:
        """At every node."""
        return self.population.law.life(self.rates, self.population.risk)


@dataclass(frozen=True, eq=False)
class Years:
    """Of the layer that fails first. A share `risk` of hoses fails before the guaranteed life."""

    psi: float
    m: float
    k0: float
    critical_layer: str
    guaranteed_life: float
    median_life: float
    mean_life: float
    risk: float
    service_years: float | None
    failure_probability: float | None  # within the service years
    shares: dict[str, float]
    scatter: dict[str, str | float]  # the amplitude law of each path and log
    cord_factor: float | str
    layers: dict[str, LayerYears]


def years(aging: Aging, duties: Sequence[Duty]) -> Years:
    layers = {name: _layer_years(aging, duties, name) for name in duties[0].ratings}
    critical = min(layers, key=lambda name: layers[name].guaranteed_life)
    worst, probability = layers[critical], None
    if aging.service_years is not None:
        law, rate = (
            AgingLaw(aging.gamma_in_service, aging.cv_n0, aging.cv_gamma),
            worst.psi * worst.k0,
        )
        probability = float(law.failure_probability(rate, aging.service_years)) if rate else 0.0
    return Years(
        psi=worst.psi,
        m=worst.m,
        k0=worst.k0,
        critical_layer=critical,
        guaranteed_life=worst.guaranteed_life,
        median_life=worst.median_life,
        mean_life=worst.mean_life,
        risk=aging.risk,
        service_years=aging.service_years,
        failure_probability=probability,
        shares=worst.shares,
        scatter={duty.name: duty.scatter for duty in duties},
        cord_factor=aging.cord_factor,
        layers=layers,
    )


def damage_rates(duties: Sequence[Duty], layer: str) -> tuple[Array, Array]:
    """ψ[duty, node], and the same times each duty's k0."""
    m = -1 / duties[0].ratings[layer].b
    psis = np.array([d.per_year * np.minimum(d.ratings[layer].damage, _AT_ONCE) for d in duties])
    return psis, psis * np.array([[amplitude_factor(duty.scatter, m)] for duty in duties])


def _layer_years(aging: Aging, duties: Sequence[Duty], layer: str) -> LayerYears:
    first = duties[0].ratings[layer]
    region, m = first.region, -1 / first.b
    psis, rates = damage_rates(duties, layer)
    node = int(np.where(region.rated, rates.sum(axis=0), -1).argmax())
    psi, rate = float(psis[:, node].sum()), float(rates[:, node].sum())
    scatters = {duty.scatter for duty in duties}
    is_mixed = len(scatters) > 1
    population = larin(
        rate if is_mixed else psi,
        m,
        aging.gamma_in_service,
        cv_n0=aging.cv_n0,
        cv_gamma=aging.cv_gamma,
        scatter="constant" if is_mixed else scatters.pop(),
        risk=aging.risk,
    )
    if is_mixed and psi:
        population = replace(population, psi=psi, k0=rate / psi, amplitude_law="mixed")
    return LayerYears(
        psi=psi,
        m=m,
        k0=population.k0,
        guaranteed_life=population.guaranteed_life,
        median_life=population.median_life,
        mean_life=population.mean_life,
        position=region.points[node],
        shares={
            duty.name: float(part / rate) if rate else 0.0
            for duty, part in zip(duties, rates[:, node], strict=True)
        },
        node=node,
        region=region,
        rates=rates.sum(axis=0),
        population=population,
    )
