"""Buttons that save a clustering or a table. A file is made only when it is asked for."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import filterfalse

import pandas as pd
import streamlit as st

from gskeleton.core.partition import Partition
from gskeleton.drawing.labels import label_texts
from gskeleton.support.errors import InputError
from gskeleton.writing import pyvis_page
from gskeleton.writing.export import Export, Page, Window, parse_size
from gskeleton.writing.pictures.fonts import find_fonts
from gskeleton.writing.registry import render
from gskeleton.writing.spreadsheets import SHEET_ROWS, csv_bytes, frame_columns
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.memo import cached
from gskeleton_ui.text import plain

_PICTURES = {"svg": "SVG", "png": "PNG", "html": "Interactive page"}
# Each heading's buttons: the label, the kind of file, and the table in it.
_OFFERS = {
    "Tables": [
        ("Nodes, CSV", "csv", "nodes"),
        ("Workbook, Excel", "xlsx", "all"),
        ("CCMST, CSV", "csv", "tree"),
        ("Qs curve, CSV", "csv", "curve"),
        ("JSON", "json", "nodes"),
    ],
    "Gephi, Cytoscape": [("GEXF", "gexf", "nodes"), ("GraphML", "graphml", "nodes")],
    "Pictures": [(label, kind, "nodes") for kind, label in _PICTURES.items()],
}
_HELP = {"html": "This one clustering, with nodes that can be dragged. It has no slider."}
_ICON = ":material/download:"
_SIZES = {
    "2400 wide, as high as needed": None,
    "1920 × 1080, for a slide": (1920, 1080),
    "2400 × 1800": (2400, 1800),
    "2400 × 2400": (2400, 2400),
    "4800 × 3600, for a poster": (4800, 3600),
}


def export_buttons(
    dataset: Dataset, export: Export, key: str, window: Window | None = None
) -> None:
    """`window` is the part of the picture to which the user has zoomed in."""
    rows = []
    with st.container(horizontal=True, gap="medium"):
        for heading in _OFFERS:
            group = st.container(width="content")
            group.caption(heading)
            rows.append(group.container(horizontal=True))
        group = st.container(width="content")
        group.caption("For the pictures")
        options = group.popover("Title and size")
    with options:
        export = replace(export, page=_page(f"{key} {dataset.token}", window))
    for row, offers in zip(rows, _OFFERS.values(), strict=True):
        for label, kind, table in offers:
            obstacle = _obstacle(export.partition, kind, table)
            name = export.partition.method if table in ("nodes", "all") else table
            row.download_button(
                label,
                partial(render, export, kind, table),
                file_name(dataset, f"{name}.{kind}"),
                key=f"{key} {label}",
                on_click="ignore",
                icon=_ICON,
                disabled=obstacle is not None,
                help=obstacle or _HELP.get(kind),
            )
    texts = [export.page.title, *(x.text for x in export.cluster_names if x.source != "members")]
    if export.colouring:
        texts += [export.colouring.attribute, *export.colouring.labels]
    if note := _font_note(dataset, export.appearance.label, *filterfalse(str.isascii, texts)):
        st.caption(plain(note))


def _page(key: str, window: Window | None) -> Page:
    title = st.text_input("Title", key=f"title {key}", max_chars=300)
    hint: str | None = "Choose one, or type a width and a height, such as 1600 x 1000."
    choice = st.selectbox(
        "Size in pixels", _SIZES, key=f"size {key}", accept_new_options=True, help=hint
    )
    try:
        size = _SIZES[choice] if choice in _SIZES else parse_size(str(choice))
    except InputError as error:
        st.error(f"{plain(str(error))} The first size in the list is used.")
        size = None
    hint = "Zoom into the network on the Explore page first." if window is None else None
    zoomed = st.checkbox("Only the zoomed part", False, f"zoomed {key}", hint, disabled=not window)
    return Page(title, size, window if zoomed else None)


@cached
def _font_note(dataset: Dataset, label: str | None, *others: str) -> str | None:
    texts = [*others, *label_texts(dataset.network, label)]
    return None if all(map(str.isascii, texts)) else find_fonts(texts).note


def table_button(
    table: Callable[[], pd.DataFrame], name: str, label: str = "Download as CSV", key: str = ""
) -> None:
    def contents() -> bytes:
        return csv_bytes(frame_columns(table()))

    st.download_button(label, contents, name, key=key or name, on_click="ignore", icon=_ICON)


def file_stem(dataset: Dataset) -> str:
    stem = re.sub(r"\W+", "-", dataset.title.partition(".")[0].lower()).strip("-")
    return stem[:60] or "network"


def file_name(dataset: Dataset, ending: str) -> str:
    return f"{file_stem(dataset)}-{ending}"


def _obstacle(partition: Partition, kind: str, table: str) -> str | None:
    if table in ("tree", "curve") and partition.tree is None:
        return "This result has no CCMST."
    if kind == "html" and not pyvis_page.fits(partition.network):
        return pyvis_page.TOO_LARGE
    if kind == "xlsx" and partition.network.node_count >= SHEET_ROWS:
        return "A sheet cannot hold this many rows."
    return None
