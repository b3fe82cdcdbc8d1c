"""Bounded caches that visitors share safely."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import partial, wraps
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

_T = TypeVar("_T")
_P = ParamSpec("_P")
_Owner = TypeVar("_Owner", bound="HasCaches")


class Memo(Generic[_T]):
    """Holds the latest results. A key is computed once, and holds up only those who want it."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._entries: OrderedDict[Hashable, tuple[threading.Lock, list[_T]]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable, compute: Callable[[], _T]) -> _T:
        with self._lock:
            lock, values = self._entries.setdefault(key, (threading.Lock(), []))
            self._entries.move_to_end(key)
            while len(self._entries) > self.size:
                self._entries.popitem(last=False)
        with lock:
            if not values:
                values.append(compute())
            return values[0]


class HasCaches:
    """The first argument of a `cached` function. The results live only as long as it does."""

    def __init__(self, room: int) -> None:
        self.room = room  # for so many results of each function
        self.caches: dict[object, Memo[Any]] = {}

    def forget(self) -> None:
        """Some results refer back to their owner, and would wait long for the garbage collector."""
        self.caches = {}


def cached(
    function: Callable[Concatenate[_Owner, _P], _T], least_room: int = 0
) -> Callable[Concatenate[_Owner, _P], _T]:
    """Remember the function's latest results by its arguments, which must be hashable."""

    @wraps(function)
    def look_up(owner: _Owner, /, *args: _P.args, **named: _P.kwargs) -> _T:
        memo: Memo[_T] = owner.caches.setdefault(function, Memo(max(least_room, owner.room)))
        return memo.get((args, *named.items()), partial(function, owner, *args, **named))

    return look_up


def cached_for_a_page(
    function: Callable[Concatenate[_Owner, _P], _T],
) -> Callable[Concatenate[_Owner, _P], _T]:
    """For small results of which one page shows many, such as one for each method or each μ."""
    return cached(function, least_room=24)
