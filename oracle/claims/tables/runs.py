"""Gather the numbers that make no claim into rows and columns, whose values may yet be ours."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, pairwise

from ..language.numbers import whole_number
from ..model.accounts import Run
from ..model.documents import Cell

_MOST_INDEX = 1000

_Line = dict[int, Cell]  # the cells of one row or column, by their places in it


def runs_among(rows: list[list[Cell]], doubtful: list[Cell]) -> Iterator[Run]:
    """Yield the columns and then the rows of the doubtful cells."""
    values = {id(c): value for c in doubtful if (value := whole_number(c.text)) is not None}
    if not values:
        return
    columns: dict[int, _Line] = defaultdict(dict)
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            columns[across][down] = cell
    top = dict(enumerate(rows[0]))
    lines = chain(
        ((column, columns[0]) for column in columns.values()),
        ((dict(enumerate(row)), top) for row in rows),
    )
    for line, first_line in lines:
        cells = {place: cell for place, cell in line.items() if id(cell) in values}
        if len(cells) > 1:
            numbers = [values[id(cell)] for cell in cells.values()]
            ways = (zip(indices, numbers, strict=True) for indices in _indices(cells, first_line))
            yield Run(list(cells.values()), list(map(dict, ways)))


def _indices(cells: _Line, first_line: _Line) -> Iterator[list[int]]:
    """Number the cells by the table's first line, by their places, and one after another."""
    labels = (first_line[place].text if place in first_line else "" for place in cells)
    keys = (whole_number(label.rpartition("=")[2]) for label in labels)
    indices = [key for key in keys if key is not None and key < _MOST_INDEX]
    if len(indices) == len(cells) and all(a < b for a, b in pairwise(indices)):
        yield indices
    yield list(cells)
    if max(cells) - min(cells) >= len(cells):
        yield list(range(len(cells)))
