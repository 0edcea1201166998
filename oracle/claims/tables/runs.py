"""Before numbers are set aside, see whether a row or column of them is one of ours."""

from collections.abc import Iterator
from itertools import pairwise

from ..language.numbers import whole_number
from ..model.accounts import Fate, Ledger
from ..model.documents import Cell
from ..verdicts.evidence import Guess, Run, best_guess

_MOST_INDEX = 1000

Places = dict[int, Cell]  # the cells of one row or column


def follow_up(rows: list[list[Cell]], ledger: Ledger, doubtful: list[Cell]) -> None:
    """Make each telling run among the doubtful cells unchecked, with the guess."""
    values = {id(c): value for c in doubtful if (value := whole_number(c.text)) is not None}
    by_row = [dict(enumerate(row)) for row in rows] if values else []
    by_column: dict[int, Places] = {}
    for down, row in enumerate(by_row):
        for across, cell in row.items():
            by_column.setdefault(across, {})[down] = cell
    for lines in (list(by_column.values()), by_row):
        for line in lines:
            cells = {place: cell for place, cell in line.items() if id(cell) in values}
            found = _guess(cells, values, lines[0]) if len(cells) > 1 else None
            for cell in _doubt(ledger, list(cells.values()), *found) if found else ():
                del values[id(cell)]


def _doubt(ledger: Ledger, cells: list[Cell], guess: Guess, run: Run) -> list[Cell]:
    """Mark and give the cells of a run. Bell numbers that the text calls Bell numbers also count
    something of ours, so what the text explains is doubted only if a term strays."""
    doubted = [cell for cell in cells if guess.strays or id(cell) not in ledger.explained]
    description = guess.describe(run)
    for cell in doubted:
        known = ledger.fate(cell) is Fate.UNCHECKED or id(cell) in ledger.explained
        why = f"{ledger.reason(cell)};" if known else "its label was not recognised, but"
        ledger.enter(cell, Fate.UNCHECKED, f"{why} {description}")
    return doubted


def _guess(cells: Places, values: dict[int, int], first_line: Places) -> tuple[Guess, Run] | None:
    numbers = [values[id(cell)] for cell in cells.values()]
    runs = (dict(zip(indices, numbers, strict=True)) for indices in _indexings(cells, first_line))
    found = [(guess, run) for run in runs if (guess := best_guess(run))]
    return max(found, key=lambda pair: len(pair[0].agreeing), default=None)


def _indexings(cells: Places, first_line: Places) -> Iterator[list[int]]:
    """Number the cells by the table's first line, by their places, and one after another."""
    labels = (first_line[place].text if place in first_line else "" for place in cells)
    keys = (whole_number(label.rpartition("=")[2]) for label in labels)
    indices = [key for key in keys if key is not None and key < _MOST_INDEX]
    if len(indices) == len(cells) and all(a < b for a, b in pairwise(indices)):
        yield indices
    yield list(cells)
    if max(cells) - min(cells) >= len(cells):
        yield list(range(len(cells)))
