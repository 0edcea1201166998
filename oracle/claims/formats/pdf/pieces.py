"""Set glyphs into pieces of text. Lengths are in units of the font's size."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import groupby, pairwise

from attrs import define

from ...model.documents import UNREAD
from ..tex.text import in_font
from .extraction import Glyph, Rule, Sheet

_SPACE = 0.12  # a thin space is 0.17
_WORD_GAP = 0.2
_CELL_GAP = 0.45  # a word space is about 0.3
SAME_BASE = 0.1
SCRIPT_SIZE = 0.86
_SCRIPT_REACH = 0.62
_NUMBER = re.compile(r"[-−≈]? ?[0-9][0-9,.'’ ]*(?:\^\{.{1,5}\}|[*∗†‡])?")
_FONTS = {
    "SCRIPT": re.compile(
        r"CMB?SY|rsfs|EUS[MB]|[tp]xb?sy[s0-9]?$|MTSY|MathSymbols|Script|Callig", re.I
    ),
    "DOUBLE-STRUCK": re.compile(r"MSBM|[tp]xsyb|dsrom|bbold|bbm", re.IGNORECASE),
    "FRAKTUR": re.compile(r"EUF[MB]", re.IGNORECASE),
}
_AS_TEXT = str.maketrans({"\\": "∖", "{": "⦃", "}": "⦄", "$": "＄"})


@define(eq=False, slots=False)
class Piece:
    """Glyphs with no wide gap among them: a cell, or a stretch of a sentence."""

    glyphs: list[Glyph]
    base: float
    size: float
    left: float
    right: float

    @classmethod
    def of(cls, glyph: Glyph) -> Piece:
        """Start one."""
        return cls([glyph], glyph.base, glyph.size, glyph.left, glyph.right)

    def takes(self, glyph: Glyph) -> bool:
        """Decide whether a glyph goes on with it, on its baseline or as a script."""
        size, rise = max(self.size, glyph.size), abs(glyph.base - self.base)
        is_script = min(self.size, glyph.size) < SCRIPT_SIZE * size
        # A subscript starts back under a superscript, and a letter under its accent.
        back = self.left if is_script else self.right - 1.2 * size
        if not back <= glyph.left < self.right + _CELL_GAP * size:
            return False
        return rise < size * (_SCRIPT_REACH if is_script else 2.5 * SAME_BASE)

    def add(self, glyph: Glyph) -> None:
        """Take in a glyph. The largest gives the baseline."""
        self.glyphs.append(glyph)
        self.right = max(self.right, glyph.right)
        if glyph.size * SCRIPT_SIZE > self.size:
            self.base, self.size = glyph.base, glyph.size

    def words(self) -> list[Piece]:
        """Cut it at every gap that is wider than a thin space."""
        words = [Piece.of(self.glyphs[0])]
        for glyph in self.glyphs[1:]:
            if glyph.left - words[-1].right > _WORD_GAP * self.size:
                words.append(Piece.of(glyph))
            else:
                words[-1].add(glyph)
        return words

    def cut(self, is_cut: Callable[[Piece, Piece], bool]) -> list[Piece]:
        """Cut it between those words for which this holds."""
        words = self.words()
        parts = [[words[0]]]
        for before, word in pairwise(words):
            if is_cut(before, word):
                parts.append([])
            parts[-1].append(word)
        return list(map(_joined, parts)) if parts[1:] else [self]

    def _script(self, glyph: Glyph) -> str:
        drop = (glyph.base - self.base) / self.size
        if abs(drop) < SAME_BASE or glyph.size > SCRIPT_SIZE * self.size:
            return ""
        return "_" if drop > 0 else "^"

    @cached_property
    def text(self) -> str:
        """Its text, with scripts written as in LaTeX."""
        parts, reached = [], self.left
        for script, glyphs in groupby(self.glyphs, self._script):
            run = ""
            for glyph in glyphs:
                is_apart = glyph.left - reached > _SPACE * self.size and not script
                run += f" {_styled(glyph)}" if is_apart else _styled(glyph)
                reached = max(reached, glyph.right)
            parts.append(f"{script}{{{run}}}" if script else run)
        return re.sub(r"[.·] ?[.·] ?[.·]", "…", "".join(parts))

    @property
    def is_number(self) -> bool:
        """Whether it is a number and no more."""
        return bool(_NUMBER.fullmatch(self.text))


def _joined(words: list[Piece]) -> Piece:
    first, *others = (glyph for word in words for glyph in word.glyphs)
    piece = Piece.of(first)
    for glyph in others:
        piece.add(glyph)
    return piece


def _styled(glyph: Glyph) -> str:
    if len(glyph.text) == 1 and glyph.text.isupper():
        font = next((font for font, names in _FONTS.items() if names.search(glyph.font)), None)
        return in_font(glyph.text, font) if font else glyph.text
    return glyph.text.translate(_AS_TEXT)


def pieces_of(sheet: Sheet) -> list[Piece]:
    """Give the pieces in the order in which they are drawn."""
    pieces: list[Piece] = []
    for piece in (part for whole in _runs(sheet) for part in whole.cut(_are_two_numbers)):
        if corner := pieces[1:] and _corner(pieces[-2], pieces[-1], piece):
            pieces[-2:] = [corner]
        pieces.append(piece)
    return pieces


def may_be_one_number(first: str, second: str) -> bool:
    """Decide whether two texts could be neighbouring groups of digits."""
    is_start = re.fullmatch("[0-9]{1,3}(?: [0-9]{3})*", first)
    return bool(is_start and re.match("[0-9]{3}(?![0-9,.])", second))


def _are_two_numbers(first: Piece, second: Piece) -> bool:
    """Narrow columns may be no further apart than groups of digits."""
    return first.is_number and second.is_number and not may_be_one_number(first.text, second.text)


def _corner(first: Piece, second: Piece, heading: Piece) -> Piece | None:
    """Write the two halves of a cell with a diagonal as "n ∖ r", level with the next heading."""
    upper, lower = sorted((first, second), key=lambda piece: piece.base)
    is_split = 0.3 < (lower.base - upper.base) / upper.size < 2.5 and lower.right < upper.left
    is_beside = upper.right < heading.left and upper.base - 1 < heading.base < lower.base + 1
    if not (is_split and is_beside and upper.text.isalpha() and lower.text.isalpha()):
        return None
    mark = lower.glyphs[-1]._replace(text=" ∖ ")
    glyphs = [glyph._replace(base=heading.base) for glyph in (*lower.glyphs, mark, *upper.glyphs)]
    return Piece(glyphs, heading.base, upper.size, lower.left, upper.right)


def _runs(sheet: Sheet) -> Iterator[Piece]:
    walls = sorted(rule for rule in sheet.rules if rule.bottom - rule.top > rule.right - rule.left)
    bars = sorted(rule for rule in sheet.rules if rule.bottom - rule.top <= rule.right - rule.left)
    piece, across = None, sorted(bars, key=lambda bar: bar.top)
    for glyph in (glyph for glyph in sheet.glyphs if glyph.size > 0):
        if _is_struck(glyph, across):
            glyph = glyph._replace(text=UNREAD)
        elif _has_bar(glyph, bars):
            glyph = glyph._replace(text=UNREAD + glyph.text)
        if piece and piece.takes(glyph) and not _has_wall(piece.right, glyph, walls):
            piece.add(glyph)
        else:
            yield from [piece] if piece else ()
            piece = Piece.of(glyph)
    yield from [piece] if piece else ()


def _starting_between(rules: list[Rule], left: float, right: float) -> list[Rule]:
    return rules[bisect(rules, (left,)) : bisect(rules, (right,))][:500]


def _has_wall(reached: float, glyph: Glyph, walls: list[Rule]) -> bool:
    between = _starting_between(walls, reached, glyph.left)
    return any(wall.top < glyph.base - glyph.size / 4 < wall.bottom for wall in between)


def _is_struck(glyph: Glyph, bars: list[Rule]) -> bool:
    """Look for a line through the middle of a digit, among bars in the order of their heights."""
    if not glyph.text.isdigit():
        return False
    start, end = (
        bisect(bars, glyph.base - x * glyph.size, key=lambda bar: bar.top) for x in (0.45, 0.15)
    )
    return any(
        bar.left < (glyph.left + glyph.right) / 2 < bar.right for bar in bars[start:end][:500]
    )


def _has_bar(glyph: Glyph, bars: list[Rule]) -> bool:
    """Look for a short bar over a glyph, which changes what it means."""
    size = glyph.size
    near = _starting_between(bars, glyph.left - 0.05 * size, glyph.left + 0.05 * size)
    return any(
        0.1 * size < glyph.base - bar.top < size and bar.right - bar.left < 5 * size for bar in near
    )
