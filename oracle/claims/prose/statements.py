"""Find what a sentence states, and turn each statement into what a row and a column would say."""

from collections.abc import Iterator

from attrs import evolve

from ...counting.quantities import SIZE
from ..language.model import Facts, Monoid, Name
from ..language.tokens import Token, at
from ..model.documents import Cell
from .clauses import Conditions, Statement, conditions_in, opens_cleanly
from .equations import equations, is_formula
from .verbs import lead_end, statements_at
from .words import CHANGING, DENYING, SUPPOSING


def statements_in(tokens: list[Token]) -> Iterator[Statement]:
    """Yield the statements in order. Conditions that lead up to one last until others do."""
    found = {span.start: (span, statements) for span, statements in equations(tokens)}
    reached, before = 0, Conditions()
    for place in range(len(tokens)):
        if place < reached:
            continue
        each = found.get(place)
        if not each and (each := statements_at(tokens, place)):
            lead = tokens[reached : lead_end(tokens, place)]
            is_listed = is_formula(
                at(tokens, place - 1 - (at(tokens, place - 1).key in (",", "and")))
            )
            if not opens_cleanly(lead) or (is_listed and len(each[1]) < 2):
                each = None
        if each:
            before = conditions_in(tokens[reached:place]) or before
            yield from (evolve(statement, before=before) for statement in each[1])
            reached = each[0].stop


def doubt_about(tokens: list[Token]) -> str | None:
    """Give the word by which a sentence supposes, denies or changes what it says."""
    if tokens and tokens[-1].text == "?":
        return "?"
    for place, token in enumerate(tokens):
        before, after = at(tokens, place - 1), at(tokens, place + 1)
        sets_a_fact = "FACT" in (
            after.kind,
            at(tokens, place + 2).kind if after.text == "ξ" else "",
        )
        is_harmless = (
            (token.key in ("if", "when") and sets_a_fact)
            or (token.key == "not" and after.key in ("hard", "difficult"))
            or (token.key == "claim" and before.key == "we")
        )
        is_up_to = (token.key, after.key) == ("up", "to")
        if (token.key in SUPPOSING | DENYING | CHANGING or is_up_to) and not is_harmless:
            return token.text
    return None


def cells_of(statement: Statement) -> list[tuple[Cell, Facts]]:
    """Give each value with the facts that are its own, or raise ValueError."""
    values, name = statement.values, statement.chain[0]
    monoid = statement.monoid or name.monoid
    assert monoid
    _require_a_count(statement, monoid)
    given = statement.after.with_those(_needed(statement.before, name, monoid))
    variables = {*given.facts, *filter(None, [given.running])}
    if given.unclear or not all(
        _bears_on(x, each, monoid) for x in variables for each in statement.chain
    ):
        raise ValueError("the conditions beside it are unclear")
    if not given.running:
        if len(values.tokens) > 1:
            raise ValueError("nothing says for which n the values are")
        return [(values.tokens[0].value, given.facts)]
    spare = len(given.through) - len(values.tokens)
    if spare < 0 or (spare and not (values.open or given.endless)) or len(values.tokens) == 1:
        raise ValueError("there is not one value for each n")
    pairs = zip(values.tokens, given.through, strict=False)
    return [(token.value, given.facts | {given.running: index}) for token, index in pairs]


def _require_a_count(statement: Statement, monoid: Monoid) -> None:
    """An algebra has a dimension. Its elements and idempotents are not those of its basis."""
    is_algebra = monoid.algebra or monoid.parameter
    if statement.monoid and is_algebra and not statement.noun.startswith("dim"):
        if "basis" not in statement.noun:
            raise ValueError("it speaks of an algebra, and not of its basis")


def _needed(before: Conditions, name: Name, monoid: Monoid) -> Conditions:
    """Of the conditions that lead up to a statement, keep those that it may depend on."""

    def matters(variable: str | None) -> bool:
        if variable == "n":
            return not monoid.index or bool(monoid.index.letter)
        if variable == "order":
            return name.quantity is not SIZE
        return name.in_words or (variable is not None and _bears_on(variable, name, monoid))

    facts = {variable: value for variable, value in before.facts.items() if matters(variable)}
    running = before.running if before.running and matters(before.running) else None
    is_complete = (
        not name.in_words and not any(map(matters, ("n", "rank"))) and not _is_twisted(name, monoid)
    )
    return evolve(before, facts=facts, running=running, unclear=before.unclear and not is_complete)


def _is_twisted(name: Name, monoid: Monoid) -> bool:
    return bool(name.twisted or monoid.twisted)


def _bears_on(variable: str, name: Name, monoid: Monoid) -> bool:
    """Decide whether a quantity, as it is written, leaves a place for this variable."""
    if variable == "order":
        return _is_twisted(name, monoid) and name.quantity is not SIZE
    if variable == "rank":
        return name.in_words or (name.ranked and "rank" not in dict(name.facts))
    if variable in ("n", "in_brauer"):
        return True
    takes = variable in name.quantity.needs + name.quantity.takes
    return takes and not name.in_words and (variable != "shape" or "by_shape" in dict(name.facts))
