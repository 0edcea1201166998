"""Find the statements in words: "P_4 has 4140 elements", "there are ...", "the size of ... is"."""

from collections.abc import Iterator

from attrs import evolve

from ...counting.quantities import SIZE
from ..language.model import Monoid, Name
from ..language.tokens import Token, at
from ..language.words import KINDS, VALUES
from .clauses import Conditions, Statement, conditions_at, ends_cleanly, skip, values_at
from .equations import Found, is_formula, paired
from .words import EXACTLY

_HAS = ("has", "contains", "consists of", "comprises", "is of")
_IS = (
    "is equal to",
    "are equal to",
    "is",
    "are",
    "equals",
    "equal",
    "begins",
    "takes the value",
    "takes the values",
)
_MEASURES = ("size", "order", "dim", "cardinalit", "card")  # these need no "number of"
_ARTICLES = KINDS | {"the", "full"}


def statements_at(tokens: list[Token], place: int) -> Found | None:
    """Read the statement in words whose subject starts here, if there is one."""
    token = tokens[place]
    if token.kind == "MONOID":
        return _has(tokens, place)
    if token.key == "there":
        return _there_are(tokens, place)
    if is_formula(token):
        return _formula_is(tokens, place)
    if token.key in ("number", "numbers") and at(tokens, place + 1).key == "of":
        return _quantity_is(tokens, place, skip(tokens, place + 2, ("distinct",)))
    if token.kind == "NAME" and token.key.startswith(_MEASURES):
        return _quantity_is(tokens, place, place)
    return None


def _after(tokens: list[Token], place: int, *phrases: str) -> int | None:
    """Give where the first of these phrases that stands here ends."""
    for phrase in map(str.split, phrases):
        if [token.key for token in tokens[place : place + len(phrase)]] == phrase:
            return place + len(phrase)
    return None


def _noun(tokens: list[Token], place: int) -> Name | None:
    token = at(tokens, place)
    return token.value if token.kind == "NAME" and not token.value.monoid else None


def _monoid_at(tokens: list[Token], place: int) -> Monoid:
    """The word before a symbol may say that it is an algebra."""
    monoid: Monoid = tokens[place].value
    is_algebra = at(tokens, place - 1).key == "algebra"
    return evolve(monoid, twisted=True, algebra=True) if is_algebra else monoid


def _owner(tokens: list[Token], place: int, into: Conditions) -> tuple[Monoid, int] | None:
    """Read "of rank 2 in the Brauer monoid of degree 4"."""
    place = conditions_at(tokens, place, into)
    start = skip(tokens, place + 1, _ARTICLES)
    if at(tokens, place).key not in ("of", "in") or at(tokens, start).kind != "MONOID":
        return None
    return _monoid_at(tokens, start), conditions_at(tokens, start + 1, into)


def _formula_is(tokens: list[Token], start: int) -> Found | None:
    after = Conditions()
    place = conditions_at(tokens, start + 1, after)
    verb_end = _after(tokens, place + (bool(after) and at(tokens, place).text == ","), *_IS)
    values = verb_end and values_at(tokens, skip(tokens, verb_end, EXACTLY | {":"}))
    if not values or not ends_cleanly(tokens, end := conditions_at(tokens, values.end, after)):
        return None
    statement = Statement((tokens[start].value,), None, values, after)
    return range(start, end), paired(tokens, start, [statement])


def _quantity_is(tokens: list[Token], start: int, place: int) -> Found | None:
    after, name = Conditions(), _noun(tokens, place)
    owner = _owner(tokens, place + 1, after) if name else None
    verb_end = owner and _after(tokens, owner[1], *_IS, "=")
    values = verb_end and values_at(tokens, skip(tokens, verb_end, EXACTLY | {":"}))
    if not (name and owner and values):
        return None
    end = conditions_at(tokens, values.end, after)
    statement = Statement((name,), owner[0], values, after, noun=tokens[place].key)
    return (range(start, end), [statement]) if ends_cleanly(tokens, end) else None


def _there_are(tokens: list[Token], start: int) -> Found | None:
    verb_end = _after(tokens, start + 1, "are", "is")
    counted = verb_end and _counted(tokens, verb_end, None)
    owner = counted and _owner(tokens, counted[1], counted[0].after)
    if not (counted and owner and ends_cleanly(tokens, owner[1])):
        return None
    return _with_more(tokens, start, evolve(counted[0], monoid=owner[0]), owner[1], Conditions())


