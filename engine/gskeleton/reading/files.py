"""The one reader behind the app, the command line and `load`: bytes in, `Network` out."""

import re
from collections.abc import Callable
from dataclasses import replace

from gskeleton.graph.network import Network
from gskeleton.reading.decoding import decode
from gskeleton.reading.formats import (
    adjacency_list,
    edge_table,
    gexf,
    gml,
    graphml,
    matrix,
    matrix_market,
    metis,
    node_link,
    pajek,
)
from gskeleton.reading.sniffing import sniff
from gskeleton.reading.source import Options, Report, Source
from gskeleton.reading.spelling import look_alikes
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.splitting import split
from gskeleton.reading.tables.table_format import guess_table_format
from gskeleton.reading.tables.totals import without_totals
from gskeleton.reading.tables.workbook import sheet_table
from gskeleton.reading.unpacking import is_zip, unpack
from gskeleton.support.errors import InputError
from gskeleton.support.wording import listed, quoted

# Formats that are a table of cells, in text or in a workbook.
_TABLE_READERS: dict[str, Callable[[Source, Table], Network]] = {
    "edges": edge_table.read,
    "matrix": matrix.read,
    "adjacency-list": adjacency_list.read,
    "sif": adjacency_list.read_sif,
}
_TEXT_READERS: dict[str, Callable[[Source], Network]] = {
    "gml": gml.read,
    "graphml": graphml.read,
    "gexf": gexf.read,
    "pajek": pajek.read,
    "matrix-market": matrix_market.read,
    "metis": metis.read,
    "json": node_link.read,
}
FORMATS = [*_TABLE_READERS, *_TEXT_READERS]


def read(name: str, data: bytes, options: Options, report: Report | None = None) -> Network:
    """Read a file's bytes. `report`, if given, is told how, even when the file is refused."""
    if options.format not in (None, *FORMATS):
        raise InputError(
            f"There is no format {quoted(options.format)}. Choose {', '.join(FORMATS)}."
        )
    source = open_source(name, data, options, report or Report())
    chosen = options.format or (None if is_zip(source.data) else sniff(source))
    source.report.format = chosen
    if chosen in _TEXT_READERS and not is_zip(source.data):
        network = _TEXT_READERS[chosen](source)
    else:
        table = without_totals(source_table(source), source.notes)
        chosen = chosen if chosen in _TABLE_READERS else guess_table_format(source, table)
        source.report.format = chosen
        network = _TABLE_READERS[chosen](source, table)
    if not network.node_count:
        raise InputError("The file holds no nodes.")
    if not source.data.isascii() and (twins := look_alikes(network.ids.tolist())):
        note = f"Some nodes differ only in how their letters are encoded: {listed(twins, 3)}."
        return replace(network, notes=(*network.notes, note))
    return network


def open_source(name: str, data: bytes, options: Options, report: Report) -> Source:
    """Unpack and decode."""
    if options.decimal not in (None, ".", ","):
        raise InputError(f'The decimal mark is "." or ",", not {quoted(options.decimal)}.')
    notes: list[str] = []
    inner_name, inner = unpack(name, data, notes)
    report.unpacked = inner_name if inner is not data else None
    if is_zip(inner):
        return Source(inner_name, inner, options, report, notes)
    text, report.encoding = decode(inner, options.encoding, notes)
    text = _unfenced(text)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    source = Source(inner_name, text, options, report, notes)
    report.first_lines = [line[:200] for line in source.head.split("\n", 10)[:10]]
    return source


def _unfenced(text: bytes) -> bytes:
    """Text that was copied out of Markdown, without its fence but with its line numbers."""
    if not text[:200].lstrip().startswith(b"```") or not text[-200:].rstrip().endswith(b"```"):
        return text
    return re.sub(rb"\A(\s*)```.*|```\s*\Z", rb"\1", text)


def source_table(source: Source, *, edges: bool = True) -> Table:
    table = sheet_table(source, edges=edges) if is_zip(source.data) else split(source)
    if not len(table):
        raise InputError("The file is empty, apart from comments or blank rows.")
    return table
