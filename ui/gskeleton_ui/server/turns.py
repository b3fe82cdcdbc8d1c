"""When a class works at once, the runs of its pages take turns, in the order of their arrival.

Side by side they would all finish late, and spend much of their time in handing the interpreter's
lock around. An upload does that most often, so it would wait the longest.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class Turns:
    """So many threads have a turn at once. After `longest` seconds, one goes on without it."""

    def __init__(self, at_once: int, longest: float) -> None:
        self._at_once, self._longest = at_once, longest
        self._waiting: dict[threading.Condition, float] = {}  # with each one's time of arrival
        self._ends: dict[threading.Condition, float] = {}  # when each present turn is over
        self._lock, self._of_thread = threading.Lock(), threading.local()

    @contextmanager
    def taken(self) -> Iterator[None]:
        """A thread that comes again keeps its first place, as a page does after `st.rerun`."""
        with (own := threading.Condition(self._lock)):
            self._waiting[own] = vars(self._of_thread).setdefault("arrival", time.monotonic())
            while self._next() is not own or self._seconds_until_free() > 0:
                own.wait(self._seconds_until_free() if self._next() is own else None)
            del self._waiting[own]
            self._ends[own] = time.monotonic() + self._longest
            self._wake_the_next()
        try:
            yield
        finally:
            with self._lock:
                del self._ends[own]
                self._wake_the_next()

    def _next(self) -> threading.Condition:
        return min(self._waiting, key=self._waiting.__getitem__)

    def _wake_the_next(self) -> None:
        if self._waiting:
            self._next().notify()

    def _seconds_until_free(self) -> float:
        if len(self._ends) < self._at_once:
            return 0.0
        return sorted(self._ends.values())[-self._at_once] - time.monotonic()


# While one run is in Python, another can be in a kernel or wait for a worker. With a third, the
# one that holds the interpreter's lock often waits for a core, and the slowest answers get slower.
page_turns = Turns(at_once=2, longest=1.0)
