"""A table's column as a node attribute: numbers in any spelling, and None for a gap."""

import re

import numpy as np

from gskeleton.reading.source import Source
from gskeleton.reading.spelling import is_missing, typed_values
from gskeleton.reading.tables.cell_kinds import is_numeric
from gskeleton.reading.tables.cells import UNSAVED, Table
from gskeleton.reading.tables.numbers import column_numbers
from gskeleton.support.arrays import Array, Ints, objects

_GAP_AMONG_WORDS = re.compile(r"NA|N/A|n/a|#N/A|<NA>|NaN|nan|NULL|null")
_CODE = re.compile(r"[+-]?0\d.*|\+\d+|\d{16,}")  # such as 007, or a telephone number


def attribute_values(source: Source, table: Table, codes: Ints) -> Array:
    """Numbers stay text where they are codes, or where two spellings would become one value."""
    distinct, places = np.unique(codes, return_inverse=True)
    texts = ["" if text == UNSAVED else text for text in table.strings(distinct)]
    given = [text for text in texts if text and not is_missing(text)]
    if given and all(map(is_numeric, given)):
        values = typed_values(["" if is_missing(text) else text for text in texts])
        if any(isinstance(x, str) for x in values) and not any(map(_CODE.fullmatch, given)):
            numbers = column_numbers(source, table, distinct)
            if len(np.unique(numbers[np.isfinite(numbers)])) == len(given) or _is_no_version(given):
                values = objects([float(x) if np.isfinite(x) else None for x in numbers])
        return np.asarray(values[places])
    if given and all(re.fullmatch("[A-Z]{2}", text) for text in given):  # NA is a place too.
        return objects([text or None for text in texts])[places]
    return objects([None if _GAP_AMONG_WORDS.fullmatch(x) else x or None for x in texts])[places]


def _is_no_version(texts: list[str]) -> bool:
    """1.1 and 1.10 are two versions, but 1.5 and 1.50 among prices are one price."""
    return not all(re.fullmatch(r"\d+\.(0|[1-9]\d*)", text) for text in texts)
