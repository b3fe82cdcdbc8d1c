"""Gephi's values that change over time, such as <[2010.0, 2]; [2011.0, 5]>. The last one counts."""

import re

# The group is the value. The expression works in both Python and Arrow.
TIMED = r"<(?:[\[(].*,\s*([^,\s\])]+)\s*[\])]|empty)>"
TIMED_NOTE = "The weights change over time. Took the last one of each edge."


def last_value(text: str) -> str:
    """Other text stays as it is.

    >>> last_value("<[2000.0, 2005.0, 2); [2005.0, 2010.0, 7]>"), last_value("3")
    ('7', '3')
    """
    timed = re.fullmatch(TIMED, text) if text[:1] == "<" else None
    return text if timed is None else timed[1] or ""
