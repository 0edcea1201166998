"""Read the tables and the running text of each document, with its symbols as they then stand."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator

from attrs import Factory, define, evolve, frozen

from .formats import read_documents
from .formats.tex.passages import passage_of_lines
from .language.symbols import Key, Meaning, Prose, Symbols, definitions_in
from .model.documents import (
    Cell,
    Document,
    Options,
    Passage,
    Place,
    Skipped,
    Table,
    UnreadableError,
)
from .prose.reading import TextReader
from .tables.finder import Interpretation, interpret

Settings = list[tuple[Key, Meaning]]

_NOTHING = "no table of values, and no claim in the text, was found in the file"
_EQUATION = re.compile(r"(?:[)|]|_\{?[0-9]+\}?) ?= ?\S")


@frozen
class Remedy:
    """How a comment is written at some place, and whether that is in running text."""

    comment: str
    in_text: bool = False


@define
class Reading:
    """All that was found in one document."""

    tables: list[Interpretation] = Factory(list)
    unchecked: list[Skipped] = Factory(list)
    ignored: list[Skipped] = Factory(list)
    remarks: list[Skipped] = Factory(list)
    comment: str = ""
    text: Interpretation | None = None

    @property
    def is_empty(self) -> bool:
        """Whether it has no grid of numbers and nothing that may be a claim."""
        return not (self.unchecked or any(table.claims or table.ignored for table in self.tables))

    def remedies(self) -> Iterator[tuple[Place, Remedy]]:
        """Yield each place that a comment could settle."""
        in_tables, in_text = Remedy(self.comment), Remedy(self.comment, in_text=True)
        yield from ((item.place, in_tables) for item in self.unchecked if self.comment)
        for table in self.tables if self.comment else ():
            remedy = in_text if table is self.text else in_tables
            yield from ((claim.place, remedy) for claim in table.claims)
            yield from ((item.place, remedy) for item in table.unchecked)


def readings(file: str, settings: Settings, options: Options) -> list[Reading]:
    """Read a file, or each document of an archive or folder."""
    try:
        documents = list(read_documents(file, options))
    except UnreadableError as error:
        return [Reading(unchecked=[Skipped(error.place, error.reason)])]
    found = [_reading(document, settings, options) for document in documents]
    pairs = zip(documents, found, strict=True)
    if all(reading.is_empty for reading in found):
        return [*found, Reading(unchecked=[Skipped(Place(file), _NOTHING)])]
    parts = [part.file for part, reading in pairs if reading.is_empty and not reading.ignored]
    return [*found, Reading(ignored=[Skipped(Place(x), _NOTHING, "") for x in parts])]


def _reading(document: Document, settings: Settings, options: Options) -> Reading:
    text = TextReader(document, options)
    try:
        tables = [
            table for table in _interpreted(document, text, settings, options) if table.layouts
        ]
    except UnreadableError as error:
        return Reading(unchecked=[Skipped(error.place, error.reason)])
    remarks = [remark for table in tables if (remark := _misnamed(table, options))]
    in_text = text.finish([claim for table in tables for claim in table.claims])
    tables += [in_text] * in_text.related
    unchecked = document.unread + [item for table in tables for item in table.unchecked]
    ignored = document.ignored + text.passed_over
    return Reading(tables, unchecked, ignored, remarks, document.comment, in_text)


def _interpreted(
    document: Document, text: TextReader, settings: Settings, options: Options
) -> Iterator[Interpretation]:
    """A symbol has its last definition before a claim, or else its first after it."""
    defining = [passage.text for passage in document.prose if not passage.aside]
    first = (found for each in reversed(defining) for found in reversed(list(definitions_in(each))))
    symbols, tables = Symbols(Prose(defining)) + first + settings, deque(document.tables)
    for reached, passage in enumerate([*document.prose, None]):
        while tables and (tables[0].paragraphs_before <= reached or passage is None):
            table = tables.popleft()
            if equations := _as_equations(table):
                text.read(equations, symbols)
            else:
                yield interpret(table, symbols, options)
        if passage:
            after = text.read(passage, symbols)
            symbols = symbols if passage.aside else after


def _as_equations(table: Table) -> Passage | None:
    """A grid with an equation in every row only lines up formulas."""
    if table.directives or table.passed_over or table.conditions:
        return None
    rows = (row for row in table.rows if any(cell.text for cell in row))
    lines = []
    for row in rows:
        lines.append(Cell("\t".join(cell.text for cell in row if not cell.spanned), row[0].place))
        is_plain = not any(cell.problem or cell.conditions for cell in row)
        if not is_plain or not _EQUATION.search(" ".join(lines[-1].text.split())):
            return None
    return passage_of_lines(lines) if lines and not table.captions else None


def _misnamed(found: Interpretation, options: Options) -> Skipped | None:
    """Notice an OEIS entry whose name says one thing, where its terms count another."""
    name = found.table.claimed_name
    if not name or found.table.directives or not found.claims:
        return None
    by_name = interpret(
        evolve(found.table, captions=[name.text], surroundings=[]), Symbols(Prose()), options
    )
    if not by_name.claims or [c.sums for c in by_name.claims] == [c.sums for c in found.claims]:
        return None
    said, counted = (each.claims[-1].read_as() for each in (by_name, found))
    reason = f"the name of {found.table.name} says {said}, but the entry counts {counted}"
    return Skipped(name.place, reason, name.text)
