"""Choose each query's route, and refuse what is too much before any work starts."""

from collections.abc import Hashable, Mapping

from .definition import BY_DEFINITION
from .quantities import get_quantity
from .query import Query
from .route import TABLE_LIMIT, NotCountableError, Route, Work

RUN_SECONDS = 600
CHEAP_SECONDS = 5  # what is still done of a run that is refused


def route_for(query: Query) -> Route:
    """Give the first fast route that covers the query, or else the definition."""
    routes = get_quantity(query.quantity).routes
    return next((route for route in routes if route.covers(query)), BY_DEFINITION)


def allowed_route(query: Query, max_degree: int | None, *, by_rank: bool = False) -> Route:
    """Give the query's route, or raise NotCountableError if it alone is beyond a limit."""
    only_in, route = query.quantity.only_in, route_for(query)
    if only_in not in (None, query.family):
        name = query.label(any_n=True, any_rank=True)
        raise NotCountableError(f"{name} belongs to the {only_in and only_in.name} family")
    if reason := route.obstacle(query):
        raise NotCountableError(reason)
    limit = route.highest(query) if max_degree is None else max_degree
    if limit is None:
        if (seconds := sum(route.work(query).values())) > RUN_SECONDS:
            raise NotCountableError(f"degree {query.n} {too_long(seconds, query.n)}")
        return route
    if by_rank and max_degree is None:
        limit = min(limit, TABLE_LIMIT)
    if query.n > limit:
        raise NotCountableError(
            f"degree {query.n} is beyond the limit of {limit}; {_lift(query.n)}"
        )
    return route


def too_long(seconds: float, degree: int) -> str:
    """Finish a sentence about work that is beyond the limit on time."""
    return f"needs about {seconds:,.0f} s, beyond the limit of {RUN_SECONDS} s; {_lift(degree)}"


def _lift(degree: int) -> str:
    return f"lift the limit with --max-degree {degree} (in Python, max_degree={degree})"


class Bill:
    """The cost of some queries together, in which shared work is paid for once."""

    def __init__(self) -> None:
        self.seconds = 0.0
        self._paid: dict[Hashable, float] = {}

    def extra(self, work: Work) -> float:
        """Give what this work would add."""
        return sum(max(seconds - self._paid.get(piece, 0), 0) for piece, seconds in work.items())

    def add(self, work: Work) -> None:
        """Take on the work."""
        self.seconds += self.extra(work)
        for piece, seconds in work.items():
            self._paid[piece] = max(seconds, self._paid.get(piece, 0))


def total_seconds(routes: Mapping[Query, Route]) -> float:
    """Estimate the time for all these queries together."""
    bill = Bill()
    for query, route in routes.items():
        bill.add(route.work(query))
    return bill.seconds


def cheapest(routes: Mapping[Query, Route], seconds: float) -> dict[Query, Route]:
    """Keep as many queries as fit in so many seconds, the cheapest first."""
    works = {query: route.work(query) for query, route in routes.items()}
    bill, kept = Bill(), {}
    for query in sorted(works, key=lambda query: sum(works[query].values())):
        if bill.seconds + bill.extra(works[query]) <= seconds:
            bill.add(works[query])
            kept[query] = routes[query]
    return kept
