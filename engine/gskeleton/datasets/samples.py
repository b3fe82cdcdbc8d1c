"""The networks that come with the package. `sample_data/README.md` has their full credits."""

import csv
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gskeleton.graph.from_edges import network_from_pairs
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, objects
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted


class Sample(NamedTuple):
    title: str
    description: str
    credit: str
    groups: str | None = None  # the node attribute that holds the known groups
    mu: int = 3  # the μ at which the app opens it


SAMPLES = {
    "football": Sample(
        "College football",
        "US college teams and their games in autumn 2000; most play within their conference.",
        "Girvan and Newman, 2002",
        "conference",
    ),
    "polbooks": Sample(
        "Political books",
        "Books on US politics, linked when the same customers often bought both.",
        "V. Krebs; labels by M. Newman",
        "leaning",
        mu=4,
    ),
    "karate": Sample(
        "Karate club",
        "Friendships in a university club, shortly before it split in two.",
        "Zachary, 1977",
        "club",
    ),
    "dolphins": Sample(
        "Dolphins",
        "Bottlenose dolphins of Doubtful Sound, linked when often seen together.",
        "Lusseau et al., 2003",
    ),
    "lesmis": Sample(
        "Les Misérables",
        "The novel's characters, weighted by the chapters in which they meet.",
        "Knuth, 1993",
    ),
    "netscience": Sample(
        "Network science",
        "Co-authors of papers on networks: weighted, and in many separate pieces.",
        "Newman, 2006",
    ),
    "scan": Sample(
        "SCAN's two clusters",
        "Fourteen nodes: two clusters, one hub between them and one outlier.",
        "Xu, Yuruk, Feng and Schweiger, 2007",
    ),
    "ring": Sample(
        "Ring",
        "A ring of 30 fully linked groups of five, which methods based on modularity merge in "
        "pairs.",
        "After Fortunato and Barthélemy, 2007",
        "clique",
    ),
    "pairwise": Sample(
        "Pairwise",
        "Four fully linked groups. Methods based on modularity merge the two small ones.",
        "After Fortunato and Barthélemy, 2007",
        "clique",
    ),
    "dumbbell": Sample(
        "Dumbbell",
        "Two fully linked groups of five, joined by a path that becomes a cluster if μ is small.",
        "After Sun et al., 2010",
    ),
}


def sample(name: str) -> Network:
    """Get one of the networks that come with the package.

        "football"    US college teams and their games; known groups in "conference"
        "polbooks"    books on US politics that were bought together; known groups in "leaning"
        "karate"      Zachary's karate club; known groups in "club"
        "dolphins"    dolphins that were often seen together
        "lesmis"      the characters of Les Misérables, with weights
        "netscience"  co-authors in network science, with weights and in many pieces
        "scan"        the SCAN paper's example: two clusters, a hub and an outlier
        "ring"        thirty cliques in a ring; known groups in "clique"
        "pairwise"    two large cliques and two small ones; known groups in "clique"
        "dumbbell"    two cliques joined by a path

    Args:
        name: one of the names above.

    Returns:
        The `Network`.

    Raises:
        InputError: if there is no sample of that name.

    Examples:
        >>> import gskeleton as gs
        >>> gs.sample("karate")
        <Network: 34 nodes · 78 edges · unweighted>
    """
    if not isinstance(name, str) or name not in SAMPLES:
        raise InputError(f"There is no sample {quoted(name)}. Choose {', '.join(SAMPLES)}.")
    # A wheel holds the folder inside the package, and a checkout at its top.
    package = Path(__file__).parents[1]
    folder = next(f for p in (package, package.parents[1]) if (f := p / "sample_data").is_dir())
    return _read(folder / f"{name}.csv", folder / f"{name}-nodes.csv")


def _read(edge_file: Path, node_file: Path) -> Network:
    """These files have one known form. The general reader would delay the app's first picture."""
    edges = _columns(edge_file)
    ends = _typed(edges["source"] + edges["target"])
    nodes = _columns(node_file) if node_file.exists() else {}
    ids = _typed(nodes.pop("id")) if nodes else np.unique(ends)
    order = np.argsort(ids)
    sources, targets = np.split(order[np.searchsorted(ids, ends, sorter=order)], 2)
    weights = np.array(edges["weight"], float) if "weight" in edges else None
    attributes = {title: _typed(cells).astype(object) for title, cells in nodes.items()}
    return network_from_pairs(ids, sources, targets, weights, attributes=attributes)


def _columns(file: Path) -> dict[str, list[str]]:
    rows = csv.reader(file.read_text(encoding="utf-8").splitlines())
    return {title: cells for title, *cells in zip(*rows, strict=True)}


def _typed(cells: list[str]) -> Array:
    return np.array(cells, np.int64) if all(map(str.isdigit, cells)) else objects(cells)
