"""Enter the numbers of running text in a ledger, through the resolver that tables use."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from attrs import evolve

from ...counting.quantities import SIZE
from ...support.text import excerpt
from ..language.model import Facts, Monoid
from ..language.notation import concerns_us, name_of
from ..language.numbers import read_number, whole_number
from ..language.phrases import USUAL, read_label
from ..language.symbols import Symbols, definitions_in
from ..language.tokens import Token, at
from ..language.vocabulary import is_known
from ..model import limits
from ..model.accounts import Assumption, Claim, Fate
from ..model.documents import Directive, Document, Options, Passage, Place, Skipped, Table
from ..subjects.context import Context
from ..tables.finder import Interpretation
from ..tables.headings import Line
from ..tables.resolve import Elsewhere, Resolver
from ..verdicts.evidence import best_guess
from .clauses import Statement, is_number, values_at
from .sentences import Sentence, monoids_in, sentences_of
from .statements import cells_of, doubt_about, statements_in
from .words import REFERENCES

_UNCLEAR = "a quantity and a number stand together, but make no plain claim"

_SUPPOSES = re.compile(r"(?:\w+,? ){0,4}?(suppose|assume|imagine)\b", re.IGNORECASE)
_NEAR = 8  # tokens
_MAY_GIVE_ORDER = re.compile(r"\bM ?=|roots? of unity|[ξδ] ?(?:\^\S+ ?)?=")
_PARAMETERS = (None, "ξ", "δ", "q", "x", "n")  # any other may be a field or a weight


class TextReader:
    """Reads the passages of one document, in order."""

    def __init__(self, document: Document, options: Options) -> None:
        self.document, self.options = document, options
        self.result = Interpretation(Table("", Place(document.file), []), layouts=["sentences"])
        self.passed_over: list[Skipped] = []
        self.on_trust: list[tuple[int, Assumption]] = []  # the sizes that rest on a bare letter

    def read(self, passage: Passage, symbols: Symbols) -> Symbols:
        """Read a passage, and give the meanings of symbols after it."""
        supposed = None
        for sentence in sentences_of(passage):
            symbols += definitions_in(sentence.text)
            carried = supposed if sentence.text.lower().startswith("then") else None
            match = _SUPPOSES.match(sentence.text)
            supposed = match[1] if match else carried
            if not sentence.may_claim:
                continue
            if len(sentence.text) > limits.SENTENCE_CHARACTERS:
                reason = (
                    f"the sentence is beyond the limit of {limits.SENTENCE_CHARACTERS:,} characters"
                )
                self.result.faults.append(Skipped(sentence.origin.place, reason, ""))
            else:
                self._sentence(sentence, symbols, carried)
        return symbols

    def finish(self, elsewhere: list[Claim]) -> Interpretation:
        """Give the result. A lone size is trusted if the document counts more of that monoid."""
        claims = self.result.claims
        queries = (claim.sums[0][0] for claim in (*claims, *elsewhere))
        counted = {query.family for query in queries if query.quantity is not SIZE}
        for index, assumption in self.on_trust:
            if claims[index].sums[0][0].family not in counted:
                sense = evolve(claims[index].sense, assumption=assumption)
                claims[index] = evolve(claims[index], sense=sense)
        if claims:
            self.result.table = Table("the text", claims[0].place, [])
        self.result.related = bool(claims or self.result.unchecked)
        return self.result

    def _sentence(self, sentence: Sentence, symbols: Symbols, carried: str | None) -> None:
        tokens, reason = sentence.tokens, _UNCLEAR
        if sentence.passage.ignored:
            reason = Directive.IGNORED
        elif word := doubt_about(tokens) or carried:
            reason = f"{_UNCLEAR}: the sentence has {word!r}"
        else:
            context = Context(None, (), (), None, symbols, USUAL)
            for statement in statements_in(tokens):
                try:
                    self._statement(statement, context, tokens)
                except ValueError as error:
                    reason = f"{_UNCLEAR}: {str(error).partition('; give --quantity')[0]}"
        left = [
            p
            for p in _numbers_near_ours(tokens, symbols)
            if not self.result.ledger.fate(tokens[p].value)
        ]
        if left:
            item = Skipped(tokens[left[0]].value.place, reason, excerpt(sentence.text, 120))
            stray = None if sentence.passage.ignored else _stray_in_a_list(tokens, left)
            if stray:
                self.result.faults.append(evolve(item, reason=f"{reason}; {stray}"))
            else:
                self.passed_over.append(item)

    def _statement(self, statement: Statement, context: Context, tokens: list[Token]) -> None:
        """Make all its claims or none."""
        column = Line(statement.chain, (statement.monoid,) if statement.monoid else ())
        resolver = Resolver(context, Elsewhere(), None)
        found = []
        for cell, facts in cells_of(statement):
            self._require_a_clear_order(statement, facts, context, tokens)
            varying = frozenset(facts) if len(statement.values.tokens) > 1 else frozenset()
            found.append(
                (cell, *resolver.resolve(Line(facts=facts, varying=varying), column, plain=False))
            )
        ledger, monoid = self.result.ledger, _monoid_of(statement)
        for cell, queries, sense in found:
            try:
                if cell.problem:
                    raise ValueError(cell.problem)
                number = read_number(cell.text, dot_groups=self.options.dot_groups)
            except ValueError as error:
                ledger.enter(cell, Fate.UNCHECKED, str(error))
                continue
            if (
                sense.assumption
                and queries[0].quantity is SIZE
                and _may_be_anything(monoid, context)
            ):
                self.on_trust.append(
                    (len(ledger.claims), Assumption(sense.assumption.text, least=1))
                )
            sums = tuple((query,) for query in queries)
            grid = Place(self.document.file)
            ledger.claim(cell, Claim(cell.place, "", number, sums, sense, cell.conditions, grid))

    def _require_a_clear_order(
        self, statement: Statement, facts: Facts, context: Context, tokens: list[Token]
    ) -> None:
        """A twisted count is for M = 0, but only in a document that speaks of no other M."""
        monoid, names = context.meant(_monoid_of(statement)).monoid, statement.chain
        if all(name.quantity is SIZE for name in names) or monoid.kauffman:
            return
        if not (monoid.twisted or any(name.twisted for name in names)):
            if any(token.key == "twisted" for token in tokens):
                raise ValueError("it is unclear whether the count is twisted")
        elif "order" not in facts and self._has_other_orders:
            raise ValueError("the sentence does not say which M it is for")

    @cached_property
    def _has_other_orders(self) -> bool:
        texts = (s.text for passage in self.document.prose for s in sentences_of(passage))
        phrases = (
            p for text in texts if _MAY_GIVE_ORDER.search(text) for p in read_label(text).phrases
        )
        return any("order" in phrase.unsure or phrase.facts.get("order", 0) for phrase in phrases)


def _monoid_of(statement: Statement) -> Monoid:
    monoid = statement.monoid or statement.chain[0].monoid
    assert monoid
    return monoid


def _may_be_anything(monoid: Monoid, context: Context) -> bool:
    """One letter may be a group, a graph or a field, unless the text gives its family no other."""
    if len(monoid.symbol or "") > 1:
        return False
    usual = context.meant(monoid).monoid
    meanings = context.symbols.meanings.values()
    has_another = any(
        isinstance(meaning, Monoid) and meaning.is_like(usual) for meaning in meanings
    )
    return (
        has_another or monoid.parameter not in _PARAMETERS or not context.symbols.prose.names(usual)
    )


def _numbers_near_ours(tokens: list[Token], symbols: Symbols) -> Iterator[int]:
    """Yield the places of the numbers that stand near a quantity of one of our monoids."""
    has_monoid = any(
        is_known(m) or isinstance(symbols.stated(m), Monoid) for m in monoids_in(tokens)
    )
    reach = -1
    marks = [place for place, token in enumerate(tokens) if _is_ours(token, has_monoid)]
    for place, token in enumerate(tokens if marks else ()):
        if is_number(token) and at(tokens, place - 1).key not in REFERENCES:
            distance = _NEAR if has_monoid else 2
            if place <= reach or any(abs(place - mark) <= distance for mark in marks[:200]):
                reach = place + 3  # a list goes on
                yield place


def _is_ours(token: Token, has_monoid: bool) -> bool:
    if token.kind == "NAME":
        return has_monoid or token.value.quantity is not SIZE
    if token.kind == "FORMULA":
        return concerns_us(token.value) or name_of(token.value) is not None
    return has_monoid and token.key in ("has", "contains", "diagrams", "idempotent", "dimensional")


def _stray_in_a_list(tokens: list[Token], places: list[int]) -> str | None:
    """Let the values of a list speak, if they follow a known quantity in all but a term or so."""
    reached = 0
    for place in places:
        if place >= reached and (values := values_at(tokens, place, before_a_noun=True)):
            reached = values.end
            numbers = (whole_number(token.text) for token in values.tokens)
            run = {index: number for index, number in enumerate(numbers) if number is not None}
            if len(run) > 3 and (guess := best_guess(run)) and guess.strays:
                return guess.describe(run)
    return None
