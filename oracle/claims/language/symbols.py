"""What a document's symbols stand for: what the user says, what its text says, or the usual."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto

from attrs import Factory, evolve, frozen

from ...support.text import excerpt
from ..model import limits
from .model import Monoid
from .phrases import items_of
from .tokens import Token, at
from .vocabulary import monoid_called, usual_meaning
from .words import FILLERS, HARMLESS_BEFORE, KINDS

_MAY_DEFINE = re.compile(
    r"\b(?:denot|let\b|writ|stands?\b|is the|number|monoid|semigroup|algebra|group|where\b)",
    re.IGNORECASE,
)
_KIND = re.compile("|".join(sorted(KINDS)), re.IGNORECASE)
_HAS_SUBSCRIPT = re.compile("[_₀-₉ₐ-ₜ]")
_STRANGERS = {
    "number",
    "numbers",
    "group",
    "groups",
    "polynomial",
    "polynomials",
    "graph",
    "matrix",
}
_DEFINED_AS = _STRANGERS | KINDS | {"set", "collection", "family", "class", "space", "submonoid"}
_OUR_WORDS = KINDS | {"partitions", "bipartitions", "permutations", "maps", "functions"}
_OUR_WORDS |= {"transformations", "bijections", "mappings", "submonoid", "subsemigroup"}
_DESCRIPTION = 9  # tokens


class Kinship(Enum):
    """How near a description comes to one of our families."""

    NONE = auto()  # the Bell number
    UNCLEAR = auto()  # the set of perfect matchings; the affine Brauer monoid
    LIKELY = auto()  # the set of all partitions of ...


@frozen
class Other:
    """A meaning that names none of our families."""

    description: str
    kinship: Kinship


Meaning = Monoid | Other
Key = tuple[str, str]  # a symbol and its font; the user's word is for the font "any"


def read_setting(text: str) -> tuple[Key, Meaning]:
    """Read what the user says of a symbol, as in K=kauffman or B=other."""
    symbol, _, name = (part.strip() for part in text.partition("="))
    symbol = symbol.removeprefix("\\").removesuffix("_n")
    if not re.fullmatch(r"[A-Za-z]{1,20}\*?", symbol) or not name:
        raise ValueError(f"a symbol is set as in K=kauffman or B=other, not {excerpt(text)!r}")
    if name.lower() in ("other", "ignore"):
        return (symbol, "any"), Other("something else, as the user says", Kinship.NONE)
    if (monoid := monoid_called(name)) is None:
        raise ValueError(f"unknown family {excerpt(name)!r} for the symbol {symbol}")
    return (symbol, "any"), monoid


@frozen(eq=False)
class Prose:
    """A document's paragraphs."""

    paragraphs: list[str] = Factory(list)
    _named: dict[object, bool] = Factory(dict)

    def names(self, monoid: Monoid) -> bool:
        """Decide whether the monoid is called by its name anywhere."""
        key = monoid.family, monoid.kauffman
        if key not in self._named:
            sentences = (s for text in self.paragraphs for s in _sentences(text) if _KIND.search(s))
            mentions = (t.value for s in sentences for t in items_of(s) if t.kind == "MONOID")
            self._named[key] = any(map(monoid.is_like, mentions))
        return self._named[key]


@frozen(eq=False)
class Symbols:
    """The meanings in force at one table."""

    prose: Prose
    meanings: Mapping[Key, Meaning] = Factory(dict)

    def __add__(self, definitions: Iterable[tuple[Key, Meaning]]) -> Symbols:
        """Take later definitions. One that names no family does not undo one that does."""
        changes: dict[Key, Meaning] = {}
        for key, meaning in definitions:
            old = changes.get(key, self.meanings.get(key))
            weak = isinstance(meaning, Other) and key[1] != "any"
            if old != meaning and not (weak and isinstance(old, Monoid)):
                changes[key] = meaning
        return Symbols(self.prose, {**self.meanings, **changes}) if changes else self

    def stated(self, monoid: Monoid) -> Meaning | None:
        """Give what the user or the document says that a symbol means."""
        symbol = monoid.symbol or ""
        for key in ((symbol.removeprefix("\\"), "any"), (symbol, monoid.font)):
            if key in self.meanings:
                return self.meanings[key]
        if usual_meaning(symbol):
            return None
        others = (self.meanings.get((symbol, font)) for font in ("", "script", "fraktur"))
        return next((meaning for meaning in others if isinstance(meaning, Monoid)), None)


