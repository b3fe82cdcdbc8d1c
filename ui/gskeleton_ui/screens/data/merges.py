"""Merging names: by ticking suggestions, or from a file of two columns."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

from gskeleton.graph.merge_suggestions import INITIALS, Suggestion, as_merges, name_sizes
from gskeleton.graph.network_data import list_rows
from gskeleton.reading.source import File
from gskeleton.reading.thesaurus import read_thesaurus
from gskeleton.support.errors import InputError
from gskeleton.support.wording import abridged, counted, shortened
from gskeleton_ui.controls.file_field import file_field
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.text import plain

_PAGE = 40  # suggestions
_OFFERED = 2000  # merges that can be undone one by one
_OUTCOME = "merge outcome"


def merges_form(session: Session) -> None:
    section = st.expander("The same thing under two names", key="merges", on_change="rerun")
    if section.open:
        with section:
            _suggestions(session, session.levels[0].merged)
            st.caption(
                "To merge any other two, select one on the Explore page, and press *Merge it into "
                "another node*."
            )
            thesaurus_box(session)
            _undoing(session)


def thesaurus_box(session: Session) -> None:
    def use(files: list[File]) -> None:
        _merge(session, partial(read_thesaurus, files[0]))

    file_field("A list of names to merge", "thesaurus", use)
    st.caption(
        "Two columns: a name, and the name that replaces it. VOSviewer's thesaurus works as it is."
    )
    if outcome := st.session_state.pop(_OUTCOME, None):
        show, text = outcome
        show(text)


def _suggestions(session: Session, whole: Dataset) -> None:
    found, network = whole.merge_suggestions(), whole.network
    if not found:
        st.caption(
            "No names differ only in case, spacing, a hyphen, a plural, British spelling or their "
            "initials."
        )
        return
    sizes, lists = name_sizes(network), list_rows(network)

    def called(node: int) -> str:
        return f"{plain(shortened(network.names[node], 60))} ({sizes[node]:,})"

    def words(each: Suggestion) -> str:
        others = ", ".join(abridged(map(called, each.others), 6))
        return f"**{called(each.stays)}** ← {others} :gray[· {each.reason}]"

    st.caption(
        "Tick the names that are the same thing. The name in bold is kept. In brackets is each "
        f"name's number of {lists.noun if lists else 'edge'}s. Check the suggestions based on "
        "initials, which are the most likely to be wrong."
    )
    pages = range(0, len(found), _PAGE)
    first = 0
    if len(pages) > 1:
        first = st.selectbox(
            "Suggestions",
            pages,
            format_func=lambda x: f"{x + 1:,} to {min(x + _PAGE, len(found)):,} of {len(found):,}",
            key=f"suggestions {whole.token}",
            width=220,
        )
    shown, safe = found[first : first + _PAGE], [x for x in found if x.reason != INITIALS]
    with st.form(f"merges {whole.token} {first}", border=False):
        with st.container(height=280 if len(shown) > 7 else "content", gap="xxsmall"):
            ticked = [x for x in shown if st.checkbox(words(x), key=f"{x} {whole.token}")]
        with st.container(horizontal=True):
            if st.form_submit_button("Merge the ticked names", type="primary") and ticked:
                _merge(session, lambda: as_merges(network, ticked))
                st.rerun()
            if len(safe) > 1 and st.form_submit_button(
                f"Merge all {len(safe):,} that differ only in case, spacing, hyphens, plurals "
                "or British spelling"
            ):
                _merge(session, lambda: as_merges(network, safe + ticked))
                st.rerun()


def _merge(session: Session, merges: Callable[[], Mapping[str, str]]) -> None:
    before = session.levels[0].merged.network.node_count
    try:
        names = merges()
        session.go_up(0)
        session.merge(names)
        after = session.level.merged.network.node_count
        st.session_state[_OUTCOME] = st.success, f"{counted(before, 'name')} became {after:,}."
    except InputError as error:
        st.session_state[_OUTCOME] = st.error, f"**Nothing was merged.** {plain(error.note.fact)}"


def _undoing(session: Session) -> None:
    level = session.levels[0]
    if not (merges := level.filter.merges):
        return
    named = level.named_merges()
    chosen = st.multiselect(
        f"{counted(len(merges), 'merge')} so far",
        list(merges)[::-1][:_OFFERED],
        format_func=lambda key: " → ".join(named[key]),
        placeholder="Choose any that you want to undo",
        key=f"undo merges {level.merged.token}",
    )
    if st.button("Undo the chosen merges" if chosen else "Undo all merges"):
        kept = {key: new for key, new in merges.items() if chosen and key not in chosen}
        session.go_up(0)
        try:
            session.set_filter(replace(level.filter, merges=kept))
        except InputError as error:
            st.session_state[_OUTCOME] = st.error, f"**Nothing was undone.** {plain(error)}"
        st.rerun()
