"""All that we use of Streamlit and its web server beyond their public interfaces.

A release may move any of it, so nothing here fails: the app goes on without what has moved, and
logs a warning. `tests/ui/test_internals.py` fails in that case. It also checks the test ids in
`web/app.css`.
"""

import json
import logging
import socket
import sys
import threading
from asyncio import get_running_loop
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from importlib.resources import files
from typing import Any

# The attribute of Streamlit's page that tells of the connection, and its value while there is one.
CONNECTION_STATE = "data-test-connection-state", "CONNECTED"
# The attribute that tells whether the page's script runs, and its value while it does not.
SCRIPT_STATE = "data-test-script-state", "notRunning"
# The key under which the browser stores the theme. {} is the path of the page that was loaded.
THEME_KEY = "stActiveTheme-{}-v2"
_GATHERING = 0.004  # seconds. It is a quarter of a frame, and a third of a page's quickest run.


def import_streamlit_quickly() -> None:
    """Leave out three steps of Streamlit's start that we have no use for, and half a second."""
    if (name := "plotly.graph_objects") not in sys.modules:
        sys.modules[name] = None  # type: ignore[assignment]
        try:
            with _unless_moved("its theme for Plotly"):
                import_module("streamlit")
        finally:
            del sys.modules[name]
    skip_search_for_components()
    with _unless_moved("its check that it does not run in a Python shell"):
        _replace(
            import_module("streamlit.delta_generator"), "_use_warning_has_been_displayed", True
        )


def skip_search_for_components() -> None:
    """Streamlit would read the metadata of all installed packages. Ours is declared in code."""
    with _unless_moved("its search of all installed packages for components"):
        manager = import_module("streamlit.components.v2.component_manager").BidiComponentManager
        _replace(manager, "discover_and_register_components", lambda *_, **__: None)


@cache
def component_scripts() -> list[str]:
    """The paths of the scripts that Streamlit's page loads only once it meets a component."""
    with _unless_moved("its list of scripts"):
        scripts = json.loads((files("streamlit") / "static" / "manifest.json").read_bytes())
        (own,) = (x for key, x in scripts.items() if key.endswith("/BidiComponent.tsx"))
        needed = own, *(scripts[key] for key in own["imports"])
        return [each["file"] for each in needed if not each.get("isEntry")]
    return []


@cache
def is_in_page(name: str) -> bool:
    """Whether the script of Streamlit's page still has this name, or its part before any {}."""
    with _unless_moved(f"the name {name} in its page"):
        folder = files("streamlit") / "static"
        scripts = json.loads((folder / "manifest.json").read_bytes()).values()
        texts = ((folder / each["file"]).read_bytes() for each in scripts if each.get("isEntry"))
        if not any(name.partition("{")[0].encode() in text for text in texts):
            raise LookupError("it is gone")
        return True
    return False


def stop_address_look_ups() -> None:
    """Streamlit asks an outside service for this machine's address when a foreign page calls.

    `server/guard.py` turns such a call away before Streamlit sees it, so this is a second line.
    """
    with _unless_moved("its look-up of this machine's address"):
        for name in ("get_external_ip", "get_internal_ip"):
            _replace(import_module("streamlit.net_util"), name, lambda: None)


def keep_uploads_in_memory() -> None:
    """Starlette, on which Streamlit runs, would put an upload above 1 MB into a temporary file."""
    with _unless_moved("the size above which an upload goes into a temporary file"):
        parser = import_module("starlette.formparsers").MultiPartParser
        _replace(parser, "spool_max_size", sys.maxsize)


def send_small_answers_at_once() -> None:
    """Without TCP_NODELAY, the second part of a small answer waits 40 ms for an acknowledgement.

    asyncio sets that option only on sockets that name their protocol, and Streamlit's does not.
    """

    def set_option(connection: socket.socket) -> None:
        if connection.family in (socket.AF_INET, socket.AF_INET6):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    with _unless_moved("the step that sets TCP_NODELAY"):
        _replace(import_module("asyncio.base_events"), "_set_nodelay", set_option)


def hand_over_elements_together() -> None:
    """A page's run would wake the server's thread for each element, some forty times a click.

    Each time the two threads trade the interpreter's lock. So the elements wait for a moment, and
    are then handed over together and in their order. A message from the browser ends the wait,
    since Streamlit drops what a run still sends once the next one has been asked for.
    """

    def hand_over(session: Any, callback: Callable[[], None]) -> None:
        with lock:
            is_first = session not in waiting
            waiting.setdefault(session, []).append(callback)
        if is_first:
            at_once(session, lambda: get_running_loop().call_later(_GATHERING, release, session))

    def release(session: Any) -> None:
        with lock:
            callbacks = waiting.pop(session, [])
        for callback in callbacks:
            try:
                callback()
            except Exception:  # As in the event loop, the others must still run.
                logging.getLogger(__name__).exception("Streamlit could not take an element")

    def release_and_handle(session: Any, *message: Any, **named: Any) -> None:
        release(session)
        handle(session, *message, **named)

    lock, waiting = threading.Lock(), dict[Any, list[Callable[[], None]]]()
    with _unless_moved("the step that hands an element to its server"):
        kind = import_module("streamlit.runtime.app_session").AppSession
        at_once, handle = kind._call_soon_on_event_loop, kind.handle_backmsg  # noqa: SLF001
        _replace(kind, "_call_soon_on_event_loop", hand_over)
        _replace(kind, "handle_backmsg", release_and_handle)


def drop_upload(file_id: str) -> None:
    """Streamlit would keep its copy of an uploaded file until the visitor leaves."""
    with _unless_moved("its store of uploaded files"):
        context = import_module("streamlit.runtime.scriptrunner").get_script_run_ctx()
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)


def is_back_or_forward() -> bool:
    """Whether the browser's Back or Forward started this run."""
    with _unless_moved("its note of Back and Forward"):
        context = import_module("streamlit.runtime.scriptrunner").get_script_run_ctx()
        return bool(context.is_history_navigation)
    return True


def _replace(owner: object, name: str, value: object) -> None:
    getattr(owner, name)  # Setting a name that is no longer in use would pass unnoticed.
    setattr(owner, name, value)


@contextmanager
def _unless_moved(what: str) -> Iterator[None]:
    try:
        yield
    except (ImportError, AttributeError, TypeError, OSError, LookupError, ValueError) as error:
        logging.getLogger(__name__).warning("This Streamlit has moved %s: %s", what, error)
