"""What the server prepares while the browser is still loading: imports, kernels, the first network.

The server listens before the engine is imported, so this module imports it only inside functions.
"""

import gc
import threading
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

import streamlit as st

if TYPE_CHECKING:
    from gskeleton.network import Network
    from gskeleton_ui.dataset import Dataset

_offered: list["Dataset"] = []
_compiling, _ready = threading.Event(), threading.Event()


def offer(network: "Network", name: str) -> None:
    """Make the network from the command line the one that visitors see first."""
    from gskeleton_ui.dataset import Dataset

    _offered[:] = [Dataset(network, name, key="start", address={"network": "start"})]


def offered() -> "Dataset | None":
    return _offered[0] if _offered else None


def opening_dataset() -> "Dataset":
    from gskeleton_ui.dataset import sample_dataset

    return offered() or sample_dataset("football")


@cache
def warm_up() -> None:
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()


def wait_until_warm() -> None:
    """Call it before importing the engine: two threads must not import numpy at once."""
    warm_up()
    while not _ready.wait(0.02):
        if _compiling.is_set():
            text = "Compiling the engine for this machine. This happens only on the first run."
            with st.spinner(text, show_time=True):
                _ready.wait()


def _prepare() -> None:
    gc.disable()  # Imports make many objects and no garbage. No later collection need visit them.
    try:
        from gskeleton.kernels import when_compiling
        from gskeleton_ui.dataset import Settings, sample_dataset
        from gskeleton_ui.payloads import network_pack, skeleton_pack

        import_module("gskeleton_ui.explorer")
        with when_compiling(_compiling.set):
            skeleton_pack(sample_dataset("football"), Settings())
    finally:
        gc.freeze()
        gc.enable()
        _ready.set()
    network_pack(opening_dataset())
    skeleton_pack(opening_dataset(), Settings())
