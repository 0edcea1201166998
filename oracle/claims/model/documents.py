"""What every format is read into: cells and passages that know where they came from."""

from __future__ import annotations

import re
from bisect import bisect
from typing import ClassVar

from attrs import Factory, define, frozen

from . import limits

# The branches of undecided conditionals on which something depends: each is a number and a side.
Conditions = frozenset[tuple[int, int]]
UNDECIDED = "what is printed here depends on a conditional that the source does not decide"
DIRECTIVE = re.compile(r"diagram-monoids\s*:\s*(.*?)\s*$", re.IGNORECASE)


@frozen
class Place:
    """A file, a line (or a row of a sheet) and, in a workbook, a cell; in a PDF, a page."""

    file: str
    line: int | None = None
    cell: str | None = None
    page: int | None = None

    @property
    def spot(self) -> str | None:
        """Where it is in its file, unless a line says that best."""
        return f"page {self.page}" if self.page else self.cell

    def __str__(self) -> str:
        where = self.spot or self.line
        return self.file if where is None else f"{self.file}:{where}"


@frozen
class Cell:
    """The text of one cell.

    `floating` marks a value that was stored in floating point, and `spanned` a copy of the cell
    to the left that stretches over this column. `problem` says why its value cannot be trusted.
    """

    text: str
    place: Place
    floating: bool = False
    spanned: bool = False
    problem: str | None = None
    conditions: Conditions = frozenset()


@frozen
class Directive:
    """The text of a comment that is addressed to this package."""

    IGNORED: ClassVar[str] = "a comment says to ignore it"

    text: str
    place: Place

    @property
    def ignores(self) -> bool:
        """Whether it says to pass its table over."""
        return self.text.lower() == "ignore"

    @property
    def ignores_paragraph(self) -> bool:
        """Whether it says to pass the running text over."""
        return self.text.lower().split() == ["ignore", "paragraph"]

    def unused(self) -> Skipped:
        """Say that it has had no effect."""
        wanted = "paragraph" if self.ignores_paragraph else "table"
        hint = "; for running text, write 'ignore paragraph'" * self.ignores
        reason = f"no {wanted} follows this comment; move it or remove it{hint}"
        return Skipped(self.place, reason, self.text)


@frozen
class Passage:
    """Running text, in which a tab stands for a new line or a wide gap.

    From each of the `offsets` on, the text comes from the place of one of the `origins`. An
    `aside`, such as a caption, defines no symbol for the rest of the document.
    """

    text: str
    offsets: tuple[int, ...]
    origins: tuple[Cell, ...]
    aside: bool = False
    ignored: bool = False

    def between(self, start: int, end: int) -> tuple[Cell, ...]:
        """Give the origins of a part of the text."""
        first, last = (bisect(self.offsets, offset) - 1 for offset in (start, end - 1))
        return self.origins[first : last + 1]


@frozen
class Numbering:
    """In a bare sequence, the index of the first term and the n for which it stands.

    In a `regular` triangle, the first row has one term. Unless `stated`, --offset may change it.
    """

    first_index: int = 0
    offset: int = 0
    regular: bool = False
    stated: bool = False


@define
class Table:
    """A grid with the words around it.

    `captions` are about this table. `surroundings`, nearest first, may be about something else.
    `numbering` is set for a bare sequence. With `passed_over`, which gives the reason, only its
    values are looked at.
    """

    name: str
    place: Place
    rows: list[list[Cell]]
    captions: list[str] = Factory(list)
    surroundings: list[str] = Factory(list)
    directives: list[Directive] = Factory(list)
    numbering: Numbering | None = None
    paragraphs_before: int = 0
    conditions: Conditions = frozenset()
    passed_over: str | None = None
    unnamed: str | None = None  # why nothing in the file says what it holds
    claimed_name: Cell | None = None  # what it calls itself, where something else has decided


@frozen
class Skipped:
    """Something that was not checked, and why."""

    place: Place
    reason: str
    text: str | None = None


@define
class Document:
    """The tables and text of one file, and the parts of it that could not be read."""

    file: str
    tables: list[Table] = Factory(list)
    unread: list[Skipped] = Factory(list)
    ignored: list[Skipped] = Factory(list)  # parts that are not meant as tables
    prose: list[Passage] = Factory(list)
    comment: str = "# diagram-monoids: {}"  # how a comment is written in this format


class UnreadableError(ValueError):
    """A file cannot be read at all."""

    def __init__(self, place: Place, reason: str) -> None:
        super().__init__(f"{place}: {reason}")
        self.place, self.reason = place, reason


def require_few_cells(cells: int, place: Place) -> None:
    """Refuse a grid that is too large to hold."""
    if cells > limits.CELLS:
        raise UnreadableError(place, f"the table is beyond the limit of {limits.CELLS:,} cells")


@frozen
class Options:
    """What the user says where a file does not."""

    quantity: str | None = None
    offset: int | None = None
    across: str | None = None
    dot_groups: bool = False
    max_degree: int | None = None
    macros: tuple[str, ...] = ()
