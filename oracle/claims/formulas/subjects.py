"""Read the equations that are partly in words: "P_n has B(2n) elements", "E.g.f.: exp(x)"."""

from __future__ import annotations

import re

from attrs import evolve

from ...counting.quantities import SIZE
from ..expressions.mentions import Mention
from ..language.meanings import Index, Label, Monoid, Name
from ..language.names import is_known
from ..language.phrases import read_label
from ..language.words import Words
from ..model.expressions import Node, joined, letter, node, number
from ..model.reasons import Why
from .pieces import Kind, Piece, Side, has_a_relation, piece_at, sides_of

_RANK = re.compile(r",? (?:of|with|having|in) rank (\w)\b")
_DEGREE = re.compile(r" (?:of degree (\w)|on (\w) (?:points|strands|strings|vertices))(?!\w)")
_NAMED = r"(?: the (?:\S+th )?(?:\w+ number|double factorial),?)?"
_IS = r" (?:is|equals)(?: (?:exactly|precisely|equal to|given by(?: the formula)?))*:?"
_SENTENCES = [
    re.compile(pattern + _NAMED + r"\s*$", re.IGNORECASE)
    for pattern in (
        r"(?P<whole>.+) (?:has|is of) (?P<measure>dimension|order|size|cardinality)(?: equal to)?",
        r"(?P<whole>.+) (?:has|contains)(?: exactly| precisely)?(?P<counts>)",
        r"there are(?: exactly| precisely)?(?P<counts>)",
        rf"(?P<label>(?:the )?(?:total )?(?:number|dimension|order|size|cardinality) .+?){_IS}",
    )
]
_GENERATING = re.compile(
    r"(?:(?P<first>\S.*) (?:has|have) (?:the )?)?"
    r"(?P<kind>(?:[eo]\.)?g\.f|(?:exponential |ordinary )?generating (?:function|series))\.?"
    r"(?: ?\((?:for|with) offset (?P<offset>\d)\))?(?: (?:of|for) (?P<subject>.+?))?"
    r"(?:(?: \w\(\w\))? satisfies(?: the equation)?:?|(?: is| equals)?(?: given by| equal to)?:?)\s*$",
    re.IGNORECASE,
)
_THE_SEQUENCE = re.compile(r"^(?:the )?(?:numbers|sequence|values) (?=\S*[(|])")
_ENTRY = Node("entry")  # the sequence of the entry in which it stands


def subject_of(text: str) -> Node | None:
    """Read words or a notation as one count. Its degree is n, and its rank r, if not said."""
    text = " ".join(text.split())
    rank, degree = _RANK.search(text), _DEGREE.search(text)
    label = read_label(_DEGREE.sub("", _RANK.sub("", text)))
    phrase = label.whole
    if not label.understood or len(phrase.chains) != 1 or phrase.qualified or phrase.unsure:
        return None
    name, *others = phrase.chains[0]
    monoids = phrase.every_monoid
    if others or len(monoids) != 1 or set(phrase.facts) - {"rank", "order"}:
        return None
    monoid = monoids[0]
    if name.in_words and (monoid.algebra or monoid.parameter) and not _is_of_the_basis(text):
        return None
    if monoid.index and degree and str(monoid.index) != degree[degree.lastindex or 0]:
        return None
    slots = {"n": _index(monoid.index) if monoid.index else _atom(degree)}
    facts = dict(name.facts) | phrase.facts
    if rank or ("rank" not in facts and (name.ranked or phrase.by_rank)):
        slots["rank"] = _atom(rank, name.rank_letter or "r")
    name = evolve(name, monoid=evolve(monoid, index=None), facts=tuple(facts.items()))
    return node("mention", *slots.values(), value=Mention(name, tuple(slots)))


def _is_of_the_basis(text: str) -> bool:
    """An algebra has a dimension. Its elements and idempotents are not those of its basis."""
    return bool(re.search("dim|basis", text, re.IGNORECASE))


def _atom(match: re.Match[str] | None, otherwise: str = "n") -> Node:
    text = match[match.lastindex or 0] if match else otherwise
    return number(int(text)) if text.isdecimal() else letter(text)


def _index(index: Index) -> Node:
    terms = []
    if index.letter:
        scale = [number(index.scale)] if index.scale != 1 else []
        terms.append(joined("*", [*scale, letter(index.letter)]))
    if constant := index.constant:
        top = number(constant.numerator)
        terms.append(top if constant.denominator == 1 else node("/", top, number(2)))
    return joined("+", terms)


