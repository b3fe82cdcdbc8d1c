"""What the writers share: a clustering with its picture, and text made safe for XML."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gskeleton.core.certainty import Certainties, find_certainties
from gskeleton.core.families import Families, family_partition, find_families
from gskeleton.core.labels import first_members
from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.drawing.appearance import Appearance
from gskeleton.drawing.attribute_colours import AttributeColours
from gskeleton.drawing.cluster_names import (
    ClusterName,
    categories_for_names,
    default_names,
    family_names,
)
from gskeleton.drawing.colours import cluster_colours, hues_of
from gskeleton.drawing.edges import Ties, edge_order, edge_widths, main_ties
from gskeleton.drawing.group_map import GroupMap, group_map
from gskeleton.drawing.layout import default_layout
from gskeleton.drawing.palette import CLUSTER_COLOURS, HUB_COLOUR, OUTLIER_COLOUR
from gskeleton.drawing.sizes import NodeSizes, node_sizes
from gskeleton.quality.attributes import SURENESS_COLUMNS, family_titles, own_attributes
from gskeleton.quality.between import ranked_hubs
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.writing.page import Page

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class ClusterParts(NamedTuple):
    """What a person has made of a cluster after opening it as a network of its own."""

    path: str  # the cluster's number, or such as "3.1" for part 1 of cluster 3
    name: str
    nodes: Ints  # for each node of the inner partition, its number in the whole network or -1
    partition: Partition
    names: list[str]  # of the parts


class Selection(NamedTuple):
    """The rest of a picture is dimmed."""

    words: str  # such as "cluster 3"
    lit: Bools  # by node
    clusters: tuple[int, ...] = ()  # whose regions and names are not dimmed
    node: int | None = None  # which gets a ring and a label, and all of its edges


class FamilyLook(NamedTuple):
    names: list[ClusterName]
    hues: Ints


@dataclass
class Export:
    """A clustering, and how it is drawn.

    Attributes:
        placed: the layout, if it is at hand.
        coloured: gives the clusters' palette indices, for a caller who has its own.
        named: gives the clusters' names, for a caller who has its own. Tables then list them too.
        styled: gives the families' names and hues, for a caller who has its own.
        opened: gives the parts of those clusters that have any.
        merges: gives each name that was merged, with the one that took its place.
        facts: further rows for a workbook's settings, each a name and a value.
        colouring: a node attribute whose colours take the place of the clusters'.
        with_certainty: whether tables say how sure the result is, as the consensus's always do.
        selection: what a picture highlights.
        original: whether a graph has the rows as the source had them, in the place of the edges.
        result_title: for one of several results, the words by which its tables name it.
        notes: what a writer has to tell the user, once it has run.
    """

    partition: Partition
    placed: Floats | None = None
    coloured: Callable[[], Ints] | None = None
    appearance: Appearance = field(default_factory=Appearance)
    colouring: AttributeColours | None = None
    page: Page = field(default_factory=Page)
    notes: list[str] = field(default_factory=list)
    named: Callable[[], list[ClusterName]] | None = None
    facts: tuple[tuple[str, Any], ...] = ()
    with_certainty: bool = False
    selection: Selection | None = None
    result_title: str | None = None
    original: bool = False
    styled: Callable[[], FamilyLook] | None = None
    opened: Callable[[], list[ClusterParts]] = list
    merges: Callable[[], Mapping[str, tuple[str, str]]] = dict

    @property
    def shows_tree(self) -> bool:
        """Whether a picture has the CCMST's edges in the place of the network's."""
        return self.page.picture == "tree"

    @cached_property
    def group_map(self) -> GroupMap:
        return group_map(self.partition, self.positions)

    @cached_property
    def ties(self) -> Ties:
        return main_ties(self.partition, self.edge_order)

    @property
    def certainties(self) -> Certainties | None:
        is_wanted = self.with_certainty or self.partition.similarities.kind.cost.needs_runs
        return find_certainties(self.partition) if is_wanted else None

    def certainty_by_node(self) -> dict[str, list[Any]]:
        """Columns with None where a node has no value. There are none unless they are wanted."""
        if (certainties := self.certainties) is None:
            return {}
        labels = self.partition.labels.tolist()
        of_cluster = [*certainties.support.tolist(), None], [*certainties.verdicts, None]
        columns = [of_one_type(certainties.certainty.tolist()), certainties.second.tolist()]
        columns += [[values[label] for label in labels] for values in of_cluster]
        return dict(zip(SURENESS_COLUMNS, columns, strict=True))

    @cached_property
    def ranked_hubs(self) -> Ints:
        return ranked_hubs(self.partition)

    @cached_property
    def positions(self) -> Floats:
        network = self.partition.network
        placed = default_layout(network) if self.placed is None else self.placed
        return self.appearance.with_moves(placed)

    @cached_property
    def sizes(self) -> NodeSizes:
        return node_sizes(self.partition, self.appearance.size)

    @cached_property
    def edge_order(self) -> Ints:
        return edge_order(self.partition.network)

    @cached_property
    def edge_widths(self) -> Floats:
        return edge_widths(self.partition.network)

    @cached_property
    def cluster_colours(self) -> Ints:
        if self.coloured is not None:
            return self.coloured()
        return cluster_colours(self.partition, self.positions)

    @cached_property
    def cluster_names(self) -> list[ClusterName]:
        if self.named is not None:
            return self.named()
        return default_names(self.partition, categories_for_names(self.partition.network))

    @cached_property
    def families(self) -> Families | None:
        return find_families(self.partition)

    @cached_property
    def family_names(self) -> list[ClusterName]:
        if self.families is None or self.styled is not None:
            return self.styled().names if self.families and self.styled else []
        own = default_names(
            family_partition(self.partition), categories_for_names(self.partition.network)
        )
        return family_names(self.families, own, self.cluster_names)

    @cached_property
    def family_hues(self) -> Ints:
        assert self.families is not None
        if self.styled is not None:
            return self.styled().hues
        return hues_of(self.cluster_colours[first_members(self.families.of_cluster)])

    def family_columns(self, clusters: Ints) -> dict[str, list[Any]]:
        """The family of each of these clusters, if there are families."""
        if self.families is None:
            return {}
        numbers = self.families.of_node(clusters).tolist()
        names = [*(printable(name.text) for name in self.family_names), None]
        number, name = family_titles(self.partition.network)
        return {number: numbers, name: [names[family] for family in numbers]}

    def names_by_node(self) -> list[str | None]:
        """The name of each node's cluster, or None."""
        names = [*(printable(name.text) for name in self.cluster_names), None]
        return [names[label] for label in self.partition.labels.tolist()]

    @cached_property
    def colours(self) -> list[str]:
        """One CSS colour a node."""
        if self.colouring is not None:
            return self.colouring.node_colours()
        of_cluster = [CLUSTER_COLOURS[index] for index in self.cluster_colours]
        labels, roles = self.partition.labels.tolist(), self.partition.role_codes.tolist()
        return [
            of_cluster[label] if label >= 0 else HUB_COLOUR if role == Role.HUB else OUTLIER_COLOUR
            for label, role in zip(labels, roles, strict=True)
        ]

    def attributes(
        self, taken: Collection[str], without: Collection[str] = ()
    ) -> dict[str, list[Any]]:
        """The nodes' own attributes, each of one plain type, renamed where a name is taken."""
        network, columns = self.partition.network, {}
        for name, values in own_attributes(network).items():
            if name in without:
                continue
            name = printable(name)
            while name.lower() in taken or name in columns:
                name = f"original_{name}"
            columns[name] = of_one_type(values.tolist())
        return columns


def printable(text: str) -> str:
    """XML, and so xlsx and SVG, cannot hold most control characters."""
    return _NOT_XML.sub("\ufffd", text)


def of_one_type(values: list[Any]) -> list[Any]:
    values = [value.item() if isinstance(value, np.generic) else value for value in values]
    values = [None if isinstance(v, float) and not np.isfinite(v) else v for v in values]
    kinds = {type(value) for value in values if value is not None}
    exact = all(abs(value) < 2**53 for value in values if type(value) is int)
    if kinds <= {bool} or (exact and kinds <= {int}):
        return values
    convert = float if exact and kinds <= {int, float} else lambda value: printable(str(value))
    return [None if value is None else convert(value) for value in values]
