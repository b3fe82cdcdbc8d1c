"""Whether a first row of unfamiliar words is a header or an edge, by the evidence in the table.

A header's words do not occur again. If the row were an edge, it would be a pair of nodes with no
other edge, so the rarer such pairs are, the likelier a header is. Its words also tend to look
different from the names below. Each piece of evidence adds the log of a likelihood ratio.
"""

import math
import re
import unicodedata

import numpy as np

from gskeleton.reading.spelling import is_number
from gskeleton.reading.tables.cells import BLANK, Table
from gskeleton.reading.tables.column_names import is_end_word, is_letter_pair, is_node_word

_NO_HEADER = -math.inf
_WORTH_A_NOTE = -1.0


def header_odds(table: Table, spaced: bool) -> float:
    """The log of the odds that the first row is a header. Above 0, it is taken for one."""
    row = table.head[0]
    below = [other for other in table.head[1:] if other != row]
    if len(row) < 2 or not below or not all(row[:2]) or len(set(row)) < len(row):
        return _NO_HEADER
    if len(row) < max(map(len, below)) or any(is_number(x.replace(",", ".")) for x in row):
        return _NO_HEADER
    familiar = sum(is_node_word(cell) or is_end_word(cell) for cell in row[:2])
    if _occurs_again(table):
        return _WORTH_A_NOTE if familiar == 2 else _NO_HEADER

    if is_letter_pair(row):
        return 1.0
    columns = [[x[i] for x in below if i < len(x) and x[i]] for i in range(min(len(row), 10))]
    looks = [_unlike(cell, column) for cell, column in zip(row, columns, strict=False)]
    # One name of an odd form is common, so the less odd of the two counts for more.
    odds = 1.5 * min(looks[:2]) + 0.5 * max(looks[:2]) + sum(looks[2:])
    odds += math.log((len(table) + 1) / (_lone_pairs(table.below(1)) + 1))
    odds += 2.0 * familiar + (-0.7 if spaced else 0.7)
    if len(set(columns[0])) > 2 and columns[0] == sorted(columns[0]):
        odds += -1.0 if row[0] <= columns[0][0] else 1.0
    if _share_a_stem(row[:2]) and not any(_share_a_stem(other[:2]) for other in below):
        odds += 3.0
    return odds


def _occurs_again(table: Table) -> bool:
    """Files that were joined end to end repeat their header, and such rows do not count."""
    body, first = table.below(1), table.cells[table.offsets[0] : table.offsets[1]]
    if any(
        set(table.head[0]) & set(other) - {""} for other in table.head if other != table.head[0]
    ):
        return True
    repeats = int(((body.column(0) == first[0]) & (body.column(1) == first[1])).sum())
    cells = body.cells[body.offsets[0] : body.offsets[-1]]
    return any((cells == code).sum() > repeats for code in first[:10] if code != BLANK)


def _lone_pairs(table: Table) -> int:
    a, b = table.column(0), table.column(1)
    counts = np.bincount(np.concatenate((a, b)))
    return int(((counts[a] == 1) & (counts[b] == 1)).sum())


def _unlike(cell: str, column: list[str]) -> float:
    """How much likelier the cell's form is for a header than for this column."""
    values, form = set(column), _form(cell)
    as_value = (sum(_form(value) == form for value in values) + 0.1) / (len(values) + 1)
    if re.fullmatch(r"[^\W\d_]{2,}", cell) and not re.search("aA", form):
        as_header = 0.3
    elif re.fullmatch(r"[^\W\d_]([^\d@/:]*)\d?", cell):
        as_header = 0.03
    else:
        as_header = 0.003
    is_long = len(values) > 2 and len(cell) > max(map(len, values)) + 1
    return math.log(as_header / as_value) + (1.0 if is_long else 0.0)


def _form(text: str) -> str:
    """The script, and a mark for each run of capitals, small letters, digits or other signs.

    >>> _form("Ada Byron"), _form("p53"), _form("x")
    ('LATIN Aa Aa', 'LATIN a9', 'LATIN a alone')
    """
    marks = "".join(
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c
        for c in text[:100]
        if unicodedata.category(c)[0] != "M"
    )
    script = next((unicodedata.name(c, "?").split()[0] for c in text if c.isalpha()), "")
    runs = re.sub(r"(.)\1+", r"\1", marks)
    return f"{script} {runs}" + (" alone" if len(text) == 1 else "")


def _share_a_stem(cells: list[str]) -> bool:
    """As in Nodo1 and Nodo2, or Startknoten and Endknoten."""
    if len(cells) < 2 or min(map(len, cells)) < 4:
        return False
    return cells[0][:4] == cells[1][:4] or cells[0][-4:] == cells[1][-4:]
