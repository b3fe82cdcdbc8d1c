"""The names of downloads, and a button for a single table."""

import re
from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from gskeleton.writing.spreadsheets import csv_bytes, frame_columns
from gskeleton_ui.session.dataset import Dataset

ICON = ":material/download:"


def table_bytes(table: Callable[[], pd.DataFrame]) -> bytes:
    return csv_bytes(frame_columns(table()))


def table_button(
    table: Callable[[], pd.DataFrame], name: str, label: str = "Download as CSV"
) -> None:
    """The file is made only when it is asked for."""
    st.download_button(
        label, partial(table_bytes, table), name, key=name, on_click="ignore", icon=ICON
    )


def file_stem(dataset: Dataset) -> str:
    stem = re.sub(r"\W+", "-", dataset.title.partition(".")[0].lower()).strip("-")
    return stem[:60] or "network"


def file_name(dataset: Dataset, ending: str) -> str:
    return f"{file_stem(dataset)}-{ending}"
