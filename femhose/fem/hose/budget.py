"""A count of the work that a hose's solids have done, which stands in for a clock: unlike a limit
in seconds, it gives the same result on every machine."""

from dataclasses import dataclass
from math import inf


class OverBudget(Exception):
    """The next factorisation would pass the `limit`."""


@dataclass
class Budget:
    """In the unit of `HoseMesh.work`, of which one core does about six million a second."""

    spent: float = 0.0
    limit: float = inf

    def allows(self, work: float) -> bool:
        return self.spent + work <= self.limit

    def spend(self, work: float) -> None:
        if not self.allows(work):
            raise OverBudget
        self.spent += work
