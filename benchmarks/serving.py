"""Serves the app on the loopback interface, for benchmarks and tests."""

import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

GSKELETON = str(Path(sys.executable).with_name("gskeleton"))


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def server(
    *arguments: str, command: list[str] | None = None, port: int = 0, **options: Any
) -> Iterator[tuple[str, "subprocess.Popen[bytes]"]]:
    """Yields the app's address and process, once it listens on the loopback interface."""
    port = port or free_port()
    command = command or [GSKELETON, "app", *arguments, "--no-browser", "--port"]
    process = subprocess.Popen([*command, str(port)], stdout=subprocess.DEVNULL, **options)
    try:
        deadline = time.monotonic() + 120
        while process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.02)
        yield f"http://127.0.0.1:{port}", process
    finally:
        process.kill()
        process.wait()
