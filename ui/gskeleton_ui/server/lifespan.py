"""What happens when the server starts, whether by `gskeleton` or by `streamlit run app.py`."""

import os
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st

from gskeleton_ui.base_path import home
from gskeleton_ui.internals import (
    hand_over_elements_together,
    keep_uploads_in_memory,
    send_small_answers_at_once,
    stop_address_look_ups,
)
from gskeleton_ui.server.guard import is_loopback
from gskeleton_ui.server.warm_up import load_kernels_soon, start_warm_up

_EVERY_INTERFACE = ("0.0.0.0", "::")


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    stop_address_look_ups()
    keep_uploads_in_memory()
    send_small_answers_at_once()
    hand_over_elements_together()
    start_warm_up()
    load_kernels_soon()
    host, port = st.get_option("server.address"), st.get_option("server.port")
    shown = "localhost" if host in _EVERY_INTERFACE else f"[{host}]" if ":" in host else host
    address = f"http://{shown}:{port}{home().removeprefix('./')}"
    print(f"gSkeleton is at {address}  (Ctrl-C stops it)", flush=True)
    if not is_loopback(host):
        print(f"Anyone who can reach port {port} of this machine can use it.", flush=True)
    if not st.get_option("server.headless") and _has_screen():
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    yield


def _has_screen() -> bool:
    """Without one, `webbrowser` would start a text browser inside the terminal."""
    names = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    return sys.platform != "linux" or any(os.environ.get(name) for name in names)
