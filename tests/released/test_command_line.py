"""The flags and JSON keys of release 0.1 (commit 1298a72). Later releases may only add to them."""

import json

import pytest

from tests.released.test_python import MEASURES, SCORES

READING = "--unweighted --nodes --format --encoding --delimiter --decimal --header --no-header"
READING += " --sheet --source --target --weight --source-column --target-column --weight-column"
FLAGS = {
    "app": "--port --host --no-browser",
    "info": "--json",
    "cluster": "--json --method --mu --eps --similarity --divisive --b --e --density --clusters "
    "--seed --truth --measures --assign --overlapping -o --output --table",
}
INFO = {"nodes", "edges", "weighted", "notes"}
RESULT = INFO | {"method", "settings", "eps", "qs", "clusters", "hubs", "outliers"}


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(command, run, capsys):
    with pytest.raises(SystemExit):
        run(command, "--help")
    offered = set(capsys.readouterr().out.replace(",", " ").split())
    assert {*FLAGS[command].split(), *READING.split()} <= offered


@pytest.mark.parametrize(
    ("arguments", "keys"),
    [
        ("info football", INFO),
        ("cluster football", RESULT),
        ("cluster football --truth conference", RESULT | SCORES),
        ("cluster football --measures", RESULT | MEASURES),
        ("cluster football --overlapping", RESULT | {"overlapping"}),
    ],
)
def test_the_json_keeps_its_keys(run, arguments, keys):
    assert keys <= set(json.loads(run(*arguments.split(), "--json")[1]))


def test_the_flags_keep_their_effect(run):
    arguments = "cluster lesmis --method scan --mu 4 --eps 0.4 --similarity jaccard --unweighted"
    result = json.loads(run(*arguments.split(), "--assign", "--json")[1])
    settings = {"mu": 4, "similarity": "jaccard", "weighted": False, "assigned": True}
    assert (result["method"], result["eps"], result["settings"]) == ("scan", 0.4, settings)
    assert sum(map(len, result["clusters"])) == 77


@pytest.mark.parametrize(
    ("table", "columns"),
    [
        ("nodes", "name,cluster,role,core_similarity,bridges"),
        ("tree", "source,target,ccs"),
        ("curve", "eps,qs,clusters,unassigned,candidate"),
    ],
)
def test_a_written_table_keeps_its_columns(run, tmp_path, table, columns):
    run("cluster", "lesmis", "-o", tmp_path / "out.csv", "--table", table)
    assert (tmp_path / "out.csv").read_text().startswith(columns)


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json", "gexf", "graphml", "svg", "png", "html"])
def test_every_kind_of_output_is_still_written(run, tmp_path, kind):
    assert run("cluster", "scan", "-o", tmp_path / f"out.{kind}")[0] == 0
    assert (tmp_path / f"out.{kind}").stat().st_size > 200
