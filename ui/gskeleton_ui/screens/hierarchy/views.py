"""The Hierarchy page's four parts, and what a click on each does."""

import numpy as np
import pandas as pd
import streamlit as st

from gskeleton.core.curve import Curve
from gskeleton.core.stable_ranges import find_stable_ranges
from gskeleton.core.tree import build_tree
from gskeleton.support.wording import counted, joined
from gskeleton_ui.browser.widgets import chart
from gskeleton_ui.figures import branch_lanes
from gskeleton_ui.figures.heat_map import heat_map_figure
from gskeleton_ui.figures.mountains import BARS, mountains_figure
from gskeleton_ui.paths import page_file
from gskeleton_ui.session.current import bound
from gskeleton_ui.session.dataset import Dataset, Settings
from gskeleton_ui.session.memo import cached, cached_for_a_page
from gskeleton_ui.session.state import Session
from gskeleton_ui.session.waiting import stoppable
from gskeleton_ui.text import plain

_MUS = range(2, 13)
_NAMED, _RANGES = 40, 4
_NEAR_STAR = 0.012  # A click this close in ε means the automatic pick.


def tree_view(session: Session) -> None:
    dataset = session.dataset
    bands = _lanes(dataset, session.settings, session.partition.eps or 0.0)
    key = dataset.token, session.settings

    def pick(point: dict[str, float]) -> None:
        st.session_state["branch"] = key, bands.cluster_at(point["x"], point["y"])

    picked_in, picked = st.session_state.get("branch", (None, None))
    picked = picked if picked_in == key else None
    picture, details = st.columns((3, 1))
    with details, st.container(border=True, height=branch_lanes.HEIGHT, key="branch-details"):
        _cluster_box(session, key)
        if picked is None:
            st.caption("Choose a cluster, or click a band, to see its members and its ε.")
        else:
            _branch_details(session, *picked)
    with picture:
        result, naming = session.partition, session.naming
        figure = bands.figure(
            result, naming.colours(result), naming.texts(result), picked and picked[0]
        )
        chart("tree", figure, "The tree of clusters", branch_lanes.HEIGHT, pick)
    if bands.remark:
        st.caption(bands.remark)


def _cluster_box(session: Session, key: object) -> None:
    """It stands in for a click on a branch."""
    names = session.naming.texts(session.partition)[:_NAMED]

    def pick(cluster: int | None) -> None:
        if cluster is not None:
            hierarchy = session.tree.hierarchy
            places = np.flatnonzero(session.partition.labels[hierarchy.order] == cluster)
            highest = float(hierarchy.gaps[places[1:]].min())
            st.session_state["branch"] = key, (int(hierarchy.order[places[0]]), highest)

    st.selectbox(
        "Cluster",
        range(len(names)),
        None,
        lambda cluster: f"{cluster}: {names[cluster]}",
        placeholder="Choose a cluster",
        label_visibility="collapsed",
        **bound("branch box", None, pick),
    )


def _branch_details(session: Session, leader: int, eps: float) -> None:
    tree, now = session.tree, session.partition.labels
    labels = tree.hierarchy.cut(eps, tree.mu)
    members = np.flatnonzero(labels == labels[leader])
    shown = tree.format_eps(eps)
    st.markdown(f"**{counted(len(members), 'node')}**, which are one cluster up to ε = {shown}")
    if now[leader] >= 0 and np.array_equal(members, np.flatnonzero(now == now[leader])):
        name = session.naming.names(session.partition)[now[leader]].text
        st.caption(f"At your ε this is cluster {now[leader]}: {plain(name)}.")
    with st.container(horizontal=True):
        st.button(f"Use ε = {shown}", on_click=session.set_eps, args=(eps,), type="primary")
        if st.button("Show in Explore"):
            session.set_eps(eps)
            session.select(leader, whole=True)
            st.switch_page(page_file("Explore"))
    ranked = members[np.argsort(-tree.similarities.adjacency.degrees[members], kind="stable")]
    names = joined(map(plain, tree.network.names[ranked[:_NAMED]]))
    if len(members) > _NAMED:
        names += f" and {len(members) - _NAMED:,} more"
    st.markdown(names)


def stable_ranges_view(session: Session) -> None:
    tree, now = session.tree, session.partition.eps
    ranges = _stable_ranges(session.dataset, session.settings)
    if ranges.empty:
        st.info("No range of ε gives two clusters or more.")
    automatic = tree.curve.automatic() or 0.0
    for column, row in zip(st.columns(_RANGES), ranges.to_dict("records"), strict=False):
        with column.container(border=True, height="stretch"):
            holds = ", with the automatic pick" if row["above"] < automatic <= row["up_to"] else ""
            st.markdown(f"**{row['above']:.3f} to {row['up_to']:.3f}**")
            st.caption(f"{counted(row['clusters'], 'cluster')}, Qs {row['qs']:.4f}{holds}")
            label, used = f"Use ε = {tree.format_eps(row['eps'])}", row["eps"] == now
            st.button(label, on_click=session.set_eps, args=(row["eps"],), disabled=used)


def mountains_view(session: Session) -> None:
    tree, n = session.tree, session.dataset.network.node_count
    picture, first, last = st.container(), 1, n
    if n > BARS:
        label, key = "Nodes to show, counted from the left", f"stretch {session.dataset.token}"
        first, last = st.slider(label, 1, n, (1, n), key=key)
        if last - first >= BARS:
            st.caption(
                "Each bar stands for several nodes. It is solid up to their mean ε, and pale "
                "up to their highest."
            )
    result, naming = session.partition, session.naming
    figure = mountains_figure(
        tree, result, naming.colours(result), naming.texts(result), first - 1, last
    )

    def choose(point: dict[str, float]) -> None:
        session.set_eps(float(tree.format_eps(point["y"])))

    with picture:
        chart("mountains", figure, "Similarity in hierarchy order", 330, choose)


def heat_map_view(session: Session) -> None:
    mus, curves, bar = sorted({*_MUS, session.work.mu}), {}, st.empty()
    with stoppable("Finding the curve for each μ", session.dataset):
        for done, mu in enumerate(mus):
            bar.progress(done / len(mus), f"The curve for μ = {mu}…")
            curves[mu] = _curve(session.dataset, session.settings._replace(mu=mu))
    bar.empty()
    ceiling = session.tree.similarities.ceiling

    def choose(point: dict[str, float]) -> None:
        session.work.mu = mus[min(len(mus) - 1, max(0, round(point["y"])))]
        near = abs(point["x"] - (curves[session.work.mu].automatic() or -1)) < _NEAR_STAR * ceiling
        session.set_eps(None if near else round(point["x"], 3))

    figure = heat_map_figure(curves, ceiling, session.work.mu, session.partition.eps or 0.0)
    chart("heat-map", figure, "Qs over μ and ε", 330, choose)


@cached
def _lanes(dataset: Dataset, settings: Settings, eps: float) -> branch_lanes.BranchLanes:
    return branch_lanes.BranchLanes(dataset.tree(settings), eps)


@cached
def _stable_ranges(dataset: Dataset, settings: Settings) -> pd.DataFrame:
    return find_stable_ranges(dataset.tree(settings), _RANGES)


@cached_for_a_page
def _curve(dataset: Dataset, settings: Settings) -> Curve:
    return build_tree(dataset.similarities(settings), settings.mu).curve
