"""Find the families and quantities among a label's tokens. The words come from the registries."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from attrs import evolve

from ....spec import get_family
from ....spec.families.catalogue import CATALOGUE
from ....spec.families.registry import PREFIXES
from ...counting.quantities import QUANTITIES
from ...counting.query import Quantity
from .grammar import rewritten
from .meanings import Monoid
from .tokens import Token, at, tokenize

KAUFFMAN = Monoid(get_family("jones"), kauffman=True)
ANY_FAMILY = "K"  # the paper's letter for any family, and also Kauffman's

_LONGEST_TERM = 14  # tokens
_RINGS = "CFKQRZk"

Key = tuple[str, ...]


def monoid_called(name: str) -> Monoid | None:
    """Look up a family's name or symbol, Kauffman, or a name that shifts the index."""
    return _monoid_called(name, entries())


@lru_cache(maxsize=4096)
def _monoid_called(name: str, known: int) -> Monoid | None:
    if name.strip().lower() == "kauffman":
        return KAUFFMAN
    if shifted := CATALOGUE.find_shifted(name):
        return Monoid(shifted.family, shift=1, rank_shift=1 if shifted.ranks_too else 0)
    try:
        return Monoid(get_family(name))
    except ValueError:
        return None


def usual_meaning(symbol: str) -> Monoid | None:
    """Give what a symbol such as PB stands for when nothing says otherwise."""
    return monoid_called(symbol) if symbol[0] != "\\" and len(symbol) < 6 else None


def entries() -> int:
    """Count the families and quantities. Caches take this, so that a new one is seen at once."""
    return len(CATALOGUE.named) + len(QUANTITIES)


def _key(text: str) -> Key:
    return tuple(token.key for token in tokenize(text) if token.text != "-")


@lru_cache(maxsize=1)
def _terms(known: int) -> dict[Key, Monoid | Quantity]:
    """List the names in words."""
    names = [name for family in CATALOGUE.named for name in (family.name, *family.aliases)]
    names += ["kauffman", *(shifted.name for shifted in CATALOGUE.shifts)]
    terms: dict[Key, Monoid | Quantity] = {}
    for name in names:
        if name.islower() and (monoid := monoid_called(name)):
            terms[_key(name)] = terms[_key(name + "s")] = monoid
    for quantity in QUANTITIES:
        is_a_word = len(quantity.name) > 5
        for word in (*quantity.words, quantity.name) if is_a_word else quantity.words:
            plural = word[:-1] + "ies" if word.endswith("y") else word + "s"
            terms.setdefault(_key(word), quantity)
            terms.setdefault(_key(plural), quantity)
    return terms


@lru_cache(maxsize=1)
def _family_words(known: int) -> re.Pattern[str]:
    words = {max(key, key=len) for key, term in _terms(known).items() if isinstance(term, Monoid)}
    words |= {series.stem.split("-")[-1] for series in CATALOGUE.series}
    return re.compile("|".join(map(re.escape, sorted(words))))


def may_name_a_family(text: str) -> bool:
    """Look quickly for a word without which no family is named."""
    return bool(_family_words(entries()).search(text.lower()))


@lru_cache(maxsize=1)
def _starts(known: int) -> frozenset[str]:
    stems = (series.stem.split("-")[0] for series in CATALOGUE.series)
    return frozenset([*(key[0] for key in _terms(known)), *stems, *PREFIXES])


def _keys_from(tokens: list[Token], start: int) -> Iterator[tuple[Key, int]]:
    """Yield each run of words from here, without its hyphens, and where it ends."""
    key: Key = ()
    for place in range(start, min(start + _LONGEST_TERM, len(tokens))):
        if tokens[place].kind in ("WORD", "NUMBER"):
            key += (tokens[place].key,)
            yield key, place + 1
        elif tokens[place].text != "-" or not key:
            return


def _numbered(key: Key) -> Monoid | None:
    """Read modular-2 or 3-apsis, with or without the word partition."""
    numbers = [word for word in key if word.isdigit()]
    words = [word for word in key if not word.isdigit()]
    stem = "-".join(words[:-1] if words[-1:] == ["partition"] else words)
    if len(numbers) == 1 and any(stem == series.stem for series in CATALOGUE.series):
        return monoid_called(f"{stem}-{numbers[0]}")
    return None


