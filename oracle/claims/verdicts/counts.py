"""The true values that formulas ask for, one degree at a time and only while they are cheap."""

from __future__ import annotations

from fractions import Fraction
from itertools import product
from typing import Any

from attrs import evolve

from ...counting.batch import count_cheaply
from ...counting.quantities import SIZE
from ...counting.query import Query
from ..expressions.arithmetic import NoValueError, OutsideError, rational, whole
from ..subjects.counted import Counted

WITHIN_THE_DEGREE = ("rank", "classes", "singletons")

_SECONDS = 0.5  # for one quantity of one monoid
_HIGHEST = 100


class UncountedError(Exception):
    """A value that this case needs would take too long."""


class Counts:
    """All that have been counted in one run."""

    def __init__(self, max_degree: int | None) -> None:
        self._highest = _HIGHEST if max_degree is None else min(max_degree, _HIGHEST)
        self._values: dict[Query, int | None] = {}

    def knows(self, query: Query) -> bool:
        """Decide whether it has been counted, or refused."""
        return query in self._values

    def value(self, query: Query) -> int:
        """Count it, with the other ranks of its degree."""
        if query not in self._values:
            wanted = [x for x in _siblings(query) if x not in self._values]
            counts = count_cheaply(wanted, _SECONDS) if query.n <= self._highest else {}
            self._values |= {each: counts.get(each) for each in wanted}
        if (value := self._values[query]) is None:
            raise UncountedError
        return value

    def has_no_such_rank(self, query: Query) -> bool:
        """Decide whether the monoid has no element of the ranks that a query is about."""
        if query.ranks is None:
            return False
        sizes = (Query(SIZE, query.family, query.n, rank) for rank in query.each_rank)
        return not any(map(self.value, sizes))


def query_at(counted: Counted, index: Any, *others: Any) -> Query | None:
    """Give the number to compute, or None if its rank is out of range, so that it is 0."""
    if rational(index) < 0:
        raise OutsideError
    given = dict(zip(counted.slots[1:], others, strict=True))
    if given.get("shape") == ():
        raise OutsideError
    numbers = {slot: whole(value) for slot, value in given.items() if slot != "shape"}
    if numbers.get("order", 0) < 0:
        raise NoValueError
    if any(value < 0 for value in numbers.values()):
        return None
    query = counted.query(Fraction(whole(2 * index), 2), *(given | numbers).values())
    return query if query.each_rank else None


def _siblings(query: Query) -> list[Query]:
    names = [name for name in WITHIN_THE_DEGREE if getattr(query, name) is not None]
    if query.n > _HIGHEST or query.shape:
        return [query]
    ways = product(range(query.n + 1), repeat=len(names))
    changes: list[dict[str, Any]] = [dict(zip(names, way, strict=True)) for way in ways]
    return [query, *(evolve(query, **change) for change in changes)]
