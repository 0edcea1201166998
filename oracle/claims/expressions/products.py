"""Give structure to a row of factors: the reach of each slash, and of each ∑ and ∏."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..language.tokens import Token
from ..model.expressions import DOTS, TRUE, Node, conjuncts, either, joined, node
from ..model.reasons import Obstacle, Why
from .conditions import between, is_a_condition
from .dots import without_dots

BRACKETED = "["  # the value of a power that stands in square brackets

_HEADS = {"∑": "sum", "∏": "product"}


class _Operator(NamedTuple):
    """A ∑ or ∏ that awaits its term. It binds `names`; or, if none, its letters that are new."""

    head: str
    condition: Node
    names: tuple[str, ...] = ()

    def over(self, term: Node) -> Node:
        return node(self.head, term, self.condition, value=self.names)


class _Part(NamedTuple):
    """An argument of sum(...): k = 0..n, k = 0, or an expression."""

    first: Node
    low: Node | None
    high: Node | None


_Factor = tuple[str, Any]  # the sign before it, which may be empty; and a node or an operator


class ProductRules:
    """The rules of the grammar for products."""

    def term(self, first: Node | _Operator, *rest: Any) -> Node:
        signs = ("" if sign is None else sign.text for sign in rest[::2])
        *others, last = ("", first), *zip(signs, rest[1::2], strict=True)
        return _product([*((sign, _extractor(factor)) for sign, factor in others), last])

    def operator(self, big: Token, below: Node, above: Node | None) -> _Operator:
        indices = below.parts if below.head == "tuple" else (below,)
        if not above and all(index.head == "letter" for index in indices):
            return _Operator(_HEADS[big.text], TRUE, tuple(index.value for index in indices))
        if not above and is_a_condition(below):
            return _Operator(_HEADS[big.text], below, below.value or ())
        start, *others = conjuncts(below) or [below]
        if start.head != "=":
            raise Obstacle(Why.UNCLEAR_BOUNDS())
        running = _running(big, start.parts[0], start.parts[1], above)
        return running._replace(condition=joined("and", [running.condition, *others]))

    def operator_from_above(self, big: Token, above: Node, below: Node) -> _Operator:
        return self.operator(big, below, above)

    def operator_from_part(self, big: Token, part: _Part) -> _Operator:
        return _running(big, *part)

    def part(self, first: Node, low: Node | None, high: Node | None) -> _Part:
        return _Part(first, low, high)

    def aggregate(self, big: Token, *parts: _Part) -> Node:
        """Read the OEIS's sum(k=0..n, t), Maple's add(t, k=0..n), and PARI's and Maxima's."""
        match parts:
            case ((index, Node() as low, Node() as high), (term, None, None)):
                return _running(big, index, low, high).over(term)
            case ((term, None, None), (index, Node() as low, Node() as high)):
                return _running(big, index, low, high).over(term)
            case ((index, Node() as low, None), (high, None, None), (term, None, None)):
                return _running(big, index, low, high).over(term)
            case ((term, None, _), (index, None, _), (low, None, _), (high, None, _)):
                return _running(big, index, low, high).over(term)
        raise Obstacle(Why.UNCLEAR_BOUNDS())


def _extractor(factor: Node | _Operator) -> Node | _Operator:
    """Before other factors, [x^n] takes a coefficient from them."""
    if isinstance(factor, Node) and (factor.head, factor.value) == ("^", BRACKETED):
        variable, exponent = factor.parts
        return _Operator("coefficient", exponent, (variable.value,))
    return factor


def _running(big: Token, index: Node, low: Node | None, high: Node | None) -> _Operator:
    if index.head != "letter" or low is None or high is None:
        raise Obstacle(Why.UNCLEAR_BOUNDS())
    return _Operator(_HEADS[big.text], between(low, index, high), (index.value,))


def _product(factors: list[_Factor]) -> Node:
    place = next((n for n, (_, x) in enumerate(factors) if isinstance(x, _Operator)), None)
    if place is None:
        return _with_slashes(factors)
    (sign, operator), before, after = factors[place], factors[:place], factors[place + 1 :]
    if not after or after[0][0] == "/":
        raise Obstacle(Why.UNCLEAR_BOUNDS())

    def reaching(length: int) -> Node:
        whole = operator.over(_product(after[:length]))
        return _product([*before, (sign, whole), *after[length:]])

    if operator.head != "product" and sign != "/":
        return reaching(len(after))
    return either("∏", reaching(_least_reach(operator, after)), reaching(len(after)))


def _least_reach(operator: _Operator, after: list[_Factor]) -> int:
    """A product takes in its last factor that has its index. It may take the others too."""
    names = set(operator.names) or operator.condition.letters
    for place in reversed(range(len(after))):
        factor = after[place][1]
        if isinstance(factor, Node) and factor.letters & names:
            inner = [x for _, x in after[:place] if isinstance(x, _Operator)]
            if not any(names <= set(x.names) for x in inner):
                return place + 1
    return len(after)


def _with_slashes(factors: list[_Factor]) -> Node:
    """In a/bc, the slash may or may not reach c."""
    if len(factors) == 1:
        only: Node = factors[0][1]
        return only
    return either("/", _divided(factors, greedy=True), _divided(factors, greedy=False))


def _divided(factors: list[_Factor], *, greedy: bool) -> Node:
    groups: list[tuple[str, list[Node]]] = [("*", [factors[0][1]])]
    for sign, factor in factors[1:]:
        is_below = groups[-1][0] == "/"
        touches_dots = DOTS in (factor, groups[-1][1][-1])
        if sign != "/" and (not is_below or touches_dots or (greedy and not sign)):
            groups[-1][1].append(factor)
        else:
            groups.append((sign, [factor]))
    result = without_dots("*", groups[0][1])
    for sign, group in groups[1:]:
        result = node("/" if sign == "/" else "*", result, without_dots("*", group))
    return result
