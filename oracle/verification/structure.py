"""The paper's statements about diagrams, each as a predicate on one case.

None means that the case does not meet the hypothesis.
"""

from functools import cache
from itertools import product

from ... import spec
from ...spec import Diagram, graphs
from ...spec._internal.equivalences import join
from ...spec.algebra.twisted import Scalar
from ...spec.formulas import brauer, twisted
from ...spec.semigroups import lies_in_a_subgroup


def monoid_laws(a: Diagram, b: Diagram, c: Diagram) -> bool:
    """Associativity, the identity, and the laws of the star."""
    one = Diagram.identity(a.degree)
    starred = (a * b).star() == b.star() * a.star() and a * a.star() * a == a
    return (a * b) * c == a * (b * c) and one * a == a == a * one and starred


def twisting_identity(a: Diagram, b: Diagram, c: Diagram) -> bool:
    """m(α, β) + m(αβ, γ) = m(α, βγ) + m(β, γ)."""
    m = Diagram.floating_components
    return m(a, b) + m(a * b, c) == m(a, b * c) + m(b, c)


@cache
def _principal_ideals(family: spec.Family, n: int) -> dict[Diagram, dict[str, frozenset[Diagram]]]:
    """Multiply out αS, Sα and SαS."""
    monoid = list(family.elements(n))
    right = {a: frozenset(a * s for s in monoid) for a in monoid}
    left = {a: frozenset(s * a for s in monoid) for a in monoid}
    both = {ideal: frozenset().union(*(left[b] for b in ideal)) for ideal in set(right.values())}
    return {a: {"R": right[a], "L": left[a], "J": both[right[a]]} for a in monoid}


def green_by_ideals(a: Diagram, b: Diagram) -> bool:
    """Theorem 1, against the definition of the relations."""
    ideals = _principal_ideals(spec.get_family("partition"), a.degree)
    return all(spec.related(a, b, x) == (ideals[a][x] == ideals[b][x]) for x in "RLJ")


def _r_related(a: Diagram, b: Diagram) -> bool:
    """β lies in αS exactly when αα*β = β, since αα*α = α."""
    return a * a.star() * b == b and b * b.star() * a == a


def green_by_products(a: Diagram, c: Diagram) -> bool:
    """Theorem 1 for R and L, on α and its multiples, which are often related to it."""
    return all(
        spec.related(a, b, "R") == _r_related(a, b)
        and spec.related(a, b, "L") == _r_related(a.star(), b.star())
        for b in (c, a * c, c * a)
    )


def middle_paths(a: Diagram, b: Diagram) -> bool | None:
    """Lemma 2."""
    joined, points = join(a.bottom, b.top), range(a.degree)
    parts = graphs.product_graph(a, b).components()
    part_of = {x - 1: part for part in parts for row, x in part if row == "middle"}
    pairs = product(points, points)
    return (
        all((joined[x] == joined[y]) == (part_of[x] is part_of[y]) for x, y in pairs)
        if points
        else None
    )


def transversal_paths(a: Diagram, b: Diagram) -> bool | None:
    """Lemma 3."""
    joined, points = join(a.bottom, b.top), range(a.degree)
    transversals = [block for block in (a * b).blocks if block[0] > 0 > block[-1]]
    for block in transversals:
        above = {a.top[x - 1] for x in block if x > 0}
        below = {b.bottom[-x - 1] for x in block if x < 0}
        if len({joined[c] for c in points if a.bottom[c] in above or b.top[c] in below}) != 1:
            return False
    return True if transversals else None


def irreducible_idempotents(a: Diagram) -> bool | None:
    """Lemma 4."""
    return (a * a == a) == (a.rank <= 1) if a.is_irreducible else None


def characterisation(a: Diagram) -> bool:
    """Theorem 5."""
    return spec.is_idempotent(a) == (a * a == a)


def ideals_by_rank(family: str, a: Diagram) -> bool:
    """Remark 9: each principal ideal is some I_r, and so is every union of them."""
    ideals = _principal_ideals(spec.get_family(family), a.degree)
    return ideals[a]["J"] == {b for b in ideals if spec.in_ideal(b, a.rank)}


def completely_regular(a: Diagram) -> bool:
    """Remark 12: the elements H-related to an idempotent are those in subgroups."""
    return spec.is_completely_regular(a) == lies_in_a_subgroup(a)


def _irreducible_parts(a: Diagram) -> tuple[Diagram, ...]:
    return a.components() if a * a == a else ()


def cycle_or_path(a: Diagram) -> bool | None:
    """Lemma 16, on each irreducible component of an idempotent."""
    parts = _irreducible_parts(a)
    return all(graphs.is_cycle_or_path(graphs.gamma_graph(x)) for x in parts) if parts else None


