"""What the command line does with a file."""

import json
import sys
import time
from argparse import Namespace
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from gskeleton.clustering import Clustering, Role, members_of
from gskeleton.errors import InputError
from gskeleton.files.source import Options
from gskeleton.files.writers.summary import clustering_summary, network_summary, overlapping_names
from gskeleton.kernels import when_compiling
from gskeleton.loading import load
from gskeleton.methods import running
from gskeleton.methods.table import SETTINGS
from gskeleton.network import Network
from gskeleton.quality.agreement import agreement, known_groups
from gskeleton.quality.measures import measures_of
from gskeleton.samples import SAMPLES, sample
from gskeleton.wording import counted, quoted

_LARGE_FILE = 20 << 20
_LISTED, _NAMED = 12, 5


def network_for_app(args: Namespace) -> Network:
    return _load(args, _Progress(args.file))


def info(args: Namespace) -> None:
    network = _load(args, _Progress(args.file))
    if args.json:
        print(json.dumps(network_summary(network)))
        return
    lines = [network.describe()]
    if network.attributes:
        lines.append(f"Node attributes: {', '.join(network.attributes)}")
    _print(lines + [f"Note: {note}" for note in network.notes])


def cluster(args: Namespace) -> None:
    settings = {name: value for name in SETTINGS if (value := getattr(args, name)) is not None}
    running.checked_settings(args.method, settings)
    if args.output is not None:
        _check_output(args)
    progress = _Progress(args.file)
    network = _load(args, progress)
    groups = None if args.truth is None else known_groups(network, args.truth)

    progress.say(f"Clustering {network.describe()}")
    with when_compiling(progress.say_compiling):
        result = running.cluster(network, args.method, **settings)
        result = result.assigned() if args.assign else result
        if args.output is not None:
            progress.say(f"Writing {args.output}")
            result.save(args.output, args.table)
    progress.say("Done")

    scores = {} if groups is None else agreement(result.labels, groups)._asdict()
    scores |= measures_of(result) if args.measures else {}
    if args.json:
        extra = {"overlapping": overlapping_names(result)} if args.overlapping else {}
        print(json.dumps(clustering_summary(result) | scores | extra))
    elif args.overlapping:
        _print(
            [
                f"Cluster {i}: {', '.join(names)}"
                for i, names in enumerate(overlapping_names(result))
            ]
        )
    else:
        _print(_report(result, scores) + [f"Wrote {args.output}"] * (args.output is not None))


class _Progress:
    """Stages on standard error, for a file large enough to keep someone waiting."""

    def __init__(self, file: str) -> None:
        self.start = time.monotonic()
        self.large = _is_file(file) and Path(file).stat().st_size > _LARGE_FILE

    def say(self, stage: str) -> None:
        if self.large:
            print(f"[{time.monotonic() - self.start:5.0f} s] {stage}", file=sys.stderr, flush=True)

    def say_compiling(self) -> None:
        if self.large or sys.stderr.isatty():
            print("Compiling the engine for this machine. This happens once.", file=sys.stderr)


def _is_file(name: str) -> bool:
    try:
        return Path(name).is_file()
    except (OSError, ValueError):
        return False


def _load(args: Namespace, progress: _Progress) -> Network:
    progress.say(f"Reading {args.file}")
    source = sys.stdin.buffer if args.file == "-" else args.file
    if args.file in SAMPLES and not _is_file(args.file):
        source = sample(args.file)
    options: dict[str, Any] = {
        field.name: getattr(args, field.name, None) for field in fields(Options)
    }
    options["weighted"] = not args.unweighted
    return load(source, nodes=args.nodes, **options)


def _check_output(args: Namespace) -> None:
    from gskeleton.files.writing import kind_of

    kind_of(Path(args.output), args.table)
    for source in (args.file, args.nodes):
        if source and _is_file(source) and _is_file(args.output):
            if Path(source).samefile(args.output):
                raise InputError(f"{quoted(args.output, 200)} is the input. Choose another name.")


def _report(result: Clustering, scores: dict[str, Any]) -> list[str]:
    network = result.network
    degrees = result._similarities.adjacency.degrees

    def some(nodes: Any) -> str:
        best = nodes[np.argsort(-degrees[nodes], kind="stable")[:_NAMED]]
        return ", ".join(
            [name[:30] for name in network.names[best]] + ["…"] * (len(nodes) > _NAMED)
        )

    lines = [
        network.describe(),
        f"{result.method}: {', '.join(result._settings_in_words())}",
        f"{result.describe()} · Qs {result.qs:.4f}",
    ]
    if "modularity" in scores:
        names = "qs_all_pairs", "modularity", "performance", "conductance", "clustered"
        lines.append(" · ".join(f"{n} {scores[n]:.4f}" for n in names if scores[n] is not None))
    if "nmi" in scores:
        lines.append(
            f"NMI {scores['nmi']:.4f} · ARI {scores['ari']:.4f}, over the "
            f"{counted(scores['scored'], 'node')} with a known group; unassigned ones as singletons"
        )
    lines.append("")
    largest = members_of(np.where(result.labels < _LISTED, result.labels, -1))
    lines += [
        f"{f'Cluster {i}':<11}{len(nodes):>8,}  {some(nodes)}" for i, nodes in enumerate(largest)
    ]
    if result.cluster_count > _LISTED:
        lines.append(f"and {counted(result.cluster_count - _LISTED, 'smaller cluster')}")
    for role in (Role.HUB, Role.OUTLIER):
        if len(nodes := np.flatnonzero(result._role_codes == role)):
            lines.append(f"{role.name.title() + 's':<11}{len(nodes):>8,}  {some(nodes)}")
    return lines + [f"Note: {note}" for note in result.notes]


def _print(lines: list[str]) -> None:
    """Names cannot steer the terminal, and no encoding of the terminal is an error."""
    text = "\n".join("".join(c if c.isprintable() else " " for c in line) for line in lines)
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))
