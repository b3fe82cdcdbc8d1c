"""Does `pip install .` need a compiler? `make wheels` asks that for each platform and Python.

pip takes the newest release that fits, with or without a wheel. So the dependencies are resolved
twice, freely and from wheels only, and both ways must give the same releases.
"""

import os
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement

from benchmarks.report import heading, row


class Platform(NamedTuple):
    title: str
    target: str  # as uv names it
    system: str
    machine: str
    release: str
    macos: str = ""


PYTHONS = ("3.11", "3.12", "3.13", "3.14")
DARWINS = {"13": "22.6.0", "14": "23.6.0", "15": "24.6.0", "26": "25.1.0", "27": "27.0.0"}
PLATFORMS = [
    Platform("Windows x64", "x86_64-pc-windows-msvc", "win32", "AMD64", "11"),
    Platform("Linux x64", "x86_64-manylinux_2_28", "linux", "x86_64", "6.8.0-45-generic"),
    Platform("Linux arm64", "aarch64-manylinux_2_28", "linux", "aarch64", "6.8.0-45-generic"),
    *(
        Platform(f"macOS {mac}, {chip}", f"{target}-apple-darwin", "darwin", machine, darwin, mac)
        for mac, darwin in DARWINS.items()
        for chip, target, machine in (("Apple", "aarch64", "arm64"), ("Intel", "x86_64", "x86_64"))
        if chip == "Apple" or int(mac) < 27  # macOS 26 is the last for Intel processors.
    ),
]


def requirements(platform: Platform, python: str) -> list[str]:
    """Our own markers are evaluated here, because uv does not know a platform's release."""
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    facts = {
        "sys_platform": platform.system,
        "platform_machine": platform.machine,
        "platform_release": platform.release,
        "python_version": python,
    }
    return [
        f"{each.name}{each.specifier}"
        for each in map(Requirement, project["project"]["dependencies"])
        if each.marker is None or each.marker.evaluate(facts)
    ]


def resolved(platform: Platform, python: str, *flags: str) -> set[str]:
    """Empty if there is no solution."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--no-header", "--no-annotate"]
    command += ["--python", sys.executable, "--python-version", python]
    done = subprocess.run(
        [*command, "--python-platform", platform.target, *flags],
        input="\n".join(requirements(platform, python)),
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": f"{platform.macos or 13}.0"},
        capture_output=True,
        text=True,
    )
    return set(done.stdout.split()) if done.returncode == 0 else set()


def verdict(platform: Platform, python: str) -> str:
    if platform.target == "x86_64-apple-darwin" and python == "3.14":
        return "not supported"  # numba has no wheel for it
    wheels = resolved(platform, python, "--only-binary", ":all:")
    if not wheels:
        return "NO: no set of wheels fits"
    if compiled := resolved(platform, python) - wheels:
        return f"NO: compiles {', '.join(sorted(compiled))}"
    if any(each.startswith("networkit=") for each in wheels):
        return "yes"
    too_old = platform.macos and int(platform.macos) < (26 if python == "3.14" else 14)
    return "yes, without LFR" if too_old else "NO: NetworKit is left out"


def main() -> int:
    heading("installs from wheels", *(f"Python {python}" for python in PYTHONS))
    failed = False
    with ThreadPoolExecutor(len(PYTHONS)) as pool:
        for platform in PLATFORMS:
            verdicts = list(pool.map(verdict, [platform] * len(PYTHONS), PYTHONS))
            row(platform.title, *verdicts)
            failed |= any(each.startswith("NO") for each in verdicts)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
