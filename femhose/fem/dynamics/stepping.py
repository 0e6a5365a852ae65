"""The rod's motion in time, by the generalised-α method in the form of Arnold and Brüls (2007).

    M·a + f(x) − contact(x) = f(slow) − contact(slow)

f is the force that holds the links, whose loads are  slow + D·(strain − slow strain + τ·its rate),
with any `stiffening`. The right side is the weight, and what these coarser links miss of the slow
rod. So a rod that is driven slowly takes exactly the slow shape, and one that is not may swing as
far from it as it will.
"""

from typing import NamedTuple

import numpy as np

from femhose.arrays import Array
from femhose.fem.dynamics.distances import Cubes
from femhose.fem.dynamics.in_place import blend, copy, copy_rows, solve_band, turned
from femhose.fem.dynamics.links import add_forces, add_stiffness, fill_slopes, measure
from femhose.fem.dynamics.stiffening import Knees, add_stiffening
from femhose.fem.dynamics.striking import APART, TOUCHES, UNKNOWN, Skin, Tally, add_contact
from femhose.fem.quaternions import fill_matrix, multiply, normalise
from femhose.numerics.compiled import inner_kernel

DONE, NEEDS_A_CUBE, LOST = range(3)

_RHO = 0.6  # what is left in one step of a ringing far too quick for it
_ALPHA_M, _ALPHA_F = (2 * _RHO - 1) / (_RHO + 1), _RHO / (_RHO + 1)
_GAMMA = 0.5 + _ALPHA_F - _ALPHA_M
_BETA = (_GAMMA + 0.5) ** 2 / 4

_SETTLED, _WILD = 0.005, 0.5  # radians in an iteration; the error after one is about its square
_SETTLED_IN_CONTACT = 0.001  # of the radius
_MOST_ITERATIONS = 10
_SHORTEST = 2.0**-10  # of a step


class Swinging(NamedTuple):
    """The rod's state."""

    centres: Array
    turns: Array
    rates: Array  # [(velocity, the method's own acceleration, the true one), node, 6]
    links: Array  # [(strain, its slope over the last step, load), link, 6]
    seen: Array  # [obstacle, node, 3]: the centres, where each obstacle stands still
    clock: Array  # the shares of a step that are done, are tried next, and were taken last


class Driving(NamedTuple):
    """The slow rod in its own axes, and where those are. Each array is [step, ...]."""

    nodes: Array  # [node, 13]: the centre, the turn, and the force and moment of contact
    links: Array  # [link, 27]: the loads, and the root's lower triangle, with a logged diagonal
    stiffening: Array  # its amounts
    frames: Array  # [7]: the place and the turn of those axes
    maps: Array  # [obstacle, 3, 4], from space to where each stands still
    branches: Array  # numbers that change where the slow rod snaps


class Inert(NamedTuple):
    masses: Array  # [node, 2], as `modes` takes them
    retardation: float  # τ, in seconds
    step: float  # in seconds
    knees: Knees


class Followed(NamedTuple):
    """Each is [step, ...], but for the last three, which mount up."""

    centres: Array
    sways: Array  # [node]: how far from the slow rod's
    bends: Array  # [link, 2], less the slow rod's
    loads: Array  # [link, 6], less the slow rod's; the moments less their damping too
    pulls: Array  # [link]
    forces: Array  # [obstacle]: the greatest on the way to that step
    works: Array  # [obstacle, link]
    slides: Array  # [obstacle]
    reaches: Array  # as a `Tally` has them


class Slow(NamedTuple):
    """The slow rod at one instant, in space."""

    centres: Array
    turns: Array
    axes: Array
    strains: Array
    loads: Array
    roots: Array
    stiffening: Array
    held: Array  # [node, 6]: less the right side
    maps: Array


class Room(NamedTuple):
    """To work in."""

    slow: Slow
    trial: Swinging
    moves: Array  # [node, 6] over this step
    tangents: Array
    axes: Array
    loads: Array
    K: Array
    residual: Array
    small: Array  # [7, 12]
    tally: Tally


