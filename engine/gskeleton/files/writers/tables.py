"""The node table, the CCMST and the curve, as CSV or xlsx."""

import csv
import io
import re
from typing import Any, TypeAlias

import pandas as pd

from gskeleton.clustering import Role
from gskeleton.errors import InputError
from gskeleton.files.spelling import is_number
from gskeleton.files.writers.export import Export, printable
from gskeleton.structure.skeleton import Skeleton

Columns: TypeAlias = dict[str, list[Any]]

SHEET_ROWS = 1_048_576
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def node_table(export: Export) -> Columns:
    clustering = export.clustering
    names, ids = clustering.network.names.tolist(), list(map(str, clustering.nodes.tolist()))
    bridges = clustering._touched(clustering._role_codes == Role.HUB)
    columns: Columns = {
        "name": names,
        "cluster": clustering.labels.tolist(),
        "role": clustering.roles.tolist(),
        "core_similarity": clustering._core_similarity.tolist(),
        "bridges": [" ".join(map(str, bridges.get(node, ()))) for node in range(len(names))],
    }
    if ids != names:
        columns["id"] = ids
    return columns | export.attributes(columns)


def tree_table(export: Export) -> Columns:
    skeleton = _skeleton(export)
    return columns_of(skeleton._tree_of(skeleton.network.names))


def curve_table(export: Export) -> Columns:
    return columns_of(_skeleton(export).curve)


def columns_of(frame: pd.DataFrame) -> Columns:
    """A DataFrame's columns as lists, with None for what is missing."""
    plain = frame.astype(object).where(frame.notna(), None)
    return {str(name): values.tolist() for name, values in plain.items()}


def _skeleton(export: Export) -> Skeleton:
    if export.clustering._skeleton is None:
        raise InputError(f"{export.clustering.method} has no CCMST and no curve to write.")
    return export.clustering._skeleton


def csv_bytes(columns: Columns) -> bytes:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_inert, columns))
    writer.writerows(zip(*(map(_inert, values) for values in columns.values()), strict=True))
    # Excel needs the mark to see UTF-8, and plain ASCII is better off without it.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig", "replace")


def _inert(value: Any) -> Any:
    if isinstance(value, str) and _FORMULA.match(value):
        return value if value[0] == "-" and is_number(value) else f"'{value}"
    return value


def xlsx_bytes(columns: Columns) -> bytes:
    """Text is stored as text, so "=1+1" and "007" stay as they are."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    if max(map(len, columns.values())) >= SHEET_ROWS:
        raise InputError(f"A sheet holds at most {SHEET_ROWS:,} rows. Write CSV instead.")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("gSkeleton")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, printable(value))
        text.data_type = "s"
        return text if value else None

    for row in (columns, *zip(*columns.values(), strict=True)):
        sheet.append([cell(value) for value in row])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
