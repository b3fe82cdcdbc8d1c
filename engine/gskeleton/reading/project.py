"""A project file: a zip of plain parts, which docs/reference/files.md describes."""

import io
import zipfile
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

import msgspec
import numpy as np

from gskeleton.graph.deriving import as_notes
from gskeleton.graph.network import Network
from gskeleton.graph.network_data import AddedTable, Sides
from gskeleton.graph.positions import NOWHERE, point, usable_positions
from gskeleton.graph.weights import LARGEST_WEIGHT
from gskeleton.reading.project_rows import (
    EdgeRule,
    ListRule,
    PointRule,
    Time,
    damaged,
    read_columns,
    read_points,
    read_rows,
)
from gskeleton.reading.project_version_1 import upgraded
from gskeleton.reading.source import File, Options
from gskeleton.reading.unpacking import DAMAGE, PROJECT_MANIFEST, binary_format, unpack
from gskeleton.support.arrays import Floats, objects
from gskeleton.support.errors import InputError
from gskeleton.support.notes import Note
from gskeleton.support.wording import quoted

EXTENSION, VERSION = ".gskeleton", 2
NODES, EDGES = "nodes.json", "edges.csv"
_FARTHEST = 1e9


@dataclass(frozen=True)
class Project:
    """A network, and what the app keeps with it.

    Attributes:
        files, node_tables, options: what the network was read from, so that it can be read again.
        work: the user's choices as JSON values. Only the app reads them.
        layouts: the positions that were on screen, under the names by which the app finds them.
        version: the format in which it was read.
    """

    network: Network
    title: str = ""
    description: str = ""
    files: tuple[File, ...] = ()
    node_tables: tuple[File, ...] = ()
    options: Options = field(default_factory=Options)
    work: dict[str, Any] = field(default_factory=dict)
    layouts: dict[str, Floats] = field(default_factory=dict)
    version: int = VERSION


@dataclass
class _Version:
    version: Annotated[int, msgspec.Meta(ge=1)]


@dataclass
class Manifest:
    """The part gskeleton.json. `files`, `node_tables` and `layouts` list names."""

    version: int
    title: str = ""
    description: str = ""
    weighted: bool = False
    notes: tuple[Note | str, ...] = ()  # In format 1 they are text.
    filters: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    node_tables: tuple[str, ...] = ()
    options: Options = field(default_factory=Options)
    layouts: tuple[str, ...] = ()
    work: dict[str, Any] = field(default_factory=dict)
    time: Time | None = None
    edge_rows: EdgeRule | None = None
    list_rows: ListRule | None = None
    points: PointRule | None = None
    is_built: bool = False


@dataclass
class Nodes:
    """The part nodes.json. Its first four lists have one entry for each node."""

    ids: list[Any]
    attributes: dict[str, list[Any]] = field(default_factory=dict)
    positions: list[tuple[float, float] | None] | None = None
    second_side: list[bool] | None = None
    side_names: tuple[str, str] = ("first", "second")
    built_from: tuple[str, ...] = ()
    kinds: dict[str, str] = field(default_factory=dict)
    tables: tuple[AddedTable, ...] = ()


def find_project(files: list[File]) -> File | None:
    """The project among these files, if there is one. It must come alone."""
    for file in files:
        members = unpack(file)
        found = [member for member in members if binary_format(member.data) == "project"]
        if found and len(files) + len(members) > 2:
            raise InputError(f"{quoted(found[0].name)} is a project. Open it by itself.")
        if found:
            return found[0]
    return None


