"""From the cells that name nodes to a network."""

import numpy as np

from gskeleton.arrays import Floats, Ints
from gskeleton.assembly import assemble
from gskeleton.files.source import Source
from gskeleton.files.spelling import typed_ids
from gskeleton.files.tables.table import BLANK, Table
from gskeleton.network import Network


def network_of(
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
    return assemble(ids, sources, targets, weights, directed=directed, notes=source.notes)
