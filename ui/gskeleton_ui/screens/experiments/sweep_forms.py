"""Running a sweep, with a way to stop it, and showing what it has found so far."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from gskeleton.experiments.sweeps import MIXINGS, THESIS_WEIGHTS, Z_OUTS, mixing_sweep, z_out_sweep
from gskeleton.methods.registry import METHODS
from gskeleton.support.errors import InputError
from gskeleton_ui.browser.widgets import chart
from gskeleton_ui.controls.downloads import table_button
from gskeleton_ui.figures.bands import bands_figure
from gskeleton_ui.text import plain

_KEPT: dict[str, Any] = {"persist_state": "session"}
_GROUP_SIZES = {"big (20 to 100)": (20, 100), "small (10 to 50)": (10, 50)}
_MEAN_DEGREE = 20
_TITLES = {
    "nmi": "NMI",
    "ari": "ARI",
    "nodes_right": "Share of all nodes classified rightly",
    "special_right": "Share of hubs and outliers left unassigned",
}


@dataclass
class Sweep:
    total: int
    rows: list[dict[str, Any]] = field(default_factory=list)
    error: str | None = None


def mixing_form() -> None:
    st.caption(
        "LFR networks in which more and more edges leave their group, as in Figure 10 of the "
        "gSkeletonClu paper and Figure 7 of SHRINK's. Unassigned nodes count as singletons, "
        "which flatters NMI but not ARI."
    )
    with st.container(horizontal=True):
        nodes = st.number_input(
            "Nodes", 300, 10_000, 2000, 500, key="sweep nodes", width=150, **_KEPT
        )
        sizes = st.selectbox("Groups", _GROUP_SIZES, key="sweep sizes", width=190, **_KEPT)
        repeats = st.number_input(
            "Networks a point", 1, 20, 3, key="lfr repeats", width=150, **_KEPT
        )
    edges = nodes * _MEAN_DEGREE / 2
    fit = [
        m for m, about in METHODS.items() if nodes <= about.most_nodes and edges <= about.slow_above
    ]
    methods = _methods("lfr", fit, ["gskeletonclu", "refined", "shrink-h", "cnm", "louvain"])
    lfr = dict(zip(("nodes", "min_size", "max_size"), (nodes, *_GROUP_SIZES[sizes]), strict=True))
    total = len(MIXINGS) * repeats * len(methods)
    _run_and_show("mixing", total, lambda: mixing_sweep(methods, repeats, lfr), ("nmi", "ari"))


def z_out_form() -> None:
    st.caption(
        "Four groups of 32 with two hubs and two outliers, where z_out of a node's 16 edges leave "
        "its group, as in Figures 13 and 14 of the thesis on weighted SCAN. As there, the SCAN "
        "family uses the boosted similarity, and scan has μ = 2 and the thesis's fixed ε."
    )
    with st.container(horizontal=True):
        weights = st.selectbox(
            "Weights: inner, outer, hub, outlier",
            THESIS_WEIGHTS,
            format_func=lambda values: ", ".join(map(str, values)),
            key="sweep weights",
            width=260,
            **_KEPT,
        )
        repeats = st.number_input(
            "Networks a point", 1, 100, 20, key="z repeats", width=150, **_KEPT
        )
    methods = _methods(
        "planted", list(METHODS), ["gskeletonclu", "scan", "dhscan", "ahscan", "cnm"]
    )
    total = len(Z_OUTS) * repeats * len(methods)
    measures = "nodes_right", "special_right"
    _run_and_show("z_out", total, lambda: z_out_sweep(methods, repeats, weights), measures)


def _methods(key: str, offered: list[str], default: list[str]) -> list[str]:
    chosen = st.pills(
        "Methods",
        offered,
        selection_mode="multi",
        default=default,
        key=f"{key} methods",
        wrap=True,
        **_KEPT,
    )
    return [method for method in offered if method in chosen]


def _run_and_show(
    name: str, total: int, rows: Callable[[], Iterator[dict[str, Any]]], measures: tuple[str, str]
) -> None:
    """Any click ends this run of the script, and so the sweep. Its rows so far are kept."""
    controls = st.container(horizontal=True, vertical_alignment="center")
    start = controls.button("Run the sweep", key=f"run {name}", type="primary", disabled=not total)
    running = controls.empty()
    if start:
        sweep = st.session_state[f"sweep {name}"] = Sweep(total)
        with running.container(horizontal=True, vertical_alignment="center"):
            st.button("Stop", key=f"stop {name}")
            bar = st.progress(0.0, "Starting…")
        try:
            for row in rows():
                sweep.rows.append(row)
                bar.progress(len(sweep.rows) / total, f"{len(sweep.rows):,} of {total:,} runs")
        except InputError as error:
            sweep.error = str(error)
        running.empty()
    if latest := st.session_state.get(f"sweep {name}"):
        _show(name, latest, measures)


def _show(name: str, sweep: Sweep, measures: tuple[str, str]) -> None:
    if sweep.error:
        st.error(plain(sweep.error))
    if not sweep.rows:
        return
    rows = pd.DataFrame(sweep.rows)
    for column, measure in zip(st.columns(2), measures, strict=True):
        with column:
            st.markdown(f"**{_TITLES[measure]}**")
            chart(f"{name}-{measure}", bands_figure(rows, measure), _TITLES[measure], 360)
    with st.container(horizontal=True, vertical_alignment="center"):
        table_button(lambda: rows, f"sweep-{name}.csv")
        caption = "Lines are means, and bands one standard deviation to each side."
        if len(rows) < sweep.total:
            caption = f"Stopped after {len(rows):,} of {sweep.total:,} runs. {caption}"
        st.caption(caption)
