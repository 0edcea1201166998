"""Diagrams with a chosen kernel structure: sow small kernel classes, then let them grow.

Growing adds points to a class. It never changes how many classes there are, or which of them a
transversal joins, so it keeps each condition of Theorems 5 and 33 true or false as it was.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import count

from attrs import frozen

from ..spec import Diagram, Family, restriction_ranks
from ..spec.families.generators import CUT, HOOK, SHIFT, STAGGER, SWAP
from ..spec.idempotents import is_multiple
from .halves import top_row
from .picking import Pick, one_of, relabelled, shuffled

Point = tuple[int, int, int]  # its upper block, its lower block, and its kernel class

NO_FLAW = Diagram.identity(0)
_CROSSED_HOOKS = Diagram.from_blocks([[1, 2], [3, -1], [4, -2], [-3, -4]])


def flaws(family: Family, condition: str) -> list[Diagram]:
    """Give the family's least diagrams that break condition "i" alone, or "ii" alone."""
    if condition == "ii":
        return [STAGGER] if STAGGER in family else []
    least = [flaw for flaw in (SWAP, SHIFT) if flaw in family]
    return least or ([_CROSSED_HOOKS] if _CROSSED_HOOKS in family else [])


@frozen
class Recipe:
    """Diagrams that hold `flaw`, and whose classes of rank 0 are a multiple of `order`, or not."""

    family: Family
    order: int
    flaw: Diagram = NO_FLAW
    multiple: bool = True

    def floating_counts(self, degree: int, rank: int) -> Iterator[int]:
        """Yield each number of classes of rank 0 that can be sown beside the flaw."""
        top = top_row(self.family)
        loose, wide = top.loose, top.wide
        strings = rank - self.flaw.rank
        spare = degree - self.flaw.degree - strings
        if strings < 0 or spare < 0:
            return
        dead_end = any(len(block) == 1 for block in self.flaw.blocks)
        already = restriction_ranks(self.flaw).count(0)
        for floating in range(spare // loose.start + 1 if loose else 1):
            left = spare - floating * loose.start
            by_pairs = 2 in loose and (left % 2 == 0 or dead_end or (1 in loose and floating > 0))
            if left == 0 or (left < degree and (wide or by_pairs)):
                if is_multiple(floating + already, self.order) == self.multiple:
                    yield floating

    def fits(self, degree: int, rank: int) -> bool:
        """Decide whether there is such a diagram of this degree and rank."""
        return next(self.floating_counts(degree, rank), None) is not None

    def build(self, pick: Pick, degree: int, rank: int) -> Diagram:
        """Make one."""
        loose, plant = top_row(self.family).loose, _Plant(self.family, pick)
        floating = one_of(pick, list(self.floating_counts(degree, rank)))
        pieces = [Diagram.identity(1)] * (rank - self.flaw.rank)
        pieces.insert(pick(len(pieces) + 1) if self.family.planar else 0, self.flaw)
        for piece in pieces:
            plant.sow(piece, len(plant.points))
        loops = _how_many_loops(pick, loose, floating, degree - len(plant.points) - floating)
        for piece in shuffled(pick, [HOOK] * loops + [CUT] * (floating - loops)):
            plant.sow(piece, pick(len(plant.points) + 1) if self.family.planar else 0)
        while left := degree - len(plant.points):
            plant.grow(left)
        top, bottom = ([point[row] for point in plant.points] for row in (0, 1))
        return relabelled(pick, self.family, Diagram(labels=top + bottom))


def _how_many_loops(pick: Pick, loose: range, floating: int, spare: int) -> int:
    """Choose how many classes of rank 0 start as a hook, which takes a spare point."""
    if 1 not in loose:
        return floating
    if 2 not in loose:
        return 0
    loops = pick(min(floating, spare) + 1)
    has_no_path = loops == floating > 0  # and only a path can grow by one point
    return loops - 1 if has_no_path and (spare - loops) % 2 else loops


class _Plant:
    """A diagram under construction. New points go beside old ones, so nothing comes to cross."""

    def __init__(self, family: Family, pick: Pick) -> None:
        self.family, self.top, self.pick = family, top_row(family), pick
        self.points: list[Point] = []
        self.sizes = Counter[int](), Counter[int]()  # of each block, in each row
        self.fresh = count()

    def _insert(self, place: int, points: list[Point]) -> None:
        self.points[place:place] = points
        for row in (0, 1):
            self.sizes[row].update(point[row] for point in points)

    def sow(self, piece: Diagram, place: int) -> None:
        names = [next(self.fresh) for _ in piece.labels]
        rows = zip(piece.top, piece.bottom, piece.kernel_labels, strict=True)
        self._insert(place, [(names[a], names[b], names[c]) for a, b, c in rows])

    def grow(self, most: int) -> None:
        """Add one point, or two."""
        start, can_bend = self.pick(len(self.points)), most > 1 and 2 in self.top.loose
        if not can_bend or (1 in self.top.loose and self.pick(3) < 2):
            for place in (*range(start, len(self.points)), *range(start)):
                if self._bud(place):
                    return
        self._bend(start)

    def _bend(self, place: int) -> None:
        """Pull one point out into a zigzag of three."""
        top, bottom, kernel_class = self.points.pop(place)
        self.sizes[0][top] -= 1
        self.sizes[1][bottom] -= 1
        cup, cap = next(self.fresh), next(self.fresh)
        zigzag = [(top, cap, kernel_class), (cup, cap, kernel_class), (cup, bottom, kernel_class)]
        self._insert(place, zigzag[::-1] if self.pick(2) else zigzag)

    def _bud(self, place: int) -> bool:
        """Add a point that shares a block with this one, if the family allows any."""
        top, bottom, kernel_class = self.points[place]
        if self.top.wide and not self.family.planar:
            bottom = one_of(self.pick, [p[1] for p in self.points if p[2] == kernel_class])
        new = next(self.fresh), next(self.fresh)
        # Joining both ends of a partial Brauer path would close it, and it could grow no further.
        joins = [(top, bottom)] if self.top.wide else []
        joins += [(top, new[1]), (new[0], bottom)]
        options = [
            (a, b, kernel_class)
            for a, b in joins
            if all(
                self.family.allows(
                    self.sizes[0][x] + (1 if x == a else 0), self.sizes[1][x] + (1 if x == b else 0)
                )
                for x in (a, b)
            )
        ]
        if options:
            beside = place + self.pick(2) if self.family.planar else place
            self._insert(beside, [one_of(self.pick, options)])
        return bool(options)
