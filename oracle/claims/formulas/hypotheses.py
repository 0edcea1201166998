"""What the text before a sentence lays down: "Let n be even", "put k = n/2", "K_n is one of"."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from ..expressions.conditions import ORDER
from ..expressions.ranges import determines
from ..language.meanings import Monoid
from ..model.expressions import Node, conjuncts
from .pieces import NOTHING, Kind
from .provisos import Provisos, provisos_in
from .text import NEAR, Paragraph, Sentence, sentences_with

_LAYS_DOWN = re.compile(
    r"\W*(?:\w+[.,]? ){0,4}?(?:let|suppose|assume|put|set|fix|take|write|define|consider)\b"
    r"|.*\b(?:even|odd) case",
    re.I,
)
_MAY_SUPPOSE = re.compile(r"\b(?:let|suppos|assum|put|set|fix|take|write|if|for|when|case)|=", re.I)
_FOR_GOOD = re.compile(
    r"\b(?:throughout|always|henceforth|from now on|rest of|what follows)\b", re.I
)
_IN_GENERAL = re.compile(r"\b(?:in general|generally|for (?:all|any|every) \w[,. ])", re.I)
_REFERS_BACK = re.compile(r"(?:This|These|Here|The (?:formula|equation|bound))\b")
_MAY_LIST_FAMILIES = re.compile("one of|any of|either|∈")


def _all_of(sentence: Sentence) -> Provisos:
    """The "for n ≥ 2" after a definition may belong to that alone."""
    words = [NOTHING if piece.kind is Kind.EQUATION else piece for piece in sentence.pieces]
    found = provisos_in(words, sentence.text)
    attached = [x for equation in sentence.equations for x in equation.trailing.stated]
    stated = [each for each in found.stated if each not in attached]
    return Provisos(stated, found.perhaps + attached, [x for x in found.unclear if not x.local])


def _is_a_hypothesis(sentence: Sentence) -> bool:
    return bool(_LAYS_DOWN.match(sentence.text))


def _pins(condition: Node) -> bool:
    """As n = 3 does, in an example."""
    return condition.head in ("=", "or") and len(condition.letters - {ORDER}) == 1


class Hypotheses:
    """Those of one document."""

    def __init__(self, paragraphs: list[Paragraph]) -> None:
        self._paragraphs = paragraphs

    def before(self, sentence: Sentence) -> Provisos:
        """A hypothesis holds to the end of its paragraph or theorem, or until another takes its
        place. One from just before that, and any other condition, may hold."""
        found = Provisos()
        for each in self._for_good:
            if each.position < sentence.position:
                found += _all_of(each).weakened()
        for each, is_in_block in self._recent(sentence):
            if is_in_block and _is_a_hypothesis(each):
                found = _after(found, _all_of(each))
            elif is_in_block:
                found = _after(found, _only_the_order(_all_of(each)))
            elif _is_a_hypothesis(each) or each.paragraph.is_in_a_theorem:
                found += _all_of(each).weakened()
        if _IN_GENERAL.search(sentence.text):
            abbreviations = [x for x in found.stated if x.head == "=" and not _pins(x)]
            return _only_the_order(found) + Provisos(abbreviations)
        return found

    def after(self, sentence: Sentence) -> Provisos:
        """A condition may come in the next sentence, as in "This holds for n ≥ 3"."""
        following = sentence.paragraph.sentences[sentence.number + 1 :][:1]
        afterthoughts = (_all_of(x) for x in following if _REFERS_BACK.match(x.text))
        return next(afterthoughts, Provisos()).weakened()

    @cached_property
    def _for_good(self) -> list[Sentence]:
        return list(sentences_with(self._paragraphs, _FOR_GOOD))

    def _recent(self, sentence: Sentence) -> Iterator[tuple[Sentence, bool]]:
        """A theorem takes nothing from the theorem before it, but its proof does from it."""
        own, first = sentence.paragraph, sentence.paragraph.number
        while first and self._paragraphs[first - 1].block == own.block:
            first -= 1
        nearby = self._paragraphs[max(first - NEAR, 0) : own.number + 1]
        for each in sentences_with(nearby, _MAY_SUPPOSE):
            is_in_block = each.paragraph.block == own.block
            is_another_theorem = own.is_in_a_theorem and each.paragraph.is_in_a_theorem
            if each.position < sentence.position and (is_in_block or not is_another_theorem):
                yield each, is_in_block

    def abbreviation(self, name: str, sentence: Sentence) -> Node | None:
        """Find the last equation, anywhere before, that lays down what a letter is."""
        pattern = re.compile(rf"(?<![\w_]){re.escape(name)} ?:?=")
        earlier = sentences_with(self._paragraphs[: sentence.paragraph.number + 1], pattern)
        for each in reversed([x for x in earlier if x.position < sentence.position]):
            said = (x for piece in each.pieces if piece.tree for x in conjuncts(piece.tree))
            if found := next((x for x in said if determines(x, name) and not _pins(x)), None):
                return found
        return None

    @cached_property
    def _listing_families(self) -> list[Sentence]:
        return [x for x in sentences_with(self._paragraphs, _MAY_LIST_FAMILIES) if x.families]

    def families(self, written: Monoid, sentence: Sentence) -> list[Monoid]:
        """List those that a symbol was last said to stand for."""
        for each in reversed(self._listing_families):
            assert each.families
            symbol, listed = each.families
            is_it = (symbol.symbol, symbol.font) == (written.symbol, written.font)
            if is_it and each.position <= sentence.position:
                return listed
        return []


def _only_the_order(provisos: Provisos) -> Provisos:
    """What is said of M holds on, however it was said."""
    said = [x for each in provisos.stated + provisos.perhaps for x in conjuncts(each)]
    of_order = [each for each in said if each.letters == {ORDER}]
    return Provisos(of_order[-1:], [x for x in said if x not in of_order], provisos.unclear)


def _after(old: Provisos, new: Provisos) -> Provisos:
    """A condition takes the place of one on the same letters. That, or an example, may hold."""
    stated = [x for each in new.stated for x in conjuncts(each)]
    examples = [each for each in stated if _pins(each)]
    replaced = [x for x in old.stated if any(x.letters == each.letters for each in stated)]
    kept = [x for x in old.stated + stated if x in stated or x not in replaced]
    perhaps = old.perhaps + new.perhaps + replaced + examples
    return Provisos([x for x in kept if x not in examples], perhaps, old.unclear + new.unclear)
