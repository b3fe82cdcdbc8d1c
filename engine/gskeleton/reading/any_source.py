"""From whatever holds a network to a `Network`. The public `load` documents the options."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from gskeleton.graph.look_alikes import with_look_alikes
from gskeleton.graph.network import Network
from gskeleton.graph.two_mode import two_mode_note
from gskeleton.reading.bundles import read_files
from gskeleton.reading.node_table import frame_node_table, read_node_table
from gskeleton.reading.objects.any_object import read_object
from gskeleton.reading.objects.frames import as_frame
from gskeleton.reading.source import File, Options, Report, Source
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted


def load_network(source: Any, options: Options, nodes: Any = None) -> Network:
    if isinstance(source, Network):
        drop_weights = source.weighted and not options.weighted
        network = replace(source, weights=None) if drop_weights else source
        if nodes is None and not options.merge_names:
            return network
    elif _is_file(source):
        network = read_files([file_contents(source)], options, Report())
    else:
        network = read_object(Source("", b"", options), source)
    if nodes is not None:
        network = _with_nodes(network, nodes, options.encoding)
    return with_remarks(network, options)


def with_remarks(network: Network, options: Options) -> Network:
    """The last step for every source: look-alike names and two-mode data are pointed out."""
    network = with_look_alikes(network, options.merge_names)
    notes = dict.fromkeys(filter(None, (*network.notes, two_mode_note(network))))
    return network if tuple(notes) == network.notes else replace(network, notes=tuple(notes))


def file_contents(file: Any) -> File:
    """The name and the bytes of a path or a file object."""
    try:
        if isinstance(file, str | os.PathLike):
            path = Path(file) if Path(file).exists() else Path(file).expanduser()
            return File(path.name, path.read_bytes())
        data = file if isinstance(file, bytes) else file.read()
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {quoted(file, 200)}: {reason}.") from error
    name = Path(str(getattr(file, "name", ""))).name
    return File(name, data.encode(errors="replace") if isinstance(data, str) else data)


def _is_file(source: Any) -> bool:
    return isinstance(source, str | bytes | os.PathLike) or callable(getattr(source, "read", None))


def _with_nodes(network: Network, nodes: Any, encoding: str | None) -> Network:
    if _is_file(nodes):
        table = read_node_table(network, file_contents(nodes), Options(encoding=encoding))
    elif (frame := as_frame(nodes)) is not None:
        table = frame_node_table(network, frame)
    else:
        raise InputError("A node table is a path, a file object or a DataFrame.")
    return table.added_to(network)
