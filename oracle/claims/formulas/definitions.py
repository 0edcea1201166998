"""Find what a document says of a symbol such as a_n, C(n, k), G(k) or I(n)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from types import NoneType

from attrs import frozen

from ..language.words import Words
from ..model.expressions import Node
from ..model.reasons import Why
from .equations import Equation
from .generating import is_a_series
from .in_words import series_of
from .pieces import Kind, piece_at, sides_of
from .provisos import Provisos
from .subjects import subject_of
from .text import NEAR, Paragraph, Sentence, sentences_with

_SIGN_OF_ONE = r"(?:=|:=|,? (?:be|denotes?|for|is|are|being|the)\b)"
_NUMBERS = r"(Bell|Catalan|Motzkin|Fibonacci|Stirling) numbers?"
_CALLED_AFTER = re.compile(
    r"[,;]? ?(?:these )?(?:(?:is|are|be|denotes?|for|being|=) )?(?:the|a) (?:\S+th )?"
    rf"(?:\(?unsigned\)? )?{_NUMBERS}"
    r"(?P<first> of the first kind)?"
)
_CALLED_BEFORE = re.compile(
    rf"{_NUMBERS}(?P<first> of the first kind)?(?: of the second kind)?,? ?$"
)
_DESCRIBED = re.compile(r" ?(?:be|denotes?|for|is|are|=|:=) (the .*?)(?:[.,;]?\s*$|[,;]| and )")


@frozen
class Clause:
    """One line of a definition: a symbol with its arguments, and what that is."""

    pattern: Node
    body: Node
    provisos: Provisos

    @property
    def is_plain(self) -> bool:
        """Whether its arguments are distinct letters."""
        return _is_general(self.pattern)


@frozen
class Alias:
    """A short name for a count."""

    pattern: Node
    body: Node


@frozen
class Said:
    """What a sentence says of a symbol: a clause, an alias, the name of a standard function, or
    something that cannot be read. It may say so by an `equation`."""

    sentence: Sentence
    meaning: Clause | Alias | str | None
    equation: Equation | None = None


class Definitions:
    """Those of one document. `given` are the aliases that need no saying, by name and arity."""

    def __init__(self, paragraphs: list[Paragraph], given: dict[tuple[str, int], Alias]) -> None:
        self._paragraphs, self.given = paragraphs, given
        self._all_said = cache(self._find)

    def _find(self, name: str, arity: int) -> list[Said]:
        symbol = rf"(?<![^\W\d]){re.escape(name)}(?:[_(]|[a-z0-9]{{1,2}}(?![a-z]))"
        pattern = re.compile(rf"{symbol}\S*(?: \S+)?\s?{_SIGN_OF_ONE}|numbers?[^.]{{0,30}}{symbol}")
        sentences = sentences_with(self._paragraphs, pattern)
        return [said for sentence in sentences for said in _said_in(sentence, name, arity)]

    def of(
        self, symbol: Node, sentence: Sentence, claim: Equation | None = None
    ) -> tuple[list[Said], bool]:
        """Give the definition in this paragraph, or the last before it, or the first after; and
        whether it is sure to be meant. The claim is not its own definition, or it could not fail.
        """
        all_said = self._all_said(symbol.value, len(symbol.parts))
        said = (x for x in all_said if x.equation is not claim or not isinstance(x.meaning, Clause))
        blocks = groupby(said, lambda each: each.sentence.paragraph.block)
        groups = list(filter(None, (_most_telling(list(group)) for _, group in blocks)))
        for group in groups:
            if group[0].sentence.paragraph.block == sentence.paragraph.block:
                return _nearest(group, sentence), True
        earlier = [group for group in groups if group[0].sentence.position < sentence.position]
        if not groups:
            return [], True
        chosen = earlier[-1] if earlier else groups[0]
        distance = sentence.paragraph.number - chosen[0].sentence.paragraph.number
        senses = {x[0].meaning if isinstance(x[0].meaning, str) else id(x) for x in groups}
        holds_throughout = len(senses) == 1 and not isinstance(chosen[0].meaning, Alias)
        return chosen, holds_throughout or 0 <= distance <= NEAR


def _nearest(group: list[Said], sentence: Sentence) -> list[Said]:
    """A paragraph may define one symbol twice. What is in the sentence itself then counts."""
    own = _most_telling([said for said in group if said.sentence is sentence])
    return own or group


def _most_telling(group: list[Said]) -> list[Said]:
    """An alias makes claims of the equations after it, and a formula outweighs a name."""

    def of_kind(kind: type) -> list[Said]:
        return [said for said in group if isinstance(said.meaning, kind)]

    is_defined = _is_complete([x.meaning for x in group if isinstance(x.meaning, Clause)])
    clauses = of_kind(Clause) if is_defined else []
    return of_kind(Alias) or clauses or of_kind(str) or of_kind(NoneType)


def _is_complete(clauses: list[Clause]) -> bool:
    """It needs a general clause; and a recursion needs a start, unless it is in a series."""

    def may_start(clause: Clause) -> bool:
        recurs = any(is_like(each, clause.pattern) for each in clause.body.walk())
        is_in_a_series = bool(clause.body.letters - clause.pattern.letters)
        return not recurs or is_in_a_series or clause.body.has("cases")

    has_a_general_one = any(len(x.pattern.letters) == len(x.pattern.parts) for x in clauses)
    return has_a_general_one and any(map(may_start, clauses))


def is_like(tree: Node, symbol: Node) -> bool:
    """Decide whether it is the same symbol, with as many arguments."""
    return (tree.head, tree.value, len(tree.parts)) == ("symbol", symbol.value, len(symbol.parts))


def gives_an_alias(sentence: Sentence, symbol: Node) -> bool:
    """Decide whether it makes the symbol a name for a count."""
    said = _said_in(sentence, symbol.value, len(symbol.parts))
    return symbol.value in sentence.plain and any(isinstance(x.meaning, Alias) for x in said)


def _said_in(sentence: Sentence, name: str, arity: int) -> Iterator[Said]:
    symbol = Node("symbol", (Node("and"),) * arity, name)
    for equation in sentence.equations:
        yield from (Said(sentence, x, equation) for x in _by_an_equation(equation, symbol))
    for place, piece in enumerate(sentence.pieces):
        has_the_name = any(token.text == name for token in piece.tokens)
        if has_the_name and piece.kind in (Kind.MATHEMATICS, Kind.EQUATION):
            sides = piece.sides or sides_of(piece, sentence.text)
            for side in sides[:1] + sides[1:][-1:]:
                if side.tree and is_like(side.tree, symbol):
                    yield from (Said(sentence, x) for x in _by_words(sentence, place, side.tree))


def _by_an_equation(equation: Equation, symbol: Node) -> Iterator[Clause | Alias | None]:
    """In a_0 = a_1 = 1, each side but the last is a pattern."""
    trees = [side.tree for side in equation.sides]
    if trees[0] and trees[0].head == "generating":
        trees = trees[1:]
        if trees[0] and is_like(trees[0], symbol) and trees[1:]:
            yield Alias(trees[0], equation.sides[0].read)
        return
    if equation.sides[0].in_words:
        trees = trees[1:]
    if any(side.relation not in ("=", ":=") for side in equation.sides):
        return
    count = next((n for n, x in enumerate(trees) if not (x and is_like(x, symbol))), len(trees) - 1)
    body = trees[count]
    for pattern in filter(None, trees[:count]):
        if body is None or (equation.flaw and equation.flaw.why is Why.MAY_GO_ON):
            yield None
        elif not body.has("mention"):
            yield Clause(pattern, body, equation.leading + equation.trailing)
        elif (equation.introduced or is_a_series(body)) and _is_general(pattern):
            yield Alias(pattern, body)


def _is_general(pattern: Node) -> bool:
    letters = {part for part in pattern.parts if part.head == "letter"}
    return len(letters) == len(pattern.parts)


def _by_words(sentence: Sentence, place: int, symbol: Node) -> Iterator[Alias | str | None]:
    """Read "C_n is the nth Catalan number", and "let a_n be the number of ..."."""
    piece, before = sentence.pieces[place], piece_at(sentence.pieces, place - 1)
    lead = " ".join(sentence.text[: piece.start].split())
    rest = " ".join(sentence.text[piece.end :].split())
    is_laid_down = before.is_in(Words.LAYING_DOWN) or before.key in ("and", "here")
    words = _DESCRIBED.match(rest) if is_laid_down or rest.startswith("denote") else None
    if called := _CALLED_AFTER.match(rest) or _CALLED_BEFORE.search(lead[-80:]):
        kind = "1" if called["first"] else "2"
        yield called[1] + kind if called[1] == "Stirling" else called[1]
    elif words and piece.kind is Kind.MATHEMATICS:
        subject = subject_of(words[1])
        body = subject if subject and subject.letters == symbol.letters else series_of(words[1])
        yield Alias(symbol, body) if body and _is_general(symbol) else None
