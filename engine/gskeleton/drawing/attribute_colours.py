"""A node attribute as colours: a palette of its own for categories, and a scale for numbers."""

from dataclasses import dataclass, replace

import numpy as np

from gskeleton.drawing.palette import channels
from gskeleton.drawing.sizes import short_number
from gskeleton.graph.network import Network
from gskeleton.profiles.traits import Values, traits_of
from gskeleton.quality.attributes import is_measure
from gskeleton.quality.known_groups import known_groups
from gskeleton.support.arrays import Floats, Ints, run_starts
from gskeleton.support.cell_values import numeric_values
from gskeleton.support.natural_order import natural_order
from gskeleton.support.wording import counted

# Each is clearly apart from the others, also for colour-blind readers, and is no cluster's colour.
CATEGORY_PALETTE = (
    *("#606cf0", "#c06c0c", "#006c54", "#f0c024", "#9c24a8", "#60e46c"),
    *("#a81818", "#48a8fc", "#9c8454", "#f0c0fc", "#6c4878", "#9cd8a8"),
)
OTHER_COLOUR, MISSING_COLOUR = "#7a8090", "#c3c7d1"
_LOW_TO_HIGH = ("#4b2a8a", "#3b6fb6", "#22a0a0", "#6cc466", "#f0d828")
_STEPS = 24


@dataclass(frozen=True)
class AttributeColours:
    """The values are in their natural order. Of many categories, the commonest have a colour.

    Attributes:
        codes: (n,) each node's place in `labels`, or -1 if it has no value.
        labels: the distinct values as text.
        colours: by code, a place in `inks`.
        inks: CSS colours. The last is for the nodes with no value.
        ticks: for a scale, the values at its start, its middle and its end. Otherwise empty.
    """

    attribute: str
    codes: Ints
    labels: list[str]
    colours: Ints
    inks: tuple[str, ...]
    ticks: tuple[str, ...] = ()

    def key(self) -> list[tuple[str, int, str]]:
        """For a legend: each entry's text, its number of nodes and its colour. A scale has none."""
        missing, *counts = np.bincount(self.codes + 1, minlength=len(self.labels) + 1).tolist()
        entries = []
        if not self.ticks:
            own = np.flatnonzero(self.colours < len(CATEGORY_PALETTE)).tolist()
            entries = [(self.labels[i], counts[i], self.inks[self.colours[i]]) for i in own]
            if others := len(counts) - len(own):
                rest = sum(counts) - sum(count for _, count, _ in entries)
                entries.append((counted(others, "other value"), rest, OTHER_COLOUR))
        return [*entries, ("no value", missing, MISSING_COLOUR)] if missing else entries

    def node_colours(self) -> list[str]:
        return [self.inks[ink] for ink in np.append(self.colours, -1)[self.codes].tolist()]


def attribute_colours(network: Network, attribute: str) -> AttributeColours:
    numbers = numeric_values(network.attribute(attribute))
    if numbers is not None and is_measure(network, attribute, numbers):
        return _on_a_scale(attribute, numbers)
    tags = (x for x in traits_of(network) if isinstance(x, Values) and x.are_tags and not x.noun)
    own = next((x for x in tags if x.attribute == attribute), None)
    codes, names = _commonest_tags(own) if own else known_groups(network, attribute)
    order = natural_order(names)
    codes = np.append(np.argsort(order), -1)[codes]
    commonest = np.argsort(-np.bincount(codes[codes >= 0]), kind="stable")[: len(CATEGORY_PALETTE)]
    colours = np.full(len(names), len(CATEGORY_PALETTE))
    colours[np.sort(commonest)] = np.arange(len(commonest))
    return AttributeColours(
        attribute,
        codes,
        labels=[names[code] for code in order],
        colours=colours,
        inks=(*CATEGORY_PALETTE, OTHER_COLOUR, MISSING_COLOUR),
    )


def _commonest_tags(tags: Values) -> tuple[Ints, list[str]]:
    """A node with several tags takes the colour of the commonest, and the legend says so."""
    totals = np.bincount(tags.codes, minlength=len(tags.texts))
    order = np.lexsort((tags.codes, -totals[tags.codes], tags.nodes))
    best = order[run_starts(tags.nodes[order])]
    used, places, counts = np.unique(tags.codes[best], return_inverse=True, return_counts=True)
    codes = np.full(len(tags.known), -1)
    codes[tags.nodes[best]] = places
    return codes, [
        tags.texts[tag] + f" ({count:,} of its {totals[tag]:,})" * bool(count < totals[tag])
        for tag, count in zip(used, counts, strict=True)
    ]


def certainty_colours(certainty: Floats) -> AttributeColours:
    """On a scale from 0 to 1, whatever the values are. The doubtful nodes are the dark ones."""
    ends = np.arange(101) / 100
    scale = _on_a_scale("certainty", np.append(certainty.round(2), ends))
    return replace(scale, codes=scale.codes[: len(certainty)])


def _on_a_scale(attribute: str, numbers: Floats) -> AttributeColours:
    """Where most values are small and a few are large, the scale stretches its low end."""
    known = ~np.isnan(numbers)
    distinct, codes = np.unique(numbers[known]), np.full(len(numbers), -1)
    codes[known] = np.searchsorted(distinct, numbers[known])
    low, span = distinct[0], distinct[-1] - distinct[0]
    shares = (distinct - low) / span
    power = next((each for each in (1, 0.5) if np.median(shares) ** each > 0.15), 0.25)
    stops = 255 * channels(_LOW_TO_HIGH)
    along = np.linspace(0, len(stops) - 1, _STEPS)
    steps = np.column_stack([np.interp(along, range(len(stops)), part) for part in stops.T])
    ticks = [low + span * share ** (1 / power) for share in (0, 0.5, 1)]
    texts = tuple(map(short_number, ticks))
    return AttributeColours(
        attribute,
        codes,
        labels=[f"{value:.10g}" for value in distinct.tolist()],
        colours=np.round(shares**power * (_STEPS - 1)).astype(np.int64),
        inks=(*(f"#{step.tobytes().hex()}" for step in steps.astype(np.uint8)), MISSING_COLOUR),
        ticks=texts if len(set(texts)) == len(texts) else tuple(f"{x:.10g}" for x in ticks),
    )
