"""Say in numbers what it is to belong to a set."""

from collections.abc import Callable

from ..expressions.conditions import among, between
from ..model.expressions import ONE, TRUE, ZERO, Node, joined, node, substituted
from ..model.reasons import Obstacle, Why


def membership(member: Node, collection: Node, defined: Callable[[Node], Node]) -> Node:
    """Give a condition. `defined` gives the set that the document calls by a symbol."""
    match member, collection:
        case _, Node("numbers"):
            return TRUE
        case _, Node("*", (Node("number") as modulus, Node("numbers"))):
            return node("≡", member, ZERO, modulus)
        case _, Node("symbol"):
            return node("∈", member, defined(collection))
        case _, Node("chosen", (Node("∈", (dummy, whole)), condition)):
            return node("and", node("∈", member, whole), _said_of(member, dummy, condition))
        case _, Node("chosen", (dummy, condition)):
            return _said_of(member, dummy, condition)
        case Node("tuple", members), Node("*", factors) if len(members) == len(factors):
            return joined("and", [node("∈", *pair) for pair in zip(members, factors, strict=True)])
        case _, Node("listed", values):
            return among(member, list(values))
        case _, Node("^", (top, Node("number", value=0))):  # the paper's n⁰ = {0, ..., n}
            return between(ZERO, member, top)
        case _, Node("letter" | "+") if not any(name.isupper() for name in collection.letters):
            return between(ONE, member, collection)  # a bold n, or [n]
    raise Obstacle(Why.UNCLEAR_BOUNDS())


def _said_of(member: Node, dummy: Node, condition: Node) -> Node:
    members, dummies = (x.parts if x.head == "tuple" else (x,) for x in (member, dummy))
    if len(members) != len(dummies) or any(each.head != "letter" for each in dummies):
        raise Obstacle(Why.UNCLEAR_BOUNDS())
    return substituted(condition, {x.value: y for x, y in zip(dummies, members, strict=True)})
