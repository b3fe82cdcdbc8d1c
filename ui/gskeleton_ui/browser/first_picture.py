"""After the server starts, other work waits for the first picture, to leave it the cores."""

import threading
import time

_DRAWING = 0.2  # the seconds that a browser needs once it has the packs
_is_awaited, _fetched = threading.Event(), threading.Event()


def await_first_picture() -> None:
    """Only a server calls this. Without one no browser will come, so nothing waits."""
    _is_awaited.set()


def is_first_picture_awaited() -> bool:
    return _is_awaited.is_set()


def note_fetched_pack() -> None:
    _fetched.set()


def wait_for_first_picture(patience: float) -> None:
    if _is_awaited.is_set():
        _fetched.wait(patience)
        time.sleep(_DRAWING)
        _is_awaited.clear()
