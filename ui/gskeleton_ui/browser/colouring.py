"""The packs for a node attribute: as known groups, and as colours with a legend."""

import numpy as np

from gskeleton_ui.browser.packs import Pack
from gskeleton_ui.session.dataset import Dataset

_LONGEST = 100


def groups_pack(dataset: Dataset, attribute: str) -> Pack:
    return dataset.kept(
        "groups pack",
        attribute,
        lambda: Pack(codes=dataset.known_groups(attribute).labels.astype(np.int32)),
    )


def colouring_pack(dataset: Dataset, attribute: str) -> Pack:
    def build() -> Pack:
        colouring = dataset.attribute_colours(attribute)
        return Pack(
            attribute=attribute,
            codes=colouring.codes.astype(np.int32),
            labels=[label[:_LONGEST] for label in colouring.labels],
            colours=colouring.colours.astype(np.uint8),
            inks=colouring.inks,
            ticks=colouring.ticks,
        )

    return dataset.kept("colouring pack", attribute, build)
