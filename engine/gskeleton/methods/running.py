"""`cluster`: runs any method of the table by its name."""

from collections.abc import Callable, Iterable
from importlib import import_module
from inspect import signature
from typing import Any

from gskeleton.clustering import Clustering
from gskeleton.errors import InputError
from gskeleton.loading import load
from gskeleton.methods.table import METHODS
from gskeleton.wording import quoted


def cluster(network: Any, method: str = "gskeletonclu", **settings: Any) -> Clustering:
    """Cluster a `Network`, or anything that `load` takes, with one of the methods.

    >>> cluster([("a", "b"), ("b", "c"), ("a", "c"), ("x", "y")], mu=3, eps=0.7).describe()
    '1 cluster · 0 hubs · 2 outliers'
    """
    check_settings(method, settings)
    return _function(method)(load(network, weighted=settings.get("weighted", True)), **settings)


def defaults_of(method: str) -> dict[str, Any]:
    """The settings that a method takes, with their defaults."""
    parameters = list(signature(_function(method)).parameters.values())[1:]
    return {parameter.name: parameter.default for parameter in parameters}


def check_settings(method: str, names: Iterable[str]) -> None:
    accepted = defaults_of(method)
    for name in names:
        if name not in accepted:
            raise InputError(
                f"{method} has no setting {quoted(name)}. It takes {', '.join(accepted)}."
            )


def _function(method: str) -> Callable[..., Clustering]:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {', '.join(METHODS)}.")
    module, name = METHODS[method].home.split(".")
    function: Callable[..., Clustering] = getattr(import_module(f"{__package__}.{module}"), name)
    return function
