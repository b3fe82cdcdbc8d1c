import contextlib
import gzip
import io
import os
import tomllib
import zipfile

import networkx as nx
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import gskeleton as gs
from tests.conftest import ROOT
from tests.engine.reading.bibliographies import EXPORTS
from tests.engine.reading.examples import FILES, TEXTS, named, saved, xlsx, zipped

ENTITY = '<!DOCTYPE g [<!ENTITY x {}>]><graphml><graph><node id="&x;"/></graph></graphml>'
NUMBERS = " ".join(map(str, range(3000)))
with zipfile.ZipFile(io.BytesIO(FILES["book.ods"])) as book:
    PARTS = {name: book.read(name) for name in book.namelist()}
PARTS["content.xml"] = (
    PARTS["content.xml"]
    .replace(b"<table:table-row", b'<table:table-row table:number-rows-repeated="200000"')
    .replace(b"<table:table-cell", b'<table:table-cell table:number-columns-repeated="5000"')
)
HUGE_SHEET = zipped(PARTS)


def sheet(rows):
    with zipfile.ZipFile(io.BytesIO(FILES["book.xlsx"])) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    return zipped(
        {k: v.replace(b"</sheetData>", f"{rows}</sheetData>".encode()) for k, v in parts.items()}
    )


def delta_parquet(columns, encoding):
    options = {"use_dictionary": False, "column_encoding": encoding, "compression": "zstd"}
    return saved(lambda file: pq.write_table(pa.table(columns), file, **options))


