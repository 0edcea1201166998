"""The words around a table, with their symbols looked up."""

from __future__ import annotations

from functools import cached_property

from attrs import evolve, frozen

from ...counting.quantities import SIZE
from ...support.text import excerpt
from ..language.facts import Letters
from ..language.model import Chain, Monoid, Phrase, Reading
from ..language.phrases import read_label
from ..language.symbols import Kinship, Other, Symbols
from ..language.vocabulary import ANY_FAMILY, KAUFFMAN, usual_meaning

GIVE_QUANTITY = "give --quantity, as in --quantity 'e(B_n)'"


class ForeignError(ValueError):
    """A symbol is none of ours: the text says so, or else nothing says what it is."""

    def __init__(self, reason: str, *, is_stated: bool) -> None:
        super().__init__(reason)
        self.is_stated = is_stated


@frozen
class Source:
    """One text. A caption, or what the user says, is about this table; the rest may not be."""

    text: str
    reading: Reading
    is_caption: bool = False
    is_users: bool = False

    def __str__(self) -> str:
        return repr(excerpt(self.text, 60))


@frozen
class Meant:
    """A monoid whose symbol has been looked up. It is `bare` if only custom gives its family."""

    monoid: Monoid
    bare: bool = False


UNKNOWN = Meant(Monoid(symbol="?"))  # some monoid that is none of ours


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

    comment: str | None
    captions: tuple[str, ...]
    surroundings: tuple[str, ...]
    option: str | None
    symbols: Symbols
    letters: Letters

    def read(self, text: str) -> Reading:
        """Read a text with this table's letters."""
        return read_label(text, self.letters)

    @cached_property
    def sources(self) -> list[Source]:
        """All the texts, in the order in which they count."""

        def users(text: str | None) -> list[Source]:
            return [Source(text, self.read(text), is_caption=True, is_users=True)] if text else []

        captions = (Source(text, self.read(text), is_caption=True) for text in self.captions)
        others = (Source(text, self.read(text)) for text in self.surroundings)
        return [*users(self.comment), *captions, *others, *users(self.option)]

    @cached_property
    def caption_readings(self) -> list[Reading]:
        """What the captions say."""
        return [self.read(text) for text in self.captions]

    @property
    def naming_sources(self) -> list[Source]:
        """The texts that may name the table's quantity. A caption with words of its own speaks
        for the table, and then the text before it does not."""
        telling = any(not reading.understood for reading in self.caption_readings)
        return [source for source in self.sources if source.is_caption or not telling]

    def topics(self, source: Source) -> list[Topic]:
        """List the quantities of a text. Outside a caption, a "size" amid other words is none."""
        return [
            Topic(chain, self._of_chain(chain, phrase), phrase, source)
            for phrase in source.reading.phrases
            for chain in phrase.chains
            if source.is_caption or source.reading.ours or source.reading.understood
        ]

    def _of_chain(self, chain: Chain, phrase: Phrase) -> list[Meant]:
        return self.mentions([n.monoid for n in chain if n.monoid]) or self.mentions(phrase.monoids)

    def mentions(self, monoids: list[Monoid]) -> list[Meant]:
        """Look up the monoids of a text, less any K_n that stands for every family."""
        found = []
        for monoid in monoids:
            try:
                found.append(self.meant(monoid))
            except ValueError:
                found.append(UNKNOWN)
        return [meant for meant in found if meant.monoid.family or meant is UNKNOWN]

    def meant(self, monoid: Monoid) -> Meant:
        """Look up a symbol, or raise ValueError. The K_n that stands for any family gets none."""
        symbol = monoid.symbol
        if monoid.family or not symbol:
            return Meant(with_family(monoid, monoid))
        stated = self.symbols.stated(monoid)
        if isinstance(stated, Monoid):
            return Meant(with_family(monoid, stated))
        usual = KAUFFMAN if symbol == ANY_FAMILY else usual_meaning(symbol)
        if usual and self._is_named_here(usual) and not (stated and stated.kinship is Kinship.NONE):
            return Meant(with_family(monoid, usual))
        if stated:
            self._require_usual(symbol, stated, usual)
        if usual is KAUFFMAN and not self._is_kauffman_by_custom():
            return Meant(monoid)
        if usual:
            return Meant(with_family(monoid, usual), bare=True)
        if symbol[0] == "\\":
            raise ValueError(undefined(symbol))
        reason = f"nothing says which monoid {symbol}_n is; {_give(symbol)}"
        raise ForeignError(reason, is_stated=False)

    def _require_usual(self, symbol: str, stated: Other, usual: Monoid | None) -> None:
        """Let a description pass for the usual family, if the document names that somewhere."""
        reason = f"the text says that {symbol}_n is {excerpt(stated.description, 50)}"
        if stated.kinship is Kinship.NONE:
            raise ForeignError(reason, is_stated=True)
        if not (stated.kinship is Kinship.LIKELY and usual and self.symbols.prose.names(usual)):
            raise ValueError(f"{reason}; {_give(symbol)}")

    def _is_kauffman_by_custom(self) -> bool:
        return not self._named_here and self.symbols.prose.names(KAUFFMAN)

    def _is_named_here(self, monoid: Monoid) -> bool:
        return any(map(monoid.is_like, self._named_here))

    @cached_property
    def _named_here(self) -> list[Monoid]:
        phrases = (p for source in self.sources for p in source.reading.phrases if not p.qualified)
        return [monoid for phrase in phrases for monoid in phrase.every_monoid if monoid.family]

    def knows(self, macro: str) -> bool:
        """Decide whether the user or the text has said what an undefined macro stands for."""
        return self.symbols.stated(Monoid(symbol=macro)) is not None

    def speaks_of_others(self, phrase: Phrase) -> bool:
        """Decide whether a phrase asks only for sizes, of what the text says is not ours."""
        stated = [self.symbols.stated(m) for m in phrase.every_monoid if not m.family]
        sizes = all(name.quantity is SIZE for chain in phrase.chains for name in chain)
        return sizes and any(isinstance(x, Other) and x.kinship is Kinship.NONE for x in stated)


def with_family(written: Monoid, meaning: Monoid) -> Monoid:
    """Give a symbol as it was written, with the family that it stands for."""
    family = meaning.family.singular() if meaning.family and written.singular else meaning.family
    return evolve(
        written,
        family=family,
        index=written.index or meaning.index,
        kauffman=meaning.kauffman,
        shift=meaning.shift,
        rank_shift=meaning.rank_shift,
        twisted=written.twisted or meaning.twisted,
        algebra=written.algebra or meaning.algebra,
    )


def _give(symbol: str) -> str:
    return f"if it is one of the families, give --symbol {symbol}=FAMILY"


def undefined(macro: str) -> str:
    """Say that a macro is not defined, and how to mend that."""
    return (
        f"the macro {macro} is not defined; give --macros FILE, or name the main file in a "
        "comment % !TEX root = FILE"
    )
