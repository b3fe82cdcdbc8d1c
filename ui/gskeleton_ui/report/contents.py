"""What the report's templates are told. All of it is computed."""

import base64
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from gskeleton.core.certainty import DOUBTS, VERDICT_WORDS, find_certainties
from gskeleton.core.families import find_families
from gskeleton.core.labels import cluster_sizes
from gskeleton.core.partition import Partition
from gskeleton.drawing.palette import CLUSTER_COLOURS
from gskeleton.graph.islands import island_clusters
from gskeleton.graph.network_data import list_rows
from gskeleton.methods.registry import METHODS
from gskeleton.profiles.findings import profile_of
from gskeleton.profiles.overview import Column, overview
from gskeleton.profiles.sentences import shown, summary, what_was_tested
from gskeleton.quality.agreement import agreement
from gskeleton.quality.between import (
    OUTLIER_REASONS,
    bridging_members,
    linked_clusters,
    outliers_by_reason,
    ranked_hubs,
)
from gskeleton.quality.items import item_homes, item_titles
from gskeleton.quality.known_groups import KnownGroups
from gskeleton.quality.links import carriers, cluster_links, opposing
from gskeleton.quality.matching import differing
from gskeleton.quality.members import typical_and_doubtful
from gskeleton.reading.project import EXTENSION
from gskeleton.support.arrays import Ints
from gskeleton.support.errors import InputError
from gskeleton.support.version import __version__
from gskeleton.support.wording import shortened
from gskeleton.tracking.summary import (
    comparison,
    doubt_note,
    event_sentence,
    largest_events,
    no_event_sentence,
)
from gskeleton.writing.page import Page, Picture
from gskeleton.writing.pictures.figure import figure_bytes
from gskeleton_ui.browser.background import chance_job
from gskeleton_ui.report.curve import curve_drawing
from gskeleton_ui.session.recipe.code import recipes
from gskeleton_ui.session.recipe.methods_text import methods_paragraph
from gskeleton_ui.session.state.changes import changes_of
from gskeleton_ui.session.state.inner_work import cluster_parts
from gskeleton_ui.session.state.naming import Naming
from gskeleton_ui.session.state.session import Session

# The most that the report lists of each kind.
_CARDS = 12
_TABLED = 24  # further clusters, with a row each
_FINDINGS = 4  # on a card
_MEMBERS = 4  # typical ones on a card, and as many doubtful ones
_ITEMS = 4  # papers or posts on a card
_NEAREST = 2  # clusters on a card
_LINKS = 8
_CARRIERS = 3  # of a link
_HUBS = 10
_BRIDGING_MEMBERS = 5
_OUTLIERS = 10  # for each reason
_EVENTS = 12
_LONGEST_NAME = 60  # letters
_VECTOR_UP_TO = 1500  # nodes


def report_contents(session: Session) -> dict[str, Any]:
    dataset, partition, settings = session.dataset, session.partition, session.settings
    network, certainties, profile = (
        dataset.network,
        find_certainties(partition),
        profile_of(partition),
    )
    clusters, sizes = _clusters(session.naming, partition), cluster_sizes(partition.labels)
    job = chance_job(dataset, settings)
    start, version = partition.start or partition, session.level.version
    has_curve = start.is_cut
    is_tested = job.offer["automatic"] and (has_curve or version is None)
    chance = job.wait().get("result") if is_tested else None
    links, on_island = cluster_links(partition), certainties.on_island
    linked, has_flows = links[links["edges"] > 0], network.directed or "negative" in links
    connected = np.flatnonzero(~on_island).tolist()
    named = {i for i, name in enumerate(session.naming.names(partition)) if name.source == "user"}
    carded = sorted({*connected[:_CARDS], *named})
    rest = [x for x in connected[_CARDS:] if x not in named]
    groups = session.work.groups if session.work.groups in dataset.attributes() else None
    known = None if groups is None else dataset.known_groups(groups)
    automatic = dataset.cut(settings, None)
    in_python, on_command_line = recipes(session, f"project{EXTENSION}")
    return {
        "title": session.title,
        "description": session.root.description,
        "network": network,
        "notes": list(dict.fromkeys(note.fact for note in network.remarks)),
        "result": partition,
        "start": start,
        "has_curve": has_curve,
        "version": __version__,
        "own": version,
        "method": METHODS.get(start.method),
        "families": _families(session.naming, partition, clusters),
        "parts": _parts(session),
        "clusters": clusters,
        "connected": [clusters[number] for number in connected],
        "island_sizes": sizes[on_island],
        "cards": [
            _card(partition, x, clusters, links) | {"listed": items}
            for x, items in zip(carded, _items(partition, carded), strict=True)
        ],
        "rest": [
            clusters[x] | {"verdict": certainties.verdict_words[x], "summary": summary(profile, x)}
            for x in rest[:_TABLED]
        ],
        "untabled": sizes[rest[_TABLED:]],
        "agreement": _agreement(session, known),
        "known": groups,
        "profile": profile,
        "heat": heat_map(session.naming, partition, _CARDS, 11),
        "grades": certainties.counts,
        "verdict_words": VERDICT_WORDS,
        "map": _map(session, "network"),
        "group_map": _map(session, "groups") if has_flows and len(links) else None,
        "links": [
            row | _carriers(partition, row["source"], row["target"])
            for row in linked.head(_LINKS).to_dict("records")
        ],
        "link_count": len(linked),
        "is_signed": "negative" in links,
        "opposed": opposing(links).head(_LINKS).to_dict("records"),
        "opposed_count": len(opposing(links)),
        "tested": what_was_tested(profile),
        **_hubs_and_outliers(partition, known),
        "changes": _changes(session),
        "eps": session.tree.format_eps,
        "automatic": automatic,
        "differing": int(differing(start.labels, automatic.labels).sum()),
        "asked_clusters": (version or session.view).clusters,
        "curve": curve_drawing(session.tree, start.eps, chance),
        "chance": chance,
        "warnings": dataset.advice(settings) if has_curve or version is None else [],
        "methods": methods_paragraph(session).split("\n\n"),
        "in_python": in_python,
        "on_command_line": on_command_line,
    }


