"""A result as a networkx graph that holds only what GML and JSON can both express."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gskeleton.core.partition import Partition
from gskeleton.graph.network import Network
from gskeleton.writing.export import Export

# GML and node-link JSON use "id" and "label" for the node itself.
_TAKEN = ("id", "label", "name", "cluster", "role", "core_similarity")


def plain_graph(partition: Partition) -> Any:
    network = partition.network
    ids = [_plain_id(node) for node in network.ids.tolist()]
    if len(set(ids)) < len(ids):  # such as a date beside its own text
        ids = [repr(node) for node in network.ids.tolist()]
    columns = {
        "name": network.names.tolist(),
        "cluster": partition.labels.tolist(),
        "role": partition.roles.tolist(),
        "core_similarity": [_finite(value) for value in partition.core_similarity.tolist()],
    }
    for name, values in Export(partition).attributes(_TAKEN).items():
        key = _gml_key(name)
        while key in columns or key in _TAKEN:
            key += "_"
        columns[key] = values

    about = {"method": partition.method, "eps": partition.eps, "qs": float(partition.qs)}
    graph = networkx_graph(network, ids, columns)
    graph.graph.update({name: value for name, value in about.items() if value is not None})
    return graph


def networkx_graph(network: Network, ids: Sequence[Any], columns: Mapping[str, Any]) -> Any:
    """The network under these ids, with these node attributes. A value of None is left out."""
    import networkx as nx

    graph = nx.Graph()
    graph.add_nodes_from(
        (node, {name: values[i] for name, values in columns.items() if values[i] is not None})
        for i, node in enumerate(ids)
    )
    ends = ([ids[i] for i in end.tolist()] for end in (network.sources, network.targets))
    if network.weights is None:
        graph.add_edges_from(zip(*ends, strict=True))
    else:
        graph.add_weighted_edges_from(zip(*ends, network.weights.tolist(), strict=True))
    return graph


def _plain_id(node: Any) -> Any:
    if isinstance(node, np.generic):
        node = node.item()
    if isinstance(node, tuple):
        return tuple(map(_plain_id, node))
    return node if type(node) in (str, int, float, bool) else str(node)


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _gml_key(name: str) -> str:
    """GML allows ASCII letters, digits and underscores, with a letter first.

    >>> _gml_key("année de naissance"), _gml_key("2020")
    ('annee_de_naissance', 'attribute_2020')
    """
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    key = re.sub(r"[^A-Za-z0-9_]+", "_", bare)
    return key if re.match("[A-Za-z]", key) else f"attribute_{key.strip('_')}".rstrip("_")
