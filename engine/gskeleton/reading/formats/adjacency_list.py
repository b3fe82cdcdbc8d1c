"""Adjacency lists: a node, then its neighbours. SIF has the kind of link between the two."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from gskeleton.graph.network import Network
from gskeleton.reading.source import Source
from gskeleton.reading.tables.cells import BLANK, Table
from gskeleton.reading.tables.columns import DescribedTable
from gskeleton.reading.tables.edge_roles import note_may_be_nodes
from gskeleton.reading.tables.header import find_header
from gskeleton.reading.tables.numbers import cell_weights
from gskeleton.reading.tables.readings import Reading
from gskeleton.reading.tables.row_shapes import has_weighted_neighbours
from gskeleton.reading.tables.to_network import network_from_cells
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted


def read(described: DescribedTable, _: Reading) -> Network:
    source, table = described.source, described.whole
    if all(row[0].endswith(":") for row in table.head):
        merged = pc.utf8_rtrim(table.texts, ":,").dictionary_encode()
        cells = np.asarray(merged.indices)[table.cells]
        table = replace(table, texts=merged.dictionary, cells=cells)
    return _read_rows(source, table, first_neighbour=1)


def read_sif(described: DescribedTable, _: Reading) -> Network:
    source, table = described.source, described.whole
    unfinished = np.flatnonzero((table.column(1) != BLANK) & (table.column(2) == BLANK))
    if len(unfinished):
        raise InputError(f"{table.where(unfinished[0])}: the link has a kind and no target.")
    return _read_rows(source, table, first_neighbour=2)


def _read_rows(source: Source, table: Table, first_neighbour: int) -> Network:
    asked = source.options.header
    if skipped := find_header(table, asked).titles + bool(asked):
        source.notes.append(f"Skipped {counted(skipped, 'row')} at the top.")
        table = table.below(skipped)
    source.report.first_rows = table.head[:8]
    nodes = table.column(0)
    if len(nameless := np.flatnonzero(nodes == BLANK)):
        raise InputError(f"{table.where(nameless[0])} lists neighbours of a node with no name.")
    rows, neighbours = table.beyond(first_neighbour)
    if first_neighbour == 1 and has_weighted_neighbours(table.head):
        if len(odd := np.flatnonzero(np.bincount(rows) % 2)):
            raise InputError(f"{table.where(odd[0])} has a neighbour without a weight.")
        source.notes.append("Took the number after each neighbour as the weight.")
        rows, codes, weights = rows[::2], neighbours[1::2], None
        if source.options.weighted:
            weights = cell_weights(source, table, codes, lambda i: table.where(rows[i]))
        return network_from_cells(source, table, (nodes[rows], neighbours[::2]), weights, nodes)
    # LFR's community.dat gives each node a few of very few numbers.
    if source.options.format is None and 0 < 4 * len(np.unique(neighbours)) <= len(nodes):
        if first_neighbour == 1 and len(np.unique(rows)) == len(np.unique(nodes)) == len(nodes):
            note_may_be_nodes(source)
    return network_from_cells(source, table, (nodes[rows], neighbours), None, nodes)
