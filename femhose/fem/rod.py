"""The hose as an elastic rod: a chain of frames that bends, twists and stretches a little.

Each frame has its z axis along the hose. The first is clamped where it is. The unknowns are
small turns of the others, and the one force that the chain carries from end to end.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Self

import numpy as np

from femhose.arrays import Array, unit
from femhose.fem import quaternions as quat
from femhose.fem.newton import newton
from femhose.fem.rod_contact import Pushes, RodContact, carried
from femhose.fem.rod_steps import RodSteps, RodUnknowns, chained_centres
from femhose.fem.rod_stiffness import Chain, linearise, with_sleeves
from femhose.fem.stiffnesses import Section
from femhose.fem.touch import ContactLoad, Surroundings
from femhose.numerics.interpolation import local_weights

WEIGHTLESS = np.zeros(3)

_FOUND = 1e-4  # radians: the last step of a search
_MOST_IN_A_SEARCH = 300  # iterations


@dataclass(frozen=True)
class Frames:
    """Frames at stations along the hose."""

    centres: Array
    turns: Array  # quaternions, with continuous signs

    @cached_property
    def axes(self) -> Array:
        return quat.matrix(self.turns)

    @property
    def end(self) -> tuple[Array, Array]:
        """The last one's centre and direction."""
        return self.centres[-1], self.axes[-1, :, 2]

    @classmethod
    def linked(cls, bends: Array, chords: Array) -> "Frames":
        """From the origin, with these `bends` and `chords`."""
        turns = quat.chained(quat.from_vector(bends))
        links = (quat.matrix(turns[:-1]) @ chords[:, :, None])[:, :, 0]
        return cls(np.vstack([np.zeros(3), links.cumsum(axis=0)]), turns)

    def bends(self) -> Array:
        """[link, 3]: the rotation vector from each frame to the next, in its own axes."""
        return quat.to_vector(quat.relative(np.ascontiguousarray(self.turns)))

    def chords(self) -> Array:
        """[link, 3]: from each centre to the next, in the axes of the first."""
        return (np.diff(self.centres, axis=0)[:, None] @ self.axes[:-1])[:, 0]

    def resampled(self, stations: Array, wanted: Array) -> "Frames":
        """At other stations, along cubic arcs."""
        i = np.searchsorted(stations[1:-1], wanted)
        t = ((wanted - stations[i]) / (stations[i + 1] - stations[i]))[:, None]
        chord = self.centres[i + 1] - self.centres[i]
        bow = (self.axes[i, :, 2] - self.axes[i + 1, :, 2]) / 2
        bow *= np.linalg.norm(chord, axis=1, keepdims=True)
        return Frames(
            self.centres[i] + t * chord + t * (1 - t) * bow,
            unit((1 - t) * self.turns[i] + t * self.turns[i + 1]),
        )


def middles(values: Array) -> Array:
    return (values[:-1] + values[1:]) / 2


def spread(weight: Array, stations: Array) -> Array:
    """[station, 3] of a load on each mm: one vector, or several at even steps from end to end."""
    given = np.atleast_2d(weight)
    places = np.linspace(stations[0], stations[-1], len(given))
    return np.column_stack([np.interp(stations, places, each) for each in given.T])


def carried_weight(weight: Array, stations: Array) -> Array:
    """[station, 3]: all of that load which lies ahead of each."""
    if weight.ndim == 1:
        return np.outer(stations[-1] - stations, weight)
    loads = spread(weight, stations)
    links = np.diff(stations)[:, None] * (loads[:-1] + loads[1:]) / 2
    return np.vstack([links[::-1].cumsum(axis=0)[::-1], np.zeros(3)])


def arc(stations: Array, curvature: float) -> Frames:
    """A stress-free hose from the origin along z, curving towards x."""
    angle = curvature * stations
    chord = stations * np.sinc(angle / (2 * np.pi))
    direction = np.stack([np.sin(angle / 2), 0 * angle, np.cos(angle / 2)], axis=1)
    return Frames(chord[:, None] * direction, quat.from_vector(np.outer(angle, [0, 1, 0])))


