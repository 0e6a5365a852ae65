"""What a layout looks like and how long it lasts, again and again, as a hand moves it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from femhose import fatigue
from femhose.analysis.clocking import following
from femhose.analysis.continuation.findings import Finding
from femhose.analysis.continuation.graph import Pose
from femhose.analysis.hose import Hose, HoseState
from femhose.analysis.layout import Span, spans_of
from femhose.analysis.models import installed_span
from femhose.analysis.span import InstalledSpan
from femhose.arrays import Array, Progress, silent
from femhose.case import Case
from femhose.case.anchors import clamp_distance
from femhose.case.keys import as_plain
from femhose.durability.lives import Lives
from femhose.fem.threads import one_blas_thread
from femhose.studies.assess import Fineness, Service, Verdict, assess
from femhose.studies.modes import lowest_frequency
from femhose.studies.routing import Extreme


@dataclass(frozen=True)
class FirstCrack:
    layer: str
    duty: str  # the path or log that harms it most
    station: float
    pose: Pose  # of that duty's, the one that strains it most


@dataclass(frozen=True, eq=False)
class Answers:
    """By the reduced hose, for the nominal layout."""

    verdict: Verdict
    lives: Lives
    crack: FirstCrack
    along: Array  # the least life at each of `centreline_stations`; NaN where nothing is rated
    frequency: Extreme | None  # the lowest, once the routing is found


class LiveHose:
    """Keeps the spans of the last layout, since a hand changes one or two at a time."""

    def __init__(self, case: Case, service: Service) -> None:
        self._service, self.pressures = service, service.pressures(case)
        self._spans: dict[str, InstalledSpan] = {}
        self._followed: set[str] = set()  # those of them that went on from an earlier shape
        self._in_hand: Hose | None = None
        self._progress: Progress = silent

    def service(self, case: Case) -> Service:
        """With the case's own word on what the hose may rest on, and without any guides."""
        rests = {each.name: each.contact for each in case.obstacles}
        own = self._service.obstacles[: len(rests)]
        return replace(self._service, obstacles=[replace(e, is_touched=rests[e.name]) for e in own])

    def posed(
        self, case: Case, pose: Pose, progress: Progress, is_dragged: bool = False
    ) -> tuple[Hose, HoseState]:
        """Reached straight from the installed pose, by one thread at a time. Raises `Finding`.

        A hose that `is_dragged` goes on from its last shape. Any other is fitted anew, as in a run.
        """
        spans, done = (
            spans_of(case, obstacles=self.service(case).obstacles),
            dict[str, InstalledSpan](),
        )
        likes = [*self._spans.values()] if is_dragged and len(self._spans) == len(spans) else []
        kept = {
            key: each for key, each in self._spans.items() if likes or key not in self._followed
        }
        self._progress = progress
        with one_blas_thread():
            for span, like in zip_longest(spans, likes):
                span = following(span, [*done.values()])
                if (key := _key(span)) not in kept:
                    kept[key] = installed_span(
                        span, "reduced", self.pressures, self._tell, like=like
                    )
                done[key] = kept[key]
            self._followed = done.keys() - (self._spans.keys() - self._followed) if likes else set()
            self._spans, hose = done, Hose([*done.values()], case)
            self._in_hand = hose if likes else None
            return hose, hose.follow(hose.installed, pose)

    def _tell(self, message: str) -> None:
        """A span that is kept may need a further table, long after it was installed."""
        self._progress(message)

    def answers(self, case: Case, routing: bool, progress: Progress = silent) -> Answers:
        """With the `routing` they are a plain run's. Without, they are the lives of the
        hose as a hand may have left it. Raises `AnalysisError`."""
        like = self._in_hand if not routing else None
        like = like if like and len(like.spans) == len(case.clips) + 1 else None
        service, frequency = self.service(case), None
        with one_blas_thread():
            hose = service.installed(case, "reduced", progress, like=like)
            verdict = assess(hose, service, Fineness(routing=routing), progress)
            if verdict.routing and not (frequency := verdict.routing.lowest_frequency):
                with suppress(Finding):  # on a twin, since each solved pose would cost a mode
                    twin = service.installed(case, "reduced", progress, like=hose)
                    frequency = lowest_frequency(twin, self.pressures, is_glance=True)
        lives = verdict.lives
        assert lives
        return Answers(verdict, lives, _crack(hose, lives), _along(hose, lives), frequency)


def _key(span: Span) -> str:
    """All that an edit may change about it."""
    case, own = span.case, {each.name for each in span.obstacles}
    anchors = [as_plain(vars(anchor)) for anchor in (span.near, span.far)]
    guides = [each for each in case.guides if each.name in own]
    return repr([anchors, guides, case.touchable, case.hose.sleeves, case.limits.allow_taut])


def _crack(hose: Hose, lives: Lives) -> FirstCrack:
    duties = dict(lives.by_name)
    if years := lives.aging:
        duty, layer = max(years.shares, key=years.shares.__getitem__), years.critical_layer
        node = years.layers[layer].node
    else:
        duty = min(lives.paths or lives.logs, key=lambda name: duties[name].life)
        node = duties[duty].layers[layer := duties[duty].critical_layer].rating.node
    ply = next(part.ply for part in hose.case.constituents() if part.name == layer)
    nodes = hose.nodes(ply)
    span = int(nodes.spans_of(node))
    points = duties[duty].solved[span]
    strains = hose.spans[span].histories(ply, points, np.array([node - nodes.firsts[span]]))
    hardest = points[int(np.argmax(fatigue.equivalent_strain(strains)))]
    return FirstCrack(layer, duty, nodes.place(node)[0], hardest.pose)


def _along(hose: Hose, lives: Lives) -> Array:
    """The least life round each station, in the verdict's unit."""
    case, stations, years = hose.case, hose.stations, lives.aging
    damages = [(each.region.name, each.damage) for each in lives.governing]
    damages = [(name, each.rates) for name, each in years.layers.items()] if years else damages
    plies, along = {part.name: part.ply for part in case.constituents()}, 0 * stations
    for name, damage in damages:
        nodes = hose.nodes(plies[name])
        places, firsts = np.unique(nodes.stations[nodes.rated], return_index=True)
        rings = np.maximum.reduceat(damage[nodes.rated], firsts)
        along = np.maximum(along, np.interp(stations, places, rings))
        np.maximum.at(along, np.abs(stations - places[:, None]).argmin(axis=1), rings)
    with np.errstate(divide="ignore"):
        law = years and years.layers[years.critical_layer].population.law
        along = law.life(along, years.risk) if years and law else 1 / along
    is_rated = clamp_distance(case, stations) > case.hose.end_zone - stations[1] / 2
    return np.where(is_rated, along, np.nan)
