"""What the server prepares while the browser is still loading: imports, kernels, the first network.

The server listens before the engine is imported, so this module imports it only inside functions.
"""

import gc
import threading
from functools import cache
from importlib import import_module

import streamlit as st

_compiling, _ready = threading.Event(), threading.Event()


@cache
def start_warm_up() -> None:
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()


def wait_until_warm() -> None:
    """Call it before importing the engine: two threads must not import numpy at once."""
    start_warm_up()
    while not _ready.wait(0.02):
        if _compiling.is_set():
            text = "Compiling the engine for this machine. This happens only on the first run."
            with st.spinner(text, show_time=True):
                _ready.wait()


def _prepare() -> None:
    # Imports make many objects and no garbage, so the collector is paused, and told to skip them.
    gc.disable()
    try:
        from gskeleton.support.kernels import when_compiling
        from gskeleton_ui.browser.payloads import skeleton_pack
        from gskeleton_ui.session.dataset import Settings, sample_dataset
        from gskeleton_ui.session.opening import opening_dataset

        import_module("gskeleton_ui.browser.explorer")
        with when_compiling(_compiling.set):
            skeleton_pack(sample_dataset("football"), Settings())
    finally:
        gc.freeze()
        gc.enable()
        _ready.set()
    skeleton_pack(opening_dataset(), Settings())
