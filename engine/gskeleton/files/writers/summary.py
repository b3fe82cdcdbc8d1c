"""A network or a clustering as JSON. The command line prints the same."""

import json
from typing import Any

from gskeleton.clustering import Clustering, Role, members_of
from gskeleton.files.writers.export import Export
from gskeleton.network import Network


def network_summary(network: Network) -> dict[str, Any]:
    return {
        "nodes": network.node_count,
        "edges": network.edge_count,
        "weighted": network.weighted,
        "notes": list(network.notes),
    }


def clustering_summary(clustering: Clustering) -> dict[str, Any]:
    names, roles = clustering.network.names, clustering._role_codes
    summary = network_summary(clustering.network)
    return summary | {
        "notes": list(clustering.notes),
        "method": clustering.method,
        "settings": dict(clustering.settings),
        "eps": clustering.eps,
        "qs": clustering.qs,
        "clusters": [names[members].tolist() for members in members_of(clustering.labels)],
        "hubs": names[roles == Role.HUB].tolist(),
        "outliers": names[roles == Role.OUTLIER].tolist(),
    }


def overlapping_names(clustering: Clustering) -> list[list[str]]:
    name_of = dict(zip(clustering.nodes.tolist(), clustering.network.names, strict=True))
    return [sorted(name_of[node] for node in nodes) for nodes in clustering.overlapping()]


def json_bytes(export: Export) -> bytes:
    text = json.dumps(clustering_summary(export.clustering), ensure_ascii=False, indent=1)
    return f"{text}\n".encode(errors="replace")
