"""A progress bar while a layout or the consensus is being computed."""

import threading
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from typing import Protocol

import streamlit as st

from gskeleton.support.stopping import Stopped, end_if_stopped, stopped_by
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.quick_layouts import is_quick
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.waiting import Undo, stop_signal, stoppable, was_stopped

_POLL_SECONDS = 0.3


def wait_for_layout(dataset: Dataset, from_file: bool = True) -> None:
    if _lacks_layout(dataset, from_file):
        with_progress(dataset, "Laying out the network…", lambda: dataset.positions(from_file))


def start_early(session: Session, work: Callable[[], object]) -> None:
    """Much of a layout uses one core, so other work that the picture needs is done beside it.

    `work` is either of the two, and the page waits for the other. The dataset must keep what it
    computes. A small network gains nothing by this.
    """
    dataset, from_file = session.dataset, session.view.appearance.from_file
    is_wanted = _lacks_layout(dataset, from_file) and not was_stopped(dataset)
    if is_wanted and not is_quick(dataset.network):
        with stopped_by(stop_signal()):
            _started(work)


def _lacks_layout(dataset: Dataset, from_file: bool) -> bool:
    return dataset.layout is None and not (from_file and dataset.file_layout() is not None)


def _started(work: Callable[[], object]) -> threading.Thread:
    """A thread that ends without a word if the visitor presses Stop."""

    def run() -> None:
        with suppress(Stopped):
            work()

    worker = threading.Thread(target=copy_context().run, args=(run,), daemon=True)
    worker.start()
    return worker


class Stepwise(Protocol):
    progress: float

    def advance(self) -> float: ...


def wait_for_runs(session: Session, text: str, undo: Undo | None = None) -> None:
    wait_for(session.dataset, session.dataset.runs(session.settings), text, undo)


def wait_for(dataset: Dataset, work: Stepwise, text: str, undo: Undo | None = None) -> None:
    """A click in the meantime ends the wait, and what is done so far stays."""
    bar = st.empty()
    if work.progress < 1:
        with stoppable(text, dataset, undo):
            while work.progress < 1:
                bar.progress(work.progress, text)
                work.advance()
        bar.empty()


def with_progress(dataset: Dataset, text: str, work: Callable[[], object]) -> None:
    """Show a progress bar while `work` takes long. The dataset must keep what it computes.

    It runs on a thread of its own, so that a click in the meantime does not start it again.
    """
    bar = st.empty()
    with stoppable(text, dataset):
        worker = _started(work)
        worker.join(_POLL_SECONDS)
        while worker.is_alive():
            bar.progress(dataset.layout_progress, text)
            worker.join(_POLL_SECONDS)
        end_if_stopped()
    bar.empty()
