"""Exact cyclotomic numbers, so that ξ can be a true root of unity of any order."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import zip_longest
from math import gcd

from attrs import frozen

from .._internal.powers import power
from .._internal.validation import natural
from .scalars import exact, written_sum

Rational = int | Fraction


def _divide(
    dividend: Sequence[Rational], monic: Sequence[Rational]
) -> tuple[list[Rational], list[Rational]]:
    """Give the quotient and remainder of polynomials, written from the constant term up."""
    remainder, quotient = list(dividend), list[Rational]()
    while len(remainder) >= len(monic):
        quotient.append(remainder[-1])
        for place, coefficient in enumerate(monic, len(remainder) - len(monic)):
            remainder[place] -= quotient[-1] * coefficient
        remainder.pop()
    return quotient[::-1], remainder


@cache
def _cyclotomic_polynomial(order: int) -> list[Rational]:
    polynomial: list[Rational] = [-1, *[0] * (order - 1), 1]
    for divisor in range(1, order):
        if order % divisor == 0:
            polynomial, _ = _divide(polynomial, _cyclotomic_polynomial(divisor))
    return polynomial


@frozen(eq=False, init=False)
class Cyclotomic:
    """A polynomial in ζ with rational coefficients, where ζ is a primitive root of this order.

    >>> zeta = root_of_unity(3)
    >>> zeta**2 + zeta + 1 == 0, zeta**3 == 1, zeta == 1
    (True, True, False)
    """

    order: int
    coefficients: tuple[Rational, ...]

    def __init__(self, order: int, coefficients: Sequence[Rational]) -> None:
        if natural(order, "the order") == 0:
            raise ValueError("no root of unity has order 0; use a number such as 2 for ξ")
        _, reduced = _divide(list(map(exact, coefficients)), _cyclotomic_polynomial(order))
        while reduced and reduced[-1] == 0:
            reduced.pop()
        object.__setattr__(self, "order", order)
        object.__setattr__(self, "coefficients", tuple(reduced))

    def _terms(self, other: Cyclotomic | Rational) -> Sequence[Rational]:
        if not isinstance(other, Cyclotomic):
            return [other]
        if other.order != self.order:
            raise ValueError(f"cannot mix roots of unity of orders {self.order} and {other.order}")
        return other.coefficients

    def __add__(self, other: Cyclotomic | Rational) -> Cyclotomic:
        if not isinstance(other, Cyclotomic | int | Fraction):
            return NotImplemented
        pairs = zip_longest(self.coefficients, self._terms(other), fillvalue=0)
        return Cyclotomic(self.order, [a + b for a, b in pairs])

    def __mul__(self, other: Cyclotomic | Rational) -> Cyclotomic:
        if not isinstance(other, Cyclotomic | int | Fraction):
            return NotImplemented
        terms = self._terms(other)
        product: list[Rational] = [0] * (len(self.coefficients) + len(terms))
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(terms):
                product[i + j] += a * b
        return Cyclotomic(self.order, product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Cyclotomic:
        return self * -1

    def __sub__(self, other: Cyclotomic | Rational) -> Cyclotomic:
        return self + -other

    def __rsub__(self, other: Rational) -> Cyclotomic:
        return -self + other

    def __truediv__(self, other: Cyclotomic | Rational) -> Cyclotomic:
        """A number times all its other conjugates is rational."""
        if not isinstance(other, Cyclotomic | int | Fraction):
            return NotImplemented
        divisor, others = Cyclotomic(self.order, self._terms(other)), Cyclotomic(self.order, [1])
        for exponent in range(2, self.order):
            if gcd(exponent, self.order) == 1:
                others *= divisor._conjugate(exponent)
        return self * others * (1 / Fraction(sum((divisor * others).coefficients)))

    def __rtruediv__(self, other: Rational) -> Cyclotomic:
        return Cyclotomic(self.order, [other]) / self

    def _conjugate(self, exponent: int) -> Cyclotomic:
        """Put this power of ζ in place of ζ."""
        moved = {k * exponent % self.order: c for k, c in enumerate(self.coefficients)}
        return Cyclotomic(self.order, [moved.get(k, 0) for k in range(self.order)])

    def __pow__(self, exponent: int) -> Cyclotomic:
        return power(self, exponent, Cyclotomic(self.order, [1]))

    def _value(self) -> object:
        rational = len(self.coefficients) <= 1
        return sum(self.coefficients) if rational else (self.order, self.coefficients)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Cyclotomic):
            return self._value() == other._value()
        return self._value() == other if isinstance(other, int | Fraction) else NotImplemented

    def __str__(self) -> str:
        powers = ["", "ζ", *(f"ζ^{k}" for k in range(2, len(self.coefficients)))]
        terms = zip(self.coefficients, powers, strict=False)
        return written_sum([term for term in terms if term[0]], latex=False)

    def __hash__(self) -> int:
        return hash(self._value())


def root_of_unity(order: int) -> Cyclotomic:
    """Give a ξ whose multiplicative order is exactly `order`.

    >>> root_of_unity(4) ** 2 == -1
    True
    """
    return Cyclotomic(order, [0, 1])
