"""Counts by listing every element and multiplying. No theorem is consulted."""

from collections import Counter
from functools import lru_cache
from itertools import product

from attrs import frozen

from ...spec import Diagram, Family, get_family
from ...spec.equivalences import join
from ..counting.query import Query

MOST_ELEMENTS = 11_000


@frozen
class Element:
    """A diagram, with m(α, α) if it is its own square."""

    diagram: Diagram
    rank: int
    floating: int | None

    def is_idempotent(self, order: int) -> bool:
        """Decide whether α∘α = α."""
        if self.floating is None:
            return False
        return self.floating % order == 0 if order else self.floating == 0


@lru_cache(maxsize=64)
def census(family: Family, n: int) -> list[Element]:
    """Square every element."""
    squares = ((diagram, *diagram.compose(diagram)) for diagram in family.elements(n))
    return [Element(a, a.rank, m if square == a else None) for a, square, m in squares]


def within_reach(query: Query) -> bool:
    """Decide whether the monoid is small enough to list."""
    return query.family.size(query.n) <= MOST_ELEMENTS


def lies_in_a_subgroup(diagram: Diagram) -> bool:
    """Decide whether some higher power of the diagram is the diagram itself."""
    power, seen = diagram * diagram, set()
    while power not in seen:
        seen.add(power)
        power *= diagram
    return diagram in seen


def brute_count(query: Query) -> int:
    """Count from the definitions."""
    name, rank = query.kind.name, query.rank
    if name == "joins":
        rows = {e.diagram.top for e in census(get_family("partition"), query.n)}
        sized = ([row for row in rows if len(set(row)) == k] for k in (rank, query.classes))
        return sum(len(set(join(a, b))) <= 1 for a, b in product(*sized))
    rank = {"c0": 0, "c1": 1, "rho": rank or 0}.get(name, rank)
    ranks = range(rank + 1) if name == "ideal" and rank else (rank,)
    elements = [e for e in census(query.family, query.n) if rank is None or e.rank in ranks]
    if name == "size":
        return len(elements)
    if name == "completely-regular":
        return sum(lies_in_a_subgroup(e.diagram) for e in elements)
    if name in ("rho", "r-class", "l-class"):
        return _by_classes(query, elements)
    shapes = (
        tuple(sorted(map(len, e.diagram.kernel), reverse=True))
        for e in elements
        if e.is_idempotent(query.order)
    )
    if name in ("c", "c0", "c1"):
        return sum(len(shape) <= 1 for shape in shapes)
    return sum(query.shape in (None, shape) for shape in shapes)


def _by_classes(query: Query, elements: list[Element]) -> int:
    """In a regular *-semigroup, α R β exactly when αα* = ββ*."""
    classes: Counter[Diagram] = Counter()
    for element in elements:
        diagram = element.diagram.star() if query.kind.name == "l-class" else element.diagram
        singletons = sum(block == (block[0],) and block[0] > 0 for block in diagram.blocks)
        if query.singletons in (None, singletons):
            classes[diagram * diagram.star()] += element.is_idempotent(query.order)
    if query.kind.name == "rho":
        return len(classes)
    counts = set(classes.values())
    if len(counts) > 1:
        raise ArithmeticError(f"the classes of {query.label()} hold {sorted(counts)} idempotents")
    return counts.pop() if counts else 0
