"""The names of downloads, and their buttons."""

import re
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from gskeleton.support.stopping import Stopped, end_if_stopped, stopped_by
from gskeleton.writing.spreadsheets import csv_bytes, frame_columns
from gskeleton_ui.controls.export_button import ICON
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.quick_layouts import is_quick
from gskeleton_ui.session.current import session

_PREPARING = "preparing a download"


def table_bytes(table: Callable[[], pd.DataFrame]) -> bytes:
    return csv_bytes(frame_columns(table()))


def table_button(
    table: Callable[[], pd.DataFrame], name: str, label: str = "Download as CSV"
) -> None:
    download_button(label, partial(table_bytes, table), name, key=name)


def download_button(
    label: str, make: Callable[[], bytes], name: str, key: str, **looks: Any
) -> None:
    """The file is made on the click. For a large network, a button to stop that shows meanwhile."""
    signal, number = st.session_state.setdefault(_PREPARING, (threading.Event(), 0))

    def prepare() -> bytes:
        try:
            with stopped_by(signal):
                contents = make()
                end_if_stopped()
        except Stopped:  # Anything that it returned would be downloaded.
            raise RuntimeError(f"The visitor has stopped the download of {name}.") from None
        return contents

    def stop() -> None:
        signal.set()
        st.session_state[_PREPARING] = threading.Event(), number + 1  # A new button is ready.

    with st.container(horizontal=True, key=f"download-{key}"):
        key = f"{key} {number}" if number else key
        st.download_button(label, prepare, name, key=key, on_click="ignore", icon=ICON, **looks)
        if not (looks.get("disabled") or is_quick(session().dataset.network)):
            st.button("Stop", f"stop-download-{key}", on_click=stop)


def file_stem(dataset: Dataset) -> str:
    stem = re.sub(r"\W+", "-", dataset.title.partition(".")[0].lower()).strip("-")
    return stem[:60] or "network"


def file_name(dataset: Dataset, ending: str) -> str:
    return f"{file_stem(dataset)}-{ending}"
