"""From the file and the reading flags to a network."""

import csv
import sys
from argparse import Namespace
from dataclasses import fields
from pathlib import Path
from typing import Any

from gskeleton.datasets.samples import SAMPLES, sample
from gskeleton.graph.network import Network
from gskeleton.graph.two_mode import project
from gskeleton.reading.any_source import load_network
from gskeleton.reading.source import Options
from gskeleton.support.errors import InputError

_NEEDS_FORMAT = {
    "neighbours": ("measurements", "correlations"),
    "columns": ("measurements",),
    "scaling": ("measurements",),
    "distance": ("measurements",),
    "negative": ("correlations",),
}


def load_input(args: Namespace) -> Network:
    options = _options(args)
    if args.largest is not None and args.project is None:
        raise InputError("--largest is for a projection. Add --project.")
    source = sys.stdin.buffer if args.file == "-" else args.file
    if args.file in SAMPLES and not is_file(args.file):
        source = sample(args.file)
    network = load_network(source, options, args.nodes)
    return network if args.project is None else project(network, args.project, args.largest)


def is_file(name: str) -> bool:
    try:
        return Path(name).is_file()
    except (OSError, ValueError):
        return False


def _options(args: Namespace) -> Options:
    names = (field.name for field in fields(Options))
    given: dict[str, Any] = {
        x: value for x in names if (value := getattr(args, x, None)) is not None
    }
    for name, formats in _NEEDS_FORMAT.items():
        if name in given and args.format not in formats:
            raise InputError(f"--{name} needs --format {' or --format '.join(formats)}.")
    if "columns" in given:
        given["columns"] = tuple(next(csv.reader([" ".join(args.columns.splitlines())]), ()))
    return Options(weighted=not args.unweighted, **given)
