"""The rows of totals and means that spreadsheets and pivot tables put under the data."""

import re

import numpy as np

from gskeleton.reading.source import Source
from gskeleton.reading.tables.cell_kinds import is_numeric
from gskeleton.reading.tables.cells import Table, table_from_rows
from gskeleton.reading.tables.numbers import column_numbers
from gskeleton.support.wording import quoted

_TOTALS = r"((grand )?totals?|sum|summe|gesamt|totaal|totale|all|mean|average|mittelwert):?"


def is_total(name: str) -> bool:
    return bool(re.fullmatch(_TOTALS, name, re.IGNORECASE))


def without_totals(source: Source, table: Table) -> Table:
    for count in (3, 2, 1):
        body = table.above(len(table) - count)
        rows = (
            [table.row(i) for i in range(len(body), len(table))] if len(table) > count + 1 else []
        )
        if rows and all(_sums_up(source, body, row) for row in rows):
            names = (next(filter(is_total, row), "totals") for row in rows)
            source.notes += [f"Left out a last row, {quoted(name)}." for name in names]
            return body
    return table


def _sums_up(source: Source, body: Table, row: list[str]) -> bool:
    """Total is also a company, so its row must hold only numbers, and they must add up."""
    numbers = [place for place, cell in enumerate(row) if is_numeric(cell)]
    words = [cell for cell in row if cell and not is_numeric(cell)]
    if not numbers or len(words) > 1 or (not is_total(words[0]) if words else row[0]):
        return False
    if words and row[:2] == [words[0], ""] and words[0] not in body.head[0]:
        return True
    fits = []
    for place in numbers[-20:]:
        above = column_numbers(source, body, body.column(place)[1:])
        stated = column_numbers(source, table_from_rows([(1, [row[place]])]), np.ones(1, np.int64))[
            0
        ]
        wholes = (
            np.nansum(above),
            *([np.nanmean(above)] if words and np.isfinite(above).any() else []),
        )
        fits.append(any(np.isclose(stated, whole, rtol=0.005) for whole in wholes))
    if words and words[0] not in body.head[0]:
        return any(fits) and words[0] not in body.strings(np.unique(body.column(0)))
    return all(fits) and len(fits) > 1 + bool(words)