REFUSED = {
    "a far row": (sheet('<row r="2000000000"><c r="A2000000000"><v>1</v></c></row>'), "limit"),
    "far cells": (
        sheet("".join(f'<row r="{i}"><c r="XFD{i}"/></row>' for i in range(9, 9000))),
        "limit",
    ),
    "too many columns": (sheet('<row r="9"><c r="XFE9"><v>1</v></c></row>'), "16,384 columns"),
    "two DL sides": ("dl nr=11000000 nc=11000000 format=edgelist2 data: 1 2", "limit"),
    "empty": (b"", "empty"),
    "comments": (b"# nothing\n\n", "empty"),
    "binary": (bytes(range(256)) * 8, "binary|not text"),
    "cut gzip": (gzip.compress(b"a b\n" * 999)[:-12], "damaged|cut|trunc"),
    "cut GML": (TEXTS["net.gml"][:-30], "(?i)line|ends"),
    "cut XML": (TEXTS["net.gexf"][:-30], "(?i)line"),
    "cut JSON": (TEXTS["links.json"][:-30], "(?i)line"),
    "cut Matrix Market": (TEXTS["net.mtx"][:-12], "4"),
    "cut DOT": (TEXTS["net.dot"][:-30], "Line 4"),
    "cut DL": (TEXTS["half.dl"][:-6], "cut off"),
    "cut Parquet": (FILES["net.parquet"][:-30], "Parquet"),
    "cut xls": (FILES["book.xls"][:900], "workbook"),
    "deep DOT": ("graph " + "{" * 9999, "nest"),
    "many DOT edges": (f"graph {{ {{{NUMBERS}}} -- {{{NUMBERS}}} }}", "limit"),
    "many DL nodes": ("DL n=99999999999 format=edgelist1 data: 1 2", "limit"),
    "many Infomap nodes": ("*Vertices 99999999999\n*Links\n1 2\n", "limit"),
    "many npz nodes": (
        saved(lambda f: sparse.save_npz(f, sparse.coo_array((10**9,) * 2))),
        "limit",
    ),
    "many ods cells": (HUGE_SHEET, "too large|limit"),
    "XGMML entity": (ENTITY.format('"y"').replace("graphml", "graph"), "(?i)entit"),
    "LEDA": ("# made\nLEDA.GRAPH\nvoid\nvoid\n-2\n0\n0\n", "LEDA"),
    "Tulip": ('(tlp "2.3"\n(nodes 0..1)\n(edge 0 0 1))', "Tulip"),
    "DIMACS": ("c a b\nc\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
    "NNF": ("top\ntop M1\nM1 a pp b\nM1 b pp c\n", "NNF"),
    "DGS": ("DGS004\nnull 0 0\nan A\nan B\nae AB A B\n", "DGS"),
    "graph6": (nx.to_graph6_bytes(nx.karate_club_graph(), header=False), "graph6"),
    "sparse6": (nx.to_sparse6_bytes(nx.karate_club_graph()), "sparse6"),
    "CX": ('[{"numberVerification": []}, {"nodes": [{"@id": 0}]}]', "CX"),
    "CX2": ('[{"CXVersion": "2.0"}, {"nodes": [{"id": 0}]}]', "CX"),
    "Gephi project": (zipped({"Project_xml": "<x/>", "Workspace_1_xml": "<x/>"}), r"\.gephi"),
    "Cytoscape session": (zipped({"CytoscapeSession-1/networks/a.xgmml": "<graph/>"}), r"\.cys"),
    "many Pajek nodes": ("*Vertices 99999999999\n*Edges\n1 2\n", "limit"),
    "many rows": (
        "%%MatrixMarket matrix coordinate real general\n9999999999 9999999999 0\n",
        "limit",
    ),
    "many BibTeX fields": (
        "".join(f"@misc{{k, author = {{A}}, f{i} = 1}}\n" for i in range(7100)),
        "limit",
    ),
    "no BibTeX entry": ("@book{a, author = {", "no entry"),
    "many senders and recipients": (
        "from,to\na@x,b@x\n" + ",".join([";".join(f"n{i}@x" for i in range(1500))] * 2),
        "limit",
    ),
    "deep GML": ("graph [ " + "a [ " * 9999, "nest"),
    "deep JSON": ('{"nodes": ' + "[" * 99999, "nest"),
    "deep XML": ("<graphml>" + "<a>" * 9999, "nest"),
    "entity": (ENTITY.format('"y"'), "(?i)entit"),
    "outside entity": (ENTITY.format('SYSTEM "no-such-file"'), "(?i)entit"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_one_clear_message(case):
    data, words = REFUSED[case]
    with pytest.raises(gs.InputError, match=words) as refusal:
        gs.load(named("net.txt", data))
    assert "\n" not in str(refusal.value)


def test_a_file_that_unpacks_without_end():
    with pytest.raises(gs.InputError, match="unpack"):
        gs.load(named("net.gz", gzip.compress(b"0 1\n" * 2**20) * 80))


def test_a_parquet_file_that_unpacks_without_end():
    def save(file):
        zeros = pa.table({"a": np.zeros(10**6, np.int8), "b": np.zeros(10**6, np.int8)})
        with pq.ParquetWriter(file, zeros.schema) as writer:
            for _ in range(20):
                writer.write_table(zeros)

    with pytest.raises(gs.InputError, match="unpack"):
        gs.load(named("net.parquet", saved(save)))


@pytest.mark.parametrize("encoding", ["DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"])
def test_parquet_with_delta_encoded_text(encoding):
    data = delta_parquet({"source": ["ab", "ac"], "target": ["ac", "ad"]}, encoding)
    assert gs.load(named("net.parquet", data)).names.tolist() == ["ab", "ac", "ad"]


def test_delta_encoded_text_that_unpacks_without_end():
    texts = pa.chunked_array([pa.array(["x" * 100_000] * 100)] * 30)
    with pytest.raises(gs.InputError, match="unpack"):
        gs.load(named("net.parquet", delta_parquet({"source": texts}, "DELTA_BYTE_ARRAY")))


def test_escapes_in_a_sheet(tmp_path):
    gs.cluster([("_x0041_2", "_x005F_")]).save(path := tmp_path / "out.xlsx")
    assert sorted(gs.load(path, format="edges").names)[:2] == ["-1", "_x0041_2"]
    assert "_x005F_" in gs.load(path, format="edges").names
    data = xlsx(Sheet=[["From", "To"], ["a_x000D_", "b_x000D_\nc"]])
    assert gs.load(named("book.xlsx", data)).names.tolist() == ["a", "b\nc"]


def test_the_docs_state_the_upload_limit():
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    row = f"| an upload | {config['server']['maxUploadSize']} MB |"
    assert row in (ROOT / "docs/reference/files.md").read_text(encoding="utf-8")


MARKS = [bytes([byte]) for byte in b'\n\t ,;"[]{}<>*%#0\0\xff']
WORDS = [word.encode() for word in ("", "-1", "1e999", "9" * 30, "nan", "null", "[]", "{}", "²")]
SPLICES = st.sampled_from(MARKS + WORDS)
EDITS = st.lists(
    st.tuples(st.integers(0, 9999), st.integers(0, 12), SPLICES), min_size=1, max_size=4
)


def spliced(data, edits, is_text=True):
    for place, length, splice in edits:
        start = place % (len(data) + 1)
        # In a binary file, a change of length is caught at once, so it would test little.
        data = data[:start] + splice + data[start + (length if is_text else len(splice)) :]
    return data


OTHER_DATA = {
    "nodes.csv": b"Id,Label,age\na,Ada,36\nb,Ben,\nz,Cleo,7\n",
    "measurements": b"name,x,y,kind\na,1.5,2,p\nb,2.5,NA,q\nc,0,7,p\nd,1,1,q\n",
    "correlations": b",a,b,c\na,1,0.5,-0.2\nb,0.5,1,0.1\nc,-0.2,0.1,1\n",
    "lists": b'title,authors\nA,"Doe, J.; Roe, R."\nB,"Roe, R.; Poe, E."\n',
    "nominations": b"name,friend 1,friend 2\na,b,c\nb,c,\nc,a,b\n",
    "distances": b",a,b,c\na,0,1,2\nb,1,0,2\nc,2,2,0\n",
    "two-mode": b"user,item\n1,1\n1,2\n2,2\n",
}
GUESSED = {name: EXPORTS[name].encode() for name in ("papers.bib", "papers.ris", "science.tsv")} | {
    "parts.zip": zipped({"a.csv": EXPORTS["scopus.csv"], "b.csv": EXPORTS["old scopus.csv"]}),
    "mail.csv": b'From,To,Cc,Date\na@x,"B <b@x>, c@x",,1 Jan 2020 9:00 GMT+2\nb@x,a@x,c@x,2020-W01',
    "roster.csv": b"Timestamp,Name?,Q [Al B],Q [Cy D],Q [Ed F]\n"
    b"1,Al B,,yes,no\n2,Cy D,yes,,yes\n3,Ed F,no,yes,\n",
    "intervals.csv": b'source,target,timeset\na,b,"<[2001.0, 2003.0)>"\n'
    b'b,c,"<[2002, 2004]; [2006, 2007]>"\n',
    "spans.csv": b'"from","to","start","end"\n"a","b","1620?","1621-25"\n"b",NA,"2010-11",NA\n',
    "zone.gexf": b'<gexf><graph timezone="+02:00"><edges><edge source="a" target="b" '
    b'startopen="2001-01-01T10:00:00" endopen="2002-01-01T10:00:00"/></edges></graph></gexf>',
}


@pytest.mark.parametrize("name", [*FILES, *OTHER_DATA, *GUESSED])
@settings(max_examples=int(os.environ.get("MUTATIONS", "50")))
@given(EDITS)
def test_a_mutated_file_gives_a_network_or_the_one_error(name, edits):
    is_text = name in TEXTS or (name not in FILES and not name.endswith(".zip"))
    data = spliced((FILES | OTHER_DATA | GUESSED)[name], edits, is_text)
    with contextlib.suppress(gs.InputError):
        if name != "nodes.csv":
            network = gs.load(
                named(name, data), format=name if name in OTHER_DATA and len(edits) < 3 else None
            )
        else:
            network = gs.load([("a", "b")], nodes=named(name, data))
        assert len(gs.cluster(network).to_frame()) == network.node_count > 0