def with_subjects(pieces: list[Piece], text: str) -> list[Piece]:
    """Make one equation of an expression and the words that say what it counts."""
    result, place = list[Piece](), 0
    while place < len(pieces):
        piece, place = pieces[place], place + 1
        start = _clause_start(result)
        lead = text[result[start].start : piece.start] if result[start:] else ""
        found = None
        if piece.kind is Kind.MATHEMATICS and lead and _may_be_a_value(piece):
            lead, noun = " ".join(lead.split()), pieces[place : _clause_end(pieces, place)]
            found = None if noun else _generating(lead, piece, text)
            found = found or _counting(lead, piece, noun, text)
        if found:
            sides, used = found
            tokens = [
                x
                for each in [*result[start:], piece, *pieces[place : place + used]]
                for x in each.tokens
            ]
            result[start:], place = [Piece(Kind.EQUATION, tokens, sides=sides)], place + used
        else:
            result.append(piece)
    return result


def _may_be_a_value(piece: Piece) -> bool:
    """A plain number is for the finder of sentences, and a count starts an equation of its own."""
    has_letters = piece.tokens[0].text not in "'’" and any(
        token.kind in ("LETTER", "CALLED", "MENTION") for token in piece.tokens
    )
    return has_letters and not (piece.tokens[0].kind == "MENTION" and has_a_relation(piece))


def _clause_start(pieces: list[Piece]) -> int:
    """Go back to a stop or an equation, and then on past words such as "thus"."""
    start = len(pieces) - 1 if piece_at(pieces, len(pieces) - 1).key == ":" else len(pieces)
    while start and not _parts_clauses(pieces, start - 1):
        start -= 1
    while start < len(pieces) and pieces[start].key and _only_opens(pieces[start]):
        start += 1
    return start


def _parts_clauses(pieces: list[Piece], place: int) -> bool:
    piece = pieces[place]
    if piece.kind is Kind.STOP:
        return piece.key not in "()" or not any(
            x.key == "offset" for x in pieces[max(place - 3, 0) :]
        )
    if piece.kind is Kind.WORD:
        return piece.tokens[0] in Words.CLAUSE_START or piece.key in ("then", "and")
    return piece.kind is Kind.EQUATION or has_a_relation(piece)


def _only_opens(word: Piece) -> bool:
    return word.tokens[0] in Words.OPENER and word.tokens[0] not in Words.BEFORE_SUBJECT


def _clause_end(pieces: list[Piece], place: int) -> int:
    rows = Words.SUPPOSING, Words.SPECIFYING, Words.MOVING_TO_ANOTHER
    for end in range(place, len(pieces)):
        key, token = pieces[end].key, pieces[end].tokens[0]
        if pieces[end].kind is Kind.STOP or (
            key not in ("", "with") and any(token in x for x in rows)
        ):
            return end
    return len(pieces)


def _counting(
    lead: str, piece: Piece, noun: list[Piece], text: str
) -> tuple[list[Side], int] | None:
    match = next(filter(None, (pattern.fullmatch(lead) for pattern in _SENTENCES)), None)
    if not match or (("counts" in match.groupdict()) and not noun):
        return None
    said = match.groupdict()
    noun = noun if "counts" in said else []
    measure = text[noun[0].start : noun[-1].end] if noun else said.get("measure")
    words = said.get("label") or " of ".join(filter(None, [measure, said.get("whole")]))
    subject = subject_of(words)
    if not subject and not (piece.tokens[1:] and _may_be_ours(read_label(words))):
        return None
    first = Side("=", piece.start, subject, Why.UNCLEAR_LABEL(words), in_words=True)
    return [first, *sides_of(piece, text)], len(noun)


def _may_be_ours(label: Label) -> bool:
    phrase = label.whole
    names: list[Name] = [name for chain in phrase.chains for name in chain]
    monoids: list[Monoid] = [x for x in phrase.every_monoid if is_known(x)]
    return any(x.family or name.quantity is not SIZE for name in names for x in monoids)


def _generating(lead: str, piece: Piece, text: str) -> tuple[list[Side], int] | None:
    """The first side says which series it is, and `generating.py` writes that out."""
    match = _GENERATING.fullmatch(re.sub("(?i)^(?:expansion of |the |its )+", "", lead))
    if not match or (piece.tokens[0].text == "∑" and has_a_relation(piece)):
        return None
    words = match["subject"] or match["first"]
    subject = subject_of(_THE_SEQUENCE.sub("", words)) if words else _ENTRY
    if subject is None:
        return None
    kind = match["kind"].lower()
    kinds = {"e": "eds", "o": "o"}.get(kind[0], "oeds")
    offset = [number(int(match["offset"]))] if match["offset"] else []
    first = Side("=", piece.start, node("generating", subject, *offset, value=kinds), in_words=True)
    return [first, *sides_of(piece, text)], 0
