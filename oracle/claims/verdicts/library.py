"""The runs of values that are quick to compute, against which other numbers are held."""

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import pairwise, product, takewhile

from attrs import evolve, frozen

from ....spec import FAMILIES, Family
from ....spec.families.catalogue import CATALOGUE
from ....spec.families.listing import listing_effort
from ...counting.batch import count_all
from ...counting.definition import BY_DEFINITION
from ...counting.limits import route_for
from ...counting.quantities import IDEMPOTENTS, QUANTITIES, SIZE, get_quantity
from ...counting.query import Quantity, Query

_STAGES = (3, 4, 5, 6, 7, 9, 12, 16, 24)  # degrees, after each of which a run may be dropped
_HIGHEST_BY_RANK = 12
_ORDERS = (1, 0, 2, 3)
_SECONDS = 0.06  # for one term
_FEW = 200  # the definition goes one degree past the last with so few elements

Enough = Callable[[Collection[int]], bool]


@frozen(eq=False)
class Known:
    """A quantity's values as n runs or, if `over_ranks`, as the rank runs in one degree."""

    query: Query
    values: dict[int, int]
    over_ranks: bool = False

    @property
    def label(self) -> str:
        """Name it, with a letter for what runs."""
        return self.query.label(any_n=not self.over_ranks, any_rank=self.over_ranks)

    def at(self, index: int) -> Query:
        """Give the query for one term."""
        return evolve(self.query, rank=index) if self.over_ranks else evolve(self.query, n=index)


def later_families() -> list[Family]:
    """List the families that are not in `FAMILIES`."""
    parts = (part for family in FAMILIES for part in (family.half(), family.singular()))
    return [family for family in (*CATALOGUE.examples(), *parts) if family not in FAMILIES]


def known_runs(
    families: Iterable[Family], is_enough: Enough | None = None, seconds: float = _SECONDS
) -> Iterator[Known]:
    """Yield each run. One ends early if its values so far are enough for the caller."""
    plain = [quantity for quantity in QUANTITIES if not quantity.needs]
    for order, family, quantity in product(_ORDERS, families, plain):
        if order == 1 or "order" in quantity.takes:
            query = Query(quantity, family, 0, order=order)
            if _is_worth_knowing(query):
                yield Known(query, _values(query, is_enough, seconds))


def known_by_rank() -> Iterator[Known]:
    """Yield the rows and the columns of the triangles by rank."""
    for family, (quantity, order) in product(
        FAMILIES, ((IDEMPOTENTS, 1), (IDEMPOTENTS, 0), (SIZE, 1))
    ):
        yield from _by_rank(quantity, family, order)


def _is_worth_knowing(query: Query) -> bool:
    """Where each term takes a listing or a sweep, keep to what people tabulate most."""
    family, quantity = query.family, query.quantity
    is_instant = route_for(query).highest(query) is not None
    if query.order > 1:
        return quantity is IDEMPOTENTS and family in FAMILIES and is_instant
    if family.whole != family:
        return is_instant and quantity in (IDEMPOTENTS, SIZE)
    is_plain = get_quantity(quantity).describes is not None and not family.rows
    return is_instant or quantity in (IDEMPOTENTS, SIZE) or is_plain


def _values(query: Query, is_enough: Enough | None, seconds: float) -> dict[int, int]:
    values: dict[int, int] = {}
    for highest in _STAGES if is_enough else _STAGES[-1:]:
        queries = _quick_queries(query, range(len(values), highest + 1), seconds)
        values |= {each.n: value for each, value in count_all(queries).items()}
        if len(values) <= highest or (is_enough and is_enough(values.values())):
            break
    return values


def _by_rank(quantity: Quantity, family: Family, order: int) -> Iterator[Known]:
    first = Query(quantity, family, 0, 0, order)
    degrees = [query.n for query in _quick_queries(first, range(_HIGHEST_BY_RANK + 1))]
    cells = count_all(evolve(first, n=n, rank=r) for n in degrees for r in range(n + 1))
    if is_commonplace([sum(x for q, x in cells.items() if q.n == n) for n in degrees]):
        return  # Pascal's triangle
    for fixed in degrees:
        yield Known(
            evolve(first, rank=fixed), {q.n: x for q, x in cells.items() if q.rank == fixed}
        )
        yield Known(
            evolve(first, n=fixed), {q.rank or 0: x for q, x in cells.items() if q.n == fixed}, True
        )


def _quick_queries(query: Query, degrees: range, seconds: float = _SECONDS) -> list[Query]:
    def is_quick(each: Query) -> bool:
        route = route_for(each)
        if route is BY_DEFINITION and listing_effort(each.family, max(each.n - 1, 0)) > _FEW:
            return False
        return not route.obstacle(each) and sum(route.work(each).values()) < seconds

    return list(takewhile(is_quick, (evolve(query, n=n) for n in degrees)))


def is_commonplace(values: list[int]) -> bool:
    """Decide whether the terms are a polynomial of low degree, powers, or factorials."""
    values = [value for value in values if value]
    for _ in range(4):
        steps = list(pairwise(values))
        if len(values) > 3 and all(a and b % a == 0 for a, b in steps):
            ratios = [b // a for a, b in steps]
            if {b - a for a, b in pairwise(ratios)} in ({0}, {1}):
                return True
        if len(values) > 2 and len(set(values)) == 1:
            return True
        values = [b - a for a, b in steps]
    return False
