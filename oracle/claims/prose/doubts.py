"""What may keep a plain statement from being the author's claim about one of our monoids."""

import re
from functools import cached_property

from ...counting.quantities import SIZE
from ..language.meanings import Name
from ..language.phrases import read_label
from ..language.sentences import sentences_in
from ..language.symbols import Glossary, Meant
from ..language.tokens import Token, at
from ..language.words import Words, roles

_SUPPOSES = re.compile(r"(?:\w+,? ){0,4}?(suppose|assume|imagine)\b", re.IGNORECASE)
_MAY_GIVE_ORDER = re.compile(r"\bM ?=|roots? of unity|[ξδ] ?(?:\^\S+ ?)?=")
_OUR_FIELD = re.compile("idempot|monoid|semigroup", re.IGNORECASE)
_LOOP_VALUES = (None, "ξ", "δ", "q", "x", "n")  # any other parameter may be a field or a weight


def supposition(text: str, last: str | None) -> str | None:
    """Give the word by which a sentence supposes, or goes on from the last supposition."""
    if match := _SUPPOSES.match(text):
        return match[1]
    return last if text.lower().startswith("then") else None


def doubtful_word(tokens: list[Token]) -> str | None:
    """Give the word by which a sentence supposes, denies or changes what it says."""
    if at(tokens, len(tokens) - 1).text == "?":
        return "?"
    for place, token in enumerate(tokens):
        before, after = at(tokens, place - 1), at(tokens, place + 1)
        subject = at(tokens, place + 2) if after in Words.PARAMETER else after
        is_harmless = (
            (token.key in ("if", "when") and subject.kind == "FACT")
            or (token.key == "not" and after.key in ("hard", "difficult"))
            or (token.key == "claim" and before.key == "we")
        )
        is_of_a_type = token.key == "type" and after.text[:1].isupper()
        is_reported = token in Words.REPORTING and after.key == "that" and before.key != "we"
        if (token in Words.DOUBTFUL and not is_harmless) or is_of_a_type or is_reported:
            return token.text
        if (token.key, after.key) == ("up", "to"):
            return "up to"
    return None


class Background:
    """What the whole of a document says that bears on each of its sentences."""

    def __init__(self, glossary: Glossary, texts: list[str]) -> None:
        self.glossary, self.texts = glossary, texts

    @cached_property
    def has_other_orders(self) -> bool:
        """Whether it speaks of any M but 0."""
        texts = (sentence for text in self.texts for _, sentence in sentences_in(text))
        labels = (read_label(text) for text in texts if _MAY_GIVE_ORDER.search(text))
        phrases = (phrase for label in labels for phrase in label.phrases)
        return any("order" in phrase.unsure or phrase.facts.get("order") for phrase in phrases)

    @cached_property
    def _is_in_another_field(self) -> bool:
        """It has no word of our field, and some word beyond those of a bare claim."""
        if any(map(_OUR_FIELD.search, self.texts)):
            return False
        words = (word for text in self.texts for word in re.findall("[a-z]{4,}", text.lower()))
        return not all(map(roles, words))

    def may_be_anything(self, name: Name, meant: Meant) -> bool:
        """Decide whether a symbol that nothing defines may well be a group, a graph or a field."""
        monoid = meant.monoid
        if not meant.bare or len(monoid.symbol or "") > 1:
            return False
        if name.quantity is not SIZE:  # e(P_4) also counts the edges of a path
            is_terse = not (name.in_words or name.twisted or name.ranked)
            return is_terse and self._is_in_another_field and not self.glossary.names(monoid)
        has_another_symbol = any(map(monoid.is_like, self.glossary.defined_monoids))
        is_named = self.glossary.names(monoid) and monoid.parameter in _LOOP_VALUES
        return has_another_symbol or not is_named
