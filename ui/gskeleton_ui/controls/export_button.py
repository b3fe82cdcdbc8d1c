"""The button that opens a page's Export dialog. It is drawn before the first picture."""

from collections.abc import Callable
from functools import partial

import streamlit as st

ICON = ":material/download:"


def export_button(key: str, contents: Callable[[], None]) -> None:
    """The dialog stays open through the reruns that work in the background causes."""
    flag = f"{key} is exporting"

    def set_open(is_open: bool) -> None:
        st.session_state[flag] = is_open

    st.button("Export", f"{key}-export", on_click=set_open, args=(True,), icon=ICON, type="primary")
    if st.session_state.get(flag):
        st.dialog("Export", width="large", on_dismiss=partial(set_open, False))(contents)()
