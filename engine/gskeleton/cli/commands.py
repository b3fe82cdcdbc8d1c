"""What the command line does with a file."""

import json
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from gskeleton.cli.inputs import load_for_app, load_input, own_version
from gskeleton.cli.progress import Progress, is_file
from gskeleton.cli.report import report_lines, scale_lines, tracking_lines
from gskeleton.cli.terminal import print_lines
from gskeleton.core.any_similarity import scales_of
from gskeleton.core.chance import SHUFFLES, Chance, judge, shuffled_runs
from gskeleton.core.loose_nodes import assign_loose_nodes
from gskeleton.core.partition import Partition, cluster_network
from gskeleton.core.similarity import compute_similarities
from gskeleton.core.tree import checked_node_count
from gskeleton.datasets.samples import SAMPLES
from gskeleton.graph.network import Network
from gskeleton.methods.given import GIVEN, given_partition
from gskeleton.methods.registry import SETTINGS
from gskeleton.methods.running import checked_method_settings, run_method
from gskeleton.quality.agreement import agreement
from gskeleton.quality.known_groups import known_groups
from gskeleton.quality.measures import measure_partition
from gskeleton.reading.project import EXTENSION, Project
from gskeleton.support.compiler import when_compiling
from gskeleton.support.errors import InputError
from gskeleton.support.plug_ins import app_function
from gskeleton.support.wording import counted, quoted
from gskeleton.tracking.joining import file_titles
from gskeleton.tracking.periods import checked_periods
from gskeleton.tracking.summary import group_names
from gskeleton.tracking.tracks import find_tracks, tracks_across
from gskeleton.writing.alluvial import group_colours
from gskeleton.writing.changes import changes_bytes, changes_kind, changes_summary
from gskeleton.writing.export import Export
from gskeleton.writing.json_summary import clustering_summary, network_summary, overlapping_names
from gskeleton.writing.page import Page, parse_size
from gskeleton.writing.project import project_bytes
from gskeleton.writing.registry import output_kind, write, write_whole


def info(args: Namespace) -> None:
    network = _load(args, Progress(args.file))
    if args.json:
        print(json.dumps(network_summary(network)))
        return
    lines = [network.describe() + " · directed" * network.directed]
    if network.attributes:
        lines.append(f"Node attributes: {', '.join(network.attributes)}")
    print_lines(lines + [f"Note: {note}" for note in network.notes])


def scales(args: Namespace) -> None:
    mu, progress = checked_node_count("μ", args.mu), Progress(args.file)
    network = _load(args, progress)
    progress.say(f"Looking for the scales of {network.describe()}")
    with when_compiling(progress.say_compiling):
        found = scales_of(network, args.similarity, mu)
    if args.json:
        rows = [
            {name: x for name, x in each._asdict().items() if name != "islands"} for each in found
        ]
        print(json.dumps(network_summary(network) | {"scales": rows}))
    else:
        print_lines(scale_lines(network, args.similarity, found))


def cluster(args: Namespace) -> None:
    settings = {name: value for name in SETTINGS if (value := getattr(args, name)) is not None}
    if args.groups is not None and (args.method or settings):
        raise InputError("--groups takes the place of a method. Leave out the method's flags.")
    checked_method_settings(method := args.method or "gskeletonclu", settings)
    page = _picture_page(args)
    if args.output is not None or args.extract is not None:
        _check_output(args, page)
    progress = Progress(args.file)
    progress.say(f"Reading {args.file}")
    result = None if args.method or settings or args.groups else own_version(args)
    network = load_input(args) if result is None else result.network
    groups = None if args.truth is None else known_groups(network, args.truth).labels

    progress.say(f"Clustering {network.describe()}")
    with when_compiling(progress.say_compiling):
        if args.groups is not None:
            similarities = compute_similarities(network, weighted=not args.unweighted)
            result = given_partition(similarities, args.groups)
        result = result or run_method(network, method, weighted=not args.unweighted, **settings)
        chance = _chance(result, progress) if args.chance else None
        if args.assign or args.assign_by:
            result = assign_loose_nodes(result, args.assign_by or "similarity")
        export = Export(result, page=page, with_certainty=args.certainty, original=args.original)
        certainties = export.certainties
        if args.extract is not None:
            _extract(network, result, args.extract, Path(args.output))
        elif args.output is not None:
            progress.say(f"Writing {args.output}")
            write(export, Path(args.output), args.table)
            for note in export.notes:
                print(f"Note: {note}", file=sys.stderr)
    progress.say("Done")

    scores = {} if groups is None else agreement(result.labels, groups)._asdict()
    scores |= measure_partition(result) if args.measures else {}
    scores |= (
        {} if chance is None else {"p_value": chance.p_value if len(chance.shuffled_qs) else None}
    )
    overlapping = None
    if args.overlapping or args.borders:
        overlapping = overlapping_names(result, args.borders or "touching")
    if args.json:
        extra = {} if overlapping is None else {"overlapping": overlapping}
        print(json.dumps(clustering_summary(export) | scores | extra))
    elif overlapping is not None:
        print_lines([f"Cluster {i}: {', '.join(names)}" for i, names in enumerate(overlapping)])
    else:
        lines = report_lines(result, scores, chance, certainties)
        if args.output is not None:
            lines.append(f"Wrote {args.output}")
        print_lines(lines)


