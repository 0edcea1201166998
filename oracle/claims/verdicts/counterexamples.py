"""Show where a formula first fails, and suggest why."""

from __future__ import annotations

from collections.abc import Iterator

from flint import fmpq

from ...support.digits import to_digits
from ..expressions.arithmetic import NoValueError, Value, floor, quotient
from ..expressions.printing import printed
from ..model.assertions import Assertion, Number, Subject
from ..model.expressions import Node, node, shifted
from ..model.formulas import Formula, statement
from ..model.reasons import Obstacle
from .compare import Finding
from .counts import Counts, UncountedError
from .trials import Case, Sides, Trial, tried

_TELLING = 3  # so many cases bear out a pattern
_NEAR_MISSES = ("the index", "a constant")
_SHIFTED = {"n": "index", "rank": "rank"}
_STEPS = (1, -1, 2, -2)


def finding_of(formula: Formula, trial: Trial, text: str, counts: Counts) -> Finding:
    """Give the least counterexample as a wrong value of the count that it is about."""
    case = min(trial.early + trial.failed, key=lambda each: (each.index <= 0, each.index))
    actual = counts.value(case.query)
    claimed, cause = _claimed(trial.statement, case, counts), _cause(formula, trial, counts)
    if claimed is None:
        claimed = case.right
        cause = f"here the left side is {_digits(case.left)}, and the right {_digits(case.right)}"
    number = Number(floor(claimed), _digits(claimed))
    claim = Assertion(
        Subject.of([case.query]), number, formula.conditions, formula.place, formula.origin
    )
    return Finding(claim, (case.query,), actual, cause, formula=text)


def is_near(trial: Trial, finding: Finding) -> bool:
    """Decide whether it is so nearly true of this monoid that it was meant for it."""
    telling = [case for case in trial.passed if abs(case.left) > 2]
    return len(telling) >= _TELLING or (finding.cause or "").startswith(_NEAR_MISSES)


def _digits(value: Value) -> str:
    value = fmpq(value)
    return to_digits(int(value.p)) + (f"/{to_digits(int(value.q))}" if value.q != 1 else "")


def _claimed(stated: Node, case: Case, counts: Counts) -> Value | None:
    """Solve for the count, if the formula is linear in it."""
    if stated.parts[0].head == "count":
        return case.right
    try:
        cases = [Sides(stated, counts, {case.query: x}).case(case.values) for x in (1, 2, 3)]
    except (NoValueError, ZeroDivisionError, UncountedError, Obstacle):
        return None
    first, second, third = (each.left - each.right for each in cases)
    if first == second or third - second != second - first:
        return None
    return 1 + quotient(first, first - second)


def _cause(formula: Formula, trial: Trial, counts: Counts) -> str | None:
    if not formula.letters:
        return None
    is_an_equation = trial.statement.value == "="
    found = is_an_equation and (_shift(formula, trial, counts) or _constant(trial))
    return found or _only_where(trial)


def _shift(formula: Formula, trial: Trial, counts: Counts) -> str | None:
    left, right, condition = trial.statement.parts
    count = left.first("count")
    for name, moved in _shifts(count) if count else ():
        stated = statement(_replaced(left, count, moved), "=", right, condition)
        other = tried(stated, formula.letters, counts)
        if not other.failed and len({case.left for case in other.passed}) > _TELLING:
            return f"the {name} is shifted: this is right for {printed(moved)}"
    return None


def _shifts(count: Node) -> Iterator[tuple[str, Node]]:
    for place, slot in enumerate(count.value.slots):
        for step in _STEPS if slot in _SHIFTED else ():
            parts = list(count.parts)
            parts[place] = shifted(parts[place], step)
            yield _SHIFTED[slot], node("count", *parts, value=count.value)


def _replaced(tree: Node, old: Node | None, new: Node) -> Node:
    return new if tree == old else tree.mapped(lambda part: _replaced(part, old, new))


def _constant(trial: Trial) -> str | None:
    cases = trial.failed + [case for case in trial.passed if case.index > trial.failed[0].index]
    if len({case.left for case in cases}) <= _TELLING:
        return None
    ratios = {x.left and quotient(x.right, x.left) for x in cases if x.left or x.right}
    if len(ratios) == 1 and (ratio := ratios.pop()):
        return f"a constant factor: the right side is always {_digits(ratio)} times the left"
    if len(differences := {case.right - case.left for case in cases}) == 1:
        difference = _digits(differences.pop())
        return f"a constant term: the right side less the left is always {difference}"
    return None


def _only_where(trial: Trial) -> str | None:
    for name in trial.failed[0].values:
        bad = {case.values[name] for case in trial.failed}
        good = {case.values[name] for case in trial.passed} - bad
        if len(good) < _TELLING:
            continue
        if len(bad) == 1:
            return f"it fails only for {name} = {bad.pop()}"
        if len(bad) >= _TELLING and len({value % 2 for value in bad}) == 1:
            return f"it fails only for {'odd' if bad.pop() % 2 else 'even'} {name}"
    return None
