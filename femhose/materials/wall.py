"""A hose wall as the solvers see it: plies from the bore outwards."""

from dataclasses import dataclass

from femhose.materials.laws import Law


@dataclass(frozen=True)
class Ply:
    """One layer, between two stress-free radii in mm."""

    name: str
    inner: float
    outer: float
    law: Law


Wall = tuple[Ply, ...]
