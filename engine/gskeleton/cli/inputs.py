"""From the file, the reading flags and the filters to a network."""

import csv
import io
import sys
from argparse import Namespace
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

from gskeleton.cli.progress import Progress, is_file
from gskeleton.datasets.samples import SAMPLES, sample
from gskeleton.graph.filters import Filter, checked_filter
from gskeleton.graph.network import Network
from gskeleton.graph.two_mode import project
from gskeleton.reading.any_source import file_contents, load_network
from gskeleton.reading.origin import Origin
from gskeleton.reading.project import Project, find_project, read_project
from gskeleton.reading.source import NEEDS_FORMAT, Options
from gskeleton.support.arrays import Array
from gskeleton.support.cell_values import value_key
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted


def load_input(args: Namespace) -> Network:
    return _network(args, _source(args))


def load_for_app(args: Namespace) -> tuple[Project, Origin | None]:
    """The filters become the app's own, so that they can be undone there."""
    Progress(args.file).say(f"Reading {args.file}")
    source, options, rules = _source(args), _options(args), _filter(args)
    name = Path(args.file).name
    if not isinstance(source, Network):
        file = file_contents(source)
        if (found := find_project([file])) is not None:
            if args.nodes or args.project or args.only or rules.given() or options != Options():
                raise InputError("A project opens as it was saved. Leave out the other flags.")
            return read_project(found.data), Origin("file", name)
        source = io.BytesIO(file.data)
        source.name = file.name
    network = _network(args, source, filtered=False)
    rules = _filter(args, network)
    network.filtered(**rules.given())  # A filter that cannot be used is reported at once.
    origin = Origin(
        "sample" if isinstance(source, Network) else "file",
        name,
        options,
        node_table=args.nodes and Path(args.nodes).name,
        projection=args.project and (args.project, args.largest),
    )
    work = {"filter": rules.given()} if rules.given() else {}
    return Project(network, name, work=work), None if args.only or name == "-" else origin


def _source(args: Namespace) -> Any:
    if args.file in SAMPLES and not is_file(args.file):
        return sample(args.file)
    return sys.stdin.buffer if args.file == "-" else args.file


def _network(args: Namespace, source: Any, *, filtered: bool = True) -> Network:
    options = _options(args)
    _filter(args)  # A mistake in it is reported before a large file is read.
    if args.largest is not None and args.project is None:
        raise InputError("--largest is for a projection. Add --project.")
    network = load_network(source, options, args.nodes)
    if args.project is not None:
        network = project(network, args.project, args.largest)
    rules = _filter(args, network).given() if filtered else {}
    return network.filtered(nodes=args.only, **rules) if args.only or rules else network


def _filter(args: Namespace, network: Network | None = None) -> Filter:
    where: dict[str, list[str]] = {}
    for text in args.where or ():
        attribute, value = _condition(text, network.attributes if network else {})
        where.setdefault(attribute, []).append(value)
    return checked_filter(
        min_weight=args.min_weight,
        min_degree=args.min_degree,
        largest_component=args.largest_component,
        without=args.without,
        where=where,
        between=dict(map(_range, args.between or ())),
        rescale_weights=args.rescale_weights,
        period=args.period and (args.period.split("..", 1) * 2)[:2],
    )


def _condition(text: str, attributes: Mapping[str, Array]) -> tuple[str, str]:
    """Both the attribute and the value can hold an equals sign, so each sign is tried in turn."""
    splits = [(text[:at], text[at + 1 :]) for at, letter in enumerate(text) if letter == "="]
    if not splits:
        raise InputError(f"--where needs the form club=Officer, not {quoted(text)}.")
    known = [split for split in splits if split[0] in attributes]
    if len(known) > 1:
        known = [x for x in known if x[1] in map(value_key, attributes[x[0]].tolist())] or known
    return (known or splits)[0]


def _range(text: str) -> tuple[str, tuple[float | None, ...]]:
    attribute, _, ends = text.rpartition("=")
    with suppress(ValueError):
        if attribute and ends.count(":") == 1:
            return attribute, tuple(float(end) if end else None for end in ends.split(":"))
    raise InputError(f"--between needs a form such as age=18:65 or age=18:, not {quoted(text)}.")


def _options(args: Namespace) -> Options:
    names = (field.name for field in fields(Options))
    given: dict[str, Any] = {
        x: value for x in names if (value := getattr(args, x, None)) is not None
    }
    for name, formats in NEEDS_FORMAT.items():
        if name in given and args.format not in formats:
            raise InputError(f"--{name} needs --format {' or --format '.join(formats)}.")
    given |= {name: tuple(value) for name, value in given.items() if isinstance(value, list)}
    if len(given.get("target_column", ())) == 1:
        given["target_column"] = given["target_column"][0]
    if "columns" in given:
        given["columns"] = tuple(next(csv.reader([" ".join(args.columns.splitlines())]), ()))
    return Options(weighted=not args.unweighted or getattr(args, "keep_weights", False), **given)
