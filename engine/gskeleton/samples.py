"""The networks that come with the package. `sample_data/README.md` has their full credits."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from gskeleton.errors import InputError
from gskeleton.loading import load
from gskeleton.network import Network
from gskeleton.wording import quoted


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
        "Thirty five-cliques in a ring, which modularity merges in pairs.",
        "After Fortunato and Barthélemy, 2007",
        "clique",
    ),
    "pairwise": Sample(
        "Pairwise",
        "Two large cliques and two small ones, which modularity takes for one.",
        "After Fortunato and Barthélemy, 2007",
        "clique",
    ),
    "dumbbell": Sample(
        "Dumbbell",
        "Two five-cliques joined by a path, which becomes a cluster if μ is small.",
        "After Sun et al., 2010",
    ),
}


def sample(name: str) -> Network:
    """One of the bundled networks, by its key in `SAMPLES`.

    >>> sample("karate")
    <Network: 34 nodes · 78 edges · unweighted>
    """
    if not isinstance(name, str) or name not in SAMPLES:
        raise InputError(f"There is no sample {quoted(name)}. Choose {', '.join(SAMPLES)}.")
    # A wheel holds the folder inside the package, and a checkout at its top.
    package = Path(__file__).parent
    folder = next(f for p in (package, package.parents[1]) if (f := p / "sample_data").is_dir())
    nodes = folder / f"{name}-nodes.csv"
    network = load(folder / f"{name}.csv", nodes=nodes if nodes.exists() else None)
    return replace(network, notes=())
