"""The text formats that are no table. A new one needs only its module and a row here."""

from collections.abc import Callable
from typing import NamedTuple

from gskeleton.graph.network import Network
from gskeleton.reading.formats import (
    dot,
    gdf,
    gexf,
    gml,
    graphml,
    infomap,
    lgl,
    matrix_market,
    metis,
    node_link,
    pajek,
    tgf,
    ucinet,
    xgmml,
)
from gskeleton.reading.source import Source


class TextFormat(NamedTuple):
    """A file has this format if it `begins` so after any comments, or else if `recognise` says so.

    `sniffing.py` tells the dialects of XML and of Pajek apart.
    """

    title: str
    read: Callable[[Source], Network]
    begins: str | None = None  # a regular expression, in any case
    recognise: Callable[[Source], bool] | None = None


_GAP = r"(?:\s|//.*\n|/\*(?s:.*?)\*/)*+"

TEXT_FORMATS = {
    "gml": TextFormat("GML", gml.read, r"((creator|version|comment)\b[^\[\n]*?\s+)*?graph\s*\["),
    "graphml": TextFormat("GraphML", graphml.read),
    "gexf": TextFormat("GEXF", gexf.read),
    "pajek": TextFormat("Pajek", pajek.read, r"\*(vertices|network|links|bipartite)\b"),
    "matrix-market": TextFormat("Matrix Market", matrix_market.read),
    "json": TextFormat(
        "JSON",
        node_link.read,
        r'\{\s*("[^\n]*?"\s*:|\}|"[^"\n]*"?$|$)|\[\s*(\{|\[|\]|$)'
        r'|\[\s*("[^"\n]*"|\d+)\s*,[^\[\n]*\]\s*\n\s*\[',
    ),
    "dot": TextFormat(
        "Graphviz's DOT",
        dot.read,
        rf'(strict\s+)?(di)?graph(\s*"(?:[^"\\]|\\.)*+"|\s+[\w.-]+)?{_GAP}\{{',
    ),
    "gdf": TextFormat("GDF", gdf.read, r"(node|edge)def\s*>"),
    "dl": TextFormat(
        "UCINET's DL",
        ucinet.read,
        r"dl(\s*,?\s*(n[rcm]?|format)\s*[=\s]\s*(\d|full|edge|node|upper|lower)"
        r"|[ \t]*\n\s*(n[rcm]?\b|format))",
    ),
    "xgmml": TextFormat("XGMML", xgmml.read),
    "lgl": TextFormat("LGL", lgl.read, recognise=lgl.recognise),
    "tgf": TextFormat("TGF", tgf.read, recognise=tgf.recognise),
    "metis": TextFormat("METIS", metis.read, recognise=metis.recognise),
    "infomap": TextFormat("Infomap", infomap.read),
}
