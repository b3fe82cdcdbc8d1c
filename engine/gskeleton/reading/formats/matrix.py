"""Adjacency matrices, and two-mode matrices whose rows and columns name different nodes."""

import numpy as np

from gskeleton.graph.from_matrix import network_from_entries
from gskeleton.graph.network import Network
from gskeleton.reading.source import Source
from gskeleton.reading.spelling import typed_ids
from gskeleton.reading.tables.cells import BLANK, Table
from gskeleton.reading.tables.grid import find_grid
from gskeleton.reading.tables.numbers import cell_numbers, cell_weights
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted


def read(source: Source, table: Table) -> Network:
    grid = find_grid(table, sure=True)
    if grid is None:
        raise InputError(
            f"This is no adjacency matrix: it has {counted(len(table), 'row')} and "
            f"{counted(int(table.widths.max()), 'column')}."
        )
    body, skip = grid.body, grid.row_names is not None
    source.report.first_rows = table.head[:8]
    row_names = grid.row_names or grid.column_names or [str(i) for i in range(grid.width)]
    column_names = grid.column_names or row_names
    if not all(row_names) or not all(column_names):
        raise InputError("A row or column of the matrix has no name.")
    if not set(row_names) & set(column_names):
        source.notes.append("The rows and columns name different nodes: read as two-mode.")
    number = {name: i for i, name in enumerate(dict.fromkeys(row_names + column_names))}

    rows = np.repeat(np.arange(len(body)), body.widths)
    places = np.arange(body.offsets[0], body.offsets[-1])
    columns, codes = places - body.offsets[rows] - skip, body.cells[places]
    if grid.places is not None:
        column_at = np.full(max(body.widths.max(), *grid.places) + 1, -1)
        column_at[grid.places] = np.arange(grid.width)
        columns = column_at[columns + skip]
        if others := (column_at[: body.widths.max()] < 0).sum() - 1:
            source.notes.append(f"Left out {counted(int(others), 'column')} beside the matrix.")
    filled = (columns >= 0) & (codes != BLANK)
    rows, columns, codes = rows[filled], columns[filled], codes[filled]
    if len(beyond := rows[columns >= grid.width]):
        raise InputError(f"{body.where(beyond[0])} has more entries than the matrix has columns.")
    sources = np.array([number[name] for name in row_names])[rows]
    targets = np.array([number[name] for name in column_names])[columns]

    values = cell_numbers(source, body, codes, lambda i: body.where(rows[i]))
    # A dash or NA on the diagonal says that it does not apply.
    edges = (values != 0) & ~(np.isnan(values) & (sources == targets))
    rows = rows[edges]
    weights = None
    if source.options.weighted:
        weights = cell_weights(source, body, codes[edges], lambda i: body.where(rows[i]))
    ids = typed_ids(list(number))
    return network_from_entries(ids, sources[edges], targets[edges], weights, source.notes)
