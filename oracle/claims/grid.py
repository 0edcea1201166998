"""What every format is read into: tables of cells that know where they came from."""

from __future__ import annotations

from attrs import Factory, define, frozen

from . import limits


@frozen
class Place:
    """A file, a line (or a row of a sheet) and, in a workbook, a cell."""

    file: str
    line: int | None = None
    cell: str | None = None

    def __str__(self) -> str:
        where = self.cell or self.line
        return self.file if where is None else f"{self.file}:{where}"


@frozen
class Cell:
    """The text of one cell.

    `floating` marks a value that was stored in floating point, and `spanned` a copy of the cell
    to the left that stretches over this column.
    """

    text: str
    place: Place
    floating: bool = False
    spanned: bool = False


@define
class Table:
    """A grid with the words around it.

    `captions` are about this table. `surroundings`, nearest first, may be about something else.
    `offset` is set for a bare sequence that says where it starts.
    """

    name: str
    place: Place
    rows: list[list[Cell]]
    captions: list[str] = Factory(list)
    surroundings: list[str] = Factory(list)
    sequence: bool = False
    offset: int | None = None


@frozen
class Skipped:
    """Something that was not checked, and why."""

    place: Place
    reason: str
    text: str | None = None


@define
class Document:
    """The tables of one file, and the parts of it that could not be read."""

    tables: list[Table] = Factory(list)
    unread: list[Skipped] = Factory(list)
    ignored: list[Skipped] = Factory(list)  # parts that are not meant as tables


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
