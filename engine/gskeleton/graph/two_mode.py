"""Two-mode data, such as people and the events that they attend, and its projection onto a side."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from numbers import Integral
from typing import Any

import numpy as np

from gskeleton.graph.connected import component_labels
from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.network import Network, Sides
from gskeleton.graph.rewiring import rewired
from gskeleton.graph.shuffling import PROJECTED
from gskeleton.support.arrays import Array, Bools, Floats, Ints
from gskeleton.support.errors import InputError
from gskeleton.support.settings import Setting, checked_number
from gskeleton.support.wording import counted, listed, quoted

MOST_PAIRS = 20_000_000
HOW_TO_PROJECT = "on the Data page, with --project, or with gs.project_two_mode"

_SIDE_WORDS = (
    ("0", "first", "left", "row", "rows", "source", "sources", "top"),
    ("1", "second", "right", "column", "columns", "target", "targets", "bottom"),
)
_SIDE_ATTRIBUTES = ("bipartite", "type", "mode", "side", "kind", "nodetype", "node_type")
_FEWEST_EDGES = 8


def find_sides(network: Network) -> Sides | None:
    """The sides that the source declares, or else any that all edges run between.

    In the second case, each component's first node is put on the first side.
    """
    if not network.edge_count:
        return None
    if declared := declared_sides(network):
        return declared
    # In a copy of each node for either side, a cycle of odd length joins a node's two copies.
    n, sources, targets = network.node_count, network.sources, network.targets
    ends = np.concatenate((sources, sources + n)), np.concatenate((targets + n, targets))
    first, second = component_labels(2 * n, *ends).reshape(2, n)
    return None if (first == second).any() else Sides(first > second)


def declared_sides(network: Network) -> Sides | None:
    """From the file's form, or from an attribute such as networkx's "bipartite"."""
    if network.sides is not None:
        return network.sides
    for name, values in network.attributes.items():
        if name.lower() in _SIDE_ATTRIBUTES:
            texts = np.array([str(value) for value in values], object)
            if len(kinds := sorted(set(texts))) == 2 and _splits(network, texts == kinds[1]):
                return Sides(texts == kinds[1], (kinds[0], kinds[1]))
    return None


def is_two_mode(network: Network, sides: Sides | None) -> bool:
    """A few edges or a few stars also have two sides, but that is not worth a word."""
    if sides is None or network.edge_count < _FEWEST_EDGES:
        return False
    shared = _degrees(network) > 1
    return bool(min((shared & sides.second).sum(), (shared & ~sides.second).sum()) > 1)


def two_mode_note(network: Network) -> str | None:
    sides = declared_sides(network)
    if sides is None or not is_two_mode(network, sides):
        return None
    first, second = (describe_side(network, sides, side) for side in (0, 1))
    return (
        f"This is two-mode data: every edge joins {first} to {second}. It has no triangles, so the "
        f"cosine is of no use on it. Project it onto one side {HOW_TO_PROJECT}."
    )


def describe_side(network: Network, sides: Sides, side: int) -> str:
    members = np.flatnonzero(sides.second == side)
    busiest = members[_degrees(network)[members].argmax()]
    size, example = counted(len(members), "node"), quoted(network.names[busiest])
    return f"the side {quoted(sides.names[side])} ({size}, such as {example})"


def project(network: Network, side: Any, largest: int | None = None) -> Network:
    """One side's nodes, linked by the number of neighbours that they share.

    A node of the other side is left out if it has more than `largest` neighbours.
    """
    chosen_side, notes = _chosen_nodes(network, side), []
    members, items = _ends_by_side(network, chosen_side)
    sizes = np.bincount(items, minlength=network.node_count)
    if largest is not None:
        too_large = sizes > checked_number("largest", largest, Setting(int, "", 2))
        members, items = members[~too_large[items]], items[~too_large[items]]
        sizes[too_large] = 0
        if count := int(too_large.sum()):
            notes.append(f"Left out {counted(count, 'item')} with more than {largest:,} members.")
    _check_size(network, sizes, int(chosen_side.sum()))

    shape = int(chosen_side.sum()), network.node_count
    ignored = " The weights of the two-mode edges play no part." if network.weighted else ""
    about = (
        f"{PROJECTED} {counted(shape[0], 'node')}. An edge's weight is how many of the other "
        f"side's {counted(shape[1] - shape[0], 'item')} its ends share.{ignored}"
    )
    attributes = {
        name: values[chosen_side]
        for name, values in network.attributes.items()
        if any(value is not None for value in values[chosen_side])
    }
    earlier = [note for note in network.notes if HOW_TO_PROJECT not in note]
    if declared_sides(network) is None and (
        isinstance(side, str) or not isinstance(side, Collection)
    ):
        notes.append(_guessed_sides_note(network))
    ids, rows = network.ids[chosen_side], (np.cumsum(chosen_side) - 1)[members]
    return linked_by_items(ids, rows, items, [*earlier, about, *notes], attributes)


def linked_by_items(
    ids: Array,
    members: Ints,
    items: Ints,
    notes: list[str],
    attributes: dict[str, Array] | None = None,
) -> Network:
    """The members, which are places in `ids`, linked by how many items they share."""
    n = len(ids)
    memberships = Network(
        np.arange(n + items.max(initial=0) + 1),
        members.astype(np.int32),
        (items + n).astype(np.int32),
    )
    made = network_from_edges(
        ids, *_shared_items(memberships, n), attributes=attributes, notes=notes
    )
    return replace(made, from_shuffled_table=partial(_projected_by_chance, memberships, n))


def _guessed_sides_note(network: Network) -> str:
    parts = component_labels(network.node_count, network.sources, network.targets)[network.sources]
    if (count := len(np.unique(parts))) > 1:
        return (
            f"Nothing says which nodes are on which side, and the network has {count:,} separate "
            "parts. So the sides are ambiguous, and may be swapped in some parts. To be sure, list "
            'the nodes of the side, or give them an attribute such as "type".'
        )
    return (
        "Nothing says which nodes are on which side, so the sides were worked out from the edges. "
        "If two columns use the same numbers for different things, set the format (--format) to "
        "two-mode."
    )


def _shared_items(memberships: Network, members: int) -> tuple[Ints, Ints, Floats]:
    """The pairs among the first nodes, which are the members, and how many items each shares."""
    from scipy.sparse import csr_array, triu

    ones, ends = (
        np.ones(memberships.edge_count, np.int32),
        (memberships.sources, memberships.targets),
    )
    belongs = csr_array((ones, ends), (members, memberships.node_count))
    shared = triu(belongs @ belongs.T, 1)
    return shared.row, shared.col, shared.data.astype(np.float64)


def _projected_by_chance(memberships: Network, members: int, seed: int) -> Network:
    shared = _shared_items(rewired(memberships, seed, two_mode=True), members)
    return network_from_edges(np.arange(members), *shared)


def _chosen_nodes(network: Network, side: Any) -> Bools:
    if isinstance(side, Collection) and not isinstance(side, str):
        return _listed_nodes(network, side)
    sides = find_sides(network)
    if sides is None:
        raise InputError(
            "The network is not two-mode: its nodes cannot be split into two sides with all edges "
            "between them. If two columns use the same numbers for different things, set the "
            "format (--format) to two-mode."
        )
    word = str(int(side) if isinstance(side, Integral) else side).casefold()
    for words in ([[name.casefold()] for name in sides.names], _SIDE_WORDS):
        for number in (0, 1):
            if word in words[number] and not (word.isdigit() and words is not _SIDE_WORDS):
                return np.asarray(sides.second == number)
    if isinstance(side, str) and (side in network.names or side in network.ids.tolist()):
        return np.asarray(sides.second == sides.second[network.number_of(side)])
    raise InputError(
        f"There is no side {quoted(side)}. Give 0 for {describe_side(network, sides, 0)}, "
        f"or 1 for {describe_side(network, sides, 1)}."
    )


def _listed_nodes(network: Network, nodes: Collection[Any]) -> Bools:
    number = {
        key: i for keys in (network.names, network.ids) for i, key in enumerate(keys.tolist())
    }
    chosen_side = np.zeros(network.node_count, bool)
    try:
        chosen_side[[number[node] for node in nodes]] = True
    except (KeyError, TypeError) as error:
        raise InputError(
            f"The side lists something that is no node: {listed(nodes, 3)}."
        ) from error
    if not chosen_side.any() or not _splits(network, chosen_side):
        raise InputError("These nodes are no side: every edge must have one end among them.")
    return chosen_side


def _check_size(network: Network, sizes: Ints, nodes: int) -> None:
    pairs = min(int((sizes * (sizes - 1) // 2).sum()), nodes * (nodes - 1) // 2)
    if pairs > MOST_PAIRS:
        raise InputError(
            f"The projection would link up to {pairs:,} pairs, and the limit is {MOST_PAIRS:,}. "
            f"{quoted(network.names[sizes.argmax()])} alone has {sizes.max():,} members. Leave "
            'out the largest items ("Largest item" in the app, --largest, largest=).'
        )


def _ends_by_side(network: Network, chosen_side: Bools) -> tuple[Ints, Ints]:
    ahead, sources, targets = chosen_side[network.sources], network.sources, network.targets
    return np.where(ahead, sources, targets), np.where(ahead, targets, sources)


def _splits(network: Network, second: Bools) -> bool:
    return bool((second[network.sources] != second[network.targets]).all())


def _degrees(network: Network) -> Ints:
    ends = np.concatenate((network.sources, network.targets))
    return np.bincount(ends, minlength=network.node_count)
