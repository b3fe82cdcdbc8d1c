"""Tells a file's format from its first lines. The extension may lie, so it is not asked."""

import re

from gskeleton.reading.formats import metis
from gskeleton.reading.source import Source
from gskeleton.support.errors import InputError

_COMMENTS = re.compile(r"(?:\s*+(?:[#%]|//).*\n|\s*+/\*(?s:.*?)\*/)*+\s*+")
_XML = r"<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf)[\s>]|graph\s|html[\s>])"

_FORMATS = {
    "pajek": r"\*(vertices|network)\b",
    "gml": r"((creator|version|comment)\b[^\[\n]*?\s+)*?graph\s*\[",
    "json": r'\{\s*("[^\n]*?"\s*:|\}|"[^"\n]*"?$|$)|\[\s*(\{|\[|\]|$)',
}
_REFUSED = {
    r'(strict\s+)?(di)?graph(\s+("[^"\n]*"|\w+))?\s*\{': (
        "a Graphviz DOT file, which cannot be read. Convert it with Graphviz's gv2gml, "
        "or open it in Gephi and export GEXF"
    ),
    r"nodedef\s*>": "a GDF file, which cannot be read. Open it in Gephi and export GEXF",
    r"dl(\s*,?\s*(n[rcm]?|format)\s*[=\s]\s*(\d|full|edge|node)|[ \t]*\n\s*(n\b|format))": (
        "a UCINET DL file, which cannot be read. Export it from UCINET as Pajek, "
        "or open it in Gephi and export GEXF"
    ),
    r"\*node (data|properties)": "a VNA file, which cannot be read. Export it as Pajek",
}


def sniff(source: Source) -> str | None:
    """The format's name, or None for a table, whose shape is told once it is split."""
    head = source.head
    if re.match(r"\s*[%#]*\s*matrixmarket\b", head, re.IGNORECASE):
        return "matrix-market"
    comments = _COMMENTS.match(head)
    start = head[comments.end() if comments else 0 :][:20_000]
    if re.match(_XML, start, re.IGNORECASE):
        return _xml_format(head)
    for pattern, advice in _REFUSED.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise InputError(f"This is {advice}.")
    for name, pattern in _FORMATS.items():
        if start and re.match(pattern, start, re.IGNORECASE):
            return name
    if re.search(r"^[ \t]*graph\s*\[\s*\w+\s", start, re.MULTILINE):
        return "gml"
    if re.search(r"^\*vertices[ \t]+\d+", start, re.MULTILINE | re.IGNORECASE):
        return "pajek"
    return "metis" if metis.recognise(source) else None


def _xml_format(head: str) -> str:
    if root := re.search(r"<(?:\w+:)?(graphml|gexf)[\s>]", head):
        return root[1]
    if re.search(r"<html", head, re.IGNORECASE):
        raise InputError("This is a web page, not a network. Download the raw file instead.")
    raise InputError("This XML is neither GraphML nor GEXF, or is cut off at its start.")
