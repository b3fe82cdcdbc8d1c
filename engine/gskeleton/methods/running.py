"""`cluster`: runs any method of the table by its name."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from gskeleton.clustering import Clustering
from gskeleton.errors import InputError
from gskeleton.loading import load
from gskeleton.methods.table import METHODS, SETTINGS
from gskeleton.network import Network
from gskeleton.settings import checked, keyword_defaults
from gskeleton.wording import counted, quoted


def cluster(network: Any, method: str = "gskeletonclu", **settings: Any) -> Clustering:
    """Cluster a `Network`, or anything that `load` takes, with one of the methods.

    >>> cluster([("a", "b"), ("b", "c"), ("a", "c"), ("x", "y")], mu=3, eps=0.7).describe()
    '1 cluster · 0 hubs · 2 outliers'
    """
    settings = checked_settings(method, settings)
    network = load(network, weighted=settings.get("weighted", True))
    if refusal := too_large(method, network):
        raise InputError(refusal)
    return _function(method)(network, **settings)


def too_large(method: str, network: Network) -> str | None:
    most = METHODS[method].most_nodes
    if network.node_count <= most:
        return None
    size = counted(network.node_count, "node")
    return f"{method} takes at most {most:,} nodes, and this network has {size}. Try refined."


def defaults_of(method: str) -> dict[str, Any]:
    """The settings that a method takes, with their defaults."""
    return keyword_defaults(_function(method))


def checked_settings(method: str, settings: Mapping[str, Any]) -> dict[str, Any]:
    return checked(method, settings, defaults_of(method), SETTINGS)


def _function(method: str) -> Callable[..., Clustering]:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {', '.join(METHODS)}.")
    module, name = METHODS[method].home.split(".")
    function: Callable[..., Clustering] = getattr(import_module(f"{__package__}.{module}"), name)
    return function
