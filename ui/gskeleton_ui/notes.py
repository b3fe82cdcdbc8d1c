"""The engine's notes and errors name flags and arguments. In the app they name its controls."""

import re

from gskeleton.graph.two_mode import HOW_TO_PROJECT
from gskeleton.reading.files import FORMATS, format_title
from gskeleton_ui.text import plain

_FORMAT = "|".join(sorted(FORMATS, key=len, reverse=True))
_BOXES = {
    "encoding": "Encoding",
    "delimiter": "Separator",
    "decimal": "Decimal mark",
    "sheet": "Sheet",
}
_WORDINGS = (
    (r" To choose how they are linked,.*", ""),
    (r",? or use gs\.\w+", ""),
    (re.escape(HOW_TO_PROJECT), "on the Data page"),
    (
        r"[Ss]et the weight( column)? \(--weight\)|Choose one with --weight",
        "choose it as the weight on the Data page",
    ),
    (r"(?<=\. )choose it as", "Choose one as"),
    (r"the format \(--format\)", '"Read it as" on the Data page'),
    (r"Set the time column \(--time\)", "Choose the time column on the Data page"),
    (r"\(--columns\)", "on the Data page"),
    (r" \(--nodes, nodes=\)", ' with "Add a node table" on the Data page'),
    (r" \(--unweighted\)", " on the Data page"),
    (r' \("Ignore weights" in the app[^)]*\)', ""),
    (r'\(("[^"]+") in the app, --[^)]*\)', r"with \1 on the Data page"),
)


def in_app_words(message: str, *, on_data_page: bool = False) -> str:
    """As Markdown.

    >>> print(in_app_words("If so, set the format (--format) to two-mode.").replace("\\", ""))
    If so, set "Read it as" on the Data page to "Two kinds of node".
    """

    def formats(found: re.Match[str]) -> str:
        titles = " or ".join(f'"{format_title(name)}"' for name in found.groups() if name)
        return f'"Read it as" on the Data page to {titles}'

    message = re.sub(
        rf"the format \(--format\) to ({_FORMAT})(?: or ({_FORMAT}))?", formats, message
    )
    for flag, label in _BOXES.items():
        message = re.sub(
            rf"the {flag}( mark)? \(--{flag}\)", f'"{label}" on the Data page', message
        )
    for pattern, words in _WORDINGS:
        message = re.sub(pattern, words, message)
    return plain(message.replace(" on the Data page", "") if on_data_page else message)


def without_advice(note: str) -> str:
    """For a reader who has no controls: only the sentences that say what was done."""
    sentences = re.split(r"(?<=\.) (?=[A-Z])", note)
    return " ".join(x for x in sentences if not re.search(r"[( ]--[a-z]|\bgs\.[a-z]", x)) or note
