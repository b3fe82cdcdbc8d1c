"""Data: bring in a network, check how it was read, and see what it holds."""

import streamlit as st

from gskeleton.graph.two_mode import HOW_TO_PROJECT
from gskeleton.support.wording import counted
from gskeleton_ui.browser.widgets import chart
from gskeleton_ui.controls.uploads import show_refusal, upload_box
from gskeleton_ui.figures.degrees import degree_figure
from gskeleton_ui.paths import page_file
from gskeleton_ui.screens.data.inputs import node_table_box, paste_box
from gskeleton_ui.screens.data.projection import projection_form
from gskeleton_ui.screens.data.reading_form import reading_form
from gskeleton_ui.session.current import session
from gskeleton_ui.session.uploads import open_upload
from gskeleton_ui.text import plain

current = session()
dataset, network = current.dataset, current.dataset.network

st.header("Bring your network", anchor=False)
file_tab, paste_tab, nodes_tab = st.tabs(["Upload a file", "Paste edges", "Add a node table"])
with file_tab:
    upload_box("A network file, alone or together with its node table")
    st.caption(
        "Edge tables and matrices (CSV, Excel, Parquet), GML, GraphML, GEXF, Pajek, DOT, JSON and "
        "more, also gzipped or zipped. No edges yet? A table of people and events, a table of "
        "measurements or a correlation matrix works too. Other visitors never see your file."
    )
with paste_tab:
    paste_box()
with nodes_tab:
    node_table_box()

refused = show_refusal()
if not refused:
    projection_form(current)
if upload := refused or open_upload():
    st.subheader(f"How {plain(upload.name)} was read", anchor=False)
    reading_form(upload)

st.subheader(f"{'Still open' if refused else 'Open now'}: {plain(dataset.title)}", anchor=False)
facts, degrees = st.columns(2, gap="large")
components = current.tree.hierarchy.cut(0.0, 1)
degree = current.tree.similarities.adjacency.degrees
with facts:
    with st.container(horizontal=True, gap="large"):
        st.metric("Nodes", f"{network.node_count:,}", width="content")
        st.metric("Edges", f"{network.edge_count:,}", width="content")
        st.metric("Components", f"{components.max() + 1:,}", width="content")
        st.metric("Isolated", f"{(degree == 0).sum():,}", width="content")
    lines = [
        f"The largest component has {counted(int((components == 0).sum()), 'node')}.",
        f"Degrees run from {degree.min():,} to {degree.max():,}, mean {degree.mean():.1f}.",
        "It has no weights."
        if network.weights is None or not network.edge_count
        else f"Weights run from {network.weights.min():g} to {network.weights.max():g}.",
    ]
    if network.attributes:
        lines.append(f"Node attributes: {plain(', '.join(network.attributes))}.")
    st.markdown(" ".join(lines))
    for note in network.notes:
        if HOW_TO_PROJECT not in note:  # The form above says that.
            st.info(plain(note))
    st.page_link(page_file("Explore"), label="Explore it", icon=":material/arrow_forward:")
with degrees:
    st.markdown("**Degree distribution**")
    chart("degrees", degree_figure(degree), "The degree distribution", 260)