def _sentences(text: str) -> list[str]:
    return [sentence[: limits.LABEL_CHARACTERS] for sentence in re.split(r"(?<=[.;])\s", text)]


def definitions_in(text: str) -> Iterator[tuple[Key, Meaning]]:
    """Find "the Motzkin monoid M_n", "B_n denotes the Bell number" and their like."""
    for sentence in _sentences(text):
        if _HAS_SUBSCRIPT.search(sentence) and _MAY_DEFINE.search(sentence):
            tokens = items_of(sentence)
            for place, token in enumerate(tokens):
                if token.kind == "MONOID" and token.value.symbol and len(token.value.symbol) < 9:
                    if meaning := _named(tokens, place) or _described(tokens, place):
                        yield (token.value.symbol, token.value.font), meaning


def _as_meaning(monoid: Monoid) -> Monoid:
    """An algebra's symbol also serves for its basis, so only the word "twisted" twists it."""
    twisted = monoid.twisted and not monoid.algebra
    return evolve(
        monoid,
        symbol=None,
        font="",
        index=None,
        parameter=None,
        twisted=twisted,
        algebra=False,
        marked=False,
    )


def _is_adjective(token: Token) -> bool:
    return (
        token.kind == "WORD" and token.key not in FILLERS | HARMLESS_BEFORE and len(token.text) > 1
    )


def _named(tokens: list[Token], place: int) -> Meaning | None:
    """Read the words before a symbol."""
    monoid, before = tokens[place].value, at(tokens, place - 1)
    if monoid.family:
        hyphen = before.text == "-" and not tokens[place].spaced
        qualifier, article = at(tokens, place - 1 - hyphen), at(tokens, place - 2 - hyphen)
        if _is_adjective(qualifier) and (hyphen or article.key in ("the", "a", "an")):
            return Other(f"the {qualifier.text} {tokens[place].text} monoid", Kinship.UNCLEAR)
        # The mark in "the twisted monoid B_n^τ" leaves the plain B_n plain.
        return _as_meaning(evolve(monoid, twisted=False) if monoid.marked else monoid)
    if before.key in _STRANGERS | KINDS and _is_adjective(at(tokens, place - 2)):
        return _other(tokens[place - 2 : place])
    return None


def _described(tokens: list[Token], place: int) -> Meaning | None:
    """Read the words after a symbol: "denotes the ...", "be the ...", "for the ..."."""
    before, verb = at(tokens, place - 1).key, at(tokens, place + 1).key
    start = place + 2 + (verb in ("stands", "stand"))
    if before == "by" and verb == "the":
        start = place + 1
    elif (
        (verb == "for" and before not in ("write", "writes", "writing", "use"))
        or verb not in ("denotes", "denote", "be", "is", "for", "stands", "stand", ":", "=", ":=")
        or (verb == "is" and before not in ("", "where", "here", "and", ",", "that", "("))
    ):
        return None
    if at(tokens, start).key != "the" and verb not in ("denotes", "denote"):
        return None
    start += at(tokens, start).key in ("the", "a", "an")
    words = tokens[start : start + _DESCRIPTION]
    core = words[2:] if [token.key for token in words[:2]] == ["set", "of"] else words
    core = core[1:] if at(core, 0).key == "all" else core
    if at(core, 0).kind == "MONOID" and core[0].value.family:
        restricted = at(core, 1).key in ("with", "that", "which", "whose", "having", "without")
        return (
            evolve(_other(words), kinship=Kinship.UNCLEAR)
            if restricted
            else _as_meaning(core[0].value)
        )
    defines = verb != "is" or any(token.key in _DEFINED_AS for token in words[:4])
    return _other(words) if words and defines else None


def _other(words: list[Token]) -> Other:
    stop = next((place for place, token in enumerate(words) if token.text in ".,;"), len(words))
    keys = {token.key for token in words[:stop]}
    description = "the " + " ".join(token.text for token in words[:stop])
    if keys & _OUR_WORDS and not keys & {"number", "numbers"}:
        return Other(description, Kinship.LIKELY)
    return Other(description, Kinship.NONE if keys & _STRANGERS else Kinship.UNCLEAR)
