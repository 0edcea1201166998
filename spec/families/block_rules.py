"""Rules about blocks: which sizes they have and whether they cross, and all diagrams that obey."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import combinations, product

from ..morphism import Morphism

# Whether a block may have so many points in the top row, and so many in the bottom row.
BlockRule = Callable[[int, int], bool]
Block = tuple[int, ...]


def obeys(diagram: Morphism, allows: BlockRule) -> bool:
    """Decide whether the rule allows every block."""
    above, below = Counter(diagram.top), Counter(diagram.bottom)
    return all(allows(above[block], below[block]) for block in above | below)


def is_planar(diagram: Morphism) -> bool:
    """Decide whether the blocks can be drawn between the rows without crossing.

    >>> is_planar(Morphism.parse("1 4 | 2 3")), is_planar(Morphism.parse("1 3 | 2 4"))
    (True, False)
    """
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


def all_that_obey(
    allows: BlockRule, top: int, bottom: int, *, planar: bool, half: bool = False
) -> Iterator[Morphism]:
    """Yield each diagram whose blocks the rule allows; with `half`, n and -n share a block.

    >>> len(list(all_that_obey(lambda above, below: above == below, 3, 3, planar=False)))
    16
    """
    upper, lower = list(range(1, top + 1)), list(range(-1, -bottom - 1, -1))
    boundary = upper[-1:] + lower[::-1] + upper[:-1]
    joined = 2 if half else 1
    first, others = tuple(boundary[:joined]), tuple(boundary[joined:])
    finish = _without_crossings(allows) if planar else _with_crossings(allows)
    for blocks in finish(first, others) if boundary else [()]:
        label_of = {point: label for label, block in enumerate(blocks) for point in block}
        yield Morphism.from_rows([label_of[x] for x in upper], [label_of[x] for x in lower])


# Given the start of one block and the other points, yield each way to finish the partition.
_Finish = Callable[[Block, Block], Iterator[tuple[Block, ...]]]


def _rows(points: Sequence[int]) -> tuple[list[int], list[int]]:
    return [x for x in points if x > 0], [x for x in points if x < 0]


def _with(point: int, above: int, below: int) -> tuple[int, int]:
    """Count one more point of a block, in its row."""
    return (above + 1, below) if point > 0 else (above, below + 1)


def _with_crossings(allows: BlockRule) -> _Finish:
    def finish(block: Block, others: Block) -> Iterator[tuple[Block, ...]]:
        (above, below), (top, bottom) = map(len, _rows(block)), _rows(others)
        for up, down in product(range(len(top) + 1), range(len(bottom) + 1)):
            if allows(above + up, below + down):
                for upper, lower in product(combinations(top, up), combinations(bottom, down)):
                    rest = tuple(x for x in others if x not in upper and x not in lower)
                    for blocks in finish(rest[:1], rest[1:]) if rest else [()]:
                        yield block + upper + lower, *blocks

    return finish


def _without_crossings(allows: BlockRule) -> _Finish:
    """The points come in order round the boundary, and those that a block skips stay apart."""

    def fill(points: Block) -> Iterator[tuple[Block, ...]]:
        return finish(points[:1], points[1:]) if points else iter([()])

    def finish(block: Block, others: Block) -> Iterator[tuple[Block, ...]]:
        for gap in steps(*map(len, _rows(block)), others):
            if gap is None:
                yield from ((block, *blocks) for blocks in fill(others))
                continue
            for outer in finish((*block, others[gap]), others[gap + 1 :]):
                yield from (outer + inner for inner in fill(others[:gap]))

    @cache
    def steps(above: int, below: int, others: Block) -> list[int | None]:
        """List the gaps to the block's next point that lead somewhere; None ends the block."""
        ends: list[int | None] = [None] if allows(above, below) and can_fill(others) else []
        return ends + [
            gap
            for gap, x in enumerate(others)
            if can_fill(others[:gap]) and steps(*_with(x, above, below), others[gap + 1 :])
        ]

    def can_fill(points: Block) -> bool:
        return not points or bool(steps(*_with(points[0], 0, 0), points[1:]))

    return finish
