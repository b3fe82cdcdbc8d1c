"""Hierarchy: the clusters at every ε at once, and how firm the pick is."""

import streamlit as st

from gskeleton_ui import hierarchy_views as views
from gskeleton_ui.downloads import file_name, table_button
from gskeleton_ui.result_tables import warnings_for
from gskeleton_ui.state import session

current = session()
with st.container(key="progress"), st.spinner("Building the hierarchy…", show_time=True):
    current.dataset.positions()
    skeleton, result = current.skeleton, current.clustering

with st.container(horizontal=True, vertical_alignment="center"):
    at = "" if result.eps is None else f" at ε = {skeleton.format_eps(result.eps)}"
    st.subheader(result.describe() + at, anchor=False)
    st.button(
        "Automatic ε", on_click=current.set_eps, args=(None,), disabled=current.view.eps is None
    )
    table_button(
        skeleton.hierarchy_table, file_name(current.dataset, "hierarchy.csv"), "Tree as CSV"
    )
with st.container():
    for warning in warnings_for(current):
        st.warning(warning, icon=":material/warning:")

st.caption(
    "Each band is a cluster, as thick as it is large. As ε falls, from right to left, clusters "
    "appear, grow and merge. The boxes are what the method *branches* picks: one ε for each."
)
views.icicle_view(current)

st.subheader("Where the clustering holds steady", anchor=False)
st.caption("The widest ranges of ε within which at most 5% of the nodes change cluster.")
views.stable_ranges_view(current)

mountains, heat_map = st.columns(2, gap="medium")
with mountains:
    st.subheader("Clusters as mountains", anchor=False)
    st.caption("What stands above the line holds together at your ε. Click to move the line.")
    views.mountains_view(current)
with heat_map:
    st.subheader("Qs over μ and ε", anchor=False)
    st.caption("Stars are the automatic picks, and the ring is you. Click to set both.")
    views.heat_map_view(current)
