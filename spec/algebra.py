"""The twisted algebra of Section 6, over any exact commutative ring."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Number, Rational
from typing import Any

from attrs import field, frozen

from .diagram import Diagram
from .display import picture
from .powers import power
from .validation import natural

# Anything with exact +, -, * and ==: int, Fraction, Cyclotomic, FLINT's polynomials and fields.
Scalar = Any


def _exact(value: Scalar) -> Scalar:
    if isinstance(value, Number) and not isinstance(value, Rational):
        raise TypeError(f"{value!r} is not exact: use an integer, a Fraction or a root_of_unity")
    if isinstance(value, str | bool | Diagram) or not hasattr(value, "__sub__"):
        raise TypeError(f"{value!r} is not an element of a ring")
    return value


def _degree(value: int) -> int:
    return natural(value, "the degree")


@frozen
class TwistedAlgebra:
    """The algebra with basis P_n and product α∘β = ξ^m(α,β) αβ, where ξ⁰ = 1 even for ξ = 0.

    The span of any family is a subalgebra, so this one class serves them all.

    >>> algebra = TwistedAlgebra(2, xi=5)
    >>> hook = algebra(Diagram.parse("1 2 | 1' 2'"))
    >>> hook * hook == 5 * hook
    True
    """

    degree: int = field(converter=_degree)
    xi: Scalar = field(converter=_exact, hash=False)

    def __call__(self, terms: Diagram | Mapping[Diagram, Scalar]) -> AlgebraElement:
        """Give a basis element, or the combination with these coefficients."""
        return self.combination([(terms, 1)] if isinstance(terms, Diagram) else terms.items())

    def combination(self, terms: Iterable[tuple[Diagram, Scalar]]) -> AlgebraElement:
        """Add up multiples of diagrams."""
        zero = self.xi - self.xi  # so that an integer coefficient lands in the ring of ξ
        totals: dict[Diagram, Scalar] = {}
        for diagram, coefficient in terms:
            if diagram.degree != self.degree:
                raise ValueError(f"a diagram of degree {diagram.degree} is not in P_{self.degree}")
            totals[diagram] = totals.get(diagram, zero) + _exact(coefficient)
        basis = sorted(totals, key=lambda diagram: diagram.labels)
        return AlgebraElement(self, tuple((d, totals[d]) for d in basis if totals[d] != 0))

    @property
    def zero(self) -> AlgebraElement:
        """The empty combination."""
        return self({})

    @property
    def one(self) -> AlgebraElement:
        """The identity diagram."""
        return self(Diagram.identity(self.degree))


@frozen(repr=False)
class AlgebraElement:
    """A linear combination of diagrams. Build one by calling a `TwistedAlgebra`."""

    algebra: TwistedAlgebra
    terms: tuple[tuple[Diagram, Scalar], ...]

    def coefficient(self, diagram: Diagram) -> Scalar:
        """Give the coefficient of one diagram."""
        return dict(self.terms).get(diagram, 0)

    def star(self) -> AlgebraElement:
        """Turn every diagram upside down."""
        return self.algebra.combination((d.star(), c) for d, c in self.terms)

    def _terms_of(self, other: AlgebraElement) -> tuple[tuple[Diagram, Scalar], ...]:
        if other.algebra != self.algebra:
            raise ValueError(f"the algebras differ: {self.algebra} and {other.algebra}")
        return other.terms

    def __add__(self, other: AlgebraElement) -> AlgebraElement:
        if not isinstance(other, AlgebraElement):
            return NotImplemented
        return self.algebra.combination(self.terms + self._terms_of(other))

    def __neg__(self) -> AlgebraElement:
        return -1 * self

    def __sub__(self, other: AlgebraElement) -> AlgebraElement:
        return self + -other

    def __rmul__(self, scalar: Scalar) -> AlgebraElement:
        _exact(scalar)
        return self.algebra.combination((d, scalar * c) for d, c in self.terms)

    def __mul__(self, other: AlgebraElement | Scalar) -> AlgebraElement:
        if not isinstance(other, AlgebraElement):
            return self.__rmul__(other)
        terms, lower_terms = [], self._terms_of(other)
        for upper, a in self.terms:
            for lower, b in lower_terms:
                product, floating = upper.compose(lower)
                terms.append((product, a * b * self.algebra.xi**floating if floating else a * b))
        return self.algebra.combination(terms)

    def __pow__(self, exponent: int) -> AlgebraElement:
        return power(self, exponent, self.algebra.one)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __hash__(self) -> int:
        # FLINT's polynomials have no hash, so the coefficients stay out of it.
        return hash(tuple(diagram for diagram, _ in self.terms))

    def _repr_svg_(self) -> str | None:
        return picture(self)

    def __repr__(self) -> str:
        return f"{self.algebra!r}({dict(self.terms)!r})"
