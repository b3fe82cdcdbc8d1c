"""What the Export dialog offers: everything that can be saved."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from gskeleton.core.partition import Partition
from gskeleton.graph.network import Network
from gskeleton.graph.network_data import list_rows
from gskeleton.graph.rows import EdgeRows
from gskeleton.reading.limits import SHEET_ROWS
from gskeleton.writing import pyvis_page
from gskeleton.writing.export import Export
from gskeleton.writing.registry import render
from gskeleton_ui.controls.downloads import download_button, file_name, table_bytes
from gskeleton_ui.controls.figure_form import figure_choices, figure_form
from gskeleton_ui.controls.page_parts import show_open_tab
from gskeleton_ui.controls.result_tables import full_table
from gskeleton_ui.session.state.session import Session

# Each offer's label, what it holds, its kind of file, and the table in it.
_TABLES = (
    ("Nodes, CSV", "Each node with its cluster and its role.", "csv", "nodes"),
    (
        "Workbook, Excel",
        "Nodes, clusters, their links and profiles, and the settings.",
        "xlsx",
        "all",
    ),
    ("CCMST, CSV", "The edges of the spanning tree.", "csv", "tree"),
    ("Qs curve, CSV", "The quality of the clustering at every ε.", "csv", "curve"),
    ("JSON", "The whole result, for a program.", "json", "nodes"),
)
_NETWORKS = (
    ("GEXF", "For Gephi, with the clusters, the colours and the positions.", "gexf", "nodes"),
    ("GraphML", "The same for Cytoscape, yEd, igraph and networkx.", "graphml", "nodes"),
    ("Interactive page", "This one clustering, with nodes that can be dragged.", "html", "nodes"),
)
_REPORTS = {
    "clusters": ("Clusters, CSV", "Each cluster with its name, its size and how sure it is."),
    "profiles": ("Profiles, CSV", "What sets each cluster apart."),
    "links": ("Links, CSV", "The edges between each two clusters, and what chance would give."),
    "hubs": ("Hubs, CSV", "Each hub with the clusters that it lies between."),
    "nodes": (
        "Nodes with all measures, CSV",
        "With degree, betweenness, certainty and attributes.",
    ),
}


class Offer(NamedTuple):
    """One file. It is made only when it is asked for."""

    label: str
    about: str
    name: str
    make: Callable[[], bytes]
    obstacle: str | None = None  # why it cannot be made


def export_tabs(
    session: Session,
    export: Export,
    tables: Sequence[Offer] = (),
    more: Mapping[str, Callable[[], None]] | None = None,
) -> None:
    """What every result can be saved as. A page can add `tables`, and `more` tabs."""
    ours = [_written(session, export, *row) for row in _TABLES]
    reports = [
        table_offer(
            *words,
            file_name(session.dataset, f"{name}.csv"),
            partial(_titled_table, session, export, name),
        )
        for name, words in _REPORTS.items()
    ]
    rows = []
    if lists := list_rows(export.partition.network):
        words = f"{lists.noun.capitalize()}s, CSV", f"Each {lists.noun} with its cluster."
        rows = [_written(session, export, *words, "csv", "rows")]
    elif _rows_say_more(export.partition.network):
        words = "Edges, CSV", "The file's rows, with the clusters of their two ends."
        rows = [_written(session, export, *words, "csv", "rows")]
    tabs = {
        "Figure": partial(figure_form, session, export),
        "Tables": partial(choose_one, "table", [*ours[:2], *rows, *reports, *ours[2:], *tables]),
        "Network": partial(_networks, session, export),
    }
    show_open_tab("export tab", {**tabs, **(more or {})})


def _networks(session: Session, export: Export) -> None:
    """The switch is there only if the file's rows say more than the network's edges."""
    titled = figure_choices().applied(export)
    original = _rows_say_more(export.partition.network) and st.toggle(
        "With the edges as your file has them",
        True,
        help="GEXF and GraphML then have each row with its direction, sign, time and other "
        "columns. If this is off, they have the undirected edges that were clustered.",
    )
    offers = [
        _written(
            session,
            replace(titled, original=original and kind != "html"),
            label,
            about,
            kind,
            table,
        )
        for label, about, kind, table in _NETWORKS
    ]
    choose_one("network", offers)


def _rows_say_more(network: Network) -> bool:
    rows = network.rows
    if not isinstance(rows, EdgeRows):
        return network.timeline is not None
    return bool(rows.directed or rows.has_negative or rows.records.times or rows.records.columns)


def _titled_table(session: Session, export: Export, name: str) -> pd.DataFrame:
    table = full_table(session, export.partition, name).copy()
    if export.result_title:  # The nodes can have an attribute of this name.
        table.insert(table.shape[1], "result" + "_" * ("result" in table), export.result_title)
    return table


def table_offer(label: str, about: str, name: str, table: Callable[[], pd.DataFrame]) -> Offer:
    return Offer(label, about, name, partial(table_bytes, table))


def choose_one(key: str, offers: Sequence[Offer]) -> None:
    by_label = {offer.label: offer for offer in offers}
    choices, button = st.columns((3, 2))
    captions = [offer.obstacle or offer.about for offer in offers]
    label = choices.radio(
        "File", by_label, captions=captions, key=f"export {key}", label_visibility="collapsed"
    )
    _, _, name, make, obstacle = by_label[label]
    with button:
        looks = {"type": "primary", "disabled": bool(obstacle)}
        download_button("Download", make, name, f"download {key} {label}", **looks)
    button.caption(f"`{name}`")


def _written(
    session: Session, export: Export, label: str, about: str, kind: str, table: str
) -> Offer:
    name = export.partition.method if table in ("nodes", "all") else table
    make, obstacle = partial(render, export, kind, table), _obstacle(export.partition, kind, table)
    return Offer(label, about, file_name(session.dataset, f"{name}.{kind}"), make, obstacle)


def _obstacle(partition: Partition, kind: str, table: str) -> str | None:
    if table in ("tree", "curve") and partition.tree is None:
        return "This result has no CCMST."
    if kind == "html" and not pyvis_page.fits(partition.network):
        return pyvis_page.TOO_LARGE
    if kind == "xlsx" and partition.network.node_count >= SHEET_ROWS:
        return "A sheet cannot hold this many rows."
    return None
