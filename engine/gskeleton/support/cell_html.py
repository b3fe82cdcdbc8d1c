"""A summary as HTML, for a notebook's cell. Every value is shown as text."""

from collections.abc import Iterable, Sequence
from html import escape

_LEFT = 'style="text-align: left"'


def summary_html(
    heading: str,
    facts: Iterable[tuple[str, str]],
    table: Sequence[Sequence[object]] = (),
    remarks: Iterable[str] = (),
) -> str:
    """A fact without a value is left out. The first row of `table` names its columns.

    >>> "<p><b>a &lt; b</b></p>" in summary_html("a < b", [])
    True
    """
    lines = [f"<i>{escape(name)}:</i> {escape(value)}" for name, value in facts if value]
    rows = [
        "".join(f"<{tag} {_LEFT}>{escape(str(cell))}</{tag}>" for cell in row)
        for tag, row in zip(["th", *["td"] * len(table)], table, strict=False)
    ]
    parts = [f"<p><b>{escape(heading)}</b></p>", f"<p>{'<br>'.join(lines)}</p>"]
    if len(rows) > 1:
        parts.append(f'<table style="margin-left: 0"><tr>{"</tr><tr>".join(rows)}</tr></table>')
    parts += [f"<p>{escape(remark)}</p>" for remark in remarks]
    # These classes keep a notebook from reading dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
