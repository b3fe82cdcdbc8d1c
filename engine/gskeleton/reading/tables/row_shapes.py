"""Tables without a header in which a row is more than one edge: adjacency lists and SIF."""

import numpy as np

from gskeleton.reading.spelling import is_count
from gskeleton.reading.tables.cell_kinds import is_numeric, is_word
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.columns import DescribedTable, without_remarks
from gskeleton.support.errors import InputError

_ARROWS = {"->", "--", "-", "<->", "→", "=>"}


def row_format(table: DescribedTable) -> str | None:
    """The name of the format, if the rows have the shape of one of the two."""
    source, rows = table.source, table.whole.head[table.header.titles :]
    if source.extension in ("adjlist", "adj"):
        return "adjacency-list"
    if source.extension == "sif" and all(len(row) != 2 for row in rows):
        return "sif"
    if table.titles is not None or source.options.weight_column is not None:
        return None
    if all(row[0].endswith(":") for row in rows) or has_weighted_neighbours(rows):
        return "adjacency-list"
    rows = list(map(without_remarks, rows))
    if max(map(len, rows)) < 3:
        return None
    if _is_sif(rows):
        return "sif"
    is_spaced = source.report.delimiter == "space"
    return "adjacency-list" if _is_adjacency_list(table.body, rows, is_spaced) else None


def has_weighted_neighbours(rows: list[list[str]]) -> bool:
    """Each neighbour is followed by a weight, which is told from it by its form."""
    widths = {len(row) for row in rows}
    if len(widths) < 2 or max(widths) < 5 or not all(width % 2 for width in widths):
        return False
    names, weights = ([cell for row in rows for cell in row[first::2]] for first in (1, 2))
    differ = not any(map(is_numeric, names)) or all(map(is_count, names)) > all(
        map(is_count, weights)
    )
    return differ and all(map(is_numeric, weights))


def _is_sif(rows: list[list[str]]) -> bool:
    """The second column is a few kinds of link, and the nodes stand on both sides of it."""
    kinds = {row[1] for row in rows if len(row) > 2}
    lefts, rights = {row[0] for row in rows}, {cell for row in rows for cell in row[2:]}
    further = {cell for row in rows for cell in row[3:]}
    if any(len(row) == 2 for row in rows) or (
        len(further) > 1 and not further & lefts and len({*map(len, rows)}) == 1
    ):
        return False
    if kinds <= _ARROWS:
        return True
    if not all(map(is_word, kinds)) or kinds & (lefts | rights) or not lefts & rights:
        return False
    return kinds <= {"pp", "pd"} or 2 * len(kinds) <= len(rows)


def _is_adjacency_list(table: Table, rows: list[list[str]], is_spaced: bool) -> bool:
    """Further cells are neighbours, rather than weights and the like, if they are nodes."""
    further = [cell for row in rows for cell in row[2:] if cell]
    numbered = all(is_count(cell) for row in rows for cell in row[:2] if cell)
    if all(is_numeric(row[2]) for row in rows if len(row) > 2 and row[2]):
        if not numbered or not all(map(is_count, further)):
            return False
    # A size line does not make a table ragged.
    widths = {len(row) for row in rows[numbered:]}
    ragged = len(widths - {1}) > 1
    if numbered and not ragged and max(widths, default=0) <= 4 and 1 not in widths:
        return False
    firsts, seconds = table.column(0), table.column(1)
    once = len(np.unique(firsts)) == len(firsts)
    known = np.isin(table.beyond(2)[1], np.concatenate((firsts, seconds))).mean()
    if not np.isin(firsts, seconds).any() and len(rows) > 4 and widths <= {3, 4, 5}:
        return False  # The first column numbers the rows, or has their times.
    if once and (known == 1 or (ragged and max(widths) > 3 and known > 0)):
        return True
    if not ragged or numbered:
        return ragged and max(widths) > 4
    if known >= 0.5 and (once or not is_spaced):
        return True
    if is_spaced:
        odd = next(i for i, row in enumerate(rows) if len(row) not in (1, len(rows[0])))
        raise InputError(
            f"{table.where(odd)} has {len(rows[odd])} words, and {table.where(0).lower()} has "
            f"{len(rows[0])}. If names hold spaces, quote them or part them with commas. "
            "Otherwise set the format (--format) to edges or adjacency-list."
        )
    return once and max(widths) > 3
