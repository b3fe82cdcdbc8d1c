"""Calls a benchmark's function on another checkout's engine, to hold the two against each other."""

import os
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]


def environment_of(checkout: Path) -> dict[str, str]:
    """A process with these variables runs that checkout's engine and app, and our benchmarks."""
    folders = checkout.resolve() / "engine", checkout.resolve() / "ui", ROOT
    return os.environ | {"PYTHONPATH": os.pathsep.join(map(str, folders))}


def call_with_engine(checkout: Path, function: str, *arguments: Any) -> Any:
    """`function` is "module:name". It runs in a fresh process, and may use only public names."""
    done = subprocess.run(
        [sys.executable, "-m", __name__],
        input=pickle.dumps((function, arguments)),
        stdout=subprocess.PIPE,
        env=environment_of(checkout),
        check=True,
    )
    return pickle.loads(done.stdout)


if __name__ == "__main__":
    called, given = pickle.load(sys.stdin.buffer)
    module, name = called.split(":")
    pickle.dump(getattr(import_module(module), name)(*given), sys.stdout.buffer)
