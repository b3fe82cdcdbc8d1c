"""The slider and the four linked views, as the server sees them."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from typing import Any

import streamlit as st

from gskeleton_ui.browser.background import chance_job, scales_job
from gskeleton_ui.browser.colouring import colouring_pack, groups_pack
from gskeleton_ui.browser.inspection import inspection
from gskeleton_ui.browser.payloads import knees_pack, skeleton_pack
from gskeleton_ui.browser.picture import picture_packs, tree_places_pack, wait_for_layout
from gskeleton_ui.browser.widgets import widget
from gskeleton_ui.session.state import Session, View


def explorer(session: Session, key: str, *, blind: bool = False, reserved: int = 0) -> None:
    """Show the session's network at the session's ε.

    Args:
        blind: hide the Qs curve and the automatic pick.
        reserved: the pixels of the first screen that the page needs for itself.
    """
    dataset, settings, view = session.dataset, session.settings, session.view
    tree_places = partial(tree_places_pack, dataset, settings)
    with st.container(key="progress"):
        wait_for_layout(
            dataset,
            "Laying out the network…",
            partial(dataset.positions, view.appearance.from_file),
        )
        skeleton = _stage("Building the CCMST…", lambda: skeleton_pack(dataset, settings))
        knees = _stage("Looking for the knee…", lambda: knees_pack(dataset, settings))
        picture = _stage(
            "Sizing the nodes…", lambda: picture_packs(dataset, view.appearance, session.partition)
        )
        if view.as_tree:
            wait_for_layout(dataset, "Laying out the tree…", tree_places)
    data = {
        **picture,
        "treePlaces": tree_places() if view.as_tree else None,
        "skeleton": skeleton,
        "knees": knees,
        "groups": session.groups and groups_pack(dataset, session.groups),
        "colouring": view.colour and colouring_pack(dataset, view.colour),
        "attributes": dataset.attributes(),
        "inspection": None if view.node is None else inspection(session, view.node),
        "view": asdict(view),
        "revision": _revision(session),
        "warnings": [] if blind else session.warnings(),
        "walkMayHelp": not blind and session.walk_may_help(),
        "scale": {"similarity": session.similarity, "reach": session.reach},
        "scalesJob": None if blind else scales_job(dataset, settings).offer,
        "chanceJob": None if blind else chance_job(dataset, settings).offer,
        "blind": blind,
        "reserved": reserved,
    }
    widget("explorer", key, data, lambda message: _adopt(session, message))


def _stage(text: str, work: Callable[[], Any]) -> Any:
    with st.spinner(text, show_time=True):
        return work()


def _revision(session: Session) -> str:
    return f"{session.dataset.token} {session.revision}"


def _adopt(session: Session, message: dict[str, Any]) -> None:
    """Ignore a message that the browser sent before the server last changed the view."""
    if message["revision"] == _revision(session):
        session.view = View.from_json(message["view"])
    if "scale" in message:
        session.set_similarity(message["scale"]["similarity"], message["scale"]["reach"])
