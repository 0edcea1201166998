"""Join the words that make up one mention: "the twisted Brauer algebra B_n(δ)"."""

from collections.abc import Iterator
from itertools import zip_longest

from attrs import evolve

from ...counting.quantities import SIZE
from .grammar import LABELS, Parser, rewritten
from .meanings import Monoid, Name
from .names import usual_meaning
from .tokens import Token, at
from .words import Words

_Found = tuple[list[Token], int]


def classify(tokens: list[Token], place: int) -> Iterator[str]:
    """Give the role of a monoid's symbol."""
    if tokens[place].kind == "MONOID" and tokens[place].value.symbol:
        yield "SYMBOL"


def with_mentions(tokens: list[Token]) -> list[Token]:
    """Leave one NAME for each quantity in words, and one MONOID for each family in words."""
    parser = LABELS.over(tokens, classify=classify)
    return rewritten(tokens, lambda place: _quantity(parser, place) or _families(parser, place))


def _quantity(parser: Parser, place: int) -> _Found | None:
    """The word "order" is a size only in "the order of" a monoid."""
    token = parser.tokens[place]
    if found := parser.match("in_words", place):
        twisted, token = found.value
        is_twisted = True if twisted or "basis" in token.key else None
        name = Name(token.value, twisted=is_twisted, in_words=True)
        return [token._replace(kind="NAME", value=name)], found.end
    if token.key in ("dim", "card") or parser.starts("order_of", place):
        return [token._replace(kind="NAME", value=Name(SIZE, in_words=True))], place + 1
    return None


def _families(parser: Parser, place: int) -> _Found | None:
    """Read a list of families, the word that says what they are, and their symbols if given."""
    if not (found := parser.match("families", place)):
        return None
    (twisted, families, *kinds), end = found
    after = at(parser.tokens, end)
    is_compound = after.text == "-" and not after.spaced  # as in Brauer-type
    if not kinds and _is_another_noun(at(parser.tokens, end + 1) if is_compound else after):
        token = parser.tokens[place]
        return [token._replace(kind="WORD")], place + 1
    kind = kinds[-1].key if kinds else ""
    algebra = kind.startswith("algebra")
    marks = {"twisted": bool(twisted) or algebra, "algebra": algebra and not twisted}
    mentions = []
    symbols, end = _symbols_after(parser, end, [token.value for token in families])
    for token, symbol in zip_longest(families, symbols):
        is_a_monoid = kind not in ("", "diagram") or token.key == "symmetric group"
        called = f"{token.key} {kind}".rstrip("s ") if is_a_monoid else ""
        monoid = evolve(token.value, called=called, **marks)
        text = " ".join(filter(None, [token.text, kind, symbol and symbol.text]))
        value = _with_symbol(monoid, symbol.value) if symbol else monoid
        mentions.append(token._replace(kind="MONOID", text=text, value=value))
    return mentions, end


def _is_another_noun(token: Token) -> bool:
    """As in the Jones polynomial, the partition function and Motzkin numbers."""
    is_harmless = token in Words.FILLER or token in Words.HARMLESS_AFTER
    return (
        token.kind == "FAMILY"
        or token in Words.NUMERICAL
        or token.key == "function"
        or (token.kind == "WORD" and not is_harmless)
    )


def _symbols_after(parser: Parser, place: int, named: list[Monoid]) -> _Found:
    """Find the symbols in "Jones monoid J_n", "monoid (J_n)" and "monoid, denoted by J_n"."""
    if not (found := parser.match("symbols", place)):
        return [], place
    (pause, announcement, symbols), end = found
    is_an_aside = pause is not None and announcement is None
    if len(named) == 1 < len(symbols) and not is_an_aside:
        symbols, end = symbols[:1], parser.tokens.index(symbols[0], place) + 1
    if len(symbols) != len(named):
        return [], place
    is_closed = at(parser.tokens, end).text in ("", ",", ")", ".")
    usual = usual_meaning(symbols[0].value.symbol)
    if is_an_aside and not is_closed and not (usual and usual.is_like(named[0])):
        return [], place  # "In the Brauer monoid, X_4 has ..."
    return symbols, end


def _with_symbol(named: Monoid, written: Monoid) -> Monoid:
    return evolve(
        named,
        symbol=written.symbol,
        font=written.font,
        index=written.index,
        parameter=written.parameter,
        marked=written.marked,
        twisted=named.twisted or written.twisted,
    )
