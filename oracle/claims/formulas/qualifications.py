"""Find the words of a sentence that may make its equation say less than it seems to."""

from collections.abc import Iterator
from itertools import pairwise

from ..language.names import may_name_a_family
from ..language.words import Words
from .pieces import Kind, Piece, piece_at
from .provisos import INTRODUCERS, Unclear, clauses, quoted

_HARMLESS_AFTER = (*INTRODUCERS, Words.MOVING_TO_ANOTHER, Words.AFTER_A_FORMULA, Words.EXCEPTING)
_HARMLESS_BEFORE = (Words.OPENER, Words.IN_A_PROVISO, Words.IN_AN_OPENING, Words.POINTS)
_READ_ELSEWHERE = (Words.SUPPOSING, Words.EXCEPTING, Words.DENYING, Words.ASSERTING)


def qualifications(pieces: list[Piece], place: int, text: str) -> Iterator[Unclear]:
    """Each leaves the equation in this place unchecked, if it fails."""
    *openings, lead = clauses(pieces[:place])
    sequel = next(clauses(pieces[place + 1 :]))
    phrases = [[piece] for piece in pieces if _is_doubtful(piece)]
    phrases += [clause for clause in openings if _qualifies(clause, text)]
    phrases += [[a, b] for a, b in pairwise(lead) if (a.key, b.key) == ("such", "that")]
    phrases += [sequel] if sequel and _restricts(sequel, text) else []
    return (Unclear(quoted(phrase, text), local=True) for phrase in phrases)


def _restricts(sequel: list[Piece], text: str) -> bool:
    """As "in the limit" and "for n ≥ n_0" do, but not "by Lemma 2"."""
    first, second = sequel[0], piece_at(sequel, 1)
    if first.key in ("for", "if", "when") and second.kind is Kind.EQUATION:
        return True
    is_harmless = first.kind is not Kind.WORD or first.is_in(*_HARMLESS_AFTER)
    return not (is_harmless or _only_names_a_monoid(sequel, text))


def _is_doubtful(piece: Piece) -> bool:
    return piece.is_in(Words.DOUBTFUL, Words.ASKING) and not piece.is_in(*_READ_ELSEWHERE)


def _qualifies(clause: list[Piece], text: str) -> bool:
    """As "in the dilute case" and "as n → ∞" do, but not "in particular" or "for n ≥ 1"."""
    if not clause or not clause[0].is_in(Words.QUALIFYING) or _only_names_a_monoid(clause, text):
        return False
    if any(piece.kind in (Kind.CONDITION, Kind.EQUATION) for piece in clause):
        return False
    is_a_limit = any(token.text in ("∞", "→", "\\to") for x in clause for token in x.tokens)
    return is_a_limit or not all(x.is_in(*_HARMLESS_BEFORE) for x in clause[1:] if x.key)


def _only_names_a_monoid(clause: list[Piece], text: str) -> bool:
    """Words that may make it another monoid are found with its symbol."""
    return clause[0].key in ("in", "for") and may_name_a_family(quoted(clause, text))