def _term_at(tokens: list[Token], start: int) -> tuple[Monoid | Quantity, int] | None:
    """Give the longest name that starts here, and where it ends."""
    terms, first = _terms(entries()), at(tokens, start)
    if first.kind != "NUMBER" and first.key not in _starts(entries()):
        return None
    for key, end in reversed(list(_keys_from(tokens, start))):
        if term := terms.get(key) or _numbered(key):
            return term, end
    if prefix := PREFIXES.get(at(tokens, start).key):
        rest = start + 2 if at(tokens, start + 1).text == "-" else start + 1
        inner, end = _term_at(tokens, rest) or _symbol_at(tokens, rest)
        if isinstance(inner, Monoid) and inner.family and not inner.kauffman:
            return evolve(inner, family=prefix(inner.family)), end
    return None


def _symbol_at(tokens: list[Token], start: int) -> tuple[Monoid | None, int]:
    starred = at(tokens, start + 1).text == "*"
    end = start + 2 if starred else start + 1
    if at(tokens, start).kind != "WORD" or at(tokens, end).kind != "SUB":
        return None, start
    return usual_meaning(tokens[start].text + ("*" if starred else "")), end


def with_terms(tokens: list[Token]) -> list[Token]:
    """Turn the words of each family into one FAMILY token, and of each quantity into a QUANTITY."""
    mended = _mended(tokens)

    def read(place: int) -> tuple[list[Token], int] | None:
        if not (found := _term_at(mended, place)):
            return None
        term, end = found
        text = " ".join(token.text for token in mended[place:end] if token.text != "-")
        kind = "FAMILY" if isinstance(term, Monoid) else "QUANTITY"
        return [Token(kind, text, mended[place].spaced, value=term)], end

    return rewritten(mended, read)


def _mended(tokens: list[Token]) -> list[Token]:
    """Join the letters of a symbol that was set in parts, and restore lost subscripts."""
    result: list[Token] = []
    for place, token in enumerate(tokens):
        last, after = at(result, len(result) - 1), at(tokens, place + 1)
        if _continues_symbol(last, token, after):
            result[-1] = last._replace(text=last.text + token.text, font=last.font or token.font)
        elif _is_lost_subscript(result, token, after):
            result.append(token._replace(kind="SUB"))
        else:
            enclosed = last.text in ("(", "|") and after.text in (")", "|", "(", "*", "ξ")
            result += _split(token, alone=len(tokens) == 1, enclosed=enclosed)
    return result


def _continues_symbol(last: Token, token: Token, after: Token) -> bool:
    if not (last.kind == token.kind == "WORD" and last.text.isupper() and len(token.text) == 1):
        return False
    in_one_font = bool(last.font) and last.font == token.font
    return in_one_font or (after.kind == "SUB" and bool(usual_meaning(last.text + token.text)))


def _is_lost_subscript(before: list[Token], token: Token, after: Token) -> bool:
    """As in B4, c0(B n) and I*n."""
    starred = at(before, len(before) - 1).text == "*"
    head = at(before, len(before) - (2 if starred else 1))
    if head.kind != "WORD" or not (token.kind == "NUMBER" or token.key in ("n", "r")):
        return False
    if len(head.text) == 1 and after.text == "(":
        return True
    is_symbol = len(head.text) < 4 and usual_meaning(head.text) is not None
    if after.text in (")", "|"):
        return is_symbol
    stands_alone = len(before) == 1 and not after.text
    return is_symbol and head.text[0].isupper() and (stands_alone or not token.spaced)


def _split(token: Token, *, alone: bool, enclosed: bool) -> list[Token]:
    """Take Bn, Dr and exi apart, and take the ring from the front of ℂP_n."""
    text = token.text
    if token.kind != "WORD":
        return [token]
    if token.key == "exi":
        return [token._replace(text="e"), Token("SUP", "ξ", False)]
    if token.font == "blackboard" and text[0] in _RINGS and text[1:] and not usual_meaning(text):
        return [token._replace(text=text[1:], font="")]
    with_n = text[-1] in "nN" and text[:-1] and usual_meaning(text[:-1])
    if (enclosed or alone) and (with_n or token.key in ("dr", "ir")):
        return [token._replace(text=text[:-1]), Token("SUB", text[-1], False)]
    return [token]


def is_known(monoid: Monoid) -> bool:
    """Decide whether a mention names a family, or has a symbol that usually does."""
    return bool(monoid.family or usual_meaning(monoid.symbol or "?"))
