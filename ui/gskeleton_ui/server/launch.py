"""Starts the web server, for the `gskeleton` command and for `streamlit run app.py`."""

import errno
import os
import re
import runpy
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING

import streamlit as st

from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted
from gskeleton_ui.base_path import home
from gskeleton_ui.internals import keep_uploads_in_memory, stop_address_look_ups
from gskeleton_ui.paths import SITE
from gskeleton_ui.server.guard import allow_hosts, is_loopback
from gskeleton_ui.server.warm_up import load_kernels_soon, start_warm_up

if TYPE_CHECKING:
    from gskeleton.reading.origin import Origin
    from gskeleton.reading.project import Project

_PORTS = range(8501, 8601)
_EVERY_INTERFACE = ("0.0.0.0", "::")


def serve(
    opening: "tuple[Project, Origin | None] | None",
    *,
    host: str,
    port: int | None,
    browser: bool,
    base_path: str | None = None,
    allowed_hosts: Sequence[str] = (),
) -> None:
    """Run the app until it is stopped. Every visitor starts on `opening`, if one is given."""
    config = {"server.address": host, "server.port": _free_port(host, port)}
    config["server.headless"] = not browser
    if base_path is not None:
        config["server.baseUrlPath"] = _checked_base_path(base_path)
    allow_hosts(allowed_hosts)
    if opening is not None:
        from gskeleton_ui.session.opening import offer  # It imports the engine, which is slow.

        offer(*opening)
    sys.argv = [str(SITE / "app.py")]  # Streamlit looks for its config beside this file.
    app = runpy.run_path(sys.argv[0])["app"]
    app.run(config=config)


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    stop_address_look_ups()
    keep_uploads_in_memory()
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


def _checked_base_path(path: str) -> str:
    if not re.fullmatch(r"/?([A-Za-z0-9_~-][A-Za-z0-9._~-]*(/|\Z))*", path):
        raise InputError(f"--base-path needs a path such as /networks, not {quoted(path)}.")
    return path.strip("/")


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
