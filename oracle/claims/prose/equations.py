"""Find the equations of a sentence in which one side is a quantity and another is a number."""

from collections.abc import Iterator
from itertools import pairwise

from attrs import evolve

from ..language.tokens import Token, at
from ..language.words import VALUES
from .clauses import Conditions, Statement, Values, conditions_at, is_number, skip, values_at
from .words import OPERATORS, SCALING, SHORT_WORDS

_PUNCTUATION = (",", ";", ":", ".", "?", "¦", "—")
_ORDERS = ("<", ">", "≤", "≥", "<=", ">=")
_OPENING, _CLOSING = ("(", "[", "{", "⦃", "⟨"), (")", "]", "}", "⦄", "⟩")

Found = tuple[range, list[Statement]]  # with the places of its tokens


def equations(tokens: list[Token]) -> Iterator[Found]:
    """Read chains such as "|P_2| = B(4) = 15", and lists such as "e(B_n) = 1, 2, 10"."""
    for sides in _chains(tokens):
        start, end = sides[0].start, sides[-1].stop
        whole = [side.start for side in sides if len(side) == 1]
        names = [
            p for p in whole if is_formula(tokens[p]) and (p > start or _stands_free(tokens, p))
        ]
        numbers = [Values((tokens[p],), p + 1) for p in whole if is_number(tokens[p])]
        if numbers and numbers[0].end == start + 1 and not _stands_free(tokens, start):
            del numbers[0]
        if numbers and numbers[-1].end == end and (last := values_at(tokens, end - 1)):
            numbers[-1], end = last, last.end
        if names and numbers:
            after = Conditions()
            stop = conditions_at(tokens, end, after)
            if numbers[-1].end == end and not _ends_its_number(tokens, end, stop):
                del numbers[-1]
            chain = tuple(tokens[place].value for place in names)
            statements = [Statement(chain, None, values, after) for values in numbers]
            yield range(start, stop), paired(tokens, names[0], statements)


def is_formula(token: Token) -> bool:
    """Decide whether a token is a quantity that names its own monoid."""
    return token.kind == "NAME" and token.value.monoid is not None


def paired(tokens: list[Token], place: int, statements: list[Statement]) -> list[Statement]:
    """In "e(B_3), e(B_4) = 10, 40", each quantity has its own value."""
    names = [tokens[place]]
    while is_formula(at(tokens, place - 1 - (joint := _joint_before(tokens, place)))) and joint:
        place -= 1 + joint
        names.insert(0, tokens[place])
    values = statements[0].values if len(statements) == 1 else None
    if not values or len(names) == 1 or len(values.tokens) == 1:
        return statements
    if len(names) != len(values.tokens) or not _stands_free(tokens, place):
        return []
    return [
        evolve(statements[0], chain=(name.value,), values=Values((value,), values.end))
        for name, value in zip(names, values.tokens, strict=True)
    ]


def _joint_before(tokens: list[Token], place: int) -> int:
    return next(n for n in range(3) if n == 2 or at(tokens, place - n - 1).key not in (",", "and"))


def _is_word(token: Token) -> bool:
    if token.kind == "WORD":
        return len(token.text) > 1 and token.text[0] != "\\"
    return token.kind == "FACT" or (
        token.kind == "NAME"
        and not token.value.monoid
        and token.text[0].isalpha()
        and "(" not in token.text
    )


def _opens_an_aside(tokens: list[Token], place: int) -> bool:
    """A bracket after a space is no factor if words follow it, or an equation of its own."""
    token, after = tokens[place], at(tokens, place + 1)
    is_equation = after.kind == "NAME" and at(tokens, place + 2).text == "="
    is_greek = after.text == "ξ" and at(tokens, place + 2).kind == "FACT"
    return token.text in "([" and token.spaced and (_is_word(after) or is_equation or is_greek)


def _chains(tokens: list[Token]) -> Iterator[list[range]]:
    """Yield the sides of each run of mathematics that has an equals sign outside its brackets."""
    cuts, depth = [-1], 0
    for place, token in enumerate([*tokens, Token("MARK", ".")]):
        is_mark = token.kind == "MARK"
        ends = _is_word(token) or token.text in (*_PUNCTUATION, *_ORDERS, *_CLOSING)
        if place == len(tokens) or (depth == 0 and (ends or _opens_an_aside(tokens, place))):
            if len(cuts) > 1:
                yield [range(before + 1, after) for before, after in pairwise([*cuts, place])]
            cuts = [place]
        elif is_mark and token.text == "=" and depth == 0:
            cuts.append(place)
        elif is_mark:
            depth += (token.text in _OPENING) - (token.text in _CLOSING)


def _stands_free(tokens: list[Token], place: int) -> bool:
    """Decide whether what comes before the first side does nothing to it."""
    before, earlier = at(tokens, place - 1), at(tokens, place - 2)
    if before.kind == "NAME":  # "the number of idempotents e(B_4)"
        return before.value.quantity is getattr(tokens[place].value, "quantity", None)
    if before.kind != "WORD":
        is_title = before.text in (")", "]") and earlier.kind == "WORD" and len(earlier.text) > 2
        return is_title or before.text in ("", "(", *_PUNCTUATION, *_ORDERS)
    if before.key == "of":
        return earlier.key in VALUES | {"total"}
    return before.key not in OPERATORS and (len(before.text) > 2 or before.key in SHORT_WORDS)


def _ends_its_number(tokens: list[Token], end: int, stop: int) -> bool:
    """Decide whether what comes after the last side, and after its conditions, leaves it whole."""
    token, after = at(tokens, stop), at(tokens, skip(tokens, stop, (",", "¦")))
    if after.key in SCALING or after.text == "..." or (stop > end and not _ends_a_fact(token)):
        return False
    is_own_equation = at(tokens, skip(tokens, stop, (",", "¦")) + 1).text == "="
    return token.text != "¦" or not is_number(after) or is_own_equation


def _ends_a_fact(token: Token) -> bool:
    return _is_word(token) or token.text in ("", ")", "(", *_PUNCTUATION)
