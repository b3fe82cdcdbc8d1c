"""The bar above a page: the way back from an opened cluster, and the filters that are active."""

from dataclasses import replace

import streamlit as st

from gskeleton.graph.filters import Filter
from gskeleton.support.wording import counted
from gskeleton_ui.session.state.level import Level
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.text import plain

_LONGEST = 40


def trail(session: Session) -> None:
    """It appears only if the screen shows less than the whole network."""
    network = session.dataset.network
    if not network.filters:
        return
    with st.container(key="trail", horizontal=True, vertical_alignment="center", gap="xsmall"):
        for depth, level in enumerate(session.levels[:-1]):
            st.button(
                _short(level.title),
                f"up to {depth}",
                help="Go back to this network, as you left it",
                on_click=session.go_up,
                args=(depth,),
                icon=":material/arrow_back:" if depth == 0 else None,
            )
            _steps(level, depth)
            st.markdown("›", width="content")
        if len(session.levels) > 1:
            st.markdown(f"**{_short(session.title)}**", width="content")
        _steps(session.level, len(session.levels) - 1)
        root = session.root.network
        st.caption(
            f"{network.node_count:,} of {counted(root.node_count, 'node')} and "
            f"{network.edge_count:,} of {counted(root.edge_count, 'edge')}",
            width="content",
        )
        if session.level.filter.given():
            st.button(
                _undo_label(session.level),
                "undo filter",
                on_click=session.undo_filter,
                icon=":material/undo:",
            )


def _undo_label(level: Level) -> str:
    """The bar lists the merges first, so it would not be clear that an undo takes those."""
    now, earlier = level.work.filter, level.work.earlier
    before = earlier[-1].filter if earlier else Filter()
    added = len(now.merges.keys() - before.merges.keys())
    if added and replace(now, merges=before.merges) == before:
        return f"Undo {counted(added, 'merge')}"
    return "Undo"


def _steps(level: Level, depth: int) -> None:
    """The filters of one level. Those of the first include any that the file came with."""
    if steps := level.dataset.network.filters[
        len(level.unfiltered.network.filters) if depth else 0 :
    ]:
        st.markdown(f":material/filter_alt: **Filter:** {plain('; '.join(steps))}", width="content")


def _short(title: str) -> str:
    return plain(title if len(title) <= _LONGEST else f"{title[: _LONGEST - 1]}…")
