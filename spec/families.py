"""The submonoids of P_n that the package knows. Each is one entry in `FAMILIES`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import factorial

from attrs import frozen

from .combinatorics import locate, permutation_at
from .diagram import Diagram
from .generators import COLLAPSE, CUT, HOOK, MERGE, SHIFT, STAGGER, SWAP, placements
from .rows import ANY_SIZE, NO_SIZE, Half, PlanarRow, Row
from .validation import natural

LISTING_LIMIT = 1000  # the tables that number the elements grow with the cube of the degree


@frozen(repr=False, cache_hash=True)
class Family:
    """A sequence of monoids K_0, K_1, ..., given by what each row of a diagram may hold.

    >>> brauer = get_family("B")
    >>> brauer.size(3), Diagram.parse("1 2 | 1' 2'") in brauer
    (15, True)
    """

    name: str
    symbol: str
    aliases: tuple[str, ...]
    top: Row
    bottom: Row
    pieces: tuple[Diagram, ...]

    @property
    def planar(self) -> bool:
        """Whether blocks are forbidden to cross."""
        return isinstance(self.top, PlanarRow)

    def allows(self, above: int, below: int) -> bool:
        """Decide whether a block may have so many points in the top and bottom rows."""
        if above and below:
            return (above == 1 or self.top.wide) and (below == 1 or self.bottom.wide)
        return above in self.top.loose or below in self.bottom.loose

    def __contains__(self, diagram: Diagram) -> bool:
        above, below = Counter(diagram.top), Counter(diagram.bottom)
        if not all(self.allows(above[block], below[block]) for block in above | below):
            return False
        return not self.planar or is_planar(diagram)

    def generators(self, degree: int) -> tuple[Diagram, ...]:
        """Give diagrams that generate K_n as a monoid. The set need not be minimal."""
        natural(degree, "the degree")
        return tuple(diagram for piece in self.pieces for diagram in placements(piece, degree))

    def size(self, degree: int, rank: int | None = None) -> int:
        """Give |K_n|, or |D_r(K_n)|."""
        if natural(degree, "the degree") > LISTING_LIMIT:
            raise ValueError(
                f"degree {degree} is beyond the limit of {LISTING_LIMIT} for numbering elements; "
                "for the size alone, use oracle.count('size', ...)"
            )
        sizes = _sizes_by_rank(self, degree)
        return sum(sizes if rank is None else sizes[natural(rank, "the rank") : rank + 1])

    def elements(
        self, degree: int, rank: int | None = None, *, start: int = 0, stop: int | None = None
    ) -> Iterator[Diagram]:
        """Yield each element of K_n, or of D_r(K_n), lazily and in a fixed order.

        `start` and `stop` choose a slice of that order, with no work spent on the rest.
        """
        size = self.size(degree, rank)
        indices = range(natural(start, "start"), size if stop is None else min(stop, size))
        return self._elements(degree, rank, indices)

    def _elements(self, degree: int, rank: int | None, indices: range) -> Iterator[Diagram]:
        sizes = _sizes_by_rank(self, degree)
        for index in indices:
            r, index = locate(index, sizes) if rank is None else (rank, index)
            _, lower_halves, matchings = _choices(self, degree, r)
            index, matching = divmod(index, matchings)
            upper, lower = divmod(index, lower_halves)
            yield assemble(
                _half(self.top, degree, r, upper),
                _half(self.bottom, degree, r, lower),
                permutation_at(matching, r),
            )

    def __repr__(self) -> str:
        return f"get_family({self.name!r})"


def assemble(upper: Half, lower: Half, matching: list[int]) -> Diagram:
    """Join end i of the lower half to end matching[i] of the upper half."""
    rank = len(matching)
    return Diagram(labels=[*upper, *[matching[x] if x < rank else -1 - x for x in lower]])


def is_planar(diagram: Diagram) -> bool:
    """Decide whether the blocks can be drawn between the rows without crossing."""
    boundary = diagram.top + diagram.bottom[::-1]
    last_place = {block: place for place, block in enumerate(boundary)}
    unfinished: list[int] = []
    seen: set[int] = set()
    for place, block in enumerate(boundary):
        if block not in seen:
            seen.add(block)
            unfinished.append(block)
        if unfinished[-1] != block:
            return False
        if place == last_place[block]:
            unfinished.pop()
    return True


@lru_cache(maxsize=1024)
def _choices(family: Family, degree: int, rank: int) -> tuple[int, int, int]:
    matchings = 1 if family.planar else factorial(rank)
    return family.top.count(degree, rank), family.bottom.count(degree, rank), matchings


@lru_cache(maxsize=64)
def _sizes_by_rank(family: Family, degree: int) -> list[int]:
    return [a * b * c for a, b, c in (_choices(family, degree, r) for r in range(degree + 1))]


@lru_cache(maxsize=8192)
def _half(row: Row, degree: int, rank: int, index: int) -> Half:
    return row.half(degree, rank, index)


_ANY = Row(wide=True, loose=ANY_SIZE)
_PAIRS = Row(wide=False, loose=range(2, 3))
_PAIRS_AND_POINTS = Row(wide=False, loose=range(1, 3))
_POINTS = Row(wide=False, loose=range(1, 2))
_ALL_THROUGH = Row(wide=True, loose=NO_SIZE)


def _planar(row: Row) -> tuple[Row, Row]:
    return PlanarRow(row.wide, row.loose), PlanarRow(row.wide, row.loose)


FAMILIES = (
    Family("partition", "P", (), _ANY, _ANY, (SWAP, CUT, MERGE)),
    Family("brauer", "B", ("Br",), _PAIRS, _PAIRS, (SWAP, HOOK)),
    Family(
        "partial-brauer",
        "PB",
        ("rook-brauer", "RB"),
        _PAIRS_AND_POINTS,
        _PAIRS_AND_POINTS,
        (SWAP, HOOK, CUT),
    ),
    Family(
        "transformation", "T", ("full-transformation",), _ALL_THROUGH, _POINTS, (SWAP, COLLAPSE)
    ),
    Family(
        "symmetric-inverse", "I", ("rook", "partial-permutation"), _POINTS, _POINTS, (SWAP, CUT)
    ),
    Family(
        "dual-symmetric-inverse",
        "I*",
        ("block-bijection", "Istar"),
        _ALL_THROUGH,
        _ALL_THROUGH,
        (SWAP, MERGE, STAGGER),
    ),
    Family("jones", "J", ("temperley-lieb", "TL"), *_planar(_PAIRS), (HOOK,)),
    Family("motzkin", "M", ("Mo",), *_planar(_PAIRS_AND_POINTS), (HOOK, CUT, SHIFT, SHIFT.star())),
    Family("planar-partition", "PP", ("planar",), *_planar(_ANY), (CUT, MERGE)),
)


def get_family(name: str | Family) -> Family:
    """Look up a family by its name, symbol or alias, in any letter case.

    >>> get_family("Temperley-Lieb monoid").name, get_family("PB_n").name
    ('jones', 'partial-brauer')
    """
    if isinstance(name, Family):
        return name
    if not isinstance(name, str):
        raise TypeError(f"a family is named by text, not by {name!r}")
    for family in FAMILIES:
        if _plain(name) in map(_plain, (family.name, family.symbol, *family.aliases)):
            return family
    known = ", ".join(family.name for family in FAMILIES)
    raise ValueError(f"unknown family {name!r}: choose from {known}")


def _plain(name: str) -> str:
    return re.sub(r"_n\b|monoid|semigroup|algebra|[\s_^–—-]", "", name.lower())
