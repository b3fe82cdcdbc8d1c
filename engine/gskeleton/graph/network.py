"""The immutable network that every method works on."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from gskeleton.graph.filters import Selection, checked_filter, one_or_several, select
from gskeleton.graph.positions import usable_positions
from gskeleton.graph.timeline import Timeline
from gskeleton.graph.weights import LARGEST_WEIGHT
from gskeleton.support.arrays import (
    Array,
    Bools,
    Floats,
    Ints,
    LockedArrays,
    objects,
    places_of,
    read_only,
)
from gskeleton.support.cell_html import summary_html
from gskeleton.support.errors import InputError
from gskeleton.support.kernels import add_at, run_in_parallel
from gskeleton.support.wording import abridged, counted, listed, quoted


class Sides(NamedTuple):
    """The two kinds of node in two-mode data. Every edge has one end on each side."""

    second: Bools  # (n,) whether a node is on the second side
    names: tuple[str, str] = ("first", "second")


@dataclass(frozen=True, eq=False, repr=False)
class Network(LockedArrays):
    """An undirected network with no self-loops and no repeated edges. It cannot be changed.

    `load`, `sample` and `generate` make one. Nodes are numbered in sorted id order and edges are
    sorted, so two inputs that differ only in the order of their rows give the same results.
    Below, n is the number of nodes and m the number of edges.

    Attributes:
        ids: (n,) your own ids for the nodes, sorted.
        sources, targets: (m,) each edge's two ends, as positions in `ids`. The source is the
            lower one.
        weights: (m,) positive weights, or None if the network has none.
        attributes: for each node attribute, its (n,) values, with None where a node has none.
        notes: one sentence for each change that was made to the input while it was read.
        positions: (n, 2) the x and y at which a file draws its nodes, with y upward and NaN where
            a node has no place. None if the file has no drawing. `layout` works in either case.
        sides: which nodes a two-mode source lists on which side, or None. It is not public:
            `project_two_mode` reads it.
        filters: in words, each filter that led to this network. It is empty for a whole one.
        from_shuffled_table: if the network was built from a table, builds it again from a shuffled
            one. It is not public: `Skeleton.chance` uses it.
        built_from: the attributes that decided which nodes are linked. It is not public:
            `Clustering.profile` uses it.
        timeline: when the edges occur, if the source says so. It is not public: `filtered` and
            `track` use it.

    Examples:
        >>> import gskeleton as gs
        >>> network = gs.load([("Ben", "Ada", 2.5), ("Ben", "Cleo", 1)])
        >>> network.ids[network.sources].tolist(), network.weights.tolist()
        (['Ada', 'Ben'], [2.5, 1.0])
    """

    ids: Array
    sources: Ints
    targets: Ints
    weights: Floats | None = None
    attributes: Mapping[str, Array] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    positions: Floats | None = None
    sides: Sides | None = None
    filters: tuple[str, ...] = ()
    from_shuffled_table: Callable[[int], "Network"] | None = None
    built_from: tuple[str, ...] = ()
    timeline: Timeline | None = None

    def __post_init__(self) -> None:
        for array in (self.ids, self.sources, self.targets, *self.attributes.values()):
            read_only(array)
        for optional in (self.weights, self.positions, self.sides.second if self.sides else None):
            if optional is not None:
                read_only(optional)

    @property
    def node_count(self) -> int:
        """The number of nodes, isolated ones included.

        Examples:
            >>> import gskeleton as gs
            >>> gs.sample("karate").node_count
            34
        """
        return len(self.ids)

    @property
    def edge_count(self) -> int:
        """The number of edges. A pair of nodes counts once.

        Examples:
            >>> import gskeleton as gs
            >>> gs.load([(1, 2), (2, 1), (2, 3)]).edge_count
            2
        """
        return len(self.sources)

    @property
    def weighted(self) -> bool:
        """Whether the edges have weights.

        Examples:
            >>> import gskeleton as gs
            >>> gs.sample("lesmis").weighted, gs.sample("karate").weighted
            (True, False)
        """
        return self.weights is not None

    @cached_property
    def names(self) -> Array:
        """An array with the text that is shown for each node, aligned with `ids`.

        The names are the attribute "label" if all nodes have one and no two are equal.
        Otherwise they are the ids as text.

        Examples:
            >>> import gskeleton as gs
            >>> network = gs.sample("football")
            >>> network.ids[:2].tolist(), network.names[:2].tolist()
            ([0, 1], ['BrighamYoung', 'FloridaState'])
        """
        if "label" in self.attributes:
            labels = ["" if label is None else str(label) for label in self.attributes["label"]]
            if all(labels) and len(set(labels)) == len(labels):
                return read_only(objects(labels))
        return read_only(objects([str(node) for node in self.ids.tolist()]))

    def attribute(self, name: str) -> Array:
        """Get the values of one node attribute.

        Args:
            name: the attribute's name. Upper and lower case count as the same.

        Returns:
            An array that is aligned with `ids`, with None where a node has no value.

        Raises:
            InputError: if there is no such attribute. The message lists those that exist.

        Examples:
            >>> import gskeleton as gs
            >>> gs.sample("football").attribute("Conference")[0]
            'Mountain West'
        """
        if name in self.attributes:
            return self.attributes[name]
        for key, values in self.attributes.items():
            if key.casefold() == str(name).casefold():
                return values
        known = f"They have {listed(self.attributes)}." if self.attributes else "They have none."
        raise InputError(f"The nodes have no attribute {quoted(name)}. {known}")

    def strengths(self, values: Floats) -> Floats:
        """Add up a value over each node's edges.

        Args:
            values: an array of floats with one value for each edge, such as `weights`.

        Returns:
            An array with each node's sum, aligned with `ids`.

        Raises:
            InputError: if there is not one value for each edge.

        Examples:
            >>> import gskeleton as gs
            >>> network = gs.load([("a", "b", 2), ("b", "c", 3)])
            >>> network.strengths(network.weights).tolist()
            [2.0, 5.0, 3.0]
        """
        if np.shape(values) != self.sources.shape:
            raise InputError(f"Give one value for each of the {counted(self.edge_count, 'edge')}.")
        values = np.asarray(values)
        lower, upper = np.zeros((2, self.node_count))
        sides = (self.sources, values, lower), (self.targets, values, upper)
        run_in_parallel([partial(add_at, *side) for side in sides], len(values))
        return np.asarray(lower + upper)

    def number_of(self, node: Hashable) -> int:
        """Find a node's position in `ids`, and so in every array that is aligned with it.

        Args:
            node: an id or, if no node has that id, a name.

        Returns:
            The position, counted from 0.

        Raises:
            InputError: if no node has this id or name.

        Examples:
            >>> import gskeleton as gs
            >>> gs.sample("football").number_of("FloridaState")
            1
        """
        for known in (self.ids, self.names):
            with suppress(ValueError):
                return int(known.tolist().index(node))
        raise InputError(f"There is no node {quoted(node)}.")

    def filtered(
        self,
        *,
        min_weight: float | None = None,
        min_degree: int | None = None,
        largest_component: bool = False,
        nodes: Iterable[Hashable] | None = None,
        without: Iterable[Hashable] | None = None,
        where: Mapping[str, Any] | None = None,
        between: Mapping[str, tuple[float | None, float | None]] | None = None,
        rescale_weights: bool = False,
        period: tuple[Any, Any] | None = None,
    ) -> "Network":
        """Keep a part of the network. The filters apply in the order in which they are listed here.

        Args:
            nodes: the ids or names of the nodes to keep, such as one of a result's `communities`.
            without: the ids or names of nodes to remove.
            where: for each attribute, the value or the list of values that a node must have.
            between: for each attribute, the lowest and the highest value that a node may have.
                None leaves one end open. A node without a value is removed.
            period: a start and an end, which are both part of it, as numbers or dates. None leaves
                one end open. It keeps the edges of that time with the weight that they have in it,
                and removes the nodes that have no edge then.
            min_weight: remove the edges that are lighter than this. Their nodes stay.
            min_degree: remove the nodes that now have fewer neighbours than this. It is done once,
                so a node that stays can be left with fewer.
            largest_component: keep only the largest connected part of what is left.
            rescale_weights: divide the weights by their median, so that a typical edge weighs 1.

        Returns:
            A new `Network`, whose `filters` and `notes` say what was done.

        Raises:
            InputError: if a node or an attribute is unknown, or if no node would be left.

        Examples:
            >>> import gskeleton as gs
            >>> strong = gs.sample("lesmis").filtered(min_weight=3, largest_component=True)
            >>> strong.filters
            ('weight at least 3', 'largest component')
            >>> gs.sample("football").filtered(where={"conference": "Big Ten"}).node_count
            11
        """
        rules = checked_filter(
            min_weight=min_weight,
            min_degree=min_degree,
            largest_component=largest_component,
            without=without,
            where=where,
            between=between,
            rescale_weights=rescale_weights,
            period=period,
        )
        return network_part(
            self, select(self, rules, None if nodes is None else one_or_several(nodes))
        )

    def describe(self) -> str:
        """Say how large the network is.

        Returns:
            One line of text.

        Examples:
            >>> import gskeleton as gs
            >>> gs.sample("karate").describe()
            '34 nodes · 78 edges · unweighted'
        """
        kind = "weighted" if self.weighted else "unweighted"
        return f"{counted(self.node_count, 'node')} · {counted(self.edge_count, 'edge')} · {kind}"

    def __repr__(self) -> str:
        return f"<Network: {self.describe()}>"

    def _repr_html_(self) -> str:
        facts = [
            ("Nodes", ", ".join(abridged((name[:40] for name in self.names), 8))),
            ("Node attributes", ", ".join(abridged(self.attributes, 30))),
        ]
        return summary_html(f"Network: {self.describe()}", facts, remarks=self.notes)


def network_part(network: Network, selection: Selection) -> Network:
    """The selected nodes and edges, in the order that they have in the whole network."""
    nodes, edges, divisor, steps, records = selection
    if not nodes.any():
        raise InputError(f"No node is left by the filters: {'; '.join(steps)}.")
    number = (np.cumsum(nodes) - 1).astype(np.int32)
    weights, positions, sides = network.weights, network.positions, network.sides
    timeline, parts = network.timeline, np.ones(len(edges) if network.timeline else 0)
    if timeline is not None and records is not None:
        timeline, parts = timeline.only(records), timeline.parts(records, len(edges))
        weights = None if weights is None else weights * parts
    if timeline is not None:
        timeline = timeline.carried(places_of(edges), 1 / np.where(parts > 0, parts, 1))
    if weights is not None:
        weights = (weights[edges] / divisor).clip(np.finfo(float).tiny, LARGEST_WEIGHT)
    note = (
        f"Filtered: {'; '.join(steps)}. Kept {nodes.sum():,} of {counted(len(nodes), 'node')} "
        f"and {edges.sum():,} of {counted(len(edges), 'edge')}."
    )
    return Network(
        network.ids[nodes],
        number[network.sources[edges]],
        number[network.targets[edges]],
        weights,
        {name: values[nodes] for name, values in network.attributes.items()},
        (*network.notes, note) if steps else network.notes,
        None if positions is None else usable_positions(positions[nodes]),
        None if sides is None else sides._replace(second=sides.second[nodes]),
        (*network.filters, *steps),
        built_from=network.built_from,
        timeline=timeline,
    )
