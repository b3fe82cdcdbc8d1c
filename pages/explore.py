"""Explore: the clustering at any ε, in four linked views."""

import streamlit as st

from gskeleton_ui.downloads import export_buttons
from gskeleton_ui.explorer import explorer
from gskeleton_ui.state import session

current = session()
explorer(current, "explorer")

st.subheader("Save this clustering", anchor=False)
export_buttons(current.dataset, current.clustering, "explore")
