"""`Naming`: the clusters' names and colours, with those that the visitor has chosen put in."""

from dataclasses import dataclass

from gskeleton.core.partition import Partition
from gskeleton.core.tree import Tree
from gskeleton.drawing.chosen_names import ChosenName, by_cluster, by_leader, chosen_name
from gskeleton.drawing.cluster_names import ClusterName, default_names
from gskeleton.drawing.colours import distinct_colours, wished_colours
from gskeleton.drawing.palette import PALETTE
from gskeleton.drawing.rules import LONGEST_NAME
from gskeleton.support.arrays import Ints
from gskeleton.writing.export import printable
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.memo import cached
from gskeleton_ui.session.work import NameEdit


@dataclass(frozen=True)
class Naming:
    """It can be a key in a cache. A visitor then gets only what was made with their own names."""

    dataset: Dataset
    chosen: tuple[ChosenName, ...] = ()

    def by_leader(self, tree: Tree) -> dict[int, ChosenName]:
        return _by_leader(self.dataset, tree, self.chosen) if self.chosen else {}

    def colours(self, partition: Partition) -> Ints:
        """(clusters,) places in `CLUSTER_COLOURS`."""
        wishes = wished_colours(partition, self.dataset.positions(), self.dataset.leader_colours)
        return self.with_chosen(partition, wishes)

    def with_chosen(self, partition: Partition, wishes: Ints) -> Ints:
        named = self._by_cluster(partition).items()
        chosen = {at: each.colour % len(PALETTE) for at, each in named if each.colour is not None}
        return distinct_colours(wishes, chosen)

    def names(self, partition: Partition) -> list[ClusterName]:
        names = list(_default_names(self.dataset, partition))
        for cluster, each in self._by_cluster(partition).items():
            if each.name:
                names[cluster] = ClusterName(each.name, "user")
        return names

    def texts(self, partition: Partition) -> list[str]:
        return [name.text for name in self.names(partition)]

    def _by_cluster(self, partition: Partition) -> dict[int, ChosenName]:
        return by_cluster(partition, self.chosen, self.dataset.numbers()) if self.chosen else {}

    def renamed(self, tree: Tree, edit: NameEdit) -> tuple[ChosenName, ...]:
        """The chosen names after this edit."""
        eps, node, colour = edit.eps, edit.node, edit.colour
        labels, order = tree.hierarchy.cut(eps, tree.mu), tree.hierarchy.order
        if labels[node] < 0:
            return self.chosen
        leader = int(order[(labels[order] == labels[node]).argmax()])
        # Two tabs can have named one cluster, and the name that was hidden must go too.
        numbers = self.dataset.numbers()
        others = tuple(x for x in self.chosen if leader not in by_leader(tree, [x], numbers))
        if not (name := tidied(edit.name)) and colour is None:
            return others
        return (*others, chosen_name(tree, labels, int(labels[node]), name, colour))


def tidied(name: str) -> str:
    return printable(" ".join(name.split()))[:LONGEST_NAME]


@cached
def _by_leader(
    dataset: Dataset, tree: Tree, chosen: tuple[ChosenName, ...]
) -> dict[int, ChosenName]:
    return by_leader(tree, chosen, dataset.numbers())


@cached
def _default_names(dataset: Dataset, partition: Partition) -> list[ClusterName]:
    return default_names(partition, dataset.categories())
