"""Uploads that are no edge list: node tables, two-mode data, measurements and correlations."""

import networkx as nx
from sklearn.datasets import load_wine

from tests.ui.app_testing import press, state, upload, visit

EDGES = "source,target\na,b\nb,c\nA,c\nc,d\n"
NODES = "Id,Label,team\na,Ada,x\nb,Ben,x\nc,Cleo,y\nd,Dan,y\n"


def size(app):
    return state(app).dataset.network.describe()


def test_a_node_table_that_fits_is_offered_as_one(app):
    upload(app, "edges.csv", EDGES)
    upload(app, "people.csv", NODES)
    assert state(app).dataset.title == "edges.csv"
    press(app, "Add it as the node table")
    assert "team" in state(app).dataset.attributes()


def test_a_node_table_of_another_network_is_explained(app):
    upload(app, "people.csv", NODES)
    assert "table of nodes" in app.sidebar.info[0].value
    assert state(app).dataset.key == "football"


def test_edges_and_nodes_are_uploaded_together(app):
    files = [("one.csv", NODES.encode(), "text/csv"), ("two.csv", EDGES.encode(), "text/csv")]
    app.file_uploader[0].set_value(files).run()
    assert size(app) == "5 nodes · 4 edges · unweighted"
    assert "team" in state(app).dataset.attributes()


def test_merging_names_keeps_a_node_table_that_was_added():
    app = visit("Data")
    upload(app, "edges.csv", EDGES)
    upload(app, "people.csv", "Id,team\na,x\nb,x\nc,y\n", box=1)
    app.toggle("option merge_names").set_value(True).run()
    assert size(app) == "4 nodes · 4 edges · unweighted"
    assert "team" in state(app).dataset.attributes()


def test_two_mode_data_is_projected():
    app = visit("Data")
    edges = nx.to_pandas_edgelist(nx.davis_southern_women_graph(), "person", "event")
    upload(app, "davis.csv", edges.to_csv(index=False))
    app.radio[0].set_value(1)
    press(app, "Project")
    assert size(app) == "14 nodes · 66 edges · weighted"


def test_measurements_become_a_network():
    app = visit("Data")
    upload(app, "wine.csv", load_wine(as_frame=True).frame.to_csv(index=False))
    press(app, "Link the nearest rows")
    assert state(app).dataset.attributes() == ["target"]
    app.number_input("option neighbours").set_value(3).run()
    app.multiselect("option columns").set_value(["alcohol", "hue"]).run()
    network = state(app).dataset.network
    assert network.node_count == 178
    assert 178 * 3 / 2 <= network.edge_count <= 178 * 3
    assert "proline" in network.attributes


def test_correlations_become_a_network():
    app = visit("Data")
    upload(app, "r.csv", ",a,b,c\na,1,0.5,-0.2\nb,0.5,1,0.1\nc,-0.2,0.1,1\n")
    press(app, "Keep the strongest links")
    assert size(app) == "3 nodes · 2 edges · weighted"
    app.selectbox("option negative").set_value("absolute").run()
    assert size(app) == "3 nodes · 3 edges · weighted"
