"""Loading memory ahead of its use. `compiler` has the machine code."""

from typing import Any

AHEAD = 24  # how many items ahead a kernel prefetches: far enough to cover one wait for memory


def prefetch(array: Any, index: Any) -> None:
    """In a kernel, start loading `array[index]` into the cache. Any index is harmless.

    In a large network most time goes to waiting for memory, and these waits can overlap.
    """
