"""The slider and the four linked views, as the server sees them."""

from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from gskeleton.support.errors import InputError
from gskeleton_ui.browser.background import chance_job, scales_job
from gskeleton_ui.browser.colouring import categories_pack, colouring_pack, groups_pack
from gskeleton_ui.browser.inspection import inspection
from gskeleton_ui.browser.payloads import knees_pack, skeleton_pack
from gskeleton_ui.browser.picture import (
    picture_packs,
    tree_places_pack,
    wait_for_layout,
    with_progress,
)
from gskeleton_ui.browser.widgets import widget
from gskeleton_ui.session.fitting import fitted
from gskeleton_ui.session.state import Session
from gskeleton_ui.session.work import NameEdit, View, as_json, from_json


def explorer(
    session: Session, key: str, *, blind: bool = False, reserved: int = 0, lasting: bool = True
) -> None:
    """Show the session's network at the session's ε.

    Args:
        blind: hide the Qs curve and the automatic pick.
        reserved: the pixels of the first screen that the page needs for itself.
        lasting: whether this is the visitor's work, in which clusters can be named and opened.
    """
    dataset, settings, view = session.dataset, session.settings, session.view
    tree_places = partial(tree_places_pack, dataset, settings)
    with st.container(key="progress"):
        wait_for_layout(dataset, view.appearance.from_file)
        with st.spinner("Building the CCMST…", show_time=True):
            skeleton, knees = skeleton_pack(dataset, settings), knees_pack(dataset, settings)
            picture = picture_packs(dataset, view.appearance, session.partition)
        if view.as_tree:
            with_progress(dataset, "Laying out the tree…", tree_places)
    data = {
        **picture,
        "treePlaces": tree_places() if view.as_tree else None,
        "skeleton": skeleton,
        "knees": knees,
        "groups": session.groups and groups_pack(dataset, session.groups),
        "colouring": view.colour and colouring_pack(dataset, view.colour),
        "attributes": dataset.attributes(),
        "inspection": None if view.node is None else inspection(session, view.node),
        "categories": categories_pack(dataset),
        "chosen": [
            (leader, each.name, each.colour)
            for leader, each in session.naming.by_leader(session.tree).items()
        ],
        "lastEdit": session.last_edit,
        "treeKey": session.tree_key,
        "scaleName": session.scale,
        "lasting": lasting,
        "view": as_json(view),
        "revision": session.version,
        "warnings": [] if blind else session.warnings(),
        "walkMayHelp": not blind and session.walk_may_help(),
        "scale": {"similarity": session.similarity, "reach": session.reach},
        "scalesJob": None if blind else scales_job(dataset, settings).offer,
        "chanceJob": None if blind else chance_job(dataset, settings).offer,
        "blind": blind,
        "reserved": reserved,
    }
    widget("explorer", key, data, lambda message: _adopt(session, message))


def _adopt(session: Session, message: dict[str, Any]) -> None:
    """A view that the browser sent before the server last changed it is ignored."""
    with suppress(InputError):
        session.rename(from_json(message.get("edits", ()), list[NameEdit]))
        if message["revision"] == session.version:
            session.view = fitted(from_json(message["view"], View), session.dataset)
            if "open" in message:
                session.open_cluster(int(session.partition.labels[message["open"]]))
    if "scale" in message:
        session.set_similarity(message["scale"]["similarity"], message["scale"]["reach"])
