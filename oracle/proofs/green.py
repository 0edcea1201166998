"""αα*α = α, and Theorem 1, for diagrams on any set. docs/proofs.md joins these obligations up."""

from collections.abc import Callable, Iterator
from itertools import product

import z3

from .rows import (
    BOTTOM,
    MIDDLE,
    OTHER,
    OUTER,
    OUTER_PAIRS,
    ROWS,
    TOP,
    Between,
    Point,
    Relation,
    diagram,
    edges,
    flipped,
    holds,
    is_equivalence,
    oriented,
    p,
    posed,
    q,
    r,
    relation,
    shown_components,
    shown_equal,
    shown_equivalence,
    u,
    unknown,
    v,
    x,
    y,
)
from .solving import Obligation
from .symbolic import TRUE, Formula

Side = Callable[[Between], Between]  # as it is for R, and upside down for L

alpha, beta, gamma = map(unknown, ("alpha", "beta", "gamma"))
match = relation("paired")  # "match" is a word of SMT-LIB


def _are_diagrams(*diagrams: Between) -> list[Formula]:
    return [law for each in diagrams for law in is_equivalence(each, OUTER)]


def _part(a: Between, i: int, j: int) -> Relation:
    return lambda s, t: a(i, s, j, t)


def in_domain(a: Between, point: Point) -> Formula:
    """The block of this top point reaches the bottom row."""
    return z3.Exists([v], a(TOP, point, BOTTOM, v))


def projection(a: Between) -> Between:
    """Give αα* outright: the top half of α, above its own mirror image."""
    upper = _part(a, TOP, TOP)
    return diagram(upper, lambda s, t: z3.And(upper(s, t), in_domain(a, s)), upper)


def mirrored_stack(a: Between) -> Between:
    """Give the components of Γ(α, α*): each is a block of α, with its mirror image."""
    outer = {(i, j): _part(projection(a), i, j) for i, j in OUTER_PAIRS}
    inner = {(TOP, MIDDLE): _part(a, TOP, BOTTOM), (MIDDLE, BOTTOM): _part(a, BOTTOM, TOP)}
    return oriented({**outer, **inner, (MIDDLE, MIDDLE): _part(a, BOTTOM, BOTTOM)})


def projected_stack(a: Between) -> Between:
    """Give the components of Γ(αα*, α)."""
    outer = {(i, j): _part(a, i, j) for i, j in OUTER_PAIRS}
    inner = {
        (TOP, MIDDLE): _part(projection(a), TOP, BOTTOM),
        (MIDDLE, BOTTOM): _part(a, TOP, BOTTOM),
    }
    return oriented({**outer, **inner, (MIDDLE, MIDDLE): _part(a, TOP, TOP)})


def regularity() -> Iterator[Obligation]:
    """αα* is the projection, and the projection times α is α."""
    given, half = _are_diagrams(alpha), projection(alpha)
    first, second = mirrored_stack(alpha), projected_stack(alpha)
    yield from shown_components("aa* ", first, edges(alpha, flipped(alpha)), given)
    yield from shown_components("(aa*)a ", second, edges(half, alpha), given)
    yield from shown_equal("(aa*)a is a", second, alpha, given)


def same_kernel(a: Between, b: Between) -> Formula:
    """The upper kernels are equal."""
    return z3.ForAll([p, q], a(TOP, p, TOP, q) == b(TOP, p, TOP, q))


def same_top(a: Between, b: Between) -> list[Formula]:
    """The upper kernels are equal, and so are the upper domains."""
    return [same_kernel(a, b), z3.ForAll([p], in_domain(a, p) == in_domain(b, p))]


def attached(a: Between) -> Between:
    """Give an equivalence above Γ(α, γ) for every γ: only α's upper non-transversals stay apart."""

    def is_attached(row: int, point: Point) -> Formula:
        return in_domain(a, point) if row == TOP else TRUE

    def related(i: int, s: Point, j: int, t: Point) -> Formula:
        both = z3.And(is_attached(i, s), is_attached(j, t))
        return z3.Or(a(TOP, s, TOP, t), both) if i == j == TOP else both

    return related


