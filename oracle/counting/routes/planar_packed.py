"""The transfer matrix of `planar_plain`, on sorted arrays of 64-bit states.

A state is [m mod M : 6][rank : 6][arcs below : 26][arcs above : 26], and states are kept apart by
their two heights. Each side lists its arcs from the innermost, as IN (joined to an arc nearer the
other side), OUT (joined to one further out) or DEAD. An arc with no partner leads to an end, so T
and B need no symbols of their own. The two sides then have one form, and only states with no more
arcs above than below are stored: the others are their mirror images.

For the partial Jones monoid a second array holds [starts below : 16][starts above : 16], with the
parity of the point at which each arc opened.
"""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial, reduce
from itertools import product
from typing import Any

import numpy as np

from ...support.progress import Progress, silent

Array = np.ndarray[Any, Any]
Heights = tuple[int, int]
Bucket = tuple[Array, ...]  # states, the number of ways to each, and perhaps their starts

IN, OUT, DEAD = 0, 1, 2
SIDE_BITS = 26
_SIDE, _RANK, _LOOPS = (1 << SIDE_BITS) - 1, 2 * SIDE_BITS, 2 * SIDE_BITS + 6
_START_BITS = 16
_STARTS = (1 << _START_BITS) - 1
_WORD_LIMIT = 2**64
_OPEN, _CLOSE, _STOP, _END = "open", "close", "stop", "end"
_RISE = {_OPEN: 1, _CLOSE: -1, _STOP: 0, _END: 0}

_MOST_IN_ONE_THREAD = 18  # points; handing over costs more than so small a sweep


