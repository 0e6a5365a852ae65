"""Newton's step for the rod, in small turns of its frames about their own axes.

A link from frame a to frame b has the relative quaternion (w, v), and the energy
½·Σ (2v − rest bend)·spring·(2v − rest bend). The end force does work on each frame's arm.

A step's second-order twist puts a large false torque in a braided hose. So, as in the solid, the
tangent's geometric part takes the moments as linearly updated by the last step.
"""

import numpy as np

from femhose.arrays import Array
from femhose.fem import quaternions as quat
from femhose.fem.bordered_band import BAND, System
from femhose.fem.vectors import (
    IDENTITY,
    Matrix,
    Vector,
    add_to,
    add_to_rows,
    applied,
    diagonal,
    dot,
    each_times,
    in_axes,
    inverse,
    matrix,
    mixed,
    plus,
    product,
    scaled,
    spin,
    symmetric_dyad,
    times,
    transposed,
    turned,
    vector,
)
from femhose.numerics.compiled import fast_kernel, inner_kernel

Chain = tuple[Array, Array, Array, Array, Array, Array]
"""The links' springs[3, 3], their rest bends, and how those change[3, 3] with the force in a link;
the frames' arms, their compliances, and the weight that hangs on each from further along."""


@fast_kernel
def linearise(turns: Array, force: Array, lagged: Array, chain: Chain) -> System:
    """With the energy's slope at no end force as its moments, and the end's place at no end force
    as its gap."""
    size, axes = 3 * len(turns), quat.matrices(turns)
    K, reach, compliance = np.zeros((size, BAND)), np.zeros((3, size)), np.zeros((3, 3))
    system = K, reach, compliance, np.zeros(size), np.zeros(3)
    _add_links(system, quat.relative(turns), axes, vector(force), lagged, chain)
    _add_arms(system, axes, vector(force), chain)
    return system


@fast_kernel
def linearised_step(
    turns: Array, force: Array, lagged: Array, chain: Chain, bias: Array, first: Array, last: Array
) -> System:
    """Of a rod whose ends are to lie at `first` and `last`."""
    K, reach, compliance, moments, gap = linearise(turns, force, lagged, chain)
    for a in range(len(moments)):
        moments[a] = bias[a] - moments[a]
    for i in range(len(gap)):
        gap[i] = last[i] - first[i] - gap[i]
    return K, reach, compliance, moments, gap


@fast_kernel
def link_moments(turns: Array, step: Array, springs: Array, rest_bends: Array) -> Array:
    """[link, 3], linearised from `turns` along the `step`."""
    links, moments = quat.relative(turns), np.zeros((len(turns) - 1, 3))
    for link in range(len(links)):
        bend, by_behind, by_ahead = _bend(links[link], rest_bends[link])
        bend = plus(bend, 1.0, applied(by_behind, vector(step[3 * link :])))
        bend = plus(bend, 1.0, applied(by_ahead, vector(step[3 * link + 3 :])))
        add_to(moments[link], applied(matrix(springs[link]), bend))
    return moments


@fast_kernel
def with_sleeves(chain: Chain, sleeves: Array, rest_bends: Array) -> Chain:
    """With the springs sleeves[link, 3] beside its own."""
    springs, offsets, couplings = chain[0].copy(), rest_bends.copy(), np.zeros_like(chain[2])
    for link in range(len(springs)):
        add_to_rows(springs[link], diagonal(vector(sleeves[link])))
        share = product(inverse(matrix(springs[link])), matrix(chain[0][link]))
        own = plus(vector(chain[1][link]), -1.0, vector(rest_bends[link]))
        add_to(offsets[link], applied(share, own))
        add_to_rows(couplings[link], product(share, matrix(chain[2][link])))
    return (springs, offsets, couplings) + chain[3:]


@inner_kernel
def _bend(link: Array, at_rest: Array) -> tuple[Vector, Matrix, Matrix]:
    """2v − rest bend, and its slopes by the turns of the frames behind and ahead."""
    w, v = link[0], vector(link[1:])
    bend = plus(scaled(2.0, v), -1.0, vector(at_rest))
    return bend, mixed(1.0, spin(v), -w, IDENTITY), mixed(1.0, spin(v), w, IDENTITY)


@inner_kernel
def _add_links(
    system: System, links: Array, axes: Array, force: Vector, lagged: Array, chain: Chain
) -> None:
    """Jᵀ·spring·J, with J the slope of a link's elastic bend by its two turns and the end force;
    and the stiffness that its moment brings. The couplings change the tangent alone."""
    K, reach, compliance, gradient, span = system
    springs, rest_bends, couplings, _, _, weights = chain
    for link in range(len(links)):
        S, C = matrix(springs[link]), matrix(couplings[link])
        bend, by_behind, by_ahead = _bend(links[link], rest_bends[link])
        behind, ahead = matrix(axes[link]), matrix(axes[link + 1])
        by_force = product(C, transposed(mixed(-0.5, behind, -0.5, ahead)))
        held = product(transposed(by_force), product(S, by_force))
        add_to_rows(compliance, times(-1.0, held))
        add_to(span, applied(held, force))

        w, v, moment = links[link, 0], vector(links[link, 1:]), vector(lagged[link])
        work, before = dot(moment, v) / 2, IDENTITY
        for frame, R, by_turn in ((link, behind, by_behind), (link + 1, ahead, by_ahead)):
            local = in_axes(R, plus(force, 1.0, vector(weights[frame])))
            J = mixed(1.0, by_turn, -0.5, product(C, spin(local)))
            JS = product(transposed(J), S)
            pulled = product(JS, by_force)
            slope = plus(in_axes(by_turn, applied(S, bend)), -1.0, applied(pulled, force))
            add_to(gradient[3 * frame :], slope)
            add_to_rows(reach[:, 3 * frame :], times(-1.0, transposed(pulled)))
            _add_own(K[3 * frame :], mixed(1.0, product(JS, J), -work, IDENTITY))
            if frame > link:
                turning = mixed(w / 2, spin(moment), 1.0, symmetric_dyad(v, moment))
                both = mixed(1.0, product(before, J), 1.0, mixed(1.0, turning, -work, IDENTITY))
                for i in range(3):
                    add_to(K[3 * link + i, 3 - i :], both[i])
            before = JS


@inner_kernel
def _add_arms(system: System, axes: Array, force: Vector, chain: Chain) -> None:
    """The work of the end force, and of the weight, on each frame's arm."""
    (K, reach, compliance, gradient, span), (_, _, _, rest_arms, gives, weights) = system, chain
    for frame in range(len(axes)):
        R, give = matrix(axes[frame]), vector(gives[frame])
        hung, pull = in_axes(R, vector(weights[frame])), in_axes(R, force)
        sagged = plus(vector(rest_arms[frame]), 1.0, each_times(give, hung))
        arm, local = plus(sagged, 1.0, each_times(give, pull)), plus(hung, 1.0, pull)
        _add_own(K[3 * frame :], mixed(dot(arm, local), IDENTITY, -1.0, symmetric_dyad(arm, local)))
        add_to(gradient[3 * frame :], applied(spin(hung), arm))
        add_to_rows(reach[:, 3 * frame :], product(R, transposed(spin(arm))))
        add_to_rows(compliance, turned(R, diagonal(give)))
        add_to(span, applied(R, sagged))


@inner_kernel
def _add_own(K: Array, A: Matrix) -> None:
    """A frame's own symmetric block, to the band from that frame on."""
    add_to(K[0], A[0])
    K[1, 0], K[1, 1], K[2, 0] = K[1, 0] + A[1][1], K[1, 1] + A[1][2], K[2, 0] + A[2][2]
