"""A route to a count: which queries it covers, what it costs, and how it answers them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator

from attrs import evolve, frozen

from ...spec import Family
from ..support.digits import to_digits
from ..support.progress import Progress
from .query import Query

SERIES_LIMIT = 3000  # the highest degree for a few products of series
TABLE_LIMIT = 600  # for a product for each rank, or for each multiple of M


class NotCountableError(ValueError):
    """The question is sound, but this package does not answer it, or not within its limits."""


Outcome = int | NotCountableError
Answers = Iterator[tuple[Query, Outcome]]
# Estimated seconds for each piece of work. Queries that name one piece pay for it once, at the
# highest price that any of them gives.
Work = dict[Hashable, float]


def value_of(outcome: Outcome) -> int:
    """Give the number, or raise the reason that there is none."""
    if isinstance(outcome, NotCountableError):
        raise outcome
    return outcome


@frozen(eq=False)
class Route:
    """One way to count. `answer` gets all its queries about one family, and may leave out zeros.

    `highest` is the default limit on the degree, or None where only time limits it. `obstacle`
    gives a reason to refuse that no option lifts.
    """

    name: str
    covers: Callable[[Query], bool]
    work: Callable[[Query], Work]
    answer: Callable[[Family, list[Query], Progress], Answers]
    highest: Callable[[Query], int | None] = lambda query: None
    obstacle: Callable[[Query], str | None] = lambda query: None


def with_singular(route: Route) -> Route:
    """Extend a route to `singular-F`, which is F without its elements of rank n.

    An ideal of a regular semigroup keeps its Green's classes, so these are counted rightly too.
    """

    def covers(query: Query) -> bool:
        return route.covers(_with_units(query))

    def work(query: Query) -> Work:
        return {k: v for _, term in _terms(query) for k, v in route.work(term).items()}

    def answer(family: Family, queries: list[Query], progress: Progress) -> Answers:
        if not family.is_singular:
            yield from route.answer(family, queries, progress)
            return
        terms = {query: _terms(query) for query in queries}
        due = list({term: None for each in terms.values() for _, term in each})
        found = dict(route.answer(due[0].family, due, progress)) if due else {}
        for query, each in terms.items():
            total: Outcome = 0
            for sign, term in each:
                value = found.get(term, 0)
                if isinstance(total, int):
                    total = total + sign * value if isinstance(value, int) else value
            yield query, total

    return evolve(route, covers=covers, work=work, answer=answer)


def _with_units(query: Query) -> Query:
    if not query.family.is_singular:
        return query
    whole = query.family.whole
    return evolve(query, family=whole.half() if query.family.is_half else whole)


def _terms(query: Query) -> list[tuple[int, Query]]:
    """Write a count as a signed sum of counts in a family that has its permutations."""
    full, ranks, n = _with_units(query), query.ranks, query.n
    if not query.family.is_singular or (ranks is not None and n not in ranks):
        return [(1, full)]
    if ranks is None:
        return [(1, full), (-1, evolve(full, rank=n))]
    return [(1, evolve(full, rank=n - 1))] if len(ranks) > 1 else []


def the_common_value(query: Query, values: set[int]) -> Outcome:
    """Give the number of idempotents that each class holds, or say that the classes differ."""
    if len(values) <= 1:
        return max(values, default=0)
    least, *others, most = (to_digits(value) for value in sorted(values))
    return NotCountableError(
        f"{query.label()} depends on more than the rank: one class holds {least} idempotents "
        f"and another {most}{f', with {len(others)} more values between' if others else ''}. "
        "Choose a class with --class-of DIAGRAM or, in PB_n, with --singletons T (in a table, "
        "a column t)"
    )
