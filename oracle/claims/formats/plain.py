"""Plain text: transcripts, paragraphs of sentences, and the grids that stand between them."""

import re
from itertools import groupby
from typing import NamedTuple

from ..model.documents import Cell, Directive, Document, numbered_lines
from ..model.places import Place
from .delimited import heads_an_index, read_delimited
from .listings import has_prompts
from .outline import Outline

_ROW = re.compile(r"[^=≤≥<>≡]*[0-9][\s\"|,;]*|\W*[0-9]+(?:[\s,;|\"]+[0-9]+)+\b.*")
_SAYS_SOMETHING = re.compile(
    r"(?:[)|!}0-9₀-₉ₐ-ₜ]|_[a-z]) ?(?:[=≤≥<>≡≈≠]|!=|\\[a-z]+ ?[0-9]|\\[lg]eq?\b)"
    r"|\b(?:has|have|contains|is|are|equals|be|denotes?)\b"
)


class _Block(NamedTuple):
    """Lines that are neither sentences nor a transcript, and how many passages come before."""

    lines: list[Cell]
    position: int


def read_plain(text: str, file: str, *, has_prose: bool) -> Document:
    """Read a file that has no markup."""
    lines = numbered_lines(text, Place(file)) if has_prose else []
    outline = Outline(file, "# diagram-monoids: {}")
    paragraphs = (list(g) for blank, g in groupby(lines, lambda x: not x.text.strip()) if not blank)
    blocks: list[_Block] = []
    is_open = False
    for paragraph in paragraphs:
        position = len(outline.document.passages)
        if _take(paragraph, outline):
            is_open = False
            continue
        if not is_open and blocks and _heads(blocks[-1], position):
            blocks[-1] = _Block(blocks[-1].lines + paragraph, position)
        elif is_open or (blocks and _goes_on(blocks[-1].lines[-1], paragraph[0])):
            blocks[-1].lines.extend(paragraph)
        else:
            blocks.append(_Block(paragraph, position))
        is_open = True
    document = outline.finish()
    if not (document.passages or document.accounted):
        document.add_table(read_delimited(text, Place(file), document))
        return document
    for block in blocks:
        if any(re.search("[0-9]", line.text) or _is_directive(line) for line in block.lines):
            _add_grid(document, block)
        else:
            outline.prose(block.lines)
    return document


def _heads(block: _Block, position: int) -> bool:
    """A comment waits for its table, and a title or a header may be one remark away from it."""
    is_a_title = len(block.lines) == 1 and not _ROW.fullmatch(block.lines[0].text)
    return _is_directive(block.lines[-1]) or (is_a_title and position <= block.position + 1)


def _goes_on(above: Cell, line: Cell) -> bool:
    """A table may go on after a remark, with a row like its last."""
    widths = {len(re.findall(r"[^\s,;|]+", row.text)) for row in (above, line)}
    are_rows = all(_ROW.fullmatch(row.text) for row in (above, line))
    return are_rows and len(widths) == 1 and widths != {1}


def _take(paragraph: list[Cell], outline: Outline) -> bool:
    """Give a paragraph to the outline, unless it may be a part of a table."""
    comments = [line for line in paragraph if _is_directive(line)]
    lines = [line for line in paragraph if not _is_directive(line)]
    text = "\n".join(line.text for line in lines)
    is_transcript = has_prompts(text)
    is_prose = _SAYS_SOMETHING.search(text) and not _has_rows(lines)
    if not (is_transcript or is_prose or (not lines and "paragraph" in comments[0].text)):
        return False
    for line in comments:
        outline.comment(line.text.lstrip("#% \t"), line.place)
    if is_transcript:
        outline.code(lines, lines[0].place)
    elif lines:
        outline.prose(lines)
    return True


def _has_rows(lines: list[Cell]) -> bool:
    """A sentence too may end a line with a number, but it has words."""
    first = re.split(r"[,;\t]| {2}", lines[0].text)
    if lines[1:] and first[1:] and any(map(heads_an_index, first)):
        return True
    rows = (line.text for line in lines if not _SAYS_SOMETHING.search(line.text))
    return any(_ROW.fullmatch(row) and len(re.findall("[a-z]{2} [a-z]", row)) < 2 for row in rows)


def _add_grid(document: Document, block: _Block) -> None:
    """The paragraphs before the grid may say what it holds."""
    texts = {line.place.line or 0: line.text for line in block.lines}
    text = "\n".join(texts.get(number, "") for number in range(min(texts), max(texts) + 1))
    table = read_delimited(text, block.lines[0].place, document)
    before = document.passages[max(block.position - 4, 0) : block.position]
    table.surroundings, table.position = [x.text for x in reversed(before)], block.position
    document.tables.append(table)


def _is_directive(line: Cell) -> bool:
    return Directive.within(line.text, line.place) is not None
