import contextlib
import gzip
import os
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gskeleton as gs
from tests.conftest import ROOT
from tests.engine.reading.examples import FILES, TEXTS, named

ENTITY = '<!DOCTYPE g [<!ENTITY x {}>]><graphml><graph><node id="&x;"/></graph></graphml>'
REFUSED = {
    "empty": (b"", "empty"),
    "comments": (b"# nothing\n\n", "empty"),
    "binary": (bytes(range(256)) * 8, "binary|not text"),
    "cut gzip": (gzip.compress(b"a b\n" * 999)[:-12], "damaged|cut|trunc"),
    "cut GML": (TEXTS["net.gml"][:-30], "(?i)line|ends"),
    "cut XML": (TEXTS["net.gexf"][:-30], "(?i)line"),
    "cut JSON": (TEXTS["links.json"][:-30], "(?i)line"),
    "cut Matrix Market": (TEXTS["net.mtx"][:-12], "4"),
    "DOT": ("graph G { a -- b; }", "DOT"),
    "GDF": ("nodedef>name VARCHAR\na\nedgedef>node1 VARCHAR,node2 VARCHAR\na,a\n", "GDF"),
    "DL": ("DL n=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
    "many Pajek nodes": ("*Vertices 99999999999\n*Edges\n1 2\n", "limit"),
    "many rows": (
        "%%MatrixMarket matrix coordinate real general\n9999999999 9999999999 0\n",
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


def test_the_docs_state_the_upload_limit():
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    row = f"| an upload | {config['server']['maxUploadSize']} MB |"
    assert row in (ROOT / "docs/files.md").read_text(encoding="utf-8")


MARKS = [bytes([byte]) for byte in b'\n\t ,;"[]{}<>*%#0\0\xff']
WORDS = [word.encode() for word in ("", "-1", "1e999", "9" * 30, "nan", "null", "[]", "{}", "²")]
SPLICES = st.sampled_from(MARKS + WORDS)


@pytest.mark.parametrize("name", [*FILES, "nodes.csv"])
@settings(max_examples=int(os.environ.get("MUTATIONS", "150")))
@given(
    st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 12), SPLICES), min_size=1, max_size=4)
)
def test_a_mutated_file_gives_a_network_or_the_one_error(name, edits):
    data = FILES.get(name, b"Id,Label,age\na,Ada,36\nb,Ben,\nz,Cleo,7\n")
    for place, length, splice in edits:
        start = place % (len(data) + 1)
        data = data[:start] + splice + data[start + length :]
    with contextlib.suppress(gs.InputError):
        if name in FILES:
            network = gs.load(named(name, data))
        else:
            network = gs.load([("a", "b")], nodes=named(name, data))
        assert len(gs.cluster(network).to_frame()) == network.node_count > 0