def _clusters(naming: Naming, partition: Partition) -> list[dict[str, Any]]:
    sizes, colours = cluster_sizes(partition.labels).tolist(), naming.colours(partition)
    return [
        {
            "number": i,
            "name": name,
            "size": sizes[i],
            "colour": CLUSTER_COLOURS[colours[i]],
            "family": "",
        }
        for i, name in enumerate(map(_short, naming.texts(partition)))
    ]


def _families(naming: Naming, partition: Partition, clusters: list[Any]) -> list[dict[str, Any]]:
    """It also tells each cluster the name of its family."""
    if (families := find_families(partition)) is None:
        return []
    found = []
    for family, (name, hue) in enumerate(zip(*naming.family_look(partition), strict=True)):
        own = [clusters[x] for x in np.flatnonzero(families.of_cluster == family)]
        for cluster in own if len(own) > 1 else ():
            cluster["family"] = _short(name.text)
        size, colour = sum(each["size"] for each in own), CLUSTER_COLOURS[hue]
        found.append({"name": _short(name.text), "colour": colour, "size": size, "clusters": own})
    return found


def _parts(session: Session) -> list[dict[str, Any]]:
    return [
        {
            "path": each.path,
            "name": _short(each.name),
            "result": each.partition,
            "parts": list(
                zip(
                    map(_short, each.names),
                    cluster_sizes(each.partition.labels).tolist(),
                    strict=True,
                )
            ),
        }
        for each in cluster_parts(session.level)
    ]


def _card(partition: Partition, cluster: int, clusters: list[Any], links: Any) -> dict[str, Any]:
    certainties = find_certainties(partition)
    typical, doubtful = typical_and_doubtful(partition, cluster, _MEMBERS)
    own = links[(links["source"] == cluster) | (links["target"] == cluster)]
    opposed = opposing(own)
    linked = own[own["edges"] > 0].drop(opposed.index, errors="ignore")

    def others(some: Any) -> list[Any]:
        return [clusters[x] for x in (some["source"] + some["target"] - cluster).head(_NEAREST)]

    return {
        "cluster": clusters[cluster],
        "findings": list(map(shown, profile_of(partition).of(cluster, _FINDINGS))),
        "verdict": certainties.verdicts[cluster],
        "verdict_words": certainties.verdict_words[cluster],
        "doubt": DOUBTS[certainties.doubts[cluster]],
        "support": np.floor(100 * certainties.support[cluster]) / 100,
        "typical": _called(partition, typical),
        "doubtful": _called(partition, doubtful),
        "nearest": others(linked),
        "opposed": others(opposed),
    }


def _items(partition: Partition, clusters: list[int]) -> list[dict[str, Any] | None]:
    """For each of these clusters, its first papers or posts, if the network has any."""
    if (lists := list_rows(partition.network)) is None:
        return [None] * len(clusters)
    homes, titles = item_homes(lists, partition.labels), item_titles(lists)
    return [
        {"noun": lists.noun, "count": len(own), "titles": [titles[x] for x in own[:_ITEMS]]}
        for own in map(homes.of, clusters)
    ]


