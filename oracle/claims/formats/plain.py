"""Plain text: transcripts and paragraphs of sentences are taken out, and the rest is one grid."""

import re
from itertools import groupby

from ..model.documents import Cell, Directive, Document, numbered_lines
from ..model.places import Place
from .delimited import heads_an_index, read_delimited
from .listings import has_prompts
from .outline import Outline

_ROW = re.compile(r"[^=≤≥<>≡]*[0-9][\s\"|,;]*|\W*[0-9]+(?:[\s,;|\"]+[0-9]+)+\b.*")
_SAYS_SOMETHING = re.compile(
    r"[)|0-9₀-₉] ?(?:[=≤≥<>≡≈≠]|!=|\\[a-z]+ ?[0-9])"
    r"|\b(?:has|have|contains|is|are|equals|be|denotes?)\b"
)


def read_plain(text: str, file: str, *, has_prose: bool) -> Document:
    """Read a file that has no markup."""
    lines = numbered_lines(text, Place(file)) if has_prose else []
    outline = Outline(file, "# diagram-monoids: {}")
    taken: set[int | None] = set()
    paragraphs = [list(g) for blank, g in groupby(lines, lambda x: not x.text.strip()) if not blank]
    for paragraph in paragraphs:
        if _take(paragraph, outline):
            taken.update(line.place.line for line in paragraph)
    document = outline.finish()
    if not taken:
        return read_delimited(text, file)
    rest = [line for paragraph in paragraphs for line in paragraph if line.place.line not in taken]
    if any(re.search("[0-9]", line.text) or _is_directive(line) for line in rest):
        kept = ("" if line.place.line in taken else line.text for line in lines)
        _add_grid(document, read_delimited("\n".join(kept), file), rest)
    else:
        for line in rest:
            outline.prose([line])
    return document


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


def _add_grid(document: Document, grid: Document, lines: list[Cell]) -> None:
    """The paragraphs before the grid may say what it holds."""
    first = next((line.place.line for line in lines if _ROW.fullmatch(line.text)), 0) or 0
    before = [p.text for p in document.passages if (p.origins[0].place.line or 0) < first]
    for table in grid.tables:
        table.surroundings, table.position = before[:-5:-1], len(before)
    document.tables += grid.tables
    document.ignored += grid.ignored
    document.unread += grid.unread
    document.accounted += grid.accounted


def _is_directive(line: Cell) -> bool:
    return Directive.within(line.text, line.place) is not None
