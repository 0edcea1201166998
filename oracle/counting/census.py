"""A listed semigroup, in the terms that the definitions of the quantities use."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable
from functools import cached_property
from itertools import chain

from attrs import frozen

from ...spec import Diagram, Family, Semigroup
from ...spec._internal.equivalences import canonical
from ...spec.families.listing import require_listable, semigroup_of
from ...spec.green import upper_half
from ...spec.idempotents import is_multiple
from ...spec.semigroups import classes_of, meet_or_join
from ..support.progress import Progress, silent
from .query import Query
from .route import Outcome, the_common_value

Classes = list[list[Diagram]]


class Census:
    """The elements of each rank, with their squares and Green's classes, each found once.

    The classes come from the ideals of `semigroup()`. Without that function they come from
    Theorem 1, which holds for R and L in every regular subsemigroup.
    """

    def __init__(
        self,
        elements: Iterable[Diagram],
        semigroup: Callable[[], Semigroup] | None,
        progress: Progress = silent,
    ) -> None:
        self._by_rank: dict[int, list[Diagram]] = {}
        for diagram in elements:
            self._by_rank.setdefault(diagram.rank, []).append(diagram)
        self._semigroup, self._progress = semigroup, progress
        self._squares: dict[int, dict[Diagram, int]] = {}
        self._classes: dict[str, Classes] = {}

    @classmethod
    def of(cls, family: Family, n: int, *, by_ideals: bool, progress: Progress = silent) -> Census:
        """List K_n."""
        require_listable(family, n)
        progress(f"listing {family.symbol}_{n}", 0, 1)
        semigroup = (lambda: semigroup_of(family, n)) if by_ideals else None
        return cls(family.elements(n), semigroup, progress)

    def elements(self, ranks: Iterable[int]) -> list[Diagram]:
        """List the elements of these ranks."""
        return [diagram for rank in ranks for diagram in self._by_rank.get(rank, ())]

    def idempotents(self, rank: int) -> dict[Diagram, int]:
        """Give m(α, α) for each α of this rank that is its own square."""
        if rank not in self._squares:
            self._progress("squaring", rank, max(self._by_rank, default=0) + 1)
            squares = ((a, *a.compose(a)) for a in self.elements([rank]))
            self._squares[rank] = {a: m for a, square, m in squares if square == a}
        return self._squares[rank]

    def classes(self, relation: str) -> Classes:
        """List the classes of one of Green's relations."""
        if self._by_rank and relation not in self._classes:
            self._progress(f"finding the {relation}-classes", 0, 1)
            self._classes[relation] = (
                self._semigroup().classes(relation)
                if self._semigroup
                else classes_of(self.elements(self._by_rank), self._by_theorem_1(relation))
            )
        return self._classes.get(relation, [])

    def _by_theorem_1(self, relation: str) -> tuple[int, ...]:
        upper, lower = self._halves
        return {"R": upper, "L": lower}.get(relation) or meet_or_join(relation, upper, lower)

    @cached_property
    def _halves(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        elements = self.elements(self._by_rank)
        lower = canonical(upper_half(diagram.star()) for diagram in elements)
        return canonical(map(upper_half, elements)), lower

    @cached_property
    def idempotent_generated(self) -> Container[Diagram]:
        """The products of idempotents. High ranks go first, so that few generators are needed."""
        ranks = sorted(self._by_rank, reverse=True)
        generators = list(chain.from_iterable(map(self.idempotents, ranks)))
        return Semigroup(generators, progress=self._progress) if generators else ()


@frozen
class Chosen:
    """The part of a census that a query is about."""

    census: Census
    query: Query

    def elements(self) -> list[Diagram]:
        """The elements of the query's ranks."""
        return self.census.elements(self.query.each_rank)

    def idempotents(self) -> list[Diagram]:
        """Those with α∘α = α for the query's M, and with its shape if it gives one."""
        query = self.query
        return [
            diagram
            for rank in query.each_rank
            for diagram, m in self.census.idempotents(rank).items()
            if is_multiple(m, query.order) and (not query.shape or query.shape == _shape(diagram))
        ]

    def classes(self, relation: str) -> Classes:
        """The classes of the query's ranks, and of its t or its diagram if it gives one."""
        query, ranks = self.query, self.query.each_rank
        return [
            members
            for members in self.census.classes(relation)
            if members[0].rank in ranks
            and (query.singletons is None or query.singletons == _alone(members[0], relation))
            and (query.class_of is None or query.class_of in members)
        ]

    def idempotents_in_each(self, relation: str) -> Outcome:
        """The number of idempotents that each of those classes holds, if they all agree."""
        idempotents = set(self.idempotents())
        held = {len(idempotents.intersection(members)) for members in self.classes(relation)}
        return the_common_value(self.query, held)


def _shape(diagram: Diagram) -> tuple[int, ...]:
    return tuple(sorted(map(len, diagram.kernel), reverse=True))


def _alone(diagram: Diagram, relation: str) -> int:
    """Count the singleton blocks in the row that an R-class, or an L-class, fixes."""
    return sum(len(block) == 1 and (block[0] > 0) == (relation == "R") for block in diagram.blocks)
