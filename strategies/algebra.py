"""Strategies for ξ, and for elements of the twisted algebra."""

from fractions import Fraction
from itertools import count, islice
from math import gcd

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from ..spec import AlgebraElement, Family, TwistedAlgebra, root_of_unity
from ..spec.algebra.orbits import Term
from ..spec.algebra.twisted import Scalar
from .arguments import check_naturals
from .monoid import diagrams


def scalars(order: int) -> st.SearchStrategy[Scalar]:
    """Generate exact values of ξ whose multiplicative order is exactly `order`.

    These are cyclotomic numbers and elements of prime fields. For order 0 they are integers, 0
    among them, fractions, and the indeterminate of a polynomial ring. Shrinks towards 1, -1, 0
    or the first root of unity.

    >>> from hypothesis import find
    >>> find(scalars(2), lambda xi: True)
    -1
    """
    from flint import fmpz, fmpz_poly, nmod

    check_naturals(order=order)
    if order == 0:
        large = st.integers(2, 100)
        return st.one_of(
            st.just(0),
            large,
            large.map(lambda k: -k),
            large.map(lambda k: Fraction(k + 1, k)),
            st.just(fmpz_poly([0, 1])),
        )
    generators = [(1,), (-1,)][order - 1] if order < 3 else ()
    roots: list[Scalar] = [*generators, root_of_unity(order)]
    factors = [int(prime) for prime, _ in fmpz(order).factor()]
    for prime in islice((p for p in count(order + 1, order) if fmpz(p).is_prime()), 3):
        candidates = (nmod(base, prime) ** ((prime - 1) // order) for base in range(1, prime))
        roots.append(next(x for x in candidates if all(x ** (order // q) != 1 for q in factors)))
    exponents = [k for k in range(1, order + 1) if gcd(k, order) == 1]
    return st.builds(pow, st.sampled_from(roots), st.sampled_from(exponents))


def algebra_elements(
    algebra: TwistedAlgebra, family: str | Family = "partition", *, max_terms: int = 4
) -> st.SearchStrategy[AlgebraElement]:
    """Generate combinations of a family's diagrams, with coefficients a + bξ. Shrinks towards 0.

    >>> from hypothesis import find
    >>> len(find(algebra_elements(TwistedAlgebra(2, xi=3)), bool).terms)
    1
    """
    terms = linear_combinations(algebra, family, max_terms=max_terms)
    return terms.map(algebra.combination)


def linear_combinations(
    algebra: TwistedAlgebra, family: str | Family = "partition", *, max_terms: int = 4
) -> st.SearchStrategy[list[Term]]:
    """Generate lists of a diagram and a coefficient, not yet collected.

    A diagram often comes again, with the opposite coefficient or with another. Shrinks towards the
    empty list.
    """
    if not isinstance(algebra, TwistedAlgebra):
        raise InvalidArgument(f"expected a TwistedAlgebra, not {algebra!r}")
    check_naturals(max_terms=max_terms)
    small = st.integers(-5, 5)
    coefficients = st.builds(lambda a, b: a + b * algebra.xi, small, small)
    members = diagrams(family, degree=algebra.degree)

    @st.composite
    def combinations(draw: st.DrawFn) -> list[Term]:
        terms: list[Term] = []
        for echo in draw(st.lists(st.integers(0, 3), max_size=max_terms)):
            if terms and echo > 1:
                diagram, earlier = draw(st.sampled_from(terms))
                terms.append((diagram, -earlier if echo == 2 else draw(coefficients)))
            else:
                terms.append((draw(members), draw(coefficients)))
        return terms

    return combinations()
