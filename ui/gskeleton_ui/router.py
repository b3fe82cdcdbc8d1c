"""Runs on every rerun: the frame that all pages share, and then the page."""

import streamlit as st

from gskeleton_ui.links import follow_link, write_link
from gskeleton_ui.routes import WEB
from gskeleton_ui.server import page_file
from gskeleton_ui.sidebar import sidebar
from gskeleton_ui.startup import wait_until_warm
from gskeleton_ui.state import session

PAGES = ("Explore", "Hierarchy", "Compare", "Learn", "Experiments", "Data")

st.set_page_config(
    page_title="gSkeleton", page_icon=WEB / "icon.svg", layout="wide", initial_sidebar_state=280
)
st.logo(str(WEB / "logo.svg"), icon_image=str(WEB / "icon.svg"), size="large")
for sheet in sorted(WEB.glob("*.css")):
    st.html(sheet)
page = st.navigation([st.Page(page_file(name), title=name) for name in PAGES], position="top")
wait_until_warm()
current = session()
follow_link(current)
write_link(current)
if page.title != "Learn":
    sidebar(current, with_upload=page.title != "Data")
page.run()
