"""What the names of a table's columns mean."""

import re

KEY_NAMES = ("id", "(node|vertex)(id)?", "(node)?name", "label")

_STARTS = "source|src|from|origin|start|sender|citing|follower|parent|tail|ego|quelle|von|origen"
_ENDS = (
    "target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|cited|followee|followed"
    "|child|head|alter|ziel|nach|destino"
)
_FILLER = "(?:node|vertex|user|official|symbol|id|name|label|index|idx)*"
_ENDINGS = [("1", "2"), ("a", "b"), ("x", "y"), ("i", "j"), ("u", "v"), ("one", "two"), ("0", "1")]
_NOUNS = (
    "(node|vertex|user|person|people|name|id|friend|author|coauthor|paper|actor|movie|film|gene"
    "|protein|character|hero|comic|employee|manager|student|member|item|product|customer|word"
    "|city|country|company|page|account|team|player|drug|disease|neighbou?r|contact|group)s?"
)
_ITEMS = "(item|movie|film|product|event|paper|book|song|artist|tag|group|course|comic)s?"


def normalised(name: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.lower())


def is_node_word(name: str) -> bool:
    """Whether it is a common name for a column of nodes, such as "author"."""
    return bool(re.fullmatch(f"{_NOUNS}(id|name)?", normalised(name)))


def is_end_word(name: str) -> bool:
    return bool(re.fullmatch(f"{_FILLER}({_STARTS}|{_ENDS}){_FILLER}", normalised(name)))


def is_letter_pair(row: list[str]) -> bool:
    """Whether it begins with the letters that mathematics gives an edge's ends."""
    return [normalised(cell) for cell in row[:2]] in (["u", "v"], ["i", "j"])


def name_two_kinds(a: str, b: str) -> bool:
    """Whether two columns are about different things, such as user_id and movie_id."""
    items = [bool(re.fullmatch(f"{_ITEMS}(id|no|nr)?", normalised(name))) for name in (a, b)]
    return items[0] != items[1] and is_node_word(b if items[0] else a)


def is_edge_header(row: list[str]) -> bool:
    """Whether it names two ends. A node's start and end in time are none, nor are x1, x2 and x3."""
    names = [normalised(cell) for cell in row[:100]]
    if ends := named_ends(row):
        is_period = [names[end] for end in ends] == ["start", "end"]
        return not (is_period and {"id", "label"} <= set(names))
    ends = paired_ends(row)
    if ends is None:
        return is_letter_pair(row)
    first, second = (names[end] for end in ends)
    goes_on = {"1": "2", "2": "3", "b": "c", "y": "z"}.get(second[-1], "?")
    return second[:-1] + goes_on not in names and first[-1] + second[-1] != "xy"


def named_ends(row: list[str]) -> tuple[int, int] | None:
    """The positions of the source and the target, if these are the names of such columns.

    >>> named_ends(["", "From Node", "type", "ToNodeId"])
    (1, 3)
    """
    names = [normalised(cell) for cell in row[:100]]
    for filler in ("", _FILLER):
        a, b = (
            [i for i, name in enumerate(names) if re.fullmatch(f"{filler}({side}){filler}", name)]
            for side in (_STARTS, _ENDS)
        )
        if a and b:
            # "start" and "end" are also times, so the better-known names go first.
            return (
                min(a, key=lambda i: "start" in names[i]),
                min(b, key=lambda i: "end" in names[i]),
            )
    return None


def paired_ends(row: list[str]) -> tuple[int, int] | None:
    """The positions of two names such as gene1 and gene2, or from_city and to_city."""
    names = [normalised(cell) for cell in row[:100]]
    for position, name in enumerate(names):
        partners = [
            name.removesuffix(first) + second
            for first, second in _ENDINGS
            if name.endswith(first) and (len(name) > len(first) + 1 or name == "v1")
        ]
        for first, second in (("source", "target"), ("from", "to"), ("src", "dst"), ("1", "2")):
            if first in name and len(name) > len(first) + 2:
                partners.append(name.replace(first, second))
        for partner in partners:
            if partner in names:
                return position, names.index(partner)
    return None
