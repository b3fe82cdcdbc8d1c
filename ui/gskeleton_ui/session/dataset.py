"""A network in the app, with everything that has been computed for it."""

import hashlib
import secrets
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, TypeVar

import numpy as np

from gskeleton.core.loose_nodes import assign_loose_nodes
from gskeleton.core.partition import Partition, cluster_network
from gskeleton.core.similarity import Similarities
from gskeleton.core.tree import Tree, build_tree
from gskeleton.core.walk.scales import Scale, Walk, find_scales, find_similarities, take_walk
from gskeleton.core.walk.sketch import REACHES
from gskeleton.datasets.samples import SAMPLES, sample
from gskeleton.drawing.attribute_colours import AttributeColours, attribute_colours
from gskeleton.drawing.cluster_names import Categories, naming_categories
from gskeleton.drawing.colours import leader_colours
from gskeleton.drawing.file_layout import file_layout
from gskeleton.drawing.layout import compute_layout, tree_layout
from gskeleton.drawing.sizes import size_measures
from gskeleton.graph.attributes import has_saved_result, own_attributes
from gskeleton.graph.filters import Filter
from gskeleton.graph.network import Network
from gskeleton.methods.registry import METHODS
from gskeleton.quality.known_groups import KnownGroups, known_groups
from gskeleton.reading.origin import Origin
from gskeleton.support.arrays import Floats, Ints, read_only
from gskeleton_ui.paths import FOOTBALL_LAYOUT
from gskeleton_ui.session.files import Upload
from gskeleton_ui.session.memo import Memo
from gskeleton_ui.session.quick_layouts import is_quick, quick_layout

_T = TypeVar("_T")

# Attributes that are offered as the known groups without being asked for.
_GROUP_NAMES = ("group", "community", "truth", "cluster", "class", "club", "value", "gt", "species")
_samples = Memo(len(SAMPLES))


class Settings(NamedTuple):
    mu: int = 3
    similarity: str = "cosine"
    weighted: bool = True
    reach: int | None = None  # given for the walk, and only for it


