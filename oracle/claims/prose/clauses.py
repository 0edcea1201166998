"""The parts of a statement: its values, the conditions on it, and where it begins and ends."""

from __future__ import annotations

import re
from collections.abc import Sequence

from attrs import Factory, define, evolve, frozen

from ..language.facts import Fact
from ..language.model import Chain, Facts, Monoid
from ..language.tokens import Token, at
from ..language.words import KINDS, VALUES
from .words import CLAUSE_STARTS, CONDITION_WORDS, OPENERS, SEQUELS

_BEFORE_A_SUBJECT = KINDS | VALUES | {"the", "full", "total", "first", "few"}
_NUMBERS = ("NUMBER", "COUNT")


@frozen
class Values:
    """One number or a list of them. A list is `open` if it ends in dots."""

    tokens: tuple[Token, ...]
    end: int
    open: bool = False


@define
class Conditions:
    """What stands beside a statement: facts, and perhaps the values through which one runs."""

    facts: Facts = Factory(dict)
    running: str | None = None
    through: Sequence[int] = ()
    endless: bool = False
    unclear: bool = False

    def learn(self, token: Token) -> None:
        """Take in a FACT."""
        fact: Fact = token.value
        for name, value in fact.values.items():
            self.unclear |= self.facts.setdefault(name, value) != value
        if fact.ranges_over and not self.running and (found := _series(token.text)):
            self.running, (self.through, self.endless) = fact.ranges_over, found
        elif not fact.values:
            self.unclear |= not (fact.root_of_unity and "order" in self.facts)

    def with_those(self, other: Conditions) -> Conditions:
        """Give these and the others together."""
        clash = any(self.facts.get(name, value) != value for name, value in other.facts.items())
        ranged = self if self.running else other
        facts = other.facts | self.facts
        twice = bool(self.running and other.running) or ranged.running in facts
        return evolve(ranged, facts=facts, unclear=self.unclear or other.unclear or clash or twice)

    def __bool__(self) -> bool:
        return bool(self.facts or self.running or self.unclear)


@frozen
class Statement:
    """Quantities that are said to have these values. A quantity in words has its `monoid` apart.

    `after` are the conditions that follow or stand within it, and `before` those that lead up to
    it.
    """

    chain: Chain
    monoid: Monoid | None
    values: Values
    after: Conditions
    before: Conditions = Factory(Conditions)
    noun: str = ""  # the quantity's own words


def is_number(token: Token) -> bool:
    """Decide whether a token is a number that is no part of a formula or a fact."""
    return token.kind in _NUMBERS


def skip(tokens: list[Token], place: int, words: frozenset[str] | tuple[str, ...]) -> int:
    """Pass over any of these words."""
    while at(tokens, place).kind in ("WORD", "MARK") and tokens[place].key in words:
        place += 1
    return place


def values_at(tokens: list[Token], place: int, *, before_a_noun: bool = False) -> Values | None:
    """Read "40", "1, 2, 10, ..." or "10 and 40". The last may count a noun for them all."""
    if not is_number(at(tokens, place)):
        return None
    found, place = [tokens[place]], place + 1
    while (following := skip(tokens, place, (",", "and"))) > place:
        token = at(tokens, following)
        if token.text == "..." and len(found) > 1:
            return Values(tuple(found), following + 1, open=True)
        if token.kind != "NUMBER" and not (before_a_noun and token.kind == "COUNT"):
            break
        found.append(token)
        place = following + 1
    return Values(tuple(found), place)


def conditions_at(tokens: list[Token], place: int, into: Conditions) -> int:
    """Take in "of rank 2", "(M = 3)" or "for n = 1, ..., 4", and give where they end."""
    while at(tokens, start := skip(tokens, place, CONDITION_WORDS)).kind == "FACT":
        joint = {token.key for token in tokens[place:start]}
        if joint & {",", "and"} and _leads_the_next(tokens, start):
            break
        into.learn(tokens[start])
        place = start + 1 + ("(" in joint and at(tokens, start + 1).text == ")")
    closing = skip(tokens, place, (",", "("))
    is_said = at(tokens, closing).key == "respectively"
    return skip(tokens, closing + 1, (")",)) if is_said else place


