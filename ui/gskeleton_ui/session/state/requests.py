"""What the explorer asks for, apart from a change of its view.

The browser repeats each request until `Session.last_edit` says that it has arrived. That is its
only way of hearing back. `web/explore/requests.js` is the other side.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta

from gskeleton.core.correcting import Corrector
from gskeleton.core.corrections import Correction
from gskeleton.core.similarity_registry import SIMILARITIES
from gskeleton.drawing.chosen_names import ChosenName
from gskeleton.support.errors import InputError
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import Count, Eps, Key


@dataclass(frozen=True)
class Request:
    """Browsers have stored requests for a name, which have only the first six fields.

    Attributes:
        serial: grows from one request to the next.
        tree: `Session.tree_key` at the time.
        eps, clusters, version: as the view had them at the time.
        node, other: each stands for itself or for its cluster. For a move, `other` is the target.
        name: a cluster's new name, or the similarity, attribute or version that is asked for.
        family: whether it is for the cluster's whole family.
        nodes: those to move.
    """

    serial: int
    tree: str = ""
    eps: Eps | None = None
    node: int = 0
    name: str = ""
    colour: Annotated[int, Meta(ge=0)] | None = None
    kind: str = "name"
    clusters: Count | None = None
    version: Key | None = None
    family: bool = False
    other: int | Literal["new"] | None = None
    nodes: tuple[int, ...] = ()


def carry_out(session: Session, requests: Iterable[Request]) -> None:
    """One that cannot be carried out changes nothing, and leaves its reason in the session."""
    for request in requests:
        if request.serial <= session.last_edit:
            continue
        session.last_edit, session.refusal = request.serial, ""
        try:
            if request.kind in _ON_THE_SESSION:
                _ON_THE_SESSION[request.kind](session, request)
            elif request.kind in _ON_NODES and _fits(session, request):
                _ON_NODES[request.kind](session, request)
        except InputError as error:
            session.refusal = str(error)


def _fits(session: Session, request: Request) -> bool:
    """The nodes' numbers mean nothing once the network has changed."""
    nodes = [request.node, *request.nodes, request.other if isinstance(request.other, int) else 0]
    count = session.dataset.network.node_count
    return request.tree == session.tree_key and 0 <= min(nodes) <= max(nodes) < count


def _rename(session: Session, request: Request) -> None:
    level = session.level
    version = level.version_with(request.version)
    seen = (version and level.result_of(version)) or level.dataset.cut_at(
        level.settings, request.eps, request.clusters
    )
    choice = ChosenName(request.name, request.colour, (), 0, request.family)
    level.work.names = level.naming.renamed(seen, level.tree, request.node, choice)


def _see_as_then(session: Session, request: Request) -> None:
    """The slider may have moved on since the request was made."""
    view = session.view
    view.eps, view.clusters, view.version = request.eps, request.clusters, request.version


def _open(session: Session, request: Request) -> None:
    _see_as_then(session, request)
    session.open_cluster(int(session.partition.labels[request.node]))


def _merge(session: Session, request: Request) -> None:
    if len(session.levels) == 1 and isinstance(request.other, int):
        session.merge_nodes(request.node, request.other)


def _correct(session: Session, request: Request) -> None:
    _see_as_then(session, request)
    labels, other = session.partition.labels, request.other
    cluster, target = (
        int(labels[request.node]),
        int(labels[other]) if isinstance(other, int) else other,
    )

    def describe(corrector: Corrector) -> Correction | None:
        if request.kind == "split":
            return corrector.split(cluster, session.tree)
        if request.kind == "join":
            return corrector.join(cluster, target)
        if request.kind == "family":
            names = [name.text for name in session.naming.family_look(corrector.partition).names]
            return corrector.to_family(cluster, target, names, with_family=request.family)
        return corrector.move(np.array(request.nodes, np.int64), target)

    session.change_versions().correct(describe)
    if session.view.node is not None and session.partition.labels[session.view.node] < 0:
        session.view.whole = False


def _step(session: Session, request: Request) -> None:
    session.change_versions().step(redo=request.kind == "redo")


def _use_similarity(session: Session, request: Request) -> None:
    if request.name in SIMILARITIES:
        session.set_similarity(request.name)


def _use_attribute(session: Session, request: Request) -> None:
    session.change_versions().show_attribute(request.name)
    session.view.colour = None
    session.select(None)


def _show_kept(session: Session, request: Request) -> None:
    """`node` is its place in the table."""
    for kept in session.view.kept[request.node : request.node + 1]:
        session.show_kept(kept)


_Action = Callable[[Session, Request], None]
_ON_NODES: dict[str, _Action] = {
    "name": _rename,
    "open": _open,
    "merge": _merge,
    **dict.fromkeys(("split", "join", "move", "family"), _correct),
}
_ON_THE_SESSION: dict[str, _Action] = {
    "undo": _step,
    "redo": _step,
    "drop": lambda session, request: session.change_versions().drop(request.name),
    "groups": _use_attribute,
    "kept": _show_kept,
    "similarity": _use_similarity,
    "runs": lambda session, _: session.take_up_consensus(True),
}
