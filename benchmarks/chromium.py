"""Opens Chromium for benchmarks and tests. Run as a script, it installs Chromium."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, BrowserContext, BrowserType, Page, sync_playwright

# Without these the browser itself would call its maker.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# A test uses a page for a few seconds, so optimising its scripts costs more than it saves.
THRIFTY = [
    "--disable-gpu",
    "--js-flags=--max-optimized-bytecode-size=0 --single-threaded-gc --min-semi-space-size=32",
]
# The headless shell is the same browser without its windows, and takes a tenth less time.
_NAMES = "chromium-headless-shell", "chromium", "google-chrome", "chromium-browser"


def find(kind: BrowserType) -> str | None:
    paths = map(shutil.which, (os.environ.get("CHROMIUM", ""), *_NAMES, kind.executable_path))
    return next(filter(None, paths), None)


@contextmanager
def browser(*flags: str) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        path = find(playwright.chromium)
        if path is None:
            raise RuntimeError("Chromium is missing. `make test` installs it.")
        arguments = ["--no-sandbox", *QUIET, *flags]
        opened = playwright.chromium.launch(executable_path=path, args=arguments)
        yield opened
        opened.close()


def install() -> None:
    with sync_playwright() as playwright:
        if find(playwright.chromium):
            return
    release = Path("/etc/os-release")
    if release.exists() and "\nID=debian" in release.read_text() and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        packages = "chromium-headless-shell", "fonts-dejavu-core"
        subprocess.run(["apt-get", "install", "-y", "-qq", *packages], check=True)
    else:
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


def watched(context: BrowserContext) -> BrowserContext:
    """The same context, on whose pages one can now wait until they have `settled`."""
    context.add_init_script(path=Path(__file__).with_name("activity.js"))
    return context


def settled(page: Page) -> None:
    page.evaluate("window.settled()")


if __name__ == "__main__":
    install()
