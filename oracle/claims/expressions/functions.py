"""The standard functions: how each is spelt, and what it gives."""

from collections.abc import Callable
from functools import lru_cache, partial
from math import comb, factorial, gcd, prod

from attrs import frozen
from flint import fmpq, fmpz

from ..model import limits
from ..model.expressions import ONE, TWO, Node, call, either, node, shifted
from ..model.reasons import Obstacle, Why
from .arithmetic import (
    NoValueError,
    OutsideError,
    PoleError,
    Value,
    ceiling,
    floor,
    power,
    quotient,
    rational,
    whole,
)
from .series import Series


@frozen
class Function:
    """A function of so many arguments. Besides its name, it may be written in these `ways`."""

    name: str
    arity: int
    apply: Callable[..., Value]
    ways: str = ""


def _index(value: Value) -> int:
    """Price the work before it is done."""
    limits.require(abs(whole(value)), limits.ARGUMENT, "for the argument of a standard function")
    return whole(value)


def _factorial(n: Value) -> int:
    if _index(n) < 0:
        raise PoleError
    return factorial(whole(n))


def _double_factorial(n: Value) -> int:
    if _index(n) < -1:
        raise NoValueError
    return prod(range(whole(n), 0, -2))


def _odd_factorial(n: Value) -> int:
    """Some authors write (2k)!! for the product of the odd numbers below 2k."""
    return _double_factorial(whole(n) - 1 + whole(n) % 2)


def _falling(x: Value, k: Value, step: int = 1) -> Value:
    if _index(k) < 0:
        raise NoValueError
    limits.require(abs(floor(x)).bit_length() * whole(k), limits.BITS, "bits in a number")
    return prod(x - step * i for i in range(whole(k)))


def _binomial(n: Value, k: Value) -> Value:
    if whole(k) < 0:
        return 0
    if isinstance(n, int) and 0 <= n <= limits.ARGUMENT:
        return comb(n, whole(k))
    return quotient(_falling(n, k), _factorial(k))


def _subsets(n: Value, k: Value) -> Value:
    """The binomial, for those who take it to be 0 where n is negative."""
    return 0 if rational(n) < 0 else _binomial(n, k)


def _sequence(term: Callable[[int], Value]) -> Callable[[Value], int]:
    @lru_cache(maxsize=256)
    def at(n: Value) -> int:
        if _index(n) < 0:
            raise OutsideError
        return int(term(whole(n)))

    return at


def _triangle(entry: Callable[[int, int], Value]) -> Callable[[Value, Value], int]:
    @lru_cache(maxsize=4096)
    def at(n: Value, k: Value) -> int:
        return int(entry(whole(n), whole(k))) if 0 <= whole(k) <= _index(n) else 0

    return at


def _catalan(n: int) -> int:
    return comb(2 * n, n) // (n + 1)


