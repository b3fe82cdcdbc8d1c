"""How kernels are compiled and spread over the cores.

Kernels release the GIL and run on plain threads. numba's own `parallel=True` is not used: its
fallback threading layer aborts the process when two of the app's visitors enter it at once.
There is no fast-math either, because values that tie on paper must tie in memory.
"""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import TypeVar, cast

import numba
import numpy as np
from numba.core import event

from gskeleton.arrays import Ints

_R = TypeVar("_R")

# Below this many items, starting a thread costs more than it saves.
_ITEMS_PER_TASK = 100_000


def kernel(function: Callable[..., _R]) -> Callable[..., _R]:
    """Compile `function` on its first call, and keep the machine code on disk if possible."""
    compiled = numba.njit(nogil=True, error_model="numpy")(function)
    with suppress(RuntimeError):  # No folder is writable: compile once in each process.
        compiled.enable_caching()
    return cast(Callable[..., _R], compiled)


@contextmanager
def when_compiling(callback: Callable[[], None]) -> Iterator[None]:
    """Call back once if a kernel has to be compiled, rather than loaded from the cache."""
    calls = [callback]

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            while calls:
                calls.pop()()

        def on_end(self, _: object) -> None: ...

    with event.install_listener("numba:compile", Listener()):
        yield


def over_nodes(task: Callable[[int, int], None], offsets: Ints) -> None:
    """Call `task(start, stop)` on ranges that cover the nodes and hold about equal edges.

    Tasks must write to disjoint places, so that the result does not depend on the split.
    """
    nodes, slots = len(offsets) - 1, int(offsets[-1])
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    tasks = min(4 * (cores or 1), slots // _ITEMS_PER_TASK)
    if tasks < 2:
        task(0, nodes)
        return
    cuts = np.searchsorted(offsets, np.arange(tasks) * slots // tasks).tolist()
    with ThreadPoolExecutor(cores) as pool:
        list(pool.map(task, cuts, [*cuts[1:], nodes]))