def _has(tokens: list[Token], start: int) -> Found | None:
    shared, monoid = Conditions(), _monoid_at(tokens, start)
    place = conditions_at(tokens, start + 1, shared)
    verb_end = _after(tokens, place, *_HAS)
    counted = (verb_end and _counted(tokens, verb_end, monoid)) or _dimensional(
        tokens, place, monoid
    )
    if not counted or not ends_cleanly(tokens, counted[1]):
        return None
    return _with_more(tokens, start, *counted, shared)


def _counted(
    tokens: list[Token], place: int, monoid: Monoid | None
) -> tuple[Statement, int] | None:
    """Read "exactly 30 idempotents of rank 2", or "dimension 14"."""
    place, after = skip(tokens, place, EXACTLY), Conditions()
    if at(tokens, place).key.startswith(_MEASURES) and _noun(tokens, place):
        noun, values = place, values_at(tokens, place + 1)
    else:
        values = values_at(tokens, place, before_a_noun=True)
        noun = skip(tokens, values.end, ("distinct", "different")) if values else place
    if not (values and (name := _noun(tokens, noun))):
        return None
    end = conditions_at(tokens, max(values.end, noun + 1), after)
    return Statement((name,), monoid, values, after, noun=tokens[noun].key), end


def _dimensional(tokens: list[Token], place: int, monoid: Monoid) -> tuple[Statement, int] | None:
    values = values_at(tokens, place + 1) if at(tokens, place).key == "is" else None
    end = values and _after(tokens, values.end, "- dimensional", "dimensional")
    if not (values and end):
        return None
    return Statement((Name(SIZE, in_words=True),), monoid, values, Conditions(), noun="dim"), end


def _with_more(
    tokens: list[Token], start: int, first: Statement, end: int, shared: Conditions
) -> Found:
    """Go on with "and 40 idempotents", and "of which 9 have rank 0"."""
    statements, whole = [first], None
    while (place := skip(tokens, end, (",", "and"))) > end or at(tokens, end).key == "of":
        opened = _after(tokens, place, "of which", "among which")
        whole = statements[-1] if opened or _is_of_which(tokens, place) else whole
        found = (
            _part(tokens, opened or place, whole)
            if whole
            else _counted(tokens, place, first.monoid)
        )
        if not found or not ends_cleanly(tokens, found[1]):
            break
        if not whole and found[0].after and not statements[-1].after:
            statements.pop()  # what is said of the last may be meant for both
        statements.append(found[0])
        end = found[1]
    return range(start, end), list(_with_shared(statements, shared))


def _is_of_which(tokens: list[Token], place: int) -> bool:
    return bool(_after(tokens, skip(tokens, place, EXACTLY) + 1, "of which", "of them"))


def _part(tokens: list[Token], place: int, whole: Statement) -> tuple[Statement, int] | None:
    """Read "1512 are idempotents" of the elements, or "9 have rank 0" of anything."""
    values = values_at(tokens, skip(tokens, place, EXACTLY))
    verb = skip(tokens, values.end, ("of", "which", "them")) if values else place
    if not values or at(tokens, verb).key not in ("are", "have") or whole.after.running:
        return None
    name, after = _noun(tokens, verb + 1), Conditions(dict(whole.after.facts))
    end = conditions_at(tokens, verb + 1 + bool(name), after)
    if name and whole.chain[0].quantity is SIZE and tokens[verb].key == "are":
        return Statement((name,), whole.monoid, values, after, noun=tokens[verb + 1].key), end
    narrows = not name and "rank" in after.facts and "rank" not in whole.after.facts
    return (evolve(whole, values=values, after=after), end) if narrows else None


def _with_shared(statements: list[Statement], shared: Conditions) -> Iterator[Statement]:
    """What is said of the subject, such as its degree, holds for all that it has."""
    for statement in statements:
        yield evolve(statement, after=statement.after.with_those(shared))


def lead_end(tokens: list[Token], start: int) -> int:
    """Give where the words before a subject end, less "the values of" and any earlier in a list."""
    if is_formula(tokens[start]):
        while is_formula(at(tokens, start - 1)) or at(tokens, start - 1).key in (",", "and"):
            start -= 1
        if at(tokens, start - 1).key == "of" and at(tokens, start - 2).key in VALUES:
            return start - 1
    return start