def _leads_the_next(tokens: list[Token], place: int) -> bool:
    """As the second condition does in "for n = 3, ... = 10, and for n = 4, ... = 40"."""
    while at(tokens, place).kind == "FACT" or at(tokens, place).key in CONDITION_WORDS:
        place += 1
    following = at(tokens, place)
    return following.kind in ("NAME", "MONOID", *_NUMBERS) or following.key in (
        "we",
        "there",
        "it",
        "then",
        "one",
    )


def conditions_in(tokens: list[Token]) -> Conditions:
    """Gather all the facts among the tokens that lead up to a statement."""
    found = Conditions()
    for token in sorted(tokens, key=lambda t: t.kind == "FACT" and not t.value.values):
        if token.kind == "FACT":
            found.learn(token)
    return found


def _series(text: str) -> tuple[Sequence[int], bool] | None:
    """Read the values of a variable, and whether they go on for ever."""
    text = re.sub(r"\.\.+", "…", text).replace("<=", "≤").replace(">=", "≥").replace(" ", "")
    number = "([0-9]{1,9})"
    if match := re.fullmatch(rf"{number}([≤<])\D+?([≤<]){number}", text):
        low, high = int(match[1]) + (match[2] == "<"), int(match[4]) - (match[3] == "<")
        return range(low, high + 1), False
    if match := re.fullmatch(rf"[^\W\d]+([≥>]){number}", text):
        return range(int(match[2]) + (match[1] == ">"), 10**9), True
    listed = re.fullmatch(r"[^\W\d]+?[=∈]?[∖{⦃]*([0-9][0-9,…andtohrug-]*)[∖}⦄]*", text)
    parts = re.sub("to|through|-", "…", listed[1].replace("and", ",")) if listed else ""
    if not re.fullmatch(rf"{number}(?:,+{number})*(?:,?…(?:,?{number})?)?", parts):
        return None
    head, dots, last = parts.partition("…")
    firsts = [int(part) for part in head.split(",") if part]
    if not dots:
        return firsts, False
    step = firsts[1] - firsts[0] if firsts[1:] else 1
    whole = range(firsts[0], int(last.strip(",")) + 1 if last else 10**9, max(step, 1))
    return (whole, not last) if list(whole[: len(firsts)]) == firsts else None


def opens_cleanly(lead: list[Token]) -> bool:
    """Decide whether nothing before the subject of a statement in words can narrow it."""
    starts = [place for place, token in enumerate(lead) if token.key in CLAUSE_STARTS]
    starts += [
        p for p, token in enumerate(lead) if token.key == "and" and at(lead, p - 1).text == ","
    ]
    clause = lead[max(starts, default=-1) + 1 :]
    plain = all(t.key in OPENERS or t.kind in ("FACT", "NUMBER") or t.text == "ξ" for t in clause)
    last = [token for token in clause if token.key not in _BEFORE_A_SUBJECT][-1:]
    return plain and not any(token.key in ("of", "in", "with", "-") for token in last)


def ends_cleanly(tokens: list[Token], place: int) -> bool:
    """Decide whether nothing after a statement in words can narrow it."""
    token, after = at(tokens, place), at(tokens, place + 1)
    if (token.key, after.key) in (("in", "total"), ("in", "all")):
        return ends_cleanly(tokens, place + 2)
    if token.text in ("", ".", ";", ":", "¦", ")") or token.key in ("while", "whereas", "but"):
        return True
    if token.text == "(":
        return after.key in ("see", "cf", "table", "theorem", "by")
    if token.key not in (",", "and"):
        return False
    starts_another = after.kind in ("COUNT", "MONOID", "NAME", "FACT") or after.key in (
        "of",
        "for",
        "there",
    )
    return starts_another or (
        after.key in SEQUELS and (after.key != "the" or _has_subject(tokens, place + 2))
    )


def _has_subject(tokens: list[Token], place: int) -> bool:
    return at(tokens, skip(tokens, place, _BEFORE_A_SUBJECT | {"of"})).kind in ("MONOID", "NAME")
