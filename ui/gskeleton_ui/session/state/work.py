"""`Work`: all that a visitor has chosen for one network, as plain data that can be stored.

Projects and the browser's storage hold these fields as JSON, so a field may be added, with a
default, but never renamed or removed. docs/reference/files.md describes them.
"""

from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, NamedTuple, TypeVar

import msgspec
from msgspec import Meta

from gskeleton.core.corrections import Correction
from gskeleton.core.similarity_registry import PAPERS, SIMILARITIES
from gskeleton.drawing.appearance import Appearance, Move
from gskeleton.drawing.chosen_names import ChosenName
from gskeleton.graph.filters import Filter
from gskeleton.reading.attribute_kinds import KINDS
from gskeleton.reading.project_rows import damaged
from gskeleton.writing.page import Window
from gskeleton_ui.session.state.comparison import Comparison

LARGEST_MU = 1000
Eps = Annotated[float, Meta(ge=0, le=2)]
_SIMILARITY = Meta(pattern=rf"^({'|'.join(SIMILARITIES)})\Z")
Kind = Annotated[str, Meta(pattern=rf"^({'|'.join(KINDS)})\Z")]
Mu = Annotated[int, Meta(ge=2, le=LARGEST_MU)]
Reach = Annotated[int, Meta(ge=1, le=256)]
Count = Annotated[int, Meta(ge=1)]
Key = Annotated[str, Meta(pattern=r"^[0-9a-f]{1,16}\Z")]
_T = TypeVar("_T")


class TreeChoice(NamedTuple):
    """All that decides the tree of a network."""

    mu: Mu
    similarity: Annotated[str, _SIMILARITY]
    weighted: bool
    reach: Reach | None


@dataclass(frozen=True)
class KeptEps:
    """A cut of a tree. Older ones have no `tree`, and go with any μ."""

    eps: Eps
    scale: str  # the similarity to which it belongs, as in `Level.similarity_words`
    remark: str = ""
    clusters: Count | None = None  # if that number was typed
    tree: TreeChoice | None = None


@dataclass(frozen=True)
class Version:
    """The start of a result that is the user's own. `Work.corrections` has what followed.

    Attributes:
        title: what it started from, such as "Leiden".
        method, settings: as `Partition` has them.
        packed: each node's id, cluster, role and home, and the groups' names. See `versions.py`.
        tree, eps, clusters: the choices that gave it, if it started from a cut on the Explore page.
        attribute: the node attribute, if it started from one.
    """

    key: Key
    title: str
    method: str
    settings: tuple[tuple[str, str | float | int | bool | None], ...]
    packed: str
    tree: TreeChoice | None = None
    eps: Eps | None = None
    clusters: Count | None = None
    attribute: str | None = None


@dataclass
class View:
    """The choices that the browser makes by itself. It reports them when a drag is released."""

    eps: Eps | None = None  # None follows the automatic pick
    node: int | None = None
    whole: bool = False  # the node stands for its cluster
    colour: str | None = None  # a node attribute
    appearance: Appearance = field(default_factory=Appearance)
    as_tree: bool = False  # the CCMST has every node, in a layout of its own
    window: Window | None = None  # the part of the network that is zoomed in on
    kept: tuple[KeptEps, ...] = ()
    knee_k: int | None = None  # None follows μ
    highlight: bool = False  # the nodes on which the user and the automatic pick disagree
    overview: bool = False  # the map is folded into its clusters
    clusters: Count | None = None  # exactly so many, in the place of `eps`
    by_certainty: bool = False  # in the place of `colour`
    tree_is_large: bool = False  # the CCMST has the large panel, and the network the small one
    shows_qs: bool = False  # on the curve, in the place of the score of the consensus
    link: int | None = None  # a node of another cluster, if the link to that one is selected
    listed: Literal["clusters", "hubs", "outliers"] = "clusters"  # in the list beside the map
    version: Key | None = None  # one of the user's own, in the place of the tree's cut
    family: bool = False  # with `whole`, the node stands for its cluster's family
    tree_on_map: bool = False  # the large CCMST has every node, where the map has it


