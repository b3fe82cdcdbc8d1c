"""What one visitor has chosen. Widgets show it and change it, so it survives a change of page."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from gskeleton.core.advice import Advice, find_advice
from gskeleton.core.cuts import cut_tree
from gskeleton.core.partition import Partition
from gskeleton.core.tree import Tree
from gskeleton.core.walk.scales import recommended_reach
from gskeleton.drawing.appearance import Appearance
from gskeleton.support.arrays import Ints
from gskeleton.writing.export import Export, Window
from gskeleton_ui.session.dataset import Dataset, Settings
from gskeleton_ui.session.opening import opening_dataset

LARGEST_MU = 1000


@dataclass
class View:
    """The choices that the browser makes by itself. It reports them when a drag is released."""

    eps: float | None = None  # None follows the automatic pick
    node: int | None = None
    whole: bool = False  # the node stands for its cluster
    colour: str | None = None  # a node attribute
    appearance: Appearance = field(default_factory=Appearance)
    as_tree: bool = False  # the CCMST has a layout of its own
    window: Window | None = None  # the part of the network that is zoomed in on

    @classmethod
    def from_json(cls, fields: Mapping[str, Any]) -> "View":
        return cls(**{**fields, "appearance": Appearance.from_json(fields["appearance"])})


@dataclass
class Session:
    dataset: Dataset
    mu: int = 3
    similarity: str = "cosine"
    weighted: bool = True
    reach: int | None = None  # for the walk; None until the recommended one is known
    groups: str | None = None
    view: View = field(default_factory=View)
    revision: int = 0  # counts the server's changes to the view, which the browser then adopts
    own: dict[str, Dataset] = field(default_factory=dict)  # the latest upload, and so on, by key
    awaited: Mapping[str, str] | None = None  # a link whose settings wait for an upload

    @property
    def settings(self) -> Settings:
        """A walk's reach is picked once, and then stays when μ changes, as ε does."""
        settings = Settings(self.mu, self.similarity, self.weighted)
        if self.similarity != "walk":
            return settings
        self.reach = self.reach or recommended_reach(self.dataset.scales(settings))
        return settings._replace(reach=self.reach)

    @property
    def tree(self) -> Tree:
        return self.dataset.tree(self.settings)

    @property
    def partition(self) -> Partition:
        """The clustering on the Explore page."""
        tree, eps = self.tree, self.view.eps
        return self.dataset.kept(
            "partition",
            (self.settings, eps),
            lambda: cut_tree(tree, eps),
        )

    def export(self, partition: Partition | None = None, colours: Ints | None = None) -> Export:
        """What the Explore page shows, or else another result in its clusters' colours."""
        dataset, view = self.dataset, self.view
        attribute = view.colour if partition is None else None
        partition = self.partition if partition is None else partition
        return Export(
            partition,
            dataset.positions(view.appearance.from_file),
            partial(dataset.cluster_colours, partition) if colours is None else colours.copy,
            view.appearance,
            None if attribute is None else dataset.attribute_colours(attribute),
        )

    def warnings(self) -> list[Advice]:
        return self.dataset.kept("advice", self.settings, lambda: find_advice(self.tree))

    def walk_may_help(self) -> bool:
        return self.similarity != "walk" and any(
            each.kind != "no-edges" for each in self.warnings()
        )

    def open(self, dataset: Dataset, *, own: bool = False) -> None:
        self.dataset, self.mu, self.groups = dataset, dataset.mu, dataset.groups
        self.view, self.reach = View(), None
        self.revision += 1
        if own:
            self.own[dataset.key] = dataset

    def set_eps(self, eps: float | None) -> None:
        self.view.eps = eps
        self.revision += 1

    def set_similarity(self, name: str, reach: int | None = None) -> None:
        """ε goes back to the automatic pick, because another similarity has other values."""
        self.similarity, self.reach = name, reach
        self.set_eps(None)

    def select(self, node: int | None, whole: bool = False) -> None:
        self.view.node, self.view.whole = node, whole
        self.revision += 1


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session(opening_dataset())
        st.session_state["session"].open(opening_dataset())
    current: Session = st.session_state["session"]
    return current


def bound(key: str, value: Any, on_change: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments that make a widget show `value`, and hand what the user enters to `on_change`."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: on_change(st.session_state[key])}


def bound_field(
    owner: object, name: str, then: Callable[[], object] | None = None
) -> dict[str, Any]:
    """Arguments that tie a widget to an attribute."""

    def change(value: Any) -> None:
        setattr(owner, name, value)
        if then is not None:
            then()

    return bound(name, getattr(owner, name), change)
