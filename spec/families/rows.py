"""Half diagrams: one row, cut into blocks, of which r are ends of transversals.

A diagram of rank r is an upper half, a lower half and a matching of their ends. A half is held
as one label for each point: 0..r-1 for the ends, in order, and larger numbers for other blocks.
"""

import sys
from collections.abc import Sequence
from functools import lru_cache
from math import comb

from attrs import frozen

from .combinatorics import (
    locate,
    partition_into_at,
    partition_with_at,
    partitions_into,
    partitions_with,
    subset_at,
    up_to,
)

Half = tuple[int, ...]

ANY_SIZE = range(1, sys.maxsize)
NO_SIZE = range(1, 1)


def half_from(ends: Sequence[Sequence[int]], others: Sequence[Sequence[int]]) -> Half:
    """Label the places 0..n-1 of a row with these blocks."""
    blocks = [*ends, *others]
    label_of = {place: label for label, block in enumerate(blocks) for place in block}
    return tuple(label_of[place] for place in range(len(label_of)))


@frozen
class Row:
    """What a family allows in one row, where blocks may cross.

    `wide` says whether a transversal may have more than one point in the row, and `loose` holds
    the sizes of non-transversal blocks.
    """

    wide: bool
    loose: range

    def count(self, degree: int, rank: int) -> int:
        """Count the halves of this degree and rank."""
        return sum(_weights(self, degree, rank))

    def half(self, degree: int, rank: int, index: int) -> Half:
        """Give the half with this index."""
        size, index = locate(index, _weights(self, degree, rank))
        index, choice = divmod(index, comb(degree, size))
        domain, rest = subset_at(choice, range(degree), size)
        index, choice = divmod(index, partitions_with(self.loose, len(rest)))
        ends = partition_into_at(index, domain, rank) if self.wide else [[x] for x in domain]
        return half_from(ends, partition_with_at(choice, rest, self.loose))

    def with_domain(self, degree: int, rank: int, size: int) -> int:
        """Count the halves that have `size` points in their ends."""
        ends = partitions_into(rank, size) if self.wide else 1
        return comb(degree, size) * ends * partitions_with(self.loose, degree - size)


@frozen
class PlanarRow(Row):
    """A row whose blocks do not cross, and whose ends are hidden by no block.

    The k points of the ends leave k + 1 gaps, each filled with non-crossing blocks.
    """

    def half(self, degree: int, rank: int, index: int) -> Half:
        size, index = locate(index, _weights(self, degree, rank))
        choice, index = divmod(index, self.fillings(degree, degree - size, size + 1))
        starts = {0, *subset_at(choice, range(1, size), rank - 1)[0]} if rank else set()
        ends = [sum(start <= place for start in starts) - 1 for place in range(size)]
        # `due` lists, last first, the label of the point that closes each open gap.
        due, labels, unused = [-1, *reversed(ends)], list[int](), degree - size
        while len(labels) < degree:
            options = [0, *up_to(self.loose, unused)]
            weights = (self.fillings(degree, unused - s, len(due) - 1 + s) for s in options)
            run, index = locate(index, weights)
            due += [rank + len(labels)] * options[run]
            unused -= options[run]
            labels.append(due.pop())
        return tuple(labels)

    def with_domain(self, degree: int, rank: int, size: int) -> int:
        ends = comb(size - 1, rank - 1) if rank else (1 if size == 0 else 0)
        return ends * self.fillings(degree, degree - size, size + 1)

    def fillings(self, degree: int, points: int, gaps: int) -> int:
        """Count the ways to fill so many gaps with so many points, in a row of this degree."""
        return _fillings(self.loose, degree)[points][gaps]


@lru_cache(maxsize=2048)
def _weights(row: Row, degree: int, rank: int) -> list[int]:
    """Count the halves by the number of points in their ends."""
    sizes = range(rank, degree + 1) if row.wide else range(rank, min(rank, degree) + 1)
    return [0] * rank + [row.with_domain(degree, rank, size) for size in sizes]


@lru_cache(maxsize=32)
def _fillings(loose: range, degree: int) -> list[list[int]]:
    """The first gap is empty, or starts with a block of s points, which turns it into s gaps."""
    table: list[list[int]] = []
    for points in range(degree + 1):
        row = [1 if points == 0 else 0]
        for gaps in range(1, degree - points + 2):
            row.append(row[-1] + sum(table[points - s][gaps - 1 + s] for s in up_to(loose, points)))
        table.append(row)
    return table
