"""`Session`: what one visitor has open, and what they can do with it."""

import secrets
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import NamedTuple

from gskeleton.core.advice import Advice, find_advice
from gskeleton.core.cuts import cut_tree
from gskeleton.core.partition import Partition
from gskeleton.core.tree import Tree
from gskeleton.core.walk.scales import recommended_reach
from gskeleton.graph.filters import Filter, checked_filter
from gskeleton.support.arrays import Ints
from gskeleton.support.errors import InputError
from gskeleton.writing.export import Export
from gskeleton_ui.session.dataset import Dataset, Settings
from gskeleton_ui.session.fitting import carried_over, fitted
from gskeleton_ui.session.naming import Naming
from gskeleton_ui.session.recent import Recent, is_own
from gskeleton_ui.session.work import EarlierFilter, NameEdit, Opened, Work, from_json

_UNDOS, _DEEPEST = 10, 20
_OWN, _SMALL = 4, 100_000  # so many networks stay in memory, if they have at most so many edges


class Level(NamedTuple):
    """A step on the trail, as it was left. Its `work.opened` leads to the next."""

    title: str
    whole: Dataset
    dataset: Dataset
    work: Work


@dataclass(kw_only=True)
class Session(Work):
    """The fields of `Work` are those of what is on screen: the network, or an opened cluster.

    Attributes:
        dataset: what is on screen, which is `whole` after the filter.
        trail: the levels above an opened cluster, the outermost first.
        revision: counts the server's changes to the view, which the browser then adopts.
        last_edit: the number of the latest change of a name that the browser has sent.
        own: the latest networks that only this visitor has, by identity.
        awaited: a link whose settings wait for an upload.
    """

    dataset: Dataset
    whole: Dataset = field(init=False)
    title: str = field(init=False)
    trail: list[Level] = field(default_factory=list)
    token: str = field(default_factory=partial(secrets.token_hex, 8))
    revision: int = 0
    last_edit: int = 0
    own: dict[str, Dataset] = field(default_factory=dict)
    awaited: Mapping[str, str] | None = None
    recent: Recent = field(default_factory=Recent)

    def __post_init__(self) -> None:
        self.whole, self.title = self.dataset, self.dataset.title

    @property
    def root(self) -> Dataset:
        """The network as it was opened, before any filter."""
        return self.trail[0].whole if self.trail else self.whole

    @property
    def settings(self) -> Settings:
        """A walk's reach is picked once, and then stays when μ changes, as ε does."""
        settings = Settings(self.mu, self.similarity, self.weighted)
        if self.similarity != "walk":
            return settings
        self.reach = self.reach or recommended_reach(self.dataset.scales(settings))
        return settings._replace(reach=self.reach)

    @property
    def scale(self) -> str:
        """Words for all that decides what a value of ε means, such as "walk 4"."""
        words = [self.similarity, str(self.settings.reach or "")]
        if self.dataset.network.weighted and not self.weighted:
            words.append("without weights")
        elif self.filter.rescale_weights:
            words.append("rescaled")
        return " ".join(filter(None, words))

    @property
    def tree(self) -> Tree:
        return self.dataset.tree(self.settings)

    @property
    def tree_key(self) -> str:
        """Text that stands for the tree on screen, and stays the same after a restart."""
        return f"{self.dataset.digest()} {self.mu} {self.scale}"

    @property
    def version(self) -> str:
        """Changes whenever the server has set the view."""
        return f"{self.token} {self.dataset.token} {self.revision}"

    @property
    def partition(self) -> Partition:
        """The clustering on the Explore page."""
        tree, eps = self.tree, self.view.eps
        return self.dataset.kept("partition", (self.settings, eps), lambda: cut_tree(tree, eps))

    @property
    def naming(self) -> Naming:
        return Naming(self.dataset, self.names)

    def export(self, partition: Partition | None = None, colours: Ints | None = None) -> Export:
        """What the Explore page shows, or else another result in its clusters' colours."""
        dataset, view, naming = self.dataset, self.view, self.naming
        attribute = view.colour if partition is None else None
        partition = self.partition if partition is None else partition
        kept = [("kept eps", f"{each.eps!r} ({each.scale}) {each.remark}") for each in view.kept]
        return Export(
            partition,
            dataset.positions(view.appearance.from_file),
            partial(naming.colours, partition) if colours is None else colours.copy,
            view.appearance,
            None if attribute is None else dataset.attribute_colours(attribute),
            named=partial(naming.names, partition),
            facts=(("source", self.root.title), *kept),
        )

    def warnings(self) -> list[Advice]:
        return self.dataset.kept("advice", self.settings, lambda: find_advice(self.tree))

    def walk_may_help(self) -> bool:
        return self.similarity != "walk" and any(
            each.kind != "no-edges" for each in self.warnings()
        )

    def set_eps(self, eps: float | None) -> None:
        self.view.eps = eps
        self.revision += 1

    def set_similarity(self, name: str, reach: int | None = None) -> None:
        """ε goes back to the automatic pick, because another similarity has other values."""
        self.similarity, self.reach = name, reach
        self.set_eps(None)

    def select(self, node: int | None, whole: bool = False) -> None:
        self.view.node, self.view.whole, self.view.window = node, whole, None
        self.revision += 1

    def rename(self, edits: Iterable[NameEdit]) -> None:
        """The browser repeats an edit until it learns that it has arrived."""
        for edit in edits:
            fits = edit.tree == self.tree_key and 0 <= edit.node < self.dataset.network.node_count
            if fits and edit.serial > self.last_edit:
                self.names = self.naming.renamed(
                    self.tree, edit.eps, edit.node, edit.name, edit.colour
                )
            self.last_edit = max(self.last_edit, edit.serial)

    def set_filter(self, rules: Filter) -> None:
        """Raises `InputError`, and then changes nothing."""
        if rules == self.filter:
            return
        now = EarlierFilter(self.filter, self.view.eps, self.view.appearance)
        self._apply(rules, next((x for x in reversed(self.earlier) if x.filter == rules), None))
        self.earlier = (*self.earlier, now)[-_UNDOS:]

    def undo_filter(self) -> None:
        *rest, last = self.earlier or [EarlierFilter(Filter(), None, self.view.appearance)]
        self.earlier = tuple(rest)
        try:
            self._apply(last.filter, last)
            self.view.eps = last.eps
        except InputError:  # It came in a project, and does not fit the network.
            self._apply(Filter(), None)

    def _apply(self, rules: Filter, earlier: EarlierFilter | None) -> None:
        dataset = self.whole.filtered(rules)
        view = carried_over(self.view, self.dataset, dataset)
        if earlier is not None:
            pinned = tuple(dict.fromkeys(earlier.appearance.pinned + view.appearance.pinned))
            moved = view.appearance.moved or earlier.appearance.moved
            view.appearance = replace(view.appearance, pinned=pinned, moved=moved)
        if rules.rescale_weights != self.filter.rescale_weights:
            view.eps = None
        self.dataset, self.filter, self.view = dataset, rules, fitted(view, dataset)
        self.revision += 1

    def open_cluster(self, cluster: int, key: str | None = None) -> list[str]:
        """Make it a network of its own. Raises `InputError`, and returns what `_enter` does."""
        partition = self.partition
        if not 0 <= cluster < partition.cluster_count or len(self.trail) >= _DEEPEST:
            raise InputError(f"Cluster {cluster} cannot be opened here.")
        part = self.dataset.cluster(partition, cluster)
        key = key or part.digest()
        view = replace(carried_over(self.view, self.dataset, part), eps=None, kept=())
        fresh = Work(self.mu, self.similarity, self.weighted, groups=self.groups, view=view)
        title = f"Cluster {cluster}: {self.naming.names(partition)[cluster].text}"
        left = replace(self._work(), opened=Opened(cluster, key))
        self.trail.append(Level(self.title, self.whole, self.dataset, left))
        return self._enter(title, part, left.inner.get(key, fresh))

    def go_up(self, depth: int) -> None:
        """Back to this level of the trail. The work inside stays, for when it is opened again."""
        if depth < len(self.trail):
            work, level = self.work(depth), self.trail[depth]
            latest = work.opened and work.opened.key
            inner = {key: x for key, x in work.inner.items() if key == latest or x.took_effort()}
            del self.trail[depth:]
            self._enter(level.title, level.whole, replace(work, inner=inner))

    def show_whole(self) -> None:
        self.go_up(0)
        self.set_filter(Filter())

    def work(self, depth: int = 0) -> Work:
        """All that was chosen from this level of the trail down."""
        work = self._work()
        for level in reversed(self.trail[depth:]):
            assert level.work.opened is not None
            work = replace(level.work, inner={**level.work.inner, level.work.opened.key: work})
        return work

    def _work(self) -> Work:
        chosen = Work(**{each.name: getattr(self, each.name) for each in fields(Work)})
        return replace(chosen, view=replace(self.view))

    def _enter(self, title: str, whole: Dataset, work: Work) -> list[str]:
        """Returns a sentence on what no longer fits the network, if anything does not."""
        problems = []
        try:
            dataset = whole.filtered(checked_filter(**work.filter.given()))
        except InputError as error:
            problems.append(f"The filter was left out. {error}")
            dataset, work = whole, replace(work.for_other_nodes(), filter=Filter())
        vars(self).update(vars(work), opened=None)
        self.title, self.whole, self.dataset = title, whole, dataset
        self.view = fitted(work.view, dataset)
        self.revision += 1
        return problems

    def open(self, dataset: Dataset, work: Work | None = None) -> list[str]:
        """Open a network with this work, or else with what was done on it before.

        Returns:
            A sentence on each thing that could not be restored.
        """
        records, problems = self.recent.records, []
        if work is None and (record := records.get(dataset.identity)):
            try:
                work = from_json(record.work, Work)
            except InputError:
                problems.append("The stored work on this network is damaged.")
        work = work or Work(dataset.mu, self.similarity, self.weighted, groups=dataset.groups)
        self._hold(dataset)
        self.trail = []
        problems += self._enter(dataset.title, dataset, work)
        while work.opened is not None and not problems:
            try:
                problems += self.open_cluster(*work.opened)
            except InputError as error:
                problems.append(str(error))
            work = work.inner.get(work.opened.key, Work())
        return problems

    def _hold(self, dataset: Dataset) -> None:
        if not is_own(dataset) and dataset.key != "generated":
            return
        self.own.pop(dataset.identity, None)
        others = [
            each
            for each in self.own.values()
            if each.key != dataset.key or (is_own(each) and each.network.edge_count <= _SMALL)
        ]
        self.own = {each.identity: each for each in (*others, dataset)[-_OWN:]}
