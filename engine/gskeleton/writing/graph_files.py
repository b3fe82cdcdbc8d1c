"""GEXF and GraphML, with each node's cluster, role, colour, position and size."""

import io
from typing import Any

from gskeleton.drawing import rules
from gskeleton.quality.attributes import has_saved_result
from gskeleton.support.stopping import end_if_stopped
from gskeleton.writing.export import Export, printable
from gskeleton.writing.plain_graph import networkx_graph

_SCALE = 10  # Gephi and Cytoscape draw a node about this many units in radius.
_DRAWING = {"color", "x", "y", "size"}
_TAKEN = {
    *("label", "cluster", "role", "core_similarity", "cluster_name", *_DRAWING),
    # networkx's GEXF writer gives these a meaning.
    *("id", "viz", "pid", "parents", "start", "end", "spells", "slices", "key", "node_for_adding"),
    # Gephi would draw by these.
    *("r", "g", "b", "z", "xpos", "ypos", "zpos", "nodelabel"),
}


class _StoppableFile(io.BytesIO):
    def write(self, data: Any, /) -> int:
        end_if_stopped()
        return super().write(data)


def graphml_bytes(export: Export) -> bytes:
    import networkx as nx

    writer, file = nx.GraphMLWriter(_graph(export)), _StoppableFile()
    # networkx writes Python's "True", and GraphML has "true".
    booleans = {
        key.get("id") for key in writer.xml.iter("key") if key.get("attr.type") == "boolean"
    }
    for data in writer.xml.iter("data"):
        if data.get("key") in booleans:
            data.text = data.text.lower()
    writer.dump(file)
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
        end_if_stopped()
    file = _StoppableFile()
    nx.write_gexf(graph, file)
    return file.getvalue()


def _graph(export: Export) -> Any:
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
        "cluster_name": export.names_by_node(),
        "color": export.colours,
        "x": x,
        "y": y,
        "size": (export.sizes.radii * rules.MARK_SHARE * _SCALE).round(2).tolist(),
    }
    # The drawing in a reopened export is ours, and the new one takes its place.
    reopened = has_saved_result(network) and {"color", "x", "y"} <= network.attributes.keys()
    replaced = _DRAWING if reopened and "bridges" not in network.attributes else ()
    columns |= export.sureness_by_node()
    columns |= export.attributes(_TAKEN | columns.keys(), replaced)

    graph = networkx_graph(network, ids, columns)
    if network.filters:  # The name is the one thing about a whole graph that both formats hold.
        graph.name = printable(f"Filters: {'; '.join(network.filters)}")
    return graph
