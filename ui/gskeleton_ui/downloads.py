"""Buttons that save a clustering or a table. A file is made only when it is asked for."""

import re
from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from gskeleton.arrays import Ints
from gskeleton.clustering import Clustering
from gskeleton.files.writers import page
from gskeleton.files.writers.export import Export
from gskeleton.files.writers.tables import SHEET_ROWS, columns_of, csv_bytes
from gskeleton.files.writing import render
from gskeleton_ui.dataset import Dataset

# Each heading's buttons: the label, the kind of file, and the table in it.
_OFFERS = {
    "Tables": [
        ("Nodes, CSV", "csv", "nodes"),
        ("Nodes, Excel", "xlsx", "nodes"),
        ("CCMST, CSV", "csv", "tree"),
        ("Qs curve, CSV", "csv", "curve"),
        ("JSON", "json", "nodes"),
    ],
    "Gephi, Cytoscape": [("GEXF", "gexf", "nodes"), ("GraphML", "graphml", "nodes")],
    "Pictures": [
        ("SVG", "svg", "nodes"),
        ("PNG", "png", "nodes"),
        ("Interactive page", "html", "nodes"),
    ],
}
_ICON = ":material/download:"


def export_buttons(
    dataset: Dataset, clustering: Clustering, key: str, colours: Ints | None = None
) -> None:
    export = Export(clustering, dataset.positions(), colours)
    with st.container(horizontal=True, gap="medium"):
        for heading, offers in _OFFERS.items():
            group = st.container(width="content")
            group.caption(heading)
            row = group.container(horizontal=True)
            for label, kind, table in offers:
                obstacle = _obstacle(clustering, kind, table)
                row.download_button(
                    label,
                    partial(render, export, kind, table),
                    file_name(
                        dataset, f"{clustering.method if table == 'nodes' else table}.{kind}"
                    ),
                    key=f"{key} {label}",
                    on_click="ignore",
                    icon=_ICON,
                    disabled=obstacle is not None,
                    help=obstacle,
                )


def table_button(
    table: Callable[[], pd.DataFrame], name: str, label: str = "Download as CSV", key: str = ""
) -> None:
    def contents() -> bytes:
        return csv_bytes(columns_of(table()))

    st.download_button(label, contents, name, key=key or name, on_click="ignore", icon=_ICON)


def file_name(dataset: Dataset, ending: str) -> str:
    stem = re.sub(r"\W+", "-", dataset.title.partition(".")[0].lower()).strip("-")
    return f"{stem[:60] or 'network'}-{ending}"


def _obstacle(clustering: Clustering, kind: str, table: str) -> str | None:
    if table != "nodes" and clustering._skeleton is None:
        return "This result has no CCMST."
    if kind == "html" and not page.fits(clustering.network):
        return page.TOO_LARGE
    if kind == "xlsx" and clustering.network.node_count >= SHEET_ROWS:
        return "A sheet cannot hold this many rows."
    return None
