"""A conformance report as one self-contained web page."""

from collections.abc import Iterator
from html import escape
from typing import Any

from ...spec import Diagram
from ..drawing import draw_svg
from ..text import printable
from .probing import Failure
from .protocol import shown
from .report import Report, likely_cause
from .session import Result

_MOST_DRAWN_DEGREE = 80
_MOST_DRAWN_ELEMENTS = 8
_HEAD = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 16px/1.45 sans-serif; max-width: 62em;
  margin: 2em auto; padding: 0 1em; color: #111; background: #fff }
section { border-left: 5px solid #D55E00; padding: 0 1em; margin: 2em 0 }
.row { display: flex; flex-wrap: wrap; gap: 1em; margin: 1em 0 }
figure { margin: 0; padding: .6em; border: 1px solid #ccc; min-width: 9em;
  max-width: 95%; overflow: auto }
figcaption { font-weight: bold }
pre { white-space: pre-wrap; overflow-wrap: anywhere;
  background: #f4f4f4; padding: .4em; margin: .4em 0 }
h1, h2, li { overflow-wrap: anywhere }
td, th { text-align: left; padding: .1em 1.2em .1em 0 }
.failed { color: #B34700; font-weight: bold } .skipped { color: #666 }
</style>"""


def _tag(name: str, text: object) -> str:
    """Every piece of text enters the page through here."""
    return f"<{name}>{escape(printable(str(text)))}</{name}>"


def _diagram(value: Any) -> Diagram | None:
    try:
        diagram = Diagram.from_blocks(value)
    except (TypeError, ValueError):
        return None
    return diagram if diagram.degree <= _MOST_DRAWN_DEGREE else None


def _figure(caption: str, value: Any, *, listing: bool = False) -> str:
    """Draw a value if it is a diagram, or a short list of them, and always show its text."""
    items = value[:_MOST_DRAWN_ELEMENTS] if listing and isinstance(value, list) else [value]
    pictures = "".join(draw_svg(d, colour="blocks") for d in map(_diagram, items) if d)
    return (
        f"<figure>{_tag('figcaption', caption)}{pictures}{_tag('pre', shown(value, 2000))}</figure>"
    )


def _inputs(failure: Failure) -> Iterator[str]:
    for name, value in failure.request.items():
        if name in ("factors", "left", "right"):
            yield from (
                _figure(f"{name.removesuffix('s')} {i}", factor)
                for i, factor in enumerate(value, 1)
            )
        elif name in ("a", "b"):
            yield _figure(name, value)


def _finding(report: Report, result: Result, failure: Failure) -> Iterator[str]:
    listing = failure.request["op"] == "elements"
    yield "<section>"
    yield _tag("h2", result.check.name + " (expected to fail)" * result.expected_to_fail)
    followers = ", ".join(report.followers(result))
    notes = failure.problem, likely_cause(result), followers and f"Also in: {followers}"
    yield from (_tag("p", note) for note in notes if note)
    yield _tag("pre", shown(failure.request, 2000))
    yield f'<div class="row">{"".join(_inputs(failure))}</div>'
    sides = (
        _figure(side, getattr(failure, side), listing=listing) for side in ("expected", "actual")
    )
    yield f'<div class="row">{"".join(sides)}</div>'
    if failure.errors:
        yield _tag("p", "The end of its standard error:") + _tag("pre", failure.errors)
    yield _tag("p", "To repeat:") + _tag("pre", report.repeat(result))
    yield "</section>"


def report_page(report: Report) -> str:
    """Give the page: the summary, each finding, and then every check."""
    title = f"Conformance of {report.implementation}"
    parts = [_HEAD, _tag("title", title), _tag("h1", title), "<ul>"]
    parts += [*(_tag("li", note) for note in reversed(list(report.notes()))), "</ul>"]
    for result in report.findings():
        parts += _finding(report, result, result.failure) if result.failure else ()
    parts.append("<table><tr><th>Check<th>Status<th>Cases<th>Note")
    for result in report.results:
        cells = result.check.name, result.status, result.cases, result.reason or ""
        parts.append(f'<tr class="{result.status}">{"".join(_tag("td", cell) for cell in cells)}')
    return "\n".join([*parts, "</table></html>\n"])
