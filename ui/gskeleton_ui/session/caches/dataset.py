"""A network in the app, with everything that has been computed for it."""

import hashlib
import secrets
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from gskeleton.core.advice import Advice, find_advice
from gskeleton.core.any_similarity import find_similarities
from gskeleton.core.consensus.runs import Runs, runs_of
from gskeleton.core.cuts import cut_tree
from gskeleton.core.exact_count import cut_into, eps_by_count
from gskeleton.core.loose_nodes import assign_loose_nodes
from gskeleton.core.partition import Partition, cluster_network
from gskeleton.core.similarity import Similarities
from gskeleton.core.similarity_registry import PAPERS, SIMILARITIES, Similarity
from gskeleton.core.tree import Tree, build_tree
from gskeleton.core.walk.scales import (
    Walk,
    find_scales,
    recommended_reach,
    take_walk,
)
from gskeleton.core.walk.sketch import REACHES
from gskeleton.datasets.samples import SAMPLES, sample
from gskeleton.drawing.appearance import Offer
from gskeleton.drawing.attribute_colours import AttributeColours, attribute_colours
from gskeleton.drawing.cluster_names import Categories, categories_for_names
from gskeleton.drawing.colours import distinct_colours, home_hues, leader_colours
from gskeleton.drawing.edges import edge_order
from gskeleton.drawing.file_layout import file_layout
from gskeleton.drawing.layout import compute_layout, tree_layout
from gskeleton.drawing.palette import HUES, NEUTRAL
from gskeleton.drawing.sizes import size_measures
from gskeleton.graph.filtering import filtered
from gskeleton.graph.filters import Filter
from gskeleton.graph.look_alikes import with_look_alikes
from gskeleton.graph.merge_suggestions import Suggestion, merge_suggestions
from gskeleton.graph.network import Network
from gskeleton.quality.attributes import is_measure, usable_attributes
from gskeleton.quality.known_groups import KnownGroups, known_groups
from gskeleton.reading.attribute_kinds import with_kinds
from gskeleton.reading.origin import Origin
from gskeleton.reading.source import Options
from gskeleton.support.arrays import Floats, Ints, read_only
from gskeleton.support.cell_values import numeric_values
from gskeleton.support.notes import About, Note
from gskeleton_ui.paths import FOOTBALL_LAYOUT
from gskeleton_ui.session.caches.files import Upload
from gskeleton_ui.session.caches.memo import HasCaches, Memo, cached, cached_for_a_page
from gskeleton_ui.session.caches.quick_layouts import is_quick, quick_layout

# Attributes that are offered as the known groups without being asked for.
_GROUP_NAMES = ("group", "community", "truth", "cluster", "class", "club", "value", "gt", "species")
RUNS_UP_TO = 3_000_000  # edges, for which the runs behind the consensus take a few seconds
_SUGGEST_UP_TO = 200_000  # names, among which the search for merges takes a few seconds

_samples: Memo["Dataset"] = Memo(len(SAMPLES))


class Settings(NamedTuple):
    mu: int = 3
    similarity: str = PAPERS
    weighted: bool = True
    reach: int | None = None  # only for the walk, which takes the recommended one without it

    @property
    def kind(self) -> Similarity:
        return SIMILARITIES[self.similarity]


