"""Cut the body of a LaTeX table into rows and cells."""

from attrs import evolve

from ..grid import Cell, require_few_cells
from .tex_text import render
from .tex_tokens import Reader, Token

_ROW_ENDS = ("\\\\", "\\tabularnewline", "\\cr")
_MOST_SPAN = 1000


def grid(body: list[Token]) -> list[list[Cell]]:
    """Split at & and \\\\ outside braces, and spread the cells that span columns or rows."""
    rows: list[list[Cell]] = [[]]
    carried: dict[int, tuple[Cell, int]] = {}  # a column's \multirow cell, and its last row
    reader, content, depth, cells = Reader(body), list[Token](), 0, 0
    if body:
        reader.stack.insert(0, body[-1]._replace(text="\\cr"))
    while reader.stack:
        token = reader.stack.pop()
        depth += (token.text == "{") - (token.text == "}")
        if (depth > 0 or token.text not in ("&", *_ROW_ENDS)) and reader.stack:
            content.append(token)
            continue
        cell, columns, height = _cell(content, token)
        above, last_row = carried.get(len(rows[-1]), (cell, 0))
        if height > 1:
            carried[len(rows[-1])] = cell, len(rows) + height - 1
        elif not cell.text and len(rows) <= last_row:
            cell = above
        rows[-1] += [cell, *[evolve(cell, spanned=True)] * (columns - 1)]
        content, cells = [], cells + columns
        require_few_cells(cells, token.place)
        if token.text != "&":
            rows.append([])
            reader.skip("*")
            if reader.stack and reader.stack[-1].text == "[":
                reader.optional()
    return rows


def _cell(tokens: list[Token], end: Token) -> tuple[Cell, int, int]:
    """Give a cell, and the columns and rows that it covers."""
    reader, kept = Reader(tokens), list[Token]()
    spans = {"\\multicolumn": 1, "\\multirow": 1}
    while reader.stack:
        token = reader.stack.pop()
        if token.text in spans:
            reader.optional()
            count = reader.word()
            spans[token.text] = (
                min(int(count), _MOST_SPAN) if count.isdecimal() and len(count) < 9 else 1
            )
            reader.optional()
            reader.argument()
            reader.optional()
        elif kept or token.text != " ":
            kept.append(token)
    printed = [token for token in kept if token.text.isalnum()]
    place = (printed[-1] if printed else end).place
    return Cell(render(kept), place), spans["\\multicolumn"], spans["\\multirow"]
