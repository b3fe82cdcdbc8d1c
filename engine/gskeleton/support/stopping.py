"""Ending long work early. It ends at a kernel, a worker or a step of writing a file."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

stop_signal: ContextVar[threading.Event | None] = ContextVar("stop", default=None)


class Stopped(BaseException):
    """Like `KeyboardInterrupt`, it is no failure, and passes by the code that handles those."""


@contextmanager
def stopped_by(signal: threading.Event) -> Iterator[None]:
    """The work in this thread raises `Stopped` soon after the signal is set."""
    token = stop_signal.set(signal)
    try:
        yield
    finally:
        stop_signal.reset(token)


def end_if_stopped() -> None:
    if (signal := stop_signal.get()) and signal.is_set():
        raise Stopped
