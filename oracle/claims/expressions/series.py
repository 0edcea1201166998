"""Laurent series over the rationals, each known up to some power, on FLINT."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from attrs import frozen
from flint import ctx, fmpq, fmpq_poly, fmpq_series

from ..model.reasons import Obstacle, Why

Rational = Any  # an int or an fmpq


@frozen(eq=False)
class Series:
    """x^low · unit + O(x^end). The unit has a constant term, unless no term is known."""

    unit: Any
    low: int
    end: int

    @classmethod
    def of(cls, polynomial: Any, low: int, end: int) -> Series:
        """Make x^low · polynomial + O(x^end)."""
        polynomial = polynomial.truncate(max(end - low, 0))
        zeros = next((power for power in range(len(polynomial)) if polynomial[power]), None)
        if zeros is None:
            return cls(polynomial, end, end)
        return cls(polynomial.right_shift(zeros), low + zeros, end)

    @classmethod
    def variable(cls, terms: int) -> Series:
        """Make x, known to so many terms."""
        return cls(fmpq_poly([1]), 1, terms + 1)

    @property
    def terms(self) -> int:
        """How many terms are known, from the first that is not zero."""
        return self.end - self.low

    def coefficient(self, power: int) -> Rational:
        """Give a coefficient below `end`."""
        return self.unit[power - self.low] if power >= self.low else 0

    def cut(self, end: int) -> Series:
        """Forget the terms from this power on."""
        return Series.of(self.unit, self.low, min(self.end, end))

    def bit_length(self) -> int:
        """Give the size of its largest coefficient."""
        return int(max(self.unit.numer().height_bits(), self.unit.denom().bit_length()))

    def __add__(self, other: Series | Rational) -> Series:
        if not isinstance(other, Series):
            other = Series.of(fmpq_poly([other]), 0, self.end)
        low, end = min(self.low, other.low), min(self.end, other.end)
        known = (each.unit.left_shift(each.low - low) for each in (self, other) if each.low < end)
        return Series.of(sum(known, fmpq_poly()), low, end)

    def __mul__(self, other: Series | Rational) -> Series | Rational:
        if not isinstance(other, Series):
            return Series(self.unit * other, self.low, self.end) if other else 0
        low, terms = self.low + other.low, min(self.terms, other.terms)
        return Series.of(self.unit.mul_low(other.unit, terms), low, low + terms)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Series:
        return Series(-self.unit, self.low, self.end)

    def inverse(self) -> Series:
        """Give 1 over it."""
        if not self.terms:
            raise ZeroDivisionError
        unit = _in_flint(fmpq_series.inv, self.unit, self.terms)
        return Series.of(unit, -self.low, self.terms - self.low)

    def power(self, exponent: Rational, leading: Rational) -> Series:
        """Raise it to a rational power, given that power of its first coefficient."""
        low = fmpq(exponent) * self.low
        if low.q != 1:
            raise Obstacle(Why.NOT_RATIONAL("a fractional power of the variable"))
        logarithm = _in_flint(fmpq_series.log, self.unit / self.unit[0], self.terms)
        unit = _in_flint(fmpq_series.exp, logarithm * exponent, self.terms) * leading
        return Series.of(unit, int(low.p), int(low.p) + self.terms)

    def applied(self, name: str, constant: int = 0) -> Series:
        """Apply a function of FLINT's, which needs this constant term to stay rational."""
        if self.end < 1 or self.low < 0 or self.coefficient(0) != constant:
            raise Obstacle(Why.NOT_RATIONAL(f"{name} of this series"))
        end = min(self.end, 2 * self.terms + 2) if self.terms else 1
        polynomial = self.unit.left_shift(self.low) if self.low < end else fmpq_poly()
        return Series.of(_in_flint(getattr(fmpq_series, name), polynomial, end), 0, end)

    def reversion(self) -> Series:
        """Give its inverse under composition."""
        if self.low != 1 or not self.terms:
            raise ZeroDivisionError
        return self.applied("reversion")

    def within(self, outer: Series) -> Series | Rational:
        """Put it in place of the variable of another series. It must have no constant term."""
        if self.low < 1 or outer.low < 0:
            raise Obstacle(Why.NOT_RATIONAL("this composition of series"))
        total: Series | Rational = Series(fmpq_poly(), 0, 0)
        for power in reversed(range(outer.end)):
            total = total * self + outer.coefficient(power)
        return total

    def shared_with(self, other: Series) -> Series:
        """Keep the first terms, as far as the two agree."""
        return self.cut((self + -other).low)


def unknown_from(power: int) -> Series:
    """Make O(x^power)."""
    return Series(fmpq_poly(), power, power)


def _in_flint(function: Callable[[Any], Any], polynomial: Any, terms: int) -> Any:
    """FLINT cuts every series at a global cap, which is put back for its other users."""
    cap, ctx.cap = ctx.cap, terms
    try:
        return fmpq_poly(function(fmpq_series(polynomial, prec=terms)).coeffs())
    finally:
        ctx.cap = cap
