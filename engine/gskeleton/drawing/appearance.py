"""What the user has chosen about the look of a picture.

An option is one field of `Appearance`. Its `Option` is all that the app's menu, the check of stored
values and the one-file page need. Only the code that draws it has to be written besides.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Annotated, Any, NamedTuple, get_type_hints

from gskeleton.support.arrays import Floats


class Offer(NamedTuple):
    """What one network gives the options to choose from."""

    measures: list[str]  # as `sizes.size_measures` names them
    attributes: list[str]
    has_positions: bool


@dataclass(frozen=True)
class Option:
    """A list in the menu if it has `choices`, and otherwise a slider.

    Attributes:
        choices: each value with its words. The menu leaves out a list of only one.
        limits: the lowest and the highest number that can be drawn.
    """

    title: str
    choices: Callable[[Offer], dict[Any, str]] | None = None
    limits: tuple[float, float] | None = None


class Move(NamedTuple):
    """A node that was dragged, in the file's layout or in ours."""

    node: int
    x: float
    y: float
    from_file: bool


def _as_they_are(values: Iterable[Any]) -> dict[Any, str]:
    return {value: str(value) for value in values}


def _labels(offer: Offer) -> dict[Any, str]:
    return {None: "the node's name"} | _as_they_are(offer.attributes)


def _label_counts(_: Offer) -> dict[Any, str]:
    some = _as_they_are((5, 10, 25, 50, 100))
    return {None: "automatic", 0: "none", **some, 1000: "as many as fit"}


def _edges(_: Offer) -> dict[Any, str]:
    return {False: "the strongest", True: "all"}


def _positions(offer: Offer) -> dict[Any, str]:
    return {True: "from the file"} | ({False: "from the edges"} if offer.has_positions else {})


@dataclass(frozen=True, kw_only=True)
class Appearance:
    """It is stored with a user's work, so a field may be added but never renamed or removed."""

    size: Annotated[str, Option("Size by", lambda offer: _as_they_are(offer.measures))] = "degree"
    label: Annotated[str | None, Option("Labels from", _labels)] = None
    label_count: Annotated[int | None, Option("How many labels", _label_counts, (0, 1000))] = None
    all_edges: Annotated[bool, Option("Edges", _edges)] = False
    edge_opacity: Annotated[float, Option("Edge opacity", limits=(0.0, 1.0))] = 0.5
    from_file: Annotated[bool, Option("Positions", _positions)] = True
    pinned: tuple[int, ...] = ()  # the nodes that always get a label
    moved: tuple[Move, ...] = ()

    def with_moves(self, positions: Floats) -> Floats:
        """The positions, with the dragged nodes where they were put."""
        positions = positions.copy()
        for node, x, y, from_file in self.moved:
            if from_file == self.from_file:
                positions[node] = x, y
        return positions

    def fitted(self, offer: Offer) -> "Appearance":
        """With each number within its limits, and the default for a choice that is not on offer."""
        changes: dict[str, Any] = {}
        for name, option in OPTIONS.items():
            value = getattr(self, name)
            if option.limits and value is not None:
                changes[name] = min(max(value, option.limits[0]), option.limits[1])
            elif option.choices and value not in option.choices(offer):
                changes[name] = getattr(Appearance, name)
        return replace(self, **changes)


OPTIONS: dict[str, Option] = {
    name: hint.__metadata__[0]
    for name, hint in get_type_hints(Appearance, include_extras=True).items()
    if hasattr(hint, "__metadata__")
}


def menu(offer: Offer) -> list[dict[str, Any]]:
    """The options for one network, as plain data. Each choice is a value and its words."""
    return [
        {"name": name, "title": option.title, "limits": option.limits, "choices": choices}
        for name, option in OPTIONS.items()
        if (choices := option.choices and list(option.choices(offer).items())) is None
        or len(choices) > 1
    ]
