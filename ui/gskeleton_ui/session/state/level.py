"""`Level`: a network, or a cluster that was opened in it, together with the work on it."""

from dataclasses import replace

from gskeleton.core.partition import Partition
from gskeleton.core.similarity_registry import SIMILARITIES
from gskeleton.core.tree import Tree
from gskeleton.drawing.appearance import Appearance
from gskeleton.graph.filters import Filter
from gskeleton.graph.network_data import list_rows
from gskeleton_ui.session.caches.dataset import Dataset, Settings
from gskeleton_ui.session.state.fitting import fitted, fitting_filter, fitting_types
from gskeleton_ui.session.state.naming import Naming
from gskeleton_ui.session.state.versions import corrections_of, result_of
from gskeleton_ui.session.state.work import Version, View, Work

_QUICK_SEARCH = 10_000  # names, among which the search for merges holds up no picture


class Level:
    """It changes `work` in place.

    Attributes:
        filter: those parts of the work's filter that fit the network.
        misfit: why another part does not, if there is one.
        types: those of the work's types that fit the network.
        typed: `unfiltered` with those types, and with the known groups as a category.
        dataset: `typed` after that filter.
    """

    def __init__(self, title: str, unfiltered: Dataset, work: Work) -> None:
        self.title, self.unfiltered, self.work = title, unfiltered, work
        self.apply_filter()

    def apply_filter(self, earlier: Appearance | None = None) -> None:
        """Follow the work's types and filter. `earlier` is how it looked under that before."""
        work, view = self.work, self.work.view
        whole, groups = self.unfiltered, work.groups or ""
        self.types = fitting_types(work, whole)
        are_codes = groups in whole.network.attributes and whole.is_taken_for_amounts(groups)
        self.typed = whole.typed(
            tuple((({groups: "category"} if are_codes else {}) | self.types).items())
        )
        self.filter, self.misfit = fitting_filter(work.filter, self.typed)
        self.dataset = self.typed.filtered(self.filter)
        if earlier is not None:
            self._add_pins_and_moves(fitted(View(appearance=earlier), self.dataset))
        if work.numbering is None:
            self._add_pins_and_moves(fitted(view, self.dataset))
        elif work.numbering != self.dataset.digest():
            view = replace(view, node=None, whole=False, window=None)
        work.numbering = self.dataset.digest()
        work.view = fitted(_without_pins_and_moves(view), self.dataset)

    @property
    def shown_view(self) -> View:
        """The view with the pins and moves that this network has, and no version that is gone."""
        work, view, numbers = self.work, self.work.view, self.dataset.numbers
        pinned = tuple(numbers().get(key, -1) for key in work.pins)
        look = replace(
            view.appearance, pinned=pinned, moved=work.moves.get(self.dataset.digest(), ())
        )
        return fitted(
            replace(view, appearance=look, version=view.version if self.version else None),
            self.dataset,
        )

    @property
    def settings(self) -> Settings:
        work = self.work
        reach = work.reach if SIMILARITIES[work.similarity].has_reach else None
        return Settings(work.mu, work.similarity, work.weighted, reach)

    @property
    def similarity_words(self) -> str:
        """Words for all that decides what a value of ε means, such as "walk 4"."""
        words = [self.work.similarity, str(self.settings.reach or "")]
        if self.dataset.network.weighted and not self.work.weighted:
            words.append("without weights")
        elif self.filter.rescale_weights:
            words.append("rescaled")
        return " ".join(filter(None, words))

    @property
    def tree(self) -> Tree:
        return self.dataset.tree(self.settings)

    @property
    def cut(self) -> Partition:
        """The tree's own clustering at the slider's ε."""
        return self.dataset.cut_at(self.settings, self.work.view.eps, self.work.view.clusters)

    @property
    def version(self) -> Version | None:
        """The one on show, unless another tab has dropped it or it is damaged."""
        version = self.version_with(self.work.view.version)
        return version if version and self.result_of(version) else None

    def version_with(self, key: str | None) -> Version | None:
        return next((each for each in self.work.versions if each.key == key), None)

    def result_of(self, version: Version) -> Partition | None:
        return result_of(self.dataset, self.settings, version, corrections_of(self.work, version))

    @property
    def partition(self) -> Partition:
        """The clustering that every view, table and export shows."""
        version = self.version_with(self.work.view.version)
        return (version and self.result_of(version)) or self.cut

    @property
    def naming(self) -> Naming:
        return Naming(self.dataset, self.work.names)

    @property
    def merged(self) -> Dataset:
        """With the filter's merges, but with none of its other parts."""
        return self.typed.filtered(Filter(merges=self.filter.merges))

    def named_merges(self) -> dict[str, tuple[str, str]]:
        """By the key of each merge, the name that went and the one that took its place."""
        numbers, names = self.typed.numbers(), self.typed.network.names

        def called(key: str) -> str:
            return str(names[numbers[key]]) if key in numbers else key or "nothing"

        return {key: (called(key), called(new)) for key, new in self.filter.merges.items()}

    @property
    def invites_merges(self) -> bool:
        """Whether its names are of the kind that has variants."""
        whole = self.unfiltered
        if list_rows(whole.network) or self.filter.merges:
            return True
        return whole.network.node_count <= _QUICK_SEARCH and bool(whole.merge_suggestions())

    def set_view(self, view: View) -> None:
        """The pins of nodes that the filter has removed stay."""
        work, view = self.work, fitted(view, self.dataset)
        work.view = _without_pins_and_moves(view)
        work.pins = tuple(key for key in work.pins if key not in self.dataset.numbers())
        work.moves.pop(self.dataset.digest(), None)
        self._add_pins_and_moves(view)

    def _add_pins_and_moves(self, view: View) -> None:
        work, look, ids = self.work, view.appearance, self.dataset.network.ids
        work.pins = tuple(dict.fromkeys([*work.pins, *(str(ids[node]) for node in look.pinned)]))
        if look.moved:
            work.moves.setdefault(self.dataset.digest(), look.moved)


def _without_pins_and_moves(view: View) -> View:
    return replace(view, appearance=replace(view.appearance, pinned=(), moved=()))
