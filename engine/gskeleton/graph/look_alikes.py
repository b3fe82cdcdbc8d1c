"""Names that differ only in case, spacing, a full stop or Unicode form, and merging their nodes."""

import re
from collections import defaultdict
from dataclasses import replace
from unicodedata import normalize

import numpy as np

from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.network import Network
from gskeleton.support.wording import abridged, counted, quoted

HOW_TO_MERGE = 'merge them ("Merge similar names" in the app, --merge-names, merge_names=True)'

# Before a digit, a full stop is part of a number, and so is a space between digits.
_IGNORED = re.compile(r"\.(?!\d)|(?<!\d)\s+|\s+(?!\d)|[\u00ad\u200b\u200e\u200f\u2060\ufeff]")


def loose_spelling(name: str) -> str:
    """What is left of a name without those differences.

    >>> [loose_spelling(name) for name in ("J. Smith", "j smith", "1.5")]
    ['jsmith', 'jsmith', '1.5']
    """
    if name.isascii() and name.replace("_", "").isalnum():
        return name.lower()
    return _IGNORED.sub("", normalize("NFKC", name).casefold()) or name


def with_look_alikes(network: Network, merge: bool) -> Network:
    """The network with a note on its look-alike names, or with their nodes merged."""
    groups = _look_alikes(network)
    if not groups:
        return network
    network = replace(network, notes=tuple(x for x in network.notes if HOW_TO_MERGE not in x))
    pairs = (" and ".join(quoted(name) for name in network.names[group[:3]]) for group in groups)
    examples = "; ".join(abridged(pairs, 3))
    if merge:
        return _merged(network, groups, examples)
    note = (
        f"Some names look alike, and differ only in case, spacing, a full stop or how a letter is "
        f"encoded: {examples}. They are separate nodes, unless you {HOW_TO_MERGE}."
    )
    return replace(network, notes=(*network.notes, note))


def _look_alikes(network: Network) -> list[list[int]]:
    if network.ids.dtype.kind in "iuf" and "label" not in network.attributes:
        return []
    keys = [loose_spelling(name) for name in network.names.tolist()]
    if len(set(keys)) == len(keys):
        return []
    groups = defaultdict(list)
    for node, key in enumerate(keys):
        groups[key].append(node)
    return [group for group in groups.values() if len(group) > 1]


def _merged(network: Network, groups: list[list[int]], examples: str) -> Network:
    """The spelling with the most edges stays, and gets the attributes that only the others have."""
    n = network.node_count
    degrees = np.bincount(np.concatenate((network.sources, network.targets)), minlength=n)
    attributes = {name: values.copy() for name, values in network.attributes.items()}
    leader = np.arange(n)
    for group in groups:
        ranked = sorted(group, key=lambda node: -degrees[node])
        leader[group] = ranked[0]
        for values in attributes.values():
            values[ranked[0]] = next((x for x in values[ranked] if x is not None), None)
    is_leader = leader == np.arange(n)
    number = (np.cumsum(is_leader) - 1)[leader]
    sides = network.sides
    if sides is not None:
        apart = (sides.second[leader] == sides.second).all()
        sides = sides._replace(second=sides.second[is_leader]) if apart else None
    merged = counted(n - int(is_leader.sum()), "node")
    note = f"Merged {merged} whose name looks like another: {examples}."
    made = network_from_edges(
        network.ids[is_leader],
        number[network.sources],
        number[network.targets],
        network.weights,
        attributes={name: values[is_leader] for name, values in attributes.items()},
        positions=None if network.positions is None else network.positions[is_leader],
        sides=sides,
        timeline=network.timeline,
        notes=(*network.notes, note),
    )
    return replace(made, built_from=network.built_from)
