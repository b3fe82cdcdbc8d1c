"""The sweeps at the papers' sizes: `python -m benchmarks.sweeps NAME`.

NAME is an LFR preset, "planted" or "power-law". Each run is printed as a row of CSV, or with
--means a table of the means for each measure.
"""

import argparse
import csv
import sys
from collections.abc import Iterator
from typing import Any

import pandas as pd

from benchmarks.report import heading, row
from gskeleton.datasets.lfr import PRESETS
from gskeleton.experiments.sweeps import THESIS_WEIGHTS, density_sweep, mixing_sweep, z_out_sweep

_MIXINGS = [round(0.1 + 0.05 * step, 2) for step in range(15)]
_THESIS_METHODS = ["scan", "dhscan", "ahscan", "cnm"]


def runs(args: argparse.Namespace) -> Iterator[dict[str, Any]]:
    if args.name == "planted":
        weights = THESIS_WEIGHTS[args.experiment - 1]
        return z_out_sweep(args.methods or _THESIS_METHODS, args.repeats or 100, weights)
    if args.name == "power-law":
        methods = args.methods or [*_THESIS_METHODS, "random"]
        return density_sweep(methods, args.repeats or 100, args.nodes)
    is_shrinks = args.name.startswith("5")  # SHRINK's paper has 5,000 and 50,000 nodes.
    methods = ["shrink-h", "shrink-g", "louvain"] if is_shrinks else ["gskeletonclu", "scan"]
    if PRESETS[args.name]["nodes"] <= 10_000:  # Beyond that, CNM takes too long.
        methods.append("cnm")
    return mixing_sweep(
        args.methods or methods,
        args.repeats or 1,
        PRESETS[args.name],
        _MIXINGS,
        weighted=not args.unweighted,
        assigned=is_shrinks,
    )


def print_means(rows: pd.DataFrame) -> None:
    swept = rows.columns[0]
    for measure in rows.columns.drop([swept, "method", "seed"]):
        means = rows.pivot_table(measure, "method", swept, sort=False)
        heading(f"{measure} by {swept}", *map(str, means.columns))
        for method, values in means.iterrows():
            row(method, *(f"{value:.3f}" for value in values))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("name", choices=[*PRESETS, "planted", "power-law"])
    add("--methods", nargs="+", help="default: those of the paper")
    add("--repeats", type=int, help="default: 1 for LFR, and otherwise 100")
    add("--unweighted", action="store_true", help="LFR: leave the weights out")
    add("--experiment", type=int, choices=range(1, 7), default=1, help="planted: its weights")
    add("--nodes", type=int, default=50, help="power-law: the thesis has 50, 100 and 200")
    add("--means", action="store_true", help="print the means in place of each run")
    args = parser.parse_args()
    if args.means:
        print_means(pd.DataFrame(runs(args)))
        return
    writer = csv.writer(sys.stdout)
    for number, run in enumerate(runs(args)):
        if number == 0:
            writer.writerow(run)
        writer.writerow(run.values())
        sys.stdout.flush()


if __name__ == "__main__":
    main()