class Dataset(HasCaches):
    """Samples are shared between visitors. An upload lives in its visitor's session alone.

    Attributes:
        key: a sample's name, or "upload", "projection", "generated", "start" or "part".
        address: what a link needs to open it again.
        identity: under which the work on it is stored, and its entry in the list of networks.
        origin: how code can get the network. None if that takes a project file.
        upload: the files that it was read from.
        roles: for joined files, the options with which one more is read.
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
        self.identity, self.origin = identity or key, origin
        self.token = self.edition = secrets.token_hex(8)
        self.upload: Upload | None = None
        self.roles = Options()
        self.saved_layouts: Mapping[str, Floats] = {}
        self.layout: Floats | None = None
        self.layout_progress = 0.0
        super().__init__(
            max(2, min(24, 2_000_000 // (network.node_count + network.edge_count + 1)))
        )
        names = {} if groups else {name.casefold(): name for name in self.attributes()}
        self.groups = groups or next((names[x] for x in _GROUP_NAMES if x in names), None)

    @cached
    def filtered(self, rules: Filter) -> "Dataset":
        """Raises `InputError`."""
        return self._part(filtered(self.network, rules)) if rules.given() else self

    @cached
    def typed(self, types: tuple[tuple[str, str], ...]) -> "Dataset":
        """With these kinds of attribute. Raises `InputError`."""
        if not types:
            return self
        part = self._part(with_kinds(self.network, types))
        part.key = self.key  # It is laid out in the same way.
        if self.layout is not None:
            part.saved_layouts = {**self.saved_layouts, self.digest(): self.layout}
        return part

    @cached
    def is_taken_for_amounts(self, attribute: str) -> bool:
        """Whether it holds whole numbers that are guessed to be no codes."""
        numbers = numeric_values(self.network.attributes[attribute])
        if numbers is None or attribute in self.network.kinds or np.nansum(numbers % 1):
            return False
        return is_measure(self.network, attribute, numbers)

    @cached
    def merge_suggestions(self) -> list[Suggestion]:
        network = self.network
        is_named = network.ids.dtype == object or "label" in network.attributes
        return (
            merge_suggestions(network) if is_named and network.node_count <= _SUGGEST_UP_TO else []
        )

    @cached
    def look_alike_notes(self) -> list[Note]:
        notes = with_look_alikes(self.network, merge=False).remarks
        return [x for x in notes if x.kind == About.LOOK_ALIKES]

    @cached
    def cluster(self, partition: Partition, number: int) -> "Dataset":
        return self._part(cluster_network(partition, number))

    def _part(self, network: Network) -> "Dataset":
        part = Dataset(network, self.title, key="part", address=self.address, mu=self.mu)
        part.saved_layouts = self.saved_layouts
        return part

    @cached
    def digest(self) -> str:
        """Short text that is the same for networks with the same nodes and edges."""
        hashed = hashlib.sha256(ascii(self.network.ids.tolist()).encode())
        for array in (self.network.sources, self.network.targets):
            hashed.update(array.astype("<i4").tobytes())
        return hashed.hexdigest()[:16]

    @cached
    def numbers(self) -> dict[str, int]:
        """Each node's number, by its id as text."""
        return {str(each): node for node, each in enumerate(self.network.ids.tolist())}

    @cached
    def categories(self) -> list[Categories]:
        return categories_for_names(self.network)

    @cached
    def offer(self) -> Offer:
        measures = list(size_measures(self.network))
        return Offer(measures, self.attributes(), self.file_layout() is not None)

    @cached
    def file_layout(self) -> Floats | None:
        return file_layout(self.network)

    def positions(self, from_file: bool = True) -> Floats:
        given = self.file_layout() if from_file else None
        return self._lay_out() if given is None else given

    @cached
    def _lay_out(self) -> Floats:
        saved = self.saved_layouts.get(self.digest()) if self.saved_layouts else None
        if saved is not None and len(saved) == self.network.node_count:
            self.layout = saved
        elif is_quick(self.network) and self.key not in SAMPLES:
            self.layout = quick_layout(self.network)
        else:
            self.layout = compute_layout(self.network, self._progress)
        return self.layout

    @cached
    def tree_positions(self, settings: Settings) -> Floats:
        return tree_layout(self.tree(settings), self._progress)

    def _progress(self, share: float) -> None:
        self.layout_progress = 0.85 * share  # Making room for the marks takes the rest.

    @cached
    def edge_order(self) -> Ints:
        return edge_order(self.network, lambda: self.similarities(Settings()))

    @cached
    def attribute_colours(self, attribute: str) -> AttributeColours:
        return attribute_colours(self.network, attribute)

    def similarities(self, settings: Settings) -> Similarities:
        name, reach = settings.similarity, settings.reach
        if settings.kind.has_reach and reach is None:
            reach = self._recommended_reach(
                settings.weighted and self.network.weighted, settings.mu
            )
        return self._similarities(name, settings.weighted and self.network.weighted, reach)

    @cached
    def _similarities(self, name: str, weighted: bool, reach: int | None) -> Similarities:
        if reach is not None and reach in REACHES:
            return self._walk(weighted).similarities(reach)
        return find_similarities(self.network, name, weighted, reach)

    @cached
    def _recommended_reach(self, weighted: bool, mu: int) -> int:
        return recommended_reach(find_scales(self._walk(weighted), mu))

    @cached
    def _walk(self, weighted: bool) -> Walk:
        return take_walk(self.network, weighted)

    @cached
    def tree(self, settings: Settings) -> Tree:
        return build_tree(self.similarities(settings), settings.mu)

    @cached
    def cut(self, settings: Settings, eps: float | None) -> Partition:
        return cut_tree(self.tree(settings), eps)

    @cached
    def eps_by_count(self, settings: Settings) -> Floats:
        return eps_by_count(self.tree(settings))

    @cached
    def cut_into(self, settings: Settings, count: int) -> Partition:
        return cut_into(self.tree(settings), count, by_count=self.eps_by_count(settings))

    def cut_at(self, settings: Settings, eps: float | None, clusters: int | None) -> Partition:
        """A number of clusters takes the place of ε."""
        return self.cut(settings, eps) if clusters is None else self.cut_into(settings, clusters)

    def runs(self, settings: Settings) -> Runs:
        """Those behind the consensus, which also say how sure a result is."""
        return runs_of(self.network, settings.weighted)

    @cached
    def advice(self, settings: Settings) -> list[Advice]:
        return find_advice(self.tree(settings))

    @cached
    def attributes(self) -> list[str]:
        return usable_attributes(self.network)

    @cached
    def known_groups(self, attribute: str) -> KnownGroups:
        return known_groups(self.network, attribute)

    @cached_for_a_page
    def assigned(self, partition: Partition) -> Partition:
        """The partition with its hubs and outliers put into clusters."""
        return assign_loose_nodes(partition)

    @cached
    def leader_colours(self, tree: Tree) -> Ints:
        return leader_colours(tree, self.positions())

    @cached_for_a_page
    def home_hues(self, source: Tree | Partition) -> Ints:
        """One for each of the twelve homes that there can be."""
        hues = home_hues(source, self.positions(), self.leader_colours)
        return distinct_colours(np.append(hues, np.full(HUES - len(hues), NEUTRAL)))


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
