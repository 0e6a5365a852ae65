"""What a reader should know of a life that ends in a crimp."""

from collections.abc import Iterator

from femhose.case import Case
from femhose.durability.lives import Lives


def mean_strain_warnings(case: Case, lives: Lives) -> Iterator[str]:
    """Of the shortest life that lies within a wall's thickness of a fitting, if there is one."""
    if (fitting := case.hose.fitting) is None:
        return
    reach = max(fitting.nipple_reach, 0) + case.hose.radii[-1] - case.hose.radii[0]
    found = [
        (layer.life, duty, name)
        for duty, each in lives.by_name
        for name, layer in each.layers.items()
        if name == each.critical_layer and min(layer.station, case.length - layer.station) < reach
    ]
    for _, duty, name in sorted(found)[:1]:
        yield (
            f"{duty}, {name}: this life ends in the crimp, which leaves a large strain that does "
            "not cycle. Morrow's term is all that allows for it, and Cadwell (1940) found rubber "
            "under precompression to follow another trend; confirm it on a rig"
        )
