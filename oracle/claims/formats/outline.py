"""Gather a document from its headings, paragraphs, tables and code, whatever their markup."""

import re
from collections import deque

from attrs import evolve

from ..model.documents import DIRECTIVE, Cell, Directive, Document, Place, Skipped, Table
from .delimited import aligned_rows
from .tex.passages import passage_of_lines
from .transcripts import Transcripts, has_prompts

HTML_COMMENT = "<!-- diagram-monoids: {} -->"

_CAPTION = re.compile(r"[*_]*(?:Table\b|:)")


class Outline:
    """Gives each table the paragraph before it, the headings above it and the comments on it."""

    def __init__(self, file: str, comment: str) -> None:
        self.document = Document(file, comment=comment)
        self.transcripts = Transcripts(self.document)
        self.headings: dict[str, str] = {}
        self.before: list[str] = []
        self.previous: Table | None = None
        self.pending: deque[Directive] = deque()
        self.count = 0

    def finish(self) -> Document:
        """Give the document."""
        self.document.unread += [directive.unused() for directive in self.pending]
        return self.document

    def comment(self, text: str, place: Place) -> None:
        """Take a comment. It acts on nothing before its line, however early it is given."""
        if directive := DIRECTIVE.match(text):
            self.pending.append(Directive(directive[1], place))
        elif re.search("[0-9]", text):
            self.document.ignored.append(Skipped(place, "a comment is not read", text[:80]))

    def _directives(self, last_line: int | None) -> list[Directive]:
        taken = []
        while self.pending and (self.pending[0].place.line or 0) <= (last_line or 0):
            taken.append(self.pending.popleft())
        return taken

    def heading(self, level: str, title: Cell) -> None:
        """Start a section. Levels compare as h1 to h6 do."""
        self.headings = {tag: text for tag, text in self.headings.items() if tag < level}
        self.headings[level], self.before, self.previous = title.text, [], None
        self.prose([title])

    def prose(self, lines: list[Cell], *, aside: bool = False) -> None:
        """Take running text that says nothing of any table."""
        earlier = self._directives(lines[-1].place.line)
        self.pending.extendleft(d for d in reversed(earlier) if not d.ignores_paragraph)
        ignored = any(directive.ignores_paragraph for directive in earlier)
        if (found := passage_of_lines(lines)).text:
            self.document.prose.append(evolve(found, aside=aside, ignored=ignored))

    def paragraph(self, lines: list[Cell], text: str, *, may_look_back: bool = False) -> None:
        """Take a paragraph, which may be the caption of the next table or of the last."""
        self.prose(lines)
        self.before, previous, self.previous = [text], self.previous, None
        if may_look_back and previous and not previous.captions and _CAPTION.match(text):
            previous.captions, self.before = self.before, []

    def unread(self, place: Place, reason: str, text: str) -> None:
        """Note what could not be read, unless a comment excuses it."""
        if any(directive.ignores for directive in self._directives(place.line)):
            self.document.ignored.append(Skipped(place, Directive.IGNORED, text))
        else:
            self.document.unread.append(Skipped(place, reason, text))

    def code(self, lines: list[Cell], place: Place) -> None:
        """Code claims nothing, unless it is a transcript or a comment says what it holds."""
        text = "\n".join(line.text for line in lines)
        if has_prompts(text) and self._is_excused(place):
            self.unread(place, "", "")
            self.transcripts.forget()
        elif not self.transcripts.read(lines) and re.search("[0-9]", text):
            table = Table("", place, aligned_rows(lines))
            self.table(table, (place.line or 1) - 1)
            table.passed_over = None if table.directives else "a code block is not read"

    def _is_excused(self, place: Place) -> bool:
        first = self.pending[0] if self.pending else None
        return bool(first and first.ignores and (first.place.line or 0) <= (place.line or 0))

    def next_name(self) -> str:
        """Name a table that has no number of its own."""
        self.count += 1
        return f"Table {self.count}"

    def table(self, table: Table, last_line: int | None) -> None:
        """Take a table, with the comments up to this line."""
        is_caption = self.before and not table.captions and _CAPTION.match(self.before[0])
        (table.captions if is_caption else table.surroundings).extend(self.before)
        table.surroundings += reversed(self.headings.values())
        table.directives = self._directives(last_line)
        table.paragraphs_before = len(self.document.prose)
        self.document.tables.append(table)
        self.before, self.previous = [], table
