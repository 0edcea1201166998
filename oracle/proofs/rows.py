"""Diagrams on any set, as relations between the points of rows.

Connectivity is not first-order. So a product is bounded from above by a candidate for the
components of its graph, and from below by showing that every equivalence that holds the edges
holds it too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations_with_replacement, product
from typing import Any

import z3

from .solving import Obligation
from .symbolic import FALSE, Formula

Point = Any  # a z3 term of the sort POINT
Relation = Callable[[Point, Point], Formula]
Between = Callable[[int, Point, int, Point], Formula]  # a point in one row to one in another

POINT = z3.DeclareSort("Point")
ROWS = TOP, MIDDLE, BOTTOM = range(3)
OUTER = (TOP, BOTTOM)
PAIRS = list(combinations_with_replacement(ROWS, 2))
OUTER_PAIRS = list(combinations_with_replacement(OUTER, 2))

# Bound variables, and the arbitrary points that goals are about.
p, q, r, u, v = z3.Consts("p q r u v", POINT)
x, y, z = z3.Consts("x y z", POINT)


def relation(name: str) -> Any:
    """Give a relation about which nothing is known."""
    return z3.Function(name, POINT, POINT, z3.BoolSort())


def oriented(entries: dict[tuple[int, int], Relation]) -> Between:
    """Extend a table for rows i ≤ j to all pairs of rows, by symmetry."""
    return lambda i, a, j, b: entries[i, j](a, b) if i <= j else entries[j, i](b, a)


def diagram(upper: Relation, across: Relation, lower: Relation) -> Between:
    """Give the diagram that puts x with y, x with y′, and x′ with y′ as these say."""
    return oriented({(TOP, TOP): upper, (TOP, BOTTOM): across, (BOTTOM, BOTTOM): lower})


def unknown(name: str, pairs: Sequence[tuple[int, int]] = OUTER_PAIRS) -> Between:
    """Give a relation on two rows, or on three, about which nothing is known."""
    return oriented({(i, j): relation(f"{name}_{i}{j}") for i, j in pairs})


def flipped(related: Between) -> Between:
    """Turn a diagram, or a stack of two, upside down."""
    return lambda i, a, j, b: related(BOTTOM - i, a, BOTTOM - j, b)


def edges(upper: Between, lower: Between) -> Between:
    """Give the edges of the product graph."""
    return oriented(
        {
            (TOP, TOP): lambda a, b: upper(TOP, a, TOP, b),
            (TOP, MIDDLE): lambda a, b: upper(TOP, a, BOTTOM, b),
            (TOP, BOTTOM): lambda a, b: FALSE,
            (MIDDLE, MIDDLE): lambda a, b: z3.Or(
                upper(BOTTOM, a, BOTTOM, b), lower(TOP, a, TOP, b)
            ),
            (MIDDLE, BOTTOM): lambda a, b: lower(TOP, a, BOTTOM, b),
            (BOTTOM, BOTTOM): lambda a, b: lower(BOTTOM, a, BOTTOM, b),
        }
    )


def is_equivalence(related: Between, rows: Sequence[int]) -> list[Formula]:
    """State the laws of an equivalence on these rows."""
    laws = [z3.ForAll([p], related(i, p, i, p)) for i in rows]
    laws += [z3.ForAll([p, q], z3.Implies(related(i, p, i, q), related(i, q, i, p))) for i in rows]
    return laws + [
        z3.ForAll(
            [p, q, r],
            z3.Implies(z3.And(related(i, p, j, q), related(j, q, k, r)), related(i, p, k, r)),
        )
        for i, j, k in product(rows, repeat=3)
    ]


def holds(larger: Between, smaller: Between) -> list[Formula]:
    """State that an equivalence on three rows contains a relation."""
    within = (
        z3.ForAll([p, q], z3.Implies(smaller(i, p, j, q), larger(i, p, j, q))) for i, j in PAIRS
    )
    return [*is_equivalence(larger, ROWS), *within]


def posed(name: str, rows: Sequence[int], given: Sequence[Formula], goal: Formula) -> Obligation:
    """Name an obligation by the rows that it is about."""
    where = "-".join(("top", "middle", "bottom")[row] for row in rows)
    return Obligation(f"{name} {where}".strip(), list(given), goal)


def shown_equivalence(
    name: str, related: Between, rows: Sequence[int], given: Sequence[Formula]
) -> Iterator[Obligation]:
    """Pose the laws of an equivalence, one at a time."""
    for i in rows:
        yield posed(f"{name}reflexive", (i,), given, related(i, x, i, x))
        yield posed(f"{name}symmetric", (i,), [*given, related(i, x, i, y)], related(i, y, i, x))
    for i, j, k in product(rows, repeat=3):
        steps = [related(i, x, j, y), related(j, y, k, z)]
        yield posed(f"{name}transitive", (i, j, k), [*given, *steps], related(i, x, k, z))


def shown_components(
    name: str,
    candidate: Between,
    edge: Between,
    given: Sequence[Formula],
    rival_given: Sequence[Formula] = (),
) -> Iterator[Obligation]:
    """The candidate is an equivalence, contains the edges, and lies in every `OTHER` such."""
    yield from shown_equivalence(name, candidate, ROWS, given)
    rival = [*given, *holds(OTHER, edge), *rival_given]
    for i, j in PAIRS:
        if (i, j) != OUTER:
            is_edge = [*given, edge(i, x, j, y)]
            yield posed(f"{name}contains edges", (i, j), is_edge, candidate(i, x, j, y))
        yield posed(f"{name}least", (i, j), [*rival, candidate(i, x, j, y)], OTHER(i, x, j, y))


def shown_equal(
    name: str, first: Between, second: Between, given: Sequence[Formula]
) -> Iterator[Obligation]:
    """Two relations agree on the outer rows."""
    for i, j in OUTER_PAIRS:
        yield posed(name, (i, j), given, first(i, x, j, y) == second(i, x, j, y))


OTHER = unknown("other", PAIRS)
