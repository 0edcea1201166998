"""Transcripts of GAP and Sage. Nothing is run: each count that one prints becomes a row of a grid.

`exchanges.py` pairs inputs with answers, `dialects.py` says what each system's names mean, and
`meanings.py` follows the variables.
"""

import html
import re
from collections.abc import Sequence

from ...model.documents import (
    DIRECTIVE,
    Cell,
    Conditions,
    Directive,
    Document,
    Place,
    Skipped,
    Table,
)
from .dialects import DIALECTS, Dialect
from .exchanges import Exchange, exchanges, has_prompts
from .meanings import Asked, Count, Variables

__all__ = ["Transcripts", "has_prompts", "read_source"]

_NUMBERS = re.compile(r"[0-9]+|\[ ?[0-9]+(?:, ?[0-9]+)* ?\]")
_DISOWNED = re.compile(r"\b(?:random|not tested|known bug|not implemented)\b", re.IGNORECASE)


class Transcripts:
    """The transcripts of one document. Variables last from one to the next."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.variables = {dialect: Variables(dialect) for dialect in DIALECTS}
        self.tables: dict[Dialect, Table] = {}

    def forget(self) -> None:
        """Forget every variable."""
        for variables in self.variables.values():
            variables.forget()

    def read(self, lines: Sequence[Cell], conditions: Conditions = frozenset()) -> bool:
        """Read a block of code, and say whether it is a transcript."""
        found = False
        for exchange in exchanges(lines):
            if exchange is None:
                self.forget()
            else:
                self._take(exchange, conditions)
                found = True
        if (
            not found or conditions
        ):  # other code, or code that may not be printed, may bind anything
            self.forget()
        return found

    def _take(self, exchange: Exchange, conditions: Conditions) -> None:
        printing = self.variables[exchange.dialect].follow(exchange.code)
        answers = exchange.answers(len(printing))
        for asked, answer in zip(printing, answers, strict=True):
            if not asked.concerns_us:
                continue
            if reason := _obstacle(exchange, asked, answer):
                self.document.ignored.append(Skipped(exchange.place, reason, exchange.code.strip()))
            elif answer:
                numbers = [asked.expected] if asked.expected else re.findall("[0-9]+", answer.text)
                for count, number in zip(asked.counts, numbers, strict=True):
                    value = Cell(number, answer.place, conditions=conditions)
                    self._add(exchange.dialect, count, value)

    def _add(self, dialect: Dialect, count: Count, value: Cell) -> None:
        def row(*texts: str) -> list[Cell]:
            return [Cell(text, value.place, conditions=value.conditions) for text in texts]

        if dialect not in self.tables:
            header = [Cell(text, value.place) for text in ("family", "n", "quantity", "value")]
            self.tables[dialect] = Table(f"{dialect.name} transcript", value.place, [header])
            self.document.tables.append(self.tables[dialect])
        labels = row(count.monoid.family, str(count.monoid.index), count.quantity)
        self.tables[dialect].rows.append([*labels, value])


def _obstacle(exchange: Exchange, asked: Asked, answer: Cell | None) -> str | None:
    """Say why an answer claims nothing."""
    if (said := DIRECTIVE.search(exchange.comment)) and said[1].lower() == "ignore":
        return Directive.IGNORED
    if not asked.counts:
        return "this call, on a monoid that is known, is not one of the counts that are read"
    if _DISOWNED.search(exchange.comment):
        return "its comment says that the answer is not to be relied on"
    if answer and asked.expected and answer.text.lower() == "true":
        return None
    is_numeric = answer and not asked.expected and _NUMBERS.fullmatch(answer.text)
    if answer and is_numeric and answer.text.count(",") + 1 == len(asked.counts):
        return None
    return "the transcript gives no plain answer to this count"


def read_source(text: str, file: str) -> Document:
    """Read the transcripts of a test file, a manual in XML, or a program's docstrings."""
    document = Document(file, comment="")
    escaped = "&gt;" in text and file.lower().endswith(".xml")
    lines = [
        Cell(html.unescape(line) if escaped else line, Place(file, number))
        for number, line in enumerate(text.split("\n"), 1)
    ]
    Transcripts(document).read(lines)
    document.ignored.append(
        Skipped(Place(file), "in this kind of file, only transcripts are read", "")
    )
    return document
