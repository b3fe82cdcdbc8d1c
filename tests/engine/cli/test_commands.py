import io
import json
import os
import socket
import subprocess
import sys

import pytest

TRIANGLES = "a,b\nb,c\na,c\nc,d\nd,e\ne,f\nd,f\nf,g\na,b\n"


@pytest.fixture
def file(tmp_path):
    (tmp_path / "net.csv").write_text(TRIANGLES)
    return tmp_path / "net.csv"


def test_info(run, file):
    facts = json.loads(run("info", file, "--json")[1])
    assert (facts["nodes"], facts["edges"], facts["weighted"]) == (7, 8, False)
    assert "1 repeated edge" in facts["notes"][0]
    assert run("info", file)[1].startswith("7 nodes · 8 edges · unweighted\nNote: Merged")


def test_cluster_as_json(run, file):
    result = json.loads(run("cluster", file, "--eps", 0.72, "--json")[1])
    assert result["clusters"] == [["a", "b", "c"], ["d", "e", "f"]]
    assert (result["hubs"], result["outliers"]) == ([], ["g"])
    assert (result["method"], result["eps"]) == ("gskeletonclu", 0.72)


def test_cluster_in_words_against_known_groups(run):
    status, output, _ = run("cluster", "football", "--truth", "conference")
    assert status == 0
    assert "11 clusters · 8 hubs · 0 outliers · Qs 0.7622" in output
    assert "NMI 0.94" in output
    assert len(output.splitlines()) < 20


def test_groups_that_only_some_nodes_have(run, file, tmp_path):
    (tmp_path / "nodes.csv").write_text("Id,team\na,x\nb,x\nd,y\ne,y\n")
    arguments = "--nodes", tmp_path / "nodes.csv", "--truth", "team", "--json"
    result = json.loads(run("cluster", file, *arguments)[1])
    assert (result["nmi"], result["ari"], result["scored"]) == (1, 1, 4)


def test_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TRIANGLES.encode())))
    assert json.loads(run("info", "-", "--json")[1])["nodes"] == 7


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("cluster", "missing.csv"), "Cannot read"),
        (("cluster", "football", "--mu", 1), "μ must be"),
        (("cluster", "football", "--method", "magic"), "no method"),
        (("cluster", "football", "--truth", "height"), "no attribute"),
        (("cluster", "football", "-o", "out.doc"), "end it in"),
        (("cluster", "football", "-o", "no/such/folder.csv"), "Cannot write"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(run, arguments, words):
    status, output, error = run(*arguments)
    assert (status, output, len(error.splitlines())) == (2, "", 1)
    assert words in error


def test_the_input_is_never_overwritten(run, file):
    assert run("cluster", file, "-o", file)[0] == 2
    assert file.read_text() == TRIANGLES


def test_a_busy_port(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, error = run("app", "--port", taken.getsockname()[1], "--no-browser")
    assert status == 2
    assert "in use" in error


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "gskeleton", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "cluster" in done.stdout
    assert "numpy" not in done.stderr


@pytest.mark.parametrize(
    ("text", "flags", "size"),
    [
        ("person,event a,x b,x c,x a,y b,y", "--project person", (3, 3)),
        ("person,event a,x b,x c,x a,y b,y", "--project 0 --largest 2", (3, 1)),
        ("person,event a,x b,x c,x a,y b,y", "--project event", (2, 1)),
        ("n,p,q a,0,0 b,1,9 c,8,1 d,9,7", "--format measurements --neighbours 3", (4, 6)),
        (
            "n,p,q a,0,0 b,1,9 c,8,1 d,9,7",
            "--format measurements --neighbours 1 --columns p",
            (4, 2),
        ),
        (",a,b,c a,1,.5,-.2 b,.5,1,.1 c,-.2,.1,1", "--format correlations", (3, 2)),
        (
            ",a,b,c a,1,.5,-.2 b,.5,1,.1 c,-.2,.1,1",
            "--format correlations --negative absolute",
            (3, 3),
        ),
        ("Ann,Bob ann,Cy Bob,Cy", "--merge-names", (3, 3)),
    ],
)
def test_networks_from_other_data(run, file, text, flags, size):
    file.write_text(text.replace(" ", "\n"))
    facts = json.loads(run("info", file, "--json", *flags.split())[1])
    assert (facts["nodes"], facts["edges"]) == size


@pytest.mark.parametrize(
    ("flag", "needs"), [("--neighbours", "--format"), ("--largest", "--project")]
)
def test_a_flag_that_would_have_no_effect_is_refused(run, file, flag, needs):
    status, _, message = run("info", file, flag, 3)
    assert status == 2
    assert needs in message


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_symbols_are_spelled_out_where_the_output_cannot_hold_them(encoding, tmp_path):
    def output(*arguments):
        command = [sys.executable, "-m", "gskeleton", *arguments]
        env = os.environ | {"PYTHONIOENCODING": encoding}
        done = subprocess.run(command, env=env, capture_output=True, encoding=encoding)
        return done.stdout + done.stderr

    assert "--mu N" in output("cluster", "--help")
    (tmp_path / "edges.csv").write_text("a,b\nb,猫\n猫,a\n", encoding="utf-8")
    report = output("cluster", tmp_path / "edges.csv")
    assert ("eps = 1.0000, mu = 3" in report, "\\u732b" in report) == (True, True)
