"""Find the rows and columns of a table from where its pieces stand."""

import re
from bisect import bisect
from collections import defaultdict
from itertools import pairwise, product

from attrs import evolve

from ...model.documents import UNREAD, Cell
from ...model.places import Place
from ...model.reasons import Why
from .lines import TextLine
from .pieces import Piece, may_be_one_number

_ONE_ROW = 0.8  # lines that are closer are those of cells that are centred on one another
_MOST_COMPARED = 60  # lines

Span = tuple[float, float]


def grid(lines: list[TextLine], file: str) -> list[list[Cell]]:
    """Give the rows of cells."""
    lines = [cut_like(line, lines) for line in lines]
    rows = _rows(lines)
    columns = _columns([[piece for line in row for piece in line.pieces] for row in rows], lines)
    result: list[list[Cell]] = []
    past_header = False
    for row in rows:
        pieces = [piece for line in row for piece in line.pieces]
        cells = _cells(pieces, columns, Place(file, row[0].number, page=row[0].page))
        if past_header and not cells[0].text:
            cells = [
                evolve(cell, problem=Why.NO_FIRST_CELL()) if cell.text else cell for cell in cells
            ]
        past_header |= bool(cells[0].text) and any(piece.is_number for piece in pieces)
        result.append(cells)
    for column in range(1, len(columns)):
        _doubt_split_numbers(result, column)
    return result


def _doubt_split_numbers(rows: list[list[Cell]], column: int) -> None:
    """Two columns may be one, if nothing but groups of digits ever stands in both."""
    both = [
        row for row in rows if row[column - 1].text and row[column].text and not row[column].spanned
    ]
    if all(may_be_one_number(row[column - 1].text, row[column].text) for row in both):
        for row, index in product(both, (column - 1, column)):
            row[index] = evolve(row[index], problem=Why.WIDE_GROUPS())


def cut_like(line: TextLine, others: list[TextLine]) -> TextLine:
    """Cut a line's pieces at the spaces below or above which another line has two cells."""
    pairs = [pair for other in others[:_MOST_COMPARED] for pair in pairwise(other.pieces)]

    is_full = any(
        line.pieces[0].left < first.right for first in (x.pieces[0] for x in others if x.pieces[1:])
    )

    def cut(piece: Piece) -> list[Piece]:
        bridged = [(a, b) for a, b in pairs if piece.left < a.right and b.left < piece.right]
        slack = piece.size / 10

        def is_cut(before: Piece, after: Piece) -> bool:
            if not is_full and before.text.isalpha() and after.text.isalpha():
                return False  # the words of a heading over several columns
            return any(
                a.right < after.left + slack and before.right < b.left + slack for a, b in bridged
            )

        return piece.cut(is_cut) if bridged else [piece]

    return evolve(line, pieces=[part for piece in line.pieces for part in cut(piece)])


def has_number(line: TextLine) -> bool:
    """Decide whether some piece of a line is a number."""
    return any(piece.is_number for piece in line.pieces)


def _rows(lines: list[TextLine]) -> list[list[TextLine]]:
    rows: list[list[TextLine]] = []
    for line in sorted(lines, key=lambda line: line.base):
        is_close = rows and line.drop_from(rows[-1][-1]) < _ONE_ROW
        if is_close and not (has_number(line) and any(map(has_number, rows[-1]))):
            rows[-1].append(line)
        else:
            rows.append([line])
    return rows


def _columns(rows: list[list[Piece]], lines: list[TextLine]) -> list[Span]:
    """Join the pieces that overlap, except those that bridge a gap in another line."""
    gaps = sorted((a.right, b.left) for line in lines for a, b in pairwise(line.pieces))

    def bridges(piece: Piece) -> bool:
        within = gaps[bisect(gaps, (piece.left,)) : bisect(gaps, (piece.right,))]
        return any(end < piece.right for _, end in within)

    spans: list[Span] = []
    filled: list[set[int]] = []  # the rows that have something in each
    narrow = sorted(
        (p.left, p.right, i) for i, row in enumerate(rows) for p in row if not bridges(p)
    )
    for left, right, row in narrow:
        if not spans or left > spans[-1][1]:
            spans.append((left, right))
            filled.append(set())
        spans[-1] = spans[-1][0], max(spans[-1][1], right)
        filled[-1].add(row)
    return _with_headings_joined(spans, filled)


def _with_headings_joined(spans: list[Span], filled: list[set[int]]) -> list[Span]:
    """In a wide column, a heading may stand clear of the numbers below it."""
    result, place = [], 0
    while place < len(spans):
        first, second = filled[place], (filled[place + 1 : place + 2] or [{0}])[0]
        are_one = (first == {0} and 0 not in second) or (
            place > 0 and 0 not in first and second == {0} and place + 1 < len(spans)
        )
        last = place + 1 if are_one else place
        result.append((spans[place][0], spans[last][1]))
        place = last + 1
    return result


def _cells(pieces: list[Piece], columns: list[Span], place: Place) -> list[Cell]:
    held: dict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        for index in _covered(piece, columns):
            held[index].append(piece)
    return [_cell(held[index], held[index - 1], place) for index in range(len(columns))]


def _covered(piece: Piece, columns: list[Span]) -> range:
    first = bisect(columns, piece.left, key=lambda span: span[1])
    last = bisect(columns, piece.right, key=lambda span: span[0])
    return range(first, last) if first < last else range(max(last - 1, 0), max(last, 1))


def _cell(pieces: list[Piece], to_the_left: list[Piece], place: Place) -> Cell:
    texts = [piece.text for piece in pieces]
    own = [piece for piece in pieces if piece not in to_the_left]
    spanned = own != pieces and not any(re.search("[0-9]", piece.text) for piece in own)
    is_clash = len(pieces) > 1 and any(piece.is_number for piece in pieces)
    # A rule of the table is easily taken for a bar over a digit, which has no meaning.
    text = " ".join(x.lstrip(UNREAD) if x.lstrip(UNREAD)[:1].isdigit() else x for x in texts)
    return Cell(text, place, spanned=spanned, problem=Why.OVERLAP() if is_clash else None)