def _one_side(side: Side) -> Iterator[Obligation]:
    """A multiple of α has no finer kernel or larger domain. Equal halves have one projection."""
    a, b, c = map(side, (alpha, beta, gamma))
    given, edge, bound = _are_diagrams(a, c), edges(a, c), attached(a)
    yield posed(
        "the kernel grows",
        (),
        [*given, *holds(OTHER, edge), a(TOP, x, TOP, y)],
        OTHER(TOP, x, TOP, y),
    )
    yield from shown_equivalence("the bound is ", bound, ROWS, given)
    is_edge_within = [
        z3.Implies(edge(i, x, j, y), bound(i, x, j, y)) for i, j in product(ROWS, ROWS)
    ]
    yield posed("the bound contains the edges", (), given, z3.And(is_edge_within))
    yield posed("the domain shrinks", (), [*given, bound(TOP, x, BOTTOM, y)], in_domain(a, x))
    agreeing = [*_are_diagrams(a, b), *same_top(a, b)]
    yield from shown_equal(
        "equal halves have one projection", projection(a), projection(b), agreeing
    )


def theorem_1_r() -> Iterator[Obligation]:
    """α R β exactly when their upper domains and upper kernels are equal."""
    return _one_side(lambda a: a)


def theorem_1_l() -> Iterator[Obligation]:
    """The same for L, in the stack turned upside down."""
    return _one_side(flipped)


def is_bijection(pairs: Relation) -> dict[str, Formula]:
    """State that a relation on top points pairs the transversals of α with those of β."""
    both = z3.And(pairs(p, q), pairs(r, u))
    near = z3.And(pairs(p, q), alpha(TOP, p, TOP, r), beta(TOP, q, TOP, u))
    return {
        "total": z3.ForAll([p], in_domain(alpha, p) == z3.Exists([q], pairs(p, q))),
        "onto": z3.ForAll([q], in_domain(beta, q) == z3.Exists([p], pairs(p, q))),
        "one to one": z3.ForAll(
            [p, q, r, u], z3.Implies(both, alpha(TOP, p, TOP, r) == beta(TOP, q, TOP, u))
        ),
        "about blocks": z3.ForAll([p, q, r, u], z3.Implies(near, pairs(r, u))),
    }


def link(pairs: Relation) -> Between:
    """Join the top half of α to the bottom half of β, as the pairs say."""

    def across(s: Point, t: Point) -> Formula:
        return z3.Exists([u], z3.And(pairs(s, u), beta(TOP, u, BOTTOM, t)))

    return diagram(_part(alpha, TOP, TOP), across, _part(beta, BOTTOM, BOTTOM))


def _halves_of(middle: Between) -> list[Formula]:
    return [*same_top(alpha, middle), *same_top(flipped(middle), flipped(beta))]


def _linked(laws: list[Formula]) -> Iterator[Obligation]:
    given = [*_are_diagrams(alpha, beta), *laws]
    yield from shown_equivalence("the link is ", link(match), OUTER, given)
    for number, goal in enumerate(_halves_of(link(match)), 1):
        yield posed(f"the link has both halves, {number}", (), given, goal)


def theorem_1_d() -> Iterator[Obligation]:
    """Some γ has α R γ L β exactly when the transversals of α and β can be paired off."""
    yield from _linked(list(is_bijection(match).values()))

    def through_gamma(s: Point, t: Point) -> Formula:
        return z3.Exists([v], z3.And(gamma(TOP, s, BOTTOM, v), beta(TOP, t, BOTTOM, v)))

    given = [*_are_diagrams(alpha, beta, gamma), *_halves_of(gamma)]
    for name, law in is_bijection(through_gamma).items():
        yield posed(f"the pairing is {name}", (), given, law)


def without_the_last_factor() -> Iterator[Obligation]:
    """A false form: αα* = α."""
    return shown_equal("aa* is a", projection(alpha), alpha, _are_diagrams(alpha))


def without_domains() -> Iterator[Obligation]:
    """A false form: equal upper kernels are enough for R."""
    given = [*_are_diagrams(alpha, beta), same_kernel(alpha, beta)]
    return shown_equal("one projection", projection(alpha), projection(beta), given)


def with_a_smaller_rank() -> Iterator[Obligation]:
    """A false form: rank(α) ≤ rank(β) is enough for D."""
    into = z3.ForAll([p, q], z3.Implies(match(p, q), in_domain(beta, q)))
    return _linked([*{**is_bijection(match), "onto": into}.values()])
