"""What the whole of a document says that bears on each of its sentences."""

import re
from collections.abc import Iterator
from functools import cached_property

from ...counting.quantities import SIZE
from ..language.meanings import Name
from ..language.phrases import read_label
from ..language.sentences import sentences_in
from ..language.symbols import Glossary, Meant
from ..language.words import Words, roles

_MAY_GIVE_ORDER = re.compile(r"\bM ?=|roots? of unity|[ξδ] ?(?:\^\S+ ?)?=")
_OUR_FIELD = re.compile("idempot|monoid|semigroup", re.IGNORECASE)
_WORD = re.compile(r"(?<![a-z\\])[a-z]{4,}(?![a-z]|[12]?[(⟮]|_)")  # but no function or command
_AROUND_A_FORMULA = (
    Words.SUPPOSING,
    Words.SPECIFYING,
    Words.RESTRICTING_A_RANGE,
    Words.MOVING_TO_ANOTHER,
)
_LOOP_VALUES = (None, "ξ", "δ", "q", "x", "n")  # any other parameter may be a field or a weight


class Background:
    """Each question is answered once, and only if it is asked."""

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
    def is_in_another_field(self) -> bool:
        """It has no word of our field, and some word beyond those of a bare claim or a formula."""
        if any(map(_OUR_FIELD.search, self.texts)):
            return False
        return not all(map(roles, self._words()))

    @cached_property
    def is_bare(self) -> bool:
        """It has only formulas and their conditions, as a conjecture typed at the shell does."""
        return all(any(row.name in roles(x) for row in _AROUND_A_FORMULA) for x in self._words())

    def _words(self) -> Iterator[str]:
        return (word for text in self.texts for word in _WORD.findall(text.lower()))

    def may_be_anything(self, name: Name, meant: Meant) -> bool:
        """Decide whether a symbol that nothing defines may well be a group, a graph or a field."""
        monoid = meant.monoid
        if not meant.bare or len(monoid.symbol or "") > 1:
            return False
        if name.quantity is not SIZE:  # e(P_4) also counts the edges of a path
            is_terse = not (name.in_words or name.twisted or name.ranked)
            return is_terse and self.is_in_another_field and not self.glossary.names(monoid)
        has_another_symbol = any(map(monoid.is_like, self.glossary.defined_monoids))
        is_named = self.glossary.names(monoid) and monoid.parameter in _LOOP_VALUES
        return has_another_symbol or not is_named
