"""Combine what a row, a column and the words around a table say into the numbers to compute."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, isqrt

from attrs import frozen

from ....spec import Family, get_family
from ...counting.quantities import SIZE
from ...counting.query import PARAMETERS, Query
from ..language.model import Facts, Index, Monoid
from ..model.accounts import Assumption, Sense
from ..model.documents import Numbering
from ..subjects.context import Context
from ..subjects.naming import Labels, Subject, subjects
from ..subjects.scope import Scope
from .headings import Line


@frozen
class Elsewhere:
    """What other labels of the table name outright, so that a plain e(B_n) beside them is plain."""

    twisted: bool = False
    ranked: bool = False


class Resolver:
    """Name the cells of one table."""

    def __init__(self, context: Context, elsewhere: Elsewhere, numbering: Numbering | None) -> None:
        self.context, self.elsewhere, self.numbering = context, elsewhere, numbering
        self._scopes: dict[Labels, list[Scope] | ValueError] = {}

    def resolve(self, row: Line, column: Line, *, plain: bool) -> tuple[list[Query], Sense]:
        """Give each number that the cell is claimed to equal, or raise ValueError."""
        if problem := column.problem or row.problem:
            raise ValueError(problem)
        if row.chain and column.chain and row.chain != column.chain:
            raise ValueError("its row and its column name different quantities")
        by_user = row.by_user or column.by_user
        labels = Labels(row.chain or column.chain, row.monoids + column.monoids, plain, by_user)
        scopes = self._scopes_of(labels)
        queries = [self._query(scope, row, column) for scope in scopes]
        return queries, self._sense(scopes[0].subject, row.varying | column.varying)

    def _scopes_of(self, labels: Labels) -> list[Scope]:
        if labels not in self._scopes:
            try:
                found = subjects(self.context, labels)
                self._scopes[labels] = [Scope(self.context, subject) for subject in found]
            except ValueError as error:
                self._scopes[labels] = error
        scopes = self._scopes[labels]
        if isinstance(scopes, ValueError):
            raise scopes.with_traceback(None)
        return scopes

    def _sense(self, subject: Subject, varying: frozenset[str]) -> Sense:
        assumption = subject.assumption
        if self.numbering and _is_triangle(subject):
            varying |= {"rank"}
            if self.numbering.offset:
                assumption = assumption or Assumption("the way in which its terms fill a triangle")
        return Sense(varying, _shifted_degree(subject.monoid), assumption)

    def _query(self, scope: Scope, row: Line, column: Line) -> Query:
        subject, quantity = scope.subject, scope.subject.name.quantity
        facts = self._from_labels(subject, row, column)
        if self.numbering:
            facts |= _position(self.numbering, facts["n"], _is_triangle(subject))
        _complete(scope, facts)
        family, n = _family_and_degree(scope, facts.get("n"), row.letter or column.letter)
        facts["order"] = self._order(scope, facts.get("order"))
        if "class_of" in quantity.takes and family == get_family("partial-brauer"):
            in_brauer = scope.needed("in_brauer")
            facts.setdefault("singletons", 0 if in_brauer else scope.needed("singletons"))
        if "rank" in facts:
            facts["rank"] += subject.monoid.rank_shift
            implied = "rank" not in quantity.needs + quantity.takes
            if implied and facts["rank"] in (Query(quantity, family, n).ranks or ()):
                del facts["rank"]  # c_0 has rank 0 already
        return Query(quantity, family, n, **{p: facts[p] for p in PARAMETERS if p in facts})

    def _from_labels(self, subject: Subject, row: Line, column: Line) -> Facts:
        name, beside = subject.name, dict(row.facts)
        if column.chain and not subject.twisted and self.elsewhere.twisted:
            beside.pop("order", None)
        if column.chain and not name.ranked and self.elsewhere.ranked:
            beside.pop("rank", None)
        line = Line()
        for facts in (beside, column.facts, dict(name.facts) if subject.own else {}):
            line.learn(facts)
        if line.problem:
            raise ValueError(line.problem)
        return dict(name.facts) | line.facts

    def _order(self, scope: Scope, given: int | None) -> int:
        subject, monoid = scope.subject, scope.subject.monoid
        quantity = subject.name.quantity
        if "order" not in quantity.takes:
            has_basis = quantity is SIZE or monoid.algebra
            if monoid.kauffman or (monoid.twisted and not has_basis):
                raise ValueError(
                    "a twisted monoid is infinite, and only its idempotents are counted"
                )
            return 1  # tables of c beside e^ξ give one M for them all
        if monoid.kauffman and given not in (None, 0):
            raise ValueError("the Kauffman monoid has M = 0, but its labels give another")
        if monoid.kauffman or given is not None:
            return given or 0
        if subject.twisted:
            return scope.twisted_order
        return 1 if self.elsewhere.twisted else scope.plain_order


def _is_triangle(subject: Subject) -> bool:
    fixed = "rank" in dict(subject.name.facts) | subject.phrase.facts
    return not fixed and (subject.name.ranked or subject.phrase.by_rank)


def _position(numbering: Numbering, index: int, triangle: bool) -> Facts:
    """Turn the index of a term into n or, in a triangle read by rows, into n and r."""
    place, first = index - numbering.first_index, numbering.offset
    if not triangle:
        return {"n": place + first}
    # A regular triangle's first row has one term, so its ranks start where n does.
    corner = first if numbering.regular else 0
    place += (first - corner) * (first - corner + 1) // 2
    n = (isqrt(8 * max(place, 0) + 1) - 1) // 2
    return {"n": n + corner, "rank": place - n * (n + 1) // 2 + corner}


def _complete(scope: Scope, facts: Facts) -> None:
    """Add the facts that the cell's own phrase states, and then those that it still needs."""
    subject, quantity = scope.subject, scope.subject.name.quantity
    settled = {*facts, *(["rank"] if "all_ranks" in facts else [])}
    facts |= {name: scope.detail(name) for name in scope.details if name not in settled}
    needed = set(quantity.needs)
    if subject.name.ranked or (subject.phrase.by_rank and not subject.own):
        needed.add("rank")
    if "by_shape" in facts:
        needed.add("shape")
    for name in sorted(needed - settled - facts.keys()):
        facts[name] = scope.needed(name)
        if facts[name] is None:
            raise ValueError(f"nothing says which {name} this is for")
    if "rank" in quantity.takes and "rank" not in {*settled, *facts}:
        facts |= {} if scope.rank_in_title is None else {"rank": scope.rank_in_title}


