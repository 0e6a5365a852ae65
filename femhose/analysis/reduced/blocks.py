"""Solving the block under one pressure at any load, from the loads that are solved already.

A load is (bending, torque), in units of EI/D with the EI of the straight hose under that pressure.
So the bending is about the diameter over the bend's radius. The block is twisted, and then bent.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from femhose.analysis.reduced.fields import BlockReading
from femhose.analysis.reduced.readings import BlockReader
from femhose.arrays import Array
from femhose.fem.hose.bent_block import BlockState, blended, solved_block
from femhose.fem.hose.mesh import HoseMesh, default_mesh
from femhose.fem.hose.solid import HoseSolid, Pressurised, Stresses
from femhose.fem.newton import Diverged, follow
from femhose.fem.stiffnesses import Section
from femhose.materials.laws import SLACK_STRAIN
from femhose.materials.wall import Wall
from femhose.numerics.interpolation import lagrange_weights

Load = tuple[float, float]

_REACH = 3.0  # diameters from a clamp, by where its hold on the section has died away
_FAR_EDGES = np.array([1.6, 2.6, 3.0])  # diameters past the reach; that half is never read
_PULL = 0.04  # the stretch at which the response to axial force is matched to second order
_HALVINGS = 2  # of a step that fails
_NUDGE = 1e-4  # of a load, along the tangent, which gives the first step its direction


class _Shape(NamedTuple):
    x: Array
    stresses: Stresses


def table_stations(wall: Wall, end_zone: float) -> Array:
    """From a clamp to the middle of the block, and closest just past the end zone."""
    diameter = 2 * wall[-1].outer
    within = np.linspace(0, end_zone, max(2, int(np.ceil(4 * end_zone / diameter))) + 1)
    steps = diameter * np.minimum(0.1 * 1.2 ** np.arange(20), 0.4)
    beyond = end_zone + steps.cumsum()
    count = np.searchsorted(beyond, max(_REACH * diameter, end_zone + diameter)) + 1
    return np.unique(np.r_[within, beyond[:count]])


def block_mesh(wall: Wall, end_zone: float, refinement: int) -> HoseMesh:
    """As a pressurised hose's near its clamp, with one more harmonic for tight bends."""
    reach = table_stations(wall, end_zone)[-1]
    mesh = default_mesh(wall, 2 * reach, end_zone, True, refinement)
    near = mesh.edges[: len(mesh.edges) // 2 + 1]
    edges = np.r_[near, reach + 2 * wall[-1].outer * _FAR_EDGES]
    return replace(mesh, edges=edges, harmonics=mesh.harmonics + 1)


class Blocks:
    """Raises `Stalled` if the straight block cannot bear the pressure."""

    def __init__(
        self, solid: HoseSolid, stations: Array, section: Section, pressure: float
    ) -> None:
        self._solid, self._pressure = solid, pressure
        self._reader = BlockReader(solid, stations, section.bending)
        self._shapes: dict[Load, _Shape] = {}
        self._nudged: dict[tuple[Load, int], _Shape] = {}
        self._readings: dict[Load, BlockReading | None] = {}

        def press(last: BlockState, share: float) -> BlockState:
            return solved_block(solid, last.x, last.stresses, np.zeros(6), share * pressure)

        rest = BlockState(
            solid.rest, solid.stresses(solid.rest, 0.0), solid.rest, np.empty(0), True
        )
        straight = follow(press, rest, shortest=1 / 32)
        # From the turn of the whole block under a small moment, clamps and all.
        diameter = 2 * solid.wall[-1].outer
        nudge = _NUDGE * section.bending / diameter
        turn = solid.frames(straight.tangent_at + nudge * straight.responses[4]).bends()[:, 1].sum()
        self.unit = float(nudge * solid.mesh.edges[-1] / abs(turn) / diameter)
        self.slackening = self._slackening(straight, section)
        self._by_pull_squared = self._second_order(straight)
        self._keep((0.0, 0.0), straight, wanted=True)

    def _slackening(self, straight: BlockState, section: Section) -> float:
        """About the torque at which a family of cords goes slack, and GJ falls."""
        torques = [
            section.torsion * (SLACK_STRAIN + max(np.median(of.cord_strains), 0)) * 2 / ply.outer
            for ply, of in zip(self._solid.wall, straight.stresses.plies, strict=True)
            if ply.law.cords.go_slack
        ]
        return float(min(torques, default=np.inf) / self.unit)

    def _second_order(self, straight: BlockState) -> tuple[Array, Array]:
        """The term in the square of the axial force, of the law and of the strains.

        Pressure shortens a braid below the neutral angle, which pulls a nearly straight hose hard.
        """
        solid, free = self._solid, self._reader.read(straight, np.zeros(6))
        pull = _PULL / free.law[-1, -1, -1]

        def pulled(last: BlockState, share: float) -> BlockState:
            return solved_block(
                solid, last.x, last.stresses, share * pull * np.eye(6)[2], self._pressure
            )

        taut = self._reader.read(follow(pulled, straight, shortest=1 / 32), pull * np.eye(6)[2])
        law, strains = (
            (b[:, :1] - a[:, :1] - pull * a[:, -1:]) / pull**2
            for a, b in zip(free[:2], taut[:2], strict=True)
        )
        return law, strains

    def reading(self, load: Load) -> BlockReading | None:
        """None where the block has no shape, or where a lesser bending has none."""
        if load not in self._readings:
            self._readings[load], axis = None, 0 if load[0] else 1
            lesser = [at for at in self._readings if at[1] == load[1] and at[0] < load[0]]
            if all(map(self.reading, [_with(load, axis, 0.0), *lesser])):
                self._step(load, axis, _HALVINGS)
        return self._readings[load]

    def _step(self, load: Load, axis: int, halvings: int) -> bool:
        start = _with(load, axis, 0.0)
        line = {
            at[axis]: each for at, each in self._shapes.items() if _with(at, axis, 0.0) == start
        }
        known = sorted(line, key=lambda value: abs(value - load[axis]))[:3]
        if len(known) < 3:
            line[_NUDGE], known = self._nudged[start, axis], [*known, _NUDGE]
        weights = lagrange_weights(np.array(known), np.array([load[axis]]))[0]
        x = blended(self._solid, weights, [line[at].x for at in known])
        stresses = Stresses.blend(weights, [line[at].stresses for at in known])
        try:
            state = solved_block(self._solid, x, stresses, self._loads(load), self._pressure)
            self._keep(load, state, wanted=load in self._readings)
        except Diverged:
            halfway = _with(load, axis, (known[0] + load[axis]) / 2)
            return halvings > 0 and all(
                self._step(each, axis, halvings - 1) for each in (halfway, load)
            )
        return True

    def _loads(self, load: Load) -> Array:
        return self.unit * np.array([0, 0, 0, 0, *load])

    def _keep(self, load: Load, state: BlockState, wanted: bool) -> None:
        if wanted:
            linear = self._reader.read(state, self._loads(load))
            law, strains = map(np.hstack, zip(linear[:2], self._by_pull_squared, strict=True))
            self._readings[load] = BlockReading(law, strains, *linear[2:])
        self._shapes[load] = _Shape(state.x, state.stresses)
        advance = Pressurised(self._solid, self._pressure).advance
        for axis in range(0 if load[0] else 1 if load[1] else 2):  # the lines that start here
            dx = _NUDGE * self.unit * state.responses[4 + axis]
            terms = [state.stresses, advance(state.x, dx)[0], advance(state.x, 0 * dx)[0]]
            self._nudged[load, axis] = _Shape(state.x + dx, Stresses.blend([1, 1, -1], terms))


def _with(load: Load, axis: int, value: float) -> Load:
    return (load[0], value) if axis else (value, load[1])