class Sweep:
    """One count, to the degree `last`.

    With `shaded`, only loops that close at an even point count towards m. Under the doubling
    that maps planar partitions to Jones diagrams, those bound the floating blocks. With
    `even_arcs`, an arc closes only at a point of the other parity from its start.
    """

    def __init__(
        self,
        last: int,
        *,
        dead_ends: bool,
        order: int,
        by_rank: bool,
        shaded: bool = False,
        even_arcs: bool = False,
    ) -> None:
        self.last, self.by_rank, self.shaded, self.even_arcs = last, by_rank, shaded, even_arcs
        self.order = order if order <= last else 0
        self.width = 2 if dead_ends else 1
        if self.width * (last // 2) > SIDE_BITS:
            raise OverflowError(f"a state of degree {last} does not fit in 64 bits")
        self.moves = (_OPEN, _CLOSE, _END, _STOP) if dead_ends else (_OPEN, _CLOSE, _END)
        self.partner = _partners(last // 2, self.width)

    def run(self, progress: Progress = silent) -> list[Counter[int]]:
        """Count the twisted idempotents of each degree: by rank, or all under 0."""
        starts = [np.zeros(1, np.uint32)] if self.even_arcs else []
        first: Bucket = (np.zeros(1, np.uint64), np.ones(1, np.uint64), *starts)
        layer = {(0, 0): first}
        results = [Counter({0: 1})]
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
        try:
            for point in range(1, self.last + 1):
                progress(f"sweeping {self.last} points", point - 1, self.last)
                highest = min(point, self.last - point)
                targets = [(a, b) for b in range(highest, -1, -1) for a in range(b, -1, -1)]
                buckets = (pool.map if self.last > _MOST_IN_ONE_THREAD else map)(
                    partial(self._gather, layer, point), targets
                )
                layer = {h: b for h, b in zip(targets, buckets, strict=True) if b is not None}
                finished = zip(*map(np.ndarray.tolist, layer.get((0, 0), ())[:2]), strict=True)
                results.append(Counter({s >> _RANK: w for s, w in finished if not s >> _LOOPS}))
        finally:
            pool.shutdown(cancel_futures=True)
        return results

    def _gather(self, layer: dict[Heights, Bucket], point: int, target: Heights) -> Bucket | None:
        """Collect all that reaches these heights at this point."""
        parts = [self._prune(part, point, target) for part in self._arrivals(layer, point, target)]
        if not any(len(part[0]) for part in parts):
            return None
        states, ways, *starts = map(np.concatenate, zip(*parts, strict=True))
        del parts
        if starts:
            order = _order_with_starts(states, starts[0], target)
            states, starts = states[order], [starts[0][order]]
        else:
            states, order = _sort(states, self.width * target[0], self.width * target[1])
        is_new = reduce(np.logical_or, (key[1:] != key[:-1] for key in (states, *starts)))
        firsts = np.flatnonzero(np.concatenate([[True], is_new]))
        if ways.dtype != object:
            longest = int(np.diff(firsts, append=len(states)).max())
            if int(ways.max()) * longest >= _WORD_LIMIT:
                ways = ways.astype(object)  # the sums might wrap, so use Python's integers
        return states[firsts], np.add.reduceat(ways[order], firsts), *_kept(starts, firsts)

    def _arrivals(
        self, layer: dict[Heights, Bucket], point: int, target: Heights
    ) -> Iterator[Bucket]:
        for upper, lower in product(self.moves, repeat=2):
            a, b = target[0] - _RISE[upper], target[1] - _RISE[lower]
            source = layer.get((min(a, b), max(a, b)))
            if source is None or (upper == _END and a) or (lower == _END and b):
                continue
            if self.even_arcs:
                source = self._with_even_arcs(source, a > b, (upper, lower), point, target)
            states, ways, *starts = source
            above, below = states & _SIDE, (states >> SIDE_BITS) & _SIDE
            if a > b:
                above, below = below, above
            tags = states & (2**64 - (1 << _RANK))
            x, above = self._take(upper, above)
            y, below = self._take(lower, below)
            if upper != _OPEN and lower != _OPEN:
                alive, states = self._join(x, y, above, below, tags, point, target)
                yield _kept((states, ways, *starts), alive)
                continue
            if upper == _OPEN:
                above = above << self.width | (IN if lower == _OPEN else self._turned(y))
            if lower == _OPEN:
                below = below << self.width | (IN if upper == _OPEN else self._turned(x))
            yield tags | below << SIDE_BITS | above, ways, *starts

    def _with_even_arcs(
        self, source: Bucket, mirrored: bool, moves: tuple[str, str], point: int, target: Heights
    ) -> Bucket:
        """Move the starts on, and keep the states whose arcs can close, now and by the end."""
        states, ways, starts = source
        sides = [starts & _STARTS, starts >> _START_BITS][:: -1 if mirrored else 1]
        alive, parity = np.ones(len(states), bool), point % 2
        for side, (move, height) in enumerate(zip(moves, target, strict=True)):
            if move == _OPEN:
                sides[side] = sides[side] << 1 | parity
            elif move == _CLOSE:
                alive &= sides[side] & 1 != parity
                sides[side] = sides[side] >> 1
            # An arc needs one point to close, and two if it has the parity of the arc inside it.
            changes = (sides[side] ^ (sides[side] << 1 | 1 - parity)) & (1 << height) - 1
            alive &= 2 * height - np.bitwise_count(changes) <= self.last - point
        return _kept((states, ways, sides[1] << _START_BITS | sides[0]), alive)

    def _take(self, move: str, side: Array) -> tuple[Any, Array]:
        """Give the strand that one side brings to the point, and the arcs that it keeps."""
        if move == _CLOSE:
            return (side & (1 << self.width) - 1).astype(np.uint8), side >> self.width
        return np.uint8(DEAD if move == _STOP else OUT), side

    def _turned(self, strand: Any) -> Any:
        """A strand that crosses the line swaps IN and OUT."""
        return strand ^ (1 ^ strand >> 1)

    def _join(
        self, x: Any, y: Any, above: Array, below: Array, tags: Array, point: int, target: Heights
    ) -> tuple[Array, Array]:
        """Join two strands: give which states survive, and what they become."""
        alive = np.ones(len(tags), bool)
        both_ends = (x == OUT) & (y == OUT)
        sides = []
        for side, own, other, height in ((above, x, y, target[0]), (below, y, x, target[1])):
            mark = _NEW_MARK[own * 3 + other]
            place = self.partner[side.view(np.int64)]
            lacks_partner = place >= self.width * height
            alive &= ~(lacks_partner & (mark != 0))  # an end met its like, or a dead end
            both_ends = both_ends & lacks_partner
            sides.append(side | np.left_shift(mark, place, dtype=np.uint32))
        if self.by_rank:
            tags = tags + (both_ends.astype(np.uint64) << _RANK)
        if self.order != 1 and not (self.shaded and point % 2):
            floats = (x == y) & (x != OUT)
            if self.order:
                loops = ((tags >> _LOOPS) + floats) % self.order
                tags = tags & (1 << _LOOPS) - 1 | loops << _LOOPS
            else:
                alive &= ~floats
        return alive, tags | sides[1] << SIDE_BITS | sides[0]

    def _prune(self, part: Bucket, point: int, target: Heights) -> Bucket:
        """Drop states with too few points left to close their arcs and match their ends."""
        states = part[0]
        a, b = target
        left = self.last - point
        if left >= 2 * b + a:
            return part

        def ones(mask: int) -> Array:
            counts: Array = np.bitwise_count(states & mask)
            return counts.view(np.int8)

        outs = _SIDE if self.width == 1 else _SIDE // 3
        surplus = 2 * (ones(outs) - ones(outs << SIDE_BITS)) + (b - a)  # the Ts less the Bs
        if self.width == 2:
            surplus += ones(outs << 1) - ones(outs << SIDE_BITS + 1)
        alive = (surplus <= left - b) & (surplus >= a - left)
        return part if alive.all() else _kept(part, alive)


def _kept(columns: Sequence[Array], chosen: Array) -> Bucket:
    return tuple(column[chosen] for column in columns)


# What the partner on one side becomes, by that side's strand and the other's; 0 is no change.
_NEW_MARK = np.zeros(9, np.uint8)
_NEW_MARK[OUT * 3 + IN] = OUT
_NEW_MARK[OUT * 3 + DEAD] = _NEW_MARK[DEAD * 3 + IN] = DEAD


def _partners(length: int, width: int) -> Array:
    """For each list of arcs, the bit at which its first IN without a partner in it stands."""
    sides = np.arange(1 << width * length, dtype=np.uint32)
    found = np.full(len(sides), width * length, np.uint8)
    depth = np.zeros(len(sides), np.int8)
    for place in range(0, width * length, width):
        arc = sides >> place & (1 << width) - 1
        depth += (arc == OUT).view(np.int8) - (arc == IN).view(np.int8)
        found[(depth < 0) & (found > place)] = place
    return found


def _sort(states: Array, above_bits: int, below_bits: int) -> tuple[Array, Array]:
    """Sort, and give the permutation. Sorting state and index as one word beats argsort."""
    index_bits = len(states).bit_length()
    if above_bits + below_bits + index_bits > 64 or int(states.max()) >> _RANK:
        order = np.argsort(states)
        return states[order], order
    words = (states >> SIDE_BITS << above_bits | states & _SIDE) << index_bits
    words |= np.arange(len(states), dtype=np.uint64)
    words.sort()
    order = (words & (1 << index_bits) - 1).view(np.int64)
    words >>= index_bits
    return words >> above_bits << SIDE_BITS | words & (1 << above_bits) - 1, order


def _order_with_starts(states: Array, starts: Array, heights: Heights) -> Array:
    """Give the permutation that sorts by state and starts, as one word where they fit."""
    a, b = heights
    tags = states >> _RANK
    if int(tags.max()).bit_length() + 3 * (a + b) > 64:
        return np.lexsort((starts, states))
    words = (tags << 2 * b | states >> SIDE_BITS & _SIDE) << 2 * a | states & _SIDE
    return np.argsort((words << b | starts >> _START_BITS) << a | starts & _STARTS)
