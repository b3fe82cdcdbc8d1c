"""A node attribute as colours and a legend."""

from numbers import Real

import numpy as np

from gskeleton.core.cuts import cut_tree
from gskeleton.drawing.colours import PALETTE, matched_colours
from gskeleton.support.arrays import Array, Ints
from gskeleton_ui.browser.packs import Pack
from gskeleton_ui.session.dataset import Dataset, Settings

_LOW_TO_HIGH = ("#5b3f9e", "#3b6fb6", "#22a0a0", "#6cc466", "#e9d428")
_LEGEND = 100


def groups_pack(dataset: Dataset, attribute: str) -> Pack:
    return dataset.kept(
        "groups pack",
        attribute,
        lambda: Pack(codes=dataset.known_groups(attribute).labels.astype(np.int32)),
    )


def colouring_pack(dataset: Dataset, attribute: str) -> Pack:
    """A category takes the colour of the opening cluster that it resembles; numbers a scale."""

    def build() -> Pack:
        values, codes = dataset.network.attribute(attribute), dataset.known_groups(attribute).labels
        colours: Ints
        if _is_measure(values[codes >= 0], int(codes.max()) + 1):
            codes, labels = _binned(values, codes >= 0)
            inks, colours = list(_LOW_TO_HIGH), np.arange(len(labels))
        else:
            best, positions = cut_tree(dataset.tree(Settings(dataset.mu))), dataset.positions()
            labels = [name[:_LEGEND] for name in dataset.known_groups(attribute).names]
            colours = matched_colours(codes, best.labels, dataset.cluster_colours(best), positions)
            inks = list(PALETTE)
        return Pack(
            attribute=attribute,
            codes=codes.astype(np.int32),
            colours=colours.astype(np.uint8),
            inks=inks,
            labels=labels,
        )

    return dataset.kept("colouring pack", attribute, build)


def _is_measure(values: Array, distinct: int) -> bool:
    """Whole numbers are mostly group numbers, unless there are very many of them."""
    if distinct <= len(PALETTE) or not all(isinstance(value, Real) for value in values):
        return False
    if not all(abs(value) < 1e300 for value in values):
        return False
    return distinct > len(values) / 4 or any(value != int(value) for value in values)


def _binned(values: Array, present: Array) -> tuple[Ints, list[str]]:
    numbers = values[present].astype(np.float64)
    shares = np.linspace(0, 1, len(_LOW_TO_HIGH) + 1)[:-1]
    starts = np.unique(np.quantile(numbers, shares, method="lower"))
    bins = np.searchsorted(starts, numbers, side="right") - 1
    codes = np.full(len(values), -1)
    codes[present] = bins
    return codes, [f"{low:.4g} to {numbers[bins == i].max():.4g}" for i, low in enumerate(starts)]
