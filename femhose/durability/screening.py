"""The least life of a layer on a path, found without counting cycles at every node.

First each node gets a cheap estimate of its damage, from its solved states alone. Then nodes are
rainflow counted in the order of that estimate, until none that is left could be the worst.
"""

from dataclasses import replace

import numpy as np

from femhose import fatigue
from femhose.analysis.region import Region, round_rings
from femhose.arrays import Array, Indices
from femhose.durability.rating import Rating, Strains, conclude
from femhose.durability.rules import Rule

CONTENDERS = 48  # nodes that are counted at once

_AROUND = 3  # every so many nodes of a ring are estimated, and the others interpolated
_MARGIN = 1.02  # on the greatest ratio of damage to estimate among the nodes that were counted
_MOST_COUNTED = 600  # past so many contenders, damage is about even all over


def rate_worst(region: Region, strains: Strains, solved: Strains, rule: Rule) -> Rating:
    """As `rating.rate`, given the strains at the solved points too. The damage of a node that is
    far from the worst is only estimated, and it has no peak strain."""
    sparse = rule.estimate(solved(np.s_[::_AROUND])).clip(max=1e100)
    rough = round_rings(sparse**-rule.b, region.ring, _AROUND) ** (-1 / rule.b)
    order = np.flatnonzero(region.rated)
    order = order[np.argpartition(-rough[order], min(_MOST_COUNTED, len(order) - 1))]
    order[:_MOST_COUNTED] = order[np.argsort(-rough[order[:_MOST_COUNTED]])]
    damage, peaks, count, batch = np.zeros(len(rough)), np.zeros(len(rough)), 0, CONTENDERS
    while batch:
        nodes, count = order[count : count + batch], count + batch
        histories, done = strains(nodes), order[:count]
        damage[nodes], _ = rule.damage(histories)
        peaks[nodes] = fatigue.equivalent_strain(histories).max(axis=1, initial=0.0)
        ratios = damage[done] / rough[done].clip(min=1e-300)
        batch = int(
            np.sum(_MARGIN * ratios.max() * rough[order[count:_MOST_COUNTED]] > damage.max())
        )
    damage[order[count:]] = np.nan_to_num(np.median(ratios), posinf=0.0) * rough[order[count:]]
    return conclude(region, strains, damage, peaks, rule, finalists=1)


def recounted(rating: Rating, nodes: Indices, histories: Array) -> Rating:
    """With the damage of these nodes counted from their strains, and no longer estimated."""
    damage = rating.damage.copy()
    if len(nodes):
        damage[nodes], _ = rating.rule.damage(histories)
    return replace(rating, damage=damage)
