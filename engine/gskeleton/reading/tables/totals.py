"""The rows of totals and means that spreadsheets and pivot tables put under the data."""

import re

import numpy as np

from gskeleton.reading.source import Source
from gskeleton.reading.tables.cell_kinds import is_numeric
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.numbers import column_numbers
from gskeleton.support.wording import quoted

_TOTALS = r"((grand )?totals?|sum|summe|gesamt|totaal|totale|all|mean|average|mittelwert):?"


def is_total(name: str) -> bool:
    return bool(re.fullmatch(_TOTALS, name, re.IGNORECASE))


def without_totals(source: Source, table: Table) -> Table:
    for count in (x for x in (3, 2, 1) if len(table) > x + 1):
        body, lasts = table.above(len(table) - count), range(len(table) - count, len(table))
        if all(_sums_up(source, body, table.below(i)) for i in lasts):
            names = (next(filter(is_total, table.row(i)), "totals") for i in lasts)
            source.notes += [f"Left out a last row, {quoted(name)}." for name in names]
            return body
    return table


def _sums_up(source: Source, body: Table, rest: Table) -> bool:
    """Total is also a company, so its row must hold only numbers, and they must add up."""
    row = rest.row(0)
    numbers = [place for place, cell in enumerate(row) if is_numeric(cell)]
    words = [cell for cell in row if cell and not is_numeric(cell)]
    if not numbers or len(words) > 1 or (not is_total(words[0]) if words else row[0]):
        return False
    has_column = any(word in above for word in words for above in body.head[:4])
    if words and row[:2] == [words[0], ""] and not has_column:
        return True
    fits = []
    for place in numbers[-20:]:
        codes = np.append(body.column(place)[1:], rest.column(place)[0])
        values = column_numbers(source, body, codes)
        total, count = np.nansum(values[:-1]), max(1, np.isfinite(values[:-1]).sum())
        fits.append(np.isclose(values[-1], [total, total / count][: 1 + len(words)], 0.005).any())
    if has_column:  # In a matrix, the total of all is larger than that of any column.
        *columns, corner = column_numbers(source, rest, rest.cells[rest.offsets[0] :][numbers])
        return len(fits) > 2 and (all(fits) or bool(corner > max(columns)))
    if words:
        return any(fits) and words[0] not in body.strings(np.unique(body.column(0)))
    return all(fits) and len(fits) > 1
