"""Stages on standard error, for a file large enough to keep someone waiting."""

import sys
import time
from pathlib import Path

_LARGE_FILE = 20 << 20


def is_file(name: str) -> bool:
    try:
        return Path(name).is_file()
    except (OSError, ValueError):
        return False


class Progress:
    def __init__(self, file: str) -> None:
        self.start = time.monotonic()
        self.large = is_file(file) and Path(file).stat().st_size > _LARGE_FILE

    def say(self, stage: str) -> None:
        if self.large:
            print(f"[{time.monotonic() - self.start:5.0f} s] {stage}", file=sys.stderr, flush=True)

    def say_compiling(self) -> None:
        if self.large or sys.stderr.isatty():
            print("Compiling the engine for this machine. This happens once.", file=sys.stderr)
