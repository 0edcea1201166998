"""Where something is printed, and on what that depends."""

from __future__ import annotations

from attrs import frozen

# The branches of undecided conditionals in which something stands: each is a number and a side.
Branches = frozenset[tuple[int, int]]


@frozen
class Place:
    """A file and a line; in a workbook or a notebook also a cell, and in a PDF a page."""

    file: str
    line: int | None = None
    cell: str | None = None
    page: int | None = None

    @property
    def spot(self) -> str | None:
        """Where it is in its file, unless a line says that best."""
        return f"page {self.page}" if self.page else self.cell

    def at(self, line: int | None) -> Place:
        """Give another line of the same file, cell or page."""
        return Place(self.file, line, self.cell, self.page)

    def __str__(self) -> str:
        where = self.spot or self.line
        return self.file if where is None else f"{self.file}:{where}"
