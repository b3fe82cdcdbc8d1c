"""The packs from which the browser draws a network. `web/types.js` describes their fields."""

import threading
from collections.abc import Callable

import numpy as np
import streamlit as st

from gskeleton.core.partition import Partition
from gskeleton.drawing.appearance import Appearance
from gskeleton.drawing.labels import label_texts
from gskeleton.drawing.sizes import edge_order, edge_widths, node_sizes, size_measures
from gskeleton.quality.node_measures import CHANGE_WITH_EPS
from gskeleton.support.arrays import Floats
from gskeleton_ui.browser.packs import Pack
from gskeleton_ui.session.dataset import Dataset, Settings

_POLL_SECONDS = 0.3


def picture_packs(dataset: Dataset, appearance: Appearance, result: Partition) -> dict[str, Pack]:
    """They are separate so that a change of one choice sends only what depends on it."""
    return {
        "graph": _graph_pack(dataset),
        "places": _places_pack(dataset, appearance.from_file),
        "marks": _marks_pack(dataset, result, appearance.size, appearance.label),
    }


def tree_places_pack(dataset: Dataset, settings: Settings) -> Pack:
    def build() -> Pack:
        return Pack(**_coordinates(dataset.tree_positions(settings)))

    return dataset.kept("tree places pack", settings, build)


def wait_for_layout(dataset: Dataset, from_file: bool = True) -> None:
    if dataset.layout is None and not (from_file and dataset.file_layout() is not None):
        with_progress(dataset, "Laying out the network…", lambda: dataset.positions(from_file))


def with_progress(dataset: Dataset, text: str, work: Callable[[], object]) -> None:
    """Show a progress bar while `work` takes long. The dataset must keep what it computes.

    It runs on a thread of its own, so that a click in the meantime does not start it again.
    """
    worker, bar = threading.Thread(target=work, daemon=True), st.empty()
    worker.start()
    worker.join(_POLL_SECONDS)
    while worker.is_alive():
        bar.progress(dataset.layout_progress, text)
        worker.join(_POLL_SECONDS)
    bar.empty()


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


def _places_pack(dataset: Dataset, from_file: bool) -> Pack:
    def build() -> Pack:
        return Pack(**_coordinates(dataset.positions(from_file)), fromFile=from_file)

    return dataset.kept("places pack", from_file, build)


def _marks_pack(dataset: Dataset, result: Partition, measure: str, label: str | None) -> Pack:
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
