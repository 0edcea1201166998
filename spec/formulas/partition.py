"""Section 4.1: the irreducible idempotents of P_n."""

from functools import cache
from itertools import product
from math import comb

from .numbers import stirling


@cache
def joined_pairs(n: int, r: int, s: int) -> int:
    """e(n, r, s): pairs of equivalences with r and s classes that join to one (Proposition 15)."""
    if not (1 <= r <= n and 1 <= s <= n):
        return 0
    if s == 1:
        return stirling(n, r)
    if r == 1:
        return stirling(n, s)
    e = joined_pairs
    return (
        s * e(n - 1, r - 1, s)
        + r * e(n - 1, r, s - 1)
        + r * s * e(n - 1, r, s)
        + sum(
            comb(n - 2, m) * (a * (s - b) + b * (r - a)) * e(m, a, b) * e(n - m - 1, r - a, s - b)
            for m, a, b in product(range(1, n - 1), range(1, r), range(1, s))
        )
    )


def c0(n: int) -> int:
    """c_0(P_n) (Proposition 13)."""
    return sum(joined_pairs(n, r, s) for r, s in product(range(1, n + 1), repeat=2))


def c1(n: int) -> int:
    """c_1(P_n) (Proposition 13)."""
    return sum(r * s * joined_pairs(n, r, s) for r, s in product(range(1, n + 1), repeat=2))


def c(n: int) -> int:
    """c(P_n) (Proposition 13)."""
    return sum((1 + r * s) * joined_pairs(n, r, s) for r, s in product(range(1, n + 1), repeat=2))
