"""What the explorer is sent, and what it sends back. It is the same in every host."""

from contextlib import suppress
from typing import Any

from gskeleton.support.errors import InputError
from gskeleton_ui.browser.background import chance_job, runs_job
from gskeleton_ui.browser.clustering import chosen_names, clustering_pack, steps_pack, version_data
from gskeleton_ui.browser.colouring import categories_pack, colouring_pack, groups_pack
from gskeleton_ui.browser.inspection import inspection_pack, items_pack
from gskeleton_ui.browser.payloads import certainty_pack, counts_pack, knees_pack, skeleton_pack
from gskeleton_ui.browser.picture import ids_pack, picture_packs, tree_places_pack
from gskeleton_ui.browser.profile import cards_pack
from gskeleton_ui.notes import large_loss
from gskeleton_ui.session.state.requests import Request, carry_out
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import View, as_json, from_json
from gskeleton_ui.session.storage.parts import THRESHOLD_FIELDS


def explorer_data(
    session: Session, *, blind: bool = False, advising: bool = True
) -> dict[str, Any]:
    """The fields of `Data` in `web/explore/data.js`.

    `blind` hides the automatic pick. Without `advising` there are no warnings, no other
    similarity, and no word on how sure the clusters are.
    """
    level, dataset, settings = session.level, session.dataset, session.settings
    skeleton = skeleton_pack(dataset, settings)  # With the consensus, this makes the runs.
    awaits, has_runs = session.work.awaits_consensus, session.has_runs
    has_runs = has_runs and not awaits  # The browser says when to switch, with its latest view.
    partition, view = level.partition, level.shown_view
    selected = int(partition.labels[view.node]) if view.whole and view.node is not None else -1
    runs = runs_job(dataset, settings.weighted, awaits)
    return {
        **picture_packs(dataset, view.appearance, partition),
        "treePlaces": tree_places_pack(dataset, settings) if view.as_tree else None,
        "skeleton": skeleton,
        "knees": None if view.knee_k is None else knees_pack(dataset, settings),
        "groups": session.work.groups and groups_pack(dataset, session.work.groups),
        "colouring": view.colour and colouring_pack(dataset, view.colour),
        "attributes": dataset.attributes(),
        "inspection": None if view.node is None else inspection_pack(dataset, settings, view.node),
        "items": None if view.node is None else items_pack(dataset),
        "categories": categories_pack(dataset),
        "clustering": clustering_pack(dataset, partition, view.version),
        **version_data(level),
        "cards": cards_pack(dataset, partition, (selected,), advising and has_runs)
        if selected >= 0
        else None,
        "chosen": chosen_names(level),
        "refusal": session.refusal,
        "lastEdit": session.last_edit,
        "treeKey": session.tree_key,
        "similarityWords": level.similarity_words,
        "treeChoice": settings,
        "view": as_json(view),
        "revision": session.version,
        "warnings": dataset.advice(settings) if advising else [],
        "loss": large_loss(session.root.network.remarks),
        "consensusMayHelp": advising and session.consensus_may_help(),
        "similarity": settings.similarity if advising else None,
        "awaitsConsensus": awaits,
        "counts": counts_pack(dataset, settings) if view.clusters else None,
        "certainties": certainty_pack(dataset, partition) if advising and has_runs else None,
        "runsJob": runs.offer if advising and not has_runs else None,
        "chanceJob": None if blind else chance_job(dataset, settings).offer,
        "blind": blind,
    }


def correcting_data(session: Session) -> dict[str, Any]:
    """What the selected cluster's card needs, in a host where it can be corrected."""
    partition, view = session.partition, session.view
    is_cluster = view.whole and not view.family and view.link is None and view.node is not None
    if not is_cluster or (cluster := int(partition.labels[view.node])) < 0:
        return {"canCorrect": True, "steps": None}
    steps = steps_pack(session.dataset, session.work.names, partition, session.tree, cluster)
    return {"canCorrect": True, "steps": steps}


def storage_data(session: Session) -> dict[str, Any]:
    """What the browser needs to store a change by itself, in case the server is away."""
    fields = *THRESHOLD_FIELDS, "numbering"
    place = {
        "identity": session.root.identity,
        "path": [level.work.opened.key for level in session.levels if level.work.opened],
        "work": {name: getattr(session.work, name) for name in fields},
    }
    return {"place": place, "ids": ids_pack(session.dataset)}


def adopt(session: Session, message: dict[str, Any]) -> None:
    """A view that the browser sent before Python last changed it is ignored."""
    with suppress(InputError):
        if message["revision"] == session.version:
            session.level.set_view(from_json(message["view"], View))
            session.adopted = session.version, message.get("time", 0.0)
    with suppress(InputError):
        carry_out(session, from_json(message.get("edits", ()), list[Request]))
    session.take_up_consensus(False)
