"""Planted merges and splits on a grid, beside Leiden on each period.

`python -m benchmarks.changes_grid [SEEDS [FIRST_SEED]]`. Each network has six groups, two of which
are one in some of the periods. Leiden's clusters get their identities and events as ours do.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

import gskeleton as gs
from benchmarks.report import heading, print_hardware, row
from benchmarks.tracking import leiden
from gskeleton.datasets.changing import planted_periods
from gskeleton.support.arrays import Bools, Ints
from gskeleton.tracking.identities import Event
from gskeleton.tracking.tracks import Tracks, find_tracks

# The size of the groups, with the edges that are drawn for each node in sparse and dense periods.
SIZES = ((5, 4), (5, 10), (15, 5), (15, 12), (50, 6), (50, 14))
MIXINGS = (0, 0.1, 0.2, 0.3)
# How many periods there are, and the first with the change.
TIMES = ((2, 1), (3, 1), (3, 2), (7, 1), (7, 3), (7, 6))
_ALIKE = 0.75  # A cluster shows a group if their Jaccard index is at least this.


class Case(NamedTuple):
    size: int
    degree: int
    mixing: float
    periods: int
    at: int  # 0 if the groups are fixed
    seed: int

    @property
    def kind(self) -> str:
        return "merge" if self.seed % 2 else "split"

    @property
    def truth(self) -> Ints:
        truth = np.tile(np.repeat(np.arange(6), self.size), (self.periods, 1))
        if self.at:
            joined = truth[self.at :] if self.kind == "merge" else truth[: self.at]
            joined[joined == 1] = 0
        return truth

    def network(self) -> gs.Network:
        return planted_periods(self.truth, self.degree, self.mixing, hash(self) % 2**32)


def shows_alone(case: Case, network: gs.Network) -> bool:
    """Whether the consensus of each period by itself has the groups that change, on both sides."""
    for period in (case.at - 1, case.at):
        result = gs.cluster(network.filtered(period=(period, period)), similarity="consensus")
        for group in {0, case.truth[period, case.size]}:
            members = set(np.flatnonzero(case.truth[period] == group).tolist())
            if all(len(x & members) < _ALIKE * len(x | members) for x in result.communities):
                return False
    return True


def is_reported(case: Case, groups: Ints, events: list[Event]) -> bool:
    """Whether an event of the right kind, in the right period, concerns the two planted groups."""
    apart = groups[case.at - (case.kind == "merge")]
    halves: list[Bools] = [case.truth[0 if case.kind == "merge" else -1] == x for x in (0, 1)]
    both = {int(np.bincount(apart[half] + 2).argmax()) - 2 for half in halves}
    return len(both) == 2 and any(
        (x.period, x.kind) == (case.at, case.kind) and both <= {*x.before, *x.after} for x in events
    )


def is_doubted(case: Case, tracks: Tracks) -> bool:
    """Whether the change is named as uncertain, with its kind, its period and its nodes' groups."""
    apart = tracks.groups[case.at - (case.kind == "merge"), : 2 * case.size].reshape(2, -1)
    both = {int(np.bincount(half + 2).argmax()) - 2 for half in apart}
    return any((x.period, x.kind, {*x.after}) == (case.at, case.kind, both) for x in tracks.doubts)


def outcome(case: Case) -> dict[str, object]:
    network = case.network()
    tracks = find_tracks(network, None, 3)
    results = {"ours": (tracks.groups, tracks.events), "leiden": leiden(network)}
    found = {
        name: is_reported(case, groups, events) if case.at else bool(events)
        for name, (groups, events) in results.items()
    }
    found["named"] = found["ours"] or (is_doubted(case, tracks) if case.at else any(tracks.doubts))
    return case._asdict() | found | {"shown": bool(case.at) and shows_alone(case, network)}


def main(seeds: int = 20, first: int = 120) -> None:
    """The weights in tracking/regroupings.py were fitted on the seeds below 60."""
    times = [*TIMES, *dict.fromkeys((periods, 0) for periods, _ in TIMES)]
    grid = product(SIZES, MIXINGS, times, range(first, first + seeds))
    cases = [Case(*size, mixing, *time, seed) for size, mixing, time, seed in grid]
    with ProcessPoolExecutor() as pool:
        table = pd.DataFrame(pool.map(outcome, cases, chunksize=seeds))
    changed, fixed, shown = table.query("at > 0"), table.query("at == 0"), table.query("shown")
    print_hardware()
    heading(
        "size, degree",
        "mixing",
        "shown alone",
        "of those, reported: ours; Leiden",
        "of all, reported: ours; Leiden",
        "fixed groups with any event: ours; Leiden",
    )

    def shares(rows: pd.DataFrame) -> str:
        return f"{rows['ours'].mean():.1%}; {rows['leiden'].mean():.1%}" if len(rows) else "–"

    for (size, degree), mixing in product(SIZES, MIXINGS):
        wanted = f"size == {size} and degree == {degree} and mixing == {mixing}"
        parts = [each.query(wanted) for each in (shown, changed, fixed)]
        row(
            f"{size}, {degree}",
            str(mixing),
            f"{len(parts[0]) / len(parts[1]):.0%}",
            *map(shares, parts),
        )
    row("all", "", f"{len(shown) / len(changed):.0%}", *map(shares, (shown, changed, fixed)))
    print(
        f"\nWith those that we name as uncertain: {shown['named'].mean():.1%} of what is shown "
        f"alone, and {fixed['named'].mean():.1%} of the networks with fixed groups."
    )
    for column, words in (("ours", "an event"), ("named", "an event or named as uncertain")):
        cells = shown.groupby(list(Case._fields[:-1]))[column].agg(["sum", "size"])
        low = cells[cells["sum"] < 0.95 * cells["size"]]
        print(f"\nIn {len(low)} of {len(cells)} cells, under 95% of what is shown is {words}.")
        print(low.to_string() if len(low) else "")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
