"""What the explorer is sent, and what it sends back. It is the same in every host."""

from contextlib import suppress
from typing import Any

from gskeleton.support.errors import InputError
from gskeleton_ui.browser.background import chance_job, scales_job
from gskeleton_ui.browser.colouring import categories_pack, colouring_pack, groups_pack
from gskeleton_ui.browser.inspection import inspection_pack
from gskeleton_ui.browser.payloads import knees_pack, skeleton_pack
from gskeleton_ui.browser.picture import ids_pack, picture_packs, tree_places_pack
from gskeleton_ui.session.state import Session
from gskeleton_ui.session.work import NameEdit, View, as_json, from_json


def explorer_data(
    session: Session, *, blind: bool = False, advising: bool = True
) -> dict[str, Any]:
    """The fields of `Data` in `web/explore/explorer.js`.

    `blind` hides the automatic pick. Without `advising` there are no warnings and no other scales.
    """
    dataset, settings, view = session.dataset, session.settings, session.view
    chosen = session.naming.by_leader(session.tree)
    return {
        **picture_packs(dataset, view.appearance, session.partition),
        "treePlaces": tree_places_pack(dataset, settings) if view.as_tree else None,
        "skeleton": skeleton_pack(dataset, settings),
        "knees": None if view.knee_k is None else knees_pack(dataset, settings),
        "groups": session.work.groups and groups_pack(dataset, session.work.groups),
        "colouring": view.colour and colouring_pack(dataset, view.colour),
        "attributes": dataset.attributes(),
        "inspection": None if view.node is None else inspection_pack(dataset, settings, view.node),
        "categories": categories_pack(dataset),
        "chosen": [(leader, each.name, each.colour) for leader, each in chosen.items()],
        "lastEdit": session.last_edit,
        "treeKey": session.tree_key,
        "similarityWords": session.similarity_words,
        "view": as_json(view),
        "revision": session.version,
        "warnings": dataset.advice(settings) if advising else [],
        "walkMayHelp": advising and session.walk_may_help(),
        "scale": {"similarity": session.work.similarity, "reach": session.work.reach},
        "scalesJob": scales_job(dataset, settings).offer if advising else None,
        "chanceJob": None if blind else chance_job(dataset, settings).offer,
        "blind": blind,
    }


def storage_data(session: Session) -> dict[str, Any]:
    """What the browser needs to store a change by itself, in case the server is away."""
    fields = "similarity", "reach", "weighted", "numbering"
    place = {
        "identity": session.root.identity,
        "path": [level.work.opened.key for level in session.levels if level.work.opened],
        "work": {name: getattr(session.work, name) for name in fields},
    }
    return {"place": place, "ids": ids_pack(session.dataset)}


def adopt(session: Session, message: dict[str, Any]) -> None:
    """A view that the browser sent before Python last changed it is ignored."""
    with suppress(InputError):
        session.rename(from_json(message.get("edits", ()), list[NameEdit]))
        if message["revision"] == session.version:
            session.level.set_view(from_json(message["view"], View))
            session.adopted = session.version, message.get("time", 0.0)
            if "open" in message:
                session.open_cluster(int(session.partition.labels[message["open"]]))
    if "scale" in message:
        session.set_similarity(message["scale"]["similarity"], message["scale"]["reach"])
