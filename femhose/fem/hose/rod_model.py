"""The rod as a quick stand-in for the solid."""

from collections.abc import Iterator, Sequence

import numpy as np

from femhose.fem.hose.grip import Grip, Jumped, Route, follow_rod
from femhose.fem.rod import Rod, RodState, arc
from femhose.fem.section import Section

_ROD_LINKS = 60


class RodModel:
    """Takes milliseconds, and comes within a millimetre or so. It does not feel pressure."""

    def __init__(self, length: float, curvature: float, section: Section) -> None:
        stations = np.linspace(0, length, _ROD_LINKS + 1)
        self.rest = RodState(arc(stations, curvature), np.zeros(3))
        self.rod = Rod.at_rest(stations, section, self.rest.spine)

    def step(self, guides: Sequence[tuple[float, RodState]], grip: Grip) -> RodState:
        return follow_rod(self.rod, guides[0][1], grip)

    def swing(self, state: RodState, route: Route, goal: float) -> Iterator[tuple[float, RodState]]:
        raise Jumped("`step` has already tried every small snap")

    def overpressed_ply(self, state: RodState) -> str | None:
        return None

    def wrinkle(self, state: RodState) -> None:
        return None

    def flattening(self, state: RodState) -> tuple[float, float]:
        return 0.0, 0.0
