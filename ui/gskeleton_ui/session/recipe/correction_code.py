"""A version's corrections as lines of Python. Each line is tried before it is given out."""

from contextlib import suppress

import numpy as np

from gskeleton.api.clusterings import Clustering
from gskeleton.api.given_groups import as_clustering
from gskeleton.core.correcting import NEW, corrected, put_nodes
from gskeleton.core.corrections import NO_CLUSTER, Correction
from gskeleton.core.partition import Partition
from gskeleton.support.errors import InputError
from gskeleton_ui.session.state.level import Level


def correction_lines(level: Level) -> list[str] | None:
    """None if no such lines give the result on screen, as when the filter has changed since."""
    if (version := level.version) is None:
        return []
    state, lines = level.partition.start or level.partition, []
    with suppress(InputError):
        if version.attribute is not None:
            result = as_clustering(state.network, version.attribute)
        elif state.is_cut:
            result = Clustering(state)
        else:
            return None
        for correction in (x for x in level.partition.corrections if x.kind != "family"):
            if not np.array_equal(result.labels, state.labels):
                return None
            name, arguments = _as_call(state, correction)
            lines.append(f"result = result.{name}({', '.join(map(repr, arguments))})")
            result, state = getattr(result, name)(*arguments), corrected(state, [correction])
        if np.array_equal(result.labels, level.partition.labels):
            return lines
    return None


def _as_call(state: Partition, correction: Correction) -> tuple[str, list[object]]:
    number = {key: cluster for cluster, key in enumerate(state.ids.tolist())}
    if correction.kind == "split":
        return "split", [number.get(correction.cluster)]
    if correction.kind == "join":
        return "join", [number.get(correction.into), number.get(correction.cluster)]
    nodes = [node for put in correction.puts for node in put_nodes(state.network, put).tolist()]
    to = next((put.to for put in correction.puts), NO_CLUSTER)
    return "move", [
        state.network.ids[nodes].tolist(),
        None if to == NO_CLUSTER else number.get(to, NEW),
    ]
