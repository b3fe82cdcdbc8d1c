import datetime
import io
import json

import networkx as nx
import numpy as np
import pytest
from IPython.core.formatters import HTMLFormatter
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure

import gskeleton as gs
from gskeleton.methods.registry import METHODS

MARKUP = "<b>$x^$</b>"


def awkward_graph():
    graph = nx.complete_graph([MARKUP, np.int64(7), (1, "a"), datetime.date(2020, 1, 2), 2.5])
    graph.add_edge(MARKUP, "loose", weight=2)
    values = {
        "first name": "Zoë",
        "id": 1,
        "cluster": 9,
        "2020": np.float32(1),
        "年": [1],
        "x": np.nan,
    }
    graph.nodes[MARKUP].update(values | {MARKUP: True})
    return graph


@pytest.mark.parametrize("method", ["gskeletonclu", "louvain"])
def test_to_networkx_is_accepted_by_gml_and_json(method):
    result = gs.cluster(awkward_graph(), method)
    graph = result.to_networkx()
    json.dumps(nx.node_link_data(graph), allow_nan=False)
    read = nx.parse_gml(nx.generate_gml(graph))
    assert (len(read), read.size("weight")) == (6, 12)
    assert [cluster for _, cluster in graph.nodes("cluster")] == result.labels.tolist()
    own = graph.nodes[MARKUP]
    assert (own["first_name"], own["original_cluster"], own["attribute_2020"]) == ("Zoë", 9, 1)


def test_to_networkx_gives_a_new_graph_each_time():
    result = gs.cluster(nx.karate_club_graph())
    result.to_networkx().clear()
    assert nx.utils.edges_equal(result.to_networkx().edges, nx.karate_club_graph().edges)


@pytest.mark.parametrize("source", [awkward_graph(), nx.empty_graph([MARKUP, "b"])])
def test_summaries_and_plots_show_names_as_text(source):
    skeleton = gs.skeleton(source)
    shown = [HTMLFormatter()(each) for each in (skeleton.network, skeleton, skeleton.best())]
    assert all(MARKUP not in html for html in shown)
    assert "&lt;b&gt;$x^$" in shown[0]
    assert skeleton.best().describe() in shown[2]
    left, right = (figure := Figure((16, 6))).subplots(1, 2)
    assert (skeleton.best().plot(left), skeleton.plot(right)) == (left, right)
    figure.savefig(io.BytesIO())
    assert MARKUP in {text.get_text() for text in left.texts}


@pytest.mark.parametrize("method", METHODS)
def test_every_methods_result_has_a_summary(method):
    result = gs.cluster(gs.sample("scan"), method)
    assert HTMLFormatter()(result).count("<tr>") == result.cluster_count + 1


def test_a_plot_has_the_layouts_coordinates():
    network = gs.sample("karate")
    axes = gs.cluster(network).plot(Figure((4, 4)).subplots())
    drawn = np.vstack([marks.get_offsets() for marks in axes.findobj(PathCollection)])
    assert np.allclose(np.sort(drawn, axis=0), np.sort(gs.layout(network), axis=0))


def test_the_curve_is_drawn_as_steps_that_end_at_each_eps():
    skeleton = gs.skeleton(gs.sample("football"))
    steps, pick = skeleton.plot(Figure().subplots()).lines
    assert np.array_equal(steps.get_xydata()[1:-1], skeleton.curve[["eps", "qs"]])
    assert steps.get_drawstyle() == "steps-pre"
    assert pick.get_xydata()[0] == pytest.approx((skeleton.best().eps, skeleton.best().qs))
    with pytest.raises(gs.InputError, match="matplotlib axes"):
        skeleton.plot(Figure())
