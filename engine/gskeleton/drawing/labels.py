"""Which nodes are named, and with which text. `web/label_choice.js` has the same rules."""

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

import numpy as np

from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.drawing import rules
from gskeleton.drawing.appearance import Appearance
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, Ints, objects


class Claim(Enum):
    """How much room a label may take."""

    STRONG = "bold, and may cover marks"
    FIRM = "may cover the marks of its own cluster"
    SPARE = "only where it covers nothing, and the marks are large"


class Label(NamedTuple):
    node: int
    text: str
    claim: Claim


def label_texts(network: Network, attribute: str | None) -> Array:
    """(n,) each node's label. It is empty where a node has no value."""
    if attribute is None:
        return network.names
    return objects([value_text(value) for value in network.attribute(attribute).tolist()])


def value_text(value: object) -> str:
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.15g}" if value.is_integer() else f"{value:.6g}"
    return "" if value is None else str(value)


def choose_labels(
    partition: Partition, in_view: Ints, appearance: Appearance, pixels: float
) -> Iterator[Label]:
    """The labels in the order in which they get room.

    `in_view` is sorted by importance, and `pixels` is the picture's area.
    """
    texts = label_texts(partition.network, appearance.label)
    for node in appearance.pinned:
        yield Label(node, texts[node] or partition.network.names[node], Claim.STRONG)
    automatic = appearance.label_count is None
    if automatic and len(in_view) > rules.LABELLED_UP_TO:
        return
    nodes = in_view[(texts[in_view] != "") & ~np.isin(in_view, appearance.pinned)]
    rest = nodes[rules.BEFORE_HUBS :]
    hubs = rest[partition.role_codes[rest] == Role.HUB][: rules.LABELLED_HUBS]
    nodes = np.concatenate((nodes[: rules.BEFORE_HUBS], hubs, rest[~np.isin(rest, hubs)]))
    letters = 0
    for count, node in enumerate(nodes.tolist(), 1):
        letters += len(texts[node])
        usual = _usual_count(len(in_view), letters, pixels)
        if count <= (usual if appearance.label_count is None else appearance.label_count):
            yield Label(node, texts[node], Claim.FIRM)
        elif automatic and len(in_view) <= rules.SPARE_UP_TO:
            yield Label(node, texts[node], Claim.SPARE)
        else:
            return


def _usual_count(in_view: int, letters: int, pixels: float) -> int:
    if in_view <= rules.ALL_LABELLED_UP_TO:
        return in_view
    if letters > rules.MOST_LETTERS:
        return rules.BEFORE_HUBS
    count = rules.MORE_LABELS if in_view <= rules.MORE_LABELS_UP_TO else rules.FEWER_LABELS
    return max(rules.BEFORE_HUBS, min(count, int(pixels / rules.PIXELS_A_LABEL)))
