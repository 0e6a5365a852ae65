"""The rules that turn a node's history into damage: one for each kind of curve.

A history is [sample, 6] of Hencky strain. Another solver's has its stress in six more columns.
"""

import math
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np

from femhose import fatigue
from femhose.arrays import Array
from femhose.case.materials import CrackGrowth, Curve, Fatigue
from femhose.durability.greatest_cycles import greatest_cycles
from femhose.durability.rubber_stress import rubber_stress
from femhose.fatigue import CrackCurve, Criterion, Cycles, Life, cracks
from femhose.fatigue.criteria import damage_near
from femhose.materials.laws import Law

_LONG = 20_000  # samples; on more, the fine grid of planes takes seconds and gains under 1 %
# The criteria disagree strongly past both of these. Under a plain stretch they already differ by
# up to 1.5 in strain, which a flat fatigue curve makes a large factor in life.
_LIFE_RATIO, _STRAIN_RATIO = 3.0, 1.6
_BEYOND_ANY_SERVICE = 1e12  # cycles
_SEARCHED = 6  # every so many nodes of a ring
_LONGEST_STEP = 0.15  # of strain; from rest, its trapezoid errs by a few percent in energy


@dataclass(frozen=True)
class MorrowRule:
    """Cycles of a strain, on the curve amplitude = (kf − mean)·(2N)^b."""

    kf: float
    b: float
    criterion: Criterion = "critical-plane"
    gamma: float | None = None  # the material's own rate of ageing

    @property
    def has_planes(self) -> bool:
        return self.criterion == "critical-plane"

    @property
    def level(self) -> str:
        """The constant that a test of whole hoses fits."""
        return f"kf = {self.kf:g}"

    def with_b(self, b: float) -> Self:
        return replace(self, b=b)

    def on_a_log(self, origins: Array | None = None) -> Self:
        return self

    def damage(self, histories: Array, near: Array | None = None) -> tuple[Array, Array]:
        """[node], and normals[node, 3]: of all planes, or by climbing from near[node, k, 3]."""
        if near is None or not self.has_planes:
            return fatigue.node_damage(histories, self.kf, self.b, self.criterion)
        return damage_near(histories, near, self.kf, self.b)

    def damage_round(self, histories: Array, ring: int) -> Array:
        """[node], where they come in rings of so many round a hose; or 0, if they do not."""
        return self.damage(histories)[0]

    def estimate(self, solved: Array) -> Array:
        """Roughly, damage[node] of the greatest cycle among strains[node, state, 6]."""
        amplitudes, means = greatest_cycles(solved)
        return (amplitudes / np.maximum(self.kf - means, 1e-3 * self.kf)) ** (-1 / self.b)

    def life(self, history: Array) -> Life:
        """Of one node, by a fine search."""
        if not self.has_planes:
            return fatigue.morrow_block_life(fatigue.signed_mises(history), self.kf, self.b)
        if len(history) > _LONG:
            return _only_life(*self.damage(history[None]))
        return fatigue.critical_plane_life(history, self.kf, self.b)

    def counted(self, history: Array, life: Life) -> tuple[Array, Cycles, Array]:
        """The scalar that is counted, its cycles, and the damage of each."""
        if life.normal is None:
            values = fatigue.signed_mises(history)
        else:
            values = fatigue.normal_strain(history, life.normal)
        cycles = fatigue.block_cycles(values)
        return values, cycles, fatigue.cycle_damage(cycles, self.kf, self.b)

    def warnings(self, history: Array, life: Life) -> list[str]:
        if life.status == "static_failure":
            return [f"a cycle's mean strain reaches kf = {self.kf:g}, so the rubber fails at once"]
        if self.has_planes:
            by_plane, by_mises = life, replace(self, criterion="signed-von-mises").life(history)
        else:
            by_plane, by_mises = replace(self, criterion="critical-plane").life(history), life
        shorter, longer = sorted([by_plane.life_blocks, by_mises.life_blocks])
        ratio = shorter / longer if longer else 1.0
        is_close = ratio * _LIFE_RATIO >= 1 or ratio**-self.b * _STRAIN_RATIO >= 1
        if shorter > _BEYOND_ANY_SERVICE or is_close:
            return []
        fault = "invents cycles where its sign flips"
        if by_mises.damage < by_plane.damage:
            fault = "misses cycles where shear reverses or the strain's axes turn"
        return [
            f"the criteria disagree at the critical node: life {_short(by_plane)} by critical "
            f"plane, {_short(by_mises)} by signed von Mises, which {fault}"
        ]


