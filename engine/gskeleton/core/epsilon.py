"""The 12-decimal grid of σ and ε, and ε as people type and read it."""

import math
from decimal import Decimal
from numbers import Real

import numpy as np

from gskeleton.support.arrays import Floats, Ints, stable_order
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted

DECIMALS = 12
FEWEST_DECIMALS = 4  # that are shown


def checked_eps(eps: object) -> float:
    """ε on the same 12-decimal grid as σ, so that ε = 1/3 admits σ = 1/3."""
    if isinstance(eps, bool) or not isinstance(eps, Real) or not 0 <= float(eps) < math.inf:
        raise InputError(f"ε must be a number of 0 or more, not {quoted(eps)}.")
    return round(float(eps), DECIMALS)


def descending_order(values: Floats) -> Ints:
    """A stable order of similarities. On their grid they are whole numbers, which sort fast."""
    keys = np.rint(values * 10**DECIMALS).astype(np.int64)
    return stable_order(keys.max(initial=0) - keys)


def format_eps(eps: float, next_lower: float) -> str:
    """ε rounded down, with enough digits to stay above the next change of clustering.

    >>> format_eps(0.522232967867, 0.51), format_eps(0.522232967867, 0.52222)
    ('0.5222', '0.52223')
    """
    units, fraction = f"{Decimal(repr(eps)):.{DECIMALS}f}".split(".")
    for digits in range(FEWEST_DECIMALS, DECIMALS):
        if float(text := f"{units}.{fraction[:digits]}") > next_lower:
            return text
    return f"{units}.{fraction}"
