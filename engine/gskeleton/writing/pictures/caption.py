"""The sentences under a picture: how the clusters were found, and what is left out."""

from gskeleton.drawing.file_layout import file_positions
from gskeleton.methods.registry import METHODS
from gskeleton.support.wording import counted
from gskeleton.writing.pictures.drawing import Drawing
from gskeleton.writing.pictures.names import shortened


def caption(drawing: Drawing) -> str:
    export = drawing.export
    partition, appearance = export.partition, export.appearance
    network, method = partition.network, METHODS.get(partition.method)
    found = f"found by {method.title}" if method else "given as known groups"
    settings = ", ".join([*partition.settings_in_words(), f"Qs = {partition.qs:.4f}"])
    sentences = [f"{counted(partition.cluster_count, 'cluster')}, {found} ({settings})."]
    if network.filters:
        sentences.append(f"Filters: {shortened('; '.join(network.filters), 400)}.")
    if export.shows_tree:
        sentences.append("The edges are those of the core-connected maximal spanning tree.")
    if export.colouring and partition.cluster_count and drawing.region_opacity:
        sentences.append("The outlines are the clusters.")
    if appearance.label is not None:
        sentences.append(f"Labels show {shortened(appearance.label, 40)}.")
    if appearance.from_file and file_positions(network) is not None:
        sentences.append("The positions are from the file.")
    if moved := sum(move.from_file == appearance.from_file for move in appearance.moved):
        sentences.append(f"Moved by hand: {counted(moved, 'node')}.")
    return " ".join([*sentences, *_left_out(drawing)])


def _left_out(drawing: Drawing) -> list[str]:
    network, drawn, sentences = drawing.export.partition.network, len(drawing.edges), []
    if len(drawing.in_view) < network.node_count:
        sentences.append(f"In view: {len(drawing.in_view):,} of {network.node_count:,} nodes.")
    if drawing.is_map and not drawing.export.shows_tree:
        sentences.append("Each point is a node, and edges are not drawn.")
    elif drawn < network.edge_count and not drawing.export.shows_tree:
        sentences.append(f"Drawn: the strongest {drawn:,} of {network.edge_count:,} edges.")
    if any(len(nodes) < len(drawing.with_role(role)) for role, nodes in drawing.main.items()):
        sentences.append("Of the many hubs and outliers, the largest are marked.")
    return sentences
