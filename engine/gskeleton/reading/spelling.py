"""When text from a file becomes a number: only if nothing of its spelling is lost."""

import html
import re
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gskeleton.support.arrays import Array, objects

NUMBER = r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?"
MISSING = r"(?i:na|nan|n/a|#n/a|<na>|null|none|[-–—.?])"  # how programs and people write a gap
_LONGEST_GAP = 4  # letters
BY_R = r"[1-9](?:\.\d+)?e\+[01]\d"  # how R writes a round number, such as 1e+05
_INTEGER = r"0|-?[1-9]\d{0,17}"


def is_number(text: str) -> bool:
    return re.fullmatch(NUMBER, text, re.ASCII) is not None


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 100


def whole_number(text: str) -> str:
    """As pandas and R respell an id, undone. Any other text stays as it is.

    >>> whole_number("2.0"), whole_number("1e+05"), whole_number("2.5")
    ('2', '100000', '2.5')
    """
    if re.fullmatch(BY_R, text, re.ASCII) and float(text).is_integer():
        return str(int(float(text)))
    return re.sub(r"\A(\d+)\.0\Z", r"\1", text)


def matches(texts: Any, pattern: str) -> Array:
    """Which strings of an Arrow array match a pattern as a whole."""
    return np.asarray(pc.match_substring_regex(texts, f"^(?:{pattern})$"), dtype=bool)


def typed_ids(texts: Any) -> Array:
    """Integers if every id is a plain integer, else the strings as typed.

    >>> typed_ids(["7", "10"]).tolist(), typed_ids(["7", "007"]).tolist()
    ([7, 10], ['7', '007'])
    """
    texts = texts if isinstance(texts, pa.Array) else pa.array(texts, pa.large_string())
    if matches(texts, _INTEGER).all():
        return np.asarray(texts.cast(pa.int64()))
    return np.asarray(texts.to_numpy(zero_copy_only=False))


def typed_values(texts: list[str]) -> Array:
    """A column of attribute values, as numbers if all are, with None for a blank."""
    filled = {text for text in texts if text}
    if all(re.fullmatch(_INTEGER, text, re.ASCII) for text in filled):
        return objects([int(text) if text else None for text in texts])
    if all(is_number(text) and text in (repr(float(text)), f"{float(text):g}") for text in filled):
        numbers = objects([float(text) if text else None for text in texts])
        if len(set(numbers) - {None}) == len(filled):
            return numbers
    return objects([text or None for text in texts])


def typed_value(text: str) -> Any:
    """One unquoted value, as a number if it is one."""
    if not is_number(text):
        return text
    return int(text) if text.lstrip("+-").isdigit() and len(text) < 100 else float(text)


def cell_text(value: Any) -> str:
    """A value from a sheet or a DataFrame, as a CSV file would hold it."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e18:
        return str(int(value))
    return "" if value is None else str(value)


def unescaped(text: str) -> str:
    """Only a complete entity is one: html.unescape alone would turn "R&not" into "R¬"."""
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)


def is_missing(text: str) -> bool:
    return len(text) <= _LONGEST_GAP and re.fullmatch(MISSING, text) is not None


def is_name(text: str) -> bool:
    """Whether it is no blank and no gap. People are called Nan, Na and Null, spelled just so."""
    return text in ("Nan", "Na", "Null") or (bool(text) and not is_missing(text))
