"""The menu of networks: the visitor's recent ones, and the samples."""

from collections import Counter
from functools import partial

import streamlit as st

from gskeleton.datasets.samples import SAMPLES
from gskeleton_ui.session.current import bound
from gskeleton_ui.session.storage.keeper import Keeper
from gskeleton_ui.session.storage.opening import offered
from gskeleton_ui.session.storage.records import STORED_UP_TO, Record, is_too_large
from gskeleton_ui.text import plain

_LISTED = 30


def network_menu(keeper: Keeper) -> None:
    titles = _titles(keeper)
    tied = bound("network", keeper.session.root.identity, partial(_open, keeper))
    st.selectbox("Network", titles, format_func=titles.__getitem__, **tied)


def _open(keeper: Keeper, identity: str) -> None:
    st.session_state["recent"] = False
    if record := keeper.records.get(identity):
        keeper.follow(record.link, with_settings=False)
    else:
        keeper.follow({"network": identity if identity in SAMPLES else "start"}, False)


def _titles(keeper: Keeper) -> dict[str, str]:
    """By identity. Two files can have the same name, so the earlier ones get a number."""
    titles = {keeper.session.root.identity: keeper.session.root.title}
    titles |= {identity: record.title for identity, record in keeper.openable().items()}
    titles |= {first.identity: first.title} if (first := offered()) else {}
    titles = {identity: title for identity, title in titles.items() if identity not in SAMPLES}
    samples = {key: about.title for key, about in SAMPLES.items()}
    seen = Counter(samples.values())
    for identity, title in titles.items():
        seen[title] += 1
        titles[identity] = title if seen[title] == 1 else f"{title} ({seen[title]})"
    return titles | samples


def recent_list(keeper: Keeper) -> None:
    """It appears once there is something to forget."""
    if not _listed(keeper):
        keeper.note_changes()  # The latest click may have been the first thing worth keeping.
    if not _listed(keeper):
        return
    menu = st.popover("Recent networks", icon=":material/history:", key="recent", on_change="rerun")
    if not menu.open:
        return
    keeper.note_changes()
    titles, records = _titles(keeper), _listed(keeper)
    with menu, st.container(width=420):
        st.caption(
            "This browser keeps these networks and your work on them. Other visitors cannot open "
            "them. *Forget* deletes a network and your work on it from this browser. Your own "
            "files are not touched."
        )
        for identity, record in list(records.items())[:_LISTED]:
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                title = plain(titles.get(identity, record.title))
                st.markdown(f"**{title}**  \n:small[{plain(record.about)}]", width="stretch")
                if identity in titles and identity != keeper.session.root.identity:
                    st.button("Open", f"open {identity}", on_click=_open, args=(keeper, identity))
                st.button("Forget", f"forget {identity}", on_click=keeper.forget, args=(identity,))
        if len(records) > _LISTED:
            st.caption(f"These are the latest {_LISTED} of {len(records):,}.")


def _listed(keeper: Keeper) -> dict[str, Record]:
    """The latest come first."""
    latest_first = sorted(keeper.records.items(), key=lambda pair: -pair[1].time)
    return {identity: record for identity, record in latest_first if record.listed}


def storage_notice(keeper: Keeper) -> None:
    advice = "To keep your work, download it as a project: *Export*, and then *Your work*."
    if is_too_large(keeper.session.root):
        st.warning(
            f"This browser keeps uploads of up to {STORED_UP_TO >> 20} MB. This one is larger, so "
            f"a reload loses it. {advice}"
        )
    elif keeper.failure:
        st.warning(
            f"This browser could not store your work ({plain(keeper.failure[:200])}), so "
            f"a reload loses it. {advice}"
        )
