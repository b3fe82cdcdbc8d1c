"""What the server prepares before the first visitor: the kernels and the opening network."""

import threading
from functools import cache

import streamlit as st

from gskeleton.kernels import when_compiling
from gskeleton.network import Network
from gskeleton_ui.dataset import Dataset, Settings, sample_dataset

_offered: list[Dataset] = []
_compiling, _ready = threading.Event(), threading.Event()


def offer(network: Network, name: str) -> None:
    """Make the network from the command line the one that visitors see first."""
    _offered[:] = [Dataset(network, name, key="start", address={"network": "start"})]


def offered() -> Dataset | None:
    return _offered[0] if _offered else None


def opening_dataset() -> Dataset:
    return offered() or sample_dataset("football")


@cache
def warm_up() -> None:
    """Load or compile the kernels in the background, while the browser loads the page."""
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()


def wait_until_warm() -> None:
    warm_up()
    if _ready.is_set():
        return
    message = st.empty()
    while not _ready.wait(0.05):
        if _compiling.is_set():
            text = "Compiling the engine for this machine. This happens only on the first run."
            with message, st.spinner(text, show_time=True):
                _ready.wait()
    message.empty()


def _prepare() -> None:
    try:
        with when_compiling(_compiling.set):
            sample_dataset("football").positions()
    finally:
        _ready.set()
    dataset = opening_dataset()
    dataset.positions()
    dataset.skeleton(Settings())
