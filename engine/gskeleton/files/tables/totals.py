"""The row of totals that spreadsheets and pivot tables put under the data."""

import re
from dataclasses import replace

from gskeleton.files.spelling import is_number
from gskeleton.files.tables.table import Table
from gskeleton.wording import quoted

_TOTAL = re.compile(r"(grand )?totals?|sum|summe|gesamt", re.IGNORECASE)


def without_totals(table: Table, notes: list[str]) -> Table:
    """Total is also a company, so its row must hold only numbers, and be no edge or matrix row."""
    if len(table) < 3:
        return table
    name, *rest = table.row(len(table) - 1)
    filled = [cell for cell in rest if cell]
    if not _TOTAL.fullmatch(name) or not filled:
        return table
    if not all(is_number(cell.replace(",", ".")) for cell in filled):
        return table
    top = table.head[0]
    in_matrix = len(filled) > 2 and not top[0] and (name not in top or top[-1] == name)
    if rest[0] and not in_matrix:
        return table
    notes.append(f"Left out the last row, {quoted(name)}.")
    return replace(table, offsets=table.offsets[:-1], lines=table.lines[:-1])
