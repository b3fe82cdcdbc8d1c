"""Groups over time on generated networks, beside Leiden on each period.

`python -m benchmarks.tracking`. Leiden's clusters get their identities and events as ours do.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

import gskeleton as gs
from benchmarks.report import heading, medians, print_hardware, row
from gskeleton.datasets.changing import changing, planted_periods
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Ints
from gskeleton.tracking.identities import Event, identify
from gskeleton.tracking.tracks import find_tracks

Method = Callable[[Network], tuple[Ints, list[Event]]]
FIXED = np.repeat(np.arange(6), 50)


def ours(network: Network) -> tuple[Ints, list[Event]]:
    tracks = find_tracks(network, None, 3)
    return tracks.groups, tracks.events


def leiden(network: Network) -> tuple[Ints, list[Event]]:
    assert network.timeline is not None
    parts = [network.filtered(period=(time, time)) for time in network.timeline.moments]
    labels = [gs.cluster(part, "leiden").labels for part in parts]
    return identify(network.node_count, [part.ids for part in parts], labels, 3)


def consensus(network: Network) -> object:
    return gs.cluster(replace(network), similarity="consensus")  # A copy has no runs yet.


def changing_share(method: Method, seed: int) -> float:
    """Of the nodes that are present in two periods in a row, those whose group is another."""
    groups = method(planted_periods(np.tile(FIXED, (5, 1)), 6, 0.3, seed))[0]
    return float((groups[1:] != groups[:-1])[(groups[1:] >= -1) & (groups[:-1] >= -1)].mean())


def events_found(method: Method, seed: int) -> tuple[bool, bool]:
    """Whether just the merge and the split are reported, and whether each in its own period."""
    found = [event[:2] for event in method(changing(seed=seed))[1]]
    return [kind for _, kind in found] == ["merge", "split"], found == [(2, "merge"), (5, "split")]


def movers_found(method: Method, seed: int) -> float:
    """A tenth of the nodes move in the fourth of seven periods. One period late is still found."""
    rng, truth = np.random.default_rng(seed), np.tile(FIXED, (7, 1))
    movers = rng.choice(len(FIXED), len(FIXED) // 10, replace=False)
    truth[3:, movers] = (FIXED[movers] + rng.integers(1, 6, len(movers))) % 6
    groups = method(planted_periods(truth, 14, 0.2, seed))[0]
    names = np.array([np.bincount(groups[0, x == FIXED].clip(0)).argmax() for x in range(6)])
    left, came = (groups[:, movers] == names[truth[at, movers]] for at in (0, 3))
    return float((left[1:3].any(axis=0) & came[3:5].any(axis=0)).mean())


def main(seeds: int = 20) -> None:
    print_hardware()
    heading(
        "method",
        "fixed groups: nodes that change",
        "just the two events",
        "and on time",
        "movers found",
    )
    for name, method in (("`gs.track`", ours), ("Leiden on each period", leiden)):
        events = np.sum([events_found(method, seed) for seed in range(seeds)], axis=0)
        changed, movers = (
            [measure(method, seed) for seed in range(seeds)]
            for measure in (changing_share, movers_found)
        )
        row(
            name,
            f"{np.mean(changed):.1%}, at most {max(changed):.1%}",
            *(f"{count} of {seeds}" for count in events),
            f"{np.mean(movers):.1%}, at least {min(movers):.0%}",
        )
    heading(
        "ten periods",
        "edges",
        "`gs.track`, s",
        "÷ the consensus of the whole",
        "Leiden on each period ÷ the same",
    )
    for groups, degree in ((6, 6), (100, 6), (100, 14), (400, 10)):
        network = planted_periods(
            np.tile(np.repeat(np.arange(groups), 50), (10, 1)), degree, 0.3, 0
        )
        contestants: dict[str, Callable[[], object]] = {
            "track": partial(ours, network),
            "whole": partial(consensus, network),
            "leiden": partial(leiden, network),
        }
        track, whole, peer = medians(contestants, 3 if groups < 400 else 1).values()
        row(
            f"{network.node_count:,} nodes, degree {degree}",
            f"{network.edge_count:,}",
            track,
            track / whole,
            peer / whole,
        )


if __name__ == "__main__":
    main()
