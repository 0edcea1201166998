"""What a cell in a row or column of totals is claimed to equal."""

from collections.abc import Iterator

from attrs import evolve

from ..language.numbers import claims_nothing
from ..model.assertions import Sum
from ..model.reasons import Obstacle, Why
from .axes import Axes
from .headings import Heading
from .panels import Row

Summand = tuple[Row, Heading, int]  # a row, what its labels say, and a column


def total(
    axes: Axes, cell: Summand, parts: list[tuple[Summand, tuple[Sum, ...]]]
) -> tuple[Sum, ...]:
    """Add up the cells that a total stands for, given what each of them is claimed to equal."""
    terms = [sums for _, sums in parts]
    if len(set(map(len, terms))) != 1:
        raise Obstacle(Why.BAD_TOTAL())
    sums = tuple(sum(alternatives, ()) for alternatives in zip(*terms, strict=True))
    lines = (line if cell[1].total else axes.values[index] for (_, line, index), _ in parts)
    return tuple(map(_over_all_ranks, sums)) if all("rank" in x.facts for x in lines) else sums


def summands(axes: Axes, rows: list[Row], cell: Summand) -> Iterator[Summand]:
    """Yield the cells that a total stands for, among these rows."""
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
