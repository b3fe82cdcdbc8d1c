"""The open network's groups over time, with the visitor's names and colours."""

import threading
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from gskeleton.core.partition import Partition
from gskeleton.drawing.chosen_names import ChosenName, by_group
from gskeleton.drawing.colours import hues_of
from gskeleton.drawing.palette import NEUTRAL
from gskeleton.quality.matching import match_clusters
from gskeleton.support.arrays import Ints
from gskeleton.support.errors import InputError
from gskeleton.tracking.summary import group_names
from gskeleton.tracking.tracks import PeriodScales, Tracks, tracking_steps
from gskeleton.writing.alluvial import Alluvial, alluvial, group_colours
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.memo import cached
from gskeleton_ui.session.state.naming import Naming
from gskeleton_ui.session.state.session import Session


class Tracker:
    """It works one period at a time, so that a page can show the progress and go on later."""

    def __init__(
        self, dataset: Dataset, periods: int | str | None, mu: int, weighted: bool
    ) -> None:
        network = dataset.network if weighted else replace(dataset.network, weights=None)
        self._start = partial(tracking_steps, network, periods, mu)
        self._steps, self._turn = self._start(), threading.Lock()
        self.progress = 0.0
        self._outcome: PeriodScales | InputError | None = None

    def advance(self) -> float:
        with self._turn:
            try:
                self.progress = next(self._steps) if self._outcome is None else 1
            except (StopIteration, InputError) as end:
                self._outcome = end.value if isinstance(end, StopIteration) else end
                self.progress = 1
            except BaseException:  # Stopped steps cannot go on.
                self._steps = self._start()
                raise
        return self.progress

    def finished(self) -> PeriodScales:
        """Raises `InputError`."""
        while self.progress < 1:
            self.advance()
        if not isinstance(self._outcome, PeriodScales):
            raise InputError(str(self._outcome))
        return self._outcome


@dataclass(frozen=True, eq=False)
class Changes:
    tracks: Tracks
    names: list[str]
    colours: Ints
    diagram: Alluvial


def tracker(session: Session) -> Tracker:
    work = session.work
    return _tracker(session.dataset, work.periods, work.mu, work.weighted)


def follows_explore(session: Session) -> bool:
    """Whether the visitor has chosen a scale on the Explore page."""
    return (session.view.eps, session.view.clusters) != (None, None)


def changes_of(session: Session) -> Changes:
    """Raises `InputError`."""
    dataset, whole = session.dataset, session.level.cut
    like = whole if follows_explore(session) else None
    tracks = _tracks(dataset, tracker(session).finished(), like)
    return _changes(dataset, tracks, whole, session.work.names)


@cached
def _tracks(_: Dataset, scales: PeriodScales, like: Partition | None) -> Tracks:
    return scales.tracks(None if like is None else like.labels)


@cached
def _tracker(dataset: Dataset, periods: int | str | None, mu: int, weighted: bool) -> Tracker:
    return Tracker(dataset, periods, mu, weighted)


@cached
def _changes(
    dataset: Dataset, tracks: Tracks, whole: Partition, chosen: tuple[ChosenName, ...]
) -> Changes:
    """A group gets the colour of its match on the Explore page."""
    named = by_group(tracks.groups, chosen, dataset.numbers())
    given = {group: each.name for group, each in named.items() if each.name}
    partners = match_clusters(
        tracks.groups.ravel().clip(-1), np.tile(whole.labels, len(tracks.groups))
    )
    wishes = np.append(hues_of(Naming(dataset, chosen).colours(whole)), NEUTRAL)[partners]
    names, colours = group_names(tracks, given), group_colours(tracks, wishes.tolist())
    return Changes(tracks, names, colours, alluvial(tracks, names, colours))
