"""How kernels are compiled and spread over the cores.

Kernels release the GIL and run on plain threads. numba's own `parallel=True` is not used: its
fallback threading layer aborts the process when two of the app's visitors enter it at once.
There is no fast-math either, because values that tie on paper must tie in memory.
"""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property, partial, update_wrapper
from itertools import pairwise
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np

from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.prefetching import AHEAD, prefetch
from gskeleton.support.source_digest import source_digest
from gskeleton.support.stopping import end_if_stopped

_R = TypeVar("_R")
_S = TypeVar("_S")

# Below this many items, starting a thread costs more than it saves.
ITEMS_PER_TASK = 100_000
_is_interpreted = ContextVar("interpreted", default=False)


class _Kernel:
    """Calls the machine code, or within `interpreted` the Python function that it is made from."""

    def __init__(self, function: Callable[..., Any], is_inlined: bool = False) -> None:
        self._function, self._digest = function, source_digest(function.__module__)
        self._is_inlined = is_inlined
        update_wrapper(self, function)

    @cached_property
    def _compiled(self) -> Any:
        return _compiler()(self._function, self._digest, self._is_inlined)

    def __call__(self, *arguments: Any) -> Any:
        end_if_stopped()
        return (self._function if _is_interpreted.get() else self._compiled)(*arguments)


@cache
def _compiler() -> Callable[..., Any]:
    from gskeleton.support.compiler import compiled, let_kernels_call

    let_kernels_call(_Kernel, attrgetter("_compiled"))
    return compiled


def kernel(function: Callable[..., _R]) -> Callable[..., _R]:
    """Compile `function` on its first call, and keep the machine code on disk if possible."""
    return _Kernel(function)


def inlined_kernel(function: Callable[..., _R]) -> Callable[..., _R]:
    """A part of another kernel's inner loop, where a call would cost as much as its work."""
    return _Kernel(function, is_inlined=True)


@contextmanager
def interpreted() -> Iterator[None]:
    """In this thread, run kernels as plain Python. A tiny network then waits for no compiler.

    Python widens integers differently, so a test must show that the result is the same.
    """
    token = _is_interpreted.set(True)
    try:
        yield
    finally:
        _is_interpreted.reset(token)


def over_nodes(task: Callable[[int, int], None], offsets: Ints) -> None:
    """Call `task(start, stop)` on ranges that cover the nodes and hold about equal edges.

    Tasks must write to disjoint places, so that the result does not depend on the split.
    """
    slots = int(offsets[-1])
    cuts = [0, *np.searchsorted(offsets, _cuts(slots)[1:-1]).tolist(), len(offsets) - 1]
    run_in_parallel([partial(task, *ends) for ends in pairwise(cuts)], slots)


def over_edges(task: Callable[[int, int], _R], count: int) -> list[_R]:
    """Call `task(start, stop)` on ranges that cover the edges, and return the results in order."""
    return run_in_parallel([partial(task, *ends) for ends in pairwise(_cuts(count))], count)


def looked_up(table: Array, places: Ints) -> Array:
    """`table[places]` on all cores, and with no 64-bit copy of all the places."""
    found = np.empty(len(places), table.dtype)

    def look_up(start: int, stop: int) -> None:
        for first in range(start, stop, ITEMS_PER_TASK):
            part = slice(first, min(stop, first + ITEMS_PER_TASK))
            found[part] = table.take(places[part])

    over_edges(look_up, len(places))
    return found


def is_worth_threads(items: int) -> bool:
    return items >= 2 * ITEMS_PER_TASK


def run_in_parallel(tasks: Sequence[Callable[[], _R]], items: int) -> list[_R]:
    """Run the tasks on all cores, if they have enough items between them to be worth it."""
    if not tasks or not is_worth_threads(items):
        return [task() for task in tasks]
    waiting, results = deque(enumerate(tasks[1:], 1)), {}

    def work() -> None:
        while waiting:
            try:
                place, task = waiting.popleft()
            except IndexError:  # Another thread was quicker.
                return
            results[place] = task()

    # The caller works too, so it never waits for a thread that is busy with another visitor.
    helpers = [_pool().submit(work) for _ in range(min(core_count(), len(tasks)) - 1)]
    try:
        results[0] = tasks[0]()  # Only here can a task spread its own work over the cores.
        work()
    finally:
        waiting.clear()
        for helper in helpers:
            if not helper.cancel():
                helper.result()
    return [results[place] for place in range(len(tasks))]


def side_by_side(one: Callable[[], _R], other: Callable[[], _S], items: int) -> tuple[_R, _S]:
    """As `run_in_parallel`, for two tasks with results of different kinds."""
    tasks: list[Callable[[], Any]] = [one, other]
    first, second = run_in_parallel(tasks, items)
    return first, second


@cache
def _pool() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(max(1, (os.cpu_count() or 1) - 1), "kernels")


if hasattr(os, "register_at_fork"):  # A forked process has none of the threads.
    os.register_at_fork(after_in_child=_pool.cache_clear)


@kernel
def add_at(places: Ints, values: Floats, totals: Floats) -> None:
    """Like `np.bincount`, but with no copy of the places and without holding the GIL."""
    for i in range(len(values)):
        prefetch(totals, places[min(i + AHEAD, len(values) - 1)])
        totals[np.uint32(places[i])] += values[i]


@kernel
def uniform(index: int) -> float:
    """The random number with this index, from 0 up to but not including 1 (SplitMix64). O(1)."""
    bits = np.uint64(index + 1) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64(bits >> np.uint64(33))) / 2.0**31


def _cuts(items: int) -> list[int]:
    tasks = max(1, min(4 * core_count(), items // ITEMS_PER_TASK))
    return [items * task // tasks for task in range(tasks + 1)]


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
