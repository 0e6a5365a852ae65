"""Solving the block under one pressure and pull at any load, from loads that are solved already.

A load is (bending, torque), in units of EI/D with the EI of the straight block.
So the bending is about the diameter over the bend's radius. The block is twisted, and then bent.
"""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from femhose.analysis.reduced.fields import BlockReading
from femhose.analysis.reduced.readings import BlockReader
from femhose.analysis.solid.ends import with_crimps
from femhose.arrays import Array
from femhose.fem.crimp.crimped import Crimp
from femhose.fem.hose.bent_block import BlockState, at_far_clamp, blended, linearised, solved_block
from femhose.fem.hose.mesh import HoseMesh, default_mesh
from femhose.fem.hose.solid import HoseSolid, Stresses
from femhose.fem.hose.tendon import tendon_in
from femhose.fem.newton import Stalled, follow
from femhose.fem.predictor import predictor
from femhose.fem.stiffnesses import Section
from femhose.materials.laws import SLACK_STRAIN
from femhose.materials.wall import Wall

Load = tuple[float, float]

_REACH = 3.0  # diameters from a clamp, by where its hold on the section has died away
_FAR_EDGES = np.array([1.6, 2.6, 3.0])  # diameters past the reach; that half is never read
_LINEAR = 0.005  # of stretch, up to which the slopes by force serve
_REACHED = 0.96  # of the stretch that is asked for
_SHORTEST = 1 / 4  # of the way to a load, of a step that is tried
_NUDGE = 1e-4  # of a load, along the tangent, which gives the first step its direction


class _Shape(NamedTuple):
    x: Array
    stresses: Stresses


def _stations(wall: Wall, end_zone: float) -> Array:
    """From the near end to the middle of the block, and closest just past the end zone."""
    diameter = 2 * wall[-1].outer
    within = np.linspace(0, end_zone, max(2, int(np.ceil(4 * end_zone / diameter))) + 1)
    steps = diameter * np.minimum(0.1 * 1.2 ** np.arange(20), 0.4)
    beyond = end_zone + steps.cumsum()
    count = np.searchsorted(beyond, max(_REACH * diameter, end_zone + 2 * diameter)) + 1
    return np.unique(np.r_[within, beyond[:count]])


