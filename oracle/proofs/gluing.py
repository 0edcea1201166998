"""Associativity for any sets, which may differ from row to row.

The four rows of a stack α, β, γ are parts of one sort. A product is the outer part of the least
equivalence that contains its factors. Each way of bracketing lies within the other, because the
components that the other finds can be glued into one equivalence on all four rows.
"""

from collections.abc import Iterator

import z3
from attrs import frozen

from .rows import Point, Relation, p, q, r, relation, u, v, x, y, z
from .solving import Obligation
from .symbolic import Formula

ROW, (FIRST, SECOND, THIRD, FOURTH) = z3.EnumSort("Row", ["first", "second", "third", "fourth"])
row = z3.Function("row", p.sort(), ROW)
alpha, beta, gamma = map(relation, ("alpha", "beta", "gamma"))

Rows = tuple[Point, ...]


def _lies_in(a: Point, rows: Rows) -> Formula:
    return z3.Or([row(a) == each for each in rows])


def _on(rows: Rows, related: Relation) -> Relation:
    return lambda a, b: z3.And(_lies_in(a, rows), _lies_in(b, rows), related(a, b))


def _within(smaller: Relation, larger: Relation) -> Formula:
    return z3.ForAll([p, q], z3.Implies(smaller(p, q), larger(p, q)))


def _is_equivalence(related: Relation, rows: Rows) -> list[Formula]:
    """It relates the points of these rows, and no others."""
    return [
        z3.ForAll([p], related(p, p) == _lies_in(p, rows)),
        _within(related, lambda a, b: related(b, a)),
        z3.ForAll([p, q, r], z3.Implies(z3.And(related(p, q), related(q, r)), related(p, r))),
    ]


@frozen(eq=False)
class Closure:
    """The least equivalence on three rows that contains two diagrams."""

    related: Relation
    rows: Rows
    factors: tuple[Relation, Relation]

    @property
    def product(self) -> Relation:
        """Its outer part."""
        return _on(self.rows[::2], self.related)

    def is_above(self, related: Relation) -> list[Formula]:
        """State that a relation is an equivalence on these rows that contains the factors."""
        return [*_is_equivalence(related, self.rows), *(_within(f, related) for f in self.factors)]

    def leastness(self, other: Relation) -> Formula:
        """One instance of its being the least, for the part of another relation on its rows."""
        part = _on(self.rows, other)
        return z3.Implies(z3.And(self.is_above(part)), _within(self.related, part))


EVERY_ROW = (FIRST, SECOND, THIRD, FOURTH)
FACTORS = {"alpha": alpha, "beta": beta, "gamma": gamma}
AXIOMS = [
    law
    for i, factor in enumerate(FACTORS.values())
    for law in _is_equivalence(factor, EVERY_ROW[i : i + 2])
]

AB = Closure(relation("ab"), (FIRST, SECOND, THIRD), (alpha, beta))
BC = Closure(relation("bc"), (SECOND, THIRD, FOURTH), (beta, gamma))
AB_C = Closure(relation("ab_c"), (FIRST, THIRD, FOURTH), (AB.product, gamma))
A_BC = Closure(relation("a_bc"), (FIRST, SECOND, FOURTH), (alpha, BC.product))


def glued(inner: Closure, outer: Closure) -> Relation:
    """Relate two points by the first product taken, or through the second."""

    def near(a: Point, b: Point) -> Formula:
        return z3.Or(a == b, inner.related(a, b))

    def through(a: Point, b: Point) -> Formula:
        return z3.Exists([u, v], z3.And(near(a, u), outer.related(u, v), near(v, b)))

    return lambda a, b: z3.Or(inner.related(a, b), through(a, b))


def _gluing(name: str, inner: Closure, outer: Closure) -> Iterator[Obligation]:
    """The glued relation is an equivalence, holds the factors, and adds nothing to the product."""
    given = [*AXIOMS, *inner.is_above(inner.related), *outer.is_above(outer.related)]
    whole = glued(inner, outer)
    goals = {
        "is reflexive": ([], whole(x, x)),
        "is symmetric": ([whole(x, y)], whole(y, x)),
        "is transitive": ([whole(x, y), whole(y, z)], whole(x, z)),
        **{f"holds {key}": ([factor(x, y)], whole(x, y)) for key, factor in FACTORS.items()},
        "adds nothing": ([_on((FIRST, FOURTH), whole)(x, y)], outer.product(x, y)),
    }
    for title, (hypotheses, goal) in goals.items():
        yield Obligation(f"the gluing of {name} {title}", [*given, *hypotheses], goal)


def _inclusion(name: str, inner: Closure, outer: Closure, other: Closure) -> Obligation:
    """Any relation that does what the other side's gluing does bounds this side."""
    whole = relation("whole")
    given = [
        *AXIOMS,
        *_is_equivalence(whole, EVERY_ROW),
        *(_within(f, whole) for f in FACTORS.values()),
    ]
    given += [_within(_on((FIRST, FOURTH), whole), other.product), outer.product(x, y)]
    return Obligation(
        name, [*given, inner.leastness(whole), outer.leastness(whole)], other.product(x, y)
    )


def associativity() -> Iterator[Obligation]:
    """(αβ)γ = α(βγ)."""
    yield from _gluing("a(bc)", BC, A_BC)
    yield _inclusion("(ab)c within a(bc)", AB, AB_C, A_BC)
    yield from _gluing("(ab)c", AB, AB_C)
    yield _inclusion("a(bc) within (ab)c", BC, A_BC, AB_C)


def without_the_last_factor() -> Iterator[Obligation]:
    """A false form, in which the product βγ need not contain γ."""
    careless = Closure(BC.related, BC.rows, (beta, beta))
    return _gluing("a(bd)", careless, A_BC)
