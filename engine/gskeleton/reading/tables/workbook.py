"""One sheet of an xlsx workbook as a `Table`."""

import io
import warnings
from typing import Any

from gskeleton.reading.source import Source
from gskeleton.reading.tables.cells import Table, table_from_rows
from gskeleton.reading.tables.columns import find_column
from gskeleton.reading.tables.header import TITLE_ROWS, named_ends, paired_ends
from gskeleton.support.errors import InputError
from gskeleton.support.wording import listed, quoted


def sheet_table(source: Source, *, edges: bool = True) -> Table:
    """The sheet asked for, else the first that looks like edges (or not, for a node table)."""
    import openpyxl  # It refuses XML entities through defusedxml.

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
            sheet = _choose(source, book.worksheets, edges)
            return table_from_rows(enumerate(_rows(sheet), 1), "Row")
    except InputError:
        raise
    except Exception as error:  # openpyxl lets a damaged part raise whatever it meets.
        raise InputError(
            "The workbook is damaged, or holds XML entities. Save it again."
        ) from error


def _choose(source: Source, sheets: list[Any], edges: bool) -> Any:
    names = source.report.sheets = [sheet.title for sheet in sheets]
    if source.options.sheet is not None:
        chosen = sheets[find_column(source.options.sheet, names, "sheet")]
    else:
        heads = [[row for row in _rows(sheet, TITLE_ROWS) if any(row)] for sheet in sheets]

        def rank(index: int) -> tuple[bool, bool, bool, bool]:
            rows, name = heads[index], names[index].lower()
            has_ends = any(map(named_ends, rows)) or any(map(paired_ends, rows[:1]))
            is_named = "edge" in name or "link" in name
            is_table = any(sum(map(bool, row)) > 1 for row in rows)
            return is_table, has_ends == edges, is_named == edges, bool(rows)

        chosen = sheets[max(range(len(sheets)), key=rank)]
        others = [n for n, rows in zip(names, heads, strict=True) if rows and n != chosen.title]
        if others:
            source.notes.append(
                f"Read the sheet {quoted(chosen.title)}. For {listed(others)}, "
                "set the sheet (--sheet)."
            )
    source.report.sheet = chosen.title
    return chosen


def _rows(sheet: Any, limit: int | None = None) -> list[list[str]]:
    sheet.reset_dimensions()  # Some writers declare one cell, and some the whole grid.
    return [[_text(v) for v in row] for row in sheet.iter_rows(max_row=limit, values_only=True)]


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e18:
        return str(int(value))
    return "" if value is None else str(value)
