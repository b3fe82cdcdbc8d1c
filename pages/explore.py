"""Explore: the clustering at any ε, in four linked views."""

import streamlit as st

from gskeleton_ui.browser.explorer import explorer
from gskeleton_ui.controls.downloads import export_buttons
from gskeleton_ui.screens.explore.result_tables import clusters_table, hubs_table, physics_view
from gskeleton_ui.session.state import session

current = session()
explorer(current, "explorer")

clusters, hubs, physics = st.tabs(
    ["Clusters", "Hubs", "Physics view"], key="details", on_change="rerun"
)
for tab, show in ((clusters, clusters_table), (hubs, hubs_table), (physics, physics_view)):
    if tab.open:
        with tab:
            show(current)

st.subheader("Save this clustering", anchor=False)
export_buttons(current.dataset, current.export(), "explore", current.view.window)
