"""Cut an HTML table into rows and cells."""

from collections.abc import Callable, Iterator

from attrs import evolve

from ...model.documents import Cell, Place, require_few_cells
from ..tex.text import plain_text
from .inline import Element, classes, is_hidden, tag, text_of

_MOST_SPAN = 1000


def is_table(element: Element) -> bool:
    """LaTeXML makes a table of spans where it stands within a line or is scaled."""
    return tag(element) == "table" or (bool(tag(element)) and "ltx_tabular" in classes(element))


def is_grid(table: Element) -> bool:
    """Other tables lay out formulas or a page. An inner one of one column only breaks lines."""
    if classes(table) & {"ltx_eqn_table", "ltx_equation", "ltx_equationgroup"}:
        return False
    inner = (element for element in table.iterdescendants() if is_table(element))
    has_page = table.xpath(".//pre | .//h1 | .//h2 | .//h3")
    return not has_page and all(len(_cells(row)) < 2 for each in inner for row in _rows(each))


def _rows(element: Element) -> Iterator[Element]:
    """The foot is shown last, wherever it stands."""
    shown = (child for child in element if not is_hidden(child))
    for child in sorted(shown, key=lambda child: tag(child) == "tfoot"):
        if tag(child) == "tr" or "ltx_tr" in classes(child):
            yield child
        elif not is_table(child):
            yield from _rows(child)


def _cells(row: Element) -> list[Element]:
    shown = (child for child in row if not is_hidden(child))
    return [child for child in shown if tag(child) in ("td", "th") or "ltx_td" in classes(child)]


def _span(cell: Element, kind: str) -> int:
    prefix = f"ltx_{kind}_"
    named = (name.removeprefix(prefix) for name in classes(cell) if name.startswith(prefix))
    text = (cell.get(kind) or next(named, "")).strip()[:9]
    return min(max(int(text), 1), _MOST_SPAN) if text.isdecimal() else 1


def grid(table: Element, place_of: Callable[[Element], Place]) -> list[list[Cell]]:
    """Give the rows as they are shown, with each cell that spans others spread over them."""
    sources = list(_rows(table))
    rows: list[dict[int, Cell]] = [{} for _ in sources]
    count = 0
    for down, source in enumerate(sources):
        across = 0
        for element in _cells(source):
            while across in rows[down]:
                across += 1
            cell = Cell(plain_text(text_of(element)), place_of(element))
            covered, width = (
                rows[down : down + _span(element, "rowspan")],
                _span(element, "colspan"),
            )
            count += len(covered) * width
            require_few_cells(max(count, len(rows) * (across + width)), cell.place)
            for row in covered:
                row |= {across + i: evolve(cell, spanned=i > 0) for i in range(width)}
    blank = Cell("", place_of(table))
    return [[row.get(i, blank) for i in range(max(row, default=-1) + 1)] for row in rows]