def read_project(data: bytes) -> Project:
    """`data` has passed `unpack`, which holds it to the limit on its unpacked size."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _project(archive)
    except InputError:
        raise
    except KeyError as error:
        raise damaged(str(error.args[0]).replace("There is no item named", "it lacks")) from error
    except RecursionError as error:
        raise damaged("it is nested too deeply") from error
    except (zipfile.BadZipFile, msgspec.MsgspecError, OverflowError, *DAMAGE) as error:
        raise damaged(error) from error


def _project(archive: zipfile.ZipFile) -> Project:
    text = archive.read(PROJECT_MANIFEST)
    if (version := msgspec.json.decode(text, type=_Version).version) > VERSION:
        raise InputError(
            f"The project was saved by a newer version of gSkeleton, in format {version}, and this "
            f"one reads up to format {VERSION}. Upgrade gSkeleton to open it."
        )
    manifest = msgspec.json.decode(text, type=Manifest)
    nodes = msgspec.json.decode(archive.read(NODES), type=Nodes)

    def originals(folder: str, names: tuple[str, ...]) -> tuple[File, ...]:
        _check_count(archive, names)
        return tuple(File(name, archive.read(f"{folder}/{i}")) for i, name in enumerate(names))

    _check_count(archive, manifest.layouts)
    network = _network(manifest, nodes, archive.read(EDGES))
    if version == 1:
        network = upgraded(network, list(map(str, manifest.notes)), archive.read, manifest.time)
    elif rule := manifest.edge_rows or manifest.list_rows:
        network = replace(network, rows=read_rows(archive.read, rule, manifest.time, network))
    if manifest.points:
        points = read_points(archive.read, manifest.points, network.node_count)
        network = replace(network, points=points)
    return Project(
        network,
        manifest.title,
        manifest.description,
        originals("files", manifest.files),
        originals("node_tables", manifest.node_tables),
        manifest.options,
        manifest.work,
        {
            name: _layout(archive.read(f"layouts/{i}.csv"))
            for i, name in enumerate(manifest.layouts)
        },
        version,
    )


def _check_count(archive: zipfile.ZipFile, names: tuple[str, ...]) -> None:
    if len(names) > len(archive.infolist()):
        raise damaged("it lists parts that it does not hold")


def _network(manifest: Manifest, nodes: Nodes, edges: bytes) -> Network:
    n = len(nodes.ids)
    lists: list[Any] = [*nodes.attributes.values(), nodes.positions, nodes.second_side]
    if not n or any(values is not None and len(values) != n for values in lists):
        raise damaged(f"the lists in {NODES} are empty or differ in length")
    ids = list(map(_hashable, nodes.ids))
    if len(set(ids)) < n:
        raise damaged(f"{NODES} lists a node twice")
    kinds = {"source": "int32", "target": "int32"}
    sources, targets, *rest = read_columns(
        edges, kinds | ({"weight": "float64"} if manifest.weighted else {})
    )
    in_order = (np.diff(sources.astype(np.int64) * n + targets) > 0).all()
    if not (in_order and ((sources >= 0) & (sources < targets) & (targets < n)).all()):
        raise damaged(f"{EDGES} is out of order, or has a node that {NODES} does not list")
    if rest and not ((rest[0] > 0) & (rest[0] <= LARGEST_WEIGHT)).all():
        raise damaged(f"{EDGES} has a weight that is not a positive number")
    sides = None
    if nodes.second_side is not None:
        sides = Sides(np.array(nodes.second_side), nodes.side_names)
        if (sides.second[sources] == sides.second[targets]).any():
            raise damaged("an edge has both ends on one side")
    points = [NOWHERE if each is None else point(*each) for each in nodes.positions or ()]
    are_numbers = all(type(each) is int and abs(each) < 2**63 for each in ids)
    return Network(
        np.array(ids, np.int64) if are_numbers else objects(ids),
        sources,
        targets,
        rest[0] if rest else None,
        {name: objects(values) for name, values in nodes.attributes.items()},
        as_notes(manifest.notes),
        usable_positions(points),
        sides,
        manifest.filters,
        nodes.built_from,
        is_built=manifest.is_built,
        kinds=nodes.kinds,
        node_tables=nodes.tables,
    )


def _hashable(node: Any) -> Any:
    """JSON has no tuples, so an id that was one comes as a list."""
    if isinstance(node, dict):
        raise damaged(f"{NODES} has an id that is neither text nor a number")
    return tuple(map(_hashable, node)) if isinstance(node, list) else node


def _layout(text: bytes) -> Floats:
    positions = np.column_stack(read_columns(text, {"x": "float64", "y": "float64"}))
    if not (np.abs(positions) < _FARTHEST).all():
        raise damaged("a layout has a position that is not a number")
    return positions
