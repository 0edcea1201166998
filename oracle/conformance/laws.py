"""Laws that are tested on an adapter's own results, with no appeal to the specification."""

from collections.abc import Callable
from typing import Any, NamedTuple

from attrs import frozen

from ...spec import Morphism
from .protocol import Request


@frozen
class Calculator:
    """`ask` puts a request and gives its result, which must be `due` unless that is None."""

    ask: Callable[[Request, Any], Any]

    def times(self, a: Morphism, b: Morphism, due: Any = None) -> Any:
        """Ask for αβ."""
        return self.ask({"op": "multiply", "factors": [a, b]}, due)

    def star(self, a: Morphism, due: Any = None) -> Any:
        """Ask for α*."""
        return self.ask({"op": "star", "a": a}, due)

    def m(self, a: Morphism, b: Morphism, due: Any = None) -> Any:
        """Ask for m(α, β)."""
        return self.ask({"op": "floating", "a": a, "b": b}, due)


class Law(NamedTuple):
    """The operations that a law uses, and its test on three diagrams."""

    ops: tuple[str, ...]
    test: Callable[[Calculator, Morphism, Morphism, Morphism], object]


def _associativity(it: Calculator, a: Morphism, b: Morphism, c: Morphism) -> None:
    it.times(a, it.times(b, c), due=it.times(it.times(a, b), c))


def _star_reverses(it: Calculator, a: Morphism, b: Morphism, c: Morphism) -> None:
    it.star(it.times(a, b), due=it.times(it.star(b), it.star(a)))


def _floating_identity(it: Calculator, a: Morphism, b: Morphism, c: Morphism) -> None:
    it.m(a, it.times(b, c), due=it.m(a, b) + it.m(it.times(a, b), c) - it.m(b, c))


LAWS = {
    "associativity": Law(("multiply",), _associativity),
    "star-reverses": Law(("multiply", "star"), _star_reverses),
    "floating-identity": Law(("multiply", "floating"), _floating_identity),
}
