"""Set pieces into lines. Programs draw text in the order in which it is read, so the columns of a
page need no finding."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from operator import add
from statistics import median

from attrs import Factory, define

from ...model.documents import UNREAD
from .extraction import Sheet
from .pieces import SAME_BASE, SCRIPT_SIZE, Piece, pieces_of


@define(eq=False)
class TextLine:
    """Pieces on one baseline, from left to right. Lines are numbered through their page."""

    pieces: list[Piece]
    page: int
    number: int = 0
    resumed: set[Piece] = Factory(set)  # those that follow a fraction, say, on other lines

    @property
    def base(self) -> float:
        """Its baseline."""
        return self.pieces[0].base

    @property
    def size(self) -> float:
        """The size of its largest glyphs."""
        return max(piece.size for piece in self.pieces)

    @property
    def gaps(self) -> list[float]:
        """The gaps between its pieces."""
        size = self.size
        return [(after.left - before.right) / size for before, after in pairwise(self.pieces)]

    @property
    def text(self) -> str:
        """Its text, with a tab for each gap that is wider than a stretched space."""
        joints = ["", *("\t" if gap > 0.9 else " " for gap in self.gaps)]
        texts = (f"{UNREAD} {x.text}" if x in self.resumed else x.text for x in self.pieces)
        return "".join(map(add, joints, texts))

    def drop_from(self, other: TextLine) -> float:
        """Give how far it lies below another line."""
        return (self.base - other.base) / max(self.size, other.size)


def lines_of(sheet: Sheet) -> list[TextLine]:
    """Give a sheet's lines in the order of reading, without the numbers of lines and pages."""
    lines: list[TextLine] = []
    latest = None
    for piece in _without_line_numbers(pieces_of(sheet)):
        if home := _home(piece, lines):
            home.pieces.append(piece)
            if home is not latest:
                home.resumed.add(piece)
        else:
            lines.append(TextLine([piece], sheet.page))
        latest = home or lines[-1]
    return _without_page_number(lines)


def _home(piece: Piece, lines: list[TextLine]) -> TextLine | None:
    """Find the line that a piece goes on with. A cell of several lines may have come between."""
    for line in reversed(lines[-3:]):
        is_level = abs(line.base - piece.base) < 2.5 * SAME_BASE * piece.size
        if is_level and piece.left >= line.pieces[-1].right - SAME_BASE * piece.size:
            return line
        if len(line.pieces) > 1:
            break
    return None


def _without_line_numbers(pieces: list[Piece]) -> list[Piece]:
    """A copy for referees has small numbers in its margins, each with no other on its line."""
    usual = median(glyph.size for piece in pieces for glyph in piece.glyphs) if pieces else 0
    level = Counter((round(piece.base), round(piece.size)) for piece in pieces)
    small = {p for p in pieces if p.size < SCRIPT_SIZE * usual and p.text.isdigit()}
    alone = {piece for piece in small if level[round(piece.base), round(piece.size)] == 1}
    others = [piece for piece in pieces if piece not in small]
    left = min((piece.left for piece in others), default=0)
    right = max((piece.right for piece in others), default=0)
    return [p for p in pieces if p not in alone or (p.right > left and p.left < right)]


def _without_page_number(lines: list[TextLine]) -> list[TextLine]:
    """It stands by itself, above or below all else."""
    ordered = sorted(lines, key=lambda line: line.base)
    edges = ((ordered[0], ordered[1]), (ordered[-1], ordered[-2])) if lines[1:] else ()
    apart = [x for x, next_in in edges if x.text.isdigit() and abs(x.drop_from(next_in)) > 1.7]
    return [line for line in lines if line not in apart]
