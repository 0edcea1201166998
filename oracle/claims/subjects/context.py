"""The words around a table or a sequence, with their symbols looked up."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from attrs import evolve, frozen

from ...counting.quantities import SIZE
from ..language.definitions import Standing, definitions_in
from ..language.facts import Letters
from ..language.meanings import Chain, Label, Monoid, Phrase
from ..language.phrases import items_of, read_label
from ..language.sentences import sentences_in
from ..language.symbols import Meant, Symbols
from ..model import limits
from ..model.reasons import Obstacle
from .comments import Instructions

UNKNOWN = Meant(Monoid(symbol="?"))  # some monoid that is none of ours


@frozen
class Source:
    """One text. A caption, or what the user says, is about this table; the rest may not be."""

    text: str
    label: Label
    is_caption: bool = False
    is_users: bool = False


@frozen
class Topic:
    """A quantity that a text names, and the monoids that it is said to be of."""

    chain: Chain
    monoids: list[Meant]
    phrase: Phrase
    source: Source


def is_among(monoid: Monoid | None, mentions: list[Meant]) -> bool:
    """Decide whether what is said of these monoids may be meant for this one."""
    if monoid is None or monoid.family is None or not mentions:
        return True
    return any(mention.monoid.is_like(monoid) for mention in mentions)


@frozen(eq=False)
class Context:
    """The user's comment, the captions and other words nearest first, and the --quantity option."""

    instructions: Instructions
    captions: Sequence[str]
    surroundings: Sequence[str]
    option: str | None
    outer_symbols: Symbols
    letters: Letters

    def read(self, text: str) -> Label:
        """Read a text with this table's letters."""
        return read_label(text, self.letters)

    @cached_property
    def sources(self) -> list[Source]:
        """All the texts, in the order in which they count."""

        def users(text: str | None) -> list[Source]:
            return [Source(text, self.read(text), is_caption=True, is_users=True)] if text else []

        captions = (Source(text, self.read(text), is_caption=True) for text in self.captions)
        others = (Source(text, self.read(text)) for text in self.surroundings)
        return [*users(self.instructions.sole_label), *captions, *others, *users(self.option)]

    @cached_property
    def caption_labels(self) -> list[Label]:
        """What the captions say."""
        return [self.read(text) for text in self.captions]

    @property
    def naming_sources(self) -> list[Source]:
        """The texts that may name the table's quantity. A caption with words of its own speaks
        for the table, and then the text before it does not."""
        telling = any(not label.understood for label in self.caption_labels)
        return [source for source in self.sources if source.is_caption or not telling]

    @cached_property
    def symbols(self) -> Symbols:
        """The document's symbols, with what the captions and the comment say of them."""
        texts = (text[: limits.LABEL_CHARACTERS] for text in reversed(self.captions))
        sentences = (sentence for text in texts for _, sentence in sentences_in(text))
        defined = [found for text in sentences for found in definitions_in(items_of(text))]
        nearby = [
            monoid
            for source in self.sources
            for phrase in source.label.phrases
            for monoid in phrase.every_monoid
            if monoid.family and (monoid.caveat or not phrase.qualified)
        ]
        local = (*defined, *self.instructions.symbols)
        return evolve(self.outer_symbols, local=local, nearby=tuple(nearby))

    def topics(self, source: Source) -> list[Topic]:
        """List the quantities of a text. Outside a caption, a "size" amid other words is none."""
        return [
            Topic(chain, self._of_chain(chain, phrase), phrase, source)
            for phrase in source.label.phrases
            for chain in phrase.chains
            if source.is_caption or source.label.ours or source.label.understood
        ]

    def _of_chain(self, chain: Chain, phrase: Phrase) -> list[Meant]:
        return self.mentions([n.monoid for n in chain if n.monoid]) or self.mentions(phrase.monoids)

    def mentions(self, monoids: list[Monoid]) -> list[Meant]:
        """Look up the monoids of a text, less any K_n that stands for every family."""
        found = []
        for monoid in monoids:
            try:
                found.append(self.symbols.look_up(monoid))
            except Obstacle:
                found.append(UNKNOWN)
        return [meant for meant in found if meant.monoid.family or meant is UNKNOWN]

    def knows(self, macro: str) -> bool:
        """Decide whether the user or the text has said what an undefined macro stands for."""
        return self.symbols.stated(Monoid(symbol=macro)) is not None

    def speaks_of_others(self, phrase: Phrase) -> bool:
        """Decide whether a phrase asks only for sizes, of what the text says is not ours."""
        stated = (self.symbols.stated(m) for m in phrase.every_monoid if not m.family)
        sizes = all(name.quantity is SIZE for chain in phrase.chains for name in chain)
        return sizes and any(each and each.standing is Standing.FOREIGN for each in stated)