@dataclass(frozen=True)
class RodState:
    frames: Frames
    force: Array  # of the moving fitting on the rod
    energy: float = 0.0  # by the section's linear law, with the weight's potential
    moments: Array | None = None  # [link, 3], in its own axes
    pushes: Pushes | None = None

    @property
    def on_frames(self) -> Array | None:
        return self.pushes.on_frames if self.pushes else None

    def resampled(self, stations: Array, wanted: Array) -> "RodState":
        """As a first guess for a rod with other stations."""
        moments, pushes = self.moments, self.pushes
        if moments is not None:
            moments = local_weights(middles(stations), middles(wanted), 2) @ moments
        if pushes:
            on_frames = local_weights(wanted, stations, 2).T @ pushes.on_frames
            pushes = pushes._replace(on_frames=on_frames)
        return RodState(self.frames.resampled(stations, wanted), self.force, 0.0, moments, pushes)

    def untwisted(self, angle: float, stations: Array) -> "RodState":
        """As a first guess, with the last frame turned back about the hose by this angle."""
        back = quat.from_vector(np.outer(stations / stations[-1], [0, 0, -angle]))
        frames = Frames(self.frames.centres, quat.product(self.frames.turns, back))
        return replace(self, frames=frames, moments=None) if angle else self


@dataclass(frozen=True)
class Rod:
    """With the section's linear law."""

    stations: Array
    section: Section
    springs: Array  # [link, 3]: moment per radian about each axis
    rest_bends: Array
    rest_arms: Array  # [end, link, 3]: half of each link, in the frame at either end
    bias: Array  # moments that make a given shape an equilibrium
    weight: Array  # on each mm, as `spread` takes it
    sleeves: Array | None = field(default=None, kw_only=True)  # [link, 3]: springs beside its own
    surroundings: Surroundings | None = field(default=None, kw_only=True)

    settled = 2e-3  # radians; the error after such a step is about its square
    iterations = 13
    # Of EI/L, the stiffness of a mode that counts as neutral: between coaxial fittings a hose
    # swings freely.
    neutral = 0.02

    @classmethod
    def at_rest(
        cls, stations: Array, section: Section, frames: Frames, weight: Array = WEIGHTLESS
    ) -> "Rod":
        """The rod that is free of stress in the shape of `frames`, with `weight` on each mm."""
        springs = np.outer(1 / np.diff(stations), [section.bending] * 2 + [section.torsion])
        bias = np.zeros(3 * len(stations))
        return cls(
            stations, section, springs, _bends(frames.turns), _half_links(frames), bias, weight
        )

    def under(self, weight: Array) -> Self:
        """The same rod with this weight on each mm."""
        return replace(self, weight=weight)

    def among(self, surroundings: Surroundings | None) -> Self:
        """The same rod with these to touch."""
        return (
            self if surroundings is self.surroundings else replace(self, surroundings=surroundings)
        )

    def sleeved(self, sleeves: Sequence[tuple[float, float, float]]) -> Self:
        """With loose sleeves, each from one station to another and with its EI. A link that is
        partly covered is two springs in series. No anchor holds one, so the end links are bare."""
        sizes, own, softer = (
            np.diff(self.stations),
            self.section.bending,
            np.zeros(len(self.springs)),
        )
        for start, end, ei in sleeves:
            softer += np.diff(self.stations.clip(start, end)) / sizes * ei / (own + ei)
        springs = np.outer(own * softer / (1 - softer) / sizes, [1, 1, 0])
        springs[[0, -1]] = 0.0
        return replace(self, sleeves=springs if springs.any() else None)

    def contact_load(self, lagged: dict[str, float] | None = None) -> ContactLoad:
        """On cubics through its frames' centres."""
        assert self.surroundings
        line = partial(local_weights, self.stations, points=4)
        return ContactLoad(self.surroundings, line, self.section.bending, lagged or {})

    @cached_property
    def weights(self) -> Array:
        """[frame, 3]: of all the rod ahead of each."""
        return carried_weight(self.weight, self.stations)

    def hung(self, pushes: Array | None) -> Array:
        """[frame, 3]: its weight and the pushes on it, ahead of each."""
        return self.weights if pushes is None else self.weights + carried(pushes)

    def with_torsion(self, torsion: float) -> "Rod":
        """The same rod with this GJ."""
        about_z = torsion / np.diff(self.stations)
        return replace(self, springs=np.column_stack([self.springs[:, :2], about_z]))

    def holding(self, state: RodState, moment: Array) -> "Rod":
        """A rod like this one that takes exactly the shape of `state` under its end loads.

        Each link gets the stiffness that its moment and its bend imply. Near a snap, the few
        per cent by which clamps and pressure stiffen a hose decide where it goes next.
        """
        frames, stations = state.frames, self.stations
        middle = frames.resampled(stations, middles(stations))
        links, hung = np.diff(frames.centres, axis=0), self.hung(state.on_frames)
        sagging = np.cross(links, (hung[:-1] + hung[1:]) / 2)
        in_space = moment + np.cross(frames.centres[-1] - middle.centres, state.force)
        in_space += sagging[::-1].cumsum(axis=0)[::-1] - sagging / 2
        moments, bends = (in_space[:, None] @ middle.axes)[:, 0], _bends(frames.turns)
        squared = np.sum(moments[:, :2] ** 2, axis=1)
        worked = np.sum((moments * self.springs * (bends - self.rest_bends))[:, :2], axis=1)
        too_small_to_tell = 0.02 * squared.max() + (1e-3 * self.section.bending / self.length) ** 2
        softer = (worked + too_small_to_tell) / (squared + too_small_to_tell)
        springs = self.with_torsion(self.section.torsion_at(twist_rate(frames, stations))).springs
        springs[:, :2] /= np.clip(softer, 0.3, 1.5)[:, None]
        stretch = self._arms(frames.axes, state.force + hung) - self.rest_arms
        rest_bends, rest_arms = bends - moments / springs, _half_links(frames) - stretch
        rod = replace(self, springs=springs, rest_bends=rest_bends, rest_arms=rest_arms)
        chain = *rod._chain, hung
        _, reach, _, gradient, _ = linearise(frames.turns, state.force, moments, chain)
        gradient[-3:] -= moment @ frames.axes[-1]
        return replace(rod, bias=gradient - state.force @ reach)

    @cached_property
    def length(self) -> float:
        return float(self.stations[-1] - self.stations[0])

    @cached_property
    def give(self) -> Array:
        """Compliance of each half link, in its own frame."""
        section = self.section
        return np.outer(np.diff(self.stations) / 2, [1 / section.shear] * 2 + [1 / section.axial])

    def _arms(self, axes: Array, forces: Array) -> Array:
        local = (forces[:, None] @ axes)[:, 0]
        return self.rest_arms + self.give * np.array([local[:-1], local[1:]])

    @cached_property
    def _chain(self) -> tuple[Array, Array, Array, Array, Array]:
        """A `Chain` but for its loads. Both half links at a frame count together."""
        arms, give = _to_nodes(*self.rest_arms), _to_nodes(self.give, self.give)
        springs = self.springs[:, :, None] * np.eye(3)
        return springs, self.rest_bends, 0 * springs, arms, give

    def tangent(
        self, turns: Array, force: Array, moments: Array | None, pushes: Array | None = None
    ) -> tuple[Chain, Array, Array]:
        """The linear law about a shape, given the last estimate of its moments. Then the halves
        of its links as `rest_arms` has them, and its moments, with those of any sleeve."""
        if self.sleeves is None:
            return self._law(turns, force, moments, self.hung(pushes))
        borne = self.in_sleeves(turns)
        own = None if moments is None else moments - borne
        chain, halves, own = self._law(turns, force, own, self.hung(pushes))
        return with_sleeves(chain, self.sleeves, self.rest_bends), halves, own + borne

    def in_sleeves(self, turns: Array) -> Array:
        """[link, 3]: the moments that sleeves bear."""
        return (
            0 * self.springs
            if self.sleeves is None
            else self.sleeves * (_bends(turns) - self.rest_bends)
        )

    def _law(
        self, turns: Array, force: Array, moments: Array | None, hung: Array
    ) -> tuple[Chain, Array, Array]:
        """As `tangent`, of the hose alone."""
        halves = self._arms(quat.matrices(turns), force + hung)
        return (*self._chain, hung), halves, self.springs * (_bends(turns) - self.rest_bends)

    def relax(
        self, start: RodState, end: Array, *, search: bool = False, free_twist: bool = False
    ) -> RodState:
        """The equilibrium near `start` that ends at the point `end`, in the same last frame.

        With `search`, slide downhill from wherever `start` is; without, raise `Unstable`
        rather than leave its branch. With `free_twist` the last frame may turn about the hose.
        """
        turns, force = (np.array(each, order="C") for each in (start.frames.turns, start.force))
        first, free = start.frames.centres[0], np.ones(3 * len(turns), dtype=bool)
        free[:3], free[-3:] = False, (False, False, free_twist)
        buckling = self.section.bending / self.length / np.count_nonzero(free)
        pull = 500 * self.section.bending / self.length**2  # a few times the buckling load
        pushes, lagged = start.pushes or (np.zeros((len(turns), 3)), {})
        contact = RodContact(self.contact_load(lagged), pushes) if self.surroundings else None
        steps = RodSteps(
            self.tangent,
            self.bias,
            (first, end),
            free,
            buckling,
            self.neutral,
            self.settled * pull,
            search,
            contact,
        )
        tolerance, most = (_FOUND, _MOST_IN_A_SEARCH) if search else (self.settled, self.iterations)
        x, moments, *_ = newton(
            steps, RodUnknowns(turns, force), start.moments, tolerance, most, steps.damping
        )
        found = Pushes(contact.pushes, contact.load.lagged) if contact else None
        return self._state(x, moments, (first, end), found)

    def _state(
        self, x: RodUnknowns, lagged: Array | None, ends: tuple[Array, Array], pushes: Pushes | None
    ) -> RodState:
        _, halves, moments = self.tangent(
            x.turns, x.force, lagged, pushes.on_frames if pushes else None
        )
        centres = chained_centres(ends[0], quat.matrices(x.turns), halves)
        centres += np.outer(self._along, ends[1] - centres[-1])
        springs = self.springs if self.sleeves is None else self.springs + self.sleeves
        stretch = np.sum((halves - self.rest_arms) ** 2 / self.give)
        energy = (np.sum(moments**2 / springs) + stretch) / 2 - self.fallen(centres)
        return RodState(Frames(centres, x.turns), x.force, float(energy), moments, pushes)

    def fallen(self, centres: Array) -> float:
        """The work of its weight, from the height of its first frame."""
        return float(
            np.sum((self.weights[:-1] + self.weights[1:]) / 2 * (centres[1:] - centres[:-1]))
        )

    @cached_property
    def _along(self) -> Array:
        return (self.stations - self.stations[0]) / self.length

    def moved(self, state: RodState, end: Array, end_turn: Array, **how: bool) -> RodState:
        """One step along the branch of `state`, to a new position and frame of the last ring.
        `how` is as for `relax`."""
        turns = state.frames.turns
        change = quat.to_vector(quat.product(end_turn, quat.conjugate(turns[-1])))
        turns = quat.product(quat.from_vector(np.outer(self._along, change)), turns)
        start = replace(state, frames=Frames(state.frames.centres, turns))
        return self.relax(start, end, **how)


def twist_rate(frames: Frames, stations: Array) -> float:
    """The mean twist, in radians per mm."""
    return float(_bends(frames.turns)[:, 2].sum() / (stations[-1] - stations[0]))


def _bends(turns: Array) -> Array:
    """Each link's rotation vector, to third order in its angle."""
    return 2 * quat.relative(np.ascontiguousarray(turns))[:, 1:]


def _half_links(frames: Frames) -> Array:
    half = np.diff(frames.centres, axis=0)[:, None] / 2
    return np.stack([(half @ axes)[:, 0] for axes in (frames.axes[:-1], frames.axes[1:])])


def _to_nodes(behind: Array, ahead: Array) -> Array:
    """Sum, at each frame, what the links on either side give it."""
    total = np.zeros((len(behind) + 1, *behind.shape[1:]))
    total[:-1] = behind
    total[1:] += ahead
    return total
