"""Theorem 5 and the heart of Theorem 33 for a diagram on any set, finite or infinite.

docs/proofs.md sets out what is assumed, and the reasoning that joins these obligations.
Connectivity is not first-order, so the components of the product graph Γ(α, α) are written down
as a candidate, which is then proved to be the least equivalence that contains the edges.
"""

from collections.abc import Iterator

import z3

from .rows import (
    BOTTOM,
    MIDDLE,
    OTHER,
    OUTER,
    OUTER_PAIRS,
    TOP,
    Point,
    Relation,
    diagram,
    edges,
    is_equivalence,
    oriented,
    p,
    posed,
    q,
    relation,
    shown_components,
    u,
    v,
    x,
    y,
)
from .solving import Obligation
from .symbolic import Formula

# α puts x with y, x with y′, or x′ with y′.
upper, across, lower = map(relation, ("upper", "across", "lower"))
kernel = relation("kernel")


def _is_above_both_kernels(related: Relation) -> list[Formula]:
    contains = z3.ForAll([p, q], z3.Implies(z3.Or(upper(p, q), lower(p, q)), related(p, q)))
    return [*is_equivalence(lambda i, a, j, b: related(a, b), (TOP,)), contains]


alpha = diagram(upper, across, lower)
AXIOMS = [*is_equivalence(alpha, OUTER), *_is_above_both_kernels(kernel)]


def leastness(related: Relation) -> Formula:
    """One instance of the fact that the kernel is the least equivalence above both kernels."""
    inside = z3.ForAll([p, q], z3.Implies(kernel(p, q), related(p, q)))
    return z3.Implies(z3.And(_is_above_both_kernels(related)), inside)


def _through_middle(first: Formula, last: Formula) -> Formula:
    return z3.Exists([u, v], z3.And(first, kernel(u, v), last))


candidate = oriented(
    {
        (TOP, TOP): lambda a, b: z3.Or(upper(a, b), _through_middle(across(a, u), across(b, v))),
        (TOP, MIDDLE): lambda a, b: z3.Exists([u], z3.And(across(a, u), kernel(u, b))),
        (TOP, BOTTOM): lambda a, b: _through_middle(across(a, u), across(v, b)),
        (MIDDLE, MIDDLE): kernel,
        (MIDDLE, BOTTOM): lambda a, b: z3.Exists([v], z3.And(kernel(a, v), across(v, b))),
        (BOTTOM, BOTTOM): lambda a, b: z3.Or(
            lower(a, b), _through_middle(across(u, a), across(v, b))
        ),
    }
)


def _obligation(
    name: str, rows: tuple[int, ...], given: list[Formula], goal: Formula
) -> Obligation:
    return posed(name, rows, [*AXIOMS, *given], goal)


def square() -> Iterator[Obligation]:
    """The candidate is an equivalence, contains the edges, and lies in every other such."""
    instance = leastness(lambda a, b: OTHER(MIDDLE, a, MIDDLE, b))
    return shown_components("", candidate, edges(alpha, alpha), AXIOMS, [instance])


def _splits(a: Point, b: Point) -> Formula:
    return z3.Implies(across(a, b), kernel(a, b))


def _stays(a: Point) -> Formula:
    """The block of a is a transversal within a kernel class."""
    return z3.Exists([u], z3.And(across(a, u), kernel(a, u)))


def _at_most_one(a: Point, b: Point) -> Formula:
    return z3.Implies(z3.And(_stays(a), _stays(b), kernel(a, b)), upper(a, b))


CONDITIONS = {
    "(i)": z3.ForAll([p, q], _splits(p, q)),
    "(ii)": z3.ForAll([p, q], _at_most_one(p, q)),
}


def sufficiency(conditions: list[Formula]) -> Iterator[Obligation]:
    """These conditions make the square equal α, one pair of rows and one direction at a time."""
    for i, j in OUTER_PAIRS:
        squared, plain = candidate(i, x, j, y), alpha(i, x, j, y)
        yield _obligation("square within alpha", (i, j), [*conditions, squared], plain)
        yield _obligation("alpha within square", (i, j), [*conditions, plain], squared)


def theorem_5() -> Iterator[Obligation]:
    """α is idempotent exactly when (i) and (ii) hold."""
    yield from sufficiency(list(CONDITIONS.values()))
    # Each condition needs α² = α at just one pair of points. Given for all pairs, z3 loses its way.
    for name, row, condition in (("(i)", BOTTOM, _splits), ("(ii)", TOP, _at_most_one)):
        agree = candidate(TOP, x, row, y) == alpha(TOP, x, row, y)
        yield _obligation(f"idempotent implies {name}", (), [agree], condition(x, y))


def floating_classes() -> Iterator[Obligation]:
    """Under (i), so in any idempotent, x″ floats exactly when its kernel class has rank 0."""
    floats = z3.Not(
        z3.Exists([p], z3.Or(candidate(TOP, p, MIDDLE, x), candidate(MIDDLE, x, BOTTOM, p)))
    )
    rank_zero = z3.Not(z3.Exists([p], z3.And(kernel(x, p), _stays(p))))
    yield _obligation("floating implies rank 0", (), [CONDITIONS["(i)"], floats], rank_zero)
    yield _obligation("rank 0 implies floating", (), [CONDITIONS["(i)"], rank_zero], floats)
