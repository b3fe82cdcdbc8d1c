"""One small network in every format: a triangle a, b, c with a tail c–d, and e alone."""

import io

from openpyxl import Workbook

EDGES = {("a", "b"): 1.5, ("a", "c"): 1.0, ("b", "c"): 2.0, ("c", "d"): 3.0}

TEXTS = {
    "table.csv": "Source,Target,Weight\na,b,1.5\na,c,1\nb,c,2\nc,d,3\ne,,\n",
    "matrix.csv": ",a,b,c,d,e\na,0,1.5,1,0,0\nb,1.5,0,2,0,0\n"
    "c,1,2,0,3,0\nd,0,0,3,0,0\ne,0,0,0,0,0\n",
    "list.adjlist": "a b c\nb c\nc d\nd\ne\n",
    "net.sif": "a pp b c\nb pp c\nc pp d\ne\n",
    "net.gml": """graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]
        node [ id 4 label "d" ] node [ id 5 label "e" graphics [ x 1.0 ] ]
        edge [ source 1 target 2 value 1.5 ] edge [ source 1 target 3 value 1 ]
        edge [ source 2 target 3 value 2 ] edge [ source 3 target 4 value 3 ] ]""",
    "net.graphml": """<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="w" for="edge" attr.name="weight" attr.type="double"><default>1</default></key>
        <graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/><node id="d"/>
        <node id="e"/><edge source="a" target="b"><data key="w">1.5</data></edge>
        <edge source="a" target="c"/><edge source="b" target="c"><data key="w">2</data></edge>
        <edge source="c" target="d"><data key="w">3</data></edge></graph></graphml>""",
    "net.gexf": """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph><nodes>
        <node id="0" label="a"/><node id="1" label="b"/><node id="2" label="c"/>
        <node id="3" label="d"/><node id="4" label="e"/></nodes><edges>
        <edge source="0" target="1" weight="1.5"/><edge source="0" target="2" weight="1"/>
        <edge source="1" target="2" weight="2"/><edge source="2" target="3" weight="3"/>
        </edges></graph></gexf>""",
    "net.net": '*Vertices 5\n1 "a"\n2 "b"\n3 "c"\n4 "d"\n5 "e"\n*Arcs\n1 2 1.5\n*Edges\n1 3 1\n'
    "2 3 2\n3 4 3\n",
    "net.mtx": "%%MatrixMarket matrix coordinate real symmetric\n5 5 4\n2 1 1.5\n3 1 1\n3 2 2\n"
    "4 3 3\n",
    "net.graph": "5 4\n2 3\n1 3\n1 2 4\n3\n\n",
    "links.json": """{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}, {"id": "e"}],
        "links": [{"source": "a", "target": "b", "weight": 1.5},
        {"source": "a", "target": "c", "weight": 1}, {"source": "b", "target": "c", "weight": 2},
        {"source": "c", "target": "d", "weight": 3}]}""",
    "net.cyjs": """{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}},
        {"data": {"id": "c"}}, {"data": {"id": "d"}}, {"data": {"id": "e"}}], "edges": [
        {"data": {"source": "a", "target": "b"}}, {"data": {"source": "a", "target": "c"}},
        {"data": {"source": "b", "target": "c"}}, {"data": {"source": "c", "target": "d"}}]}}""",
}
UNWEIGHTED = {"list.adjlist", "net.sif", "net.graph", "net.cyjs"}


def workbook():
    book, file = Workbook(), io.BytesIO()
    for row in (["My network"], [], ["From", "To", "Weight"], *[[*e, w] for e, w in EDGES.items()]):
        book.active.append(row)
    book.active.append(["e"])
    book.save(file)
    return file.getvalue()


FILES = {name: text.encode() for name, text in TEXTS.items()} | {"book.xlsx": workbook()}


def named(name, data):
    file = io.BytesIO(data if isinstance(data, bytes) else data.encode())
    file.name = name
    return file


def named_edges(network):
    """By the pair of names, the weight or None."""
    weights = network.weights if network.weighted else [None] * network.edge_count
    ends = zip(network.names[network.sources], network.names[network.targets], strict=True)
    return {tuple(sorted(pair)): weight for pair, weight in zip(ends, weights, strict=True)}
