"""The immutable network that every method works on."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from gskeleton.arrays import Array, Floats, Ints, objects, read_only
from gskeleton.errors import InputError
from gskeleton.kernels import add_at, at_once
from gskeleton.wording import counted, listed, quoted


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """An undirected network with no self-loops and no repeated edges. `load` makes one.

    Nodes are numbered in sorted id order and edges are sorted, so two inputs that differ only
    in the order of their rows give the same arrays, and therefore the same results.

    Attributes:
        ids: (n,) the caller's own ids, sorted.
        sources, targets: (m,) node numbers, with `sources < targets`.
        weights: (m,) positive weights, or None.
        attributes: for each node attribute, (n,) values, None where a node has none.
        notes: what was done to the input on the way in.
    """

    ids: Array
    sources: Ints
    targets: Ints
    weights: Floats | None = None
    attributes: Mapping[str, Array] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for array in (self.ids, self.sources, self.targets, *self.attributes.values()):
            read_only(array)
        if self.weights is not None:
            read_only(self.weights)

    @property
    def node_count(self) -> int:
        return len(self.ids)

    @property
    def edge_count(self) -> int:
        return len(self.sources)

    @property
    def weighted(self) -> bool:
        return self.weights is not None

    @cached_property
    def names(self) -> Array:
        """(n,) strings: the labels where all are present and distinct, else the ids."""
        if "label" in self.attributes:
            labels = ["" if label is None else str(label) for label in self.attributes["label"]]
            if all(labels) and len(set(labels)) == len(labels):
                return read_only(objects(labels))
        return read_only(objects([str(node) for node in self.ids.tolist()]))

    def attribute(self, name: str) -> Array:
        """The values of one node attribute, in node order. The name's case is free."""
        if name in self.attributes:
            return self.attributes[name]
        for key, values in self.attributes.items():
            if key.casefold() == str(name).casefold():
                return values
        known = f"They have {listed(self.attributes)}." if self.attributes else "They have none."
        raise InputError(f"The nodes have no attribute {quoted(name)}. {known}")

    def strengths(self, values: Floats) -> Floats:
        """(n,) for each node, the sum of (m,) values over its edges."""
        lower, upper = np.zeros((2, self.node_count))
        sides = (self.sources, values, lower), (self.targets, values, upper)
        at_once([partial(add_at, *side) for side in sides], len(values))
        return np.asarray(lower + upper)

    def number_of(self, node: Hashable) -> int:
        """The position of the node with this id or, failing that, this name."""
        for known in (self.ids, self.names):
            with suppress(ValueError):
                return int(known.tolist().index(node))
        raise InputError(f"There is no node {quoted(node)}.")

    def describe(self) -> str:
        """The size in a few words, such as "34 nodes · 78 edges · unweighted"."""
        kind = "weighted" if self.weighted else "unweighted"
        return f"{counted(self.node_count, 'node')} · {counted(self.edge_count, 'edge')} · {kind}"

    def __repr__(self) -> str:
        return f"<Network: {self.describe()}>"
