"""`Session`: what one visitor has open, and what they can do with it."""

import secrets
from collections.abc import Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import partial

from gskeleton.core.certainty import find_certainties
from gskeleton.core.partition import Partition
from gskeleton.core.similarity_registry import ADVISED
from gskeleton.core.tree import Tree
from gskeleton.drawing.attribute_colours import certainty_colours
from gskeleton.drawing.chosen_names import chosen_name
from gskeleton.graph.filters import Filter
from gskeleton.support.arrays import Ints
from gskeleton.support.errors import InputError
from gskeleton.support.notes import About, Note
from gskeleton.support.wording import counted
from gskeleton.writing.export import Export
from gskeleton.writing.page import Page
from gskeleton_ui.session.caches.dataset import RUNS_UP_TO, Dataset, Settings
from gskeleton_ui.session.state.comparison import Selection, SideName
from gskeleton_ui.session.state.inner_work import cluster_parts, work_by_cluster
from gskeleton_ui.session.state.level import Level
from gskeleton_ui.session.state.naming import Naming
from gskeleton_ui.session.state.own_versions import OwnVersions
from gskeleton_ui.session.state.work import EarlierFilter, KeptEps, Opened, View, Work

_UNDOS = 10  # So many earlier states are kept for going back.
_DEEPEST = 20  # the most clusters that can be opened inside each other


