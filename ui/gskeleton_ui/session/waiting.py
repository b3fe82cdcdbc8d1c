"""What a visitor sees while Python works: what it does, how far it is, and a button to stop it."""

import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from gskeleton.support.stopping import Stopped, stopped_by
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.quick_layouts import is_quick

Undo = Callable[[], None]

READING = "Reading the file…"
_SIGNAL, _STOPPED = "stop signal", "stopped work"


def stop_signal() -> threading.Event:
    """It is set when the visitor next presses Stop."""
    signal: threading.Event = st.session_state.setdefault(_SIGNAL, threading.Event())
    return signal


def was_stopped(on: Dataset) -> bool:
    """Whether the visitor has stopped some work on this network, and has not gone on since."""
    return bool(st.session_state.get(_STOPPED, ("", None))[1] == on.token)


@contextmanager
def working(text: str, on: Dataset | None = None, undo: Undo | None = None) -> Iterator[None]:
    """Show this text and the time so far. On all but a small network, the work can be stopped."""
    with stoppable(text, on, undo), st.spinner(text, show_time=True):
        yield


@contextmanager
def stoppable(
    text: str, on: Dataset | None, undo: Undo | None = None, *, is_slow: bool = False
) -> Iterator[None]:
    """Offer a button to stop, which `app.css` shows only once the work has taken a moment.

    Stopped work must not start again by itself. If it is `on` a network, `undo` takes back the
    choice that led to it, or else the page ends at that place with an offer to go on. Other work
    was started by a click, and is just dropped.

    `is_slow` says that it can take long even on a small network.
    """
    if on is not None and is_quick(on.network) and not is_slow:
        yield
        return
    if on is not None and st.session_state.get(_STOPPED) == (text, on.token):
        st.info(f"You stopped this step: {text.rstrip('…')}.")
        st.button("Go on", on_click=st.session_state.pop, args=(_STOPPED, None), type="primary")
        st.stop()

    def stop() -> None:
        st.session_state.pop(_SIGNAL, signal).set()
        if undo is not None:
            undo()
        elif on is not None:
            st.session_state[_STOPPED] = text, on.token

    signal, place = stop_signal(), st.empty()
    place.button("Stop", f"stop-work-{secrets.token_hex(4)}", on_click=stop)
    try:
        with stopped_by(signal):
            yield
    except Stopped:
        st.stop()  # The click has started another run.
    finally:
        place.empty()
