"""Finds a matrix in a table, with names above it, beside it, both or neither."""

from typing import NamedTuple

import numpy as np

from gskeleton.reading.spelling import is_number
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.header import TITLE_ROWS, is_odd_number
from gskeleton.reading.tables.totals import is_total

_HEADER_ROWS = 3
_TALLEST = 5  # rows for each column; a taller table lists records


class Grid(NamedTuple):
    body: Table  # the rows of numbers
    row_names: list[str] | None
    column_names: list[str] | None
    width: int  # how many columns of numbers
    places: list[int] | None = None  # where those lie, unless they follow the row names


def find_grid(table: Table, *, sure: bool) -> Grid | None:
    """`sure` says that the user calls it a matrix, so that any reading that fits will do."""
    head = table.head
    titles = 0
    while titles < min(TITLE_ROWS, len(head) - 1) and _is_title(head[titles], head[-1]):
        titles += 1
    whole, table, head = table, table.below(titles), head[titles:]
    top, rest = head[0], head[1:]
    if not sure and max(map(len, whole.head)) < 3:
        return None
    # Above a sparse last row of numbers, the header itself can pass for a title.
    for candidate in (table, whole) if titles else (table,):
        if grid := _under_header(candidate):
            return grid
    if not sure and (not rest or max(map(len, head)) < 3):
        return None
    if not sure and top[0] and max(map(len, rest)) == 1:
        return None  # It is the adjacency list of a star.
    entries = _first_entries(rest)
    if not sure and sum(map(_is_entry, entries)) < 0.9 * len(entries):
        return None
    n = len(table)

    if n - 1 in (len(top), len(top) - 1) or (sure and not top[0]):
        names = table.strings(table.below(1).column(0))
        for columns in (top[1:], top):  # R leaves out the corner.
            if set(names) == set(columns) and len(set(names)) == len(names):
                corner_is_text = columns is top or not is_number(top[0])
                if sure or corner_is_text:
                    return Grid(table.below(1), names, columns, len(columns))
    numbered = all(_is_entry(row[0]) for row in rest)
    if len(top) == n - 1 and numbered and len(set(top)) == len(top) and all(top):
        if sure or (_is_square(rest) and (n > 4 or not any(map(is_number, top)))):
            return Grid(table.below(1), None, top, len(top))
    if len(top) == n and numbered and all(map(_is_entry, top)) and (sure or _is_square(head)):
        return Grid(table, None, None, n)
    if len(top) == n + 1 and all(map(_is_entry, top[1:])) and top[0]:
        if sure or (n > 2 and not numbered and _is_square([row[1:] for row in head])):
            return Grid(table, table.strings(table.column(0)), None, n)
    # Rows and columns that name different things. With few columns it is an indexed table.
    binary = set(entries) <= {"0", "1"}
    if len(top) > 3 and not top[0] and (sure or binary or not numbered):
        return Grid(table.below(1), table.strings(table.below(1).column(0)), top[1:], len(top) - 1)
    if sure and rest and not any(map(is_number, top)):
        return Grid(table.below(1), table.strings(table.below(1).column(0)), top[1:], len(top) - 1)
    return None


def _under_header(table: Table) -> Grid | None:
    """Pivot tables spread their header over several rows: one of names, and others of words."""
    for rows in range(1, min(_HEADER_ROWS + 1, len(table))):
        header, body = table.head[:rows], table.below(rows)
        with_numbers = [row for row in header if any(map(is_number, row))]
        if len(with_numbers) > 1:
            break
        for top in with_numbers or header:
            if grid := _scattered(top, body) or _crossed(top, body):
                return grid
    return None


def _crossed(top: list[str], body: Table) -> Grid | None:
    """Sources against targets, which are mostly the same nodes, but need not all be."""
    columns = top[1:]
    if len(columns) < 3 or is_number(top[0]) or set(body.widths[:30]) != {len(top)}:
        return None
    entries = _first_entries(body.head)
    if not entries or not all(map(_is_entry, entries)) or len(body.head[0]) == 1:
        return None
    names = body.strings(body.column(0)) if len(body) <= _TALLEST * len(columns) else []
    distinct = all(len({*each} - {""}) == len(each) for each in (names, columns))
    if not distinct or 2 * len({*names} & {*columns}) < max(2, min(len(names), len(columns))):
        return None
    if is_total(columns[-1]) and columns[-1] not in names:
        return Grid(body, names, columns[:-1], len(columns) - 1, list(range(1, len(columns))))
    return Grid(body, names, columns, len(columns))


def _scattered(top: list[str], body: Table) -> Grid | None:
    """A matrix whose header names its rows, in any case, and that may have further columns."""
    places = {name.casefold(): place for place, name in enumerate(top) if not is_number(name)}
    if not 3 <= len(body) <= len(places):
        return None
    for column in (place for place, cell in enumerate(body.head[0]) if cell.casefold() in places):
        names = body.strings(body.column(column))
        found = [places.get(name.casefold(), column) for name in names]
        # R's header has no corner, so that its places are all one short.
        too_wide = body.widths.max() > max(len(top), column + 1)
        if column in found or len(set(found)) < len(found) or too_wide:
            continue
        cells = [row[place] for row in body.head[:30] for place in found if place < len(row)]
        if cells and sum(not cell or _is_entry(cell) for cell in cells) >= 0.7 * len(cells):
            return Grid(body, names, names, len(names), found)
    return None


def _first_entries(rows: list[list[str]]) -> list[str]:
    """The filled cells of the top left corner, without the column that may hold names."""
    return [cell for row in rows[:30] for cell in row[1:300] if cell]


def _is_title(row: list[str], last: list[str]) -> bool:
    return len(row) == 1 < len(last) or (
        all(map(_is_entry, last)) and len(row) != len(last) and not is_number(row[0] or "0")
    )


def _is_entry(cell: str) -> bool:
    return is_number(cell.replace(",", ".")) or is_odd_number(cell)


def _is_square(rows: list[list[str]]) -> bool:
    """Whether equal rows of numbers are a matrix. Three weighted edges are 3 by 3 too."""
    if len({len(row) for row in rows}) > 1 or len(rows[0]) < 3:
        return False
    if len(rows[0]) > 4:
        return True
    if len(rows) != len(rows[0]):
        return False
    cells = np.array(rows)
    one_diagonal = len(set(cells.diagonal())) == 1
    symmetric = bool((cells == cells.T).all())
    binary = set(cells.ravel()) <= {"0", "1", "0.0", "1.0"}
    return binary or (one_diagonal and (symmetric or len(rows) > 3))
