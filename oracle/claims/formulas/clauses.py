"""Make one function of the clauses of a definition."""

from collections.abc import Callable

from ..expressions.printing import printed
from ..model.expressions import ONE, DefinedFunction, Node, joined, letter, node
from ..model.reasons import Obstacle, Reason, Why
from .definitions import Clause
from .letters import bearing_on, each_of

Resolve = Callable[[Node, frozenset[str]], Node]


def definition_of(clauses: list[Clause], resolve: Resolve) -> DefinedFunction:
    """A clause for special values comes before a general one."""
    pattern = clauses[0].pattern
    if len(clauses) == 1 and clauses[0].is_plain:
        parameters = tuple(part.value for part in pattern.parts)
    else:
        parameters = tuple(f"#{place}" for place in range(len(pattern.parts)))
    cases, lines = list[Node](), list[str]()
    for clause in sorted(clauses, key=lambda each: len(each.pattern.letters)):
        body, conditions = _resolved(clause, resolve)
        cases += _case(clause.pattern, parameters, body, conditions)
        lines.append(_line(clause.pattern, body, conditions))
    is_unconditional = len(cases) == 2 and not cases[1].parts
    body = cases[0] if is_unconditional else node("cases", *cases)
    return DefinedFunction(pattern.value, parameters, body, "; ".join(lines))


def doubts_on(clauses: list[Clause]) -> list[Reason]:
    """List the words that may be conditions on them."""
    return [
        Why.UNCLEAR_PROVISO(each.text)
        for clause in clauses
        for each in clause.provisos.unclear
        if each.letters & clause.pattern.letters
    ]


def _resolved(clause: Clause, resolve: Resolve) -> tuple[Node, list[Node]]:
    own = clause.pattern.letters
    said = [resolve(x, own | x.letters) for x in each_of(clause.provisos.stated) if x.letters & own]
    conditions, further = bearing_on(said, own)
    return resolve(clause.body, own.union(further)), conditions


def _case(pattern: Node, parameters: tuple[str, ...], body: Node, said: list[Node]) -> list[Node]:
    """The clause's own letters get their values from equations such as #0 = n + 1."""
    pairs = zip(map(letter, parameters), pattern.parts, strict=True)
    matching = [node("=", parameter, part) for parameter, part in pairs if parameter != part]
    conditions, names = bearing_on([*matching, *said], parameters)
    if not pattern.letters <= {*parameters, *names}:
        raise Obstacle(Why.UNKNOWN_FUNCTION(pattern.value))
    condition = joined("and", conditions)
    if not names:
        return [body, condition]
    has_a_solution = node("sum", ONE, condition, value=tuple(names))
    return [node("where", body, condition, value=tuple(names)), has_a_solution]


def _line(pattern: Node, body: Node, conditions: list[Node]) -> str:
    text = f"{printed(pattern)} = {printed(body)}"
    return f"{text} if {printed(joined('and', conditions))}" if conditions else text
