"""The choices on the Compare page. The table of published results sets them too."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import streamlit as st

from gskeleton.methods.registry import METHODS

YOURS, KNOWN = "your ε (Explore)", "known groups"
_FIRST_METHODS = ("gskeletonclu", "branches", "refined", "shrink-h", "louvain", "leiden")


class Selection(NamedTuple):
    """A row that was picked in one of the tables."""

    token: str  # the dataset's
    side: str
    node: int
    whole: bool  # the node stands for its cluster on that side
    number: int  # counts the picks, so that the browser sees a repeated one


@dataclass
class Comparison:
    methods: list[str] = field(default_factory=lambda: list(_FIRST_METHODS))
    settings: dict[str, dict[str, Any]] = field(default_factory=dict)  # by method, what is changed
    assign: bool = False
    highlight: bool = False
    all_measures: bool = False
    left: str = "gskeletonclu"
    right: str = KNOWN
    selection: Selection | None = None

    def select(self, token: str, side: str, node: int, whole: bool) -> None:
        number = self.selection.number + 1 if self.selection else 0
        self.selection = Selection(token, side, node, whole, number)


def proper_name(result: str) -> str:
    """That of a method, or of `YOURS` or `KNOWN`."""
    return METHODS[result].title if result in METHODS else result[0].upper() + result[1:]


def comparison() -> Comparison:
    chosen: Comparison = st.session_state.setdefault("comparison", Comparison())
    return chosen
