"""A result as lines of text, for a terminal."""

from typing import Any

import numpy as np

from gskeleton.core.certainty import Certainties
from gskeleton.core.chance import Chance
from gskeleton.core.labels import cluster_members
from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.core.stops import Scale
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Ints
from gskeleton.support.wording import abridged, counted, joined
from gskeleton.tracking.summary import comparison, describe, event_sentence, remarks
from gskeleton.tracking.tracks import Tracks

_LISTED = 12  # clusters, so that the report fits one screen
_NAMED = 5  # nodes of a role, so that they fit one line


def report_lines(
    result: Partition,
    scores: dict[str, Any],
    chance: Chance | None,
    certainties: Certainties | None,
) -> list[str]:
    network = result.network
    degrees = result.similarities.adjacency.degrees

    def some(nodes: Ints) -> str:
        ranked = nodes[np.argsort(-degrees[nodes], kind="stable")]
        return joined(abridged((network.names[node][:30] for node in ranked), _NAMED))

    lines = [
        network.describe(),
        f"{result.method}: {', '.join(result.settings_in_words())}",
        f"{result.describe()} · Qs {result.qs:.4f}",
    ]
    lines += result.edits
    if chance is not None:
        kind = result.similarities.kind
        best = (
            "The automatic pick has Qs" if kind.picks_by_qs else f"The best {kind.pick.measure} is"
        )
        lines.append(f"{best} {chance.qs:.4f}. {chance}")
    verdicts = [""] * _LISTED
    if certainties is not None:
        lines.append(f"{certainties.describe()}.")
        verdicts = [f"{verdict:<14}" for verdict in certainties.verdict_words[:_LISTED]]
    if "modularity" in scores:
        names = "qs_all_pairs", "modularity", "performance", "conductance", "clustered"
        lines.append(" · ".join(f"{n} {scores[n]:.4f}" for n in names if scores[n] is not None))
    if "nmi" in scores:
        lines.append(
            f"NMI {scores['nmi']:.4f} · ARI {scores['ari']:.4f}, over the "
            f"{counted(scores['scored'], 'node')} with a known group; a node in no cluster counts "
            "as a cluster of its own"
        )
    lines.append("")
    largest = cluster_members(np.where(result.labels < _LISTED, result.labels, -1))
    lines += [
        f"{f'Cluster {i}':<11}{len(nodes):>8,}  {verdicts[i]}{some(nodes)}"
        for i, nodes in enumerate(largest)
    ]
    if result.cluster_count > _LISTED:
        lines.append(f"and {counted(result.cluster_count - _LISTED, 'smaller cluster')}")
    for role in (Role.HUB, Role.OUTLIER):
        if len(nodes := np.flatnonzero(result.role_codes == role)):
            lines.append(f"{role.name.title() + 's':<11}{len(nodes):>8,}  {some(nodes)}")
    if (result.role_codes == Role.HUB).any():
        lines.append("A hub lies between clusters. It need not have many edges.")
    return lines + [f"Note: {note}" for note in result.notes]


def scale_lines(network: Network, similarity: str, scales: list[Scale]) -> list[str]:
    lines = [network.describe(), "", "reach       ε  clusters  unassigned"]
    for reach, eps, clusters, unassigned, recommended, islands in scales:
        threshold = "–" if eps is None else f"{eps:.4f}"
        remark = "  recommended" * recommended
        remark += f"  ({islands:,} of the clusters on small islands)" * bool(islands)
        lines.append(f"{reach or '–':>5}{threshold:>8}{clusters:>10,}{unassigned:>12.1%}{remark}")
    how = f"{similarity} {'--reach N' if scales[0].reach else '--eps X'}"
    lines += ["", f"To get one of them: gskeleton cluster FILE --similarity {how}"]
    return lines + [f"Note: {note}" for note in network.notes]


def tracking_lines(tracks: Tracks, names: list[str]) -> list[str]:
    lines = [describe(tracks), *(comparison(tracks, names) if len(tracks.periods) == 2 else ())]
    for number, (title, period) in enumerate(zip(tracks.titles, tracks.periods, strict=True)):
        groups = counted(int((tracks.sizes[number] > 0).sum()), "group")
        lines.append(f"{title}: {counted(len(period.nodes), 'node')} and {groups}")
        lines += [
            f"  {event_sentence(tracks, x, names)}" for x in tracks.events if x.period == number
        ]
    return lines + [f"Note: {note}" for note in remarks(tracks, names)]
