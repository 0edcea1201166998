"""Exact arithmetic on whole numbers, fractions and series, which refuses vast results at once."""

from typing import Any

from flint import fmpq, fmpz

from ..model import limits
from ..model.reasons import Obstacle, Why
from .series import Series, unknown_from

Value = Any  # an int, an fmpq, a Series, or a partition as the tuple of its parts


class NoValueError(ArithmeticError):
    """The expression has no value in this case."""


class OutsideError(NoValueError):
    """It asks for a term before the first, or for a case that is not given."""


class PoleError(NoValueError):
    """It holds the factorial of a negative number, whose reciprocal counts as 0."""


def tidy(value: Value) -> Value:
    """Give a whole number as an int, and refuse a vast value."""
    if type(value) is fmpq:
        if value.q != 1 and value.height_bits() <= limits.BITS:
            return value
        value = int(value.p) if value.q == 1 else value.p * value.q
    if value.bit_length() > limits.BITS:
        raise Obstacle(Why.BEYOND_LIMIT("bits in a number", limits.BITS))
    return value


def rational(value: Value) -> Any:
    """Insist on a number."""
    if not isinstance(value, int | fmpq):
        raise NoValueError
    return value


def whole(value: Value) -> int:
    """Insist on a whole number."""
    if isinstance(value, int):
        return value
    if rational(value).q != 1:
        raise NoValueError
    return int(value.p)


def floor(value: Value) -> int:
    """Round down."""
    return value if isinstance(value, int) else int(rational(value).floor())


def ceiling(value: Value) -> int:
    """Round up."""
    return -floor(-rational(value))


def quotient(top: Value, bottom: Value) -> Value:
    """Divide."""
    if isinstance(bottom, Series):
        return tidy(top * bottom.inverse())
    return tidy(top * (1 / fmpq(rational(bottom))))


def power(base: Value, exponent: Value) -> Value:
    """Raise to a power, with 0^0 = 1. A root must come out exactly."""
    if isinstance(exponent, Series):
        if not isinstance(base, Series):
            raise Obstacle(Why.NOT_RATIONAL("a number to the power of a series"))
        return tidy((base.applied("log", 1) * exponent).applied("exp"))
    if isinstance(base, Series):
        return _power_of_series(base, rational(exponent))
    if not isinstance(rational(exponent), int):
        base, exponent = _root(fmpq(rational(base)), int(exponent.q)), int(exponent.p)
    if base in (0, 1, -1) and abs(exponent) > 2:
        exponent = (2 - exponent % 2) * (1 if exponent > 0 else -1)
    bits = base.bit_length() if isinstance(base, int) else rational(base).height_bits()
    limits.require((bits - 1) * abs(exponent), limits.BITS, "bits in a number")
    return base**exponent if exponent >= 0 else quotient(1, base**-exponent)


def _power_of_series(base: Series, exponent: Value) -> Value:
    limits.require(ceiling(abs(exponent)), limits.BITS, "in the exponent of a series")
    if exponent == 0:
        return 1
    if not base.terms:
        if exponent < 0:
            raise ZeroDivisionError
        return unknown_from(floor(base.low * exponent))
    return tidy(base.power(exponent, power(base.unit[0], exponent)))


def _root(value: Any, index: int) -> Value:
    limits.require(index, limits.BITS, "in the index of a root")
    root = fmpq(*(fmpz(abs(part)).root(index) for part in (value.p, value.q)))
    if root**index != value:
        raise Obstacle(Why.NOT_RATIONAL(f"a root of {value}"))
    return tidy(root)
