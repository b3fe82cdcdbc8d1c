"""BibTeX, as a table with one entry in each row. bibtexparser does the parsing."""

import logging
import re
import unicodedata
from functools import lru_cache
from typing import Any

from gskeleton.reading import limits
from gskeleton.reading.source import Source
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.tagged_records import records_table
from gskeleton.support.errors import InputError
from gskeleton.support.notes import Note
from gskeleton.support.wording import counted

_ENTRY = re.compile(r"^[ \t]*@[a-zA-Z]{3,20}\s*[{(][^\n=]{0,200}(,\s*[\w-]+\s*=|=\s*[\"{])", re.M)
_DECODED = "title", "keywords", "author_keywords", "keyword", "journal", "booktitle"
_LONGEST_TEXT = 2000  # letters that are decoded, or that a @string stands for. No title has more.


def is_bibtex(head: str) -> bool:
    """A table may have an entry in one of its cells, which then opens with a quote."""
    found = _ENTRY.search(head) if "@" in head else None
    return found is not None and head.count('"', 0, found.start()) % 2 == 0


def bibtex_table(source: Source) -> Table:
    entries, damaged = _entries(source.data.decode())
    if not entries:
        where = f" The first begins in line {damaged[0]:,}." if damaged else ""
        raise InputError(f"The BibTeX file has no entry that can be read.{where}")
    if damaged:
        fact = (
            f"Left out {counted(len(damaged), 'damaged entry', 'damaged entries')}. The first "
            f"begins in line {damaged[0]:,}."
        )
        source.notes.append(Note(fact, lost=len(damaged) / (len(damaged) + len(entries))))
    records = [(entry.start_line + 1, _fields(entry)) for entry in entries]
    names = list(dict.fromkeys(name for _, fields in records for name in fields))
    if len(names) * len(records) > limits.SHEET_CELLS:
        raise InputError(
            f"The entries have {len(names):,} kinds of field, which gives more than "
            f"{limits.SHEET_CELLS:,} cells, the limit."
        )
    if not any(fields["author"] or fields.get("keywords") for _, fields in records):
        raise InputError("No entry of the BibTeX file has an author or a keyword.")
    return records_table(records, {name: name for name in names})


def _entries(text: str) -> tuple[list[Any], list[int]]:
    """The entries, and the lines of those that are damaged. A repeated key does no harm here."""
    from bibtexparser import model, parse_string
    from bibtexparser.middlewares import RemoveEnclosingMiddleware

    for name in ("bibtexparser", "pylatexenc"):  # They log what the notes say.
        logging.getLogger(name).setLevel(logging.CRITICAL)
    blocks = parse_string(text, parse_stack=[]).blocks
    short = (x for x in blocks if isinstance(x, model.String) and len(x.value) <= _LONGEST_TEXT)
    strings = {x.key.lower(): x.value for x in short}
    entries, damaged = [], []
    for block in blocks:
        own = getattr(block, "ignore_error_block", None) or block
        if isinstance(own, model.Entry):
            for field in own.fields:
                field.value = strings.get(field.value.lower(), field.value)
            entries.append(RemoveEnclosingMiddleware().transform_entry(own, None))
        elif isinstance(own, model.ParsingFailedBlock):
            damaged.append((own.start_line or 0) + 1)
    return entries, damaged


def _fields(entry: Any) -> dict[str, str]:
    from bibtexparser.middlewares.names import split_multiple_persons_names

    fields = {field.key.lower(): " ".join(str(field.value).split()) for field in entry.fields}
    fields |= {name: _plain(fields[name]) for name in _DECODED if name in fields}
    people = split_multiple_persons_names(fields.pop("author", ""))
    authors = "; ".join(_plain(_surname_first(name)).replace(";", ",") for name in people)
    return (
        {"author": authors, "title": ""}
        | fields
        | {"entry type": entry.entry_type, "key": entry.key}
    )


@lru_cache(4096)
def _surname_first(name: str) -> str:
    """BibTeX takes "Ada van Dijk" and "van Dijk, Ada" as the same name."""
    from bibtexparser.middlewares.names import InvalidNameError, parse_single_name_into_parts

    try:
        return str(parse_single_name_into_parts(name).merge_last_name_first)
    except InvalidNameError:
        return name


@lru_cache(4096)
def _plain(latex: str) -> str:
    r"""Without its braces and commands.

    >>> _plain(r'M{\"u}ller, J.~K. & {DNA}, 5%')
    'Müller, J. K. & DNA, 5%'
    """
    from pylatexenc.latex2text import LatexNodes2Text

    if "\\" in latex and len(latex) <= _LONGEST_TEXT and latex.count("{") <= limits.NESTING:
        try:
            escaped = re.sub(r"(?<!\\)[%&]", r"\\\g<0>", latex)
            text = LatexNodes2Text().latex_to_text(escaped)
            return unicodedata.normalize("NFC", " ".join(text.split()))
        except Exception:  # pylatexenc lets a damaged command raise whatever it meets.
            pass
    return re.sub("[{}]", "", latex).replace("~", " ")
