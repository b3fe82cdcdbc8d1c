"""Compiles the kernels that every network needs, or loads them if they are on disk.

`make run` calls this module once after installing, so that no visitor waits for the compiler.
"""

import threading
from contextlib import suppress

from gskeleton.core.certainty import find_sureness
from gskeleton.core.chance import shuffled_runs
from gskeleton.core.consensus.similarity import consensus_similarities
from gskeleton.core.cuts import cut_tree
from gskeleton.core.similarity import compute_similarities
from gskeleton.core.tree import build_tree
from gskeleton.datasets.samples import sample
from gskeleton.drawing.layout import compute_layout
from gskeleton.support.compiler import when_compiling
from gskeleton.support.workers import call_in_worker


def load_kernels(with_consensus: bool = True) -> None:
    """numba compiles one kernel at a time, so a second process does a part and saves it on disk."""
    helper = threading.Thread(target=_in_another_process, daemon=True)
    if with_consensus:
        with when_compiling(helper.start):
            similarities = consensus_similarities(sample("karate"), False)
        find_sureness(cut_tree(build_tree(similarities, 3)))
    if helper.is_alive():
        helper.join()
    run()


def _in_another_process() -> None:
    with suppress(ChildProcessError):
        call_in_worker("gskeleton_ui.server.compiling")


def run() -> None:
    """The cosine's kernels and the layout's, which are the worker's part."""
    network = sample("lesmis")
    compute_layout(network)
    for weighted in (False, True):
        cut_tree(build_tree(compute_similarities(network, weighted=weighted), 3))


if __name__ == "__main__":
    load_kernels()
    next(shuffled_runs(build_tree(compute_similarities(sample("karate")), 3)))
