"""What a cell in a row or column of totals is claimed to equal."""

from collections.abc import Callable, Iterator

from attrs import evolve

from ..language.numbers import claims_nothing
from ..model.accounts import Sum
from .axes import Axes
from .headings import Line
from .panels import Row

Summand = tuple[Row, Line, int]  # a row, what its labels say, and a column


def total(
    axes: Axes, rows: list[Row], cell: Summand, sums_of: Callable[[Summand], tuple[Sum, ...]]
) -> tuple[Sum, ...]:
    """Add up the cells that a total stands for, among these rows."""
    parts = list(_summands(axes, rows, cell))
    if not parts:
        raise ValueError("it is a total, but there is nothing that it adds up")
    terms = list(map(sums_of, parts))
    if len({len(sums) for sums in terms}) > 1:
        raise ValueError("it is a total of cells that name different quantities")
    sums = tuple(sum(alternatives, ()) for alternatives in zip(*terms, strict=True))
    lines = (line if cell[1].total else axes.values[index] for _, line, index in parts)
    return tuple(map(_over_all_ranks, sums)) if all("rank" in x.facts for x in lines) else sums


def _summands(axes: Axes, rows: list[Row], cell: Summand) -> Iterator[Summand]:
    row, line, index = cell
    if line.total:
        above = ((cells, axes.row(cells, index), index) for cells in rows)
        kept = [part for part in above if not part[1].total and line.is_within(part[1])]
    else:
        own, others = axes.values[index], axes.values.items()
        kept = [
            (row, line, i) for i, c in others if not (c.total or c.foreign) and own.is_within(c)
        ]
    return (part for part in kept if not claims_nothing(part[0][part[2]].text))


def _over_all_ranks(terms: Sum) -> Sum:
    """A total over the ranks of one monoid claims the count for the whole monoid."""
    if not all(query.quantity.adds_up for query in terms):
        return terms
    whole = {evolve(query, rank=None) for query in terms}
    return tuple(whole) if len(whole) == 1 else terms
