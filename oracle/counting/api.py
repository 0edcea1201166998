"""One count at a time, for callers in Python."""

from collections.abc import Iterable

from ...spec import Diagram, Family
from .batch import count_all
from .quantities import get_quantity
from .query import Query


def count(
    quantity: str,
    family: str | Family,
    n: int,
    *,
    rank: int | None = None,
    order: int = 1,
    singletons: int | None = None,
    classes: int | None = None,
    shape: Iterable[int] | None = None,
    class_of: Diagram | None = None,
    max_degree: int | None = None,
) -> int:
    """Give any of the quantities that docs/counting.md lists.

    >>> count("c", "brauer", 5), count("d-classes", "uniform", 5)
    (120, 7)
    """
    parts = None if shape is None else tuple(shape)
    query = Query(
        get_quantity(quantity), family, n, rank, order, singletons, classes, parts, class_of
    )
    return count_all([query], max_degree=max_degree)[query]


def count_idempotents(
    family: str | Family,
    n: int,
    rank: int | None = None,
    order: int = 1,
    *,
    max_degree: int | None = None,
) -> int:
    """Count the diagrams of degree n with α∘α = α, when ξ has multiplicative order `order`.

    Order 1 is the plain monoid, and order 0 a ξ that is no root of unity. A degree beyond the
    limit raises ValueError at once; `max_degree` sets another limit.

    >>> count_idempotents("partition", 2), count_idempotents("partition", 2, rank=1, order=0)
    (12, 5)
    """
    return count("e", family, n, rank=rank, order=order, max_degree=max_degree)
