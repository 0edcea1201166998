"""Theorem 5 and the heart of Theorem 33 for a diagram on any set, finite or infinite.

docs/proofs.md sets out what is assumed, and the reasoning that joins these obligations.
Connectivity is not first-order, so the components of the product graph Γ(α, α) are written down
as a candidate, which is then proved to be the least equivalence that contains the edges.
"""

from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement, product
from typing import Any

import z3

from .solving import Obligation
from .symbolic import FALSE, Formula

Point = Any  # a z3 term of the sort POINT
Between = Callable[
    [int, Point, int, Point], Formula
]  # relates a point in one row to one in another

POINT = z3.DeclareSort("Point")
TOP, MIDDLE, BOTTOM = range(3)
_ROW_NAMES = ("top", "middle", "bottom")


def _relation(name: str) -> Any:
    return z3.Function(name, POINT, POINT, z3.BoolSort())


# α puts x with y, x with y′, or x′ with y′.
upper, across, lower = map(_relation, ("upper", "across", "lower"))
kernel = _relation("kernel")

# Bound variables, and the arbitrary points that goals are about.
p, q, r, u, v = z3.Consts("p q r u v", POINT)
x, y, z = z3.Consts("x y z", POINT)


def _oriented(entries: dict[tuple[int, int], Callable[[Point, Point], Formula]]) -> Between:
    """Extend a table for rows i ≤ j to all pairs of rows, by symmetry."""
    return lambda i, a, j, b: entries[i, j](a, b) if i <= j else entries[j, i](b, a)


def _is_equivalence(related: Between, rows: tuple[int, ...]) -> list[Formula]:
    laws = [z3.ForAll([p], related(i, p, i, p)) for i in rows]
    laws += [z3.ForAll([p, q], z3.Implies(related(i, p, i, q), related(i, q, i, p))) for i in rows]
    return laws + [
        z3.ForAll(
            [p, q, r],
            z3.Implies(z3.And(related(i, p, j, q), related(j, q, k, r)), related(i, p, k, r)),
        )
        for i, j, k in product(rows, repeat=3)
    ]


def _is_above_both_kernels(relation: Callable[[Point, Point], Formula]) -> list[Formula]:
    contains = z3.ForAll([p, q], z3.Implies(z3.Or(upper(p, q), lower(p, q)), relation(p, q)))
    return [*_is_equivalence(lambda i, a, j, b: relation(a, b), (TOP,)), contains]


alpha = _oriented({(TOP, TOP): upper, (TOP, BOTTOM): across, (BOTTOM, BOTTOM): lower})
AXIOMS = [*_is_equivalence(alpha, (TOP, BOTTOM)), *_is_above_both_kernels(kernel)]


def leastness(relation: Callable[[Point, Point], Formula]) -> Formula:
    """One instance of the fact that the kernel is the least equivalence above both kernels."""
    inside = z3.ForAll([p, q], z3.Implies(kernel(p, q), relation(p, q)))
    return z3.Implies(z3.And(_is_above_both_kernels(relation)), inside)


edge = _oriented(
    {
        (TOP, TOP): upper,
        (TOP, MIDDLE): across,
        (TOP, BOTTOM): lambda a, b: FALSE,
        (MIDDLE, MIDDLE): lambda a, b: z3.Or(lower(a, b), upper(a, b)),
        (MIDDLE, BOTTOM): across,
        (BOTTOM, BOTTOM): lower,
    }
)


def _through_middle(first: Formula, last: Formula) -> Formula:
    return z3.Exists([u, v], z3.And(first, kernel(u, v), last))


candidate = _oriented(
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

_ROWS = (TOP, MIDDLE, BOTTOM)
_PAIRS = list(combinations_with_replacement(_ROWS, 2))
_OUTER_PAIRS = [pair for pair in _PAIRS if MIDDLE not in pair]


def _obligation(
    name: str, rows: tuple[int, ...], given: list[Formula], goal: Formula
) -> Obligation:
    where = "-".join(_ROW_NAMES[row] for row in rows)
    return Obligation(f"{name} {where}".strip(), [*AXIOMS, *given], goal)


def square() -> Iterator[Obligation]:
    """The candidate is an equivalence, contains the edges, and lies in every other such."""
    for i in _ROWS:
        yield _obligation("reflexive", (i,), [], candidate(i, x, i, x))
        yield _obligation("symmetric", (i,), [candidate(i, x, i, y)], candidate(i, y, i, x))
    for i, j, k in product(_ROWS, repeat=3):
        steps = [candidate(i, x, j, y), candidate(j, y, k, z)]
        yield _obligation("transitive", (i, j, k), steps, candidate(i, x, k, z))
    other = _oriented({(i, j): _relation(f"other_{i}{j}") for i, j in _PAIRS})
    rival = _is_equivalence(other, _ROWS)
    rival += [z3.ForAll([p, q], z3.Implies(edge(i, p, j, q), other(i, p, j, q))) for i, j in _PAIRS]
    rival.append(leastness(lambda a, b: other(MIDDLE, a, MIDDLE, b)))
    for i, j in _PAIRS:
        if (i, j) != (TOP, BOTTOM):
            yield _obligation("contains edges", (i, j), [edge(i, x, j, y)], candidate(i, x, j, y))
        yield _obligation("least", (i, j), [*rival, candidate(i, x, j, y)], other(i, x, j, y))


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
    for i, j in _OUTER_PAIRS:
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


# Each rests on those before it.
CLAIMS = {"square": square, "theorem-5": theorem_5, "floating-classes": floating_classes}
