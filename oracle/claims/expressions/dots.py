"""Turn a sum or a product that is written with dots into one over a range.

The terms around the dots must differ only in places that are linear, and go up or down there in
equal steps. Every neighbour of the same form must fit, or the pattern is not guessed.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, takewhile

from ..model.expressions import DOTS, ONE, ZERO, Node, joined, letter, node, number
from ..model.reasons import Obstacle, Why

Linear = dict[str, Fraction]  # by letter, with the constant under ""

_HOLE = Node("hole")
_INDICES = "ijlmpquvw"


def without_dots(head: str, items: list[Node]) -> Node:
    """Give the sum (+) or the product (*) of items among which dots may stand."""
    if DOTS not in items:
        return joined(head, items)
    place = items.index(DOTS)
    if place == 0 or items[place - 1].head in ("sum", "product"):
        raise Obstacle(Why.UNCLEAR_DOTS())
    form = _form(items[place - 1])
    before = list(takewhile(lambda x: _form(x) == form, reversed(items[:place])))[::-1]
    after = list(takewhile(lambda x: _form(x) == form, items[place + 1 :]))
    rest = items[place + 1 + len(after) :]
    if rest[:1] == [DOTS]:  # those start the next run, and this one has no end
        after, rest = [], after + rest
    if any(term.head == "negative" for term in before + after):
        raise Obstacle(Why.UNCLEAR_DOTS())
    whole = _over_a_range("sum" if head == "+" else "product", before, after)
    later = [without_dots(head, rest)] if rest else []
    return joined(head, [*items[: place - len(before)], whole, *later])


def _over_a_range(head: str, before: list[Node], after: list[Node]) -> Node:
    steps = {_step(a, b) for run in (before, after) for a, b in pairwise(run)}
    steps = steps or {_unit_step(before[0], after)}
    if len(steps) != 1 or (step := steps.pop()) is None or not any(step):
        raise Obstacle(Why.UNCLEAR_DOTS())
    used = frozenset[str]().union(*(term.letters for term in before + after))
    index = letter(next((name for name in _INDICES if name not in used), "ι"))
    moving = (hole | {index.value: by} for hole, by in zip(_holes(before[0]), step, strict=True))
    bounds = [node("≤", ZERO, index)]
    if after:
        bounds.append(node("≤", index, _tree(_distance(before[0], after[-1], step))))
    term = _filled(_form(before[0]), moving)
    return node(head, term, joined("and", bounds), value=(index.value,))


def _step(first: Node, second: Node) -> tuple[Fraction, ...] | None:
    changes = [_minus(b, a) for a, b in zip(_holes(first), _holes(second), strict=True)]
    if any(set(change) - {""} for change in changes):
        return None
    return tuple(change.get("", Fraction(0)) for change in changes)


def _unit_step(first: Node, after: list[Node]) -> tuple[Fraction, ...] | None:
    """With only the two ends shown, as in 1⋯n, the step is 1 towards the other."""
    if not after:
        return None
    changes = [_minus(b, a) for a, b in zip(_holes(first), _holes(after[0]), strict=True)]
    slopes = [{x for name, x in change.items() if name} for change in changes]
    if not all(slope <= {Fraction(1)} or slope == {Fraction(-1)} for slope in slopes):
        return None
    return tuple(min(slope, default=Fraction(0)) for slope in slopes)


def _distance(first: Node, last: Node, step: tuple[Fraction, ...]) -> Linear:
    """Count the steps from the first term to the last, on which every place must agree."""
    changes = [_minus(b, a) for a, b in zip(_holes(first), _holes(last), strict=True)]
    counts = [_scaled(change, 1 / by) for change, by in zip(changes, step, strict=True) if by]
    stay = [change for change, by in zip(changes, step, strict=True) if not by]
    if any(stay) or any(count != counts[0] for count in counts):
        raise Obstacle(Why.UNCLEAR_DOTS())
    return counts[0]


def _form(term: Node) -> Node:
    return _HOLE if _linear(term) is not None else term.mapped(_form)


def _holes(term: Node) -> list[Linear]:
    if (linear := _linear(term)) is not None:
        return [linear]
    return [hole for part in term.parts for hole in _holes(part)]


def _filled(form: Node, holes: Iterator[Linear]) -> Node:
    return _tree(next(holes)) if form == _HOLE else form.mapped(lambda x: _filled(x, holes))


def _linear(tree: Node) -> Linear | None:
    if tree.head in ("number", "letter"):
        return {tree.value: Fraction(1)} if tree.letters else _scaled({"": Fraction(1)}, tree.value)
    if tree.head not in ("+", "negative", "*") or None in (parts := list(map(_linear, tree.parts))):
        return None
    forms = [part for part in parts if part is not None]
    if tree.head == "negative":
        return _scaled(forms[0], Fraction(-1))
    if tree.head == "*":
        is_scaled = len(forms) == 2 and tree.parts[0].head == "number" and tree.parts[1].letters
        return _scaled(forms[1], tree.parts[0].value) if is_scaled else None
    total: Linear = {}
    for form in forms:
        total = _minus(total, _scaled(form, Fraction(-1)))
    return total


def _scaled(form: Linear, factor: Fraction) -> Linear:
    return {name: x * factor for name, x in form.items() if x * factor}


def _minus(first: Linear, second: Linear) -> Linear:
    difference = {x: first.get(x, Fraction(0)) - second.get(x, 0) for x in first | second}
    return _scaled(difference, Fraction(1))


def _tree(form: Linear) -> Node:
    terms = []
    for name, factor in sorted(form.items(), key=lambda item: (item[1] < 0, not item[0])):
        term = number(abs(factor.numerator))
        if name:
            term = letter(name) if term == ONE else node("*", term, letter(name))
        if factor.denominator != 1:
            term = node("/", term, number(factor.denominator))
        if factor:
            terms.append(term if factor > 0 else node("negative", term))
    return joined("+", terms)
