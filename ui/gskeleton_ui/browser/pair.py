"""Two clusterings of one network, side by side."""

from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.core.labels import cluster_sizes, first_members
from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.drawing.appearance import Appearance
from gskeleton.drawing.chosen_names import ChosenName
from gskeleton.methods.results import partition_from_groups
from gskeleton.profiles.sentences import value_as_name
from gskeleton.quality.matching import differing
from gskeleton.quality.report_tables import with_names
from gskeleton.support.arrays import Bools, Ints, objects
from gskeleton.support.wording import counted
from gskeleton.writing.json_summary import overlapping_names
from gskeleton_ui.browser.packs import Pack
from gskeleton_ui.browser.picture import picture_packs
from gskeleton_ui.browser.widgets import widget
from gskeleton_ui.session.caches.dataset import Dataset, Settings
from gskeleton_ui.session.caches.memo import cached
from gskeleton_ui.session.current import session
from gskeleton_ui.session.state.comparison import SIDES, Comparison, Selection
from gskeleton_ui.session.state.naming import Naming
from gskeleton_ui.session.state.session import Session


@dataclass(frozen=True)
class Side:
    title: str
    partition: Partition
    names: tuple[str, ...] | None = None  # by cluster, where they are known groups

    def places(self, naming: Naming) -> list[str]:
        """What each cluster is called, and at the index -1 what lies outside them."""
        if self.names is not None:
            return [*self.names, "no group"]
        return [*(f"{i}: {x}" for i, x in enumerate(naming.texts(self.partition))), "unassigned"]


@cached
def known_side(dataset: Dataset, attribute: str) -> Side:
    groups, names = dataset.known_groups(attribute)
    result = partition_from_groups(
        dataset.similarities(Settings()), groups, "known-groups", {}, least=1
    )
    named = tuple(value_as_name(attribute, names[x]) for x in groups[first_members(result.labels)])
    return Side("Known groups", result, named)


class Sides:
    """A cut of the hierarchy keeps its colours from the Explore page, and the other follows it."""

    def __init__(self, naming: Naming, left: Side, right: Side) -> None:
        self.dataset, self.sides = naming.dataset, (left, right)
        self.places = left.places(naming), right.places(naming)
        a, b = left.partition, right.partition
        swapped = a.eps is None and b.eps is not None
        lead, other = (b, a) if swapped else (a, b)
        leading, following = naming.colours(lead), naming.colours_like(other, lead)
        self.colours = (following, leading) if swapped else (leading, following)
        self.packs = [_pack(*pair, naming) for pair in zip(self.sides, self.colours, strict=True)]

        self.differs: Bools = differing(a.labels, b.labels)
        for side in self.sides:
            if side.names is not None:  # A node with no known group cannot be wrong.
                self.differs &= side.partition.labels >= 0
        self.highlight = Pack(lit=self.differs.astype(np.uint8))

    def show(self, key: str, height: int, *, is_compare: bool = False) -> None:
        """Only on the Compare page do the visitor's choices there count."""
        current = session()  # A lesson's network must not get the moved nodes of the visitor's.
        appearance = (
            current.level.shown_view.appearance if current.dataset is self.dataset else Appearance()
        )
        chosen = current.work.comparison if is_compare else Comparison()
        side, text, whole = chosen.selection or ("left", None, False)
        node = None if text is None else self.dataset.numbers().get(text)
        data = {
            **picture_packs(self.dataset, appearance, self.sides[0].partition),
            "left": self.packs[0],
            "right": self.packs[1],
            "selection": {"side": side, "node": node, "whole": whole},
            "revision": current.version if is_compare else None,
            "appearance": asdict(appearance),
            "highlight": self.highlight if chosen.highlight else None,
        }
        widget("pair", key, data | {"height": height}, partial(_adopt, current))

    def differences(self) -> pd.DataFrame:
        table = {"name": self.dataset.network.names[self.differs]}
        for heading, side, places in zip(("left", "right"), self.sides, self.places, strict=True):
            labels, roles = (
                side.partition.labels[self.differs],
                side.partition.roles[self.differs],
            )
            table[heading] = np.where(labels < 0, roles, objects(places)[labels])
        return pd.DataFrame(table)


def _adopt(session: Session, message: dict[str, Any]) -> None:
    with suppress(KeyError, TypeError, IndexError):
        if message["revision"] == session.version and message["side"] in SIDES:
            node, ids = message["node"], session.dataset.network.ids
            session.work.comparison.selection = (
                None
                if node is None
                else Selection(message["side"], str(ids[node]), bool(message["whole"]))
            )


def paired_sides(naming: Naming, left: Side, right: Side) -> Sides:
    return _sides(naming.dataset, naming.chosen, left, right)


@cached
def _sides(dataset: Dataset, chosen: tuple[ChosenName, ...], left: Side, right: Side) -> Sides:
    return Sides(Naming(dataset, chosen), left, right)


def overlap_table(naming: Naming, side: Side) -> pd.DataFrame:
    """One row for each cluster that a node belongs to, with hubs and borders in all they touch."""
    partition = side.partition
    rows = [(name, i) for i, names in enumerate(overlapping_names(partition)) for name in names]
    table = pd.DataFrame(rows, columns=["name", "cluster"]).astype({"cluster": int})
    return with_names(table, naming.texts(partition)).assign(result=side.title)


def _pack(side: Side, colours: Ints, naming: Naming) -> Pack:
    partition, known = side.partition, side.names is not None
    labels, roles = partition.labels, partition.role_codes
    return Pack(
        title=side.title,
        summary=counted(partition.cluster_count, "group") if known else partition.describe(),
        names=side.names,
        clusterNames=[] if known else naming.names(partition),
        labels=labels.astype(np.int32),
        roles=(np.where(labels < 0, Role.OUTLIER, roles) if known else roles).astype(np.uint8),
        sizes=cluster_sizes(labels).astype(np.int32),
        leaders=first_members(labels).astype(np.int32),
        colours=colours.astype(np.uint8),
    )