def _motzkin(n: int) -> int:
    return sum(comb(n, 2 * k) * _catalan(k) for k in range(n // 2 + 1))


def _involutions(n: int) -> int:
    return sum(comb(n, 2 * k) * _double_factorial(2 * k - 1) for k in range(n // 2 + 1))


def _fibonacci(n: Value) -> int:
    sign = -1 if _index(n) < 0 and whole(n) % 2 == 0 else 1
    return sign * int(fmpz.fib_ui(abs(whole(n))))


def _on_series(name: str, at: int = 0, gives: int = 0) -> Callable[[Value], Value]:
    """Make a function that is rational on series, and at one number."""

    def apply(value: Value) -> Value:
        if isinstance(value, Series):
            return value.applied(name, at)
        if value != at:
            raise Obstacle(Why.NOT_RATIONAL(f"{name}({value})"))
        return gives

    return apply


def _series(value: Value) -> Series:
    if not isinstance(value, Series):
        raise NoValueError
    return value


def _lambert(value: Value) -> Value:
    x = Series.variable(_series(value).terms)
    return value.within((x * x.applied("exp")).reversion())


def _parts(partition: Value) -> tuple[int, ...]:
    if not isinstance(partition, tuple):
        raise NoValueError
    return partition


def _part(partition: Value, index: Value) -> int:
    return _parts(partition)[index - 1] if 0 < whole(index) <= len(_parts(partition)) else 0


_ALL = (
    Function("factorial", 1, _factorial, "A000142"),
    Function("double_factorial", 1, _double_factorial, "doublefactorial factorial2"),
    Function("odd_factorial", 1, _odd_factorial),
    Function("binomial", 2, _binomial, "binom choose comb A007318"),
    Function("subsets", 2, _subsets),
    Function("falling", 2, _falling, "fallfac fallingfactorial A008279"),
    Function("rising", 2, partial(_falling, step=-1), "risefac risingfactorial pochhammer"),
    Function("floor", 1, floor),
    Function("ceiling", 1, ceiling, "ceil"),
    Function("abs", 1, lambda x: abs(rational(x))),
    Function("min", 2, lambda x, y: min(rational(x), rational(y))),
    Function("max", 2, lambda x, y: max(rational(x), rational(y))),
    Function("gcd", 2, lambda x, y: gcd(whole(x), whole(y))),
    Function("remainder", 2, lambda x, y: whole(x) % whole(y)),
    Function("Bell", 1, _sequence(fmpz.bell_number), "bellb A000110"),
    Function("Catalan", 1, _sequence(_catalan), "cat catalannumber A000108"),
    Function("Motzkin", 1, _sequence(_motzkin), "A001006"),
    Function("Fibonacci", 1, _fibonacci, "fib A000045"),
    Function("involutions", 1, _sequence(_involutions), "A000085"),
    Function("matchings", 1, _sequence(lambda n: _double_factorial(2 * n - 1)), "A001147"),
    Function("totient", 1, _sequence(lambda n: fmpz(n).euler_phi()), "eulerphi A000010"),
    Function("Stirling2", 2, _triangle(fmpz.stirling_s2), "stirlings2 S2 A008277 A048993"),
    Function("Stirling1", 2, _triangle(fmpz.stirling_s1), "stirlings1 A008275 A048994"),
    Function("cycles", 2, _triangle(lambda n, k: abs(fmpz.stirling_s1(n, k))), "A132393"),
    Function("sqrt", 1, lambda x: power(x, fmpq(1, 2))),
    Function("exp", 1, _on_series("exp", gives=1)),
    Function("log", 1, _on_series("log", at=1), "ln"),
    *(Function(name, 1, _on_series(name, gives=1)) for name in ("cos", "cosh")),
    *(Function(name, 1, _on_series(name)) for name in ("sin", "sinh", "tan", "tanh")),
    *(Function(f"arc{x}", 1, _on_series(f"a{x}"), f"a{x}") for x in ("sin", "sinh", "tan", "tanh")),
    Function("sech", 1, lambda x: quotient(1, _on_series("cosh", gives=1)(x))),
    Function("reversion", 1, lambda x: _series(x).reversion(), "series_reversion serreverse"),
    Function("LambertW", 1, _lambert),
    Function("multiplicity", 2, lambda partition, size: _parts(partition).count(size)),
    Function("part", 2, _part),
    Function("length", 1, lambda partition: len(_parts(partition))),
)
FUNCTIONS = {function.name: function for function in _ALL}
SPELLINGS = {way.lower(): x.name for x in _ALL for way in (x.name, *x.ways.split())}


def applied(name: str, *arguments: Node) -> Node:
    """Apply a function in each sense that authors give it."""
    if len(arguments) != FUNCTIONS[name].arity:
        raise Obstacle(Why.UNKNOWN_FUNCTION(f"{name} with {len(arguments)} arguments"))
    plain = call(name, *arguments)
    if name == "binomial":
        return either(name, plain, call("subsets", *arguments))
    if name == "Stirling1":
        return either(name, plain, call("cycles", *arguments))
    if name == "Fibonacci":  # some start 1, 1, 2 from F_0
        return either(name, plain, call(name, shifted(arguments[0], 1)))
    if name == "double_factorial" and _is_doubled(arguments[0]):
        return either(name, plain, call("odd_factorial", *arguments))
    return plain


def _is_doubled(argument: Node) -> bool:
    return argument.head == "*" and argument.parts[0] == TWO


def root(index: Node, radicand: Node) -> Node:
    """Write a root as a power."""
    return node("^", radicand, node("/", ONE, index))
