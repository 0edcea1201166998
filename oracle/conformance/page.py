"""A conformance report as one self-contained web page."""

from collections.abc import Iterator
from html import escape
from itertools import islice
from typing import Any

from ...spec import Morphism
from ..drawing import draw_svg
from ..support.text import printable
from .operations import OPERATIONS
from .probing import Failure
from .report import Report, likely_cause
from .session import Result
from .values import DIAGRAM, MATRIX, shown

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


def _diagram(value: Any) -> Morphism | None:
    try:
        diagram = Morphism.from_blocks(value)
    except (TypeError, ValueError):
        return None
    return diagram if max(diagram.shape) <= _MOST_DRAWN_DEGREE else None


def _diagrams(value: Any, depth: int = 3) -> Iterator[Morphism]:
    """Find the diagrams in a field or a result: itself, or in its list of them, terms or steps."""
    if diagram := _diagram(value):
        yield diagram
    elif depth and isinstance(value, list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _diagrams(item, depth - 1)


def _figure(caption: str, value: Any, *, drawn: bool = True) -> str:
    """Draw the first few diagrams of a value, and always show its text."""
    found = islice(_diagrams(value), _MOST_DRAWN_ELEMENTS if drawn else 0)
    pictures = "".join(draw_svg(diagram, colour="blocks") for diagram in found)
    text = _tag("pre", shown(value, 2000))
    return f"<figure>{_tag('figcaption', caption)}{pictures}{text}</figure>"


def _inputs(failure: Failure) -> Iterator[str]:
    for name, value in failure.request.items():
        if name in ("a", "b"):
            yield _figure(name, value)
        elif isinstance(value, list):
            first = 0 if name == "steps" else 1  # a step is named by its place
            items = enumerate(value, first)
            yield from (_figure(f"{name.removesuffix('s')} {i}", item) for i, item in items)


def _counterexample(failure: Failure) -> Iterator[str]:
    kind = OPERATIONS[failure.request["op"]].result
    yield _tag("p", failure.problem) + _tag("pre", shown(failure.request, 2000))
    yield f'<div class="row">{"".join(_inputs(failure))}</div>'
    sides = (
        # An empty list is the empty diagram only where a diagram is due.
        _figure(side, value, drawn=kind is DIAGRAM or (kind is not MATRIX and value != []))
        for side, value in (("expected", failure.expected), ("actual", failure.actual))
    )
    yield f'<div class="row">{"".join(sides)}</div>'
    if failure.errors:
        yield _tag("p", "The end of its standard error:") + _tag("pre", failure.errors)


def _finding(report: Report, result: Result) -> Iterator[str]:
    yield "<section>"
    yield _tag("h2", result.check.name + (" (expected to fail)" if result.expected_to_fail else ""))
    for failure in result.failures:
        yield from _counterexample(failure)
    followers = ", ".join(report.followers(result))
    notes = likely_cause(result), followers and f"Also in: {followers}"
    yield from (_tag("p", note) for note in notes if note)
    yield _tag("p", "To repeat:") + _tag("pre", report.repeat(result))
    yield "</section>"


def report_page(report: Report) -> str:
    """Give the page: the summary, each finding, and then every check."""
    title = f"Conformance of {report.implementation}"
    parts = [_HEAD, _tag("title", title), _tag("h1", title), "<ul>"]
    parts += [*(_tag("li", note) for note in reversed(list(report.notes()))), "</ul>"]
    for result in report.findings():
        parts += _finding(report, result)
    parts.append("<table><tr><th>Check<th>Status<th>Cases<th>Note")
    for result in report.results:
        cells = result.check.name, result.status, result.cases, result.reason or ""
        parts.append(f'<tr class="{result.status}">{"".join(_tag("td", cell) for cell in cells)}')
    return "\n".join([*parts, "</table></html>\n"])
