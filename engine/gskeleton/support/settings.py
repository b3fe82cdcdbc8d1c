"""The named settings of methods and generators, and the check of what is given for them."""

import math
from collections.abc import Callable, Collection, Mapping
from inspect import Parameter, signature
from numbers import Integral, Real
from typing import Any, NamedTuple

from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted

SYMBOLS = {"mu": "μ", "eps": "ε"}
ASSIGN_BY = ("similarity", "qs")  # how hubs and outliers choose a cluster
BORDERS = ("touching", "reachable")  # which clusters share a border


class Setting(NamedTuple):
    kind: type
    help: str
    least: float = 0
    most: float = math.inf


REACH = Setting(int, "walk: how many steps a walker takes (default: chosen automatically)", 1, 256)


def keyword_defaults(function: Callable[..., Any]) -> dict[str, Any]:
    parameters = signature(function).parameters.values()
    return {each.name: each.default for each in parameters if each.kind is Parameter.KEYWORD_ONLY}


def checked_settings(
    owner: str, given: Mapping[str, Any], accepted: Mapping[str, Any], table: Mapping[str, Setting]
) -> dict[str, Any]:
    """The given settings as plain Python values. None stands for the default."""
    values = {}
    for name, value in given.items():
        if value is None and (name in accepted or name in table):
            continue
        if name not in accepted:
            takes = ", ".join(accepted)
            raise InputError(f"{owner} has no setting {quoted(name)}. It takes {takes}.")
        if isinstance(accepted[name], bool):
            value = checked_switch(name, value)
        elif name in table and table[name].kind in (int, float):
            value = checked_number(name, value, table[name])
        values[name] = value
    return values


def checked_switch(name: str, value: Any) -> bool:
    """True or False. Text is refused, because Python would take "False" for true."""
    is_scalar = isinstance(value, Real) or getattr(value, "shape", None) == ()
    if value is None or (is_scalar and value in (0, 1)):
        return bool(value)
    kind = "the text " if isinstance(value, str) else ""
    raise InputError(f"{name} must be True or False, not {kind}{quoted(value)}.")


def checked_number(name: str, value: Any, setting: Setting) -> Any:
    kind, _, least, most = setting
    fits = isinstance(value, Integral if kind is int else Real) and not isinstance(value, bool)
    if fits and least <= value <= most and value != math.inf:
        return kind(value)
    symbol = SYMBOLS.get(name, name)
    span = f"of {least:,} or more" if most == math.inf else f"from {least:,} to {most:,}"
    number = "a whole number" if kind is int else "a number"
    raise InputError(f"{symbol} must be {number} {span}, not {quoted(value)}.")


def checked_choice(name: str, value: Any, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    raise InputError(f"{name} must be one of {', '.join(choices)}, not {quoted(value)}.")
