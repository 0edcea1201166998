"""Answer many queries together, with one series, sweep or listing for all that can share it."""

from collections import defaultdict
from collections.abc import Iterable

from ...spec import Family
from ..support.progress import Progress, silent
from . import limits
from .query import Query
from .route import Answers, NotCountableError, Outcome, Route, value_of

Outcomes = dict[Query, Outcome]


def count_all(
    queries: Iterable[Query], *, max_degree: int | None = None, progress: Progress = silent
) -> dict[Query, int]:
    """Answer every query, or raise NotCountableError: for a limit, before starting on any."""
    outcomes, routes = _planned(queries, max_degree)
    counts = {query: value_of(outcome) for query, outcome in outcomes.items()}
    if refusal := _whole_run_refusal(routes, max_degree):
        raise refusal
    return counts | {query: value_of(outcome) for query, outcome in _run(routes, progress)}


def attempt_all(
    queries: Iterable[Query], *, max_degree: int | None = None, progress: Progress = silent
) -> Outcomes:
    """Give each query's value, or why it has none. Too long a run is cut to its cheap part."""
    outcomes, routes = _planned(queries, max_degree)
    if refusal := _whole_run_refusal(routes, max_degree):
        kept = limits.cheapest(routes, limits.CHEAP_SECONDS)
        outcomes |= {query: refusal for query in routes if query not in kept}
        routes = kept
    return outcomes | dict(_run(routes, progress))


def count_cheaply(queries: Iterable[Query], seconds: float) -> dict[Query, int]:
    """Answer the queries that can be answered in about so many seconds, and leave out the rest."""
    outcomes, routes = _planned(queries, None)
    kept = limits.cheapest(routes, seconds)
    outcomes = {q: value for q, value in outcomes.items() if q in kept or q not in routes}
    outcomes |= _run(kept, silent)
    return {query: value for query, value in outcomes.items() if isinstance(value, int)}


def _planned(
    queries: Iterable[Query], max_degree: int | None
) -> tuple[Outcomes, dict[Query, Route]]:
    """Give 0, or a refusal, for each query; and the route of each that has work to do."""
    outcomes: Outcomes = dict.fromkeys(queries, 0)
    routes = {}
    for query in outcomes:
        try:
            if query.each_rank:
                routes[query] = limits.allowed_route(query, max_degree)
        except NotCountableError as error:
            outcomes[query] = error
    return outcomes, routes


def _whole_run_refusal(
    routes: dict[Query, Route], max_degree: int | None
) -> NotCountableError | None:
    if max_degree is not None or len(routes) < 2:
        return None
    seconds = limits.total_seconds(routes)
    if seconds <= limits.RUN_SECONDS:
        return None
    highest = max(query.n for query in routes)
    return NotCountableError(f"the whole run {limits.too_long(seconds, highest)}")


def _run(routes: dict[Query, Route], progress: Progress) -> Answers:
    groups: dict[tuple[Family, Route], list[Query]] = defaultdict(list)
    for query, route in routes.items():
        groups[query.family, route].append(query)
    for (family, route), queries in groups.items():
        yield from route.answer(family, queries, progress)
