"""Give a tree its exact value, within a budget. Each node becomes a function of the letters."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from flint import fmpq

from ..model import limits
from ..model.expressions import DefinedFunction, Node
from ..model.reasons import Obstacle, Why
from . import coefficients
from .arithmetic import (
    NoValueError,
    OutsideError,
    PoleError,
    Value,
    power,
    quotient,
    rational,
    tidy,
    whole,
)
from .functions import FUNCTIONS
from .ranges import Compiled, Range, Values
from .series import Series, unknown_from

CountFunctions = Callable[[Any], Callable[..., int]]  # gives a count as a function of its arguments

_SERIES_COST = 5  # an operation on series, against one on numbers
_VANISHING = 3  # so many last terms of an endless sum must be 0
_TAILS = (fmpq(7, 5), fmpq(13, 3))  # any two numbers that no formula is likely to hold
_OPERATIONS: dict[str, Callable[..., Value]] = {
    "negative": operator.neg,
    "^": power,
    "not": operator.not_,
    "=": operator.eq,
    "≠": operator.ne,
    "<": lambda a, b: rational(a) < rational(b),
    "≤": lambda a, b: rational(a) <= rational(b),
    "≡": lambda a, b, modulus: whole(a - b) % whole(modulus) == 0 if modulus else a == b,
    "∣": lambda a, b: a != 0 and whole(b) % whole(a) == 0,
    "⊢": lambda parts, n: isinstance(parts, tuple) and sum(parts) == n,
    "beyond": lambda last: unknown_from(last.low + 1 if isinstance(last, Series) else 1),
}
_METHODS = {"+": "_total", "*": "_product", "/": "_quotient", "and": "_all", "or": "_any"}
_METHODS |= dict.fromkeys(("sum", "product"), "_aggregate")


class Evaluator:
    """It remembers the values of sums and of defined sequences, and counts its steps."""

    def __init__(self, counter: CountFunctions) -> None:
        self._counter, self._steps = counter, limits.STEPS
        self._compiled: dict[tuple[Node, DefinedFunction | None], Compiled] = {}
        self._sequences: dict[DefinedFunction, Compiled] = {}
        self._within: DefinedFunction | None = None
        self._depth = 0

    def spend(self, steps: int) -> None:
        """Pay for work that is about to be done."""
        self._steps -= steps
        if self._steps < 0:
            raise Obstacle(Why.BEYOND_LIMIT("steps for one formula", limits.STEPS))

    def range(self, names: tuple[str, ...], condition: Node) -> Range:
        """Give the values of these letters that meet a condition."""
        return Range(names, condition, self.compiled, self.spend)

    def compiled(self, tree: Node) -> Compiled:
        """Give the function that a tree stands for."""
        if (key := (tree, self._within)) not in self._compiled:
            if tree.head in _OPERATIONS:
                self._compiled[key] = self._applying(_OPERATIONS[tree.head], tree)
            else:
                self._compiled[key] = getattr(self, _METHODS.get(tree.head, f"_{tree.head}"))(tree)
        return self._compiled[key]

    def _parts(self, tree: Node) -> list[Compiled]:
        return list(map(self.compiled, tree.parts))

    def _applying(self, function: Callable[..., Value], tree: Node) -> Compiled:
        match self._parts(tree):  # the short forms are spelt out for speed
            case [only]:
                return lambda values: function(only(values))
            case [first, second]:
                return lambda values: function(first(values), second(values))
            case parts:
                return lambda values: function(*[part(values) for part in parts])

    def _number(self, tree: Node) -> Compiled:
        value = tree.value
        return lambda values: value

    def _letter(self, tree: Node) -> Compiled:
        return operator.itemgetter(tree.value)

    def _function(self, tree: Node) -> Compiled:
        return self._applying(FUNCTIONS[tree.value].apply, tree)

    def _count(self, tree: Node) -> Compiled:
        return self._applying(self._counter(tree.value), tree)

    def _all(self, tree: Node) -> Compiled:
        parts = self._parts(tree)
        return lambda values: all(part(values) for part in parts)

    def _any(self, tree: Node) -> Compiled:
        parts = self._parts(tree)
        return lambda values: any(part(values) for part in parts)

    def _total(self, tree: Node) -> Compiled:
        parts = self._parts(tree)
        return lambda values: tidy(sum([part(values) for part in parts]))

    def _product(self, tree: Node) -> Compiled:
        """A zero makes up for a term that does not exist. A vanishing binomial or count also makes
        up for a factor that has no value; but k·(k - 1)! is not 0 at k = 0."""
        factors = [(self.compiled(x), x.head not in ("letter", "+")) for x in tree.parts]

        def product(values: Values) -> Value:
            result, missing, is_excused = 1, None, False
            for factor, excuses in factors:
                try:
                    value = factor(values)
                except NoValueError as error:
                    missing = missing if isinstance(error, OutsideError) and missing else error
                    continue
                is_excused = is_excused or (excuses and value == 0)
                result = tidy(result * value)
            if missing and not (is_excused or (result == 0 and isinstance(missing, OutsideError))):
                raise missing
            return result

        return product

    def _quotient(self, tree: Node) -> Compiled:
        top, bottom = self._parts(tree)

        def divided(values: Values) -> Value:
            dividend = top(values)
            try:
                return quotient(dividend, bottom(values))
            except PoleError:
                return 0

        return divided

    def _cases(self, tree: Node) -> Compiled:
        parts = self._parts(tree)

        def chosen(values: Values) -> Value:
            for value, condition in zip(parts[::2], parts[1::2], strict=True):
                if condition(values):
                    return value(values)
            raise OutsideError

        return chosen

    def _where(self, tree: Node) -> Compiled:
        body, solutions = self.compiled(tree.parts[0]), self.range(tree.value, tree.parts[1])

        def value(values: Values) -> Value:
            for solution in solutions.solutions(values, 0):
                return body(solution)
            raise OutsideError

        return value

    def _aggregate(self, tree: Node) -> Compiled:
        """A sum leaves out terms that do not exist. An endless one is cut off well past all else
        in it, if its terms have vanished."""
        body, terms = self.compiled(tree.parts[0]), self.range(tree.value, tree.parts[1])
        neutral, combine = (0, operator.add) if tree.head == "sum" else (1, operator.mul)

        def aggregate(given: Values) -> Value:
            total, horizon = neutral, max(map(_horizon, given.values()), default=0) + _VANISHING
            cost = tree.parts[0].size * _cost_of_a_step(given)
            for values in terms.solutions(given, horizon):
                self.spend(cost)
                try:
                    term = body(values)
                except OutsideError:
                    if tree.head != "sum":
                        raise
                    continue
                if terms.open and any(values[x] > horizon - _VANISHING for x in terms.open):
                    term = _negligible(term + -neutral, given) + neutral
                total = tidy(combine(total, term))
            return total

        return _remembered(aggregate, tree.letters)

    def _defined(self, tree: Node) -> Compiled:
        definition: DefinedFunction = tree.value
        if definition not in self._sequences:
            outer, self._within = self._within, definition
            body = self.compiled(definition.body)
            self._within = outer
            names = definition.body.letters.union(definition.parameters)
            self._sequences[definition] = _remembered(self._guarded(body, definition), names)
        if _only_rises(definition):
            return self._continued_fraction(tree)
        return self._calling(definition, tree)

    def _itself(self, tree: Node) -> Compiled:
        assert self._within
        if _only_rises(self._within):
            return operator.itemgetter(self._within.name)
        return self._calling(self._within, tree)

    def _calling(self, definition: DefinedFunction, tree: Node) -> Compiled:
        arguments = list(zip(definition.parameters, self._parts(tree), strict=True))

        def call(values: Values) -> Value:
            return self._sequences[definition](values | {x: each(values) for x, each in arguments})

        return call

    def _guarded(self, body: Compiled, definition: DefinedFunction) -> Compiled:
        is_recursive = definition.body.has("itself")

        def guarded(values: Values) -> Value:
            self.spend(definition.body.size * _cost_of_a_step(values))
            if self._depth > limits.RECURSION:
                raise Obstacle(Why.ENDLESS(definition.name))
            if is_recursive and any(rational(values[x]) < -1 for x in definition.parameters):
                raise OutsideError
            self._depth += 1
            try:
                return body(values)
            except RecursionError:
                raise Obstacle(Why.ENDLESS(definition.name)) from None
            finally:
                self._depth -= 1

        return guarded

    def _continued_fraction(self, tree: Node) -> Compiled:
        """G(k) is given by G(k + 1). Keep the terms that do not depend on where that is cut off."""
        definition: DefinedFunction = tree.value
        body, start = self._compiled[definition.body, definition], self.compiled(tree.parts[0])

        def convergent(values: Values, tail: Value) -> Series:
            depth = max((2 * x.terms for x in values.values() if isinstance(x, Series)), default=0)
            for step in reversed(range(depth)):
                self.spend(definition.body.size * _SERIES_COST)
                index = {definition.parameters[0]: start(values) + step}
                tail = body(values | index | {definition.name: tail})
            if not isinstance(tail, Series):
                raise Obstacle(Why.ENDLESS(definition.name))
            return tail

        def limit(values: Values) -> Series:
            return convergent(values, _TAILS[0]).shared_with(convergent(values, _TAILS[1]))

        return _remembered(limit, tree.letters)

    def _coefficient(self, tree: Node) -> Compiled:
        return self._extracting(coefficients.of_series, tree)

    def _term(self, tree: Node) -> Compiled:
        return self._extracting(coefficients.of_polynomial, tree)

    def _extracting(self, extract: Callable[..., Value], tree: Node) -> Compiled:
        (expression, index), (name,) = self._parts(tree), tree.value
        expression = _remembered(expression, tree.parts[0].letters)
        return lambda values: extract(
            lambda x: expression(values | {name: x}), whole(index(values))
        )


def _remembered(function: Compiled, letters: frozenset[str]) -> Compiled:
    """Give it only the letters that it needs, and call it once for each of their values."""
    names, known = sorted(letters), dict[Any, Value]()

    def remembered(values: Values) -> Value:
        key = tuple([values[name] for name in names])
        if key not in known:
            known[key] = function(dict(zip(names, key, strict=True)))
        return known[key]

    return remembered


def _only_rises(definition: DefinedFunction) -> bool:
    """Decide whether each term is given by the next, as in a continued fraction."""
    calls = {each.parts for each in definition.body.walk() if each.head == "itself"}
    index = Node("letter", value=definition.parameters[0])
    return calls == {(Node("+", (index, Node("number", value=1))),)}


def _cost_of_a_step(values: Values) -> int:
    return _SERIES_COST if any(isinstance(x, Series) for x in values.values()) else 1


def _horizon(value: Value) -> int:
    if isinstance(value, Series):
        return value.terms
    return sum(value) if isinstance(value, tuple) else 3 * abs(int(value)) + 5


def _negligible(term: Value, given: Values) -> Value:
    """Give what a late term of an endless sum leaves unknown, or refuse the sum."""
    if term == 0:
        return 0
    known = [each.terms for each in given.values() if isinstance(each, Series)]
    if not (isinstance(term, Series) and known and 3 * term.low >= max(known)):
        raise Obstacle(Why.ENDLESS_SUM())
    return unknown_from(term.low)
