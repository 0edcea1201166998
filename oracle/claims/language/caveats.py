"""Notice the words around a family's name that are left over when it has been read.

"The Temperley-Lieb algebra of type B" names a family and means something else. So the words that
are known to leave a name alone are listed, and any other is a caveat.
"""

from collections.abc import Iterator

from attrs import evolve

from .grammar import LABELS, Parser
from .meanings import Caveat, Force, Monoid
from .names import usual_meaning
from .tokens import Token, at, spelt
from .words import Words

_QUOTED = 6  # tokens on each side


def with_caveats(tokens: list[Token]) -> list[Token]:
    """Give each family in words its caveat, if it has one."""
    result, parser = list(tokens), parser_for(tokens)
    for place, token in enumerate(tokens):
        if token.kind == "MONOID" and token.value.family:
            forces = (_before(tokens, place), _after(parser, place), _as_a_name(tokens, place))
            if found := [force for force in forces if force is not None]:
                caveat = Caveat(quoted(tokens, place), max(found))
                result[place] = token._replace(value=evolve(token.value, caveat=caveat))
    return result


def quoted(tokens: list[Token], place: int) -> str:
    """Give the words around a token."""
    return spelt(tokens[max(place - _QUOTED, 0) : place + _QUOTED + 1]).rstrip(" .,;")


def parser_for(tokens: list[Token]) -> Parser:
    """Give a parser that knows the attributes of a monoid."""
    return LABELS.over(tokens, classify=_classify)


def _classify(tokens: list[Token], place: int) -> Iterator[str]:
    token, after = tokens[place], at(tokens, place + 1)
    is_short = token.kind == "NUMBER" or (token.kind == "WORD" and len(token.text) == 1)
    is_short &= not (token in Words.ARTICLE and after.kind == "WORD")  # on a cylinder
    if is_short and after not in Words.SIGN and (after.spaced or after.kind == "MARK"):
        yield from ("DEGREE", "SCALAR")
    if (is_short and token.kind == "WORD") or token.kind == "FORMULA":
        yield "RING"


def has_usual_symbol(monoid: Monoid) -> bool:
    """Decide whether a family in words has no symbol, or the one that custom gives it."""
    usual = usual_meaning(monoid.symbol) if monoid.symbol else monoid
    return bool(usual and usual.is_like(monoid)) or (monoid.kauffman and monoid.symbol == "K")


def is_known_word(token: Token) -> bool:
    """Decide whether a word leaves the name after it as it is."""
    return (
        any(
            token in row
            for row in (Words.FILLER, Words.HARMLESS_BEFORE, Words.OPENER, Words.PREPOSITION)
        )
        or token in Words.CLAUSE_START
    )


def _before(tokens: list[Token], place: int) -> Force | None:
    """As in "the affine Brauer monoid", "the q-Brauer algebra" and "a bipartition U_1"."""
    before, monoid = at(tokens, place - 1), tokens[place].value
    if before.text == "-" and not tokens[place].spaced:
        return Force.APPOSED
    if before.kind in ("WORD", "FORMULA") and not is_known_word(before):
        return Force.APPOSED
    return Force.PASSING if monoid.symbol and not monoid.called else None


def attributes_end(parser: Parser, place: int) -> int:
    """Pass over "of degree n", "over a field" and the like, after the mention at this place."""
    found = parser.match("attributes", place + 1)
    index = parser.tokens[place].value.index
    degrees = {token.text for token in found.value} if found else set()
    return found.end if found and (not index or degrees <= {str(index)}) else place + 1


def _after(parser: Parser, place: int) -> Force | None:
    """As in "of type B", "on the annulus" and "is the quotient of TL_n"."""
    tokens, monoid = parser.tokens, parser.tokens[place].value
    end = attributes_end(parser, place)
    after = at(tokens, end)
    if parser.starts("of_a_type", end) or (after.key == "of" and monoid.called):
        is_its_degree = at(tokens, end + 1).key == "degree" and not monoid.symbol
        return Force.PASSING if is_its_degree else Force.APPOSED
    if after in Words.COPULA and any(token in Words.DERIVED for token in tokens[end : end + 7]):
        kin = (
            t.value.family or usual_meaning(t.value.symbol)
            for t in tokens[end:]
            if t.kind == "MONOID"
        )
        of_its_own_family = any(getattr(other, "family", other) == monoid.family for other in kin)
        if of_its_own_family or not has_usual_symbol(monoid):
            return Force.EXPLICIT
    return Force.PASSING if after in Words.NARROWING else None


def _as_a_name(tokens: list[Token], place: int) -> Force | None:
    """As in "we call the quotient the Jones algebra": the name is given to something new."""
    start = place
    while at(tokens, start - 1) in Words.ARTICLE or at(tokens, start - 1).key == "twisted":
        start -= 1
    lead = tokens[:start]
    if not lead or lead[-1] in Words.PREPOSITION or lead[-1].kind == "MARK":
        return None
    if any(token in Words.DERIVED for token in lead):
        is_naming = any(token in Words.NAMING for token in lead[-8:]) or lead[-1] in Words.COPULA
        return Force.EXPLICIT if is_naming else Force.PASSING
    if has_usual_symbol(tokens[place].value):
        return None
    is_understood = all(
        token.kind != "WORD" or is_known_word(token) or token in Words.INTRODUCING
        for token in lead[-4:]
    )
    return None if is_understood else Force.PASSING