class Dataset:
    """Samples are shared between visitors. An upload lives in its visitor's session alone.

    Attributes:
        key: a sample's name, or "upload", "projection", "generated", "start" or "part".
        address: what a link needs to open it again.
        identity: under which the work on it is stored, and its entry in the list of networks.
        origin: how code can get the network. None if that takes a project file.
        upload: the files that it was read from.
        edition: differs between two readings of one upload, so that the browser stores the later.
        saved_layouts: those that a project or the first sample brought along, by `digest`.
        groups: the attribute that holds the known groups at first.
        mu: the μ at which it opens.
        layout: ours, once it has been asked for.
        layout_progress: the share that is done of the layout that is being computed.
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
        identity: str | None = None,
        origin: Origin | None = None,
    ) -> None:
        self.network, self.title, self.description = network, title, description
        self.key, self.address, self.mu = key, address, mu
        self.groups = groups or _likely_groups(network)
        self.identity, self.origin = identity or key, origin
        self.token = self.edition = secrets.token_hex(8)
        self.upload: Upload | None = None
        self.saved_layouts: Mapping[str, Floats] = {}
        self.layout: Floats | None = None
        self.layout_progress = 0.0
        self._room = max(2, min(24, 2_000_000 // (network.node_count + network.edge_count + 1)))
        self._memos: dict[str, Memo] = {}

    def kept(self, kind: str, key: Hashable, compute: Callable[[], _T], least: int = 0) -> _T:
        """The latest results of each kind are kept: the larger the network, the fewer."""
        return self._memos.setdefault(kind, Memo(max(least, self._room))).get(key, compute)

    def filtered(self, rules: Filter) -> "Dataset":
        """Raises `InputError`."""
        if not rules.given():
            return self
        return self.kept("part", rules, lambda: self._part(self.network.filtered(**rules.given())))

    def cluster(self, partition: Partition, number: int) -> "Dataset":
        key = number, *partition.settings_in_words(), partition.similarities.weighted
        return self.kept("part", key, lambda: self._part(cluster_network(partition, number)))

    def _part(self, network: Network) -> "Dataset":
        part = Dataset(network, self.title, key="part", address=self.address, mu=self.mu)
        part.saved_layouts = self.saved_layouts
        return part

    def digest(self) -> str:
        """Short text that is the same for networks with the same nodes and edges."""

        def compute() -> str:
            network = self.network
            hashed = hashlib.sha256(ascii(network.ids.tolist()).encode())
            for array in (network.sources, network.targets):
                hashed.update(array.astype("<i4").tobytes())
            return hashed.hexdigest()[:16]

        return self.kept("digest", None, compute)

    def numbers(self) -> dict[str, int]:
        """Each node's number, by its id as text."""
        ids = self.network.ids
        return self.kept("numbers", None, lambda: {str(x): i for i, x in enumerate(ids.tolist())})

    def categories(self) -> list[Categories]:
        return self.kept("categories", None, lambda: naming_categories(self.network))

    def size_measures(self) -> list[str]:
        return self.kept("size measures", None, lambda: list(size_measures(self.network)))

    def file_layout(self) -> Floats | None:
        return self.kept("file layout", None, lambda: file_layout(self.network))

    def positions(self, from_file: bool = True) -> Floats:
        if from_file and (given := self.file_layout()) is not None:
            return given
        return self.kept("positions", None, self._lay_out)

    def _lay_out(self) -> Floats:
        saved = self.saved_layouts.get(self.digest()) if self.saved_layouts else None
        if saved is not None and len(saved) == self.network.node_count:
            self.layout = saved
            return saved
        if is_quick(self.network) and self.key not in SAMPLES:
            self.layout = quick_layout(self.network)
        else:
            self.layout = compute_layout(self.network, self._progress)
        return self.layout

    def tree_positions(self, settings: Settings) -> Floats:
        tree = self.tree(settings)
        return self.kept("tree positions", settings, lambda: tree_layout(tree, self._progress))

    def _progress(self, share: float) -> None:
        self.layout_progress = 0.85 * share  # Making room for the marks takes the rest.

    def attribute_colours(self, attribute: str) -> AttributeColours:
        return self.kept("colouring", attribute, lambda: attribute_colours(self.network, attribute))

    def similarities(self, settings: Settings) -> Similarities:
        name, reach = settings.similarity, settings.reach
        weighted = settings.weighted and self.network.weighted

        def compute() -> Similarities:
            if reach is not None and reach in REACHES:
                return self._walk(weighted).similarities(reach)
            return find_similarities(self.network, name, weighted, reach)

        return self.kept("similarities", (name, weighted, reach), compute)

    def scales(self, settings: Settings) -> list[Scale]:
        weighted, mu = settings.weighted and self.network.weighted, settings.mu
        return self.kept("scales", (weighted, mu), lambda: find_scales(self._walk(weighted), mu))

    def _walk(self, weighted: bool) -> Walk:
        return self.kept("walk", weighted, lambda: take_walk(self.network, weighted))

    def tree(self, settings: Settings) -> Tree:
        key = settings._replace(weighted=settings.weighted and self.network.weighted)
        return self.kept("tree", key, lambda: build_tree(self.similarities(key), key.mu))

    def attributes(self) -> list[str]:
        """The node attributes that some node has, apart from the one that gives the names."""
        return self.kept("attributes", None, lambda: _usable_attributes(self.network))

    def known_groups(self, attribute: str) -> KnownGroups:
        return self.kept("groups", attribute, lambda: known_groups(self.network, attribute))

    def assigned(self, partition: Partition) -> Partition:
        """The partition with its hubs and outliers put into clusters."""
        return self.kept("assigned", partition, lambda: assign_loose_nodes(partition), len(METHODS))

    def leader_colours(self, tree: Tree) -> Ints:
        key = tree.mu, tree.similarities.name, tree.similarities.weighted, tree.similarities.reach
        return self.kept("colours", key, lambda: leader_colours(tree, self.positions()))


def sample_dataset(name: str) -> Dataset:
    about = SAMPLES[name]

    def build() -> Dataset:
        dataset = Dataset(
            sample(name),
            about.title,
            key=name,
            address={"network": name},
            description=f"{about.description} {about.credit}.",
            groups=about.groups,
            mu=about.mu,
            origin=Origin("sample", name),
        )
        if name == "football":  # It is the first picture, which must not wait for the compiler.
            dataset.saved_layouts = {dataset.digest(): read_only(np.loadtxt(FOOTBALL_LAYOUT))}
        return dataset

    return _samples.get(name, build)


def own_dataset(
    network: Network, title: str, identity: str | None = None, key: str = "upload"
) -> Dataset:
    """A visitor's own network. Its address opens it only in the browser that has stored it."""
    identity = identity or secrets.token_hex(6)
    address = {"network": "upload", "work": identity}
    return Dataset(network, title, key=key, address=address, identity=identity)


def _likely_groups(network: Network) -> str | None:
    names = {name.casefold(): name for name in _usable_attributes(network)}
    return next((names[name] for name in _GROUP_NAMES if name in names), None)


def _usable_attributes(network: Network) -> list[str]:
    saved = {}
    if has_saved_result(network) and set(map(str, network.attributes["cluster"])) != {"-1"}:
        saved["cluster"] = network.attributes["cluster"]
    return [
        name
        for name, values in (saved | own_attributes(network)).items()
        if any(value is not None and str(value) for value in values)
    ]
