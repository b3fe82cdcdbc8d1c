"""The bar above a page: the way back from an opened cluster, and the filters that are active."""

import streamlit as st

from gskeleton.support.wording import counted
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.state import Session
from gskeleton_ui.text import plain

_LONGEST = 40


def trail(session: Session) -> None:
    """It appears only if the screen shows less than the whole network."""
    network = session.dataset.network
    if not network.filters:
        return
    with st.container(key="trail", horizontal=True, vertical_alignment="center", gap="xsmall"):
        for depth, level in enumerate(session.trail):
            st.button(
                _short(level.title),
                f"up to {depth}",
                help="Go back to this network, as you left it",
                on_click=session.go_up,
                args=(depth,),
                icon=":material/arrow_back:" if depth == 0 else None,
            )
            _steps(level.whole, level.dataset, depth)
            st.markdown("›", width="content")
        if session.trail:
            st.markdown(f"**{_short(session.title)}**", width="content")
        _steps(session.whole, session.dataset, len(session.trail))
        whole = session.root.network
        st.caption(
            f"{network.node_count:,} of {counted(whole.node_count, 'node')} and "
            f"{network.edge_count:,} of {counted(whole.edge_count, 'edge')}",
            width="content",
        )
        if session.filter.given():
            st.button("Undo", "undo filter", on_click=session.undo_filter, icon=":material/undo:")


def _steps(whole: Dataset, dataset: Dataset, depth: int) -> None:
    """The filters of one level. Those of the first include any that the file came with."""
    if steps := dataset.network.filters[len(whole.network.filters) if depth else 0 :]:
        st.markdown(f":material/filter_alt: **Filter:** {plain('; '.join(steps))}", width="content")


def _short(title: str) -> str:
    return plain(title if len(title) <= _LONGEST else f"{title[: _LONGEST - 1]}…")
