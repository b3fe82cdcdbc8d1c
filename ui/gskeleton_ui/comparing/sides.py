"""Two clusterings of one network, side by side."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from gskeleton.arrays import Bools, Ints, objects
from gskeleton.clustering import Clustering, Role, firsts_of, sizes_of
from gskeleton.files.writers.summary import overlapping_names
from gskeleton.methods.results import result_of
from gskeleton.picture.colours import matched_colours
from gskeleton.quality.agreement import group_names
from gskeleton.quality.matching import differing
from gskeleton.wording import counted
from gskeleton_ui.colouring import groups_of
from gskeleton_ui.dataset import Dataset, Settings
from gskeleton_ui.packs import Pack
from gskeleton_ui.payloads import network_pack
from gskeleton_ui.widgets import widget


@dataclass(frozen=True)
class Side:
    title: str
    clustering: Clustering
    names: tuple[str, ...] | None = None  # by cluster, where they are known groups

    @cached_property
    def places(self) -> list[str]:
        """What each cluster is called, and at the index -1 what lies outside them."""
        if self.names is not None:
            return [*self.names, "no group"]
        return [*(f"cluster {i}" for i in range(self.clustering.cluster_count)), "unassigned"]


def known_side(dataset: Dataset, attribute: str) -> Side:
    def build() -> Side:
        groups, names = groups_of(dataset, attribute), group_names(dataset.network, attribute)
        result = result_of(dataset.similarities(Settings()), groups, "known-groups", {}, least=1)
        named = tuple(names[group] for group in groups[firsts_of(result.labels)])
        return Side("Known groups", result, named)

    return dataset.kept("known side", attribute, build)


class Sides:
    """A cut of the hierarchy keeps its colours from the Explore page, and the other follows it."""

    def __init__(self, dataset: Dataset, left: Side, right: Side) -> None:
        self.dataset, self.sides = dataset, (left, right)
        positions, a, b = dataset.positions(), left.clustering, right.clustering
        swapped = a.eps is None and b.eps is not None
        lead, other = (b, a) if swapped else (a, b)
        leading = dataset.cluster_colours(lead)
        following = matched_colours(other.labels, lead.labels, leading, positions)
        self.colours = (following, leading) if swapped else (leading, following)
        self.packs = list(map(_pack, self.sides, self.colours))

        self.differs: Bools = differing(a.labels, b.labels)
        for side in self.sides:
            if side.names is not None:  # A node with no known group cannot be wrong.
                self.differs &= side.clustering.labels >= 0
        self.highlight = Pack(lit=self.differs.astype(np.uint8))

    def show(self, key: str, height: int, *, highlight: bool = False) -> None:
        data = {
            "network": network_pack(self.dataset),
            "left": self.packs[0],
            "right": self.packs[1],
        }
        widget(
            "pair",
            key,
            data | {"highlight": self.highlight if highlight else None, "height": height},
        )

    def differences(self) -> pd.DataFrame:
        table = {"name": self.dataset.network.names[self.differs]}
        for heading, side in zip(("left", "right"), self.sides, strict=True):
            labels, roles = (
                side.clustering.labels[self.differs],
                side.clustering.roles[self.differs],
            )
            table[heading] = np.where(labels < 0, roles, objects(side.places)[labels])
        return pd.DataFrame(table)


def sides_of(dataset: Dataset, left: Side, right: Side) -> Sides:
    return dataset.kept("sides", (left, right), lambda: Sides(dataset, left, right))


def overlap_table(clustering: Clustering) -> pd.DataFrame:
    """One row for each cluster that a node belongs to, with hubs and borders in all they touch."""
    rows = [(name, i) for i, names in enumerate(overlapping_names(clustering)) for name in names]
    return pd.DataFrame(rows, columns=["name", "cluster"])


def _pack(side: Side, colours: Ints) -> Pack:
    clustering, known = side.clustering, side.names is not None
    labels, roles = clustering.labels, clustering._role_codes
    return Pack(
        title=side.title,
        summary=counted(clustering.cluster_count, "group") if known else clustering.describe(),
        names=side.names,
        labels=labels.astype(np.int32),
        roles=(np.where(labels < 0, Role.OUTLIER, roles) if known else roles).astype(np.uint8),
        sizes=sizes_of(labels).astype(np.int32),
        leaders=firsts_of(labels).astype(np.int32),
        colours=colours.astype(np.uint8),
    )
