"""The elements of a family with given indices, built together in the order of spec/numbering."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from math import factorial

import numpy as np

from ...spec.families.numbering import Rows, numbered, sizes_by_rank
from ...spec.families.rows import PlanarRow, Row
from . import masks
from .array import DiagramArray
from .forms import Array

_BATCH = 2**14
_MOST_HALVES = 300_000  # of one rank, in a table
_MOST_TABLED_RANK = 8


def numbered_arrays(rows: Rows, n: int, indices: range) -> Iterator[DiagramArray]:
    """Yield them in batches."""
    bounds = pairwise(accumulate(sizes_by_rank(rows, n), initial=0))
    for rank, (start, stop) in enumerate(bounds):
        halves = max(row.count(n, rank) for row in rows)
        has_tables = n <= masks.HIGHEST and halves <= _MOST_HALVES and stop - start < 2**63
        last = min(stop, indices.stop)
        for first in range(max(start, indices.start), last, _BATCH):
            batch = range(first - start, min(first + _BATCH, last) - start)
            if has_tables:
                yield _assembled(rows, n, rank, np.arange(batch.start, batch.stop))
            else:
                yield DiagramArray(numbered(rows, n, rank, batch))


def _assembled(rows: Rows, n: int, rank: int, indices: Array) -> DiagramArray:
    (above, upper_ends), (below, lower_ends) = (_halves(row, n, rank) for row in rows)
    pair, matching = np.divmod(indices, 1 if isinstance(rows[0], PlanarRow) else factorial(rank))
    upper, lower = np.divmod(pair, below.shape[1])
    top, bottom = above.take(upper, axis=1), below.take(lower, axis=1) << n
    blocks = np.concatenate([top, bottom])
    tabled = rank <= _MOST_TABLED_RANK
    images = _all_matchings(rank).take(matching, axis=1) if tabled else _matchings(rank, matching)
    for end in range(rank):
        upper_end = upper_ends.take(images[end] * above.shape[1] + upper)
        lower_end = lower_ends[end].take(lower) << n
        blocks[:n] |= (top == upper_end) * lower_end
        blocks[n:] |= (bottom == lower_end) * upper_end
    return DiagramArray._of(blocks)


@lru_cache(maxsize=4)
def _halves(row: Row, n: int, rank: int) -> tuple[Array, Array]:
    """Give the mask of each point's block, and of each end, in every half."""
    count, word = row.count(n, rank), masks.word(3 * n)
    labels = np.array([row.half(n, rank, i) for i in range(count)], int).reshape(count, n).T
    bits = masks.bit_of_each(n, word)

    def with_labels(wanted: Array) -> Array:
        found = [((labels == label) * bits).sum(axis=0, dtype=word) for label in wanted]
        return np.array(found, word).reshape(len(wanted), count)

    return with_labels(labels), with_labels(np.arange(rank))


def _matchings(rank: int, indices: Array) -> Array:
    """Do as `permutation_at` does: each digit chooses among the numbers that are not yet used."""
    images = np.empty((rank, len(indices)), np.intp)
    for place in range(rank):
        indices, images[place] = np.divmod(indices, rank - place)
    for place in reversed(range(rank)):
        images[place + 1 :] += images[place + 1 :] >= images[place]
    return images


@lru_cache(maxsize=_MOST_TABLED_RANK + 1)
def _all_matchings(rank: int) -> Array:
    return _matchings(rank, np.arange(factorial(rank)))
