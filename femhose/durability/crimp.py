"""What a reader should know of lives in a crimp."""

from collections.abc import Iterator, Mapping

import numpy as np

from femhose.analysis.hose import Hose
from femhose.durability.path_life import LayerLife, weakest

Duties = Mapping[str, dict[str, LayerLife]]
"""Each one's layers, by name."""

_AT_THE_MOUTH = 2.2  # CalculiX's range of strain on the cover there, over ours


def crimp_life_warnings(hose: Hose, duties: Duties) -> list[str]:
    if hose.case.hose.fitting is None:
        return []
    reach = max(hose.case.hose.fitting.nipple_reach, 0)
    return [*_mean_strain(hose, duties, reach), *_mouth(hose, duties)]


def _mean_strain(hose: Hose, duties: Duties, reach: float) -> Iterator[str]:
    """Of the shortest life that lies within a wall's thickness of a fitting, if there is one."""
    length, radii, found = hose.case.length, hose.case.hose.radii, []
    for duty, layers in duties.items():
        layer = layers[name := weakest(layers)]
        if min(layer.station, length - layer.station) < reach + radii[-1] - radii[0]:
            found.append((layer.life, duty, name))
    for _, duty, name in sorted(found)[:1]:
        yield (
            f"{duty}, {name}: this life ends in the crimp, which leaves a large strain that does "
            "not cycle. Morrow's term is all that allows for it, and Cadwell (1940) found rubber "
            "under precompression to follow another trend. A finer mesh may move it by a quarter "
            "or more; check it with --verify, and confirm it on a rig"
        )


def _mouth(hose: Hose, duties: Duties) -> Iterator[str]:
    """The mesh does not resolve the cover's surface where it lifts off the ferrule. This tells of
    the shortest life that could follow, if that is shorter than the cover's as rated."""
    case, ply = hose.case, len(hose.case.hose.layers) - 1
    if ply not in case.rated_layers():
        return
    nodes, cover, found = hose.nodes(ply), case.hose.layers[ply].name, []
    is_under = np.minimum(nodes.stations, case.length - nodes.stations) <= 0
    for duty, layers in duties.items():
        rating = layers[cover].rating
        damage = rating.damage.reshape(nodes.shape)[is_under, -1].max(initial=0.0)
        if (feared := damage * _AT_THE_MOUTH ** (-1 / rating.b)) > rating.damage[rating.node]:
            found.append((1 / feared, duty, feared * rating.life))
    for _, duty, times in sorted(found)[:1]:
        yield (
            f"{duty}, {cover}: this life is not confirmed. At the ferrule's mouth CalculiX finds "
            f"twice our range of strain under pressure, which would divide it by {times:.3g}"
        )
