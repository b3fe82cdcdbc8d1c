"""Which node attributes are the network's own, and which are a result that an export holds."""

import re

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.quality.node_measures import NODE_MEASURES
from gskeleton.support.arrays import Array, Floats

_RESULT_COLUMNS = ("cluster", "role", "core_similarity", "bridges", "cluster_name", "filters")
# Every release's workbook has these, so it is recognised by them. A new measure is not added here.
_WORKBOOK_COLUMNS = ("degree", "strength", "betweenness", "bridging", "share_inside")

_FEW_VALUES = 12
_GROUP_NAME = re.compile(
    r"(^|[\W_])(gt|truth|id|label|type)($|[\W_])"
    r"|group|communit|cluster|class|categor|department|partition|module|conference"
)
SURENESS_COLUMNS = ("certainty", "second", "cluster_support", "cluster_verdict")


def has_saved_result(network: Network) -> bool:
    """Whether the attributes come from one of our own exports."""
    return all(name in network.attributes for name in _RESULT_COLUMNS[:3])


def own_attributes(network: Network) -> dict[str, Array]:
    """All but a label that only repeats the names, and the result that an export holds."""
    saved: tuple[str, ...] = _RESULT_COLUMNS if has_saved_result(network) else ()
    if saved and all(name in network.attributes for name in _WORKBOOK_COLUMNS):
        measures = (name for name in NODE_MEASURES if name not in SURENESS_COLUMNS)
        saved += (*measures, "betweenness_sampled")
    if saved and all(name in network.attributes for name in SURENESS_COLUMNS):
        saved += SURENESS_COLUMNS
    return {
        name: values
        for name, values in network.attributes.items()
        if name not in saved
        and (name != "label" or list(map(str, values)) != network.names.tolist())
    }


def usable_attributes(network: Network) -> list[str]:
    """The network's own attributes that some node has, and the clusters of a saved result."""
    saved = {}
    if has_saved_result(network) and set(map(str, network.attributes["cluster"])) != {"-1"}:
        saved["cluster"] = network.attributes["cluster"]
    return [
        name
        for name, values in (saved | own_attributes(network)).items()
        if any(value is not None and str(value) for value in values)
    ]


def is_measure(attribute: str, numbers: Floats) -> bool:
    """Whole numbers stand for groups if there are few of them, or if the name says so."""
    distinct = np.unique(numbers)
    if (distinct != distinct.round()).any():
        return len(distinct) > 1
    return len(distinct) > _FEW_VALUES and not _GROUP_NAME.search(attribute.lower())
