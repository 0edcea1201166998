"""Read the equations that are partly in words: "P_n has B(2n) elements", "E.g.f.: exp(x)"."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..expressions.lexing import lexed
from ..language.words import Words
from ..model.expressions import Node, node, number
from ..model.reasons import Why
from .generating import EXPONENTIAL, ORDINARY
from .pieces import Kind, Piece, Side, has_a_relation, piece_at, sides_of
from .subjects import may_name_a_count, subject_of

_IS = r" (?:is|equals)(?: (?:exactly|precisely|equal to|given by(?: the formula)?))*:?"
_NAMED = r"(?: the (?:\S+th )?(?:\w+ number|double factorial),?)?"
# What leads up to the expression. With `counts`, what is counted comes after it.
_LEADS = [
    re.compile(pattern + _NAMED, re.IGNORECASE)
    for pattern in (
        r"(?P<whole>.+) (?:has|is of) (?P<measure>dimension|order|size|cardinality)(?: equal to)?",
        r"(?P<whole>.+) is (?:a )?free(?: \S*module)? of rank",
        r"(?P<whole>.+) (?:has|contains)(?: exactly| precisely)?(?P<counts>)",
        r"there are(?: exactly| precisely)?(?P<counts>)",
        rf"(?P<label>(?:the )?(?:total )?(?:number|dimension|order|size|cardinality) .+?){_IS}",
    )
]
_GENERATING = re.compile(
    r"(?:expansion of |the |its )*(?:(?P<first>\S.*) (?:has|have) (?:the )?)?"
    r"(?P<kind>(?:[eo]\.)?g\.f|(?:exponential |ordinary )?generating (?:function|series))\.?"
    r"(?: ?\((?:(?:for|with) offset (?P<offset>\d)|with interpolated zeros)\))?"
    r"(?: (?:of|for) (?P<subject>.+?))?"
    r"(?:(?: \w\(\w\))? satisfies(?: the equation)?|(?: is| equals)?(?: given by| equal to)?):?",
    re.IGNORECASE,
)
_ORDINAL = re.compile(
    r"the \(?([\w+-]{1,5}?)\)?[-^]?\{?(?:th|st)\}? (Bell|Catalan|Motzkin|Fibonacci) number"
    r"(?=\s*(?:[.;]|$))"
)
_THE_SEQUENCE = re.compile(r"^(?:the )?(?:numbers|sequence|values) (?=\S*[(|])")
_ENTRY = Node("entry")  # the sequence of the entry in which it stands
_AFTER_A_NOUN = Words.SUPPOSING, Words.SPECIFYING, Words.MOVING_TO_ANOTHER


class _Subject(NamedTuple):
    """The side that words make, and those of the words that come after the expression."""

    side: Side
    noun: list[Piece]


def with_subjects(pieces: list[Piece], text: str) -> list[Piece]:
    """Make one equation of an expression and the words that say what it counts."""
    result, place = list[Piece](), 0
    while place < len(pieces):
        value, end = _value_at(pieces, place, text)
        start = _clause_start(result) if value else len(result)
        lead, noun = result[start:], _noun(pieces[end:]) if value else []
        if value and lead and (subject := _subject(lead, value, noun, text)):
            tokens = [token for piece in (*lead, value, *subject.noun) for token in piece.tokens]
            sides = [subject.side, *sides_of(value, text)]
            result[start:] = [Piece(Kind.EQUATION, tokens, sides=sides)]
            place = end + len(subject.noun)
        else:
            result.append(pieces[place])
            place += 1
    return result


def _value_at(pieces: list[Piece], place: int, text: str) -> tuple[Piece | None, int]:
    """Give any expression that starts here, as "the nth Bell number" does too, and its end."""
    piece = pieces[place]
    if piece.key == "the" and (ordinal := _ORDINAL.match(text, piece.start)):
        tokens = [x._replace(span=ordinal.span()) for x in lexed(f"{ordinal[2]}({ordinal[1]})")]
        return Piece(Kind.MATHEMATICS, tokens), sum(x.start < ordinal.end() for x in pieces)
    return (piece if _may_be_a_value(piece) else None), place + 1


def _may_be_a_value(piece: Piece) -> bool:
    """A plain number is for the finder of sentences, and a count starts an equation of its own."""
    first = piece.tokens[0]
    if piece.kind is not Kind.MATHEMATICS or first.text in "'’":
        return False
    has_letters = any(token.kind in ("LETTER", "CALLED", "MENTION") for token in piece.tokens)
    return has_letters and not (first.kind == "MENTION" and has_a_relation(piece))


def _clause_start(pieces: list[Piece]) -> int:
    """Go back to a stop or an equation, and then on past words such as "thus"."""
    start = len(pieces) - 1 if piece_at(pieces, len(pieces) - 1).key == ":" else len(pieces)
    while start and not _parts_clauses(pieces, start - 1):
        start -= 1
    while piece_at(pieces, start).is_in(Words.OPENER):
        if pieces[start].is_in(Words.BEFORE_SUBJECT):
            break
        start += 1
    return start


def _parts_clauses(pieces: list[Piece], place: int) -> bool:
    piece = pieces[place]
    if piece.kind is Kind.STOP:
        near = {each.key for each in pieces[max(place - 3, 0) : place + 4]}
        return not (piece.key in "()" and near & {"offset", "zeros"})
    if piece.kind is Kind.WORD:
        return piece.is_in(Words.CLAUSE_START) or piece.key in ("then", "and")
    return piece.kind is Kind.EQUATION or has_a_relation(piece)


def _noun(pieces: list[Piece]) -> list[Piece]:
    """Take the rest of the clause."""
    for end, piece in enumerate(pieces):
        if piece.kind is Kind.STOP or (piece.is_in(*_AFTER_A_NOUN) and piece.key != "with"):
            return pieces[:end]
    return pieces


def _subject(lead: list[Piece], value: Piece, noun: list[Piece], text: str) -> _Subject | None:
    words = " ".join(text[lead[0].start : value.start].split())
    is_spelt_out = value.tokens[0].text == "∑" and has_a_relation(value)
    if not (noun or is_spelt_out) and (series := series_of(words)):
        return _Subject(Side("=", value.start, series, in_words=True), [])
    return _counting(words, value, noun, text)


def _counting(lead: str, value: Piece, noun: list[Piece], text: str) -> _Subject | None:
    match = next(filter(None, (pattern.fullmatch(lead) for pattern in _LEADS)), None)
    said = match.groupdict() if match else {}
    if not said or ("counts" in said and not noun):
        return None
    noun = noun if "counts" in said else []
    measure = text[noun[0].start : noun[-1].end] if noun else said.get("measure", "dimension")
    words = said.get("label") or " of ".join(filter(None, [measure, said.get("whole")]))
    subject = subject_of(words)
    if not subject and " diagrams" in words:  # the Brauer diagrams are the elements
        subject = subject_of(f"size of the {words}")
    if not (subject or (value.tokens[1:] and may_name_a_count(words))):
        return None
    return _Subject(Side("=", value.start, subject, Why.UNCLEAR_LABEL(words), in_words=True), noun)


def series_of(words: str) -> Node | None:
    """Read words such as "the e.g.f. of e(P_n)", which `generating.py` then writes out."""
    if not (match := _GENERATING.fullmatch(words)):
        return None
    named = match["subject"] or match["first"]
    subject = subject_of(_THE_SEQUENCE.sub("", named)) if named else _ENTRY
    kinds = {"e": EXPONENTIAL, "o": ORDINARY}.get(match["kind"][0].lower(), ORDINARY + EXPONENTIAL)
    offset = [number(int(match["offset"]))] if match["offset"] else []
    return subject and node("generating", subject, *offset, value=kinds)
