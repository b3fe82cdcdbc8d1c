"""Runs a call into a foreign library in a process of its own.

igraph and NetworKit each have one random generator for the whole process, so seeding it here
would disturb the caller's own results. igraph also holds the interpreter's lock, which would stop
a server's other threads, and NetworKit's LFR generator never returns from some settings.
The readers of Parquet and of older workbooks can end the whole process on a damaged file.
"""

import atexit
import faulthandler
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import IO, Any, cast

from gskeleton.support.stopping import end_if_stopped, stop_signal

_MOST_IDLE = 2
_HEAVY_SECONDS = 5  # A worker that took longer has grown, and is not kept.
_idle: list["subprocess.Popen[bytes]"] = []
if hasattr(os, "register_at_fork"):  # Two processes must never share one worker's pipes.
    os.register_at_fork(after_in_child=_idle.clear)


def call_in_worker(module: str, *arguments: Any, seconds: float | None = None) -> Any:
    """`module.run(*arguments)`.

    Raises:
        ImportError: if a library that it needs is missing or broken.
        ChildProcessError: if it fails otherwise, dies or runs out of time.
    """
    worker, start, keep = _take_worker(), time.monotonic(), False
    try:
        requests, replies = cast(IO[bytes], worker.stdin), cast(IO[bytes], worker.stdout)
        pickle.dump((module, arguments, seconds), requests)
        requests.flush()
        with _ended_if_stopped(worker):
            failure, value = pickle.load(replies)
        keep = len(_idle) < _MOST_IDLE and time.monotonic() - start < _HEAVY_SECONDS
    except (EOFError, OSError, pickle.UnpicklingError) as error:
        end_if_stopped()
        raise ChildProcessError("it did not finish") from error
    finally:
        if keep:
            _idle.append(worker)
        else:
            _end(worker)
    if failure is not None:
        raise failure(value)
    return value


@contextmanager
def _ended_if_stopped(worker: "subprocess.Popen[bytes]") -> Iterator[None]:
    def watch(signal: threading.Event) -> None:
        while not is_done.wait(0.2):
            if signal.is_set():
                worker.kill()

    is_done = threading.Event()
    if signal := stop_signal.get():
        threading.Thread(target=watch, args=(signal,), daemon=True).start()
    try:
        yield
    finally:
        is_done.set()


def _take_worker() -> "subprocess.Popen[bytes]":
    try:
        while (worker := _idle.pop()).poll() is not None:
            _end(worker)
    except IndexError:
        command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
        # Imports use only the entries that are text, and a `Path` among them does nothing.
        folders = (each for each in sys.path if each and isinstance(each, str))
        paths = os.environ | {"PYTHONPATH": os.pathsep.join(folders)}
        return subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=paths
        )
    return worker


def _end(worker: "subprocess.Popen[bytes]") -> None:
    worker.kill()
    worker.communicate()


@atexit.register
def _end_idle() -> None:
    while _idle:
        _end(_idle.pop())


def _serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a library prints must not get into the replies.
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        module, arguments, seconds = pickle.load(sys.stdin.buffer)
        run = None
        try:
            run = import_module(module).run
            if seconds is not None:  # This watchdog works even while a library holds the lock.
                faulthandler.dump_traceback_later(seconds, exit=True)
            reply: tuple[type | None, Any] = None, run(*arguments)
        except Exception as error:
            is_import = run is None or isinstance(error, ImportError)
            words = str(error).rstrip(".") or type(error).__name__
            reply = ImportError if is_import else ChildProcessError, words
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(reply, replies)
        replies.flush()


if __name__ == "__main__":
    _serve()
