"""Diagrams of one degree as Boolean formulas: one variable for each pair of points.

Everything stays propositional, counts included, so that any SMT solver can check an export.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import combinations, permutations
from typing import Any

import z3

from ...spec import Diagram
from ...spec._internal.validation import natural

Formula = Any  # a z3.BoolRef
Relation = list[list[Formula]]
TRUE, FALSE = z3.BoolVal(True), z3.BoolVal(False)


def _connect(
    connective: Any, neutral: Formula, decisive: Formula, parts: Iterable[Formula]
) -> Formula:
    kept = [part for part in parts if part is not neutral]
    if any(part is decisive for part in kept):
        return decisive
    return neutral if not kept else kept[0] if len(kept) == 1 else connective(kept)


def all_of(parts: Iterable[Formula]) -> Formula:
    """Join formulas by `and`. SMT-LIB wants two or more, so fewer are simplified away."""
    return _connect(z3.And, TRUE, FALSE, parts)


def any_of(parts: Iterable[Formula]) -> Formula:
    """Join formulas by `or`."""
    return _connect(z3.Or, FALSE, TRUE, parts)


def _relation(size: int, holds: Callable[[int, int], Formula]) -> Relation:
    """Build a reflexive, symmetric relation from its entries above the diagonal."""
    table = [[TRUE] * size for _ in range(size)]
    for p, q in combinations(range(size), 2):
        table[p][q] = table[q][p] = holds(p, q)
    return table


def _closure(table: Relation, pivots: Iterable[int]) -> Relation:
    """Warshall's algorithm: add every path whose inner points are pivots."""
    table = [list(row) for row in table]
    for k in pivots:
        for p, q in combinations(range(len(table)), 2):
            if k not in (p, q):
                table[p][q] = table[q][p] = any_of(
                    [table[p][q], all_of([table[p][k], table[k][q]])]
                )
    return table


def _leaders(table: Relation, points: Sequence[int]) -> list[Formula]:
    """For each point, whether it is the first of these points in its class."""
    return [z3.Not(any_of(table[p][q] for q in points[:i])) for i, p in enumerate(points)]


class Count:
    """The number of true formulas in a list. Comparing two gives a formula."""

    def __init__(self, bits: Iterable[Formula]) -> None:
        self.bits = list(bits)

    @cached_property
    def _unary(self) -> list[Formula]:
        reached = [TRUE]
        for bit in self.bits:
            pairs = zip([*reached[1:], FALSE], reached, strict=True)
            reached = [TRUE, *(any_of([already, all_of([below, bit])]) for already, below in pairs)]
        return reached

    def at_least(self, number: int) -> Formula:
        """The count is `number` or more."""
        return self._unary[max(number, 0)] if number < len(self._unary) else FALSE

    def is_multiple_of(self, order: int) -> Formula:
        """The count lies in MZ."""
        most = len(self.bits) + 1
        return any_of(self == number for number in range(0, most, order or most))

    def __add__(self, other: Count | int) -> Count:
        return Count(self.bits + _count(other).bits)

    def __le__(self, other: Count | int) -> Formula:
        bound = _count(other)
        return all_of(
            z3.Implies(self.at_least(k), bound.at_least(k)) for k in range(1, len(self._unary))
        )

    def __ge__(self, other: Count | int) -> Formula:
        return _count(other) <= self

    def __lt__(self, other: Count | int) -> Formula:
        return z3.Not(self >= other)

    def __gt__(self, other: Count | int) -> Formula:
        return z3.Not(self <= other)

    def __eq__(self, other: Count | int) -> Formula:  # type: ignore[override]
        return all_of([self <= other, self >= other])

    def __ne__(self, other: Count | int) -> Formula:  # type: ignore[override]
        return z3.Not(self == other)


def _count(value: Count | int) -> Count:
    return value if isinstance(value, Count) else Count([TRUE] * natural(value, "a count"))


