"""`Tracks`: a network's groups through its periods."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gskeleton.core.consensus.runs import runs_of, usual_chains
from gskeleton.core.consensus.similarity import consensus_similarities
from gskeleton.core.labels import first_members
from gskeleton.core.partition import Partition
from gskeleton.core.similarity import compute_similarities
from gskeleton.core.tree import Tree, build_tree
from gskeleton.graph.deriving import NewNodes, derived, edges_of_records
from gskeleton.graph.filtering import as_part_of
from gskeleton.graph.network import Network
from gskeleton.graph.network_data import rows_of
from gskeleton.methods.results import partition_from_groups
from gskeleton.support.arrays import Ints
from gskeleton.support.errors import InputError
from gskeleton.support.wording import abridged, counted
from gskeleton.tracking.change_points import Changes, find_changes
from gskeleton.tracking.common_scale import Scales, cuts_at_one_scale, scales_of_tree
from gskeleton.tracking.identities import Event, identify
from gskeleton.tracking.joining import joined
from gskeleton.tracking.movers import with_movers
from gskeleton.tracking.period_pairs import own_clusters
from gskeleton.tracking.periods import Period, Span, find_spans
from gskeleton.tracking.pooling import clusters_that_stand_alone, pooled, stretches
from gskeleton.tracking.regroupings import doubts_about, with_regroupings
from gskeleton.tracking.whole_pieces import overlaid

_NO_EDGES = "No period has an edge, so there are no groups to follow."
# Up to so many edges in all periods, each is clustered just as it would be by itself. Beyond that
# it gets half the usual chains of the consensus, within the two bounds.
_ALL_CHAINS_UP_TO = 5000
_FEWEST_CHAINS = 4
_MOST_CHAINS = 10


@dataclass(frozen=True, eq=False)
class Tracks:
    """`groups` is (periods, n): each node's group, -1 for none, or `ABSENT`."""

    network: Network
    spans: list[Span]
    periods: list[Period]
    groups: Ints
    events: list[Event]
    doubts: list[Event]  # what the periods show by themselves, on too few edges to be sure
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
        network, nodes, span = self.network, self.periods[number].nodes, self.spans[number]
        present = NewNodes.kept(network, np.isin(np.arange(network.node_count), nodes))
        records = rows_of(network).records.within(span.low, span.high)
        part = as_part_of(
            network, derived(network, present, records=records), [f"the period {span.title}"]
        )
        return partition_from_groups(
            compute_similarities(part), self.groups[number, nodes], "tracking", {}, least=1
        )


@dataclass(frozen=True, eq=False)
class PeriodScales:
    """Every period's groups at every scale, which is the slow part of the work.

    Attributes:
        stretches: each run of periods without a change, with its hierarchy.
    """

    network: Network
    spans: list[Span]
    periods: list[Period]
    mu: int
    changes: Changes
    stretches: dict[range, Scales]
    notes: tuple[str, ...]

    def tracks(self, like: Ints | None = None) -> Tracks:
        """At the scale of this clustering of the whole network, or else at the automatic one."""
        network, nodes = self.network, [each.nodes for each in self.periods]
        cuts = cuts_at_one_scale(list(self.stretches.values()), self.mu, like)
        rows = np.full(self.changes.nodes.shape, -1)
        for (stretch, scales), cut in zip(self.stretches.items(), cuts, strict=True):
            rows[stretch.start : stretch.stop, scales.nodes] = cut
        # They were found at the automatic scale, and say nothing about another.
        regroupings = self.changes.regroupings if like is None else []
        rows = with_regroupings(rows, regroupings, self.changes.nodes, self.mu)
        labels = [row[present] for row, present in zip(rows, nodes, strict=True)]
        groups = identify(network.node_count, nodes, labels, self.mu)[0]
        groups = with_movers(network, self.periods, groups, self.changes.nodes)
        labels = [row[present] for row, present in zip(groups, nodes, strict=True)]
        groups, events = identify(network.node_count, nodes, labels, self.mu)
        doubts = doubts_about(groups, events, regroupings)
        return Tracks(network, self.spans, self.periods, groups, events, doubts, self.notes)


def tracking_steps(
    network: Network, periods: int | str | None, mu: int, present: Sequence[Ints] = ()
) -> Generator[float, None, PeriodScales]:
    """It yields the share that is done. `present` has the nodes of any joined networks."""
    notes: list[str] = []
    spans, records, found = find_spans(network, periods, notes), rows_of(network).records, []
    for span in spans:
        edges, weights = edges_of_records(network, records.within(span.low, span.high))
        nodes = np.union1d(network.sources[edges], network.targets[edges])
        nodes = np.sort(present[int(span.low)]) if present else nodes
        found.append(Period(nodes, edges, np.ones(len(edges)) if weights is None else weights))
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
    is_small = sum(len(each.edges) for each in found) <= _ALL_CHAINS_UP_TO or len(found) <= 2

    def tree_of(period: Period) -> Tree:
        part = period.as_network(network)
        if not is_small:
            runs_of(
                part,
                True,
                int(np.clip(usual_chains(network) // 4 * 2, _FEWEST_CHAINS, _MOST_CHAINS)),
            )
        return build_tree(consensus_similarities(part, True), mu)

    own, scales = [], {}
    for number, period in enumerate(found):
        yield number / len(found) / 2
        own.append(own_clusters(network, period, tree_of(period)))
    changes = find_changes(network, found, own)
    changed = changes.nodes
    for stretch in stretches(changed):
        yield (1 + stretch.start / len(found)) / 2
        together = pooled(network, found, changed, stretch)
        made, first = scales_of_tree(network, together, tree_of(together)), stretch.start
        if len(stretch) == 1:
            alone = clusters_that_stand_alone(found[first], own[first].labels, changed, first)
            made = made._replace(automatic=overlaid(made.automatic, alone))
        scales[stretch] = made
    return PeriodScales(network, spans, found, mu, changes, scales, tuple(notes))


def find_tracks(
    network: Network, periods: int | str | None, mu: int, present: Sequence[Ints] = ()
) -> Tracks:
    steps = tracking_steps(network, periods, mu, present)
    while True:
        try:
            next(steps)
        except StopIteration as end:
            scales: PeriodScales = end.value
            return scales.tracks()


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
