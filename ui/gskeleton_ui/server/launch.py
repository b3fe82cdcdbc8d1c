"""Starts the web server, for the `gskeleton` command and for `streamlit run app.py`."""

import errno
import os
import runpy
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit import net_util

from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted
from gskeleton_ui.paths import SITE
from gskeleton_ui.server.warm_up import start_warm_up

if TYPE_CHECKING:
    from gskeleton.reading.origin import Origin
    from gskeleton.reading.project import Project

_PORTS = range(8501, 8601)
_EVERY_INTERFACE = ("0.0.0.0", "::")


def serve(
    opening: "tuple[Project, Origin | None] | None", *, host: str, port: int | None, browser: bool
) -> None:
    """Run the app until it is stopped. Every visitor starts on `opening`, if one is given."""
    port = _free_port(host, port)
    if opening is not None:
        from gskeleton_ui.session.opening import offer  # It imports the engine, which is slow.

        offer(*opening)
    sys.argv = [str(SITE / "app.py")]  # Streamlit looks for its config beside this file.
    app = runpy.run_path(sys.argv[0])["app"]
    app.run(config={"server.address": host, "server.port": port, "server.headless": not browser})


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    # Streamlit asks an outside service for this machine's address when a foreign page calls.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    # Starlette would put an upload of more than 1 MB into a temporary file.
    MultiPartParser.spool_max_size = sys.maxsize
    start_warm_up()
    host, port = st.get_option("server.address"), st.get_option("server.port")
    shown = "localhost" if host in _EVERY_INTERFACE else f"[{host}]" if ":" in host else host
    address = f"http://{shown}:{port}"
    print(f"gSkeleton is at {address}  (Ctrl-C stops it)", flush=True)
    if host not in ("127.0.0.1", "localhost", "::1"):
        print(f"Anyone who can reach port {port} of this machine can use it.", flush=True)
    if not st.get_option("server.headless") and _has_screen():
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    yield


def _has_screen() -> bool:
    """Without one, `webbrowser` would start a text browser inside the terminal."""
    names = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    return sys.platform != "linux" or any(os.environ.get(name) for name in names)


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 <= wanted < 65536:
        raise InputError(f"A port lies between 0 and 65535, not at {wanted}.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in _PORTS if wanted is None else [wanted]:
        try:
            with socket.socket(family) as probe:
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name == "posix")
                probe.bind((host, port))
                return int(probe.getsockname()[1])
        except (OSError, TypeError) as error:
            if getattr(error, "errno", None) != errno.EADDRINUSE:
                reason = getattr(error, "strerror", None) or error
                raise InputError(
                    f"Cannot listen on {quoted(host)}, port {port}: {reason}."
                ) from error
    busy = f"Ports {_PORTS[0]} to {_PORTS[-1]} are" if wanted is None else f"Port {wanted} is"
    raise InputError(f"{busy} in use. Choose another with --port.")
