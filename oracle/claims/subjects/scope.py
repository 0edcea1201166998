"""Which of the facts that stand around a table reach one subject.

A fact in the subject's own phrase does. One from elsewhere does only if the subject needs it, and
its phrase is not about another monoid.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Any

from attrs import Factory, define

from ..language.model import Facts, Phrase
from .context import GIVE_QUANTITY, Context, Source, is_among
from .naming import Subject

_DETAILS = ("rank", "singletons", "classes", "shape")


def _speaks_of(phrase: Phrase, variable: str) -> bool:
    return variable in phrase.facts or variable in phrase.unsure


@define(eq=False)
class Scope:
    """The words around a table, as they bear on one subject."""

    context: Context
    subject: Subject
    _needed: Facts = Factory(dict)

    @cached_property
    def details(self) -> list[str]:
        """The variables that its own phrase speaks of. A formula in a label is complete."""
        subject, quantity = self.subject, self.subject.name.quantity
        if subject.own and not subject.name.in_words:
            return []
        takes = quantity.needs + quantity.takes
        return [name for name in _DETAILS if name in takes and _speaks_of(subject.phrase, name)]

    def detail(self, variable: str) -> Any:
        """Give one of those. After two quantities, a rank may be meant for the last alone."""
        phrase = self.subject.phrase
        if variable in phrase.unsure or (variable == "rank" and len(phrase.chains) > 1):
            raise ValueError(f"the text is ambiguous about the {variable}; {GIVE_QUANTITY}")
        return phrase.facts[variable]

    def needed(self, variable: str) -> Any:
        """Give a fact that the subject cannot do without, from a caption, or None."""
        if variable not in self._needed:
            captions = [source for source in self.context.sources if source.is_caption]
            self._needed[variable] = self._nearest(variable, captions)
        return self._needed[variable]

    @cached_property
    def _titles(self) -> list[Source]:
        """The captions that state facts and nothing else, such as a line "M = 3"."""
        captions = (source for source in self.context.sources if source.is_caption)
        return [s for s in captions if s.reading.understood and not s.reading.chains]

    @cached_property
    def rank_in_title(self) -> Any:
        """A rank for the whole table, which reaches a quantity in words but no formula."""
        return None if self.subject.name.monoid else self._nearest("rank", self._titles)

    @cached_property
    def degree(self) -> int | Fraction | None:
        """The 4 of a caption's B_4, or of its n = 4."""
        for reading in self.context.caption_readings:
            mentions = self.context.mentions(reading.whole.every_monoid)
            indices = (m.monoid.index for m in mentions if m.monoid.is_like(self.subject.monoid))
            fixed = {index.constant for index in indices if index and not index.letter}
            if len(fixed) == 1:
                return fixed.pop()
        stated: int | Fraction | None = self.needed("n")
        return stated

    @cached_property
    def twisted_order(self) -> int:
        """M for a twisted subject: the nearest that is stated, or else 0."""
        order, parameter = (
            self._nearest("order", self.context.sources),
            self.subject.monoid.parameter,
        )
        if order is None and parameter and not parameter.isalpha():
            raise ValueError(f"the order of the parameter {parameter} is not known; write M = ...")
        return int(order or 0)

    @cached_property
    def plain_order(self) -> int:
        """M for a subject with no mark. Words take one from their own phrase, or from a title."""
        subject, phrase = self.subject, self.subject.phrase
        if subject.name.twisted is False:
            if not subject.own and len(phrase.chains) == 1 and phrase.facts.get("order", 1) != 1:
                reason = "the text is ambiguous: it gives M for an untwisted e"
                raise ValueError(f"{reason}; {GIVE_QUANTITY}")
            return 1
        if _speaks_of(phrase, "order"):
            return self.twisted_order
        remarks = (p for r in self.context.caption_readings if not r.understood for p in r.phrases)
        if any(_speaks_of(p, "order") and not (p.chains or p.monoids) for p in remarks):
            raise ValueError(f"the caption is ambiguous about the order; {GIVE_QUANTITY}")
        order = self._nearest("order", self._titles)
        return 1 if order is None else int(order)

    def _nearest(self, variable: str, sources: list[Source]) -> Any:
        """Past a text that speaks of the variable unclearly, only the user's word counts."""
        own, doubt = self.subject.phrase, None
        if variable in own.facts and variable not in own.unsure:
            return own.facts[variable]
        for source in sources:
            speaking = [p for p in source.reading.phrases if _speaks_of(p, variable)]
            if not speaking or (doubt and not source.is_users):
                continue
            mine = [phrase for phrase in speaking if self._may_be_for_us(phrase)]
            values = {phrase.facts.get(variable) for phrase in mine}
            if len(values) == 1 and not any(variable in phrase.unsure for phrase in mine):
                return values.pop()
            doubt = source
        if doubt:
            raise ValueError(
                f"{doubt} is ambiguous about the {variable}; "
                "give --quantity, as in --quantity 'e^xi(B_n), M = 3'"
            )
        return None

    def _may_be_for_us(self, phrase: Phrase) -> bool:
        return is_among(self.subject.monoid, self.context.mentions(phrase.every_monoid))
