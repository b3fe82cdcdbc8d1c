"""What the server prepares while the browser is still loading: imports, kernels, the first network.

The server listens before the engine is imported, so this module imports it only inside functions.
"""

import gc
import sys
import threading
import time
from functools import cache
from importlib import import_module

import streamlit as st

from gskeleton_ui.browser.first_picture import await_first_picture, wait_for_first_picture

_FIRST_PAGE = "browser.explorer", "browser.keeper", "controls.trail", "session.address"
_compiling, is_ready = threading.Event(), threading.Event()


@cache
def start_warm_up() -> None:
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()


def wait_until_warm() -> None:
    """Call it before importing the engine: two threads must not import numpy at once."""
    start_warm_up()
    while not is_ready.wait(0.02):
        if _compiling.is_set():
            text = "Compiling the engine for this machine. This happens only on the first run."
            with st.spinner(text, show_time=True):
                is_ready.wait()


def load_kernels_soon() -> None:
    """Once the first picture is there, get ready for the visitor's own network."""

    def load() -> None:
        is_ready.wait()
        wait_for_first_picture(patience=15)
        time.sleep(1)
        from gskeleton_ui.server.compiling import load_further_kernels, load_picture_kernels

        load_picture_kernels()
        load_further_kernels()

    await_first_picture()
    threading.Thread(target=load, name="kernels", daemon=True).start()


def _prepare() -> None:
    # Imports make many objects and no garbage, so the collector is paused, and told to skip them.
    gc.disable()
    usual = sys.getswitchinterval()
    sys.setswitchinterval(usual / 10)  # Meanwhile the server must not wait long for each turn.
    try:
        from gskeleton.support.kernels import interpreted
        from gskeleton_ui.browser.explorer_data import explorer_data
        from gskeleton_ui.session.state.session import Session
        from gskeleton_ui.session.state.work import Work
        from gskeleton_ui.session.storage.opening import (
            first_work,
            offered,
            opening_dataset,
            show_the_cosine_first,
        )

        for module in _FIRST_PAGE:
            import_module(f"gskeleton_ui.{module}")
        if offered():
            from gskeleton.support.compiler import when_compiling
            from gskeleton_ui.server.compiling import load_picture_kernels

            with when_compiling(_compiling.set):
                if load_picture_kernels():
                    show_the_cosine_first()
        first = opening_dataset()
        session = Session(first, first_work(first, Work()))
        if not offered():
            with interpreted():
                explorer_data(session)
    finally:
        sys.setswitchinterval(usual)
        gc.freeze()
        gc.enable()
        is_ready.set()
    # The layout and the clusters do not need each other, so they are made side by side.
    threading.Thread(target=first.positions, name="layout", daemon=True).start()
    explorer_data(session)
