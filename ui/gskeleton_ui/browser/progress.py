"""A progress bar while a layout or the consensus is being computed."""

import threading
from collections.abc import Callable
from typing import Protocol

import streamlit as st

from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.state import Session

_POLL_SECONDS = 0.3


def wait_for_layout(dataset: Dataset, from_file: bool = True) -> None:
    if dataset.layout is None and not (from_file and dataset.file_layout() is not None):
        with_progress(dataset, "Laying out the network…", lambda: dataset.positions(from_file))


class Stepwise(Protocol):
    progress: float

    def advance(self) -> float: ...


def wait_for_runs(session: Session, text: str) -> None:
    wait_for(session.dataset.runs(session.settings), text)


def wait_for(work: Stepwise, text: str) -> None:
    """A click in the meantime ends the wait, and what is done so far stays."""
    bar = st.empty()
    while work.progress < 1:
        bar.progress(work.progress, text)
        work.advance()
    bar.empty()


def with_progress(dataset: Dataset, text: str, work: Callable[[], object]) -> None:
    """Show a progress bar while `work` takes long. The dataset must keep what it computes.

    It runs on a thread of its own, so that a click in the meantime does not start it again.
    """
    worker, bar = threading.Thread(target=work, daemon=True), st.empty()
    worker.start()
    worker.join(_POLL_SECONDS)
    while worker.is_alive():
        bar.progress(dataset.layout_progress, text)
        worker.join(_POLL_SECONDS)
    bar.empty()
