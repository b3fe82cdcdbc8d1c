"""gSkeletonClu as a method: one clustering out of the skeleton."""

from gskeleton.clustering import Clustering
from gskeleton.errors import InputError
from gskeleton.network import Network
from gskeleton.structure.skeleton import skeleton
from gskeleton.structure.threshold import checked_eps


def gskeletonclu(
    network: Network,
    *,
    mu: int = 3,
    eps: float | None = None,
    similarity: str = "cosine",
    weighted: bool = True,
) -> Clustering:
    """The clustering at `eps`, or the automatic pick if none is given."""
    built = skeleton(network, mu, similarity=similarity, weighted=weighted)
    if eps is None:
        return built.best()
    if checked_eps(eps) > (ceiling := built.similarities.ceiling):
        raise InputError(f"With {similarity}, ε lies between 0 and {ceiling:g}, not at {eps:g}.")
    return built.at(eps)
