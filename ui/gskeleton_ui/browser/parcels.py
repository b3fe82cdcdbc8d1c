"""A network on its way to the browser's storage, or back. It never touches the server's disk."""

import secrets
from collections.abc import Callable
from weakref import WeakValueDictionary

LARGEST_PARCEL = 500 << 20  # the same as for an upload

# As with a pack, only whoever knows the random token can reach it, and only while it is in use.
_by_token: WeakValueDictionary[str, "Parcel"] = WeakValueDictionary()


class Parcel:
    def __init__(self, make: Callable[[], bytes] | None = None) -> None:
        """`make` gives what the browser fetches. Without it, the browser fills the parcel."""
        self.make, self.received = make, b""
        token = secrets.token_urlsafe(16)
        self.address = f"gskeleton/parcel/{token}"
        _by_token[token] = self


def parcel_by_token(token: str) -> Parcel | None:
    return _by_token.get(token)
