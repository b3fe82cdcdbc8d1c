"""Finds Chromium and serves the app, for benchmarks and tests. Run, it installs Chromium."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Playwright, sync_playwright

# Without these the browser itself would call its maker.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
GSKELETON = str(Path(sys.executable).with_name("gskeleton"))


def find(playwright: Playwright) -> str | None:
    names = os.environ.get("CHROMIUM", ""), "chromium", "google-chrome", "chromium-browser"
    paths = map(shutil.which, (*names, playwright.chromium.executable_path))
    return next(filter(None, paths), None)


@contextmanager
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        path = find(playwright)
        if path is None:
            raise RuntimeError("Chromium is missing. `make test` installs it.")
        opened = playwright.chromium.launch(executable_path=path, args=["--no-sandbox", *QUIET])
        yield opened
        opened.close()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def server(
    *arguments: str, command: list[str] | None = None, **options: Any
) -> Iterator[tuple[str, "subprocess.Popen[bytes]"]]:
    """Yields the app's address and process, once it listens on the loopback interface."""
    port = free_port()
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


def install() -> None:
    with sync_playwright() as playwright:
        if find(playwright):
            return
    release = Path("/etc/os-release")
    if release.exists() and "\nID=debian" in release.read_text() and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        packages = "chromium", "fonts-dejavu-core"
        subprocess.run(["apt-get", "install", "-y", "-qq", *packages], check=True)
    else:
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    install()