@inner_kernel
def advance(
    state: Swinging,
    driving: Driving,
    first: int,
    inert: Inert,
    touching: tuple[Skin, Cubes],
    out: Followed,
    room: Room,
) -> tuple[int, int]:
    """From the step before `first` to the last, halving any that fails. Returns the step that it
    came to, and why it ended there."""
    clock, step = state.clock, first
    while step < len(driving.frames):
        place_slow(driving, step, clock[0] + clock[1], room.slow, room.small)
        ended = _try_step(state, inert, touching, room)
        if ended == NEEDS_A_CUBE or ended == LOST and clock[1] <= _SHORTEST:
            return step, ended
        if ended == LOST:
            clock[1] /= 2
            continue
        _take_step(state, inert, room)
        _add_up(room.tally, out, step)
        clock[0], clock[2] = clock[0] + clock[1], clock[1]
        if clock[1] < 1 and clock[0] % (2 * clock[1]) == 0:
            clock[1] *= 2
        if clock[0] == 1:
            _record(state, room.slow, inert.knees, out, step, room.small[0])
            clock[0], step = 0.0, step + 1
    return step, DONE


@inner_kernel
def place_slow(driving: Driving, step: int, share: float, slow: Slow, work: Array) -> None:
    """Fill in `slow`, at a share of the way to this step."""
    frame, own, R, before = work[0], work[1:3], slow.axes[0], max(step - 1, 0)
    blend(driving.frames[before], driving.frames[step], share, frame)
    normalise(frame[3:7])
    fill_matrix(frame[3], frame[4], frame[5], frame[6], R)
    for obstacle in range(len(slow.maps)):
        for i in range(3):
            views = driving.maps[:, obstacle, i]
            blend(views[before], views[step], share, slow.maps[obstacle, i])
    share = share if driving.branches[before] == driving.branches[step] else 1.0
    blend(driving.stiffening[before], driving.stiffening[step], share, slow.stiffening)
    for node in range(len(slow.centres)):
        last, now = driving.nodes[before, node], driving.nodes[step, node]
        blend(last[:7], now[:7], share, own[0])
        blend(last[7:], now[7:], share, own[1])
        centre, force, moment = turned(R, own[0]), turned(R, own[1]), turned(R, own[1, 3:])
        multiply(frame[3:7], own[0, 3:7], slow.turns[node], 1.0)
        normalise(slow.turns[node])
        for i in range(3):
            slow.centres[node, i] = frame[i] + centre[i]
            slow.held[node, i], slow.held[node, 3 + i] = force[i], moment[i]
    for link in range(len(slow.loads)):
        last, now, at = driving.links[before, link], driving.links[step, link], 6
        blend(last[:6], now[:6], share, slow.loads[link])
        for i in range(6):
            for j in range(i + 1):
                slow.roots[link, i, j], at = last[at] + share * (now[at] - last[at]), at + 1
            slow.roots[link, i, i] = np.exp(slow.roots[link, i, i])
    measure(slow.centres, slow.turns, slow.axes, slow.strains)
    add_forces(slow.held, slow.axes, slow.strains, slow.loads, -1.0)


