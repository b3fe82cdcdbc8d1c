"""The methods and their settings. `cluster`, the command line and the app offer what is here.

This module imports nothing heavy, because `gskeleton --help` reads it.
"""

from typing import NamedTuple


class Setting(NamedTuple):
    kind: type
    metavar: str
    help: str


class Method(NamedTuple):
    home: str  # "module.function" in this package; the function takes a Network and keywords
    summary: str


SETTINGS = {
    "mu": Setting(int, "N", "μ: the smallest cluster, and how many nodes make a core (default 3)"),
    "eps": Setting(float, "X", "the threshold ε (default: chosen automatically)"),
    "similarity": Setting(str, "S", "cosine (default), jaccard, scaled or boosted"),
}

METHODS = {
    "gskeletonclu": Method("gskeletonclu.gskeletonclu", "One ε for the whole network, by Qs."),
}
