"""The twisted algebra of Section 6, over any exact commutative ring."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any

from attrs import field, frozen

from .._internal.display import picture
from .._internal.powers import power
from .._internal.validation import natural
from ..diagram import Diagram
from ..notation.writing import write_diagram
from .orbits import Term, diagram_as_orbits, orbit_as_diagrams, orbit_product
from .scalars import Scalar as Scalar
from .scalars import exact, is_scalar, quotient, written_sum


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
    >>> print(1 - hook / 5)
    1 - 1/5·[1 2 | 1' 2']
    """

    degree: int = field(converter=_degree)
    xi: Scalar = field(converter=exact, hash=False)

    def __call__(self, terms: Diagram | Mapping[Diagram, Scalar]) -> AlgebraElement:
        """Give a basis element, or the combination with these coefficients."""
        return self.combination(terms.items() if isinstance(terms, Mapping) else [(terms, 1)])

    def combination(self, terms: Iterable[Term]) -> AlgebraElement:
        """Add up multiples of diagrams."""
        zero = self.xi - self.xi  # so that an integer coefficient lands in the ring of ξ
        totals: dict[Diagram, Scalar] = {}
        for diagram, coefficient in terms:
            if not isinstance(diagram, Diagram):
                raise TypeError(f"a basis element is a Diagram, with equal rows, not {diagram!r}")
            if diagram.degree != self.degree:
                raise ValueError(f"a diagram of degree {diagram.degree} is not in P_{self.degree}")
            totals[diagram] = totals.get(diagram, zero) + exact(coefficient)
        basis = sorted(totals, key=lambda diagram: diagram.labels)
        return AlgebraElement(self, tuple((d, totals[d]) for d in basis if totals[d] != 0))

    @property
    def zero(self) -> AlgebraElement:
        """The empty combination."""
        return self({})

    @property
    def one(self) -> AlgebraElement:
        """The identity diagram."""
        return self.convert(self.diagram_basis()(Diagram.identity(self.degree)))

    def diagram_basis(self) -> TwistedAlgebra:
        """Give this algebra with the diagrams as its basis."""
        return TwistedAlgebra(self.degree, self.xi)

    def orbit_basis(self) -> OrbitBasis:
        """Give this algebra with the orbit basis."""
        return OrbitBasis(self.degree, self.xi)

    def convert(self, element: AlgebraElement) -> AlgebraElement:
        """Write an element of this algebra, in whichever basis it is, in this one."""
        if element.algebra == self:
            return element
        if element.algebra.diagram_basis() != self.diagram_basis():
            raise ValueError(f"the algebras differ: {self} and {element.algebra}")
        return self.combination(
            (other, coefficient * weight)
            for diagram, coefficient in element.terms
            for other, weight in element.algebra._in_the_other_basis(diagram)
        )

    def _in_the_other_basis(self, diagram: Diagram) -> Iterable[Term]:
        return diagram_as_orbits(diagram)

    def _product(self, upper: Diagram, lower: Diagram) -> Iterable[Term]:
        diagram, floating = upper.compose(lower)
        return [(diagram, self.xi**floating if floating else 1)]

    def _symbol(self, diagram: Diagram, *, latex: bool) -> str:
        if diagram == Diagram.identity(self.degree):
            return ""
        return write_diagram(diagram, "latex") if latex else f"[{write_diagram(diagram, 'bars')}]"


@frozen
class OrbitBasis(TwistedAlgebra):
    """The twisted algebra, in which calling with a diagram α gives O_α.

    >>> orbits = TwistedAlgebra(1, xi=5).orbit_basis()
    >>> cut = orbits(Diagram.parse("1 | 1'"))
    >>> print(cut * cut)
    4·O[1 1'] + 3·O[1 | 1']
    >>> print(cut.to_diagram_basis())
    -1 + [1 | 1']
    """

    def _in_the_other_basis(self, diagram: Diagram) -> Iterable[Term]:
        return orbit_as_diagrams(diagram)

    def _product(self, upper: Diagram, lower: Diagram) -> Iterable[Term]:
        return orbit_product(upper, lower, self.xi)

    def _symbol(self, diagram: Diagram, *, latex: bool) -> str:
        if latex:
            return f"O_{{{write_diagram(diagram, 'latex')}}}"
        return f"O[{write_diagram(diagram, 'bars')}]"