def brauer_parity(n: int, r: int) -> bool:
    """Remark 19."""
    return (brauer.e_of_rank(n, r) != 0) == (n % 2 == r % 2)


def green_by_graphs(a: Diagram, c: Diagram) -> bool:
    """Corollary 26."""
    first = graphs.lambda_graph(a)
    for b in dict.fromkeys((c, a * c, c * a)):
        second = graphs.lambda_graph(b)
        right, left = _r_related(a, b), _r_related(a.star(), b.star())
        seen = first.red == second.red, first.blue == second.blue, first == second
        if seen != (right, left, right and left):
            return False
    return True


def four_forms(a: Diagram) -> bool | None:
    """Lemma 27, on each irreducible component of an idempotent."""
    parts = _irreducible_parts(a)
    allowed = (1, 2) if a in spec.get_family("brauer") else (1, 2, 3, 4)
    forms = [graphs.component_type(graphs.lambda_graph(part)) for part in parts]
    return all(form in allowed for form in forms) if parts else None


def graph_determines_idempotent(a: Diagram) -> bool | None:
    """Proposition 28: Φ has an inverse, and the rank counts the components of form (1)."""
    if a * a != a:
        return None
    graph = graphs.lambda_graph(a)
    forms = [graphs.component_type(part) for part in graph.components()]
    return None not in forms and graphs.idempotent_of(graph) == a and forms.count(1) == a.rank


def balanced_graphs_are_images(n: int) -> bool:
    """Proposition 28: Φ and Ψ are onto the balanced and the reduced graphs, and one to one."""
    colourings = {graphs.lambda_graph(a).red for a in spec.get_family("PB").elements(n)}
    vertices = frozenset(range(1, n + 1))
    candidates = [graphs.ColouredGraph(vertices, r, b) for r in colourings for b in colourings]
    for family, belongs in (("partial-brauer", graphs.is_balanced), ("brauer", graphs.is_reduced)):
        members = spec.get_family(family).elements(n)
        images = [graphs.lambda_graph(a) for a in members if a * a == a]
        if len(set(images)) != len(images) or set(images) != set(filter(belongs, candidates)):
            return False
    return True


def _squares_to_itself(a: Diagram, xi: Scalar) -> bool:
    element = spec.TwistedAlgebra(a.degree, xi)(a)
    return element * element == element


def twisted_characterisation(a: Diagram, order: int, xi: Scalar) -> bool:
    """Theorem 33, with the square taken in the algebra."""
    return (
        _squares_to_itself(a, xi)
        == spec.is_idempotent_of_congruent_rank(a, order)
        == spec.is_twisted_idempotent(a, order)
    )


def twisted_characterisation_as_printed(a: Diagram, root: int, xi: Scalar) -> bool | None:
    """Theorem 33, taking for M any m ≤ n with ξ^m = 1."""
    return twisted_characterisation(a, root, xi) if root <= a.degree and xi**root == 1 else None


def special_orders(a: Diagram) -> bool:
    """Remark 34."""
    generic, plain = _squares_to_itself(a, 2), _squares_to_itself(a, 1)
    all_through = spec.splits_over_kernel(a) and set(spec.restriction_ranks(a)) <= {1}
    by_rank = a * a == a and a.rank == len(a.kernel)
    return generic == by_rank == all_through and plain == spec.is_idempotent(a)


@cache
def _r_classes(n: int) -> dict[Diagram, list[Diagram]]:
    found: dict[Diagram, list[Diagram]] = {}
    for b in spec.get_family("partial-brauer").elements(n):
        found.setdefault(b * b.star(), []).append(b)
    return found


def twisted_in_partial_class(a: Diagram, xi: int = 2) -> bool:
    """Remark 41. As printed it has no ξ, which is to say ξ = 1."""
    members = _r_classes(a.degree)[a * a.star()]
    meets_brauer = any(b in spec.get_family("brauer") for b in members)
    expected = twisted.b_nr(a.degree, a.rank) if meets_brauer else 0
    return sum(_squares_to_itself(b, xi) for b in members) == expected


def partial_class_is_inhabited(a: Diagram, as_printed: bool = False) -> bool:
    """Remark 41: when an R-class of PB_n holds a twisted idempotent.

    The paper says whenever it meets B_n, but b_n0 = 0 for n ≥ 2, so the rank must be positive too.
    """
    members = _r_classes(a.degree)[a * a.star()]
    meets_brauer = any(b in spec.get_family("brauer") for b in members)
    expected = meets_brauer and (as_printed or a.rank > 0 or a.degree == 0)
    return any(_squares_to_itself(b, 2) for b in members) == expected