def block_of(
    wall: Wall, end_zone: float, refinement: int, crimp: Crimp | None = None
) -> tuple[HoseSolid, Array]:
    """The block, and the stations at which it is read. Its mesh is a pressurised hose's near that
    end. The solid enriches that between clamps where a life needs it; a table serves every life."""
    stations = _stations(wall, crimp.borders[1] if crimp else end_zone)
    mesh = default_mesh(wall, 2 * stations[-1], end_zone, True, refinement)
    near = mesh.edges[: len(mesh.edges) // 2 + 1]
    mesh = replace(mesh, edges=np.r_[near, stations[-1] + 2 * wall[-1].outer * _FAR_EDGES])
    mesh = with_crimps(mesh, (crimp, None)) if crimp else _enriched(mesh, wall)
    return HoseSolid(wall, mesh, crimps=(crimp, None)), stations


def _enriched(mesh: HoseMesh, wall: Wall) -> HoseMesh:
    """Tight bends need one more harmonic, and braids one more order across. Else a wall is up to
    2 % too stiff in bending, which a hose near writhing magnifies tenfold and more."""
    plies = zip(mesh.orders_across, wall, strict=True)
    orders = tuple(max(order + ply.law.has_braid, 2) for order, ply in plies)
    return replace(mesh, orders_across=orders, harmonics=mesh.harmonics + 1)


class Blocks:
    """Pressed, and then pulled to that `stretch`. Raises `Stalled` if it cannot bear those."""

    def __init__(
        self,
        solid: HoseSolid,
        stations: Array,
        section: Section,
        pressure: float,
        stretch: float = 0.0,
    ) -> None:
        self._solid, self._pressure = solid, pressure
        self._reader = BlockReader(solid, stations, section.bending)
        self.grid = self._reader.grid
        self._shapes: dict[Load, _Shape] = {}
        self._readings: dict[Load, BlockReading | None] = {}

        def press(last: BlockState, share: float) -> BlockState:
            return self._straight(last, share * pressure, 0.0)

        rest = self._straight(_Shape(solid.unloaded, solid.stresses(solid.unloaded, 0.0)), 0.0, 0.0)
        straight = follow(press, rest, shortest=1 / 32) if pressure else rest
        straight = self._stretched(straight, stretch) if stretch else straight
        self.tendon = straight.tendon
        # From the turn of the whole block under a small moment, ends and all.
        diameter = 2 * solid.wall[-1].outer
        nudge = _NUDGE * section.bending / diameter
        turn = solid.frames(straight.tangent_at + nudge * straight.responses[4]).bends()[:, 1].sum()
        self.unit = float(nudge * solid.mesh.edges[-1] / abs(turn) / diameter)
        self._keep((0.0, 0.0), straight, wanted=True)
        self.slackening, self.linear_pull = self._knees(straight)

    def _straight(self, last: _Shape | BlockState, pressure: float, pull: float) -> BlockState:
        tendon = tendon_in(self._solid, last.stresses, pull)
        return solved_block(self._solid, last.x, last.stresses, np.zeros(6), pressure, tendon)

    def _stretched(self, state: BlockState, stretch: float) -> BlockState:
        """Newton's method on the pull."""

        def pulled(last: BlockState, share: float) -> BlockState:
            return self._straight(last, self._pressure, state.tendon.pull + share * more)

        free, *_, compliance = self._reader.read(state).law[-1, :, 5]
        now = free
        while now - free < _REACHED * stretch:
            more = (free + stretch - now) / abs(compliance)
            state = follow(pulled, state, shortest=1 / 32)
            now, *_, compliance = self._reader.read(state).law[-1, :, 5]
        return pulled(state, 0.0)  # with the tendon where the tension has come to lie

    def _knees(self, straight: BlockState) -> tuple[float, float]:
        """The torque at which a family of cords goes slack, so that GJ falls, as the taut braids'
        mean; and the pull up to which all is linear, which a small stretch or slackening ends."""
        assert (free := self._readings[0.0, 0.0])
        torques, stiffnesses, pulls = [], [], [_LINEAR / free.law[-1, -1, -1]]
        stresses_at = linearised(self._solid, straight.x, straight.stresses)
        motions = 0 * straight.x, straight.responses[2], straight.responses[5]
        cords = (self._reader.cord_strains(stresses_at(dx)) for dx in motions)
        for ply, strains, pulled, twisted in zip(self._solid.wall, *cords, strict=True):
            if ply.law.cords.go_slack:
                margin = SLACK_STRAIN + abs(np.median(strains))
                torques.append(margin / max(np.median(abs(twisted - strains)), 1e-12))
                stiffnesses.append(np.median(ply.law.cords.modulus(strains)))
                pulls.append(margin / 4 / max(abs(np.median(pulled - strains)), 1e-12))
        torque = np.average(torques, weights=stiffnesses) if torques else np.inf
        return float(torque / self.unit), float(min(pulls))

    def reading(self, load: Load) -> BlockReading | None:
        """None where the block has no shape, or where a lesser bending has none."""
        if load not in self._readings:
            self._readings[load], axis = None, 0 if load[0] else 1
            lesser = [at for at in self._readings if at[1] == load[1] and at[0] < load[0]]
            if all(map(self.reading, [_with(load, axis, 0.0), *lesser])):
                with suppress(Stalled):
                    self._follow(load, axis)
        return self._readings[load]

    def _line(self, load: Load, axis: int) -> dict[float, _Shape]:
        """The three solved loads that are nearest on its line along that axis, nearest first."""
        line = {at[axis]: x for at, x in self._shapes.items() if at[1 - axis] == load[1 - axis]}
        return {at: line[at] for at in sorted(line, key=lambda at: abs(at - load[axis]))[:3]}

    def _follow(self, goal: Load, axis: int) -> None:
        """Each step starts from the polynomial through the solved loads that are nearest."""
        way = next(iter(self._line(goal, axis))) - goal[axis]

        def step(_: None, share: float) -> None:
            load = _with(goal, axis, goal[axis] + (1 - share) * way)
            line = self._line(load, axis)
            weights, shapes = predictor([(at - load[axis], each) for at, each in line.items()])
            x = blended(self._solid, weights, [each.x for each in shapes])
            stresses = Stresses.blend(weights, [each.stresses for each in shapes])
            wrench = self._wrench(load)
            loads = wrench, self._pressure, self.tendon._replace(pull=self.tendon.pull - wrench[2])
            self._keep(load, solved_block(self._solid, x, stresses, *loads), wanted=load == goal)

        follow(step, None, shortest=_SHORTEST)

    def _wrench(self, load: Load) -> Array:
        """The force and the moment of a helix whose plane of bending turns at T/2EI.

        That is the mean rate in real hoses, so slopes by force have the least way to go. Under a
        moment alone it would turn twice as fast. A crimp is never both bent and twisted.
        """
        (bending, torque), diameter = load, 2 * self._solid.wall[-1].outer
        turning = 0.0 if self._solid.contacts else torque / 2
        force = turning / diameter * np.array([0, bending, turning])
        return self.unit * np.r_[force, 0, bending, torque]

    def _keep(self, load: Load, state: BlockState, wanted: bool) -> None:
        if wanted:
            self._readings[load] = self._reader.read(state)
        self._shapes[load] = _Shape(state.x, state.stresses)
        for axis in range(0 if load[0] else 1 if load[1] else 2):  # the lines that start here
            more = self._wrench(_with(load, axis, _NUDGE)) - self._wrench(load)
            dx = np.tensordot(at_far_clamp(state.x, more), state.responses[:6], 1)
            stresses_at = linearised(self._solid, state.x, state.stresses)
            terms = [state.stresses, stresses_at(dx), stresses_at(0 * dx)]
            nudged = _Shape(state.x + dx, Stresses.blend([1, 1, -1], terms))
            self._shapes[_with(load, axis, _NUDGE)] = nudged


def _with(load: Load, axis: int, value: float) -> Load:
    return (load[0], value) if axis else (value, load[1])