@dataclass(frozen=True, eq=False)
class CrackRule:
    """The growth of a flaw. Its methods are those of `MorrowRule`."""

    curve: CrackCurve
    law: Law | None  # which gives the stress, where a history does not hold it
    gamma: float | None = None
    is_radial: bool = False  # as `CrackLoads` has it
    origins: Array | None = None  # strains[node, 6]; by default the mean of each history

    criterion: ClassVar[Criterion] = "crack-growth"
    has_planes: ClassVar[bool] = True

    @property
    def b(self) -> float:
        """Of the strain-life curve that it gives from rest, since energy goes as strain squared."""
        return -0.5 / self.curve.exponent

    @property
    def level(self) -> str:
        return f"flaw = {self.curve.flaw:g} mm"

    def with_b(self, b: float) -> Self:
        return replace(self, curve=replace(self.curve, exponent=max(-0.5 / b, 1.001)))

    def on_a_log(self, origins: Array | None = None) -> Self:
        """With the same `origins`, a sample has the same energy in any excerpt of the log."""
        return replace(self, is_radial=True, origins=origins)

    def _loads(self, histories: Array) -> cracks.CrackLoads:
        if self.law is None:
            return cracks.CrackLoads.of(histories[..., :6], histories[..., 6:])
        mean = histories.mean(axis=1) if self.origins is None else self.origins
        origins = np.stack([mean, rubber_stress(self.law, mean)], axis=1)
        strains = np.ascontiguousarray(histories)
        return cracks.CrackLoads(strains, rubber_stress(self.law, strains), origins, self.is_radial)

    def damage(self, histories: Array, near: Array | None = None) -> tuple[Array, Array]:
        search = cracks.planes()
        if near is not None:
            search = search._replace(normals=np.ascontiguousarray(near), promising=0.5)
        return self._loads(histories).damage(self.curve, search)

    def damage_round(self, histories: Array, ring: int) -> Array:
        """The critical plane turns little from node to node. So it is sought at some, and each of
        the others takes the worse of the planes on either side of it."""
        if not ring:
            return self.damage(histories)[0]
        planes = self.damage(histories[::_SEARCHED])[1].reshape(-1, ring // _SEARCHED, 3)
        pairs = np.stack([planes, np.roll(planes, -1, axis=1)], axis=2).reshape(-1, 2, 3)
        near = cracks.only(pairs.repeat(_SEARCHED, axis=0))
        return self._loads(histories).damage(self.curve, near)[0]

    def damage_on(self, histories: Array, normals: Array) -> Array:
        """[node], each on its own plane."""
        return self._loads(histories).damage(self.curve, cracks.only(normals[:, None]))[0]

    def estimate(self, solved: Array) -> Array:
        plain = replace(self.curve, threshold=0.0)
        return self.on_a_log()._loads(solved).damage(plain, cracks.planes()._replace(climbs=0))[0]

    def life(self, history: Array) -> Life:
        search = cracks.planes(fine=10 * len(history) < _LONG)
        return _only_life(*self._loads(history[None]).damage(self.curve, search))

    def counted(self, history: Array, life: Life) -> tuple[Array, Cycles, Array]:
        """Damage is shared out as the growth is at first."""
        loads, normal = self._loads(history[None]), np.array(life.normal)
        cycles = fatigue.block_cycles(energy := loads.energy(normal))
        growth = loads.growth(normal, self.curve, cycles)
        return energy, cycles, life.damage * growth / (growth.sum() or 1.0)

    def warnings(self, history: Array, life: Life) -> list[str]:
        if self.law is not None:
            return []
        # One long step closes a history that only loads, and does no harm.
        steps = np.sort(fatigue.equivalent_strain((history - np.roll(history, 1, 0))[:, :6]))
        return [
            f"the strain moves by {step:.2g} between two frames, so the energy is summed coarsely "
            "and the life may be too short; have the solver write more frames"
            for step in steps[-2:-1]
            if step > _LONGEST_STEP
        ]


Rule = MorrowRule | CrackRule


def rule_of(curve: Curve, law: Law, criterion: Criterion) -> Rule:
    """A strain-life curve that stands in for crack growth is counted on the critical plane."""
    if isinstance(curve, Fatigue):
        counting = "critical-plane" if criterion == "crack-growth" else criterion
        return MorrowRule(curve.kf, curve.b, counting, curve.gamma)
    return CrackRule(crack_curve(curve), law, curve.gamma)


def crack_curve(table: CrackGrowth) -> CrackCurve:
    return CrackCurve(**table.model_dump(exclude={"gamma", "source"}))


def _only_life(damage: Array, normals: Array) -> Life:
    ((x, y, z),) = normals.tolist()
    return Life(float(damage[0]), (x, y, z))


def _short(life: Life) -> str:
    return "unlimited" if math.isinf(life.life_blocks) else f"{life.life_blocks:.3g}"
