"""GEXF and GraphML, with each node's cluster, role, colour, position and size."""

import io
from typing import Any

from gskeleton.drawing.sizes import MARK_SHARE
from gskeleton.writing.export import Export, printable

_SCALE = 10  # Gephi and Cytoscape draw a node about this many units in radius.
# Ours, and those to which networkx's GEXF writer gives a meaning.
_TAKEN = {"label", "cluster", "role", "core_similarity", "color", "x", "y", "size", "id", "viz"}
_TAKEN |= {"pid", "parents", "start", "end", "spells", "slices", "key", "node_for_adding"}


def graphml_bytes(export: Export) -> bytes:
    import networkx as nx

    file = io.BytesIO()
    nx.write_graphml_xml(_graph(export), file, named_key_ids=False)
    return file.getvalue()


def gexf_bytes(export: Export) -> bytes:
    import networkx as nx

    graph = _graph(export)
    for _, node in graph.nodes(data=True):
        red, green, blue = bytes.fromhex(node["color"][1:])
        node["viz"] = {
            "color": {"r": red, "g": green, "b": blue, "a": 1.0},
            "position": {"x": node["x"], "y": node["y"], "z": 0.0},
            "size": node["size"],
            "shape": {"hub": "diamond", "outlier": "triangle"}.get(node["role"], "disc"),
        }
    file = io.BytesIO()
    nx.write_gexf(graph, file)
    return file.getvalue()


def _graph(export: Export) -> Any:
    import networkx as nx

    partition, network = export.partition, export.partition.network
    ids = [printable(str(node)) for node in network.ids.tolist()]
    if len(set(ids)) < len(ids):  # such as 1 beside "1"
        ids = [f"n{number}" for number in range(len(ids))]
    x, y = (export.positions * _SCALE).round(2).T.tolist()
    columns = {
        "label": list(map(printable, network.names)),
        "cluster": partition.labels.tolist(),
        "role": partition.roles.tolist(),
        "core_similarity": partition.core_similarity.tolist(),
        "color": export.colours,
        "x": x,
        "y": y,
        "size": (export.sizes.radii * MARK_SHARE * _SCALE).round(2).tolist(),
    } | export.attributes(_TAKEN)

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
