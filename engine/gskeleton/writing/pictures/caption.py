"""The sentences under a picture: how the clusters were found, and what is left out."""

from gskeleton.drawing.file_layout import file_positions
from gskeleton.methods.registry import METHODS
from gskeleton.support.wording import counted
from gskeleton.writing.pictures.branches import about_branches
from gskeleton.writing.pictures.drawing import Drawing
from gskeleton.writing.pictures.groups import about_groups
from gskeleton.writing.pictures.names import shortened

_OTHER_PICTURES = {"groups": about_groups, "branches": about_branches}


def caption(drawing: Drawing) -> str:
    export = drawing.export
    partition, appearance = export.partition, export.appearance
    network, method = partition.network, METHODS.get(partition.method)
    found = f"found by {method.title}" if method else "given as known groups"
    words = partition.settings_in_words()[: -1 if partition.corrections else None]
    count, qs = counted(partition.cluster_count, "cluster"), f"Qs = {partition.qs:.4f}"
    sentences = [f"{count}, {found} ({', '.join([*words, qs])})."]
    if partition.corrections:
        start = f"{found} ({', '.join(words)})" if words else found
        steps = counted(len(partition.corrections), "step")
        sentences = [f"{count} ({qs}), first {start} and then corrected by hand in {steps}."]
    if export.families is not None and export.colouring is None:
        families = counted(len(export.families.homes), "family", "families")
        sentences.append(f"They are gathered into {families}, each with a colour of its own.")
    if network.filters:
        sentences.append(f"Filters: {shortened('; '.join(network.filters), 400)}.")
    if export.selection:
        sentences.append(f"Highlighted: {shortened(export.selection.words, 200)}.")
    if export.page.picture in _OTHER_PICTURES:
        return " ".join([*sentences, _OTHER_PICTURES[export.page.picture](drawing)])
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
        sentences.append("Each point is a node, and edges are left out.")
    elif drawn < network.edge_count and not drawing.export.shows_tree:
        sentences.append(
            f"Drawn: {drawn:,} of {network.edge_count:,} edges, from among each node's strongest."
        )
    if len(drawing.ties):
        sentences.append("Dark lines are the main ties between clusters.")
    many = [x for x, nodes in drawing.main.items() if len(nodes) < len(drawing.with_role(x))]
    if roles := " and ".join(sorted(f"{role.name.lower()}s" for role in many)):
        sentences.append(f"There are so many {roles} that only the largest are marked.")
    return sentences
