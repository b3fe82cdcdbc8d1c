"""One small network in every format: a triangle a, b, c with a tail c–d, and e alone."""

import io
import json
import zipfile

import pandas as pd
import xlwt
from openpyxl import Workbook
from scipy import sparse

import gskeleton as gs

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
    "net.dot": 'graph "my net" { // a comment\n a -- b [weight=1.5]; a -- c [weight=1]\n'
    ' subgraph s { edge [weight=2] b -- c }\n "c":n -- d [weight="3"]; e [shape=box] }\n',
    "net.gdf": "nodedef>name VARCHAR,age INT\na,1\n'b',2\nc,\nd,4\ne,5\n"
    "edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE default 1\na,b,1.5\na,c\nb,c,2\nc,d,3\n",
    "list.dl": "DL n=5\nformat = edgelist1\nlabels:\na,b,c,d,e\ndata:\n1 2 1.5\n1 3 1\n2 3 2\n"
    "3 4 3\n",
    "half.dl": "dl n=5 format=lowerhalf diagonal=absent\nlabels:\na b c d e\ndata:\n1.5\n1 2\n"
    "0 0 3\n0 0 0 0\n",
    "net.xgmml": """<?xml version="1.0"?><graph label="x" xmlns="http://www.cs.rpi.edu/XGMML">
        <node id="1" label="a"/><node id="2" label="b"/><node id="3" label="c"/>
        <node id="4" label="d"/><node id="5" label="e"><graphics x="1" y="2"/></node>
        <edge source="1" target="2"><att name="weight" type="real" value="1.5"/></edge>
        <edge source="1" target="3" weight="1"/><edge source="2" target="3" weight="2"/>
        <edge source="3" target="4" weight="3"/></graph>""",
    "net.tgf": "1 a\n2 b\n3 c\n4 d\n5 e\n#\n1 2 knows\n1 3\n2 3\n3 4\n",
    "net.lgl": "# a\nb 1.5\nc 1\n# b\nc 2\n# c\nd 3\n# e\n",
    "infomap.net": '*Vertices 5\n0 "a"\n1 "b"\n2 "c"\n3 "d"\n7 "e"\n*Links\n0 1 1.5\n0 2 1\n'
    "1 2 2\n2 3 3\n",
    "timed.csv": 'Source,Target,Weight\na,b,"<[2001.0, 9]; [2002.0, 1.5]>"\na,c,1\n'
    'b,c,"<[2001.0, 2003.0, 2)>"\nc,d,"<[2001.0, 3]>"\ne,,\n',
    "graphology.json": json.dumps(
        {
            "nodes": [{"key": node, "attributes": {"id": 7}} for node in "abcde"],
            "edges": [
                {"source": u, "target": v, "attributes": {"weight": w}}
                for (u, v), w in EDGES.items()
            ],
        }
    ),
    "gephi_lite.json": json.dumps(
        {
            "graphDataset": {
                "nodeData": {node.upper(): {"label": node} for node in "abcde"},
                "edgeData": {u + v: {"weight": w} for (u, v), w in EDGES.items()},
                "fullGraph": {
                    "nodes": [{"key": node} for node in "ABCDE"],
                    "edges": [
                        {"key": u + v, "source": u.upper(), "target": v.upper()} for u, v in EDGES
                    ],
                },
            }
        }
    ),
}
UNWEIGHTED = {"list.adjlist", "net.sif", "net.graph", "net.cyjs", "net.tgf"}
ROWS = [
    ["From", "To", "Weight"],
    *[[*ends, weight] for ends, weight in EDGES.items()],
    ["e", None, None],
]


def saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


def xlsx(hidden=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def xls(hidden=(), **sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                sheet.write(row, column, value)
    return saved(book.save)


def ods(**sheets):
    def save(file):
        with pd.ExcelWriter(file, engine="odf") as book:
            for name, rows in sheets.items():
                pd.DataFrame(rows).to_excel(book, sheet_name=name, index=False, header=False)

    return saved(save)


def zipped(files):
    def save(file):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in files.items():
                archive.writestr(name, data)

    return saved(save)


_ENDS = [["abcde".index(ends[side]) for ends in EDGES] for side in (0, 1)]
_MATRIX = sparse.csr_array((list(EDGES.values()), _ENDS), shape=(5, 5))
FILES = {name: text.encode() for name, text in TEXTS.items()} | {
    "book.xlsx": xlsx(Sheet=[["My network"], [], *ROWS]),
    "book.xls": xls(Sheet=ROWS),
    "book.ods": ods(Sheet=ROWS),
    "net.parquet": pd.DataFrame(ROWS[1:], columns=ROWS[0]).to_parquet(),
    "net.npz": saved(lambda file: sparse.save_npz(file, _MATRIX, compressed=False)),
}


def named(name, data):
    file = io.BytesIO(data if isinstance(data, bytes) else data.encode())
    file.name = name
    return file


def named_edges(network):
    """By the pair of names, the weight or None."""
    weights = network.weights if network.weighted else [None] * network.edge_count
    ends = zip(network.names[network.sources], network.names[network.targets], strict=True)
    return {tuple(sorted(pair)): weight for pair, weight in zip(ends, weights, strict=True)}


def read(text, **options):
    """ " / " stands for the end of a line."""
    return gs.load(named("net.txt", text.replace(" / ", "\n") + "\n"), **options)


def notes(network):
    return " ".join(network.notes)