@frozen(repr=False, eq=False)
class AlgebraElement:
    """A linear combination of basis elements. Build one by calling a `TwistedAlgebra`.

    In arithmetic, a scalar stands for that multiple of the identity and a diagram for itself. The
    result is in the basis of the first element.

    >>> cut = TwistedAlgebra(1, xi=3)(Diagram.parse("1 | 1'"))
    >>> print((cut + 1) * cut / 2)
    2·[1 | 1']
    """

    algebra: TwistedAlgebra
    terms: tuple[Term, ...]

    def coefficient(self, diagram: Diagram) -> Scalar:
        """Give the coefficient of one diagram."""
        return dict(self.terms).get(diagram, 0)

    def star(self) -> AlgebraElement:
        """Turn every diagram upside down."""
        return self.algebra.combination((d.star(), c) for d, c in self.terms)

    def to_orbit_basis(self) -> AlgebraElement:
        """Write the same element in the orbit basis."""
        return self.algebra.orbit_basis().convert(self)

    def to_diagram_basis(self) -> AlgebraElement:
        """Write the same element in the diagram basis."""
        return self.algebra.diagram_basis().convert(self)

    def _operand(self, other: Any) -> AlgebraElement:
        if isinstance(other, Diagram):
            other = self.algebra.diagram_basis()(other)
        if isinstance(other, AlgebraElement):
            return self.algebra.convert(other)
        return self.algebra.one._scaled(other) if exact(other) != 0 else self.algebra.zero

    def _scaled(self, scalar: Scalar) -> AlgebraElement:
        return self.algebra.combination((d, scalar * c) for d, c in self.terms)

    def __add__(self, other: Any) -> AlgebraElement:
        return self.algebra.combination(self.terms + self._operand(other).terms)

    __radd__ = __add__

    def __neg__(self) -> AlgebraElement:
        return self._scaled(-1)

    def __sub__(self, other: Any) -> AlgebraElement:
        return self + self._operand(other)._scaled(-1)

    def __rsub__(self, other: Any) -> AlgebraElement:
        return self._operand(other) + self._scaled(-1)

    def __mul__(self, other: Any) -> AlgebraElement:
        algebra = self.algebra
        if not isinstance(other, AlgebraElement | Diagram):
            return self._scaled(exact(other))
        return algebra.combination(
            (diagram, a * b * weight)
            for (upper, a), (lower, b) in product(self.terms, self._operand(other).terms)
            for diagram, weight in algebra._product(upper, lower)
        )

    def __rmul__(self, scalar: Any) -> AlgebraElement:
        if isinstance(scalar, Diagram):
            return self._operand(scalar) * self
        return self._scaled(exact(scalar))

    def __truediv__(self, scalar: Scalar) -> AlgebraElement:
        if isinstance(scalar, AlgebraElement):
            raise TypeError("an element can be divided only by a scalar")
        if exact(scalar) == 0:
            raise ZeroDivisionError("cannot divide an element by 0")
        return self.algebra.combination((d, quotient(c, scalar)) for d, c in self.terms)

    def __pow__(self, exponent: int) -> AlgebraElement:
        return power(self, exponent, self.algebra.one)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        """Elements in different bases are not compared. Only the empty one equals 0."""
        if isinstance(other, AlgebraElement):
            return self.algebra == other.algebra and self.terms == other.terms
        return not self if is_scalar(other) and other == 0 else NotImplemented

    def __hash__(self) -> int:
        # FLINT's polynomials have no hash, so the coefficients stay out of it.
        return hash(tuple(diagram for diagram, _ in self.terms) or 0)

    def latex(self) -> str:
        """Write it as LaTeX mathematics."""
        return self._written(latex=True)

    def _written(self, *, latex: bool) -> str:
        terms = [(c, self.algebra._symbol(d, latex=latex)) for d, c in self.terms]
        return written_sum(sorted(terms, key=lambda term: term[1] != ""), latex=latex)

    def __str__(self) -> str:
        return self._written(latex=False)

    def __repr__(self) -> str:
        return f"{self.algebra!r}({dict(self.terms)!r})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def _repr_svg_(self) -> str | None:
        return picture(self)

    _repr_html_ = _repr_svg_  # a notebook prefers LaTeX to SVG, but HTML to both
