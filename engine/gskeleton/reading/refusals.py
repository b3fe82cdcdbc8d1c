"""The formats that are recognised but not read. Each is refused by name, with advice."""

import re
from collections.abc import Collection

from gskeleton.reading.source import Source
from gskeleton.support.errors import InputError

_GEPHI = "a Gephi project (.gephi)", "In Gephi, choose File, Export, Graph file, and save GEXF"
_FROM_CYTOSCAPE = "In Cytoscape, choose File, Export, Network to File, and save GraphML"
_TULIP = "a Tulip file", "Export it from Tulip as GML, or open it in Gephi and export GEXF"
_GRAPH6 = (
    "a graph6, sparse6 or digraph6 file",
    "Read it with networkx's read_graph6 or read_sparse6 and pass the graph, or convert it with "
    "nauty's showg",
)
_NNF = "a nested network file (NNF)", _FROM_CYTOSCAPE

# By how the text begins, after any comments.
_BY_START = {
    r"\*node (data|properties)": ("a VNA file", "Export it as Pajek"),
    r"leda\.graph\b": ("a LEDA file", "Read it with networkx's read_leda and pass the graph"),
    r"(;.*\n\s*)*+\(\s*tlp\b": _TULIP,
    r"(c([ \t].*)?\n\s*)*+p[ \t]+[a-z_]+[ \t]+\d+[ \t]+\d+[ \t\d]*(\n|$)": (
        "a DIMACS file",
        'Keep the lines that begin with "a" or "e", without that letter, as an edge list',
    ),
    r"dgs00\d\b": ("a GraphStream DGS file", "Export it from GraphStream as GML or GEXF"),
    r">>(graph|sparse|digraph)6<<": _GRAPH6,
    r'\[\s*\{\s*"(numberVerification|CXVersion|metaData)"\s*:': (
        "a Cytoscape Exchange (CX) file",
        _FROM_CYTOSCAPE,
    ),
    r"(<\?xml[^>]*>\s*)?<gephiFile\b": _GEPHI,
}
_BY_MEMBER = {
    r"Project_xml|Workspace_\d+_\w+": _GEPHI,
    r"CytoscapeSession[^/]*/.*|(.*/)?cysession\.xml": (
        "a Cytoscape session (.cys)",
        _FROM_CYTOSCAPE,
    ),
}


def refusal(what: str, advice: str) -> InputError:
    return InputError(f"This is {what}, which cannot be read. {advice}.")


def refuse_archive(members: Collection[str]) -> None:
    for pattern, about in _BY_MEMBER.items():
        if any(re.fullmatch(pattern, member) for member in members):
            raise refusal(*about)


def refuse_text(source: Source, start: str) -> None:
    """`start` is the text after its leading comments."""
    for pattern, about in _BY_START.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise refusal(*about)
    lines = [line.strip() for line in start.split("\n")[:1000] if line.strip()]
    if _is_graph6(lines, source.extension):
        raise refusal(*_GRAPH6)
    if _is_nnf([line.split() for line in lines if line[0] != "#"], source.extension):
        raise refusal(*_NNF)
    if re.match(r'\[\s*\{\s*"\w+"\s*:\s*\[\s*\{', start) and '"@id"' in source.head:
        raise refusal("a Cytoscape Exchange (CX) file", _FROM_CYTOSCAPE)


def _is_graph6(lines: list[str], extension: str) -> bool:
    """Each line is a whole graph. Its first letter gives the number of nodes, and so its length."""
    if not lines or not all(re.fullmatch(r"[:;&]?[?-~]+", line) for line in lines):
        return False
    if extension in ("g6", "s6", "d6", "graph6", "sparse6") or lines[0][0] in ":&":
        return True
    if lines[0][0] == "~":  # More than 62 nodes take three more letters.
        return len(lines[0]) > 300
    sizes = [ord(line[0]) - 63 for line in lines]
    return [len(line) - 1 for line in lines] == [(n * (n - 1) // 2 + 5) // 6 for n in sizes]


def _is_nnf(rows: list[list[str]], extension: str) -> bool:
    """A line holds a network's name, alone, with a node, or with a node, a kind and a node."""
    links = [row for row in rows if len(row) == 4]
    if not {len(row) for row in rows} <= {1, 2, 4} or not (links or extension == "nnf"):
        return False
    if any(re.search("[,;]", word) for row in rows[:1] for word in row):
        return False
    nodes, kinds = {word for row in links for word in row[1::2]}, {row[2] for row in links}
    owners = {row[0] for row in links}
    introduced = {row[-1] for row in rows if len(row) < 3}
    by_content = owners <= introduced and len(owners) < len(links) and len(kinds) < len(links)
    by_content = by_content and all(map(str.isalpha, kinds)) and not kinds & (nodes | introduced)
    return extension == "nnf" or by_content
