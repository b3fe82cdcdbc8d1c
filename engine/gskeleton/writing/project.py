"""A project file. `reading/project.py` reads it, and defines its parts."""

import io
import json
import math
import zipfile
from dataclasses import asdict
from typing import Any

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.reading.project import EDGES, NODES, TIMES, VERSION, Manifest, Nodes, Project, Time
from gskeleton.reading.unpacking import PROJECT_MANIFEST
from gskeleton.support.arrays import Array


def project_bytes(project: Project) -> bytes:
    """The same project always gives the same bytes."""
    network = project.network
    manifest = Manifest(
        VERSION,
        project.title,
        project.description,
        network.weighted,
        network.notes,
        network.filters,
        tuple(file.name for file in project.files),
        tuple(file.name for file in project.node_tables),
        project.options,
        tuple(project.layouts),
        project.work,
    )
    times: dict[str, Any] = {}
    if timeline := network.timeline:
        rows, starts, ends, shares = timeline[:4]
        times = {"edge": rows, "start": starts, "end": ends, "share": shares}
        manifest.time = Time(
            timeline.are_dates, timeline.name, timeline.titles, ends is not None, shares is not None
        )
    edges: dict[str, Array] = {"source": network.sources, "target": network.targets}
    if network.weights is not None:
        edges["weight"] = network.weights
    parts = {
        PROJECT_MANIFEST: _json(asdict(manifest), indent=1),
        NODES: _json(vars(_nodes(network))),
        EDGES: _csv(edges),
    }
    parts |= {TIMES: _csv({k: x for k, x in times.items() if x is not None})} if times else {}
    parts |= {f"files/{i}": file.data for i, file in enumerate(project.files)}
    parts |= {f"node_tables/{i}": file.data for i, file in enumerate(project.node_tables)}
    for i, positions in enumerate(project.layouts.values()):
        parts[f"layouts/{i}.csv"] = _csv({"x": positions[:, 0], "y": positions[:, 1]})
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in parts.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED, compresslevel=1)
    return file.getvalue()


def _nodes(network: Network) -> Nodes:
    nodes = Nodes(
        list(map(_json_value, network.ids.tolist())),
        {
            name: list(map(_json_value, values.tolist()))
            for name, values in network.attributes.items()
        },
        built_from=network.built_from,
    )
    if network.positions is not None:
        nodes.positions = [None if math.isnan(x) else (x, y) for x, y in network.positions.tolist()]
    if network.sides is not None:
        nodes.second_side, nodes.side_names = network.sides.second.tolist(), network.sides.names
    return nodes


def _json_value(value: Any) -> Any:
    """A value that JSON can hold. A date, for example, becomes text."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None if math.isnan(value) else str(value)
    if isinstance(value, np.generic | np.ndarray) and value.dtype.kind in "biufUO":
        return _json_value(value.tolist())
    if isinstance(value, list | tuple):
        return list(map(_json_value, value))
    if isinstance(value, dict):
        return {str(key): _json_value(each) for key, each in value.items()}
    return str(value)


def _json(value: Any, indent: int | None = None) -> bytes:
    return json.dumps(value, ensure_ascii=False, indent=indent).encode(errors="replace")


def _csv(columns: dict[str, Array]) -> bytes:
    """A number is written with as many digits as it takes to read it back exactly."""
    import pyarrow as pa
    from pyarrow import csv

    file = io.BytesIO()
    file.write(f"{','.join(columns)}\n".encode())
    csv.write_csv(pa.table(columns), file, csv.WriteOptions(include_header=False))
    return file.getvalue()