@inner_kernel
def _try_step(state: Swinging, inert: Inert, touching: tuple[Skin, Cubes], room: Room) -> int:
    """Newton's method. As in the slow rod, the tangent takes loads that are linearly updated."""
    slow, trial, moves, residual, K = room.slow, room.trial, room.moves, room.residual, room.K
    (skin, cubes), h, last = touching, inert.step * state.clock[1], len(moves) - 1
    strains, loads, change = trial.links[0], trial.links[2], room.small[6]
    ahead = state.clock[1] / (state.clock[1] + state.clock[2])  # the rate is a parabola's (BDF2)
    stiffer = 1 + inert.retardation * (1 + ahead) / h
    views = slow.maps, state.seen, trial.seen
    for node in range(last + 1):
        for i in range(6):
            moves[node, i] = h * (state.rates[0, node, i] + h / 2 * state.rates[1, node, i])
    for link in range(last):
        copy(state.links[2, link], loads[link])
    has_settled, was_touching = False, False
    for _ in range(_MOST_ITERATIONS):
        _move(state, h, room)
        K[:] = 0.0
        for node in range(last + 1):
            copy(slow.held[node], residual[node])
        shape = trial.centres, room.tangents
        contact = add_contact((K, residual), shape, views, skin, cubes, room.tally, room.small)
        if contact > TOUCHES:
            return NEEDS_A_CUBE if contact == UNKNOWN else LOST
        if has_settled and (was_touching or contact == APART):
            return DONE
        was_touching = contact == TOUCHES

        measure(trial.centres, trial.turns, room.axes, strains)
        for link in range(last):
            for i in range(6):
                slope = (strains[link, i] - state.links[0, link, i]) / h
                rate = slope + ahead * (slope - state.links[1, link, i])
                change[i] = strains[link, i] - slow.strains[link, i] + inert.retardation * rate
            _load(slow.loads[link], slow.roots[link], change, room.loads[link])
            add_stiffening(
                slow.stiffening, inert.knees, slow.strains[link], strains[link], room.loads[link]
            )
        add_forces(residual, room.axes, strains, room.loads, 1.0)
        add_stiffness(K, room.axes, strains, loads, slow.roots, stiffer, room.small)
        _add_inertia(K, residual, trial.rates[2], room.tangents, inert.masses, h)
        if not solve_band(K[6:-6], residual[1:-1]):
            return LOST

        residual[0], residual[last], moved, turn = 0.0, 0.0, 0.0, 0.0
        for node in range(1, last):
            for i in range(3):
                moves[node, i] -= residual[node, i]
                moves[node, 3 + i] -= residual[node, 3 + i]
                moved = max(moved, abs(residual[node, i]))
                turn = max(turn, abs(residual[node, 3 + i]))
        if not turn < _WILD:
            return LOST
        for link in range(last):
            fill_slopes(room.axes[link], strains[link], room.small)
            for i in range(6):
                total = 0.0
                for a in range(6):
                    total -= room.small[i, a] * residual[link, a]
                    total -= room.small[i, 6 + a] * residual[link + 1, a]
                strains[link, i], change[i] = strains[link, i] + total, stiffer * total
            _load(room.loads[link], slow.roots[link], change, loads[link])
        is_placed = contact == APART or moved < _SETTLED_IN_CONTACT * skin.bare
        has_settled = turn < _SETTLED and is_placed
    return LOST


@inner_kernel
def _move(state: Swinging, h: float, room: Room) -> None:
    """Fill in the trial's frames and rates, after its moves. Its ends are the slow rod's."""
    trial, turn, last = room.trial, room.small[0], len(room.moves) - 1
    for node in range(last + 1):
        move, q = room.moves[node], trial.turns[node]
        square = move[3] ** 2 + move[4] ** 2 + move[5] ** 2
        turn[0] = 1.0
        for i in range(3):
            trial.centres[node, i] = state.centres[node, i] + move[i]
            turn[1 + i] = move[3 + i] * (0.5 + square / 24)  # the tangent of half the angle
        multiply(turn, state.turns[node], q, 1.0)
        normalise(q)
        if node == 0 or node == last:
            copy(room.slow.centres[node], trial.centres[node])
            copy(room.slow.turns[node], q)
        room.tangents[node, 0] = 2 * (q[1] * q[3] + q[0] * q[2])
        room.tangents[node, 1] = 2 * (q[2] * q[3] - q[0] * q[1])
        room.tangents[node, 2] = 1 - 2 * (q[1] ** 2 + q[2] ** 2)
        for i in range(6 if 0 < node < last else 0):
            v, a, true = state.rates[0, node, i], state.rates[1, node, i], state.rates[2, node, i]
            own = (move[i] - h * v - h * h * (0.5 - _BETA) * a) / (h * h * _BETA)
            trial.rates[0, node, i] = v + h * ((1 - _GAMMA) * a + _GAMMA * own)
            trial.rates[1, node, i] = own
            mean = (1 - _ALPHA_M) * own + _ALPHA_M * a
            trial.rates[2, node, i] = (mean - _ALPHA_F * true) / (1 - _ALPHA_F)


