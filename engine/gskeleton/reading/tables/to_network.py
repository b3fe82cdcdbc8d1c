"""From the cells that name nodes to a network."""

import numpy as np

from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.network import Network
from gskeleton.reading.source import Source
from gskeleton.reading.spelling import typed_ids
from gskeleton.reading.tables.cells import BLANK, Table
from gskeleton.support.arrays import Floats, Ints


def network_from_cells(
    source: Source,
    table: Table,
    ends: tuple[Ints, Ints],
    weights: Floats | None,
    lone: Ints,
    directed: int = 0,
) -> Network:
    """`ends` are the edges' codes, and `lone` those of nodes that may have no edge."""
    used = np.zeros(len(table.texts), bool)
    for codes in (*ends, lone):
        used[codes] = True
    used[BLANK] = False
    number = np.cumsum(used, dtype=np.int32) - 1
    ids = typed_ids(table.texts.filter(used))
    sources, targets = number[ends[0]], number[ends[1]]
    return network_from_edges(ids, sources, targets, weights, directed=directed, notes=source.notes)
