"""Tell the lines of a page apart: tables, their captions, transcripts and paragraphs."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise

from attrs import define

from ...model.documents import UNREAD
from ..listings import has_prompts
from .grids import cut_like, has_number
from .lines import TextLine

CAPTION = re.compile(
    r"(T(?i:able|ab\.)\s?(?:[A-Z]\.?)?(?:[0-9]+(?:\.[0-9]+)*|[IVXL]+\b))"
    r"(?:\s?[.:|–—-]\s*|\s*$|\s+(?=[A-Z(]))"
)

_BOLD = re.compile("bold|BX|medi|CSC", re.IGNORECASE)
_CASE = re.compile(r"(?:if|for|when) .*[,.]$|if |otherwise")
_NEXT_LINE = 1.45  # the most from one baseline of a paragraph to the next
_NEXT_ROW = 3.0
_SENTENCE_WORDS = 7
_LITTLE_WORDS = ("the", "of", "and", "that", "is", "in", "to", "we", "We")  # never a whole cell


class RegionKind(Enum):
    """What some lines are."""

    TEXT = auto()
    HEADING = auto()
    CAPTION = auto()
    GRID = auto()
    CODE = auto()


@define(eq=False)
class Region:
    """Lines that belong together."""

    kind: RegionKind
    lines: list[TextLine]

    def distance(self, other: "Region") -> float:
        """Give the height of the space between two regions."""
        return min(abs(a.base - b.base) for a in self.lines for b in other.lines)


def regions_of(lines: list[TextLine]) -> Iterator[Region]:
    """Divide the lines of one sheet."""
    place, text = 0, list[TextLine]()
    while place < len(lines):
        kind, end = RegionKind.CODE, _code_end(lines, place)
        if end == place:
            kind, end = RegionKind.GRID, _rows_end(lines, place)
        if end == place or (kind is RegionKind.GRID and not _is_grid(lines[place:end])):
            text += lines[place : max(end, place + 1)]
        else:
            heads = _take_heads(text, lines[place:end]) if kind is RegionKind.GRID else []
            yield from _paragraphs(text)
            yield Region(kind, heads + lines[place:end])
            text = []
        place = max(end, place + 1)
    yield from _paragraphs(text)


def _code_end(lines: list[TextLine], start: int) -> int:
    """A transcript runs from a prompt, for as long as the lines are close or typewritten."""
    if not has_prompts(lines[start].text):
        return start
    end = start + 1
    while end < len(lines) and 0 < lines[end].drop_from(lines[end - 1]) < _NEXT_ROW:
        is_close = lines[end].drop_from(lines[end - 1]) < _NEXT_LINE
        in_type = _is_typewritten(lines[end])
        if not (has_prompts(lines[end].text) or in_type or (is_close and has_number(lines[end]))):
            break
        end += 1
    return end


def _is_typewritten(line: TextLine) -> bool:
    widths = [glyph.right - glyph.left for piece in line.pieces for glyph in piece.glyphs]
    return max(widths) < 1.05 * min(widths)


def _is_row(line: TextLine) -> bool:
    """A loose line of a sentence has gaps too, but many words and no wide gap."""
    if len(line.pieces) < 2 or CAPTION.match(line.text):
        return False
    if _is_wordy(line.pieces[0].text) or _CASE.match(line.pieces[-1].text):
        return False
    if any(piece.text in _LITTLE_WORDS for piece in line.pieces):
        return False
    return not _is_wordy(line.text) or max(line.gaps) > 1.5


def _is_wordy(text: str) -> bool:
    return len(re.findall(r"\b[a-z]{2,}\b", text)) >= _SENTENCE_WORDS


def _rows_end(lines: list[TextLine], start: int) -> int:
    """A table may have a few lines of one piece among its rows, and end with numbers alone."""
    end = start + 1 if _is_row(lines[start]) else start
    for place in range(start + 1, len(lines) if end > start else 0):
        line, drop = lines[place], lines[place].drop_from(lines[place - 1])
        if place - end > 3 or not -_NEXT_LINE < drop < _NEXT_ROW or CAPTION.match(line.text):
            break
        if has_prompts(line.text) or (
            not _is_row(line) and not _fits_within(line, lines[start:end])
        ):
            break
        if has_number(line) or (_is_row(line) and not any(map(has_number, lines[start:end]))):
            end = place + 1
    return end


def _fits_within(line: TextLine, rows: list[TextLine]) -> bool:
    left = min(row.pieces[0].left for row in rows[:20]) - 2 * line.size
    right = max(row.pieces[-1].right for row in rows[:20]) + 2 * line.size
    is_short = len(line.text.split()) < _SENTENCE_WORDS and not line.text.endswith((".", ":"))
    return is_short and left < line.pieces[0].left and line.pieces[-1].right < right


def _is_grid(lines: list[TextLine]) -> bool:
    """Displayed formulas and loose lines have gaps too, but few pieces that are numbers."""
    pieces = [piece for line in lines if has_number(line) for piece in line.pieces]
    numbers = sum(piece.is_number for piece in pieces)
    is_formula = any("�" in piece.text or UNREAD in piece.text[1:] for piece in pieces)
    share = 0.5 if is_formula else 0.2
    return sum(map(_is_row, lines)) > 1 and numbers > max(1, share * len(pieces))


def _take_heads(text: list[TextLine], rows: list[TextLine]) -> list[TextLine]:
    """Move the upper lines of a header, which have one piece, out of the text before it."""
    heads: list[TextLine] = []
    while text and len(heads) < 2 and not CAPTION.match(text[-1].text):
        line, below = text[-1], (heads or rows)[0]
        is_close = len(text) > 1 and 0 < line.drop_from(text[-2]) < _NEXT_LINE
        hangs_on = is_close and not text[-2].text.endswith((".", ":"))
        is_in_header = abs(below.drop_from(line)) < 0.8
        is_spanning = line.pieces[0].left > rows[0].pieces[0].right
        is_tight = not heads and all(map(has_number, rows)) and cut_like(line, rows).pieces[1:]
        is_over = 0 < below.drop_from(line) < _NEXT_ROW and (is_spanning or is_tight)
        if not (_fits_within(line, rows) and (is_in_header or (is_over and not hangs_on))):
            break
        heads.insert(0, text.pop())
    return heads


def _paragraphs(lines: list[TextLine]) -> Iterator[Region]:
    """A caption starts after a space, and goes on while its lines are evenly close."""
    cuts = [0] if lines else []
    for place, (above, line) in enumerate(pairwise(lines), 1):
        drop, first = line.drop_from(above), lines[cuts[-1]]
        is_open = CAPTION.match(first.text) and not above.text.endswith(".")
        if not -1 < drop < (_NEXT_ROW if is_open and not CAPTION.match(line.text) else _NEXT_LINE):
            cuts.append(place)
    for start, end in pairwise([*cuts, len(lines)]):
        yield Region(_kind(lines[start:end]), lines[start:end])


def _kind(lines: list[TextLine]) -> RegionKind:
    if CAPTION.match(lines[0].text):
        return RegionKind.CAPTION
    fonts = (glyph.font for piece in lines[0].pieces for glyph in piece.glyphs)
    is_heading = len(lines) == 1 and all(map(_BOLD.search, fonts)) and "=" not in lines[0].text
    return (
        RegionKind.HEADING
        if is_heading and re.search("[a-z]{3}", lines[0].text, re.I)
        else RegionKind.TEXT
    )
