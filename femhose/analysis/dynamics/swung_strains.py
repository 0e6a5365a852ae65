"""The strain of a swinging span at every sample: the slow strain, and what the swing adds.

The loads of some swings are laid on solved states, and the span's tables give their strains.
Between those, what a swing q adds is kriged, with the covariance (q·q′)·Matérn(pose, q). That is
nil without a swing, and exact where the strain is linear in it.
"""

from dataclasses import replace

import numpy as np
from scipy.linalg import solve

from femhose.analysis.continuation.graph import Point
from femhose.analysis.dynamics.driven_span import LINKS, SpanMotion
from femhose.analysis.sampling.logs import LogInterpolant
from femhose.analysis.span import InstalledSpan
from femhose.arrays import Array, Indices
from femhose.fem.dynamics.slow import even_stations
from femhose.fem.rod import middles
from femhose.numerics.gaussian_process import Kernel
from femhose.numerics.interpolation import local_weights

_CANDIDATES = 3000  # samples, evenly spread; and as many again that stand out
_ROUND, _MOST_READ = 16, 160  # swings
_LENGTH = 1.0  # of the covariance, in ranges of pose and in greatest swings
_NUGGET = 1e-9
_AT_ONCE = 500  # samples


class SwungStrains:
    """Serves as a `LogInterpolant` does. `solved` has the slow points, and then the `swung`, of
    which only the strains hold."""

    def __init__(
        self, span: InstalledSpan, slow: LogInterpolant, motion: SpanMotion, samples: Array
    ) -> None:
        self._span, self._slow, self._motion = span, slow, motion
        self._samples, self._places = samples, slow.solved_places
        self._size = max(float(np.linalg.norm(motion.loads.amounts, axis=1).max()), 1e-12)
        self.swung: list[Point] = []
        candidates = self._candidates()
        swings, homes = self._swings(candidates), slow.nearest_solved(candidates)
        features = np.hstack([self._places[homes], swings])
        order, monitor = _by_novelty(features), span.strain_monitor()
        values = np.array([monitor.probe(each) for each in slow.solved])
        added, self.error = np.empty((0, values.shape[1])), 0.0
        for count in range(0, len(order), _ROUND):
            new = order[count : count + _ROUND]
            points = [*map(self._laid_on, homes[new], swings[new])]
            found = np.array([*map(monitor.probe, points)]) - values[homes[new]]
            guess = self._kriged(features[new], self._amounts(added)) if count else 0.0
            self.swung += points
            added, read = np.vstack([added, found]), order[: count + _ROUND]
            self._features, self._homes = features[read], homes[read]
            allowed = monitor.allowed(np.vstack([values, values[self._homes] + added]))
            self.error = float(np.abs((found - guess) / allowed).max())
            if self.error <= 1:
                break
        else:
            self.error *= len(order) == _MOST_READ  # or else no swing was left that told more
        self.solved = [*slow.solved, *self.swung]

    def interpolate(self, values: Array) -> np.ndarray:
        """[sample, quantity], in single precision, from values[point of `solved`, quantity]."""
        count = len(self._slow.solved)
        found = self._slow.interpolate(values[:count])
        amounts = self._amounts(values[count:] - values[self._homes])
        for part in np.array_split(np.arange(len(found)), 1 + len(found) // _AT_ONCE):
            features = np.hstack([self._slow.places[part], self._swings(part)])
            found[part] += self._kriged(features, amounts)
        return found

    def _amounts(self, added: Array) -> Array:
        own = _covariances(self._features, self._features)
        return solve(own + _NUGGET * np.eye(len(own)), added, assume_a="pos")

    def _kriged(self, features: Array, amounts: Array) -> Array:
        return _covariances(features, self._features) @ amounts

    def _swings(self, rated: Indices) -> Array:
        """[sample, shape], over the greatest."""
        amounts, at = self._motion.loads.amounts, self._samples[rated]
        before, share = at.astype(int), at[:, None] % 1
        after = (before + 1) % len(amounts)
        return ((1 - share) * amounts[before] + share * amounts[after]) / self._size

    def _candidates(self) -> Indices:
        amounts = self._motion.loads.amounts
        stride = 1 + len(amounts) // _CANDIDATES
        sizes = np.pad(np.vecdot(amounts, amounts), (0, -len(amounts) % stride)).reshape(-1, stride)
        starts = stride * np.arange(len(sizes))
        kept = np.r_[starts, starts + sizes.argmax(axis=1), amounts.argmax(0), amounts.argmin(0)]
        return np.searchsorted(self._samples, np.unique(kept))

    def _laid_on(self, home: int, swing: Array) -> Point:
        """The solved point, under the loads that this swing adds."""
        point, motion = self._slow.solved[home], self._motion
        measured = (self._size * swing @ motion.loads.shapes).reshape(LINKS, 6, 1)
        on_links = np.linalg.solve(motion.measures.mT, measured)[..., 0]
        rod, state = self._span.as_a_rod(point)
        loads = local_weights(middles(even_stations(rod.length, LINKS)), rod.stations, 4) @ on_links
        if rod.sleeves is not None:
            chain = rod.tangent(state)[0]
            links = np.arange(len(loads)).clip(max=len(loads) - 2)
            bends = np.linalg.solve(chain[0][links], loads[:, 3:, None])[..., 0]
            loads[:, 3:] -= rod.sleeves[links] * bends
        return Point(point.pose, replace(point.state, loads=point.state.loads + loads))


def _covariances(some: Array, others: Array) -> Array:
    """Of features[n, 3 + shape]: a place among the poses, and a swing."""
    smooth = Kernel(1, (_LENGTH,) * some.shape[1])
    return smooth(some, others) * (some[:, 3:] @ others[:, 3:].T)


def _by_novelty(features: Array) -> Indices:
    """Each is the one of which those before it tell least (a pivoted Cholesky factorisation)."""
    left, rows, order = (
        np.vecdot(features[:, 3:], features[:, 3:]),
        [0 * features[:, 0]],
        list[int](),
    )
    while len(order) < _MOST_READ and (not order or left.max() > 100 * _NUGGET):
        order.append(best := int(left.argmax()))
        known = np.array(rows)
        row = _covariances(features, features[[best]])[:, 0] - known[:, best] @ known
        rows.append(row / np.sqrt(left[best] + _NUGGET))
        left = left - rows[-1] ** 2
    return np.array(order)