class SymbolicDiagram:
    """A diagram whose blocks are unknown. `==` and the other tests give z3 formulas.

    >>> a = SymbolicDiagram.unknown("a", 3)
    >>> z3.is_bool(a * a == a), z3.is_bool(a.rank <= 1)
    (True, True)
    """

    def __init__(self, same: Relation, name: str = "") -> None:
        self.same, self.name, self.degree = same, name, len(same) // 2
        self.top, self.bottom = range(self.degree), range(self.degree, len(same))

    @classmethod
    def unknown(cls, name: str, degree: int) -> SymbolicDiagram:
        """Stand for every diagram of this degree."""
        size = 2 * natural(degree, "the degree")
        return cls(_relation(size, lambda p, q: z3.Bool(f"{name}_{degree}_{p}_{q}")), name)

    @classmethod
    def constant(cls, diagram: Diagram) -> SymbolicDiagram:
        """Stand for one diagram."""
        labels = diagram.labels
        return cls(_relation(len(labels), lambda p, q: TRUE if labels[p] == labels[q] else FALSE))

    def is_equivalence(self) -> Formula:
        """The variables describe a set partition."""
        same = self.same
        return all_of(
            z3.Or(z3.Not(same[p][k]), z3.Not(same[k][q]), same[p][q])
            for p, k, q in permutations(range(len(same)), 3)
            if p < q
        )

    def value(self, model: Any) -> Diagram:
        """Read the diagram off a z3 model."""
        rows = ([z3.is_true(model.eval(entry, True)) for entry in row] for row in self.same)
        return Diagram(labels=[row.index(True) for row in rows])

    def joins(self, x: int, y: int) -> Formula:
        """The points x and y, of 1..n and -1..-n, share a block."""
        if not all(1 <= abs(point) <= self.degree for point in (x, y)):
            raise ValueError(f"{x} and {y} are not both points in degree {self.degree}")
        p, q = (point - 1 if point > 0 else self.degree - point - 1 for point in (x, y))
        return self.same[p][q]

    def star(self) -> SymbolicDiagram:
        """Turn the diagram upside down."""
        order = [*self.bottom, *self.top]
        return SymbolicDiagram([[self.same[p][q] for q in order] for p in order])

    def _require_same_degree(self, other: SymbolicDiagram) -> None:
        if self.degree != other.degree:
            raise ValueError(f"the degrees differ: {self.degree} and {other.degree}")

    def _product_graph(self, other: SymbolicDiagram) -> Relation:
        """Say which of the 3n points a path joins. Each factor is transitive already, so a
        shortest path has all its inner points in the middle row."""
        self._require_same_degree(other)
        n = self.degree

        def edge(p: int, q: int) -> Formula:
            above = self.same[p][q] if q < 2 * n else FALSE
            return any_of([above, other.same[p - n][q - n] if p >= n else FALSE])

        return _closure(_relation(3 * n, edge), self.bottom)

    def __mul__(self, other: SymbolicDiagram) -> SymbolicDiagram:
        paths, n = self._product_graph(other), self.degree
        outer = [*range(n), *range(2 * n, 3 * n)]
        return SymbolicDiagram([[paths[p][q] for q in outer] for p in outer])

    def floating_components(self, other: SymbolicDiagram) -> Count:
        """m(α, β): with the outer rows listed first, the components that start in the middle."""
        n = self.degree
        points = [*range(n), *range(2 * n, 3 * n), *self.bottom]
        return Count(_leaders(self._product_graph(other), points)[2 * n :])

    def __eq__(self, other: SymbolicDiagram) -> Formula:  # type: ignore[override]
        self._require_same_degree(other)
        pairs = combinations(range(2 * self.degree), 2)
        return all_of(self.same[p][q] == other.same[p][q] for p, q in pairs)

    def __ne__(self, other: SymbolicDiagram) -> Formula:  # type: ignore[override]
        return z3.Not(self == other)

    @cached_property
    def in_domain(self) -> list[Formula]:
        """For each of 1..n, whether its block reaches the bottom row."""
        return [any_of(self.same[p][q] for q in self.bottom) for p in self.top]

    @cached_property
    def rank(self) -> Count:
        """The number of transversal blocks."""
        return Count(map(all_of, zip(_leaders(self.same, self.top), self.in_domain, strict=True)))

    @cached_property
    def kernel(self) -> Relation:
        """kernel[x - 1][y - 1] says that x and y lie in one kernel class."""
        n = self.degree
        either = _relation(n, lambda p, q: any_of([self.same[p][q], self.same[n + p][n + q]]))
        return _closure(either, self.top)

    @cached_property
    def kernel_classes(self) -> Count:
        """The number k of kernel classes."""
        return Count(_leaders(self.kernel, self.top))

    @cached_property
    def _restriction_ranks(self) -> list[Count]:
        """For each point, the rank of the restriction to its kernel class."""
        stays = [
            all_of(
                [
                    first,
                    any_of(
                        all_of([self.same[p][self.degree + q], self.kernel[p][q]]) for q in self.top
                    ),
                ]
            )
            for p, first in enumerate(_leaders(self.same, self.top))
        ]
        return [Count(all_of([stays[p], self.kernel[x][p]]) for p in self.top) for x in self.top]

    def splits_over_kernel(self) -> Formula:
        """Condition (i)."""
        n = self.degree
        return all_of(
            z3.Implies(self.same[p][n + q], self.kernel[p][q]) for p in self.top for q in self.top
        )

    def ranks_at_most(self, bound: int) -> Formula:
        """Condition (ii), for the bound 1."""
        return all_of(z3.Not(rank.at_least(bound + 1)) for rank in self._restriction_ranks)

    @cached_property
    def rank_zero_classes(self) -> Count:
        """The number of restrictions of rank 0, which condition (iii) is about."""
        pairs = zip(self.kernel_classes.bits, self._restriction_ranks, strict=True)
        return Count(all_of([first, z3.Not(rank.at_least(1))]) for first, rank in pairs)

    def block_sizes_within(self, least: int, most: int) -> Formula:
        """Every block has from `least` to `most` points."""
        sizes = [Count(row) for row in self.same]
        return all_of(
            all_of([size.at_least(least), z3.Not(size.at_least(most + 1))]) for size in sizes
        )
