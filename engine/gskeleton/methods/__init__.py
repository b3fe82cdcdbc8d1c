"""The table of methods. The command line and `cluster` offer what is listed here."""

from collections.abc import Callable
from inspect import signature
from typing import Any

from gskeleton.clustering import Clustering
from gskeleton.errors import InputError
from gskeleton.loading import load
from gskeleton.methods.gskeletonclu import gskeletonclu
from gskeleton.wording import quoted

# A method takes a Network, and its options by keyword.
METHODS: dict[str, Callable[..., Clustering]] = {"gskeletonclu": gskeletonclu}


def cluster(network: Any, method: str = "gskeletonclu", **options: Any) -> Clustering:
    """Cluster a `Network`, or anything that `load` takes, with one of the methods.

    >>> cluster([("a", "b"), ("b", "c"), ("a", "c"), ("x", "y")], mu=3, eps=0.7)
    <Clustering gskeletonclu: 1 cluster · 0 hubs · 2 outliers, Qs 0.2130>
    """
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {', '.join(METHODS)}.")
    accepted = list(signature(METHODS[method]).parameters)[1:]
    for option in options:
        if option not in accepted:
            raise InputError(
                f"{method} has no option {quoted(option)}. It takes {', '.join(accepted)}."
            )
    return METHODS[method](load(network, weighted=options.get("weighted", True)), **options)
