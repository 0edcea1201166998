"""What is refused before any work starts. docs/counting.md lists the limits."""

from ...spec.rows import Row
from .planar import Plan
from .query import NotCountableError, Query

SERIES_LIMIT = 3000  # a few products of series
TABLE_LIMIT = 600  # a product for each rank, or for each multiple of M
JOINS_LIMIT = 60
PLANAR_SECONDS = 600

_SUMS_OVER_RANKS = ("ideal", "completely-regular")


def sweep_for(query: Query) -> Plan | None:
    """Give the transfer-matrix sweep that the query needs, if it needs one."""
    if not query.family.planar or query.kind.name in ("size", "rho"):
        return None
    by_rank = query.rank is not None
    return Plan(query.family, query.n, query.order, by_rank)


def require_countable(query: Query, max_degree: int | None, *, by_rank: bool = False) -> None:
    """Raise NotCountableError, with the reason, unless the query can be answered."""
    if reason := _unsupported(query):
        raise NotCountableError(reason)
    plan = sweep_for(query)
    if plan and (reason := plan.obstacle()):
        raise NotCountableError(reason)
    lift = f"lift the limit with --max-degree {query.n} (in Python, max_degree={query.n})"
    if plan and max_degree is None:
        if plan.seconds > PLANAR_SECONDS:
            raise NotCountableError(
                f"degree {query.n} needs {plan.cost()}, beyond the limit of "
                f"{PLANAR_SECONDS} s; {lift}"
            )
        return
    limit = _default_limit(query, by_rank) if max_degree is None else max_degree
    if query.n > limit:
        raise NotCountableError(f"degree {query.n} is beyond the limit of {limit}; {lift}")


def _default_limit(query: Query, by_rank: bool) -> int:
    if query.kind.name == "joins":
        return JOINS_LIMIT
    many_products = query.kind.name in _SUMS_OVER_RANKS or 2 < query.order <= query.n
    return TABLE_LIMIT if by_rank or many_products or query.singletons else SERIES_LIMIT


def _unsupported(query: Query) -> str | None:
    name, family = query.kind.name, query.family
    brauer_like = family.top == family.bottom and family.top in (
        Row(wide=False, loose=range(2, 3)),
        Row(wide=False, loose=range(1, 3)),
    )
    partial = brauer_like and 1 in family.top.loose
    if name == "joins" and family.name != "partition":
        return "e(n, r, s) belongs to the partition family"
    if family.planar and (name in ("c", "c0", "c1") or query.shape):
        return f"kernel classes are not counted for the {family.name} family"
    if name.endswith("-class") and not brauer_like:
        return "idempotents in one class are counted for brauer and partial-brauer only"
    if query.singletons is not None and not brauer_like:
        return "the number t of singletons applies to brauer and partial-brauer only"
    if name.endswith("-class") and partial and query.singletons is None:
        return (
            "a class of PB_n also depends on t, its number of singleton blocks; "
            "give --singletons T, or a column t in a table"
        )
    return None
