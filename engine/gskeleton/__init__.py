"""Find a network's communities, hubs and outliers.

>>> import gskeleton as gs
>>> sk = gs.skeleton(gs.sample("football"), mu=3)
>>> sk.best()
<Clustering gskeletonclu: 11 clusters · 8 hubs · 0 outliers, Qs 0.7622>
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gskeleton.clustering import Clustering
    from gskeleton.errors import InputError
    from gskeleton.generators.table import generate
    from gskeleton.loading import load
    from gskeleton.methods.running import cluster
    from gskeleton.network import Network
    from gskeleton.samples import sample
    from gskeleton.structure.skeleton import Skeleton, skeleton

__version__ = "0.1.0"
__all__ = [
    "Clustering",
    "InputError",
    "Network",
    "Skeleton",
    "cluster",
    "generate",
    "load",
    "sample",
    "skeleton",
]

# Each name is imported on first use, so that `gskeleton --help` does not wait for numba.
_HOMES = {
    "Clustering": "clustering",
    "InputError": "errors",
    "Network": "network",
    "Skeleton": "structure.skeleton",
    "cluster": "methods.running",
    "generate": "generators.table",
    "load": "loading",
    "sample": "samples",
    "skeleton": "structure.skeleton",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'gskeleton' has no attribute {name!r}")
    return getattr(import_module(f"gskeleton.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