def _family_and_degree(
    scope: Scope, given: int | Fraction | None, letter: str | None
) -> tuple[Family, int]:
    """Turn the author's index into a degree. A half means that n and -n share a block."""
    monoid, value = scope.subject.monoid, _index_value(scope, given, letter)
    assert monoid.family
    is_half = value.denominator == 2
    if value < 0 or (is_half and monoid.family.is_half):
        raise ValueError(f"there is no such monoid with the index {value}")
    if is_half:
        return monoid.family.half(), int(value) + 1
    return monoid.family, int(value) + monoid.shift


def _index_value(scope: Scope, given: int | Fraction | None, letter: str | None) -> int | Fraction:
    """Evaluate the monoid's subscript, where the table gives this value under this letter."""
    index = scope.subject.monoid.index
    if index and not index.letter:
        if scope.subject.own and given not in (None, index.constant):
            raise ValueError("its labels disagree about n")
        return index.constant if given is None else given
    if index and index.letter and letter and letter.lower() != index.letter.lower():
        raise ValueError(f"its label has the index {index.letter}, but the table gives {letter}")
    given = scope.degree if given is None else given
    if given is None:
        raise ValueError("nothing says which n this is for")
    return index.scale * given + index.constant if index else given


def _shifted_degree(monoid: Monoid) -> str | None:
    """Give the degree in terms of the table's n, if it is not n itself."""
    index = monoid.index if monoid.index and monoid.index.letter else Index("n")
    degree = Index("n", index.scale, Fraction(ceil(index.constant) + monoid.shift))
    return None if degree == Index("n") else str(degree)
