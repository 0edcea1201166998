"""Count and list a family's diagrams with p points above and q below."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import comb, factorial

from .._internal.validation import natural
from ..morphism import Morphism
from .block_rules import BlockRule, all_that_obey
from .numbering import NUMBERING_LIMIT, Rows

POINT_LIMIT = 32  # in both rows, for a listing, or a count in a family that is not given by rows


def _require_shape(top: int, bottom: int, limit: int) -> None:
    if natural(top, "top") + natural(bottom, "bottom") > limit:
        raise ValueError(f"{top + bottom} points are beyond the limit of {limit} for this")


def count_by_rows(rows: Rows, top: int, bottom: int, *, planar: bool) -> int:
    """Count them as two halves and a matching."""
    _require_shape(top, bottom, NUMBERING_LIMIT)
    upper, lower = rows
    return sum(
        upper.count(top, r) * lower.count(bottom, r) * (1 if planar else factorial(r))
        for r in range(min(top, bottom) + 1)
    )


def count_by_blocks(allows: BlockRule, top: int, bottom: int, *, planar: bool) -> int:
    """Count them block by block."""
    _require_shape(top, bottom, POINT_LIMIT)
    return (_without_crossings if planar else _with_crossings)(allows, top, bottom)


def list_morphisms(allows: BlockRule, top: int, bottom: int, *, planar: bool) -> Iterator[Morphism]:
    """Yield them one at a time."""
    if not count_by_blocks(allows, top, bottom, planar=planar):
        return iter(())  # the search would try every dead end
    return all_that_obey(allows, top, bottom, planar=planar)


def _with_crossings(allows: BlockRule, top: int, bottom: int) -> int:
    @cache
    def count(p: int, q: int) -> int:
        """Choose the other points of the block of the first point."""
        if p == q == 0:
            return 1
        first_above, first_below = (1, 0) if p else (0, 1)
        p, q = p - first_above, q - first_below
        return sum(
            comb(p, up) * comb(q, down) * count(p - up, q - down)
            for up, down in product(range(p + 1), range(q + 1))
            if allows(first_above + up, first_below + down)
        )

    return count(top, bottom)


def _without_crossings(allows: BlockRule, top: int, bottom: int) -> int:
    """Round the boundary, a stretch has p top points and then q bottom points."""

    def count(p: int, q: int) -> int:
        return finish(1, 0, p - 1, q) if p else finish(0, 1, 0, q - 1) if q else 1

    @cache
    def finish(above: int, below: int, p: int, q: int) -> int:
        """End the open block, or take its next point. The points that it skips stay apart."""
        ended = count(p, q) if allows(above, below) else 0
        up = sum(count(gap, 0) * finish(above + 1, below, p - gap - 1, q) for gap in range(p))
        down = sum(count(p, gap) * finish(above, below + 1, 0, q - gap - 1) for gap in range(q))
        return ended + up + down

    return count(top, bottom)
