"""The slider and the four linked views, on a page of the app."""

from contextlib import nullcontext
from functools import partial

import streamlit as st

from gskeleton_ui.browser.explorer_data import adopt, correcting_data, explorer_data, storage_data
from gskeleton_ui.browser.first_picture import is_first_picture_awaited
from gskeleton_ui.browser.payloads import skeleton_pack
from gskeleton_ui.browser.progress import start_early, wait_for_layout, with_progress
from gskeleton_ui.browser.widgets import widget
from gskeleton_ui.session.caches.quick_layouts import is_quick
from gskeleton_ui.session.current import keeper
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.storage.keeper import Keeper
from gskeleton_ui.session.storage.opening import offered
from gskeleton_ui.session.storage.records import is_own
from gskeleton_ui.session.waiting import working

_BUILDING = "Building the CCMST…"


def explorer(
    session: Session, key: str, *, blind: bool = False, reserved: int = 0, editable: bool = True
) -> None:
    """Show the session's network at the session's ε.

    Args:
        blind: hide the Qs curve and the automatic pick.
        reserved: the pixels of the first screen that the page needs for itself.
        editable: whether this is the visitor's work, in which clusters can be named and opened.
            A lesson's explorer is not, and also keeps to one similarity.
    """
    dataset, view = session.dataset, session.view
    with st.container(key="progress"):
        start_early(session, partial(skeleton_pack, dataset, session.settings))
        wait_for_layout(dataset, view.appearance.from_file)
        if view.as_tree:
            lay_out = partial(dataset.tree_positions, session.settings)
            with_progress(dataset, "Laying out the tree…", lay_out)
        # A small network's tree takes less time than a spinner waits before it appears.
        with nullcontext() if is_quick(dataset.network) else working(_BUILDING, dataset):
            data = explorer_data(session, blind=blind, advising=editable)
    data |= {"reserved": reserved, "editable": editable, "canOpen": editable}
    # Only a node's card offers a merge, and finding out whether it should takes a search.
    has_card = editable and view.node is not None and len(session.levels) == 1
    data |= {"canMerge": has_card and session.level.invites_merges}
    data |= storage_data(session) | correcting_data(session) if editable else {}
    data |= {"isNewcomer": not has_opened_a_file(keeper())} if editable else {}
    widget("explorer", key, data, partial(adopt, session))


def is_picture_first(session: Session) -> bool:
    """A browser needs half a second for the sidebar, and the very first picture need not wait.

    But a walk gets its reach in the sidebar, and a large network shows its progress there.
    """
    is_plain = is_quick(session.dataset.network) and not session.settings.kind.has_reach
    return is_plain and is_first_picture_awaited()


def has_opened_a_file(visitor: Keeper) -> bool:
    """One that the app was started on counts too."""
    is_open = offered() is not None or is_own(visitor.session.root)
    return is_open or any("work" in x.link for x in visitor.records.values())
