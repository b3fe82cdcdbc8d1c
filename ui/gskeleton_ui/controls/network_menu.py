"""The menu of networks: the visitor's recent ones, and the samples."""

from collections import Counter
from functools import partial

import streamlit as st

from gskeleton.datasets.samples import SAMPLES
from gskeleton_ui.session.address import forget, openable
from gskeleton_ui.session.current import bound
from gskeleton_ui.session.dataset import sample_dataset
from gskeleton_ui.session.opening import offered, open_dataset
from gskeleton_ui.session.recent import STORED_UP_TO, is_own, is_too_large
from gskeleton_ui.session.state import Session
from gskeleton_ui.text import plain

_LISTED = 30


def network_menu(session: Session) -> None:
    titles = _titles(session)
    tied = bound("network", session.root.identity, partial(_open, session))
    st.selectbox("Network", titles, format_func=titles.__getitem__, **tied)


def _open(session: Session, identity: str) -> None:
    recent, first = session.recent, offered()
    recent.wanted, st.session_state["recent"] = None, False
    if identity in recent.records:
        recent.to_follow = recent.records[identity].link
    elif identity in SAMPLES:
        open_dataset(session, sample_dataset(identity))
    elif dataset := first if first and first.identity == identity else session.own.get(identity):
        open_dataset(session, dataset)


def _titles(session: Session) -> dict[str, str]:
    """By identity. Two files can have the same name, so the earlier ones get a number."""
    datasets = filter(None, [*reversed(session.own.values()), offered()])
    titles = {session.root.identity: session.root.title}
    titles |= {identity: record.title for identity, record in openable(session).items()}
    titles |= {dataset.identity: dataset.title for dataset in datasets}
    titles = {identity: title for identity, title in titles.items() if identity not in SAMPLES}
    samples = {key: about.title for key, about in SAMPLES.items()}
    seen = Counter(samples.values())
    for identity, title in titles.items():
        seen[title] += 1
        titles[identity] = title if seen[title] == 1 else f"{title} ({seen[title]})"
    return titles | samples


def recent_list(session: Session) -> None:
    """It appears once there is something to forget."""
    records = {key: each for key, each in session.recent.newest_first().items() if each.listed}
    if not records and not is_own(session.root) and not session.work().took_effort():
        return
    menu = st.popover("Recent", icon=":material/history:", key="recent", on_change="rerun")
    if not menu.open:
        return
    titles = _titles(session)
    with menu, st.container(width=420):
        st.caption(
            "This browser keeps these networks and your work on them. Other visitors cannot open "
            "them. Forget deletes both here, and leaves your own files alone."
        )
        for identity, record in list(records.items())[:_LISTED]:
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                title = plain(titles.get(identity, record.title))
                st.markdown(f"**{title}**  \n:small[{plain(record.about)}]", width="stretch")
                if identity in titles and identity != session.root.identity:
                    st.button("Open", f"open {identity}", on_click=_open, args=(session, identity))
                st.button("Forget", f"forget {identity}", on_click=forget, args=(session, identity))
        if len(records) > _LISTED:
            st.caption(f"These are the latest {_LISTED} of {len(records):,}.")


def storage_notice(session: Session) -> None:
    advice = "Use *Save project* on the Explore page to keep your work."
    if session.recent.wanted:
        st.caption("Fetching the network from this browser's storage…")
    elif is_too_large(session.root):
        st.warning(
            f"This browser keeps uploads of up to {STORED_UP_TO >> 20} MB. This one is larger, so "
            f"a reload loses it. {advice}"
        )
    elif session.recent.failure:
        st.warning(
            f"This browser could not store your work ({plain(session.recent.failure[:200])}), so "
            f"a reload loses it. {advice}"
        )
