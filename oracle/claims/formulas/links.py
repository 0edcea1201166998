"""Make a formula of two sides of an equation, under the conditions that bear on them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from attrs import define, evolve

from ..expressions.conditions import ORDER
from ..expressions.printing import printed
from ..model.assertions import Origin, Reservations
from ..model.documents import Cell
from ..model.expressions import Node, either, joined, letter, node, number, substituted
from ..model.formulas import IMPLIED, Formula, statement
from ..model.reasons import Obstacle, Reason, Why
from .counts import CountReader
from .equations import Equation
from .generating import (
    by_coefficients,
    is_a_series,
    isolated,
    orders_of_variables,
    summands,
    written_out,
)
from .letters import (
    abbreviations,
    bearing_on,
    each_of,
    has_an_unknown_start,
    only_on,
    outside_sums,
    running,
)
from .meaning import Resolver
from .setting import Setting
from .suppositions import Suppositions
from .text import Sentence

_UNCLEAR_SCRIPT = re.compile(r"[_^][0-9]+[a-z](?![a-z(_])")  # 2^2n

Letters = tuple[str, ...]
Comparison = tuple[Node, Node, list[Node]]  # with the conditions that go with them


@define(eq=False, slots=False)
class Link:
    """The side with a count, how it is related to another, and that other."""

    setting: Setting
    sentence: Sentence
    equation: Equation
    left: Node
    relation: str
    right: Node

    def formula(self, cell: Cell, origin: Origin) -> Formula:
        """Give the formula, with a statement for each family that it is said of."""
        meanings = [self._meaning(0)]
        first, letters = self._statement(meanings[0])
        meanings += map(self._meaning, range(1, meanings[0].counter.versions))
        statements = (first, *(self._statement(each)[0] for each in meanings[1:]))
        doubts = [doubt for each in meanings for doubt in each.counter.doubts + each.doubts]
        doubt = next(iter([*doubts, *self._doubts(letters)]), None)
        conditions = Reservations(cell.branches, doubt, meanings[0].counter.assumption)
        perhaps = only_on(letters, self._understood(self._said.provisos.perhaps, self._meaning(0)))
        return Formula(statements, letters, tuple(perhaps), conditions, cell, origin)

    @cached_property
    def _said(self) -> Suppositions:
        return Suppositions(self.setting.hypotheses, self.sentence, self.equation)

    def _meaning(self, version: int) -> Resolver:
        counter = CountReader(self.setting, self.sentence, bool(self._said.of_order), version)
        return Resolver(self.setting, self.sentence, self.equation, counter)

    def _understood(self, conditions: Iterable[Node], meaning: Resolver) -> list[Node]:
        """Resolve conditions. One that cannot be is a doubt, if it is on a letter of ours."""
        found = []
        for each in each_of(conditions):
            try:
                found.append(meaning.of(each, each.letters))
            except Obstacle:
                if each.parts[0].letters & (self.left.letters | self.right.letters):
                    meaning.doubts.append(Why.UNCLEAR_PROVISO(self.sentence.text))
        return found

    def _statement(self, meaning: Resolver) -> tuple[Node, Letters]:
        """Give it with its letters: those that run, and then those that they determine."""
        said = self._said
        stated = [*said.provisos.stated, *said.of_order, *said.exceptions(self.left)]
        stated = self._understood(stated, meaning)
        left, right, ranges = self._sides(meaning)
        free, used = running(left, right, stated), left.letters | right.letters
        conditions, further = bearing_on([*stated, *ranges], free)
        for name in sorted(used - {*free, *further}):
            conditions, further = bearing_on([*conditions, *self._giving(name, meaning)], free)
        letters = (*free, *further)
        if unknown := used - set(letters):
            raise Obstacle(Why.UNKNOWN_LETTER(min(unknown)))
        for each in each_of(stated):  # as n = 2^k, which is not worked out
            if each.head == "=" and each.letters & set(free) and each not in conditions:
                meaning.doubts.append(Why.UNCLEAR_PROVISO(printed(each)))
        shared = only_on(letters, self._understood(said.shared, meaning))
        scopes = joined("and", conditions), joined("and", conditions + shared)
        return statement(left, self.relation, right, either("scope", *scopes)), letters

    @cached_property
    def _known(self) -> frozenset[str]:
        known = outside_sums(self.left) | outside_sums(self.right) | {ORDER}
        short = abbreviations([*self._said.provisos.stated, *self._said.in_the_sentence])
        return known | {name for name, value in short.items() if value.letters & known}

    def _sides(self, meaning: Resolver) -> Comparison:
        if self.left.head == "generating":
            return self._coefficients_in_words(meaning)
        left = meaning.of(self.left, self._known)
        if any(map(is_a_series, summands(left))):
            return by_coefficients(*isolated(left, self._as_a_series(meaning)))
        offset = self.setting.entry.offset if self.setting.entry else 0
        first = [node("≤", number(offset), letter("n"), value=IMPLIED)] if offset else []
        return left, meaning.of(self.right, self._known), first

    def _coefficients_in_words(self, meaning: Resolver) -> Comparison:
        """Of the two variables of a triangle's series, either may go with the degree."""
        right = self._as_a_series(meaning)
        series = (written_out(self.left, x, self.setting.entry) for x in orders_of_variables(right))
        ways = [by_coefficients(meaning.of(x, self._known | right.letters), right) for x in series]
        term, _, ranges = ways[0]
        return term, either("variables", *(coefficient for _, coefficient, _ in ways)), ranges

    def _as_a_series(self, meaning: Resolver) -> Node:
        right = substituted(self.right, abbreviations(self._said.in_the_sentence))
        return evolve(meaning, is_a_series=True).of(right, self._known | {"x"})

    def _giving(self, name: str, meaning: Resolver) -> list[Node]:
        """Look for an equation that gives a letter: in the sentence, or else further back."""
        found = [x for x in self._said.in_the_sentence if x.head == "=" and name in x.letters]
        if not found and (earlier := self.setting.hypotheses.abbreviation(name, self.sentence)):
            found = [earlier]
            if earlier not in each_of(self._said.provisos.perhaps):
                meaning.doubts.append(Why.DEFINED_ELSEWHERE(name))
        return self._understood(found, meaning)

    def _doubts(self, letters: Letters) -> Iterator[Reason]:
        if self.sentence.paragraph.passage.fragment:
            yield Why.OUT_OF_CONTEXT()
        for each in self._said.provisos.unclear:
            if not each.letters or each.letters.intersection(letters):
                yield Why.UNCLEAR_PROVISO(each.text)
        for bound in each_of(self.equation.trailing.stated):
            if has_an_unknown_start(bound, letters):
                yield Why.UNCLEAR_PROVISO(printed(bound))
        text = self.sentence.text[self.equation.start : self.equation.end]
        if unclear := _UNCLEAR_SCRIPT.search(text):
            yield Why.UNCLEAR_SCRIPT(unclear[0])
