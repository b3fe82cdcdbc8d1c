"""A network in the app, with everything that has been computed for it."""

import secrets
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, TypeVar

from gskeleton.arrays import Floats, Ints
from gskeleton.clustering import Clustering
from gskeleton.network import Network
from gskeleton.picture.colours import cluster_colours, leader_colours
from gskeleton.picture.layout import layout
from gskeleton.samples import SAMPLES, sample
from gskeleton.structure.similarity import Similarities, similarities_of
from gskeleton.structure.skeleton import Skeleton
from gskeleton_ui.memo import Memo

_T = TypeVar("_T")

# Attributes that are offered as the known groups without being asked for.
_GROUP_NAMES = ("group", "community", "truth", "cluster", "class", "club", "value", "gt")
_samples = Memo(len(SAMPLES))


class Settings(NamedTuple):
    mu: int = 3
    similarity: str = "cosine"
    weighted: bool = True


class Dataset:
    """Samples are shared between visitors. An upload lives in its visitor's session alone.

    Attributes:
        key: its entry in the sidebar's list of networks.
        address: what a link needs to open it again.
        groups: the attribute that holds the known groups at first.
        mu: the μ at which it opens.
    """

    def __init__(
        self,
        network: Network,
        title: str,
        *,
        key: str,
        address: Mapping[str, str],
        description: str = "",
        groups: str | None = None,
        mu: int = 3,
    ) -> None:
        self.network, self.title, self.description = network, title, description
        self.key, self.address, self.mu = key, address, mu
        self.groups = groups or _likely_groups(network)
        self.token = secrets.token_hex(8)
        self._room = max(2, min(24, 2_000_000 // (network.node_count + network.edge_count + 1)))
        self._memos: dict[str, Memo] = {}

    def kept(self, kind: str, key: Hashable, compute: Callable[[], _T], least: int = 0) -> _T:
        """The latest results of each kind are kept: the larger the network, the fewer."""
        return self._memos.setdefault(kind, Memo(max(least, self._room))).get(key, compute)

    def positions(self) -> Floats:
        return self.kept("positions", None, lambda: layout(self.network, self.skeleton(Settings())))

    def similarities(self, settings: Settings) -> Similarities:
        key = settings.similarity, settings.weighted and self.network.weighted
        return self.kept("similarities", key, lambda: similarities_of(self.network, *key))

    def skeleton(self, settings: Settings) -> Skeleton:
        key = settings._replace(weighted=settings.weighted and self.network.weighted)
        return self.kept("skeleton", key, lambda: Skeleton(self.similarities(key), key.mu))

    def leader_colours(self, skeleton: Skeleton) -> Ints:
        key = skeleton.mu, skeleton.similarities.name, skeleton.similarities.weighted
        return self.kept("colours", key, lambda: leader_colours(skeleton, self.positions()))

    def cluster_colours(self, clustering: Clustering) -> Ints:
        return cluster_colours(clustering, self.positions(), self.leader_colours)


def sample_dataset(name: str) -> Dataset:
    about = SAMPLES[name]
    return _samples.get(
        name,
        lambda: Dataset(
            sample(name),
            about.title,
            key=name,
            address={"network": name},
            description=f"{about.description} {about.credit}.",
            groups=about.groups,
            mu=about.mu,
        ),
    )


def _likely_groups(network: Network) -> str | None:
    names = {name.casefold(): name for name in network.attributes}
    return next((names[name] for name in _GROUP_NAMES if name in names), None)
