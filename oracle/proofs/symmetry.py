"""Symmetry breaking, for claims that do not depend on the names of the points.

Write all the variables in one fixed order. If renaming points maps counterexamples to
counterexamples, then any counterexample has a renaming that is lexicographically greatest, and
no exchange of two points makes that one greater. So it is enough to search among assignments
that no exchange makes greater.
"""

from collections.abc import Sequence
from itertools import combinations

import z3

from .symbolic import TRUE, Formula, SymbolicDiagram, all_of, any_of

# Rows that are renamed together: the index of an unknown, and 0 for top or 1 for bottom.
Rows = Sequence[tuple[int, int]]


def every_row(unknowns: int) -> list[Rows]:
    """Rename all rows alike, which conjugates every unknown by one permutation."""
    return [[(index, row) for index in range(unknowns) for row in (0, 1)]]


def stacked_rows(unknowns: int) -> list[Rows]:
    """In a claim about one stack of factors, each level of the stack can be renamed by itself."""
    inner: list[Rows] = [[(index - 1, 1), (index, 0)] for index in range(1, unknowns)]
    return [[(0, 0)], *inner, [(unknowns - 1, 1)]]


def greatest_naming(unknowns: Sequence[SymbolicDiagram], renamings: Sequence[Rows]) -> Formula:
    """No exchange of two points makes the variables lexicographically greater."""
    n = unknowns[0].degree
    # The rows come before the transversals, since it is the kernel that makes proofs long.
    pairs = sorted(combinations(range(2 * n), 2), key=lambda pq: (pq[0] < n <= pq[1], pq))
    order = [(index, p, q) for index in range(len(unknowns)) for p, q in pairs]
    constraints = []
    for rows in renamings:
        for x, y in combinations(range(n), 2):
            swap = {(i, row * n + a): row * n + b for i, row in rows for a, b in ((x, y), (y, x))}
            not_less = TRUE
            for i, p, q in reversed(order):
                same = unknowns[i].same
                own, other = same[p][q], same[swap.get((i, p), p)][swap.get((i, q), q)]
                if own is not other:
                    at_least = z3.Or(own, z3.Not(other))
                    not_less = all_of([at_least, any_of([z3.And(own, z3.Not(other)), not_less])])
            constraints.append(not_less)
    return all_of(constraints)
