"""The page's address: following one that the visitor brings, and keeping it up to date."""

from collections.abc import Mapping
from contextlib import suppress

import streamlit as st

from gskeleton.support.errors import InputError
from gskeleton_ui.session.fitting import fitted
from gskeleton_ui.session.links import apply_link, session_link
from gskeleton_ui.session.opening import offered, open_dataset, opening_dataset
from gskeleton_ui.session.places import take_place, write_address
from gskeleton_ui.session.recent import Record, is_own, is_too_large
from gskeleton_ui.session.state import Session
from gskeleton_ui.session.work import NameEdit, View, as_json, from_json
from gskeleton_ui.text import plain

_HAS_WORK = "gskeleton-has-work"  # a cookie that `web/storage/keeper.js` sets


def follow_link(session: Session, page: str) -> bool:
    """Take up an address that we did not write: a visitor's first, or one from Back or Forward.

    Returns:
        False while the first page has to wait for what the browser has stored.
    """
    recent, link = session.recent, take_place(page)
    if recent.arrival is None:
        recent.arrival = link
    if not recent.heard and not recent.shown and st.context.cookies.get(_HAS_WORK) == "1":
        return False
    wanted = recent.to_follow or (link if link != st.session_state.get("link") else None)
    st.session_state["link"], recent.to_follow = link, None
    if wanted:
        with st.sidebar, st.spinner("Opening the network…"):
            problems = apply_link(session, wanted)
        _take_later_view(session, wanted)
        st.session_state["link problems"] = problems, session.dataset.token
    recent.shown = recent.shown or recent.wanted is None
    return recent.shown


def take_records(session: Session, records: dict[str, Record]) -> None:
    """The browser has said what it holds. A bare address now leads to the latest work."""
    recent, first = session.recent, opening_dataset()
    recent.heard, recent.records = True, recent.records | records
    if session.own.keys() - records.keys() and is_own(session.root):
        return  # The visitor was quicker, and has uploaded a file.
    session.awaited = None
    open_dataset(session, session.root)
    usable = (each for each in openable(session).items() if each[0] in records)
    latest = records.get(first.identity) if offered() else next(usable, (None, None))[1]
    recent.to_follow = recent.arrival or (latest.link if latest else None)


def openable(session: Session) -> dict[str, Record]:
    """The records whose network is at hand, the latest first."""
    first = offered()
    return {
        identity: record
        for identity, record in session.recent.newest_first().items()
        if record.link.get("network") != "start" or (first and first.identity == identity)
        if "work" not in record.link or record.edition or identity in session.own
    }


def _take_later_view(session: Session, link: Mapping[str, str]) -> None:
    """What the user changed while the server was out of reach."""
    record = session.recent.records.get(session.root.identity)
    if record and record.later and record.link == link:
        with suppress(InputError):
            session.view = fitted(from_json(record.later.get("view"), View), session.dataset)
            session.rename(from_json(record.later.get("edits", ()), list[NameEdit]))
        record.later = None


def show_link_problems(session: Session) -> None:
    """They stay until the visitor turns to another network."""
    problems, token = st.session_state.get("link problems", ((), None))
    if problems and token == session.dataset.token:
        st.warning(plain(" ".join(problems)), icon=":material/link_off:")


def write_link(session: Session, page: str) -> None:
    """Put what is on screen into the address, and into the record that the browser stores."""
    link = st.session_state["link"] = session_link(session)
    write_address(page, link)
    root, work, recent = session.root, session.work(), session.recent
    record = Record(
        root.title,
        root.network.describe(),
        link,
        as_json(work),
        listed=is_own(root) or work.took_effort(),
        edition=root.edition if is_own(root) and not is_too_large(root) else None,
        origin=root.origin,
    )
    recent.records = {key: each for key, each in recent.records.items() if each.listed}
    recent.records[root.identity] = record


def forget(session: Session, identity: str) -> None:
    """Drop a network and the work on it, here and in the browser."""
    session.recent.records.pop(identity, None)
    session.recent.forgotten.append(identity)
    session.own.pop(identity, None)
    if session.root.identity == identity:
        open_dataset(session, opening_dataset() if is_own(session.root) else session.root)
