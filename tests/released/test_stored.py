"""The links and exports of release 0.1 (commit 1298a72) keep opening."""

import json

import pytest

import gskeleton as gs
from tests.conftest import SHARED, needs_shared
from tests.ui.app_testing import state, visit

EXPORTS = SHARED / "released"


@pytest.mark.parametrize(
    "page", ["Explore", "Hierarchy", "Compare", "Learn", "Experiments", "Data"]
)
def test_a_link_to_a_sample_opens_on_every_page(page):
    app = visit(page, network="polbooks", mu="4", similarity="cosine", eps="0.4376")
    assert state(app).partition.describe() == "3 clusters · 7 hubs · 2 outliers"


def test_a_link_without_weights_or_eps():
    app = visit(network="lesmis", weighted="false")
    assert state(app).partition.describe() == "7 clusters · 3 hubs · 21 outliers"


def test_a_link_to_a_generator():
    linked = state(visit(generator="lfr", mixing="0.5", seed="3")).dataset.network
    assert linked.targets.tolist() == gs.generate("lfr", mixing=0.5, seed=3).targets.tolist()


@pytest.mark.parametrize("network", ["upload", "start"])
def test_a_link_to_a_file_asks_for_it(network):
    assert "Upload that file" in visit(network=network).sidebar.warning[0].value


@needs_shared
@pytest.mark.parametrize("kind", ["gexf", "graphml"])
def test_an_exported_network_opens_whole(kind):
    network, expected = (
        gs.load(EXPORTS / f"lesmis.{kind}"),
        gs.cluster(gs.sample("lesmis"), eps=0.5),
    )
    assert network.names.tolist() == expected.network.names.tolist()
    assert network.weights.tolist() == expected.network.weights.tolist()
    assert network.attribute("cluster").tolist() == expected.labels.tolist()
    assert network.attribute("role").tolist() == expected.roles.tolist()
    assert gs.cluster(network, eps=0.5).labels.tolist() == expected.labels.tolist()


@needs_shared
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_exported_table_opens_as_a_node_table(kind):
    network = gs.load(gs.sample("lesmis"), nodes=EXPORTS / f"lesmis.{kind}")
    expected = gs.cluster(network, eps=0.5)
    assert network.attribute("cluster").tolist() == expected.labels.tolist()
    assert network.attribute("role").tolist() == expected.roles.tolist()


@needs_shared
def test_the_exported_json_is_what_is_written_today(tmp_path):
    gs.cluster(gs.sample("lesmis"), eps=0.5).save(tmp_path / "lesmis.json")
    released, today = (json.loads((at / "lesmis.json").read_text()) for at in (EXPORTS, tmp_path))
    assert released == {key: today[key] for key in released}
