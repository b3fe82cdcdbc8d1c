"""The network and its settings, on every page."""

from dataclasses import replace
from functools import partial

import streamlit as st

from gskeleton.core.similarity_registry import PAPERS, SIMILARITIES
from gskeleton.core.walk.sketch import REACHES
from gskeleton.support.wording import counted
from gskeleton_ui.browser.progress import start_early, wait_for_runs
from gskeleton_ui.controls.filter_form import filter_form
from gskeleton_ui.controls.network_menu import network_menu, recent_list, storage_notice
from gskeleton_ui.controls.uploads import show_refusal, upload_box
from gskeleton_ui.glossary import GLOSSARY
from gskeleton_ui.notes import in_app_words
from gskeleton_ui.session.current import bound, bound_field
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import LARGEST_MU
from gskeleton_ui.session.storage.keeper import Keeper
from gskeleton_ui.session.waiting import working
from gskeleton_ui.text import plain


def sidebar(keeper: Keeper, *, with_upload: bool) -> None:
    with st.sidebar:
        _network(keeper)
        if with_upload:
            if keeper.awaits_upload:
                st.warning("Upload that file here.", icon=":material/upload:")
            upload_box("Or upload your own")
            refused = show_refusal()
            st.caption(
                "The Data page shows its first rows, and lets you say how to read them."
                if refused
                else "An edge list, a spreadsheet, GML, GEXF and more, or a saved project."
            )
        _settings(keeper)


def _network(keeper: Keeper) -> None:
    session = keeper.session
    network_menu(keeper)
    network = session.root.network
    st.caption(f"{plain(session.root.description)}  \n**{network.describe()}**")
    filter_form(session)
    if misfit := session.level.misfit:
        st.warning(
            f"Part of your filter does not fit the network now, so it waits. {plain(misfit)}"
        )
    storage_notice(keeper)
    if notes := session.reading_notes:
        with st.expander(f"{counted(len(notes), 'note')} on reading the file"):
            for note in notes:
                st.caption(in_app_words(note))


def _settings(keeper: Keeper) -> None:
    """Most people change only μ, so the other settings are folded away."""
    session = keeper.session
    name, meaning = GLOSSARY["mu"]
    st.number_input(name, 2, LARGEST_MU, **bound("mu", session.work.mu, session.set_mu))
    st.caption(meaning)
    waiting, more = st.container(), st.expander("More settings", key="more settings")
    tied = bound("similarity", session.work.similarity, session.set_similarity)
    more.selectbox(GLOSSARY["sigma"].name, SIMILARITIES, **tied)
    kind = session.settings.kind
    with waiting:
        undo = partial(session.set_similarity, PAPERS)
        if kind.cost.needs_runs:
            if not session.has_runs:
                start_early(session, partial(session.dataset.positions, from_file=False))
            wait_for_runs(session, kind.cost.waiting, undo)
        if kind.has_reach and session.work.reach is None:
            with working(kind.cost.waiting, session.dataset, undo):
                session.pick_reach()
    with more:
        _similarity(session)
        _known_groups(session)
        recent_list(keeper)
    name, is_weighted = session.work.similarity, session.dataset.network.weighted
    used = f"{name}, without weights" if is_weighted and not session.work.weighted else name
    st.caption(f"**Similarity: {used}.** {kind.about} The scale ε {kind.eps_meaning}.")
    if kind.overlap and (warning := session.dataset.similarities(session.settings).warning):
        st.warning(f"{warning} Rescale them, unless you chose this unit on purpose.")
        rescaled = replace(session.level.filter, rescale_weights=True)
        st.button("Rescale the weights", on_click=session.set_filter, args=(rescaled,))


def _similarity(session: Session) -> None:
    def forget_eps() -> None:  # Without weights, the similarity has other values.
        session.set_eps(None)

    if (reach := session.settings.reach) is not None:
        tied = bound("reach", reach, partial(session.set_similarity, session.work.similarity))
        hint = "A longer walk gives fewer and larger clusters."
        st.selectbox("Steps of the walk", sorted({*REACHES, reach}), help=hint, **tied)
    if session.dataset.network.weighted:
        st.toggle("Use weights", **bound_field(session.work, "weighted", forget_eps))
        st.caption("Edges with a higher weight count for more. If this is off, all count the same.")


def _known_groups(session: Session) -> None:
    attributes = session.dataset.attributes()
    if session.work.groups not in attributes:
        session.work.groups = None
    if attributes:
        hint = "A node attribute to score the clusters against."
        tied = bound_field(session.work, "groups", session.refit)
        st.selectbox("Known groups", attributes, None, placeholder="None", help=hint, **tied)
