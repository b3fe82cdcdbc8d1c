"""Layouts of small networks, which a whole class may ask for at the same moment.

A layout hands the interpreter's lock over hundreds of times. On a busy server it waits each time
to get it back, and then takes seconds. So these layouts run in a worker process, one at a time.
"""

import threading
import time
from contextlib import suppress

import numpy as np

from gskeleton.drawing.layout import compute_layout
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints, read_only
from gskeleton.support.workers import call_in_worker

_QUICK_SIZE = 20_000  # nodes and edges
_WORKER_DELAY = 1.0  # seconds. Its start takes a core, which the first picture needs until then.
_turn, _starting, _started = threading.Lock(), threading.Lock(), threading.Event()


def is_quick(network: Network) -> bool:
    return network.node_count + network.edge_count <= _QUICK_SIZE


def quick_layout(network: Network) -> Floats:
    """The same positions as `compute_layout` gives. It never waits for the worker to start."""
    with _turn:
        if _started.is_set():
            with suppress(ChildProcessError):
                return read_only(_in_worker(network))
        positions = compute_layout(network)
    if _starting.acquire(blocking=False):
        threading.Thread(target=_start_worker, args=(network,), daemon=True).start()
    return positions


def _start_worker(network: Network) -> None:
    time.sleep(_WORKER_DELAY)
    with suppress(ChildProcessError):
        _in_worker(network)
        _started.set()


def _in_worker(network: Network) -> Floats:
    edges = network.sources, network.targets, network.weights
    positions: Floats = call_in_worker(__name__, network.node_count, *edges)
    return positions


def run(node_count: int, sources: Ints, targets: Ints, weights: Floats | None) -> Floats:
    """What the worker does."""
    return compute_layout(Network(np.arange(node_count), sources, targets, weights))
