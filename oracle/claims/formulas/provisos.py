"""Give each equation of a sentence the conditions that stand before it and after it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from attrs import Factory, define, frozen

from ..language.words import Words
from ..model.expressions import Node, joined, node
from ..model.reasons import Reason, Why
from .pieces import Kind, Piece, Side, has_a_relation, piece_at

_INTRODUCERS = Words.SUPPOSING, Words.SPECIFYING


@frozen
class Unclear:
    """Words that may be a condition on these letters or, if there are none, on anything.

    If it is `local`, it bears only on its own sentence.
    """

    text: str
    letters: frozenset[str] = frozenset()
    local: bool = False


@define
class Provisos:
    """Conditions that are `stated`, those that `perhaps` are, and words that may be more."""

    stated: list[Node] = Factory(list)
    perhaps: list[Node] = Factory(list)
    unclear: list[Unclear] = Factory(list)

    def __add__(self, other: Provisos) -> Provisos:
        return Provisos(
            self.stated + other.stated, self.perhaps + other.perhaps, self.unclear + other.unclear
        )

    def weakened(self) -> Provisos:
        """Give the same, as what may or may not apply."""
        return Provisos([], self.stated + self.perhaps, self.unclear)


@define(eq=False)
class Equation:
    """A chain of sides, and the offsets from its start to the end of its last condition.

    It is `introduced` by a word such as "let". With a `flaw`, it may not say what it seems to.
    """

    sides: list[Side]
    start: int
    end: int
    piece: Piece
    leading: Provisos = Factory(Provisos)
    trailing: Provisos = Factory(Provisos)
    introduced: bool = False
    flaw: Reason | None = None


def _is(piece: Piece, *rows: Words) -> bool:
    return bool(piece.key) and any(piece.tokens[0] in row for row in rows)


def equations_in(pieces: list[Piece], text: str) -> list[Equation]:
    """List the equations, with their conditions."""
    places = [place for place, piece in enumerate(pieces) if piece.kind is Kind.EQUATION]
    equations, leading = list[Equation](), Provisos()
    before = pieces[: places[0]] if places else []
    for place, following in pairwise([*places, len(pieces)]):
        if _has_provisos(new := provisos_in(before, text)):
            leading = new + leading.weakened() if new.stated else new + leading
        piece, stretch = pieces[place], pieces[place + 1 : following]
        cut = _end_of_trailing(stretch, pieces[following:], has_leading=bool(leading.stated))
        after, before = stretch[:cut], stretch[cut:]
        ends = [each.end for each in after if each.kind is Kind.CONDITION]
        equation = Equation(piece.sides, piece.start, max([piece.end, *ends]), piece, leading)
        equation.trailing = provisos_in(after, text, are_trailing=True)
        if any(each.key in ("otherwise", "else") for each in after[:2]):
            equation.trailing = _otherwise(equations, piece, text)
        equation.introduced = _is_introduced(pieces, place)
        equation.flaw = _flaw(pieces, place, text)
        equations.append(equation)
    return equations


def _has_provisos(provisos: Provisos) -> bool:
    return bool(provisos.stated or provisos.perhaps or provisos.unclear)


def _otherwise(earlier: list[Equation], piece: Piece, text: str) -> Provisos:
    cases = [x.trailing.stated or x.leading.stated for x in earlier if _is_alike(x.sides, piece)]
    if not cases or not all(cases):
        return Provisos(unclear=[Unclear("otherwise")])
    return Provisos([node("not", joined("and", conditions)) for conditions in cases])


def _is_alike(sides: list[Side], piece: Piece) -> bool:
    return sides[0].tree == piece.sides[0].tree


def _end_of_trailing(stretch: list[Piece], rest: list[Piece], *, has_leading: bool) -> int:
    """Find where the words after one equation start to lead up to the next."""
    for place, piece in enumerate(stretch):
        before, after = piece_at(stretch, place - 1), piece_at(stretch, place + 1)
        joins_two = before.kind is Kind.CONDITION and after.kind is not Kind.WORD
        if _is(piece, Words.MOVING_TO_ANOTHER) and not (piece.key == "and" and joins_two):
            return 0 if piece.key == "then" and rest else place
    next_has_its_own = _is(piece_at(rest, 1), *_INTRODUCERS)
    is_a_new_case = has_leading and piece_at(stretch, 0).key == "," and not next_has_its_own
    return 0 if rest and is_a_new_case and piece_at(stretch, 1).key != "where" else len(stretch)


def provisos_in(pieces: list[Piece], text: str, *, are_trailing: bool = False) -> Provisos:
    """A condition amid other words is stated only in the clause that is next to the equation."""
    found = Provisos()
    clauses = list(_clauses(pieces))
    for place, clause in enumerate(clauses):
        conditions = [piece.tree for piece in clause if piece.tree]
        is_nearest = place == (0 if are_trailing else len(clauses) - 1)
        is_plain = all(_is(x, *_INTRODUCERS, Words.IN_A_PROVISO) for x in clause if x.key)
        if any(_is(piece, Words.EXCEPTING) for piece in clause):
            found.perhaps += [node("not", each) for each in conditions]
            found.unclear.append(Unclear(_quoted(clause, text), local=True))
        else:
            (found.stated if is_nearest or is_plain else found.perhaps).extend(conditions)
            found.unclear += _unclear(clause, text)
    return found


def _clauses(pieces: list[Piece]) -> Iterator[list[Piece]]:
    clause: list[Piece] = []
    for piece in pieces:
        if piece.kind is Kind.STOP or piece.key == "then":
            yield clause
            clause = []
        else:
            clause.append(piece)
    yield clause


def _quoted(clause: list[Piece], text: str) -> str:
    return " ".join(text[clause[0].start : clause[-1].end].split())


def _unclear(clause: list[Piece], text: str) -> Iterator[Unclear]:
    """Look for "if" with no condition after it, for "for n prime", and for words such as "odd"."""
    is_vague = any(a.key in ("for", "in") and _is(b, Words.VAGUE) for a, b in pairwise(clause))
    if is_vague or any(_is(piece, Words.RESTRICTING_A_RANGE) for piece in clause):
        letters = {x for piece in clause if len(piece.tokens) == 1 for x in piece.letters}
        is_on_the_degree = any(piece.key in ("degree", "degrees", "rank") for piece in clause)
        yield Unclear(_quoted(clause, text), frozenset(letters), not (letters or is_on_the_degree))
    start = next((n for n, piece in enumerate(clause) if _is(piece, *_INTRODUCERS)), len(clause))
    rest = [x for x in clause[start:] if not _is(x, *_INTRODUCERS, Words.IN_A_PROVISO)]
    loose = [piece for piece in rest if piece.kind is Kind.MATHEMATICS]
    if len(rest) > 1 or (loose and len(loose[0].tokens) > 1):
        variables = frozenset(
            x for piece in loose if _is_about_numbers(piece) for x in piece.letters
        )
        if variables and not _names_a_degree(clause):
            yield Unclear(_quoted(clause, text), variables)
    is_supposed = any(_is(piece, Words.SUPPOSING) for piece in clause)
    if is_supposed and rest and rest[0].kind is not Kind.CONDITION:
        yield Unclear(_quoted(clause, text), local=True)


def _is_about_numbers(piece: Piece) -> bool:
    """The n of P_n or of a(n) is not what is spoken of."""
    return not any(x.kind in ("CALLED", "MENTION") or x.text == "_" for x in piece.tokens)


def _names_a_degree(clause: list[Piece]) -> bool:
    """As in "the monoid of degree n", "on n points" and "the n-th number"."""
    return all(
        piece_at(clause, place - 1).key in ("degree", "rank")
        or _is(piece_at(clause, place + 1), Words.POINTS)
        for place, piece in enumerate(clause)
        if piece.kind is Kind.MATHEMATICS and piece.letters and _is_about_numbers(piece)
    )


def _is_introduced(pieces: list[Piece], place: int) -> bool:
    has_a_colon = any(side.relation == ":=" for side in pieces[place].sides)
    return has_a_colon or _is(piece_at(pieces, place - 1), Words.LAYING_DOWN)


def _flaw(pieces: list[Piece], place: int, text: str) -> Reason | None:
    """Look for what may belong to the equation, or may deny it or only suppose it."""
    before, after, next_but_one = (piece_at(pieces, place + step) for step in (-1, 1, 2))
    for piece in pieces:
        if _is(piece, Words.DENYING) and not _is_a_figure_of_speech(pieces, piece):
            return Why.DOUBTFUL_WORD(piece.tokens[0].text)
    supposer = piece_at(pieces, place - 2) if before.key == "that" else before
    is_the_first = all(piece.kind is not Kind.EQUATION for piece in pieces[:place])
    if _is(supposer, Words.SUPPOSING) or (supposer.key == "with" and is_the_first):
        return Why.DOUBTFUL_WORD(supposer.tokens[0].text)
    is_a_list = after.key in (",", "or") and _is_loose(next_but_one, piece_at(pieces, place + 3))
    for piece, belongs in (
        (before, _is(before, Words.OPERATOR) and not _is(before, Words.LAYING_DOWN)),
        (before, _is_loose(before, before) and before.tokens[0].text not in ("-", "*")),
        (after, _is(after, Words.SCALING) or _is_loose(after, next_but_one)),
        (next_but_one, is_a_list),
    ):
        if belongs and not (piece is before and piece_at(pieces, place - 2).key):
            return Why.MAY_GO_ON(text[piece.start : piece.end])
        if belongs and piece.key:
            return Why.MAY_GO_ON(piece.key)
    return None


def _is_loose(piece: Piece, after: Piece) -> bool:
    """Decide whether it is mathematics that starts no clause of its own."""
    return (
        piece.kind is Kind.MATHEMATICS and not has_a_relation(piece) and after.kind is not Kind.WORD
    )


def _is_a_figure_of_speech(pieces: list[Piece], word: Piece) -> bool:
    place = next(place for place, piece in enumerate(pieces) if piece is word)
    return piece_at(pieces, place + 1).key in ("hard", "difficult")
