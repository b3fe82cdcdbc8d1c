"""Where a table's header is, if it has one, and what its names mean."""

import re
from typing import NamedTuple

from gskeleton.reading.spelling import is_number

_STARTS = "source|src|from|origin|start|sender|citing|follower|parent|tail|ego|quelle|von|origen"
_ENDS = (
    "target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|cited|followee|followed"
    "|child|head|alter|ziel|nach|destino"
)
_FILLER = "(?:node|vertex|user|official|symbol|id|name|label|index|idx)*"
_ENDINGS = [("1", "2"), ("a", "b"), ("x", "y"), ("i", "j"), ("u", "v"), ("one", "two"), ("0", "1")]
_NOUNS = (
    "(node|vertex|user|person|people|name|id|friend|author|coauthor|paper|actor|movie|film|gene"
    "|protein|character|hero|comic|employee|manager|student|member|item|product|customer|word"
    "|city|country|company|page|account|team|player|drug|disease|neighbou?r|contact|group)s?"
)
TITLE_ROWS = 20


class Header(NamedTuple):
    titles: int  # how many rows above the header, or above the data, are no part of the table
    present: bool


def plain(name: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.lower())


def named_ends(row: list[str]) -> tuple[int, int] | None:
    """The positions of the source and the target, if these are the names of such columns.

    >>> named_ends(["", "From Node", "type", "ToNodeId"])
    (1, 3)
    """
    names = [plain(cell) for cell in row[:100]]
    for filler in ("", _FILLER):
        a, b = (
            [i for i, name in enumerate(names) if re.fullmatch(f"{filler}({side}){filler}", name)]
            for side in (_STARTS, _ENDS)
        )
        if a and b:
            # "start" and "end" are also times, so the better-known names go first.
            return (
                min(a, key=lambda i: "start" in names[i]),
                min(b, key=lambda i: "end" in names[i]),
            )
    return None


def paired_ends(row: list[str]) -> tuple[int, int] | None:
    """The positions of two names such as gene1 and gene2, or from_city and to_city."""
    names = [plain(cell) for cell in row[:100]]
    for position, name in enumerate(names):
        partners = [
            name.removesuffix(first) + second
            for first, second in _ENDINGS
            if name.endswith(first) and (len(name) > len(first) + 1 or name == "v1")
        ]
        for first, second in (("source", "target"), ("from", "to"), ("src", "dst"), ("1", "2")):
            if first in name and len(name) > len(first) + 2:
                partners.append(name.replace(first, second))
        for partner in partners:
            if partner in names:
                return position, names.index(partner)
    return None


def find_header(rows: list[list[str]], asked: bool | None) -> Header:
    if asked is False:
        return Header(0, False)
    for index, row in enumerate(rows[:TITLE_ROWS]):
        ends = named_ends(row)
        if ends and _is_named_header(rows, index, ends):
            return Header(index, True)

    titles = _title_rows(rows)
    if asked or _is_header(rows[titles], rows[titles + 1 :]):
        return Header(titles, True)
    # Above plain data, a lone word is an isolated node, unless the nodes are numbers.
    wordy = all(re.search(r"\s", " ".join(row)) for row in rows[:titles])
    numbered = all(is_number(row[0]) for row in rows[titles:])
    several = any(" " in cell for row in rows[titles:] for cell in row[:2])
    return Header(titles if numbered or (wordy and not several) else 0, False)


def _is_named_header(rows: list[list[str]], index: int, ends: tuple[int, int]) -> bool:
    """In a network of words, "start" and "end" may be nodes. Then they come up again."""
    names = {rows[index][end] for end in ends}
    if index == 0 and {plain(name) for name in names} in ({"source", "target"}, {"from", "to"}):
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
    if not below or len(row) < 2:
        return False
    if not row[0] and len(row) > 2:  # the unnamed index of pandas or R
        return True
    if any(is_number(cell) for cell in row[:2]):
        return False
    nodes = {cell for other in below if other != row for cell in other[:2]}
    if nodes & set(row[:2]):
        return False
    for position, cell in enumerate(row):
        column = [other[position] for other in below if position < len(other) and other[position]]
        numbers = sum(is_number(value.replace(",", ".")) for value in column)
        is_text = cell and not is_number(cell.replace(",", ".")) and not is_odd_number(cell)
        # "page#1 7" over "a 8" is data: one text above numbers needs a text beside it too.
        if is_text and column and numbers >= 0.9 * len(column):
            return True
    # node1 and node2 are names, not a header, if node3 follows.
    shapes = {re.sub(r"\d+|(?<=[\W_])[a-zA-Z]$|(?<=[a-z])[A-Z]$", "", cell) for cell in row[:2]}
    if any(node.startswith(shape) for node in nodes for shape in shapes if len(shape) > 1):
        return False
    nouns = all(re.fullmatch(f"{_NOUNS}(id|name)?", plain(cell)) for cell in row[:2])
    return nouns or paired_ends(row) is not None


def is_odd_number(cell: str) -> bool:
    """Infinite or missing: no name of a column, and a fault in a column of weights."""
    return cell.lower().lstrip("+-") in ("inf", "infinity", "nan", "na")
