"""A finding in words, and as the numbers of a small chart."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.profiles.findings import Finding, Profile
from gskeleton.profiles.traits import Measure, Values
from gskeleton.support.wording import counted

BUILT_IN = (
    "The network was built from these values, so a difference in them is to be expected and does "
    "not confirm the clusters."
)
_UNITS = "mm|cm|m|km|mg|g|kg|ml|l|s|ms|min|h|lb|lbs|ft|usd|eur|years|days"
_COMPARATIVES = {
    "mass": ("lighter", "heavier"),
    "length": ("shorter", "longer"),
    "width": ("narrower", "wider"),
    "depth": ("shallower", "deeper"),
    "age": ("younger", "older"),
    "size": ("smaller", "larger"),
    "area": ("smaller", "larger"),
    "year": ("earlier", "later"),
}
_LONGEST = 60  # letters of a value
_IN_A_SUMMARY = 5  # findings


@lru_cache(1024)
def _words_and_unit(attribute: str) -> tuple[list[str], str]:
    words = re.findall(r"[^\s_()\[\]]+", attribute[:_LONGEST]) or ["value"]
    has_unit = len(words) > 1 and re.fullmatch(_UNITS, words[-1])
    return (words[:-1], f" {words[-1]}") if has_unit else (words, "")


def in_brief(finding: Finding) -> str:
    """Such as "Gentoo", "class 4", "heavier" or "longer bill"."""
    trait = finding.trait
    if isinstance(trait, Values):
        return value_as_name(trait.attribute, trait.texts[finding.code])
    (words, unit), is_more = _words_and_unit(trait.attribute), finding.effect > 0
    last = "mass" if words[-1].lower() == "weight" and unit else words[-1].lower()
    if trait.are_dates or last not in _COMPARATIVES:
        pair = ("earlier", "later") if trait.are_dates else ("lower", "higher")
        return " ".join((pair[is_more], *words))
    what = words if last == "year" else [x for x in words[:-1] if x.lower() != "body"]
    return " ".join((_COMPARATIVES[last][is_more], *what))


def summary(profile: Profile, cluster: int) -> str:
    """Its strongest findings in one line. A value has its number of members in brackets."""
    findings = profile.of(cluster, _IN_A_SUMMARY + 1)
    words = [
        in_brief(x) + f" ({x.having:,})" * (isinstance(x.trait, Values) and not x.trait.noun)
        for x in findings[:_IN_A_SUMMARY]
    ]
    return "; ".join(words + ["…"] * (len(findings) > _IN_A_SUMMARY))


def value_as_name(attribute: str, value: str) -> str:
    """A code such as 4 or "c" says nothing without the name of its attribute."""
    is_word = sum(map(str.isalpha, value)) > 2 and value.lower() not in ("true", "false", "yes")
    return (value if is_word else f"{attribute} {value}")[:_LONGEST]


def sentence(finding: Finding) -> str:
    trait, has_gaps = finding.trait, finding.known < finding.size
    having = f"that {'has' if finding.known == 1 else 'have'} a value"
    known = f"the {finding.known:,} {having}"
    members, elsewhere = "", "elsewhere"
    if trait.noun:
        known = f"its {counted(finding.known, trait.noun)} {having}"
        members, elsewhere = f" its {trait.noun}s", f"for the other {trait.noun}s"
    if isinstance(trait, Measure):
        among = f" among {known}" if has_gaps else members and f" for{members}"
        return _about_medians(finding, trait, among, elsewhere)
    value = trait.texts[finding.code][:_LONGEST]
    share = percent(finding.inside[0]) + (members and f" of{members}")
    inside = f"{finding.having:,} of {known}" if has_gaps else share
    outside = percent(finding.outside[0])
    title = _capital(" ".join(_words_and_unit(trait.attribute)[0]))
    if trait.noun:
        others = f"the other {trait.noun}s" + " with a value" * finding.has_gaps_outside
        return f"{title}: {value} for {inside}, against {outside} of {others}."
    is_word = value_as_name(trait.attribute, value) == value
    verb = (
        "have" if trait.are_tags else "are" if is_word else "have" + " the value" * (not has_gaps)
    )
    outside += " of those with a value" * finding.has_gaps_outside
    return f"{title}: {inside} {verb} {value}, against {outside} elsewhere."


def _about_medians(finding: Finding, trait: Measure, among: str, elsewhere: str) -> str:
    """The test is on all the values, so the medians can be equal, or even lie the other way."""
    what, medians = (
        _capital(in_brief(finding).lower() if trait.noun else in_brief(finding)),
        (finding.inside[1], finding.outside[1]),
    )
    inside, outside = told_apart(trait, medians)
    if inside == outside:
        return f"{what} on the whole, with the same median of {inside}{among}."
    both = f"{inside}{among}, against {outside} {elsewhere}"
    if (medians[0] > medians[1]) != (finding.effect > 0):
        return f"{what} on the whole, but with a median of {both}."
    return f"{what}: median {both}."


def what_was_tested(profile: Profile) -> str:
    """Such as "the nodes' attributes"."""
    nouns = sorted({trait.noun for trait in profile.traits})
    return " or ".join(f"the {x}s' columns" if x else "the nodes' attributes" for x in nouns)


def nothing_found(profile: Profile) -> str:
    if not profile.traits:
        return (
            "The nodes have no attribute by which clusters can be compared. To describe it, add a "
            "table with a row for each node, and columns such as age or department."
        )
    return f"None of {what_was_tested(profile)} sets it apart by more than chance would."


def bars(finding: Finding) -> list[list[float]]:
    """Inside and outside, each as a start, a mark and an end on a scale from 0 to 1."""
    sides = np.array((finding.inside, finding.outside))
    if isinstance(finding.trait, Values):
        return [[0, share, share] for share in sides[:, 0].round(3).tolist()]
    scaled: list[list[float]] = (
        (0.04 + 0.92 * (sides - sides.min()) / (np.ptp(sides) or 1)).round(3).tolist()
    )
    return scaled


def shown(finding: Finding) -> dict[str, Any]:
    """For the browser and the report."""
    is_measure = isinstance(finding.trait, Measure)
    about = (
        "Each bar spans the middle half of the values, and its mark is the median. " * is_measure
    )
    return {
        "text": sentence(finding),
        "bars": bars(finding),
        "isMeasure": is_measure,
        "isBuiltIn": finding.is_built_in,
        "about": f"{about}q = {finding.q:.2g}" if finding.q > 0.001 else f"{about}q < 0.001",
    }


def percent(share: float) -> str:
    """Only none and all are 0% and 100%."""
    return "under 1%" if 0 < share < 0.005 else "over 99%" if 0.995 <= share < 1 else f"{share:.0%}"


def told_apart(trait: Measure, numbers: Sequence[float], *, with_unit: bool = True) -> list[str]:
    """With as many digits as it takes to show that the highest and the lowest differ."""
    for more in range(13):
        texts = [_amount(trait, number, more, with_unit) for number in numbers]
        if len(set(texts)) > 1:
            return texts
    return [_amount(trait, number, 0, with_unit) for number in numbers]


def _amount(trait: Measure, number: float, more: int, with_unit: bool) -> str:
    """`more` counts the digits beyond the usual ones. A date gets its time of day from them."""
    if trait.are_dates:
        exact = str(np.datetime64(round(1000 * number), "ms")).replace("T", " ")
        return exact[: (10, 16, 19, 23)[min(more, 3)]]
    words, unit = _words_and_unit(trait.attribute)
    unit *= with_unit
    if not 100 <= abs(number) < 1e15:
        return f"{number:.{3 + more}g}{unit}"
    is_year = 1000 < number < 2200 and any(x.lower() in ("year", "born", "since") for x in words)
    more = min(more, 14 - int(np.log10(abs(number))))
    return f"{number:.{more}f}" if is_year else f"{number:,.{more}f}{unit}"


def as_date(seconds: float) -> pd.Timestamp:
    return pd.Timestamp(np.datetime64(round(seconds), "s"))


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def profile_table(profile: Profile) -> pd.DataFrame:
    rows = []
    for finding in profile.all():
        trait = finding.trait
        sides: list[Any] = [side[len(side) // 2] for side in (finding.inside, finding.outside)]
        if isinstance(trait, Values):
            value = trait.texts[finding.code]
        else:
            value = (("earlier", "later") if trait.are_dates else ("lower", "higher"))[
                finding.effect > 0
            ]
            sides = list(map(as_date, sides)) if trait.are_dates else sides
        rest = finding.q, finding.effect, finding.is_built_in, sentence(finding)
        rows.append((finding.cluster, trait.attribute, value, *sides, *rest))
    names = "cluster attribute value inside outside q effect by_construction sentence"
    return pd.DataFrame(rows, columns=names.split()).astype({"cluster": int, "q": float})
