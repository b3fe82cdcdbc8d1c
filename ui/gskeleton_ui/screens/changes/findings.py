"""What changed: the events as sentences, a table of who moved, and the files that hold them."""

from functools import partial

import pandas as pd
import streamlit as st

from gskeleton.support.wording import counted
from gskeleton.tracking.summary import (
    comparison,
    doubt_note,
    doubt_sentences,
    event_sentence,
    largest_events,
    move_table,
    no_event_sentence,
)
from gskeleton.writing.changes import changes_bytes
from gskeleton_ui.controls.downloads import file_name
from gskeleton_ui.controls.export_dialog import Offer, choose_one
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.memo import cached
from gskeleton_ui.session.state.changes import Changes, follows_explore
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.text import plain

_EVENTS = 60  # So many of the largest events are listed.
_EVENTS_IN_VIEW = 8  # More than these get a box that scrolls.
_ROWS = 5000  # of a table on screen
_FILES = (
    ("Diagram, SVG", "The groups through time.", "svg", "groups-over-time"),
    ("Workbook, Excel", "The three tables below, as sheets.", "xlsx", "changes"),
    ("Nodes, CSV", "Each node's group in each period in which it is present.", "csv", "nodes"),
    ("Events, CSV", "Each time that a group appeared, ended, merged or split.", "csv", "events"),
    ("Moves, CSV", "Who moved, arrived and left.", "csv", "moves"),
)


def summary_of_two(changes: Changes) -> None:
    tracks, names = changes.tracks, changes.names
    if len(tracks.periods) == 2:
        regrouped = [event for event in largest_events(tracks) if event.before and event.after]
        told = [event_sentence(tracks, event, names) for event in regrouped[:3]]
        told += doubt_sentences(tracks, names)
        st.markdown(" ".join(map(plain, (*comparison(tracks, names), *told))))


def how_to_read(session: Session) -> None:
    if follows_explore(session):
        sentences = [
            "The groups follow the scale that you chose on the Explore page, where the whole "
            f"network has {counted(session.level.cut.cluster_count, 'cluster')}."
        ]
    else:
        sentences = [
            "The scale of the groups is automatic. For larger or smaller ones, choose another ε "
            "on the Explore page."
        ]
    if session.level.version is not None:
        sentences.append("They are found anew, and not taken from your own version.")
    sentences.append(
        "A group keeps one name through time, although the members that it is named after may "
        "come and go."
    )
    if (timeline := session.dataset.network.timeline) and not timeline.titles:
        sentences.append("A node is absent from a period in which it has no edge.")
    st.caption(" ".join(sentences))


def events(changes: Changes) -> None:
    tracks = changes.tracks
    st.subheader("What happened", anchor=False)
    largest = {*largest_events(tracks)[:_EVENTS]}
    lines = [
        f"- **{plain(tracks.titles[x.period])}:** {plain(event_sentence(tracks, x, changes.names))}"
        for x in tracks.events
        if x in largest
    ]
    scrolls = len(lines) > _EVENTS_IN_VIEW
    with st.container(height=400 if scrolls else "content", border=scrolls, key="events"):
        st.markdown("\n".join(lines) or no_event_sentence(tracks))
    if len(tracks.events) > _EVENTS:
        st.caption(
            f"These are the {_EVENTS} largest of {len(tracks.events):,} events. Use Export to get "
            "them all."
        )
    if doubts := doubt_note(tracks, changes.names):
        st.caption(plain(doubts))


def moves(session: Session, changes: Changes) -> None:
    st.subheader("Who moved, arrived and left", anchor=False)
    table = _moves(session.dataset, changes)
    if table.empty:
        st.markdown("No node moved, arrived or left, except as part of a merge or a split.")
        return
    nodes, periods = (table[name].head(_ROWS).tolist() for name in ("node", "period"))

    def picked() -> None:
        for row, _ in st.session_state["moves"]["selection"]["cells"]:
            session.work.traced, session.work.period = str(nodes[row]), periods[row]
            session.revision += 1

    headings = {
        "name": "Node",
        "period_name": "Period",
        "change": "Change",
        "from": "From",
        "to": "To",
    }
    st.dataframe(
        table.head(_ROWS)[list(headings)],
        key="moves",
        hide_index=True,
        column_config=headings,
        on_select=picked,
        selection_mode="single-cell",
        row_height=28,
    )
    cut = f" The first {_ROWS:,} of {len(table):,} are listed. Use Export to get them all." * (
        len(table) > _ROWS
    )
    st.caption(f"Click a row to follow that node through the periods.{cut}")


@cached
def _moves(_: Dataset, changes: Changes) -> pd.DataFrame:
    """Those who moved come first."""
    table = move_table(changes.tracks, changes.names)
    return table.sort_values("change", key=lambda change: change != "moved", kind="stable")


def files(session: Session, changes: Changes) -> None:
    make = partial(changes_bytes, changes.tracks, changes.names, changes.colours)
    offers = [
        Offer(label, about, file_name(session.dataset, f"{name}.{kind}"), partial(make, kind, name))
        for label, about, kind, name in _FILES
    ]
    choose_one("changes", offers)
    st.caption("The report, under Export on the Explore page, has a section on the changes too.")
