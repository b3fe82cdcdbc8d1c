"""The formats that are a table of cells, in text, in a workbook or in a DataFrame."""

from collections.abc import Callable

from gskeleton.graph.network import Network
from gskeleton.reading.formats import adjacency_list, edge_table, matrix, measurements
from gskeleton.reading.source import Source
from gskeleton.reading.tables.cells import UNSAVED, Table
from gskeleton.reading.tables.table_format import guess_table_format
from gskeleton.reading.tables.totals import without_totals
from gskeleton.support.errors import InputError


def _read_two_mode(source: Source, table: Table) -> Network:
    """Either form, with the two sides kept apart even where they use the same names."""
    is_matrix = guess_table_format(source, table) == "matrix"
    return (matrix.read if is_matrix else edge_table.read)(source, table)


TABLE_READERS: dict[str, Callable[[Source, Table], Network]] = {
    "edges": edge_table.read,
    "matrix": matrix.read,
    "adjacency-list": adjacency_list.read,
    "sif": adjacency_list.read_sif,
    "two-mode": _read_two_mode,
    "measurements": measurements.read,
    "correlations": matrix.read_correlations,
}


def read_table(source: Source, table: Table) -> Network:
    if not len(table):
        raise InputError("The table is empty.")
    table, chosen = without_totals(table, source.notes), source.options.format
    if chosen is None or chosen not in TABLE_READERS:
        chosen = guess_table_format(source, table)
    source.report.format = chosen
    network = TABLE_READERS[chosen](source, table)
    if source.binary and UNSAVED in network.names:
        raise InputError(
            "Some nodes' names are formulas with no saved value. Open the workbook in Excel or "
            "LibreOffice, and save it again."
        )
    return network
