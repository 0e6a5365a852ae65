"""Choosing the loads at which the block is solved: a grid, refined where it interpolates worst."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple
from itertools import product
from math import ceil
from typing import NamedTuple

import numpy as np

from femhose.analysis.reduced.blocks import Blocks, Load, block_of
from femhose.analysis.reduced.fields import BlockReading, Slice, parities
from femhose.arrays import Array, Mask, Progress
from femhose.case import Case
from femhose.errors import AnalysisError
from femhose.fem.crimp.crimped import Crimp
from femhose.fem.newton import Diverged, Stalled
from femhose.fem.section import section_of
from femhose.fem.threads import in_parallel, one_blas_thread
from femhose.numerics.interpolation import interval_errors

_MOST_BENDING = 0.5  # a radius of two diameters
_MOST_TORQUE = 0.6  # a slack hose of 15 diameters or more buckles under less
_WHEN_PRESSED = 2  # times that, as taut cords give the same twist far more torque
_WHEN_PULLED = 1.8  # at most; a clamp's reach grows with the pull, as the torque of buckling does
_NO_KNEE = 3.0  # so far past those that knots lie evenly
_SHRINKING = (1, 0.8, 0.64, 0.5, 0.35, 0.2, 0.1)  # of either, until the wall holds
_MOST_MAGNIFIED = 2.0  # times a shear's strains with no torque
# Of the range of the strains and of the bend, and of the twist; on the estimate of a lower degree
_TOLERANCES = 0.005, 0.005, 0.01


class _Fineness(NamedTuple):
    """How finely a slice is sampled."""

    bending_knee: float
    bendings: int  # the fewest knots
    widest: float  # between the first knots, as asinh(torque / knee)
    most_loads: int  # with 0, only the two axes are solved, and their effects are added


# A wall's strain is so nearly a cubic in the bend that crowded knots would treble its error.
_CLAMPED, _PULLED = _Fineness(_NO_KNEE, 5, 0.4, 54), _Fineness(_NO_KNEE, 4, 0.4, 35)
# A crimp's load costs ten of a clamp's. Its contact shifts most in the first of a bend.
_CRIMPED, _CRIMPED_AND_PULLED = _Fineness(0.15, 5, 0.7, 0), _Fineness(0.2, 3, 1.0, 0)
_TAUT_IN_A_CRIMP = 4  # times the pull up to which a clamped block is linear


def sampled(
    case: Case, crimp: Crimp | None, wanted: Sequence[tuple[float, float]], progress: Progress
) -> Iterator[Slice]:
    """A slice at each (pressure, stretch). Raises `AnalysisError` if the wall cannot bear one."""
    # Two at a time, so that one's factorisations fill the core that the other's assembly leaves.
    for first in range(0, len(wanted), 2):
        pair = wanted[first : first + 2]
        (pressure, stretch), owner = pair[-1], "fitting" if crimp else "construction"
        reach = f"{pressure:.3g} MPa" + f" and a stretch of {stretch:.0%}" * (stretch > 0)
        step = f"step {first // 2 + 1} of {(len(wanted) + 1) // 2}"
        progress(f"making this {owner}'s table up to {reach} ({step}), which is done once")
        with one_blas_thread():
            made = in_parallel(lambda loads: _slice(case, crimp, *loads), pair)
        yield from made


def _slice(case: Case, crimp: Crimp | None, pressure: float, stretch: float) -> Slice:
    wall, zone = case.wall(), case.hose.end_zone
    (solid, stations), section = block_of(wall, zone, case.mesh.refinement, crimp), section_of(wall)
    plan = ((_CRIMPED, _CRIMPED_AND_PULLED) if crimp else (_CLAMPED, _PULLED))[stretch > 0]
    is_rubber = np.array([not ply.law.has_braid for ply in wall])
    most = np.array([_MOST_BENDING, _MOST_TORQUE * (_WHEN_PRESSED if pressure > 0 else 1)])
    try:
        blocks = Blocks(solid, stations, section, pressure, stretch)
        pulled = 0.0 if crimp else blocks.tendon.pull * 2 * wall[-1].outer / blocks.unit
        most[1] = min(np.sqrt(most[1] ** 2 + 4 * pulled), _WHEN_PULLED)
        watched = (is_rubber | ~is_rubber.any())[blocks.grid.plies], blocks.grid.places >= zone
        knees = np.array([plan.bending_knee, min(blocks.slackening, _NO_KNEE)])
        (bendings, torques), readings = _adapted(blocks, plan, knees, most, watched)
    except (Stalled, Diverged):
        raise AnalysisError(
            f"the reduced hose has no table, since the {'crimp' if crimp else 'wall'} gives way at "
            f"{pressure:.3g} MPa under little or no bending; use --model solid"
        ) from None
    pull = blocks.tendon.pull or blocks.linear_pull * (_TAUT_IN_A_CRIMP if crimp else 1)
    single = BlockReading._make(each.astype(np.float32) for each in readings)
    scales = np.array(astuple(section)[:4]), np.array(pull), np.array(blocks.unit)
    return Slice(*scales, knees, bendings, torques, blocks.grid, single)


Read = Callable[[Load], BlockReading | None]
"""At a pair of knots."""


def _adapted(
    blocks: Blocks, plan: _Fineness, knees: Array, most: Array, watched: tuple[Mask, Mask]
) -> tuple[list[Array], BlockReading]:
    def solved(at: Load) -> BlockReading | None:
        return blocks.reading((knees[0] * np.sinh(at[0]), knees[1] * np.sinh(at[1])))

    def reading(at: Load) -> BlockReading | None:
        if not at[1] or not (untwisted := solved((at[0], 0))):
            return solved(at)
        if plan.most_loads:
            return _judged(solved(at), untwisted)
        return _added(untwisted, solved((0, at[1])), solved((0, 0)))

    def held(line: Callable[[float], Load], farthest: float, fewest: int, widest: float) -> Array:
        """As far along that line as the wall holds. A thin one kinks before two diameters."""
        for last in np.arcsinh(np.multiply(_SHRINKING, farthest)):
            knots = np.linspace(0, last, max(fewest, 1 + ceil(last / widest)))
            if all(each and each.holds for each in map(reading, map(line, knots))):
                return knots
        raise Diverged("the wall gives way")

    bendings = held(lambda at: (at, 0), most[0] / knees[0], plan.bendings, np.inf)
    # A little bent, since a straight block shows no sign that a torque is about to flatten it.
    knots = [bendings, held(lambda at: (bendings[1], at), most[1] / knees[1], 3, plan.widest)]
    while True:
        readings = _on_grid(reading, knots)
        errors = _errors(knots, readings, *watched)
        affordable = [
            at
            for at in errors
            if (len(knots[at[0]]) + 1) * len(knots[1 - at[0]]) <= plan.most_loads
        ]
        if not affordable:
            return knots, readings
        axis, i = max(affordable, key=errors.__getitem__)
        knots[axis] = np.insert(knots[axis], i + 1, knots[axis][i : i + 2].mean())


def _judged(twisted: BlockReading | None, untwisted: BlockReading) -> BlockReading | None:
    """Near the torque at which the wall flattens in a spiral, a shear's strains grow fastest."""
    if twisted is None:
        return None
    now, before = (np.abs(each.strains[-1, 1:3]).max() for each in (twisted, untwisted))
    return twisted._replace(holds=twisted.holds * (now < _MOST_MAGNIFIED * before))


