"""Finds a matrix in a table, with names above it, beside it, both or neither."""

from typing import NamedTuple

import numpy as np

from gskeleton.reading.spelling import is_count, is_missing, is_number
from gskeleton.reading.tables.cell_kinds import is_numeric, is_word
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.column_names import is_edge_header
from gskeleton.reading.tables.header import TITLE_ROWS
from gskeleton.reading.tables.totals import is_total
from gskeleton.support.arrays import Floats

_HEADER_ROWS = 3
_TALLEST = 5  # rows for each column; a taller table lists records


class Grid(NamedTuple):
    body: Table  # the rows of numbers
    row_names: list[str] | None
    column_names: list[str] | None
    width: int  # how many columns of numbers
    places: list[int] | None = None  # where those lie, unless they follow the row names
    units: str | None = None  # the place of a row of units that is left out


def find_grid(table: Table, *, sure: bool) -> Grid | None:
    """`sure` says that the user calls it a matrix, so that any reading that fits will do."""
    head = table.head
    for row in (row for row in range(1, min(4, len(head) - 2)) if _is_units(head, row)):
        if grid := _find(table.without(row), sure):
            return grid._replace(units=table.where(row))
    return _find(table, sure)


def corner_numbers(grid: Grid, size: int = 60) -> Floats:
    """The first rows and columns of a square matrix, with NaN for a gap."""
    if len(grid.body) != grid.width or grid.column_names not in (
        None,
        grid.row_names or grid.column_names,
    ):
        return np.zeros((0, 0))
    first = int(grid.row_names is not None)
    places = (grid.places or list(range(first, first + grid.width)))[:size]
    rows = grid.body.head[:size]
    return np.array([[_value(row[i]) if row[i:] else np.nan for i in places] for row in rows])


def is_small_matrix(numbers: Floats) -> bool:
    """Three weighted edges are 3 by 3 too. But they would not have a matrix's even diagonal."""
    numbers = np.nan_to_num(numbers)
    diagonal, binary = numbers.diagonal(), bool(np.isin(numbers, (0, 1)).all())
    symmetric = (numbers == numbers.T).all()
    return binary or not diagonal.any() or bool(symmetric and (diagonal == diagonal[0]).all())


def note_small_table(numbers: Floats, as_matrix: bool, notes: list[str]) -> None:
    """Say how three rows of three numbers were read, if they could be either."""
    could_be_edges = (np.nan_to_num(numbers[:, :2], nan=0.5, posinf=0.5, neginf=0.5) % 1 == 0).all()
    if could_be_edges and (numbers >= 0).all():
        read, other = ("a matrix", "edges") if as_matrix else ("three weighted edges", "matrix")
        notes.append(
            f"Three rows of three numbers can be edges or a matrix. Read them as {read}. "
            f"Otherwise, set the format (--format) to {other}."
        )


def _is_units(head: list[list[str]], row: int) -> bool:
    """A row of words between the names above and the rows of numbers."""
    words, above, below = head[row][1:], head[row - 1], head[row + 1][1:]
    if len(above) < 3 or len(words) < 2 or not below or head[row][0] in above[1:]:
        return False
    is_words = all(is_word(word) or word == "-" for word in words)
    repeats = len(set(words)) < len(words) or len(head[row]) >= len(above)
    names_above = len(set(above)) >= len(above) - 1
    return is_words and repeats and names_above and all(_is_entry(x) for x in below if x)


def _find(table: Table, sure: bool) -> Grid | None:
    head = table.head
    titles = 0
    while titles < min(TITLE_ROWS, len(head) - 1) and _is_title(head[titles], head[-1]):
        titles += 1
    with_titles, table, head = table, table.below(titles), head[titles:]
    top, rest = head[0], head[1:]
    if not sure and max(map(len, with_titles.head)) < 3:
        return None
    # Above a sparse last row of numbers, the header itself can pass for a title.
    for candidate in (table, with_titles) if titles else (table,):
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
            if set(names) == set(columns) and len(set(names)) == len(names) == len(columns):
                corner_is_text = not is_number(top[0]) or (
                    columns is top and len(rest[0]) > len(top)
                )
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
    if rest and len(top) > 1:
        is_header = not is_number(top[0]) and len(set(top[1:])) == len(top[1:])
        if (sure and is_header) or _is_two_mode(table, numbered):
            names = table.strings(table.below(1).column(0))
            return Grid(table.below(1), names, top[1:], len(top) - 1)
    if sure and all(map(_is_entry, top[1:])) and len(set(table.widths.tolist())) == 1:
        if top[0] and not _is_entry(top[0]):
            return Grid(table, table.strings(table.column(0)), None, len(top) - 1)
        return Grid(table, None, None, len(top))
    return None


def _is_two_mode(table: Table, numbered: bool) -> bool:
    """Whether rows and columns name different things, such as people and events.

    `numbered` says that the rows begin with numbers, which may also be an index or nodes.
    """
    top, rest = table.head[0], table.head[1:31]
    entries = [cell.removesuffix(".0") for cell in _first_entries(rest) if not is_missing(cell)]
    if len(top) < 3 or not entries:
        return False
    binary = set(entries) <= {"0", "1"}
    empty = 1 - sum(cell != "0" for cell in entries) / (len(rest) * min(len(top) - 1, 299))
    if not top[0] and len(top) > 3:  # With fewer columns, it is a table with an index.
        return binary or not (numbered or (empty < 0.25 and _is_measured(rest)))
    firsts = table.below(1).column(0)
    if is_number(top[0]) or len(set(top)) < len(top) or is_edge_header(top[:2]):
        return False
    if len(np.unique(firsts)) < len(firsts) or top[2].lower() == "weight":
        return False
    if binary:
        return len(rest) > 1 and empty > 0 and not (numbered and len(top) < 4)
    is_counts = len(top) > 3 and all(map(is_count, entries)) and empty >= 0.3
    seconds = {row[1] if len(row) > 1 else "" for row in rest}
    return is_counts and (not numbered or (bool(seconds & {"", "0"}) and empty >= 0.5))


def _is_measured(rows: list[list[str]]) -> bool:
    """Measurements have negative values, or fractions and columns of very different size."""
    cells = [[cell.replace(",", ".") for cell in row[1:300]] for row in rows]
    columns = [
        [float(row[i]) for row in cells if i < len(row) and is_number(row[i])]
        for i in range(max(map(len, cells)))
    ]
    values = [value for column in columns for value in column]
    largest = [max(column) for column in columns if column]
    if len(rows) < 8 or not values:
        return False
    return min(values) < 0 or (any(x % 1 for x in values) and max(largest) > 3 * min(largest))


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
    return is_numeric(cell) or is_missing(cell)


def _is_square(rows: list[list[str]]) -> bool:
    """Whether equal rows of numbers are a matrix. Three weighted edges are 3 by 3 too."""
    if len({len(row) for row in rows}) > 1 or len(rows[0]) < 3:
        return False
    if len(rows[0]) > 4:
        return True
    if len(rows) != len(rows[0]):
        return False
    cells = np.array(rows)
    if len(rows) == 3:
        return is_small_matrix(np.array([[_value(cell) for cell in row] for row in rows]))
    return len(set(cells.diagonal())) == 1 or set(cells.ravel()) <= {"0", "1", "0.0", "1.0"}


def _value(cell: str) -> float:
    number = cell.replace(",", ".")
    return float(number) if is_number(number) else np.nan
