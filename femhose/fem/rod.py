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
from femhose.fem.linear_law import LinearLaw, SleevedLaw, Tangent, bends_of
from femhose.fem.newton import Unstable, require_settled
from femhose.fem.rod_contact import NoContact, Pushes, RodContact, carried
from femhose.fem.rod_steps import Goal, Law, Scales, solved, solved_apart
from femhose.fem.rod_stiffness import linearise
from femhose.fem.stiffnesses import Section
from femhose.fem.touch import ContactLoad, Surroundings
from femhose.numerics.interpolation import local_weights

WEIGHTLESS = np.zeros(3)

_FOUND = 1e-4  # radians: the last step of a search
_MOST_IN_A_SEARCH = 300  # iterations
_NO_MOMENTS = np.empty((0, 3))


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
        return RodState(self.frames.resampled(stations, wanted), self.force, moments, pushes)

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
            stations, section, springs, bends_of(frames.turns), _half_links(frames), bias, weight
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
        moments, bends = (in_space[:, None] @ middle.axes)[:, 0], bends_of(frames.turns)
        squared = np.sum(moments[:, :2] ** 2, axis=1)
        worked = np.sum((moments * self.springs * (bends - self.rest_bends))[:, :2], axis=1)
        too_small_to_tell = 0.02 * squared.max() + (1e-3 * self.section.bending / self.length) ** 2
        softer = (worked + too_small_to_tell) / (squared + too_small_to_tell)
        springs = self.with_torsion(self.section.torsion_at(twist_rate(frames, stations))).springs
        springs[:, :2] /= np.clip(softer, 0.3, 1.5)[:, None]
        rod = replace(self, springs=springs, rest_bends=bends - moments / springs)
        shape = frames.turns, state.force, moments
        rest_arms = self.rest_arms + _half_links(frames) - rod.law.tangent(*shape, hung)[1]
        rod = replace(rod, rest_arms=rest_arms)
        _, reach, _, gradient, _ = linearise(*shape, rod.law.tangent(*shape, hung)[0])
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

    @cached_property
    def _linear_law(self) -> LinearLaw:
        own = np.diff(self.stations), self.springs, self.rest_bends, self.rest_arms, self.give
        return LinearLaw(*map(np.ascontiguousarray, own))

    @property
    def law(self) -> Law:
        """Of the hose alone."""
        return self._linear_law

    @property
    def _whole_law(self) -> Law:
        law, sleeves = self.law, self.sleeves
        return law if sleeves is None else SleevedLaw(law, sleeves, self.rest_bends)

    @cached_property
    def _scales(self) -> Scales:
        along, buckling = self.stations - self.stations[0], self.section.bending / self.length
        pull = 500 * buckling / self.length  # a few times the buckling load
        return Scales(along / self.length, self.bias, buckling, self.neutral, self.settled * pull)

    def tangent(self, state: RodState) -> Tangent:
        """With any sleeves."""
        moments = 0 * self.springs if state.moments is None else state.moments
        turns, force, guess = map(np.ascontiguousarray, (state.frames.turns, state.force, moments))
        return self._whole_law.tangent(turns, force, guess, self.hung(state.on_frames))

    def in_sleeves(self, turns: Array) -> Array:
        """[link, 3]: the moments that sleeves bear."""
        law = self._whole_law
        return law.borne(turns) if isinstance(law, SleevedLaw) else 0 * self.springs

    def relax(self, start: RodState, end: Array, **how: bool) -> RodState:
        """As `moved`, but the last frame keeps its turn."""
        return self.moved(start, end, start.frames.turns[-1], **how)

    def moved(
        self,
        start: RodState,
        end: Array,
        end_turn: Array,
        *,
        search: bool = False,
        free_twist: bool = False,
    ) -> RodState:
        """The equilibrium near `start` whose last frame has this place and turn.

        With `search`, slide downhill from wherever `start` is; without, raise `Unstable`
        rather than leave its branch. With `free_twist` the last frame may turn about the hose.
        """
        whole, frames = np.ascontiguousarray, start.frames
        tolerance, most = (_FOUND, _MOST_IN_A_SEARCH) if search else (self.settled, self.iterations)
        ends = whole(frames.centres[0]), whole(end, float), whole(end_turn)
        goal = Goal(*ends, free_twist, search, tolerance, most)
        moments = _NO_MOMENTS if start.moments is None else whole(start.moments)
        problem = self._scales, goal, (whole(frames.turns), whole(start.force), moments)
        pushes = None
        if self.surroundings:
            on_frames, lagged = start.pushes or (0 * frames.centres, {})
            contact = RodContact(self.weights, self.contact_load(lagged), on_frames)
            found = solved(self._whole_law, contact, *problem)
            pushes = Pushes(contact.pushes, contact.load.lagged)
        elif self.sleeves is None:
            found = solved_apart(self.law, self.weights, *problem)
        else:
            found = solved(self._whole_law, NoContact(self.weights), *problem)
        turns, force, moments, centres, ending, is_unstable = found
        if is_unstable:
            raise Unstable("the rod is unstable")
        require_settled(ending, most)
        return RodState(Frames(centres, turns), force, moments, pushes)

    def energy(self, state: RodState) -> float:
        """By the section's linear law, with the weight's potential."""
        springs = self.springs if self.sleeves is None else self.springs + self.sleeves
        forces = np.vecmat(state.force + self.hung(state.on_frames), state.frames.axes)
        stretch = np.sum(self.give * (forces[:-1] ** 2 + forces[1:] ** 2))
        bending = np.sum(springs * (bends_of(state.frames.turns) - self.rest_bends) ** 2)
        return float(bending + stretch) / 2 - self.fallen(state.frames.centres)

    def fallen(self, centres: Array) -> float:
        """The work of its weight, from the height of its first frame."""
        return float(
            np.sum((self.weights[:-1] + self.weights[1:]) / 2 * (centres[1:] - centres[:-1]))
        )


def twist_rate(frames: Frames, stations: Array) -> float:
    """The mean twist, in radians per mm."""
    return float(bends_of(frames.turns)[:, 2].sum() / (stations[-1] - stations[0]))


def _half_links(frames: Frames) -> Array:
    half = np.diff(frames.centres, axis=0)[:, None] / 2
    return np.stack([(half @ axes)[:, 0] for axes in (frames.axes[:-1], frames.axes[1:])])
