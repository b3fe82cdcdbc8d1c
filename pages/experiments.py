"""Experiments: synthetic networks, accuracy sweeps, and the papers' claims checked."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gskeleton_ui.screens.experiments.generator_form import generator_form
from gskeleton_ui.screens.experiments.published import published_results
from gskeleton_ui.screens.experiments.sweep_forms import mixing_form, z_out_form
from gskeleton_ui.session.current import session

PARTS: dict[str, Callable[[], None]] = {
    "Generate a network": partial(generator_form, session()),
    "Accuracy against mixing": mixing_form,
    "Hubs and outliers against z_out": z_out_form,
    "Published results": partial(published_results, session()),
}

part = st.segmented_control(
    "Part",
    PARTS,
    default="Generate a network",
    required=True,
    key="experiment",
    label_visibility="collapsed",
    persist_state="session",
)
PARTS[part or "Generate a network"]()