def _carriers(partition: Partition, source: int, target: int) -> dict[str, list[str]]:
    found = carriers(partition, source, target)
    return {name: _called(partition, nodes[:_CARRIERS]) for name, nodes in found._asdict().items()}


def _agreement(session: Session, known: KnownGroups | None) -> dict[str, Any] | None:
    """With the known groups, unless the clusters were taken from those."""
    version, attribute = session.level.version, session.work.groups
    if known is None or (version and version.attribute == attribute):
        return None
    scores = agreement(session.partition.labels, known.labels)
    return {"attribute": attribute, "groups": len(known.names), "scores": scores}


def _hubs_and_outliers(partition: Partition, known: KnownGroups | None) -> dict[str, Any]:
    hubs, outliers = ranked_hubs(partition), outliers_by_reason(partition)
    degrees = partition.similarities.adjacency.degrees

    def rows(nodes: Ints) -> list[dict[str, Any]]:
        return [
            {
                "name": name,
                "degree": degrees[node],
                "group": known and _short([*known.names, "–"][known.labels[node]]),
                "cluster": partition.labels[node],
                "linked": linked_clusters(partition, node),
            }
            for node, name in zip(nodes.tolist(), _called(partition, nodes), strict=True)
        ]

    return {
        "hub_count": len(hubs),
        "hubs": rows(hubs[:_HUBS]),
        "bridging_members": rows(bridging_members(partition)[:_BRIDGING_MEMBERS]),
        "outlier_count": sum(map(len, outliers)),
        "outliers": [
            (reason, len(nodes), _called(partition, nodes[:_OUTLIERS]))
            for reason, nodes in zip(OUTLIER_REASONS, outliers, strict=True)
            if len(nodes)
        ],
    }


def _changes(session: Session) -> dict[str, Any] | None:
    """None if the network has no periods to compare."""
    try:
        changes = changes_of(session) if session.dataset.network.timeline else None
    except InputError:
        return None
    if changes is None or len((tracks := changes.tracks).periods) < 2:
        return None
    largest, names = largest_events(tracks)[:_EVENTS], list(map(_short, changes.names))
    return {
        "titles": tracks.titles,
        "diagram": changes.diagram.svg,  # markup, which has escaped the names itself
        "comparison": comparison(tracks, names) if len(tracks.periods) == 2 else [],
        "events": [
            (tracks.titles[x.period], event_sentence(tracks, x, names)) for x in sorted(largest)
        ],
        "event_count": len(tracks.events),
        "no_event": no_event_sentence(tracks),
        "doubts": doubt_note(tracks, names),
        "notes": tracks.notes,
    }


def _called(partition: Partition, nodes: Ints) -> list[str]:
    """In a sentence, a bare number would be read as an amount."""
    names = map(_short, partition.network.names[nodes].tolist())
    return [f"#{x}" if x.isdigit() else x for x in names]


def _short(name: str) -> str:
    return shortened(name, _LONGEST_NAME)


def _map(session: Session, picture: Picture) -> str:
    """As an address that holds the picture. It is the whole map, in the clusters' colours."""
    export = replace(session.export(), page=Page(size="page", picture=picture), colouring=None)
    is_small = picture == "groups" or export.partition.network.node_count <= _VECTOR_UP_TO
    kind = "svg" if is_small else "png"
    data = base64.b64encode(figure_bytes(export, kind)).decode()
    return f"data:image/{'svg+xml' if kind == 'svg' else kind};base64,{data}"


def _other_findings(partition: Partition, rows: list[Any], columns: list[Column]) -> int:
    """How many findings about these clusters have no column."""
    found = np.isin(profile_of(partition).clusters, [row["number"] for row in rows]).sum()
    return int(found) - sum(len(column.found) for column in columns)


def heat_map(naming: Naming, partition: Partition, clusters: int, most: int) -> dict[str, Any]:
    """For so many clusters. Those of the connected part come first."""
    every, on_island = (
        _clusters(naming, partition),
        island_clusters(partition.network, partition.labels),
    )
    rows = [every[number] for number in np.argsort(on_island, kind="stable")[:clusters]]
    columns = overview(partition, [row["number"] for row in rows], most)
    spans = groupby(columns, lambda column: (column.attribute, column.is_built_in))
    return {
        "rows": rows,
        "columns": columns,
        "attributes": [(*key, len(list(group))) for key, group in spans],
        "other_findings": _other_findings(partition, rows, columns),
        "left_out": partition.cluster_count - len(rows),
    }
