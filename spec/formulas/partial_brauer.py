"""Section 4.3: the partial Brauer monoid."""

from fractions import Fraction
from functools import cache
from math import comb, factorial, prod

from .brauer import even_classes, odd_classes
from .numbers import Shape, integer_partitions, involutions, multiplicity_factorials, odd_parts


def c0(n: int) -> int:
    """c_0(PB_n), for n ≥ 1 (Proposition 22)."""
    return factorial(n) if n % 2 else (n + 1) * factorial(n - 1)


def c1(n: int) -> int:
    """c_1(PB_n), for n ≥ 1 (Proposition 22)."""
    return factorial(n) if n % 2 else 0


def c(n: int) -> int:
    """c(PB_n), for n ≥ 1 (Proposition 22)."""
    return 2 * factorial(n) if n % 2 else (n + 1) * factorial(n - 1)


def _term(mu: Shape) -> int:
    weight = prod((1 + Fraction(1, part) for part in mu if part % 2 == 0), start=Fraction(1))
    return int(factorial(sum(mu)) * weight / multiplicity_factorials(mu))


def e(n: int) -> int:
    """e(PB_n) (Theorem 23)."""
    return sum(_term(mu) * 2 ** odd_parts(mu) for mu in integer_partitions(n))


def e_of_rank(n: int, r: int) -> int:
    """e(D_r(PB_n)) (Theorem 23)."""
    return sum(_term(mu) * comb(odd_parts(mu), r) for mu in integer_partitions(n))


@cache
def e_recurrence(n: int) -> int:
    """e(PB_n) (Theorem 24)."""
    if n == 0:
        return 1
    even = sum((size + 1) * ways * e_recurrence(n - size) for size, ways in even_classes(n))
    return even + 2 * sum(ways * e_recurrence(n - size) for size, ways in odd_classes(n))


@cache
def e_of_rank_recurrence(n: int, r: int, as_printed: bool = False) -> int:
    """e(D_r(PB_n)) (Theorem 25). As printed, it wrongly gives 0 for rank 0 and odd n."""
    if r >= n:
        return 1 if r == n else 0
    if r == 0:
        return 0 if as_printed and n % 2 else involutions(n) ** 2

    def e(m: int, s: int) -> int:
        return e_of_rank_recurrence(m, s, as_printed)

    even = sum((size + 1) * ways * e(n - size, r) for size, ways in even_classes(n))
    return even + sum(ways * (e(n - size, r) + e(n - size, r - 1)) for size, ways in odd_classes(n))
