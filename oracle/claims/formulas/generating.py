"""Turn what is said of a generating function into what is said of its coefficients."""

from __future__ import annotations

from typing import NamedTuple

from ..model.expressions import (
    ONE,
    TWO,
    ZERO,
    Node,
    call,
    either,
    joined,
    letter,
    node,
    number,
    shifted,
)
from ..model.reasons import Obstacle, Why

# A kind of series lists the exponents whose factorials divide: x^n/n!, x^n y^k/(n! k!), x^n/n!^2.
ORDINARY: tuple[tuple[int, ...], ...] = ((),)
EXPONENTIAL: tuple[tuple[int, ...], ...] = ((0,), (0, -1), (0, 0))

_FIRST_VARIABLES = "xzt"


class EntryCount(NamedTuple):
    """The count that an entry of the OEIS lists, in terms of n and perhaps k; and its first n."""

    term: Node
    offset: int


def written_out(series: Node, variables: list[str], entry: EntryCount | None) -> Node:
    """Write "the e.g.f. of e(P_n)" as a sum. Authors differ on its constant term."""
    subject, *offset = series.parts
    if subject.head == "entry" and not entry:
        raise Obstacle(Why.UNSAID("sequence"))
    term, first = entry if entry and subject.head == "entry" else (subject, 0)
    names = sorted(term.letters, key=lambda name: name not in term.parts[0].letters)
    if len(names) != len(variables) or set(names) & set(variables):
        raise Obstacle(Why.UNKNOWN_LETTER(" or ".join(variables) or "its variable"))
    n, *others = map(letter, names)
    exponents = [n, *others]
    if offset:
        exponents[0] = shifted(n, offset[0].value - first)
    elif entry and not others:  # an entry may list only the even terms, and not say so
        exponents[0] = either("zeros", n, node("*", TWO, n))
    powers = (node("^", letter(x), y) for x, y in zip(variables, exponents, strict=True))
    plain = node("*", term, *powers)
    body = either("weight", *(_weighted(plain, exponents, kind) for kind in series.value))
    start = either("constant", *(node("≤", number(max(first, x)), n) for x in (0, 1)))
    return node("sum", body, start, value=tuple(names))


def _weighted(term: Node, exponents: list[Node], kind: tuple[int, ...]) -> Node:
    factorials = [call("factorial", exponents[place]) for place in kind]
    return node("/", term, joined("*", factorials)) if kind else term


def orders_of_variables(side: Node) -> list[list[str]]:
    """List the ways to put the letters of a series in order, the usual one first."""
    usual = sorted(side.letters, key=lambda name: (_FIRST_VARIABLES + name).index(name))
    return [usual, usual[::-1]] if len(usual) == 2 else [usual]


def is_a_series(side: Node) -> bool:
    """Decide whether it is an endless sum of powers of a letter that no count depends on."""
    return side.head == "sum" and bool(_powers(side))


def summands(side: Node) -> list[Node]:
    """List its terms, without their signs."""
    terms = side.parts if side.head == "+" else (side,)
    return [term.parts[0] if term.head == "negative" else term for term in terms]


def isolated(left: Node, right: Node) -> tuple[Node, Node]:
    """Leave one series alone on the left, as F = 1 + xF² does for xF² - F + 1 = 0."""
    series = next(filter(is_a_series, summands(left)))
    others = list(left.parts if left.head == "+" else (left,))
    if series in others:
        others.remove(series)
        return series, joined("+", [right, *(node("negative", each) for each in others)])
    others.remove(node("negative", series))
    return series, joined("+", others if right == ZERO else [*others, node("negative", right)])


def _powers(side: Node) -> dict[str, set[Node]]:
    """Give the exponents of each letter that may be the variable of a series."""
    counts = (each for each in side.walk() if each.head in ("mention", "count", "symbol"))
    indices = {name for count in counts for name in count.letters}
    free = side.letters - indices - side.parts[1].letters
    found: dict[str, set[Node]] = {}
    for each in side.walk():
        if each.head == "^" and each.parts[0].head == "letter" and each.parts[0].value in free:
            found.setdefault(each.parts[0].value, set()).add(each.parts[1])
    return found


def by_coefficients(series: Node, other: Node) -> tuple[Node, Node, list[Node]]:
    """Give the general term less its powers, that coefficient of the other side, and the range."""
    powers, term, conditions = _powers(series), series, list[Node]()
    while term.head == "sum" and _takes_a_power(term, powers):
        term, conditions = term.parts[0], [*conditions, term.parts[1]]
    if any(len(each) != 1 for each in powers.values()) or len(powers) > 2:
        raise Obstacle(Why.UNCLEAR_BOUNDS())
    count = term.first("count")
    degree = count.parts[0].letters if count else frozenset()
    exponents = {name: exponent for name, (exponent,) in powers.items()}
    names = sorted(exponents, key=lambda name: not exponents[name].letters & degree)
    for head, name in zip(("coefficient", "term"), names, strict=False):
        other = node(head, other, exponents[name], value=(name,))
    return _without(term, frozenset(powers)), other, conditions


def _takes_a_power(total: Node, powers: dict[str, set[Node]]) -> bool:
    return any(x.letters & set(total.value) for exponents in powers.values() for x in exponents)


def _without(term: Node, variables: frozenset[str]) -> Node:
    if not term.letters & variables:
        return term
    if term.head == "^" and term.parts[0].value in variables:
        return ONE
    if term.head == "*":
        factors = (_without(part, variables) for part in term.parts)
        return joined("*", [factor for factor in factors if factor != ONE])
    is_above = term.head in ("/", "sum") and not term.parts[1].letters & variables
    if is_above or term.head == "either":
        return term.mapped(lambda part: _without(part, variables))
    raise Obstacle(Why.UNCLEAR_BOUNDS())
