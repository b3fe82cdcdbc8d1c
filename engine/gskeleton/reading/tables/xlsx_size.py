"""How far the sheets of an xlsx file reach, found before openpyxl lays their rows out.

It fills in every missing row and cell, so a small file with far cells could take any time.
"""

import io
import re
import zipfile
from functools import lru_cache

from gskeleton.reading.limits import SHEET_CELLS, SHEET_COLUMNS, SHEET_ROWS
from gskeleton.support.errors import InputError

_ROW = re.compile(rb"<(?:\w+:)?row[\s/>]")
_NUMBER = re.compile(rb"""(?:^|\s)r\s*=\s*["']([^"']*)""")
_COLUMN = re.compile(rb"""\sr\s*=\s*["']\$?([A-Za-z]+)""")


def check_sheets(data: bytes) -> bool:
    """Whether any has a formula. Raises `InputError` if they are beyond a limit."""
    has_formulas, cells = False, 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for part in map(archive.read, archive.namelist()):
            if b"sheetData" not in part:
                continue
            has_formulas = has_formulas or bool(re.search(rb"<(\w+:)?f[ >/]", part))
            for row in _ROW.split(part)[1:]:
                number = _NUMBER.search(row[: row.find(b">")])
                # A character reference could hide a number from this check.
                if number and not (
                    number[1].replace(b".0", b"").isdigit() and float(number[1]) <= SHEET_ROWS
                ):
                    raise InputError(f"A sheet has a row beyond {SHEET_ROWS:,}, the limit.")
                if (width := max(map(_number, _COLUMN.findall(row)), default=0)) > SHEET_COLUMNS:
                    raise InputError(f"A sheet has more than {SHEET_COLUMNS:,} columns, the limit.")
                if (cells := cells + width) > SHEET_CELLS:
                    raise InputError(f"The sheets span more than {SHEET_CELLS:,} cells, the limit.")
    return has_formulas


@lru_cache(SHEET_COLUMNS)
def _number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters.upper()[::-1][:5]))
