"""Below the explorer: the tables of clusters and hubs, and the physics view."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from gskeleton.quality.report_tables import cluster_table, hub_table
from gskeleton.writing import pyvis_page
from gskeleton_ui.controls.downloads import file_name, table_button
from gskeleton_ui.session.state import Session

_ROWS = 2000
_number = st.column_config.NumberColumn
_COLUMNS: dict[str, Any] = {
    "cluster": _number("Cluster"),
    "size": _number("Size", format="%,d"),
    "conductance": _number(
        "Conductance", format="%.3f", help="The share of its edges' weight that leaves it"
    ),
    "best_connected": st.column_config.TextColumn("Best-connected members", width="large"),
    "commonest_group": "Commonest known group",
    "group_share": _number("Its share", format="percent"),
    "name": "Hub",
    "bridges": _number("Clusters bridged"),
    "clusters": st.column_config.TextColumn("Which", width="large"),
    "degree": _number("Neighbours"),
    "core_similarity": _number("Core similarity", format="%.4f"),
}


def clusters_table(session: Session) -> None:
    result, groups = session.partition, session.groups
    known = None if groups is None else session.dataset.known_groups(groups)
    table = session.dataset.kept("clusters", (result, groups), lambda: cluster_table(result, known))

    def select(row: int) -> None:
        session.select(int(np.argmax(session.partition.labels == row)), whole=True)

    _pickable(session, "clusters", table, select)


def hubs_table(session: Session) -> None:
    def table() -> pd.DataFrame:
        return session.dataset.kept(
            "hubs", session.partition, partial(hub_table, session.partition)
        )

    _pickable(session, "hubs", table(), lambda row: session.select(int(table().index[row])))


def physics_view(session: Session) -> None:
    if not pyvis_page.has_physics(session.dataset.network):
        st.info(
            f"The physics view is for networks of up to {pyvis_page.PHYSICS_NODES:,} nodes and "
            f"{pyvis_page.PHYSICS_EDGES:,} edges."
        )
        return
    st.caption("Pull a node, and its neighbours follow.")
    export = session.export()
    st.iframe(
        pyvis_page.page_bytes(export, dark=st.context.theme.type == "dark").decode(), height=560
    )


def _rounded_down(table: pd.DataFrame) -> pd.DataFrame:
    """Core similarities are shown like ε and as in the inspector."""
    if "core_similarity" not in table:
        return table
    return table.assign(core_similarity=np.floor(table["core_similarity"] * 1e4 + 1e-9) / 1e4)


def _pickable(
    session: Session, name: str, table: pd.DataFrame, select: Callable[[int], None]
) -> None:
    """`select` must hold no result: Streamlit keeps the callbacks of widgets that are gone."""
    if table.empty:
        st.caption(f"There are no {name} at this ε.")
        return
    key = f"{name} {session.dataset.token} {session.settings} {session.view.eps}"

    def picked() -> None:
        for row, _ in st.session_state[key]["selection"]["cells"]:
            select(row)

    st.dataframe(
        _rounded_down(table.head(_ROWS)),
        key=key,
        hide_index=True,
        column_config=_COLUMNS,
        on_select=picked,
        selection_mode="single-cell",
        row_height=28,
        placeholder="–",
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        table_button(lambda: table, file_name(session.dataset, f"{name}.csv"))
        hint = "Click a row to see it in the picture."
        if len(table) > _ROWS:
            hint += f" The first {_ROWS:,} of {len(table):,} are listed; the download has all."
        st.caption(hint)
