"""A box for files that hands them over once, even if the page runs again in between.

Any click, and any job that ends, stops the present run and starts another. So the files are kept
until they have been used, and a later run takes up what an earlier one has not finished.
"""

import threading
from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from gskeleton.reading.source import File
from gskeleton_ui.internals import drop_upload
from gskeleton_ui.session.current import session
from gskeleton_ui.session.waiting import READING, stop_signal, working


class _Arrival(NamedTuple):
    files: list[File]
    token: str  # of the network that was open. Once another is, the files are used or not wanted.
    stopped: threading.Event
    turn: threading.Lock  # A run that has been stopped may still be reading.


def file_field(
    label: str, key: str, use: Callable[[list[File]], None], *, several: bool = False
) -> None:
    """After `use`, the page runs again with an empty box."""
    waiting: dict[str, _Arrival] = st.session_state.setdefault("arrived files", {})
    box = f"{key} {st.session_state.setdefault('files taken', 0)}"
    if several:
        uploads = st.file_uploader(label, key=box, accept_multiple_files=True)
    else:
        uploads = [] if (one := st.file_uploader(label, key=box)) is None else [one]
    if uploads:
        files = [File(each.name, each.getvalue()) for each in uploads]
        waiting[key] = _Arrival(files, session().root.token, stop_signal(), threading.Lock())
        st.session_state["files taken"] += 1
        for each in uploads:
            drop_upload(each.file_id)
    if (arrival := waiting.get(key)) is None:
        return
    if arrival.turn.locked():
        with working(READING), arrival.turn:
            pass
    with arrival.turn:
        is_wanted = arrival.token == session().root.token and not arrival.stopped.is_set()
        try:
            if is_wanted and waiting.get(key) is arrival:
                use(arrival.files)
        except Exception:  # A fault must not come back on every run. A stop is no `Exception`.
            waiting.pop(key, None)
            raise
        if waiting.get(key) is arrival:
            del waiting[key]
    st.rerun()
