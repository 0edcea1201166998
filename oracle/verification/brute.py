"""Counts by listing every element and multiplying. No theorem is consulted."""

from functools import lru_cache

from ...spec import Family
from ..counting.census import Census
from ..counting.definition import by_definition
from ..counting.query import Query
from ..counting.route import value_of

MOST_ELEMENTS = 11_000


@lru_cache(maxsize=64)
def census(family: Family, n: int) -> Census:
    """List K_n, with Green's classes from its ideals."""
    return Census.of(family, n, by_ideals=True)


def within_reach(query: Query) -> bool:
    """Decide whether the monoid is small enough to list."""
    return query.family.size(query.n) <= MOST_ELEMENTS


def brute_count(query: Query) -> int:
    """Count from the definitions."""
    return value_of(by_definition(query, census(query.family, query.n)))
