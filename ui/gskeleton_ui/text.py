"""Users' text, made inert for the places that would read it as markup."""

import html
import re


def plain(text: object) -> str:
    """For Streamlit's Markdown: no emphasis, links, images, formulas, emoji or arrows.

    Some of these are found after escapes are resolved, so an invisible joiner breaks them up.
    """
    joined = re.sub(
        r"(?<=[:@<\-])(?=[^\s\d])|(?<=www)(?=\.)|(?<=>)(?==)|(?<=:)(?=\d)", "\u2060", str(text)
    )
    return re.sub(r"([\\`*_{}\[\]()<>#+!|~$&:=\-])", r"\\\1", re.sub(r"\s+", " ", joined))


def chart_text(text: object, limit: int = 40) -> str:
    """For Plotly, which reads a subset of HTML, %{…} as a template and $…$ as a formula."""
    short = str(text) if len(str(text)) <= limit else str(text)[: limit - 1] + "…"
    return html.escape(short, quote=False).replace("%", "&#37;").replace("$", "&#36;")