@dataclass(frozen=True)
class EarlierFilter:
    """What an undo goes back to. Only work without a `numbering` has pins and moves here."""

    filter: Filter
    eps: Eps | None
    appearance: Appearance = field(default_factory=Appearance)


class Opened(NamedTuple):
    cluster: int
    key: str  # under which `Work.inner` has the work on it


class Branch(NamedTuple):
    """On the Hierarchy page: the cluster of a node at an ε, or its merge with another node's."""

    node: str  # an id as text
    eps: Eps
    other: str | None = None


@dataclass
class Work:
    """The choices for a network, or for a cluster that was opened in it.

    Attributes:
        filter: as it was chosen, with any part that does not fit the network as it is now read.
        inner: the work on each cluster that was opened, by its `Dataset.digest`.
        awaits_consensus: the cosine is shown only until the consensus is ready.
        numbering: the digest of the network whose nodes `view` counts. A filter or another
            reading numbers them differently, so pins and moves are kept in `pins` and `moves`
            alone. Only work without a `numbering` has them in its view.
        pins: the ids, as text, of the nodes that always get a label.
        moves: the dragged nodes, by the digest of the network in whose layout they were dragged.
        periods, period, traced: on the Changes page, how time is cut, the period that is shown,
            and the id, as text, of the node whose path is traced.
        corrections: by the key of their version.
        members: for an opened cluster, those by which it is found again once it has changed.
        types: what the user says that an attribute holds.
    """

    mu: Mu = 3
    similarity: Annotated[str, _SIMILARITY] = PAPERS
    weighted: bool = True
    reach: Reach | None = None  # for the walk, once it is picked
    groups: str | None = None
    view: View = field(default_factory=View)
    filter: Filter = field(default_factory=Filter)
    earlier: tuple[EarlierFilter, ...] = ()
    names: tuple[ChosenName, ...] = ()
    inner: dict[str, "Work"] = field(default_factory=dict)
    opened: Opened | None = None
    awaits_consensus: bool = False
    numbering: str | None = None
    pins: tuple[str, ...] = ()
    moves: dict[str, tuple[Move, ...]] = field(default_factory=dict)
    periods: Annotated[int, Meta(ge=1, le=200)] | Literal["day", "week", "month", "year"] | None = (
        None
    )
    period: Annotated[int, Meta(ge=0)] = 0
    traced: str | None = None
    branch: Branch | None = None
    comparison: Comparison = field(default_factory=Comparison)
    types: dict[str, Kind] = field(default_factory=dict)
    versions: tuple[Version, ...] = ()
    corrections: dict[str, tuple[Correction, ...]] = field(default_factory=dict)
    members: ChosenName | None = None

    def has_own_choices(self) -> bool:
        """Whether it holds more than a link's settings, which are quickly chosen again."""
        chosen = self.names, self.view.kept, self.filter.given(), self.pins, self.traced, self.types
        placed = self.moves, self.versions, self.view.appearance != Appearance()
        inside = (each.has_own_choices() for each in self.inner.values())
        return any(chosen) or any(placed) or any(inside)


def as_json(value: Any) -> dict[str, Any]:
    """With every field. By itself, msgspec would leave out those that `from_json` did not get."""
    found: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(_plain(value)))
    return found


def _plain(value: Any) -> Any:
    """As `dataclasses.asdict`, which also copies every number, and is slow for that."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, tuple | list):
        return list(map(_plain, value))
    names = getattr(value, "__dataclass_fields__", None)
    return value if names is None else {name: _plain(getattr(value, name)) for name in names}


def from_json(fields: Any, kind: type[_T]) -> _T:
    """Raises `InputError` if a field has the wrong type."""
    try:
        return msgspec.convert(fields, kind)
    except (msgspec.MsgspecError, RecursionError, OverflowError) as error:
        raise damaged(error) from error
