"""Finding the app's functions. The engine never imports the app, which registers them instead."""

from typing import Any


def app_function(name: str) -> Any:
    """One of the entry points that pyproject.toml lists under "gskeleton.app"."""
    from importlib.metadata import entry_points

    for found in entry_points(group="gskeleton.app", name=name):
        return found.load()
    raise ImportError("gSkeleton is not fully installed. Run `pip install .` in its folder again.")
