"""The sheets of an .xls or .ods workbook, as python-calamine reads them.

This runs in a worker process. calamine lays each sheet out whole, so a small file with one far
cell can ask for any amount of memory, and a failed request ends the process.
"""

import io
import sys
from typing import Any

from gskeleton.reading.limits import SHEET_CELLS

_MEMORY = 4 << 30


def run(data: bytes) -> list[tuple[str, bool, list[list[Any]]]] | None:
    """Each sheet's name, whether it is visible, and its rows. None if one is too large."""
    if sys.platform != "linux":
        return _sheets(data)
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY if soft < 0 else min(soft, _MEMORY), hard))
    try:
        return _sheets(data)
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))


def _sheets(data: bytes) -> list[tuple[str, bool, list[list[Any]]]] | None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            height, width = sheet.end or (0, 0)
            if (height + 1) * (width + 1) > SHEET_CELLS:
                return None
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            sheets.append((about.name, about.visible == SheetVisibleEnum.Visible, rows))
    return sheets
