"""Cut an HTML table into rows and cells, as a browser lays them out."""

import re
from collections.abc import Iterator
from itertools import groupby

from attrs import evolve

from ...model import limits
from ...model.documents import Cell
from ..tex.text import plain_text
from .shown import Node

FORMULAS = {"ltx_eqn_table", "ltx_equation", "ltx_equationgroup"}

_MOST_COLUMNS = 1000  # that one cell spans
_ORDER = {"thead": 0, "tfoot": 2}


def is_table(node: Node) -> bool:
    """LaTeXML makes a table of spans where it stands within a line or is scaled."""
    return node.tag == "table" or "ltx_tabular" in node.classes


def is_grid(table: Node) -> bool:
    """Other tables lay out formulas or a page. An inner one of one column only breaks lines."""
    inner = list(table.descendants())
    if table.classes & FORMULAS or any(node.tag in ("pre", "h1", "h2", "h3") for node in inner):
        return False
    return all(len(_cells(row)) < 2 for each in filter(is_table, inner) for _, row in _rows(each))


def _rows(group: Node) -> Iterator[tuple[Node, Node]]:
    """Yield each row with its group. The head is shown first and the foot last."""
    for child in sorted(group.elements, key=lambda child: _ORDER.get(child.tag, 1)):
        if child.tag == "tr" or "ltx_tr" in child.classes:
            yield group, child
        elif not is_table(child):
            yield from _rows(child)


def _cells(row: Node) -> list[Node]:
    return [x for x in row.elements if x.tag in ("td", "th") or "ltx_td" in x.classes]


def _span(cell: Node, written: str, kind: str) -> int:
    named = (x.rpartition("_")[2] for x in cell.classes if x.startswith(f"ltx_{kind}_"))
    number = re.match(r"\s*\+?0*([0-9]{1,9})", written or next(named, ""))
    return int(number[1]) if number else 1


def grid(table: Node) -> list[list[Cell]]:
    """Give the rows as they are shown, with each cell that spans others spread over them."""
    groups = groupby(_rows(table), lambda pair: pair[0])
    rows = [row for _, pairs in groups for row in _laid_out([row for _, row in pairs])]
    width = max((max(row, default=0) + 1 for row in rows), default=0)
    limits.require(len(rows) * width, limits.CELLS, "cells")
    blank = Cell("", table.place)
    return [[row.get(i, blank) for i in range(max(row, default=-1) + 1)] for row in rows]


def _laid_out(sources: list[Node]) -> list[dict[int, Cell]]:
    """No cell reaches past its group of rows, and one with a rowspan of 0 reaches to its end."""
    rows: list[dict[int, Cell]] = [{} for _ in sources]
    for down, source in enumerate(sources):
        across = 0
        for node in _cells(source):
            while across in rows[down]:
                across += 1
            height = _span(node, node.spans[0], "rowspan") or len(rows)
            width = min(_span(node, node.spans[1], "colspan") or 1, _MOST_COLUMNS)
            limits.require(len(rows) * (across + width), limits.CELLS, "cells")
            cell = Cell(plain_text(node.text), node.place)
            for row in rows[down : down + height]:
                row |= {across + i: evolve(cell, spanned=i > 0) for i in range(width)}
    return rows