def track(args: Namespace) -> None:
    periods, mu = checked_periods(args.periods), checked_node_count("μ", args.mu)
    kind, networks = args.output and changes_kind(Path(args.output)), []
    for file in args.files:
        args.file = file
        if kind:
            _check_not_input(args)
        networks.append(_load(args, progress := Progress(args.file)))
    with when_compiling(progress.say_compiling):
        titles = file_titles(args.files)
        tracks = (
            tracks_across(networks, titles, periods, mu)
            if networks[1:]
            else find_tracks(networks[0], periods, mu)
        )
        names = group_names(tracks)
    if kind:
        write_whole(
            Path(args.output), lambda: changes_bytes(tracks, names, group_colours(tracks), kind)
        )
    if args.json:
        print(json.dumps(changes_summary(tracks, names)))
    else:
        print_lines(tracking_lines(tracks, names) + [f"Wrote {args.output}"] * bool(kind))


def page(args: Namespace) -> None:
    _write_html(args, ("mu", "eps", "similarity", "reach", "truth"))


def report(args: Namespace) -> None:
    _write_html(args, ("mu", "eps", "similarity", "reach", "clusters", "truth"))


def _write_html(args: Namespace, settings: tuple[str, ...]) -> None:
    if Path(args.output).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"Cannot write {quoted(args.output)}: end it in .html.")
    _check_not_input(args)
    progress = Progress(args.file)
    project, origin = load_for_app(args)
    choices = {name: getattr(args, name) for name in (*settings, "groups")}
    choices |= {"origin": origin} if args.command == "report" else {}
    progress.say(f"Drawing {project.network.describe()}")
    with when_compiling(progress.say_compiling):
        about = SAMPLES[origin.name] if origin and origin.kind == "sample" else None
        titled = replace(project, title=args.title or project.title)
        if about and args.command == "report":
            credited = f"{about.description} {about.credit}."
            titled = replace(titled, title=args.title or about.title, description=credited)
        write_whole(Path(args.output), lambda: app_function(args.command)(titled, **choices))
    print_lines([f"Wrote {args.output}"])


def _chance(result: Partition, progress: Progress) -> Chance:
    if result.corrections or result.method == GIVEN:
        raise InputError(
            "--chance tests what the algorithm finds, and no groups that a person made."
        )
    if result.tree is None:
        raise InputError(
            f"--chance tests a Qs curve, and {result.method} has none. Leave --method out."
        )
    runs = []
    for number, run in zip(range(1, SHUFFLES + 1), shuffled_runs(result.tree), strict=False):
        progress.say(f"Shuffle {number} of {SHUFFLES}")
        runs.append(run)
    return judge(result.tree, runs)


def _extract(network: Network, result: Partition, number: int, path: Path) -> None:
    if not 0 <= number < result.cluster_count:
        count = counted(result.cluster_count, "cluster")
        raise InputError(f"There is no cluster {number}. The result has {count}, counted from 0.")
    part = Project(cluster_network(result, number, network), f"Cluster {number}")
    write_whole(path, lambda: project_bytes(part))


def _load(args: Namespace, progress: Progress) -> Network:
    progress.say(f"Reading {args.file}")
    return load_input(args)


def _picture_page(args: Namespace) -> Page:
    if args.output is None and args.original:
        raise InputError("--original is for a file. Add one, such as -o network.gexf.")
    if args.output is None and (args.title or args.size):
        raise InputError("--title and --size are for a picture. Add one, such as -o network.png.")
    return Page(args.title or "", None if args.size is None else parse_size(args.size))


def _check_output(args: Namespace, page: Page) -> None:
    if args.extract is None:
        output_kind(Path(args.output), args.table, page, args.original)
    elif not str(args.output).lower().endswith(EXTENSION):
        raise InputError(f"--extract writes a project. Add one, such as -o part{EXTENSION}.")
    _check_not_input(args)


def _check_not_input(args: Namespace) -> None:
    for source in (args.file, args.nodes, *(args.merge or ())):
        if source and is_file(source) and is_file(args.output):
            if Path(source).samefile(args.output):
                raise InputError(f"{quoted(args.output, 200)} is the input. Choose another name.")
