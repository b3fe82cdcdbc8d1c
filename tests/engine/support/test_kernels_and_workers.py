import os
import subprocess
import sys
import threading
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from gskeleton.core.consensus.runs import runs_of
from gskeleton.support import kernels, workers
from gskeleton.support.arrays import stable_order
from gskeleton.support.stopping import Stopped, stopped_by

KERNEL = "from gskeleton.support.kernels import kernel\n"
SOURCES = {
    "__init__": "",
    "numbers": "STEP = 1",
    "helper": KERNEL + "from trial.numbers import STEP\n@kernel\ndef step(x): return x + STEP",
    "caller": KERNEL + "from trial.helper import step\n@kernel\ndef twice(x): return step(step(x))",
}
SCRIPT = """
from gskeleton.support.compiler import when_compiling
from trial.caller import twice
with when_compiling(lambda: print("compiled", end=" ")):
    print(twice(1), end="")
"""


def test_a_kernel_is_compiled_again_when_a_helper_or_a_constant_changes(tmp_path):
    def output():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        command = [sys.executable, "-B", "-c", SCRIPT]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)

    (package := tmp_path / "trial").mkdir()
    for name, source in SOURCES.items():
        (package / f"{name}.py").write_text(source)
    assert [output(), output()] == ["compiled 3", "3"]
    (package / "helper.py").write_text(SOURCES["helper"].replace("x + STEP", "x - STEP"))
    assert output() == "compiled -1"
    (package / "numbers.py").write_text("STEP = 2")
    assert output() == "compiled -3"


@pytest.mark.parametrize(
    "removal",
    [
        "numba.njit(lambda: 0)(); del numba.core.caching.FunctionCache",
        "numba.core.caching.FunctionCache = type('Other', (), {'__init__': lambda *_: None})",
        "sys.modules['numba.core.event'] = None",
        "def gone(*_): del numba.core.runtime.rtsys.initialize; raise AttributeError\n"
        "numba.core.runtime.rtsys.initialize = gone",
        "llvmlite.ir.Module.declare_intrinsic = None",
    ],
)
def test_if_numba_moves_a_private_part_kernels_work_and_are_cached(tmp_path, removal):
    (tmp_path / "trial.py").write_text(
        f"{KERNEL}from gskeleton.support.prefetching import prefetch\n"
        "@kernel\ndef first(x): prefetch(x, 0); return x[0]\n"
        "@kernel\ndef twice(x): return 2 * first(x)\n"
    )
    script = f"""
import sys, llvmlite.ir, numpy, numba.core.caching, numba.core.event, numba.core.runtime
{removal}
from gskeleton.support.compiler import when_compiling
from trial import twice
with when_compiling(lambda: None):
    print(twice(numpy.arange(3, 5)))
"""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=environment,
        text=True,
        capture_output=True,
    )
    assert (done.stdout, done.stderr.count("has moved")) == ("6\n", 1), done.stderr
    assert len(list(tmp_path.glob("cache/*/*.nbc"))) == 2


def test_a_worker_starts_with_a_path_object_in_sys_path(monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path, Path("elsewhere")])
    monkeypatch.setattr(workers, "_idle", [])
    monkeypatch.setattr(workers, "_MOST_IDLE", 0)
    assert np.unique(gs.cluster(gs.sample("ring"), method="leiden").labels).size > 1


def test_parallel_tasks_keep_their_order_and_may_start_more_of_their_own():
    def outer(first):
        return kernels.run_in_parallel([partial(int, first + x) for x in range(3)], 10**9)

    found = kernels.run_in_parallel([partial(outer, first) for first in range(0, 30, 3)], 10**9)
    assert np.ravel(found).tolist() == list(range(30))


@pytest.mark.parametrize("place", range(4))
def test_the_failure_of_any_parallel_task_reaches_the_caller(place):
    with pytest.raises(ZeroDivisionError):
        kernels.run_in_parallel([partial(divmod, 1, x - place) for x in range(4)], 10**9)


def test_stopped_work_starts_afresh_and_gives_the_same_result():
    network, signal = gs.load(nx.karate_club_graph()), threading.Event()
    runs_of(network, True).advance()
    signal.set()
    with stopped_by(signal), pytest.raises(Stopped):
        gs.cluster(network, similarity="consensus")
    again, undisturbed = (
        gs.skeleton(each, similarity="consensus") for each in (network, nx.karate_club_graph())
    )
    assert again.curve.equals(undisturbed.curve)


def test_stopping_ends_a_worker_that_would_never_answer(tmp_path, monkeypatch):
    (tmp_path / "endless.py").write_text("import threading\nrun = threading.Event().wait")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(workers, "_idle", idle := [])
    signal = threading.Event()
    signal.set()
    with stopped_by(signal), pytest.raises(Stopped):
        workers.call_in_worker("endless")
    assert not idle


@pytest.mark.parametrize("highest", [5, 2**62])
def test_the_fast_order_is_the_stable_one_whether_or_not_key_and_place_fit_together(highest):
    keys = np.random.default_rng(0).integers(highest, size=50).repeat(2)[::-1]
    assert (stable_order(keys) == np.argsort(keys, kind="stable")).all()


def test_the_first_task_runs_on_the_calling_thread():
    for _ in range(50):
        first, _ = kernels.side_by_side(threading.current_thread, threading.current_thread, 10**9)
        assert first is threading.current_thread()