def _added(
    bent: BlockReading, twisted: BlockReading | None, neither: BlockReading | None
) -> BlockReading | None:
    if twisted is None:
        return None
    both = _parallelogram(bent, twisted, neither)
    # A shear's arm is the whole block, so its slopes magnify the tangent's slight error where a
    # torque slackens cords. The crimp's own cords are taut, and hardly feel that.
    both.law[:, 1:3], both.strains[:, 1:3] = bent.law[:, 1:3], bent.strains[:, 1:3]
    return both


def _parallelogram(*corners: BlockReading | None) -> BlockReading:
    """Its fourth corner, given the two next to that and the one opposite."""
    if None in corners:
        raise Diverged("the wall gives way within loads that it bears")
    return BlockReading(*(a + b - c for a, b, c in zip(*filter(None, corners), strict=True)))


def _on_grid(reading: Read, knots: list[Array]) -> BlockReading:
    """A load that the block cannot bear is extrapolated from the rest, and does not hold."""
    found = {load: reading(load) for load in product(*knots)}
    bendings, torques = knots
    for bending, torque in [load for load, each in found.items() if each is None]:
        less_bent = bendings[bendings < bending].max(initial=0)
        less_twisted = torques[torques < torque].max(initial=0)
        below = (less_bent, torque), (bending, less_twisted), (less_bent, less_twisted)
        guess = _parallelogram(*(found[each] for each in below))
        found[bending, torque] = guess._replace(holds=np.zeros(1))
    fields = zip(*filter(None, found.values()), strict=True)
    return BlockReading(
        *(np.reshape(each, (len(bendings), len(torques), *each[0].shape)) for each in fields)
    )


def _errors(
    knots: list[Array], readings: BlockReading, rings: Mask, rated: Mask
) -> dict[tuple[int, int], float]:
    """By (axis, interval), where they are past the tolerance. Only loads that hold count."""

    def watched(signs: BlockReading) -> list[Array]:
        strains = (readings.strains * signs.strains)[:, :, rated, 0][:, :, :, rings]
        law = (readings.law * signs.law)[:, :, -1:, 0]
        return [each.reshape(*each.shape[:2], -1) for each in (strains, law[..., 1], law[..., 2])]

    own, errors = watched(BlockReading(*[np.ones(1)] * 5)), dict[tuple[int, int], float]()
    strain, bend, twist = (np.abs(each - each[0, 0]).max(axis=-1) for each in own)
    # Taut cords allow so little twist, beside slack ones, that its range would hide their error.
    # So an interval is held to the twist at which it begins.
    begun = np.maximum(np.c_[twist[:, :1], twist[:, :-1]], twist[:, 1:2])
    sizes = np.broadcast_arrays(strain.max(), bend.max(), begun)
    for axis, along in enumerate(knots):
        shares = [
            _along(axis, along, values, mirrored) / (tolerance * np.moveaxis(size, axis, 0)[1:])
            for values, mirrored, size, tolerance in zip(
                own, watched(parities()[axis]), sizes, _TOLERANCES, strict=True
            )
        ]
        holds = readings.holds[..., 0].all(axis=axis)
        worst = np.max(shares, axis=(0, 2), where=holds, initial=0)
        errors |= {(axis, int(i)): float(worst[i]) for i in np.flatnonzero(worst > 1)}
    return errors


def _along(axis: int, knots: Array, values: Array, mirrored: Array) -> Array:
    """[interval, knot of the other axis]: the error of interpolating values[bending, torque, :]."""
    values, mirrored = (np.moveaxis(each, axis, 0) for each in (values, mirrored))
    # An odd field's quartic through five knots is a cubic, so that cannot be the lower degree.
    lower = 3 if len(knots) == 3 else 4
    both = np.r_[-knots[:0:-1], knots], np.vstack([mirrored[:0:-1], values])
    return interval_errors(*both, lower)[len(knots) - 1 :]
