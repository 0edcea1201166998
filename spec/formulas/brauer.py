"""Section 4.2: the Brauer monoid."""

from functools import cache
from math import comb, factorial, prod

from .numbers import (
    Shape,
    double_factorial,
    integer_partitions,
    multiplicity_factorials,
    odd_parts,
)


def c0(n: int) -> int:
    """c_0(B_n), for n ≥ 1 (Proposition 17)."""
    return 0 if n % 2 else factorial(n - 1)


def c1(n: int) -> int:
    """c_1(B_n), for n ≥ 1 (Proposition 17)."""
    return factorial(n) if n % 2 else 0


def c(n: int) -> int:
    """c(B_n), for n ≥ 1 (Proposition 17)."""
    return factorial(n) if n % 2 else factorial(n - 1)


def _term(mu: Shape) -> int:
    even_parts = prod(part for part in mu if part % 2 == 0)
    return factorial(sum(mu)) // (multiplicity_factorials(mu) * even_parts)


def e(n: int) -> int:
    """e(B_n) (Theorem 18)."""
    return sum(_term(mu) for mu in integer_partitions(n))


def e_of_rank(n: int, r: int) -> int:
    """e(D_r(B_n)) (Theorem 18)."""
    return sum(_term(mu) for mu in integer_partitions(n) if odd_parts(mu) == r)


def even_classes(n: int) -> list[tuple[int, int]]:
    """The first sum of Theorems 20 and 21: each size 2i, with C(n-1, 2i-1)(2i-1)!."""
    return [(2 * i, comb(n - 1, 2 * i - 1) * factorial(2 * i - 1)) for i in range(1, n // 2 + 1)]


def odd_classes(n: int) -> list[tuple[int, int]]:
    """The second sum of Theorems 20 and 21: each size 2i + 1, with C(n-1, 2i)(2i+1)!."""
    return [(2 * i + 1, comb(n - 1, 2 * i) * factorial(2 * i + 1)) for i in range((n + 1) // 2)]


@cache
def e_recurrence(n: int) -> int:
    """e(B_n) (Theorem 20)."""
    if n == 0:
        return 1
    return sum(ways * e_recurrence(n - size) for size, ways in even_classes(n) + odd_classes(n))


@cache
def e_of_rank_recurrence(n: int, r: int) -> int:
    """e(D_r(B_n)) (Theorem 21)."""
    if r >= n:
        return 1 if r == n else 0
    if r == 0:
        return 0 if n % 2 else double_factorial(n - 1) ** 2
    e = e_of_rank_recurrence
    even = sum(ways * e(n - size, r) for size, ways in even_classes(n))
    return even + sum(ways * e(n - size, r - 1) for size, ways in odd_classes(n))
