"""Account for every number that a grid prints: claimed, unchecked, an index, or passed over."""

from __future__ import annotations

import re
from collections import Counter
from enum import Enum

from attrs import Factory, define, frozen

from ...counting.query import Query
from ..language.numbers import Number
from .documents import Cell, Conditions, Directive, Place, Skipped

Sum = tuple[Query, ...]


@frozen
class Assumption:
    """What a reading rests on. It falls if most of so many values, or more, are against it."""

    text: str
    least: int = 3


@frozen
class Sense:
    """How a cell was read.

    `varying` holds the variables that a row or column of numbers gave. `degree` is set where it is
    not the table's n. There is an `assumption` if nothing says the reading outright.
    """

    varying: frozenset[str] = frozenset()
    degree: str | None = None
    assumption: Assumption | None = None


@frozen
class Claim:
    """A number that is said to equal each of `sums`. Only in a total has a sum several terms.

    It is printed only if `conditions` hold, and `grid` is where its header stands.
    """

    place: Place
    table: str
    number: Number
    sums: tuple[Sum, ...]
    sense: Sense = Sense()
    conditions: Conditions = frozenset()
    grid: Place | None = None

    def read_as(self, *, rank_fixed: bool = False) -> str:
        """Name it, with a letter for what varies in its table."""
        varying, degree = self.sense.varying, self.sense.degree
        any_rank = self.sums[0][0].rank is not None and "rank" in varying and not rank_fixed
        queries = (terms[0] for terms in self.sums)
        label = " = ".join(
            query.label(any_n="n" in varying, any_rank=any_rank) for query in queries
        )
        return f"{label}, in degree {degree}" if degree and "n" in varying else label


class Fate(Enum):
    """What became of a cell."""

    CLAIMED = "claimed"
    UNCHECKED = "unchecked"
    INDEX = "index"
    PASSED_OVER = "passed_over"


def has_digits(cell: Cell) -> bool:
    """Decide whether a cell prints a digit of its own."""
    return not cell.spanned and bool(re.search(r"\d", cell.text))


@define
class Ledger:
    """The fate of the cells of one table. Cells are told apart by identity, not by their text."""

    claims: list[Claim] = Factory(list)
    explained: set[int] = Factory(set)  # the cells that the text defines as something else
    _entries: dict[int, tuple[Cell, Fate, str]] = Factory(dict)

    def enter(self, cell: Cell, fate: Fate, reason: str = "") -> None:
        """Give a cell its fate, in place of any earlier one."""
        self._entries[id(cell)] = cell, fate, reason

    def claim(self, cell: Cell, claim: Claim) -> None:
        """Note a claim, which is yet to be judged."""
        self.claims.append(claim)
        self.enter(cell, Fate.CLAIMED)

    def fate(self, cell: Cell) -> Fate | None:
        """Give a cell's fate, if it has one yet."""
        return self._entries[id(cell)][1] if id(cell) in self._entries else None

    def reason(self, cell: Cell) -> str:
        """Give the reason for it."""
        return self._entries[id(cell)][2]

    def cells(self, fate: Fate) -> list[Cell]:
        """List the cells that have this fate."""
        return [cell for cell, own, _ in self._entries.values() if own is fate]

    def skipped(self, fate: Fate) -> list[Skipped]:
        """List the same, with their reasons."""
        return [Skipped(cell.place, self.reason(cell), cell.text) for cell in self.cells(fate)]

    def excuses(self, cell: Cell) -> bool:
        """Decide whether the user says to pass a cell over."""
        return self.fate(cell) is Fate.PASSED_OVER and self.reason(cell) == Directive.IGNORED

    def set_aside(self, reason: str) -> None:
        """Pass over the numbers that were unchecked, and forget the words."""
        for cell in self.cells(Fate.UNCHECKED):
            self.enter(cell, Fate.PASSED_OVER, reason)
            if not has_digits(cell):
                del self._entries[id(cell)]

    def tally(self) -> dict[str, int]:
        """Count the cells with each fate."""
        counts = Counter(fate for _, fate, _ in self._entries.values())
        return {fate.value: counts[fate] for fate in Fate}
