"""A family: one semigroup of diagrams in each degree, given by a membership rule or generators."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import cast

from attrs import field, frozen

from .._internal.validation import natural
from ..diagram import Diagram
from ..morphism import Morphism
from .block_rules import BlockRule, all_that_obey, is_planar, obeys
from .generators import placements
from .listing import generated, listing, semigroup_of
from .numbering import Rows, numbered, sizes_by_rank
from .rectangles import count_by_blocks, count_by_rows, list_morphisms
from .rows import PlanarRow, Row

Rule = Callable[[Diagram], bool]
Generators = Callable[[int], Iterable[Diagram]]


@frozen(repr=False, cache_hash=True)
class Family:
    """A sequence of semigroups K_0, K_1, ... Make one with `where` or `generated_by`.

    The rule is made of `each_block`, `no_crossings` and `rule`. The generators are the `pieces`
    in every position, and those from `more_generators`. Where there are both, they must agree.

    The rest is for speed. `top` and `bottom` give the rule as what each row may hold, when any
    two such rows fit together. `regular` promises that each K_n is a regular semigroup in which
    `related` needs no listing; the tests hold each entry of the catalogue to that.

    >>> from diagram_monoids.spec import get_family
    >>> brauer = get_family("B")
    >>> brauer.size(3), Diagram.parse("1 2 | 1' 2'") in brauer
    (15, True)
    """

    name: str
    symbol: str
    aliases: tuple[str, ...] = ()
    top: Row | None = None
    bottom: Row | None = None
    pieces: tuple[Diagram, ...] = ()
    each_block: BlockRule | None = field(default=None, kw_only=True)
    no_crossings: bool = field(default=False, kw_only=True)
    rule: Rule | None = field(default=None, kw_only=True)
    more_generators: Generators | None = field(default=None, kw_only=True)
    regular: bool = field(default=False, kw_only=True)

    @staticmethod
    def where(
        name: str,
        symbol: str,
        *,
        each_block: BlockRule | None = None,
        planar: bool = False,
        rule: Rule | None = None,
    ) -> Family:
        """Define the family of the diagrams that meet all these conditions.

        `each_block` is given a block's numbers of points above and below, and `rule` a diagram.

        >>> even = Family.where("even", "E", each_block=lambda up, down: (up + down) % 2 == 0)
        >>> [even.size(n) for n in range(4)]
        [1, 1, 4, 31]
        """
        if not (each_block or planar or rule):
            raise ValueError(f"the family {name!r} needs each_block, planar or rule")
        return Family(name, symbol, each_block=each_block, no_crossings=planar, rule=rule)

    @staticmethod
    def generated_by(name: str, symbol: str, generators: Generators) -> Family:
        """Define the family of monoids whose generators in degree n are `generators(n)`."""
        return Family(name, symbol, more_generators=generators)

    def half(self) -> Family:
        """Give the members in which n and -n share a block."""
        return self if self.is_half else self._part("half", True, self.is_singular)

    def singular(self) -> Family:
        """Give the members that are not permutations."""
        return self if self.is_singular else self._part("singular", self.is_half, True)

    def _part(self, prefix: str, half: bool, singular: bool) -> Family:
        names = f"{prefix}-{self.name}", f"{prefix}-{self.symbol}"
        return _Part(*names, regular=self.regular, of=self.whole, pinned=half, proper=singular)

    @property
    def whole(self) -> Family:
        """The family without `half-` and `singular-`."""
        return self

    @property
    def is_half(self) -> bool:
        """Whether n and -n must share a block."""
        return False

    @property
    def is_singular(self) -> bool:
        """Whether the permutations are left out."""
        return False

    @property
    def rows(self) -> Rows | None:
        """`top` and `bottom`, if the family is given by them."""
        return (self.top, self.bottom) if self.top and self.bottom else None

    @property
    def planar(self) -> bool:
        """Whether blocks are forbidden to cross."""
        return self.whole.no_crossings or isinstance(self.whole.top, PlanarRow)

    @property
    def has_rule(self) -> bool:
        """Whether membership is decided without listing the elements."""
        whole = self.whole
        return bool(whole.rows or whole.each_block or whole.no_crossings or whole.rule)

    @property
    def has_generators(self) -> bool:
        """Whether generators are known without listing the elements."""
        return bool(self.pieces or self.more_generators)

    @property
    def by_blocks(self) -> bool:
        """Whether `allows` and `planar` are the whole rule, but for `half-` and `singular-`."""
        return self.has_rule and self.whole.rule is None

    def allows(self, above: int, below: int) -> bool:
        """Decide whether a block may have so many points in the top and bottom rows."""
        whole = self.whole
        if whole.rows is None:
            return whole.each_block is None or whole.each_block(above, below)
        top, bottom = whole.rows
        if above and below:
            return (above == 1 or top.wide) and (below == 1 or bottom.wide)
        return above in top.loose or below in bottom.loose

    @property
    def has_morphisms(self) -> bool:
        """Whether the rule is about blocks and crossings alone, and so suits unequal rows."""
        return self.by_blocks and self.whole is self

    def __contains__(self, diagram: Morphism) -> bool:
        if not isinstance(diagram, Diagram):
            require_morphisms(self)
        elif not self.has_rule:
            return diagram in semigroup_of(self, diagram.degree)
        if not obeys(diagram, self.allows) or (self.planar and not is_planar(diagram)):
            return False
        return self.rule is None or self.rule(cast(Diagram, diagram))

    def count_morphisms(self, top: int, bottom: int) -> int:
        """Count the members with so many points in each row.

        >>> from diagram_monoids.spec import get_family
        >>> get_family("transformation").count_morphisms(3, 2)
        8
        """
        require_morphisms(self)
        if self.rows:
            return count_by_rows(self.rows, top, bottom, planar=self.planar)
        return count_by_blocks(self.allows, top, bottom, planar=self.planar)

    def morphisms(self, top: int, bottom: int) -> Iterator[Morphism]:
        """Yield the members with so many points in each row, in a fixed order."""
        require_morphisms(self)
        return list_morphisms(self.allows, top, bottom, planar=self.planar)

    def generators(self, degree: int) -> tuple[Diagram, ...]:
        """Give diagrams that generate K_n, with the identity if K_n has it. Some may be spare."""
        natural(degree, "the degree")
        if not self.has_generators:
            return semigroup_of(self, degree).generators if self.size(degree) else ()
        placed = (diagram for piece in self.pieces for diagram in placements(piece, degree))
        return (*placed, *(self.more_generators(degree) if self.more_generators else ()))

    def size(self, degree: int, rank: int | None = None) -> int:
        """Give |K_n|, or the number of its elements of one rank."""
        natural(degree, "the degree")
        if self.rows:
            sizes = sizes_by_rank(self.rows, degree)
        else:
            sizes = [len(of_rank) for of_rank in listing(self, degree).by_rank]
        return sum(sizes if rank is None else sizes[natural(rank, "the rank") : rank + 1])

    def elements(
        self, degree: int, rank: int | None = None, *, start: int = 0, stop: int | None = None
    ) -> Iterator[Diagram]:
        """Yield each element of K_n, or each of one rank, in a fixed order.

        `start` and `stop` choose a slice of that order. In a family given by rows, no work is
        spent on the rest; any other is listed whole first, within the limit of a million.
        """
        size = self.size(degree, rank)
        indices = range(natural(start, "start"), size if stop is None else min(stop, size))
        if self.rows:
            return numbered(self.rows, degree, rank, indices)
        by_rank = listing(self, degree).by_rank
        chosen = chain.from_iterable(by_rank if rank is None else by_rank[rank : rank + 1])
        return islice(chosen, min(start, size), max(indices.stop, 0))

    def _candidates(self, degree: int) -> Iterator[tuple[Diagram, bool]]:
        """Yield the diagrams that a listing has to look at, and whether each is a member."""
        whole = self.whole
        if whole.has_generators and not self.by_blocks:
            return ((a, self.keeps(a)) for a in generated(whole, degree))
        found = all_that_obey(self.allows, degree, degree, planar=self.planar, half=self.is_half)
        obeying = cast(Iterator[Diagram], found)
        return ((a, self.keeps(a) and (not whole.rule or whole.rule(a))) for a in obeying)

    def keeps(self, diagram: Diagram) -> bool:
        """Apply `half-` and `singular-` to a member of the whole family."""
        if self.is_half and diagram.top[-1:] != diagram.bottom[-1:]:
            return False
        return not self.is_singular or diagram.rank < diagram.degree

    def __repr__(self) -> str:
        return f"get_family({self.name!r})"


def require_morphisms(family: Family) -> None:
    """Refuse a family whose rule needs rows of one length."""
    if not family.has_morphisms:
        raise ValueError(
            f"the family {family.name} has no meaning for unequal rows: "
            "its rule is about more than the sizes and crossings of blocks"
        )


@frozen(repr=False, cache_hash=True)
class _Part(Family):
    """`half-F`, `singular-F`, or both."""

    of: Family = field(kw_only=True)
    pinned: bool = field(kw_only=True)
    proper: bool = field(kw_only=True)

    @property
    def whole(self) -> Family:
        return self.of

    @property
    def is_half(self) -> bool:
        return self.pinned

    @property
    def is_singular(self) -> bool:
        return self.proper

    def __contains__(self, diagram: Morphism) -> bool:
        if not isinstance(diagram, Diagram):
            return super().__contains__(diagram)
        return self.keeps(diagram) and diagram in self.of
