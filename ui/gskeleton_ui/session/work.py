"""`Work`: all that a visitor has chosen for one network, as plain data that can be stored.

Projects and the browser's storage hold these fields as JSON, so a field may be added, with a
default, but never renamed or removed. docs/projects.md describes them.
"""

from dataclasses import dataclass, field, replace
from typing import Annotated, Any, NamedTuple, TypeVar

import msgspec
from msgspec import Meta

from gskeleton.core.similarity import CEILINGS
from gskeleton.drawing.appearance import Appearance
from gskeleton.drawing.chosen_names import ChosenName
from gskeleton.graph.filters import Filter
from gskeleton.reading.project import damaged
from gskeleton.writing.export import Window

LARGEST_MU = 1000
Eps = Annotated[float, Meta(ge=0, le=2)]
_SIMILARITY = Meta(pattern=rf"^({'|'.join(CEILINGS)})\Z")
_T = TypeVar("_T")


@dataclass(frozen=True)
class KeptEps:
    eps: Eps
    scale: str  # the similarity to which it belongs, as `Session.scale` words it
    remark: str = ""


@dataclass
class View:
    """The choices that the browser makes by itself. It reports them when a drag is released."""

    eps: Eps | None = None  # None follows the automatic pick
    node: int | None = None
    whole: bool = False  # the node stands for its cluster
    colour: str | None = None  # a node attribute
    appearance: Appearance = field(default_factory=Appearance)
    as_tree: bool = False  # the CCMST has a layout of its own
    window: Window | None = None  # the part of the network that is zoomed in on
    kept: tuple[KeptEps, ...] = ()
    knee_k: int | None = None  # None follows μ
    highlight: bool = False  # the nodes on which the user and the automatic pick disagree
    overview: bool = False  # a large network is drawn as its largest clusters


@dataclass(frozen=True)
class NameEdit:
    """The browser's request to name the cluster that `node` is in at this ε."""

    serial: int  # grows from one edit to the next
    tree: str  # `Session.tree_key` at the time
    eps: Eps
    node: int
    name: str
    colour: Annotated[int, Meta(ge=0)] | None


@dataclass(frozen=True)
class EarlierFilter:
    """What an undo goes back to. Each filter has a layout of its own, and so its own moves."""

    filter: Filter
    eps: Eps | None
    appearance: Appearance


class Opened(NamedTuple):
    cluster: int
    key: str  # under which `Work.inner` has the work on it


@dataclass
class Work:
    """A cluster that is opened has a `Work` of its own. `inner` holds them, by their members."""

    mu: Annotated[int, Meta(ge=2, le=LARGEST_MU)] = 3
    similarity: Annotated[str, _SIMILARITY] = "cosine"
    weighted: bool = True
    reach: Annotated[int, Meta(ge=1, le=256)] | None = None  # for the walk, once it is picked
    groups: str | None = None
    view: View = field(default_factory=View)
    filter: Filter = field(default_factory=Filter)
    earlier: tuple[EarlierFilter, ...] = ()
    names: tuple[ChosenName, ...] = ()
    inner: dict[str, "Work"] = field(default_factory=dict)
    opened: Opened | None = None

    def took_effort(self) -> bool:
        """Whether it holds more than a link's settings, which are quickly chosen again."""
        return bool(
            self.names
            or self.view.kept
            or self.filter.given()
            or self.view.appearance != Appearance()
            or any(each.took_effort() for each in self.inner.values())
        )

    def for_other_nodes(self) -> "Work":
        """Without what depends on the nodes' numbers and places. Names go by id, and stay."""
        look = replace(self.view.appearance, pinned=(), moved=())
        view = replace(self.view, node=None, whole=False, window=None, appearance=look)
        return replace(self, view=view, earlier=(), opened=None)


def as_json(value: object) -> dict[str, Any]:
    fields: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(value))
    return fields


def from_json(fields: Any, kind: type[_T]) -> _T:
    """Raises `InputError` if a field has the wrong type."""
    try:
        return msgspec.convert(fields, kind)
    except (msgspec.MsgspecError, RecursionError, OverflowError) as error:
        raise damaged(error) from error
