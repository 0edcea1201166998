"""Half diagrams counted by rank, from which come sizes and the numbers of R-classes."""

from collections.abc import Iterator
from itertools import count, islice

from ...spec.rows import PlanarRow, Row


def halves_by_rank(row: Row) -> Iterator[list[int]]:
    """Yield, for n = 0, 1, 2, ..., the number of halves of each rank 0..n."""
    if isinstance(row, PlanarRow) and row.wide:
        # Doubling each point turns a planar partition into a Jones diagram of twice the rank.
        doubled = halves_by_rank(PlanarRow(wide=False, loose=range(2, 3)))
        yield from (counts[::2] for counts in islice(doubled, 0, None, 2))
    before: list[int] = []
    last = [1]
    for n in count():
        yield last
        old, older = [0, *last, 0, 0], [0, *before, 0, 0, 0]
        before, last = last, [_grown(row, n, r, old, older) for r in range(n + 2)]


def _grown(row: Row, n: int, r: int, old: list[int], older: list[int]) -> int:
    """Count by what one more point does. `old` and `older` are offset by one in rank."""
    ways = old[r] + (old[r + 1] if 1 in row.loose else 0)  # it is a new end, or alone
    if isinstance(row, PlanarRow):
        return ways + old[r + 2]  # it pairs with the last end
    if row.wide:
        ways += r * old[r + 1]  # it joins an end
        return ways + ((r + 1) * old[r + 2] if row.loose else 0)  # it joins a loose block
    return ways + (n * older[r + 1] if 2 in row.loose else 0)  # it pairs with any other point
