"""The sweeps at the papers' sizes, as CSV: `python -m benchmarks.sweeps NAME`."""

import argparse
import csv
import sys

from gskeleton.datasets.lfr import PRESETS
from gskeleton.experiments.sweeps import THESIS_WEIGHTS, mixing_sweep, z_out_sweep

_MIXINGS = [round(0.1 + 0.05 * step, 2) for step in range(15)]
_LFR_METHODS = ["gskeletonclu", "shrink-h", "shrink-g", "refined", "louvain"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=[*PRESETS, "planted"])
    parser.add_argument("--methods", nargs="+")
    parser.add_argument("--repeats", type=int, help="default: 1 for LFR and 100 for planted")
    parser.add_argument(
        "--experiment", type=int, choices=range(1, 7), default=1, help="its weights"
    )
    args = parser.parse_args()
    if args.name == "planted":
        methods, weights = (
            args.methods or ["scan", "dhscan", "ahscan", "cnm"],
            THESIS_WEIGHTS[args.experiment - 1],
        )
        rows = z_out_sweep(methods, args.repeats or 100, weights)
    else:
        rows = mixing_sweep(
            args.methods or _LFR_METHODS, args.repeats or 1, PRESETS[args.name], _MIXINGS
        )
    writer = csv.writer(sys.stdout)
    for number, row in enumerate(rows):
        if number == 0:
            writer.writerow(row)
        writer.writerow(row.values())
        sys.stdout.flush()


if __name__ == "__main__":
    main()
