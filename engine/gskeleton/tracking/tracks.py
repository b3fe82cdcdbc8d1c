"""`Tracks`: a network's groups through its periods."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gskeleton.core.labels import first_members, number_by_size
from gskeleton.core.partition import Partition
from gskeleton.core.similarity import compute_similarities
from gskeleton.graph.filters import Selection
from gskeleton.graph.network import Network, network_part
from gskeleton.methods.results import partition_from_groups
from gskeleton.support.arrays import Ints
from gskeleton.support.errors import InputError
from gskeleton.support.wording import abridged, counted
from gskeleton.tracking.borrowing import Period, good_cuts, steadiest
from gskeleton.tracking.identities import Event, identify
from gskeleton.tracking.joining import joined
from gskeleton.tracking.periods import Span, find_spans

_NO_EDGES = "No period has an edge, so there are no groups to follow."


@dataclass(frozen=True, eq=False)
class Tracks:
    """`groups` is (periods, n): each node's group, -1 for none, or `ABSENT`."""

    network: Network
    spans: list[Span]
    periods: list[Period]
    groups: Ints
    events: list[Event]
    notes: tuple[str, ...]

    @property
    def titles(self) -> list[str]:
        return [span.title for span in self.spans]

    @cached_property
    def sizes(self) -> Ints:
        """(periods, groups)"""
        count = int(self.groups.max(initial=-1)) + 1
        return np.array([np.bincount(row[row >= 0], minlength=count) for row in self.groups])

    @cached_property
    def partitions(self) -> list[Partition]:
        """Each on its period's own nodes and edges."""
        return list(map(self._partition, range(len(self.periods))))

    def groups_of_clusters(self, period: int) -> Ints:
        own = self.groups[period, self.periods[period].nodes]
        return np.asarray(own[first_members(self.partitions[period].labels)])

    def _partition(self, number: int) -> Partition:
        network, (nodes, edges, _), span = self.network, self.periods[number], self.spans[number]
        assert network.timeline is not None
        kept = (
            np.isin(np.arange(count), x)
            for count, x in ((network.node_count, nodes), (network.edge_count, edges))
        )
        records = network.timeline.within(span.low, span.high)
        part = network_part(
            network, Selection(next(kept), next(kept), 1, [f"the period {span.title}"], records)
        )
        return partition_from_groups(
            compute_similarities(part), self.groups[number, nodes], "tracking", {}, least=1
        )


def tracking_steps(
    network: Network, periods: int | str | None, mu: int, present: Sequence[Ints] = ()
) -> Generator[float, None, Tracks]:
    """It yields the share that is done. `present` has the nodes of any joined networks."""
    notes: list[str] = []
    spans, timeline, found = find_spans(network, periods, notes), network.timeline, []
    assert timeline is not None
    for span in spans:
        parts = timeline.parts(timeline.within(span.low, span.high), network.edge_count)
        edges = np.flatnonzero(parts)
        nodes = np.union1d(network.sources[edges], network.targets[edges])
        nodes = np.sort(present[int(span.low)]) if present else nodes
        weights = (
            np.ones(len(edges)) if network.weights is None else (network.weights * parts)[edges]
        )
        found.append(Period(nodes, edges, weights))
    if empty := [
        span.title for span, each in zip(spans, found, strict=True) if not len(each.edges)
    ]:
        notes.append(
            f"Left out {counted(len(empty), 'period')} with no edge: "
            f"{', '.join(abridged(empty, 5))}."
        )
    spans = [span for span, each in zip(spans, found, strict=True) if len(each.edges)]
    found = [each for each in found if len(each.edges)]
    if not found:
        raise InputError(_NO_EDGES)
    if len(found) == 1:
        notes.append("There is only one period, so nothing can change.")
    cuts = []
    for number in range(len(found)):
        yield number / len(found)
        cuts.append(good_cuts(network, found, number, mu))
    labels = [number_by_size(each) for each in steadiest(found, cuts)]
    groups, events = identify(network.node_count, [each.nodes for each in found], labels, mu)
    return Tracks(network, spans, found, groups, events, tuple(notes))


def find_tracks(
    network: Network, periods: int | str | None, mu: int, present: Sequence[Ints] = ()
) -> Tracks:
    steps = tracking_steps(network, periods, mu, present)
    while True:
        try:
            next(steps)
        except StopIteration as end:
            tracks: Tracks = end.value
            return tracks


def tracks_across(
    networks: Sequence[Network], titles: Sequence[str], periods: int | str | None, mu: int
) -> Tracks:
    """Each network is one period, unless it is the only one and has times of its own."""
    if len(networks) == 1 and networks[0].timeline:
        return find_tracks(networks[0], periods, mu)
    if periods not in (None, len(networks)):
        raise InputError("Each of the networks is one period, so leave the periods out.")
    if not any(each.edge_count for each in networks):
        raise InputError(_NO_EDGES)
    network, present = joined(networks, titles)
    return find_tracks(network, None, mu, present)
