"""Number the elements of a family that is given by rows, so that any one is reached directly."""

from collections.abc import Iterator
from functools import lru_cache
from math import factorial

from ..diagram import Diagram
from .combinatorics import locate, permutation_at
from .rows import Half, PlanarRow, Row

NUMBERING_LIMIT = 1000  # the tables grow with the cube of the degree

Rows = tuple[Row, Row]


def assemble(upper: Half, lower: Half, matching: list[int]) -> Diagram:
    """Join end i of the lower half to end matching[i] of the upper half."""
    rank = len(matching)
    return Diagram(labels=[*upper, *[matching[x] if x < rank else -1 - x for x in lower]])


@lru_cache(maxsize=64)
def sizes_by_rank(rows: Rows, degree: int) -> list[int]:
    """Count the elements of each rank from 0 to n."""
    if degree > NUMBERING_LIMIT:
        raise ValueError(
            f"degree {degree} is beyond the limit of {NUMBERING_LIMIT} for numbering elements; "
            "for the size alone, use oracle.count('size', ...)"
        )
    return [a * b * c for a, b, c in (_choices(rows, degree, r) for r in range(degree + 1))]


def numbered(rows: Rows, degree: int, rank: int | None, indices: range) -> Iterator[Diagram]:
    """Yield the elements with these indices, among all or among those of one rank."""
    sizes = sizes_by_rank(rows, degree)
    for index in indices:
        r, index = locate(index, sizes) if rank is None else (rank, index)
        _, lower_halves, matchings = _choices(rows, degree, r)
        index, matching = divmod(index, matchings)
        upper, lower = divmod(index, lower_halves)
        yield assemble(
            _half(rows[0], degree, r, upper),
            _half(rows[1], degree, r, lower),
            permutation_at(matching, r),
        )


@lru_cache(maxsize=1024)
def _choices(rows: Rows, degree: int, rank: int) -> tuple[int, int, int]:
    top, bottom = rows
    matchings = 1 if isinstance(top, PlanarRow) else factorial(rank)
    return top.count(degree, rank), bottom.count(degree, rank), matchings


@lru_cache(maxsize=8192)
def _half(row: Row, degree: int, rank: int, index: int) -> Half:
    return row.half(degree, rank, index)
