"""Cut a sentence into words, stops, conditions and equations."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto

from attrs import Factory, define, frozen

from ...support.text import excerpt
from ..expressions.conditions import ADJECTIVES, is_a_condition
from ..expressions.layout import PAIRS, RELATIONS, closing
from ..expressions.syntax import parsed
from ..language.tokens import Token, at
from ..language.words import Words
from ..model.expressions import Node
from ..model.reasons import Obstacle, Reason, Why

_IN_A_CONDITION = frozenset(
    """, and or is are be a an any integer integers number numbers multiple of divisible by divides
    to not root unity generic have the same parity""".split()
).union(ADJECTIVES)
_LONGEST_CONDITION = 16  # pieces


class Kind(Enum):
    """What a piece of a sentence is. MATHEMATICS is any that is neither of the last two."""

    WORD = auto()
    STOP = auto()
    MATHEMATICS = auto()
    CONDITION = auto()
    EQUATION = auto()


@frozen
class Side:
    """A side of an equation, with the relation before it. It has a tree, or a reason for none."""

    relation: str
    start: int
    tree: Node | None
    reason: Reason | None = None
    in_words: bool = False

    @property
    def read(self) -> Node:
        """Its tree, which must be there."""
        if self.tree is None:
            raise Obstacle(self.reason or Why.UNCLEAR_CONDITIONS())
        return self.tree


@define
class Piece:
    """Tokens that belong together. A condition has its `tree`, and an equation its `sides`."""

    kind: Kind
    tokens: list[Token]
    tree: Node | None = None
    sides: list[Side] = Factory(list)

    @property
    def start(self) -> int:
        """Its offset in the sentence."""
        return self.tokens[0].span[0]

    @property
    def end(self) -> int:
        """The offset after it."""
        return self.tokens[-1].span[1]

    @property
    def key(self) -> str:
        """A word or a stop in small letters, and otherwise nothing."""
        return self.tokens[0].key if self.kind in (Kind.WORD, Kind.STOP) else ""

    def is_in(self, *rows: Words) -> bool:
        """Decide whether it is a word or a stop of any of these rows."""
        return bool(self.key) and any(self.tokens[0] in row for row in rows)

    @property
    def letters(self) -> set[str]:
        """The letters that stand in it as numbers."""
        tokens = self.tokens
        alone = (x for n, x in enumerate(tokens) if at(tokens, n + 1).text != "_")
        return {token.text for token in alone if token.kind == "LETTER"}


NOTHING = Piece(Kind.STOP, [Token("STOP", "")])


def piece_at(pieces: list[Piece], place: int) -> Piece:
    """Give a piece, or an empty stop beyond either end."""
    return pieces[place] if 0 <= place < len(pieces) else NOTHING


def runs_in(tokens: list[Token]) -> list[Piece]:
    """Give each word, each stop and each unbroken run of mathematics."""
    pieces, place = list[Piece](), 0
    while place < len(tokens):
        token, end = tokens[place], place + 1
        if token.kind in ("WORD", "STOP"):
            pieces.append(Piece(Kind[token.kind], [token]))
        elif token.kind != "GAP":
            end = _end_of_run(tokens, place)
            pieces.append(Piece(Kind.MATHEMATICS, tokens[place:end]))
        place = end
    return pieces


def _end_of_run(tokens: list[Token], place: int) -> int:
    while place < len(tokens) and tokens[place].kind not in ("WORD", "STOP", "GAP"):
        end = closing(tokens, place) if tokens[place].text in PAIRS else None
        if end is None and tokens[place].text == "⎧":  # the sentence ended within the cases
            return len(tokens)
        place = (end or place) + 1
    return place


def _relations(tokens: list[Token]) -> Iterator[int]:
    """Yield the places of the relations that are in no bracket."""
    place = 0
    while place < len(tokens) and (tokens[place].text != "⎧" or closing(tokens, place)):
        if tokens[place].text in RELATIONS:
            yield place
        place = (closing(tokens, place) or place) + 1


def has_a_relation(piece: Piece) -> bool:
    """Decide whether it is more than an expression."""
    return piece.kind is not Kind.WORD and any(True for _ in _relations(piece.tokens))


def sides_of(piece: Piece, text: str) -> list[Side]:
    """Parse each side by itself, so that one that cannot be read spoils no other."""
    tokens, cuts = piece.tokens, list(_relations(piece.tokens))
    sides = []
    for cut, end in zip([-1, *cuts], [*cuts, len(tokens)], strict=True):
        inside, relation = tokens[cut + 1 : end], at(tokens, cut).text or "="
        start = tokens[max(cut, 0)].span[0]
        try:
            tree = parsed(inside)
            quoted = text[inside[0].span[0] : inside[-1].span[1]] if inside else text[start + 1 :]
            sides.append(Side(relation, start, tree, Why.NO_EXPRESSION(excerpt(quoted, 60))))
        except Obstacle as obstacle:
            sides.append(Side(relation, start, None, obstacle.reason))
    return sides[1:] if cuts[:1] == [0] else sides


def with_equations(pieces: list[Piece], text: str) -> list[Piece]:
    """A relation is an equation if it has a count or a function, and otherwise a condition."""
    return [
        Piece(Kind.EQUATION, piece.tokens, sides=sides_of(piece, text))
        if piece.kind is Kind.MATHEMATICS and _is_an_equation(piece)
        else piece
        for piece in pieces
    ]


def _is_an_equation(piece: Piece) -> bool:
    tokens = piece.tokens
    relations = [tokens[place].text for place in _relations(tokens)]
    if not relations or tokens[0].text in RELATIONS:
        return False
    if any(token.kind == "MENTION" for token in tokens):
        return True
    return "∈" not in relations and any(
        token.kind == "CALLED" or (token.kind == "LETTER" and at(tokens, place + 1).text == "_")
        for place, token in enumerate(tokens)
    )


def with_conditions(pieces: list[Piece]) -> list[Piece]:
    """Make one piece of each longest stretch that is a condition."""
    result, place = list[Piece](), 0
    while place < len(pieces):
        piece, place = _condition_at(pieces, place) or (pieces[place], place + 1)
        result.append(piece)
    return result


def _condition_at(pieces: list[Piece], start: int) -> tuple[Piece, int] | None:
    if not (pieces[start].kind is Kind.MATHEMATICS or pieces[start].key in ADJECTIVES):
        return None
    reach = start
    while reach < min(len(pieces), start + _LONGEST_CONDITION) and _may_be_in_one(pieces[reach]):
        reach += 1
    for end in range(reach, start, -1):
        if end - start == 1 and not has_a_relation(pieces[start]):
            break
        tokens = [token for piece in pieces[start:end] for token in piece.tokens]
        try:
            tree = parsed(tokens, "condition")
        except Obstacle:
            continue
        if tree and is_a_condition(tree):
            return Piece(Kind.CONDITION, tokens, tree), end
    return None


def _may_be_in_one(piece: Piece) -> bool:
    if piece.kind is Kind.MATHEMATICS:
        return not any(token.kind == "MENTION" for token in piece.tokens)
    return piece.key in _IN_A_CONDITION
