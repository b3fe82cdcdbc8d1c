"""The packs from which the browser draws a network. `web/types.js` describes their fields."""

import numpy as np

from gskeleton.core.partition import Partition
from gskeleton.drawing.appearance import Appearance
from gskeleton.drawing.labels import label_texts
from gskeleton.drawing.sizes import edge_order, edge_widths, node_sizes, size_measures
from gskeleton.quality.node_measures import CHANGE_WITH_EPS
from gskeleton.support.arrays import Floats
from gskeleton_ui.browser.packs import Pack
from gskeleton_ui.session.dataset import Dataset, Settings


def picture_packs(dataset: Dataset, appearance: Appearance, result: Partition) -> dict[str, Pack]:
    """They are separate so that a change of one choice sends only what depends on it."""
    return {
        "graph": _graph_pack(dataset),
        "places": places_pack(dataset, appearance.from_file),
        "marks": marks_pack(dataset, result, appearance.size, appearance.label),
    }


def tree_places_pack(dataset: Dataset, settings: Settings) -> Pack:
    def build() -> Pack:
        return Pack(**_coordinates(dataset.tree_positions(settings)))

    return dataset.kept("tree places pack", settings, build)


def _graph_pack(dataset: Dataset) -> Pack:
    def build() -> Pack:
        network, order = dataset.network, edge_order(dataset.network)
        return Pack(
            names=network.names.tolist(),
            a=network.sources[order].astype(np.int32),
            b=network.targets[order].astype(np.int32),
            widths=edge_widths(network)[order].astype(np.float32) if network.weighted else None,
            measures=list(size_measures(network)),
            hasPositions=dataset.file_layout() is not None,
        )

    return dataset.kept("graph pack", None, build)


def places_pack(dataset: Dataset, from_file: bool) -> Pack:
    def build() -> Pack:
        return Pack(**_coordinates(dataset.positions(from_file)), fromFile=from_file)

    return dataset.kept("places pack", from_file, build)


def marks_pack(dataset: Dataset, result: Partition, measure: str, label: str | None) -> Pack:
    def build() -> Pack:
        sizes = node_sizes(result, measure)
        examples = [text for text, _ in sizes.examples()]
        return Pack(
            sizes=sizes.radii.astype(np.float32),
            ranked=sizes.ranked.astype(np.int32),
            texts=None if label is None else label_texts(dataset.network, label).tolist(),
            sizeKey=f"{measure}, {examples[0]} to {examples[-1]}" if examples else "",
        )

    key = measure, label, result if measure in CHANGE_WITH_EPS else None
    return dataset.kept("marks pack", key, build)


def _coordinates(positions: Floats) -> dict[str, object]:
    """On a canvas, y grows downward."""
    return {"x": positions[:, 0].astype(np.float32), "y": -positions[:, 1].astype(np.float32)}
