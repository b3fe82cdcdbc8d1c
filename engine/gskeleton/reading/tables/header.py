"""Where a table's header is, if it has one."""

import re
from typing import NamedTuple

from gskeleton.reading.spelling import is_number
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.column_names import is_node_word, named_ends, normalised, paired_ends
from gskeleton.reading.tables.first_row import header_odds

TITLE_ROWS = 20
_DOUBTFUL_ABOVE = -4.0  # the log of the odds for a header


class Header(NamedTuple):
    titles: int  # how many rows above the header, or above the data, are no part of the table
    present: bool
    doubtful: bool = False  # whether the user should be told how the first row was read


def find_header(table: Table, asked: bool | None, *, spaced: bool = False) -> Header:
    """`spaced` says that spaces separate the cells. Such files have a header less often."""
    rows = table.head
    if asked is False:
        return Header(0, False)
    for index, row in enumerate(rows[:TITLE_ROWS]):
        ends = named_ends(row)
        if ends and _is_named_header(rows, index, ends):
            return Header(index, True)

    titles = _title_rows(rows)
    if asked or _is_header(rows[titles], rows[titles + 1 :]):
        return Header(titles, True)
    odds = header_odds(table.below(titles), spaced)
    if odds > 0:
        return Header(titles, True, doubtful=True)
    # Above plain data, a lone word is an isolated node, unless the nodes are numbers.
    wordy = all(re.search(r"\s", " ".join(row)) for row in rows[:titles])
    numbered = all(is_number(row[0]) for row in rows[titles:])
    several = any(" " in cell for row in rows[titles:] for cell in row[:2])
    return Header(
        titles if numbered or (wordy and not several) else 0, False, odds > _DOUBTFUL_ABOVE
    )


def _is_named_header(rows: list[list[str]], index: int, ends: tuple[int, int]) -> bool:
    """In a network of words, "start" and "end" may be nodes. Then they come up again."""
    names = {rows[index][end] for end in ends}
    if index == 0 and {normalised(name) for name in names} in (
        {"source", "target"},
        {"from", "to"},
    ):
        return True
    below = rows[index + 1 :]
    others = [row for row in rows if row != rows[index]]
    if names & {row[end] for row in others for end in ends if end < len(row)}:
        return False
    # A title in words, such as "Mail from Ann to Bob", is wider than the rows below it.
    return not below or len(rows[index]) <= max(map(len, below)) or not named_ends(below[0])


def _title_rows(rows: list[list[str]]) -> int:
    """How many rows at the top are text that does not fit the table's shape."""
    widths = [len(row) for row in rows[len(rows) // 2 :]]
    numbered = all(is_number(cell) for row in rows[len(rows) // 2 :] for cell in row[:2])
    for index, row in enumerate(rows[: min(TITLE_ROWS, len(rows) - 1)]):
        filled = [cell for cell in row if cell]
        lone = len(filled) == 1 and max(widths) > 1
        more_text = not any(map(is_number, rows[index + 1][:2]))
        misfit = numbered and (len(row) > max(widths) + 1 or (more_text and len(rows) > 3))
        if is_number(filled[0]) or not (lone or misfit):
            return index
    return 0


def _is_header(row: list[str], below: list[list[str]]) -> bool:
    """Whether there is no doubt that it is one."""
    if not below or len(row) < 2:
        return False
    if not row[0] and len(row) > 2:  # the unnamed index of pandas or R
        return True
    if any(is_number(cell) for cell in row[:2]):
        # pandas numbers the columns that have no names.
        is_numbering = row == [str(number) for number in range(len(row))]
        return is_numbering and not any(is_number(cell) for other in below for cell in other[:2])
    nodes = {cell for other in below if other != row for cell in other[:2]}
    if nodes & set(row[:2]):  # In a network of words, the header's words may be nodes too.
        return "weight" in map(normalised, row[2:3]) and all(map(is_number, below[0][2:3]))
    for position, cell in enumerate(row):
        column = [other[position] for other in below if position < len(other) and other[position]]
        numbers = sum(is_number(value.replace(",", ".")) for value in column)
        is_text = cell and not is_number(cell.replace(",", ".")) and not is_odd_number(cell)
        # "page#1 7" over "a 8" is data: one text above numbers needs a text beside it too.
        if is_text and column and numbers >= 0.9 * len(column):
            return True
    # node1 and node2 are names, not a header, if node3 follows.
    stems = {re.sub(r"\d+|(?<=[\W_])[a-zA-Z]$|(?<=[a-z])[A-Z]$", "", cell) for cell in row[:2]}
    stems = {stem for stem in stems if len(stem) > 1 and stem not in row[:2]}
    if any(node.startswith(stem) for node in nodes for stem in stems):
        return False
    return all(map(is_node_word, row[:2])) or paired_ends(row) is not None


def is_odd_number(cell: str) -> bool:
    """Infinite or missing: no name of a column, and a fault in a column of weights."""
    return cell.lower().lstrip("+-") in ("inf", "infinity", "nan", "na")
