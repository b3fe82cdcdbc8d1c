"""The command line's grammar and exits. It imports nothing heavy, so that --help is instant."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from gskeleton import __version__
from gskeleton.cli.terminal import spell_missing_characters
from gskeleton.methods.registry import METHODS, SETTINGS
from gskeleton.support.errors import InputError
from gskeleton.support.plug_ins import app_function
from gskeleton.support.settings import ASSIGN_BY, BORDERS

_FILE = (
    "a network or a project file, - for standard input, or the name of a sample such as football"
)
_APP_FLAGS = ("--port", "--host", "--no-browser", "--base-path", "--allow-host")
_TRUTH = "score against the known groups in a node attribute"
_GROUPS = "take the groups in a node attribute as the clusters, in the place of a method"
_METAVARS = {int: "N", float: "X", str: "S"}


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    spell_missing_characters()
    if not arguments or arguments[0].partition("=")[0] in _APP_FLAGS:
        arguments.insert(0, "app")
    args = _parser().parse_args(arguments)
    for name, value in vars(args).items():  # Older Pythons turn the value of --flag=-- into [].
        if isinstance(value, list):
            setattr(args, name, [each if each != [] else "--" for each in value] or "--")
    try:
        if args.command == "app":
            _app(args)
        else:
            getattr(import_module("gskeleton.cli.commands"), args.command)(args)
        sys.stdout.flush()
    except InputError as error:
        print(f"gskeleton: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print("gskeleton: The network does not fit in this machine's memory.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\ngskeleton: Stopped.", file=sys.stderr)
        return 130
    except OSError as error:  # standard output, on a full disk or into a closed pipe
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            print(f"gskeleton: {error.strerror or error}.", file=sys.stderr)
        return 1
    return 0


def _app(args: argparse.Namespace) -> None:
    # After each small product of matrices, idle threads would keep a core busy for a while.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "16")
    gc.disable()  # Imports make no garbage. The server turns it on again once it is warm.
    try:
        opening = None
        if args.file is not None:
            from gskeleton.cli.inputs import load_for_app

            opening = load_for_app(args)
        app_function("serve")(
            opening,
            host=args.host,
            port=args.port,
            browser=not args.no_browser,
            base_path=args.base_path,
            allowed_hosts=args.allow_host or (),
        )
    finally:
        gc.enable()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gskeleton",
        description="Find a network's communities, hubs and outliers. Alone, it opens the app.",
    )
    parser.add_argument("--version", action="version", version=f"gskeleton {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    app = commands.add_parser("app", help="open the explorer in the browser")
    app.add_argument("file", nargs="?", metavar="FILE", help=_FILE)
    app.add_argument("--port", type=int, metavar="N", help="default: the first free from 8501")
    app.add_argument("--host", default="127.0.0.1", metavar="H", help="default: %(default)s")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser window")
    app.add_argument("--base-path", metavar="P", help="serve under this path, such as /networks")
    app.add_argument(
        "--allow-host",
        action="append",
        metavar="NAME",
        help="also answer under this host name, for a reverse proxy; it can be given several times",
    )

    page = commands.add_parser("page", help="write the explorer as one page that needs no server")
    _add_page(page, "mu", "eps", "similarity", "reach")
    report = commands.add_parser("report", help="write a report on the clusters, as one HTML file")
    _add_page(report, "mu", "eps", "clusters", "similarity", "reach")
    for command in (page, report):
        command.add_argument("--truth", metavar="ATTRIBUTE", help=_TRUTH)

    info = commands.add_parser("info", help="say how a file is read, and what it holds")
    cluster = commands.add_parser("cluster", help="cluster a network and print or save the result")
    scales = commands.add_parser("scales", help="list the scales at which there are groups")
    scales.add_argument(
        "--similarity", default="walk", metavar="S", help="consensus or walk (default)"
    )
    scales.add_argument("--mu", type=int, default=3, metavar="N", help=SETTINGS["mu"].help)
    for command in (info, cluster, scales):
        command.add_argument("file", metavar="FILE", help=_FILE)
        command.add_argument("--json", action="store_true", help="print JSON")
    _add_clustering(cluster)
    track = commands.add_parser("track", help="follow the groups through time, or across files")
    _add_tracking(track)
    for command in (app, page, report, info, cluster, scales, track):
        _add_reading(command)
        _add_filters(command)
    return parser


def _add_page(parser: argparse.ArgumentParser, *settings: str) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help=_FILE)
    add("-o", "--output", metavar="OUT", required=True, help="the .html file to write")
    add("--groups", metavar="ATTRIBUTE", help=_GROUPS)
    add("--title", metavar="TEXT", help="the page's heading (default: the file's name)")
    for name in settings:
        setting = SETTINGS[name]
        add(f"--{name}", type=setting.kind, metavar=_METAVARS[setting.kind], help=setting.help)


def _add_tracking(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="a network with times, or one for each period")
    add("--periods", metavar="P", help="how many, or day, week, month or year (default: chosen)")
    add("--mu", type=int, default=3, metavar="N", help=SETTINGS["mu"].help)
    add("-o", "--output", metavar="OUT", help="write .csv, .xlsx, .json, or the diagram as .svg")
    add("--json", action="store_true", help="print JSON")


def _add_clustering(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--truth", metavar="ATTRIBUTE", help=_TRUTH)
    add(
        "-o",
        "--output",
        metavar="OUT",
        help="write .csv .xlsx .json .gexf .graphml .svg .png .pdf .html",
    )
    add(
        "--table",
        default="nodes",
        metavar="T",
        help="in .csv or .xlsx: nodes, rows, tree or curve; all gives a workbook",
    )
    add(
        "--original",
        action="store_true",
        help="in .gexf or .graphml: the edges as the file had them",
    )
    add(
        "--extract", type=int, metavar="N", help="write cluster N as a network, to -o OUT.gskeleton"
    )
    add(
        "--keep-weights",
        action="store_true",
        help="with --unweighted: the filters and the output still have the weights",
    )
    add("--title", metavar="TEXT", help="the heading of a picture or of an .html")
    add("--size", help="a picture's size: column, page, slide, or pixels such as 1600x1000")
    add("--measures", action="store_true", help="add modularity, performance, conductance and more")
    add("--chance", action="store_true", help="test the result against 19 shuffled networks")
    add("--certainty", action="store_true", help="say how sure each cluster and each node is")
    add("--assign", action="store_true", help="put hubs and outliers in their best cluster")
    add("--assign-by", choices=ASSIGN_BY, help="the same, by the sum of σ or by the gain in Qs")
    add("--overlapping", action="store_true", help="list hubs and borders in all that they touch")
    add("--borders", choices=BORDERS, help="the same, or a border only where a core reaches it")
    add = parser.add_argument_group("the method and its settings").add_argument
    add("--method", metavar="M", help=", ".join(METHODS))
    add("--groups", metavar="ATTRIBUTE", help=_GROUPS)
    for name, setting in SETTINGS.items():
        flag = f"--{name.replace('_', '-')}"
        if setting.kind is bool:
            add(flag, action="store_true", default=None, help=setting.help)
        else:
            add(flag, type=setting.kind, metavar=_METAVARS[setting.kind], help=setting.help)


def _add_reading(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the file (what is not given is guessed)").add_argument
    add("--unweighted", action="store_true", help="ignore the weights")
    add("--nodes", metavar="TABLE", help="a node table with labels and attributes")
    add("--format", metavar="F", help="such as edges, lists, matrix, distances, two-mode or gml")
    add("--encoding", metavar="E", help="such as cp1250")
    add("--delimiter", metavar="D", help="a character, or tab, comma, semicolon, pipe or space")
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    add("--header", action=argparse.BooleanOptionalAction, help="the first row names the columns")
    add("--sheet", metavar="S", help="a workbook's sheet, by name or number from 1")
    for part in ("source", "weight", "time"):
        flags = f"--{part}", f"--{part}-column"
        add(*flags, dest=f"{part}_column", metavar="COLUMN", help="by name or number from 1")
    several: dict[str, Any] = {"action": "append", "metavar": "COLUMN"}
    about = "the same; repeat it for several columns of names"
    add("--target", "--target-column", dest="target_column", help=about, **several)
    about = "a column that describes the nodes; it can be repeated"
    add("--attribute", "--attribute-columns", dest="attribute_columns", help=about, **several)
    add(
        "--no-time-column",
        dest="time_column",
        action="store_false",
        default=None,
        help="keep no times",
    )
    add("--day-first", action=argparse.BooleanOptionalAction, help="01/02/2024 is in February")
    add("--count-repeats", action="store_true", help="weigh an edge by how often it is listed")
    add("--merge-names", action="store_true", help="make one node of names such as Ann and ann")
    add(
        "--directed",
        action=argparse.BooleanOptionalAction,
        help="each row runs from source to target",
    )
    add(
        "--undirected", dest="directed", action="store_false", default=None, help="as --no-directed"
    )
    add(
        "--negative",
        metavar="N",
        help="negative weights or correlations: drop (default) or absolute",
    )
    about = "what an attribute holds: category, number, tags, date or ignore; it can be repeated"
    add("--type", "--types", dest="types", action="append", metavar="ATTRIBUTE=KIND", help=about)

    add = parser.add_argument_group(
        "a network from other data",
        "--project is for two-mode data. The last four need --format measurements, "
        "distances or correlations.",
    ).add_argument
    add("--project", metavar="SIDE", help="the side to keep: 0, 1, or a column's or a node's name")
    add("--largest", type=int, metavar="N", help="leave out items with more members than this")
    add("--neighbours", "--neighbors", type=int, metavar="K", help="links a node (default: 10)")
    add("--columns", metavar="A,B", help="the columns to measure by (default: all with numbers)")
    add("--scaling", metavar="S", help="standard (default), range or none")
    add("--distance", metavar="D", help="euclidean (default), manhattan, cosine or correlation")


def _add_filters(parser: argparse.ArgumentParser) -> None:
    about = "They apply in this order. Those that take a name can be given several times."
    add = parser.add_argument_group("filters", about).add_argument
    about = "make one node of two, or of those that a file of two columns lists"
    add("--merge", action="append", metavar="NAME=NEW|FILE", help=about)
    add("--only", action="append", metavar="NODE", help="keep only the nodes that are named so")
    add("--without", action="append", metavar="NODE", help="remove this node")
    add("--where", action="append", metavar="ATTRIBUTE=VALUE", help="keep nodes with this value")
    add("--between", action="append", metavar="ATTRIBUTE=LOW:HIGH", help="keep nodes in this range")
    add("--period", metavar="START..END", help="keep the edges of this time, such as 2001..2005")
    add("--edges-where", action="append", metavar="COLUMN=VALUE", help="keep rows with this value")
    add(
        "--edges-between",
        action="append",
        metavar="COLUMN=LOW:HIGH",
        help="keep rows in this range",
    )
    add("--min-count", type=int, metavar="N", help="remove names that are in fewer papers or posts")
    add("--mutual", action="store_true", help="keep only the ties that run both ways")
    add("--min-weight", type=float, metavar="X", help="remove lighter edges")
    add("--min-degree", type=int, metavar="N", help="remove nodes with fewer neighbours")
    add("--largest-component", action="store_true", help="keep the largest connected part")
    add("--rescale-weights", action="store_true", help="divide the weights by their median")
