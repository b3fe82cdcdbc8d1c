"""`Naming`: the names and colours of clusters and families, with the visitor's own put in."""

from dataclasses import dataclass, replace

import numpy as np

from gskeleton.core.families import family_partition, find_families, home_source, node_homes
from gskeleton.core.partition import Partition
from gskeleton.core.tree import Tree
from gskeleton.drawing.chosen_names import ChosenName, by_cluster, by_home, by_leader, chosen_name
from gskeleton.drawing.cluster_names import ClusterName, default_names, family_names
from gskeleton.drawing.colours import (
    distinct_colours,
    matched_colours,
    own_hues,
    shades,
    wished_colours,
)
from gskeleton.drawing.palette import HUES, NEUTRAL
from gskeleton.drawing.rules import LONGEST_NAME
from gskeleton.support.arrays import Ints
from gskeleton.writing.export import FamilyLook, printable
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.memo import cached


@dataclass(frozen=True)
class Naming:
    """It can be a key in a cache. A visitor then gets only what was made with their own names."""

    dataset: Dataset
    chosen: tuple[ChosenName, ...] = ()

    def by_leader(self, tree: Tree) -> dict[int, ChosenName]:
        return _by_leader(self.dataset, tree, self.chosen) if self.chosen else {}

    def by_cluster(self, partition: Partition) -> dict[int, ChosenName]:
        return by_cluster(partition, self.chosen, self.dataset.numbers()) if self.chosen else {}

    def by_home(self, partition: Partition) -> dict[int, ChosenName]:
        if not any(each.of_family for each in self.chosen):
            return {}
        return by_home(partition, self.chosen, self.dataset.numbers())

    def colours(self, partition: Partition) -> Ints:
        """(clusters,) places in `CLUSTER_COLOURS`."""
        chosen, dataset = _colours(self.by_cluster(partition)), self.dataset
        if find_families(partition) is not None:
            return shades(partition, self._home_hues(partition), chosen)
        wishes = wished_colours(partition, dataset.positions(), dataset.leader_colours)
        return own_hues(partition, wishes, chosen)

    def colours_like(self, partition: Partition, lead: Partition) -> Ints:
        """A cluster or a family takes the hue of the one that corresponds to it in `lead`."""
        families, leading = find_families(partition), find_families(lead)
        wishes = matched_colours(
            families.of_node(partition.labels) if families else partition.labels,
            leading.of_node(lead.labels) if leading else lead.labels,
            self._home_hues(lead)[leading.homes] if leading else self.colours(lead),
            self.dataset.positions(),
        )
        chosen, hues = _colours(self.by_cluster(partition)), np.full(HUES, NEUTRAL)
        if families is None:
            return own_hues(partition, wishes, chosen)
        hues[families.homes] = wishes
        return shades(partition, hues, chosen)

    def _home_hues(self, partition: Partition) -> Ints:
        wishes = self.dataset.home_hues(home_source(partition))
        return distinct_colours(wishes, _colours(self.by_home(partition)))

    def names(self, partition: Partition) -> list[ClusterName]:
        names = list(_default_names(self.dataset, partition))
        for cluster, each in self.by_cluster(partition).items():
            if each.name:
                names[cluster] = ClusterName(each.name, "user")
        return names

    def texts(self, partition: Partition) -> list[str]:
        return [name.text for name in self.names(partition)]

    def family_look(self, partition: Partition) -> FamilyLook:
        """It is empty if there are no families."""
        if (families := find_families(partition)) is None:
            return FamilyLook([], np.zeros(0, np.int64))
        own, chosen = own_family_names(self.dataset, partition), self.by_home(partition)
        names = family_names(families, own, self.names(partition))
        for family, home in enumerate(families.homes.tolist()):
            if home in chosen and chosen[home].name:
                names[family] = ClusterName(chosen[home].name, "user")
        return FamilyLook(names, self._home_hues(partition)[families.homes])

    def renamed(
        self, partition: Partition, tree: Tree, node: int, choice: ChosenName
    ) -> tuple[ChosenName, ...]:
        """The chosen names once the node's cluster or family has this name and colour."""
        labels, families = partition.labels, find_families(partition)
        place = int(labels[node])
        if choice.of_family:
            family = families.of_node(labels)[node] if families else -1
            labels, place = (
                node_homes(partition),
                families.homes[family] if families and family >= 0 else -1,
            )
        if place < 0:
            return self.chosen
        # Two tabs can have named one cluster, and the name that was hidden must go too.
        finder = Naming.by_home if choice.of_family else Naming.by_cluster
        others = tuple(
            x for x in self.chosen if place not in finder(Naming(self.dataset, (x,)), partition)
        )
        if not (name := tidied(choice.name)) and choice.colour is None:
            return others
        made = chosen_name(tree, labels, int(place), name, choice.colour)
        return (*others, replace(made, of_family=choice.of_family))


def tidied(name: str) -> str:
    return printable(" ".join(name.split()))[:LONGEST_NAME]


def _colours(chosen: dict[int, ChosenName]) -> dict[int, int]:
    return {at: each.colour % HUES for at, each in chosen.items() if each.colour is not None}


@cached
def _by_leader(
    dataset: Dataset, tree: Tree, chosen: tuple[ChosenName, ...]
) -> dict[int, ChosenName]:
    return by_leader(tree, chosen, dataset.numbers())


@cached
def _default_names(dataset: Dataset, partition: Partition) -> list[ClusterName]:
    return default_names(partition, dataset.categories())


@cached
def own_family_names(dataset: Dataset, partition: Partition) -> list[ClusterName]:
    """What each family would be called if it were a cluster."""
    return default_names(family_partition(partition), dataset.categories())