@inner_kernel
def _add_inertia(
    K: Array, residual: Array, accelerations: Array, tangents: Array, masses: Array, h: float
) -> None:
    """A ring has twice the inertia about the hose that it has across it. Its spin is too slow to
    make it a gyroscope."""
    per_move = (1 - _ALPHA_M) / ((1 - _ALPHA_F) * _BETA * h * h)
    for node in range(len(masses)):
        for i in range(3):
            residual[node, i] += masses[node, 0] * accelerations[node, i]
            K[6 * node + i, 0] += masses[node, 0] * per_move
            for j in range(3):
                inertia = masses[node, 1] * ((i == j) + tangents[node, i] * tangents[node, j])
                residual[node, 3 + i] += inertia * accelerations[node, 3 + j]
                if j >= i:
                    K[6 * node + 3 + i, j - i] += inertia * per_move


@inner_kernel
def _load(start: Array, root: Array, change: Array, out: Array) -> None:
    """out = start + root·rootᵀ·change"""
    for i in range(6):
        out[i] = start[i]
    for j in range(6):
        total = 0.0
        for i in range(j, 6):
            total += root[i, j] * change[i]
        for i in range(j, 6):
            out[i] += root[i, j] * total


@inner_kernel
def _take_step(state: Swinging, inert: Inert, room: Room) -> None:
    trial, h = room.trial, inert.step * state.clock[1]
    for link in range(len(room.loads)):
        for i in range(6):
            trial.links[1, link, i] = (trial.links[0, link, i] - state.links[0, link, i]) / h
    copy_rows(trial.centres, state.centres)
    copy_rows(trial.turns, state.turns)
    for part in range(3):
        copy_rows(trial.rates[part], state.rates[part])
        copy_rows(trial.links[part], state.links[part])
    for obstacle in range(len(state.seen)):
        copy_rows(trial.seen[obstacle], state.seen[obstacle])


@inner_kernel
def _add_up(tally: Tally, out: Followed, step: int) -> None:
    for obstacle in range(len(tally.pushes)):
        force, reach = tally.forces[obstacle], tally.reaches[obstacle]
        if tally.pushes[obstacle] > 0:
            size = np.sqrt(force[0] ** 2 + force[1] ** 2 + force[2] ** 2)
            out.forces[step, obstacle] = max(out.forces[step, obstacle], size)
            out.reaches[obstacle, 0] = min(out.reaches[obstacle, 0], reach[0])
            out.reaches[obstacle, 1] = max(out.reaches[obstacle, 1], reach[1])
            for link in range(out.works.shape[1]):
                out.works[obstacle, link] += tally.works[obstacle, link]
                out.slides[obstacle] += tally.works[obstacle, link] / tally.pushes[obstacle]


@inner_kernel
def _record(
    state: Swinging, slow: Slow, knees: Knees, out: Followed, step: int, change: Array
) -> None:
    copy_rows(state.centres, out.centres[step])
    for node in range(len(state.centres)):
        square = 0.0
        for i in range(3):
            square += (state.centres[node, i] - slow.centres[node, i]) ** 2
        out.sways[step, node] = np.sqrt(square)
    for link in range(len(slow.loads)):
        out.pulls[step, link] = state.links[2, link, 2]
        strain, load = state.links[0, link], out.loads[step, link]
        for i in range(6):
            change[i] = strain[i] - slow.strains[link, i]
        copy(change[3:5], out.bends[step, link])
        _load(load, slow.roots[link], change, load)
        add_stiffening(slow.stiffening, knees, slow.strains[link], strain, load)
        for i in range(3):  # a link hardly stretches, so its force is known better than its strain
            load[i] = state.links[2, link, i] - slow.loads[link, i]
