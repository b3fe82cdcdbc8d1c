import os
import subprocess
import sys
from pathlib import Path

import numpy as np

import gskeleton as gs
from gskeleton.support import workers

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


def test_a_worker_starts_with_a_path_object_in_sys_path(monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path, Path("elsewhere")])
    monkeypatch.setattr(workers, "_idle", [])
    monkeypatch.setattr(workers, "_MOST_IDLE", 0)
    assert np.unique(gs.cluster(gs.sample("ring"), method="leiden").labels).size > 1
