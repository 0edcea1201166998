"""Cut the body of a LaTeX table into rows and cells."""

import re
from collections.abc import Iterator

from attrs import evolve, frozen

from ...model import limits
from ...model.documents import Cell
from ..tex.text import printed
from ..tex.tokens import NESTS, Discard, Reader, Token, texts
from .columns import Column

_ROW_ENDS = ("\\\\", "\\tabularnewline", "\\cr", "\\crcr", "\\kill", "\\NN", "\\ML", "\\LL")
_PARTS = ("\\endfirsthead", "\\endhead", "\\endfoot", "\\endlastfoot")
_MOST_SPAN = 1000
_LENGTH = re.compile(r"[-+ ]*(?:[0-9.,]+ ?(?:[a-z]{2}|\\[A-Za-z]+)|\\[A-Za-z]+).*")

Row = list[Cell]
_Source = list[tuple[list[Token], Token]]  # the cells of a row, each with the token that ends it


@frozen
class _Spanning:
    """A cell, with the columns and rows that it covers. Negative rows lie above it."""

    cell: Cell
    columns: int
    rows: int
    overlays: bool  # the source also has an empty cell for each further column


def grid(body: list[Token], columns: list[Column], discard: Discard) -> list[Row]:
    """Give the rows as they are printed, with each cell that spans others spread over them."""
    rows: list[Row] = []
    covered: dict[tuple[int, int], Cell] = {}
    cells = 0
    for source in _in_printed_order(body, discard):
        row: Row = []
        for tokens, end in source:
            column = columns[len(row)] if len(row) < len(columns) else Column()
            found = _cell(tokens, end, column)
            discard(token for token in tokens if column.hidden or token.branches)
            width = 1 if found.overlays else found.columns
            for down, across in _covered(found):
                covered[len(rows) + down, len(row) + across] = (
                    evolve(found.cell, spanned=True) if across else found.cell
                )
            row += [found.cell, *[evolve(found.cell, spanned=True)] * (width - 1)]
            cells += found.columns * abs(found.rows)
            limits.require(cells, limits.CELLS, "cells")
        rows.append(row)
    for (down, across), cell in covered.items():
        if 0 <= down < len(rows) and across < len(rows[down]) and not rows[down][across].text:
            rows[down][across] = cell
    return _joined(rows, columns)


def _covered(found: _Spanning) -> Iterator[tuple[int, int]]:
    downs = range(found.rows) if found.rows > 0 else range(0, found.rows, -1)
    if len(downs) > 1 or found.overlays:
        yield from ((down, across) for down in downs for across in range(found.columns))


def _in_printed_order(body: list[Token], discard: Discard) -> list[_Source]:
    """Split at & and \\\\ outside braces. A long table's head goes first, and its foot last."""
    parts: dict[str, list[_Source]] = {}
    rows: list[_Source] = [[]]
    reader, content, depth = Reader(body), list[Token](), 0
    if body:
        reader.stack.insert(0, body[-1]._replace(text="\\cr"))
    while reader.stack:
        token = reader.stack.pop()
        depth += NESTS.get(token.text, 0)
        if (depth > 0 or token.text not in ("&", *_ROW_ENDS, *_PARTS)) and reader.stack:
            content.append(token)
            continue
        rows[-1].append((content, token))
        content = []
        if token.text == "\\kill":  # the row only sets the widths
            discard(token for content, _ in rows.pop() for token in content)
        if token.text in _PARTS:
            parts[token.text], rows = rows, []
        if token.text != "&":
            rows.append([])
            drop_spacing(reader)
    head = parts.pop("\\endfirsthead", None) or parts.pop("\\endhead", [])
    foot = parts.pop("\\endlastfoot", None) or parts.pop("\\endfoot", [])
    discard(x for part in parts.values() for row in part for content, _ in row for x in content)
    return head + rows + foot


def drop_spacing(reader: Reader) -> None:
    """Take the star and the length that may follow the end of a row."""
    reader.skip("*")
    if reader.peek() == "[":
        ahead = texts(reader.stack[:-20:-1])
        if ahead[0] == "[" or _LENGTH.match(ahead.strip()[1:]):
            reader.optional()


def _count(text: str) -> int:
    """Read how many rows or columns a cell spans. Rows above it count as negative."""
    if not re.fullmatch("-?[0-9]{1,8}", text):
        return 1
    return max(min(int(text), _MOST_SPAN), -_MOST_SPAN) or 1


def _cell(tokens: list[Token], end: Token, column: Column) -> _Spanning:
    reader, kept = Reader(tokens), list[Token]()
    columns, rows, overlays, own_column = 1, 1, False, False
    while reader.stack:
        token = reader.stack.pop()
        if token.text in ("\\multicolumn", "\\multirow"):
            reader.optional()
            count = _count(reader.word())
            reader.optional()
            reader.argument()
            reader.optional()
            own_column |= token.text == "\\multicolumn"
            columns, rows = (count, rows) if token.text == "\\multicolumn" else (columns, count)
        elif token.text == "\\SetCell":
            spans = dict(re.findall(r"([rc]) ?= ?([0-9]+)", texts(reader.optional() or [])))
            reader.argument()
            columns, rows, overlays = _count(spans.get("c", "")), _count(spans.get("r", "")), True
        elif token.text == "\\Block":
            reader.optional()
            down, _, across = reader.word().partition("-")
            columns, rows, overlays = _count(across), _count(down), True
        elif kept or token.text != " ":
            kept.append(token)
    visible = [token for token in kept if token.text.isalnum()]
    place = (visible[-1] if visible else end).place
    cell = printed(kept, place)
    if column.hidden and not own_column:
        cell = Cell("", place)
    elif cell.text and (column.prefix or column.suffix) and not own_column:
        cell = printed(column.prefix + kept + column.suffix, place)
    return _Spanning(cell, max(columns, 1), rows, overlays)


def _joined(rows: list[Row], columns: list[Column]) -> list[Row]:
    """Make one column of two that set the parts of one number, as in `r@{,}l`."""
    for index in reversed(range(1, len(columns))):
        joint = columns[index].joint
        long_enough = [row for row in rows if len(row) > index]
        if joint is None or not _parts_one_number(long_enough, index, joint):
            continue
        for row in long_enough:
            left, right = row[index - 1], row.pop(index)
            if right.text and not right.spanned:
                text = f"{left.text}{joint}{right.text}" if left.text else right.text
                branches = left.branches | right.branches
                row[index - 1] = evolve(
                    right, text=text, branches=branches, problem=left.problem or right.problem
                )
    return rows


def _parts_one_number(rows: list[Row], index: int, joint: str) -> bool:
    """A heading of its own, or a group of the wrong length, shows a column that is just close."""
    group = "[0-9]+" if joint == "." else "[0-9]{3}(?:[, ][0-9]{3})*"
    pairs = ((row[index - 1], row[index]) for row in rows)
    return all(
        re.fullmatch(group, right.text)
        for left, right in pairs
        if left.text and right.text and not right.spanned
    )