class Session:
    """`dataset`, `work` and the other properties are those of the last level, which is on screen.

    Attributes:
        levels: the network, and then each cluster that is open. The first one's work holds all.
        revision: counts the server's changes to the view, which the browser then adopts.
        last_edit: the serial of the explorer's latest request that has arrived.
        refusal: why that request could not be carried out, if it could not.
        adopted: the `version` and the time of the explorer's latest message that was taken up.
    """

    def __init__(self, dataset: Dataset, work: Work | None = None) -> None:
        self.token, self.revision, self.last_edit = secrets.token_hex(8), 0, 0
        self.adopted: tuple[str, float] = "", 0.0
        self.refusal = ""
        self.open(dataset, work or Work())

    def open(self, dataset: Dataset, work: Work) -> None:
        """A cluster that was open is opened again, unless it now has other members."""
        self.levels = [Level(dataset.title, dataset, deepcopy(work))]
        self.revision += 1
        while (opened := self.work.opened) is not None:
            self.work.opened = None
            with suppress(InputError):
                self.open_cluster(*opened)

    @property
    def root(self) -> Dataset:
        """The network as it was opened, before any filter."""
        return self.levels[0].unfiltered

    @property
    def level(self) -> Level:
        return self.levels[-1]

    @property
    def dataset(self) -> Dataset:
        return self.level.dataset

    @property
    def title(self) -> str:
        return self.level.title

    @property
    def work(self) -> Work:
        return self.level.work

    @property
    def view(self) -> View:
        return self.work.view

    @property
    def settings(self) -> Settings:
        return self.level.settings

    @property
    def tree(self) -> Tree:
        return self.level.tree

    @property
    def tree_key(self) -> str:
        """Text that stands for the tree on screen, and stays the same after a restart."""
        return f"{self.dataset.digest()} {self.work.mu} {self.level.similarity_words}"

    @property
    def version(self) -> str:
        """Changes whenever the server has set the view."""
        return f"{self.token} {self.dataset.token} {self.revision}"

    @property
    def partition(self) -> Partition:
        """The clustering on the Explore page."""
        return self.level.partition

    @property
    def has_runs(self) -> bool:
        """Whether it takes only a moment to say how sure a result is."""
        return self.dataset.runs(self.settings).progress == 1

    @property
    def naming(self) -> Naming:
        return self.level.naming

    def change_versions(self) -> OwnVersions:
        """For one change, after which the browser takes up the view."""
        self.revision += 1
        return OwnVersions(self.level)

    def export(self, partition: Partition | None = None, colours: Ints | None = None) -> Export:
        """What the Explore page shows, or else another result in its clusters' colours."""
        dataset, view, naming = self.dataset, self.level.shown_view, self.naming
        colouring = None
        if partition is None and view.by_certainty and self.has_runs:
            colouring = certainty_colours(find_certainties(self.partition).certainty)
        elif partition is None and view.colour is not None:
            colouring = dataset.attribute_colours(view.colour)
        is_shown, partition = partition is None, partition or self.partition
        page = Page(window=view.window if is_shown else None)
        kept = [("kept eps", _in_words(each)) for each in view.kept]
        return Export(
            partition,
            dataset.positions(view.appearance.from_file),
            partial(naming.colours, partition) if colours is None else colours.copy,
            view.appearance,
            colouring,
            page,
            named=partial(naming.names, partition),
            facts=(("source", self.root.title), *kept),
            with_certainty=self.has_runs or dataset.network.edge_count <= RUNS_UP_TO,
            styled=partial(naming.family_look, partition) if colours is None else None,
            merges=self.levels[0].named_merges,
            opened=partial(cluster_parts, self.level) if is_shown else list,
        )

    @property
    def reading_notes(self) -> list[Note]:
        """After a merge, the note on look-alikes names only those that are still separate."""
        level, notes = self.levels[0], self.root.network.remarks
        others = [x for x in notes if x.kind != About.LOOK_ALIKES]
        if not level.filter.merges or len(others) == len(notes):
            return list(notes)
        return others + level.merged.look_alike_notes()

    def consensus_may_help(self) -> bool:
        advice = self.dataset.advice(self.settings)
        return self.work.similarity != ADVISED and any(x.kind != "no-edges" for x in advice)

    def set_eps(self, eps: float | None, clusters: int | None = None) -> None:
        """It shows the tree's cut. The user's own versions stay in their table."""
        self.view.eps, self.view.clusters, self.view.version = eps, clusters, None
        self.work.awaits_consensus = False
        self.revision += 1

    def set_mu(self, mu: int) -> None:
        self.work.mu = mu
        if self.view.version is not None:
            self.set_eps(self.view.eps, self.view.clusters)

    def show_kept(self, kept: KeptEps) -> None:
        if kept.tree is not None:
            self.work.mu, self.work.similarity, self.work.weighted, self.work.reach = kept.tree
        self.set_eps(None if kept.clusters else kept.eps, kept.clusters)

    def set_similarity(self, name: str, reach: int | None = None) -> None:
        """ε goes back to the automatic pick, because another similarity has other values."""
        self.work.similarity, self.work.reach = name, reach
        self.set_eps(None, self.view.clusters)

    def take_up_consensus(self, is_ready: bool) -> None:
        """Once it is ready, unless the user has done something with the cosine's clusters."""
        work, view = self.work, self.view
        if (
            (view.eps, view.clusters, view.node) != (None, None, None)
            or work.names
            or view.kept
            or work.versions
        ):
            work.awaits_consensus = False
        if work.awaits_consensus and is_ready:
            self.set_similarity(ADVISED)

    def pick_reach(self) -> None:
        """A walk's reach is picked once, and then stays when μ changes, as ε does."""
        if self.settings.kind.has_reach and self.work.reach is None:
            self.work.reach = self.dataset.similarities(self.settings).reach

    def select(self, node: int | None, whole: bool = False, link: int | None = None) -> None:
        self.view.node, self.view.whole, self.view.link, self.view.window = node, whole, link, None
        self.view.family = False
        self.revision += 1

    def select_on_side(self, side: SideName, node: int, whole: bool) -> None:
        """On the Compare page."""
        self.work.comparison.selection = Selection(side, str(self.dataset.network.ids[node]), whole)
        self.revision += 1

    def set_filter(self, rules: Filter) -> None:
        """Raises `InputError`, and then changes nothing."""
        work = self.work
        if rules == work.filter:
            return
        self.level.typed.filtered(rules)
        now = EarlierFilter(work.filter, self.view.eps)
        if rules.rescale_weights != self.level.filter.rescale_weights:
            self.view.eps = None
        same = (each.appearance for each in reversed(work.earlier) if each.filter == rules)
        work.filter = rules
        self.level.apply_filter(next(same, None))
        work.earlier = (*work.earlier, now)[-_UNDOS:]
        self.revision += 1

    def merge(self, merges: Mapping[str, str]) -> None:
        """Add these to the filter's merges. Raises `InputError`, and then changes nothing."""
        rules = self.level.filter
        without = tuple(dict.fromkeys(filter(None, (merges.get(str(x), x) for x in rules.without))))
        self.set_filter(replace(rules, merges=rules.merges | dict(merges), without=without))

    def merge_nodes(self, node: int, into: int) -> None:
        """The node that stays is then selected. Raises `InputError`."""
        ids = list(self.dataset.numbers())
        if not (0 <= node < len(ids) and 0 <= into < len(ids)) or node == into:
            raise InputError("A merge needs two different nodes.")
        self.merge({ids[node]: ids[into]})
        self.select(self.dataset.numbers().get(ids[into]))

    def set_types(self, types: Mapping[str, str]) -> None:
        """For the whole network. Raises `InputError`, and then changes nothing."""
        self.root.typed(tuple(types.items()))
        self.open(self.root, replace(self.levels[0].work, types=dict(types)))

    def refit(self) -> None:
        """After a change of the known groups, which count as a category."""
        before = self.dataset
        self.level.apply_filter()
        self.revision += self.dataset is not before

    def undo_filter(self) -> None:
        work = self.work
        *rest, last = work.earlier or [EarlierFilter(Filter(), None)]
        work.filter, work.earlier = last.filter, tuple(rest)
        self.level.apply_filter(last.appearance)
        version = self.view.version
        self.set_eps(last.eps, None if last.eps else self.view.clusters)
        self.view.version = version

    def open_cluster(self, cluster: int, digest: str | None = None) -> None:
        """Make it a network of its own, if it has this digest. Raises `InputError`."""
        self.pick_reach()
        work, partition = self.work, self.partition
        if not 0 <= cluster < partition.cluster_count or len(self.levels) > _DEEPEST:
            raise InputError(f"Cluster {cluster} cannot be opened here.")
        part = self.dataset.cluster(partition, cluster)
        if digest not in (None, part.digest()):
            raise InputError(f"Cluster {cluster} now has other members.")
        view = replace(self.view, eps=None, clusters=None, kept=(), version=None)
        similarity = ADVISED if work.awaits_consensus else work.similarity
        work.awaits_consensus = False
        fresh = Work(work.mu, similarity, work.weighted, groups=work.groups, view=view)
        fresh.pins, fresh.numbering = work.pins, work.numbering
        if part.digest() not in work.inner:  # It may have been opened before it was corrected.
            earlier = work_by_cluster(self.level, partition).get(cluster)
            work.inner[part.digest()] = deepcopy(earlier) or fresh
        inner = work.inner[part.digest()]
        inner.members = chosen_name(self.tree, partition.labels, cluster, "", None)
        if digest is None:
            inner.opened = None
        title = f"Cluster {cluster}: {self.naming.names(partition)[cluster].text}"
        work.opened = Opened(cluster, part.digest())
        self.levels.append(Level(title, part, inner))
        self.revision += 1

    def go_up(self, depth: int) -> None:
        """Back to this level. The work inside stays, for when it is opened again."""
        if depth + 1 < len(self.levels):
            del self.levels[depth + 1 :]
            self.work.opened = None
            self.revision += 1


def _in_words(kept: KeptEps) -> str:
    more = [
        kept.tree and f"μ = {kept.tree.mu}",
        kept.clusters and counted(kept.clusters, "cluster"),
    ]
    return f"{kept.eps!r} ({', '.join(map(str, filter(None, [kept.scale, *more])))}) {kept.remark}"
