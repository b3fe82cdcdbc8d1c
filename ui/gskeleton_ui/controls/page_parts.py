"""The row of buttons that chooses one part of a page."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import streamlit as st

from gskeleton_ui.session.current import bound
from gskeleton_ui.session.places import place, place_choice


class Part(NamedTuple):
    title: str
    show: Callable[[], None]


def show_parts(page: str, parts: Mapping[str, Part]) -> None:
    """The keys of `parts` are what a link calls them."""
    names = {part.title: name for name, part in parts.items()}
    row = st.container()
    chosen = parts[place_choice(page, "part", parts)]
    tied = bound("part", chosen.title, lambda title: place(page).update(part=names[title]))
    row.segmented_control("Part", names, required=True, label_visibility="collapsed", **tied)
    chosen.show()


def show_open_tab(key: str, parts: Mapping[str, Callable[[], None]]) -> None:
    """Only the tab that is open is computed."""
    tabs = st.tabs(list(parts), key=key, on_change="rerun")
    for tab, show in zip(tabs, parts.values(), strict=True):
        if tab.open:
            with tab:
                show()
