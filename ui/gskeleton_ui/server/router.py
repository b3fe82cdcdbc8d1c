"""Runs on every rerun: the frame that all pages share, and then the page."""

from copy import copy
from typing import TYPE_CHECKING

import streamlit as st

from gskeleton_ui.base_path import home
from gskeleton_ui.paths import PAGES, image_address, page_file
from gskeleton_ui.server.turns import page_turns
from gskeleton_ui.server.warm_up import wait_until_warm

if TYPE_CHECKING:
    from gskeleton_ui.session.storage.keeper import Keeper

# Firefox takes no rules from an @import in `st.html`, so a script adds the style sheet.
_ADD_STYLES = """<script>window.gskeletonStyles ??= document.body.appendChild(Object.assign(
  document.createElement("link"), {{ rel: "stylesheet", href: "{}gskeleton/web/app.css" }}
))</script>"""


def pages() -> list[st.Page]:
    """Making them looks at each file, so it is done once. A run marks its page, and gets copies."""
    if "pages" not in st.session_state:
        st.session_state["pages"] = [st.Page(page_file(name), title=name) for name in PAGES]
    return list(map(copy, st.session_state["pages"]))


def surroundings(keeper: "Keeper", title: str) -> None:
    """The logo and the sidebar. They import Pillow and every reader, which takes a while."""
    from gskeleton_ui.controls.sidebar import sidebar

    logo()
    if title != "Learn":
        sidebar(keeper, with_upload=title != "Data")


def logo() -> None:
    st.set_page_config(page_icon=image_address("icon.svg"))
    st.logo(image_address("logo.svg"), icon_image=image_address("icon.svg"), size="large")


def show(page: st.Page) -> None:
    # Not at the top, because the warm-up imports the engine while the server already answers.
    from gskeleton_ui.browser.explorer import is_picture_first
    from gskeleton_ui.browser.keeper import exchange
    from gskeleton_ui.controls.trail import trail
    from gskeleton_ui.session.address import follow_address, write_link
    from gskeleton_ui.session.storage.keeper import State
    from gskeleton_ui.text import plain

    hidden, top = st.container(key="storage"), st.container()
    keeper = follow_address(page.title)
    if keeper.state != State.STORING:
        logo()
        with hidden:
            exchange(keeper)
        top.caption("Opening your work…")
        return
    is_sidebar_last = page.title == "Explore" and is_picture_first(keeper.session)
    if page.title != "Learn":
        st.sidebar.empty()  # It takes its room at once, so that the picture keeps its size.
    if not is_sidebar_last:
        surroundings(keeper, page.title)
    write_link(keeper.session, page.title)  # after the sidebar, which picks a walk's reach
    with hidden:
        exchange(keeper)
    with top:
        if keeper.problems:
            st.warning(plain(" ".join(keeper.problems)), icon=":material/link_off:")
        trail(keeper.session)
    page.run()
    write_link(keeper.session, page.title)  # The page may have changed its place.
    if is_sidebar_last:
        surroundings(keeper, page.title)


with st.container(key="start"):
    wait_until_warm()
    st.html(_ADD_STYLES.format(home()), unsafe_allow_javascript=True)
with page_turns.taken():
    st.set_page_config("gSkeleton", layout="wide", initial_sidebar_state=236)
    show(st.navigation(pages(), position="top"))
