"""What a table is: edges, a matrix, an adjacency list or SIF."""

import numpy as np

from gskeleton.reading.source import Source
from gskeleton.reading.spelling import is_count, is_number
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.column_names import is_edge_header, named_ends
from gskeleton.reading.tables.columns import is_weight_name
from gskeleton.reading.tables.grid import find_grid
from gskeleton.reading.tables.header import find_header
from gskeleton.support.errors import InputError

_ARROWS = {"->", "--", "-", "<->", "→", "=>"}


def guess_table_format(source: Source, table: Table) -> str:
    """The name of the format that fits the table."""
    options = source.options
    if any(c is not None for c in (options.source_column, options.target_column)):
        return "edges"
    header = find_header(table, options.header, spaced=source.report.delimiter == "space")
    if header.present and surely_names_edges(table.head[header.titles]):
        return "edges"
    if find_grid(table, sure=False) is not None:
        return "matrix"
    if source.extension in ("adjlist", "adj"):
        return "adjacency-list"
    rows = table.head[header.titles :]
    if source.extension == "sif" and all(len(row) != 2 for row in rows):
        return "sif"
    if header.present or options.weight_column is not None:
        return "edges"
    if all(row[0].endswith(":") for row in rows):
        return "adjacency-list"
    # What follows a # or a { is a remark or networkx's dictionary, and names no node.
    rows = [row[: _first_extra(row)] for row in rows]
    if max(map(len, rows)) < 3:
        return "edges"
    if _is_sif(rows):
        return "sif"
    return (
        "adjacency-list"
        if _is_adjacency_list(source, table.below(header.titles), rows)
        else "edges"
    )


def surely_names_edges(names: list[str]) -> bool:
    """A matrix may also have columns such as gene1 and gene2, but then no weight follows them."""
    has_weight = len(names) > 2 and names[2] != "w" and is_weight_name(names[2])
    return bool(named_ends(names)) or (has_weight and is_edge_header(names))


def _first_extra(row: list[str]) -> int:
    return next((i for i in range(2, len(row)) if row[i][:1] in ("#", "{")), len(row))


def _is_sif(rows: list[list[str]]) -> bool:
    """The second column is a few kinds of link, and the nodes stand on both sides of it."""
    if any(len(row) == 2 for row in rows):
        return False
    kinds = {row[1] for row in rows if len(row) > 2}
    if kinds <= _ARROWS:
        return True
    lefts, rights = {row[0] for row in rows}, {cell for row in rows for cell in row[2:]}
    if any(map(is_number, kinds)) or kinds & (lefts | rights) or not lefts & rights:
        return False
    return kinds <= {"pp", "pd"} or 2 * len(kinds) <= len(rows)


def _is_adjacency_list(source: Source, table: Table, rows: list[list[str]]) -> bool:
    """Further cells are neighbours, rather than weights and the like, if they are nodes."""
    further = [cell for row in rows for cell in row[2:] if cell]
    numbered = all(is_count(cell) for row in rows for cell in row[:2] if cell)
    if all(is_number(row[2].replace(",", ".")) for row in rows if len(row) > 2 and row[2]):
        if not numbered or not all(map(is_count, further)):
            return False
    # A size line does not make a table ragged.
    widths = {len(row) for row in rows[numbered:]}
    ragged = len(widths - {1}) > 1
    if numbered and not ragged and max(widths, default=0) <= 4 and 1 not in widths:
        return False
    firsts = table.column(0)
    once = len(np.unique(firsts)) == len(firsts)
    codes = table.beyond(2)[1]
    known = np.isin(codes, np.concatenate((firsts, table.column(1)))).mean()
    if once and (known == 1 or (ragged and max(widths) > 3 and known > 0)):
        return True
    if not ragged or numbered:
        return ragged and max(widths) > 4
    if known >= 0.5 and (once or source.report.delimiter != "space"):
        return True
    if source.report.delimiter == "space":
        odd = next(i for i, row in enumerate(rows) if len(row) not in (1, len(rows[0])))
        raise InputError(
            f"{table.where(odd)} has {len(rows[odd])} words, and {table.where(0).lower()} has "
            f"{len(rows[0])}. If names hold spaces, quote them or part them with commas. "
            "Otherwise set the format (--format) to edges or adjacency-list."
        )
    return once and max(widths) > 3
