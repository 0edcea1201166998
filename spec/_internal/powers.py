"""Powers by repeated squaring, for anything that multiplies."""

from typing import Protocol, Self, TypeVar

from .validation import natural


class Multiplies(Protocol):
    def __mul__(self, other: Self, /) -> Self: ...


Element = TypeVar("Element", bound=Multiplies)


def power(base: Element, exponent: int, one: Element) -> Element:
    """Raise the base to a natural number, in the monoid whose identity is `one`."""
    result = one
    for digit in format(natural(exponent, "the exponent"), "b"):
        result = result * result * base if digit == "1" else result * result
    return result
