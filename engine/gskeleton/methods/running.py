"""Running any method of the registry by its name."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from gskeleton.core.partition import Partition
from gskeleton.graph.network import Network
from gskeleton.methods.registry import METHODS, SETTINGS
from gskeleton.reading.any_source import load_network
from gskeleton.reading.source import Options
from gskeleton.support.errors import InputError
from gskeleton.support.settings import checked_settings, keyword_defaults
from gskeleton.support.wording import counted, quoted


def run_method(network: Any, method: str = "gskeletonclu", **settings: Any) -> Partition:
    """Check the settings, read the network if it is not a `Network` yet, and cluster it."""
    settings = checked_method_settings(method, settings)
    network = load_network(network, Options(weighted=settings.get("weighted", True)))
    if refusal := too_large(method, network):
        raise InputError(refusal)
    return _function(method)(network, **settings)


def too_large(method: str, network: Network) -> str | None:
    most = METHODS[method].most_nodes
    if network.node_count <= most:
        return None
    size = counted(network.node_count, "node")
    return f"{method} takes at most {most:,} nodes, and this network has {size}. Try refined."


def method_defaults(method: str) -> dict[str, Any]:
    """The settings that a method takes, with their defaults."""
    return keyword_defaults(_function(method))


def checked_method_settings(method: str, settings: Mapping[str, Any]) -> dict[str, Any]:
    return checked_settings(method, settings, method_defaults(method), SETTINGS)


def _function(method: str) -> Callable[..., Partition]:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. Choose {', '.join(METHODS)}.")
    module, name = METHODS[method].home.split(".")
    function: Callable[..., Partition] = getattr(import_module(f"{__package__}.{module}"), name)
    return function
