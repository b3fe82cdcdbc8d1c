"""The row of totals that spreadsheets and pivot tables put under the data."""

import re
from dataclasses import replace

from gskeleton.reading.spelling import is_number
from gskeleton.reading.tables.cells import Table
from gskeleton.support.wording import quoted


def is_total(name: str) -> bool:
    return bool(re.fullmatch(r"(grand )?totals?|sum|summe|gesamt", name, re.IGNORECASE))


def without_totals(table: Table, notes: list[str]) -> Table:
    """Total is also a company, so its row must hold only numbers, and be no edge or matrix row."""
    if len(table) < 3:
        return table
    name, *rest = table.row(len(table) - 1)
    filled = [cell.replace(",", ".") for cell in rest if cell]
    if not is_total(name) or not filled or not all(map(is_number, filled)):
        return table
    *sums, last = map(float, filled)
    if any(row[-1] == name for row in table.head[:-1][:3]):  # It has a column too.
        in_matrix = len(rest) + 1 == len(table.row(len(table) - 2)) and last > max(sums, default=0)
    else:
        in_matrix = not table.head[0][0] and name not in table.head[0]
    if rest[0] and not (in_matrix and len(filled) > 2):
        return table
    notes.append(f"Left out the last row, {quoted(name)}.")
    return replace(table, offsets=table.offsets[:-1], lines=table.lines[:-1])
