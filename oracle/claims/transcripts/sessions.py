"""Follow the variables of a session, and say what each statement asks."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Mapping
from fractions import Fraction

from attrs import frozen

from ..language.meanings import Monoid
from ..language.names import monoid_called
from ..model.documents import Break
from .dialects import GAP, Dialect
from .syntax import SPAN, Statement

_MODULE = re.compile(r"(?:da|sage\.combinat\.\w+)\.")
_COUNTING = re.compile(r"\b(?:Size|Length|Number|Nr[A-Z]\w*|cardinality|dimension|len) ?\(")
_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
_ARITHMETIC |= {ast.Div: operator.truediv}
_LARGEST = 10**9
_MOST_INDICES = 1000
_MOST_CALLS = 8  # within one another


@frozen
class Things:
    """The things that a quantity counts in a monoid with the system's own index; or, with no
    quantity, that monoid."""

    monoid: Monoid
    index: Fraction
    quantity: str | None = None


@frozen
class Count:
    """Their number."""

    things: Things


Value = Fraction | Things | Count | None
Names = Mapping[str, Value]


@frozen
class Asked:
    """What a statement asks for. In a comparison, the count is `expected` to be this."""

    counts: tuple[Count, ...] = ()
    expected: str | None = None
    concerns_us: bool = True
    is_stale: bool = False


class Session:
    """What the names of one system stand for. One that is bound to anything unknown is None."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.bound: dict[str, Value] = {}
        self.lost: set[str] = set()  # these may still be monoids of ours
        self.stale: set[str] = set()
        self.branches: list[dict[str, Value]] = []  # what was bound as each open one began

    def interrupt(self, event: Break) -> None:
        """Take in what comes between two inputs."""
        if event is Break.NEW_SESSION:
            self.bound, self.lost, self.stale = {}, set(), set()
        elif event is Break.UNSEEN_CODE:
            self.lose(list(self.bound))
        elif event is Break.SKIPPED_CELL:
            self.stale.update(self.bound)
        elif event is Break.BRANCH_START:
            self.branches.append(dict(self.bound))
        elif self.branches:
            before = self.branches.pop()
            self.lose([name for name, value in self.bound.items() if before.get(name) != value])

    def lose(self, names: list[str]) -> None:
        """Forget what these names stand for."""
        self.lost.update(name for name in names if isinstance(self.bound.get(name), Things))
        self.bound |= dict.fromkeys(names)

    def follow(self, statement: Statement) -> Asked:
        """Take in one statement."""
        tree, names = statement.tree, statement.names
        if names.intersection(self.dialect.loaders) or "*" in statement.binds:
            self.interrupt(Break.UNSEEN_CODE)
        expression = tree.value if isinstance(tree, ast.Expr | ast.Assign) else None
        value = self._value(expression, self.bound)
        is_stale = not self.stale.isdisjoint(names - set(statement.binds))
        counts, expected = self._counts(expression)
        asked = Asked(counts, expected, bool(counts) or self._may_count(statement), is_stale)
        self.lose(statement.binds)
        targets = (
            [getattr(x, "id", "") for x in tree.targets] if isinstance(tree, ast.Assign) else []
        )
        if statement.prints or self.dialect is GAP:
            targets.append(self.dialect.last)
        for name in filter(None, targets):
            self.bound[name] = value
            self.lost.discard(name)
            (self.stale.add if is_stale else self.stale.discard)(name)
        return asked

    def _may_count(self, statement: Statement) -> bool:
        is_known = any(
            name in self.dialect.constructors
            or name in self.lost
            or isinstance(self.bound.get(name), Things)
            for name in statement.names
        )
        return is_known and bool(_COUNTING.search(statement.text))

    def _counts(self, node: ast.expr | None) -> tuple[tuple[Count, ...], str | None]:
        """Read one count, several, or a comparison of one with a number."""
        expected = None
        match node:
            case ast.Compare(left, [ast.Eq()], [ast.Constant(int(number))]):
                values, expected = [self._value(left, self.bound)], str(number)
            case ast.List(items) | ast.Tuple(items):
                values = [self._value(item, self.bound) for item in items]
            case ast.ListComp(body, [ast.comprehension(ast.Name(name), indices, [])]) | ast.Call(
                ast.Name("List"), [indices, ast.Lambda(ast.arguments(args=[ast.arg(name)]), body)]
            ):
                values = [self._value(body, self.bound | {name: x}) for x in self._indices(indices)]
            case _:
                values = [self._value(node, self.bound)]
        counts = tuple(value for value in values if isinstance(value, Count))
        return (counts, expected) if len(counts) == len(values) else ((), None)

    def _indices(self, node: ast.expr) -> list[Value]:
        match node:
            case ast.List(items):
                return [self._value(item, self.bound) for item in items]
            case ast.Call(ast.Name("range" | "srange" | "__span__" as name), [_] | [_, _] as ends):
                *_, low, high = Fraction(0), *(self._value(end, self.bound) for end in ends)
                if isinstance(low, Fraction) and isinstance(high, Fraction):
                    count = high - low + 1 if name == SPAN else high - low
                    return [low + n for n in range(int(count))] if count <= _MOST_INDICES else []
        return []

    def _value(self, node: ast.expr | None, names: Names, depth: int = 0) -> Value:
        def inner(part: ast.expr) -> Value:
            return self._value(part, names, depth + 1) if depth < _MOST_CALLS else None

        match node:
            case ast.Constant(int(number) | float(number)) if number < _LARGEST:
                return Fraction(number)
            case ast.Name(name):
                return names.get(name)
            case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
                return _calculated(inner(left), sign, inner(right))
            case ast.Call(function, arguments) if (head := _dotted(function)) not in names:
                if family := self.dialect.constructors.get(_MODULE.sub("", head)):
                    wanted = 2 if "{" in family else 1  # Sage's further arguments are the ring's
                    numbers = arguments if self.dialect is GAP else arguments[:wanted]
                    return _constructed(family, list(map(inner, numbers)), wanted)
                if isinstance(function, ast.Attribute) and not (arguments or node.keywords):
                    return self._applied(function.attr, inner(function.value))
                if len(arguments) == 1 and not node.keywords:
                    return self._applied(head, inner(arguments[0]))
        return None

    def _applied(self, function: str, operand: Value) -> Value:
        dialect = self.dialect
        if function == "print" or not isinstance(operand, Things):
            return operand if function == "print" else None
        monoid, index, quantity = operand.monoid, operand.index, operand.quantity
        if function in dialect.sizes:
            return Count(Things(monoid, index, quantity or "size"))
        if quantity in (None, "size") and function in dialect.sets:
            return Things(monoid, index, dialect.sets[function])
        if quantity is None and function in dialect.counts:
            return Count(Things(monoid, index, dialect.counts[function]))
        return None


def _dotted(node: ast.expr) -> str:
    """Give a name such as algebras.Brauer."""
    parts = []
    while isinstance(node, ast.Attribute):
        parts.append(node.attr)
        node = node.value
    return ".".join([getattr(node, "id", "?"), *reversed(parts)])


def _calculated(left: Value, sign: ast.operator, right: Value) -> Value:
    if not (isinstance(left, Fraction) and isinstance(right, Fraction)) or right == 0:
        return None
    value: Fraction = _ARITHMETIC[type(sign)](left, right)
    return value if abs(value) < _LARGEST and value.denominator <= 2 else None


def _constructed(family: str, numbers: list[Value], wanted: int) -> Things | None:
    if len(numbers) != wanted or not all(isinstance(number, Fraction) for number in numbers):
        return None
    monoid, index = monoid_called(family.format(numbers[0])), numbers[-1]
    is_an_index = isinstance(index, Fraction) and index.denominator <= 2
    return Things(monoid, index) if monoid and is_an_index and isinstance(index, Fraction) else None
