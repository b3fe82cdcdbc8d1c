"""Buttons that save a clustering or a table. A file is made only when it is asked for."""

import re
from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from gskeleton.core.partition import Partition
from gskeleton.support.arrays import Ints
from gskeleton.writing import pyvis_page
from gskeleton.writing.export import Export
from gskeleton.writing.registry import render
from gskeleton.writing.spreadsheets import SHEET_ROWS, csv_bytes, frame_columns
from gskeleton_ui.session.dataset import Dataset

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
    dataset: Dataset, partition: Partition, key: str, colours: Ints | None = None
) -> None:
    export = Export(partition, dataset.positions(), colours)
    with st.container(horizontal=True, gap="medium"):
        for heading, offers in _OFFERS.items():
            group = st.container(width="content")
            group.caption(heading)
            row = group.container(horizontal=True)
            for label, kind, table in offers:
                obstacle = _obstacle(partition, kind, table)
                row.download_button(
                    label,
                    partial(render, export, kind, table),
                    file_name(dataset, f"{partition.method if table == 'nodes' else table}.{kind}"),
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
        return csv_bytes(frame_columns(table()))

    st.download_button(label, contents, name, key=key or name, on_click="ignore", icon=_ICON)


def file_name(dataset: Dataset, ending: str) -> str:
    stem = re.sub(r"\W+", "-", dataset.title.partition(".")[0].lower()).strip("-")
    return f"{stem[:60] or 'network'}-{ending}"


def _obstacle(partition: Partition, kind: str, table: str) -> str | None:
    if table != "nodes" and partition.tree is None:
        return "This result has no CCMST."
    if kind == "html" and not pyvis_page.fits(partition.network):
        return pyvis_page.TOO_LARGE
    if kind == "xlsx" and partition.network.node_count >= SHEET_ROWS:
        return "A sheet cannot hold this many rows."
    return None
