"""The choices on the Compare page. The table of published results sets them too."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

YOURS, KNOWN = "your ε (Explore)", "known groups"
_FIRST_METHODS = ("gskeletonclu", "branches", "refined", "shrink-h", "louvain", "leiden")


@dataclass
class Comparison:
    methods: list[str] = field(default_factory=lambda: list(_FIRST_METHODS))
    settings: dict[str, dict[str, Any]] = field(default_factory=dict)  # by method, what is changed
    assign: bool = False
    highlight: bool = False
    left: str = "gskeletonclu"
    right: str = KNOWN


def comparison() -> Comparison:
    chosen: Comparison = st.session_state.setdefault("comparison", Comparison())
    return chosen
