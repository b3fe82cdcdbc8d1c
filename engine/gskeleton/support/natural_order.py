"""Sorting values as a person would: 2 before 10, low before high, and January before April."""

import math
import re
from collections.abc import Sequence

_SERIES = (
    "january, february, march, april, may, june, july, august, september, october, november, "
    "december",
    "jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec",
    "monday, tuesday, wednesday, thursday, friday, saturday, sunday",
    "mon, tue, wed, thu, fri, sat, sun",
    "spring, summer, autumn, fall, winter",
    "none, very low, low, small, medium, moderate, large, high, very high",
    "never, rarely, sometimes, often, always",
    "strongly disagree, disagree, neutral, agree, strongly agree",
)


def natural_order(texts: Sequence[str]) -> list[int]:
    """The places of the texts, in their order.

    >>> natural_order(["room 10", "Room 9", "hall"]), natural_order(["high", "Low", "medium"])
    ([2, 1, 0], [1, 2, 0])
    """
    folded = [text.strip().casefold() for text in texts]
    for series in (words.split(", ") for words in _SERIES):
        if set(folded) <= set(series):
            return sorted(range(len(texts)), key=lambda place: series.index(folded[place]))
    return sorted(range(len(texts)), key=lambda place: _pieces(folded[place]))


def _pieces(text: str) -> list[tuple[float, str]]:
    """A number comes before any text."""
    if re.fullmatch(r"[-+]?\d+(\.\d+)?", text):
        return [(float(text), "")]
    pieces = re.findall(r"(\d+)|(\D+)", text)
    return [(float(digits) if digits else math.inf, letters) for digits, letters in pieces]
