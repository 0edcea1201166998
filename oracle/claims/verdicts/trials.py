"""Try one reading of a formula, case by case."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from attrs import Factory, define, frozen

from ...counting.query import Query
from ..expressions.arithmetic import NoValueError, OutsideError, Value, rational
from ..expressions.evaluation import Evaluator
from ..expressions.ranges import Values
from ..model.expressions import ZERO, Node, call, conjuncts, joined, node, number
from ..model.formulas import IMPLIED
from ..model.reasons import Obstacle, Reason
from ..subjects.counted import Counted
from .counts import WITHIN_THE_DEGREE, Counts, UncountedError, query_at

HIGHEST = 24
SMALL = 2  # with no range stated, a formula need not hold up to here

_RELATIONS = {
    "=": operator.eq,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}
_FEW_ORDERS = number(6)
_COST_OF_A_COUNT = 1000  # steps


@frozen
class Case:
    """The values of the letters and of the two sides, and the count that the case is about."""

    values: Values
    left: Value
    right: Value
    query: Query

    @property
    def index(self) -> int:
        """The value of the first letter, which gives the degree."""
        return int(next(iter(self.values.values()), self.query.n))


@define
class Trial:
    """What came of it. `early` are the failures that no stated range forbids, `undefined` the cases
    in which it has no value, and `stop` is why it ended before its last case."""

    statement: Node
    passed: list[Case] = Factory(list)
    failed: list[Case] = Factory(list)
    early: list[Case] = Factory(list)
    undefined: list[Values] = Factory(list)
    stop: Reason | None = None
    is_cut_short: bool = False  # by the cost of counting


class Sides:
    """The two sides of a statement, as functions. The values in `instead` replace the true ones."""

    def __init__(
        self, statement: Node, counts: Counts, instead: dict[Query, int] | None = None
    ) -> None:
        self._counts, self._instead = counts, instead or {}
        self.evaluator = Evaluator(cache(self._counter))
        self._left, self._right = map(self.evaluator.compiled, statement.parts[:2])
        self.asked: list[Query] = []

    def _counter(self, counted: Counted) -> Callable[..., int]:
        @cache
        def looked_up(*arguments: Any) -> tuple[Query | None, int]:
            if (query := query_at(counted, *arguments)) is None:
                return None, 0
            if not self._counts.knows(query):
                self.evaluator.spend(_COST_OF_A_COUNT)
            is_replaced = query in self._instead
            return query, self._instead[query] if is_replaced else self._counts.value(query)

        def count(*arguments: Any) -> int:
            query, value = looked_up(*arguments)
            if query:
                self.asked.append(query)
            return value

        return count

    def case(self, values: Values) -> Case:
        """Evaluate both. The case is about the highest count on the left."""
        self.asked = []
        left = rational(self._left(values))
        if not self.asked:
            raise OutsideError
        query = max(self.asked, key=lambda each: each.n)
        self.asked = [query]
        return Case(dict(values), left, rational(self._right(values)), query)


def tried(statement: Node, letters: tuple[str, ...], counts: Counts, failures: int = 1) -> Trial:
    """Go through the cases, the least first, until so many have failed."""
    trial, sides = Trial(statement), Sides(statement, counts)
    is_lenient = bool(letters) and not _states_a_range(statement.parts[2], letters[0])
    values: Values = {}
    try:
        for values in _cases(statement, letters, sides.evaluator):
            sides.evaluator.spend(statement.size)
            try:
                _take(trial, values, sides, counts, is_lenient=is_lenient)
            except UncountedError:
                trial.is_cut_short = True
            if len(trial.failed) >= failures:
                break
    except Obstacle as obstacle:
        trial.stop = obstacle.reason
        trial.passed = [x for x in trial.passed if x.index != next(iter(values.values()), None)]
    return trial


def _take(trial: Trial, values: Values, sides: Sides, counts: Counts, *, is_lenient: bool) -> None:
    try:
        case = sides.case(values)
    except OutsideError:
        return
    except (NoValueError, ZeroDivisionError):
        if not (sides.asked and _is_left_out(sides.asked[0], trial.statement, counts)):
            trial.undefined.append(dict(values))
        return
    if _RELATIONS[trial.statement.value](case.left, case.right):
        trial.passed.append(case)
    elif not _is_left_out(case.query, trial.statement, counts):
        (trial.early if is_lenient and case.index <= SMALL else trial.failed).append(case)


def _is_left_out(query: Query, statement: Node, counts: Counts) -> bool:
    """A rank that the family lacks needs no right value, unless the formula has a case for it."""
    if query.n == 0 and query.quantity.disputed_at_zero:
        return True
    has_a_case = statement.parts[1].has("cases") or statement.parts[2].has("≡")
    return counts.has_no_such_rank(query) and not has_a_case


def _cases(statement: Node, letters: tuple[str, ...], evaluator: Evaluator) -> Iterator[Values]:
    count = statement.parts[0].first("count")
    bounds = _natural_bounds(count) if count and count.letters <= set(letters) else []
    cases = evaluator.range(letters, joined("and", [*bounds, statement.parts[2]]))
    with suppress(NoValueError, ZeroDivisionError):
        yield from cases.solutions({}, HIGHEST, capped=True)


def _natural_bounds(count: Node) -> list[Node]:
    """A rank runs no further than its degree, and an order not much further."""
    bounds, degree = [], count.parts[0]
    for slot, argument in zip(count.value.slots, count.parts, strict=True):
        if slot in WITHIN_THE_DEGREE:
            bounds += [node("≤", ZERO, argument), node("≤", argument, degree)]
        elif slot == "order" and argument.letters:
            bounds.append(node("≤", argument, call("max", degree, _FEW_ORDERS)))
    return bounds


def _states_a_range(condition: Node, index: str) -> bool:
    """Decide whether it bounds the degree, as r ≤ n - 1 does. The usual r ≤ n does not."""
    return any(
        each.letters == {index} or (each.head in ("≤", "<") and each.parts[1].head == "+")
        for each in conjuncts(condition)
        if each.head in ("≤", "<", "=", "or") and index in each.letters and each.value != IMPLIED
    )
