"""Section 6: the idempotent basis elements of the twisted algebras. M = 0 unless it is given."""

from functools import cache
from math import comb, factorial, prod

from .brauer import odd_classes
from .general import c_of_rank, e_of_shape
from .numbers import (
    Shape,
    integer_partitions,
    multiplicity_factorials,
    odd_parts,
    set_partitions_of_shape,
)


def e(family: str, n: int) -> int:
    """e^ξ(K_n) (Theorem 35)."""
    return sum(
        set_partitions_of_shape(mu) * prod(c_of_rank(family, part, 1) for part in mu)
        for mu in integer_partitions(n)
    )


@cache
def e_recurrence(family: str, n: int) -> int:
    """e^ξ(K_n) (Theorem 35)."""
    if n == 0:
        return 1
    return sum(
        comb(n - 1, m - 1) * c_of_rank(family, m, 1) * e_recurrence(family, n - m)
        for m in range(1, n + 1)
    )


def e_of_shape_and_order(family: str, mu: Shape, order: int) -> int:
    """e^ξ_μ(K_n), for M > 0 (Theorem 36)."""
    ranks = [r for r in range(sum(mu) + 1) if (r - len(mu)) % order == 0]
    return sum(e_of_shape(family, mu, r) for r in ranks)


def e_of_order(family: str, n: int, order: int) -> int:
    """e^ξ(K_n), for M > 0 (Theorem 36)."""
    return sum(e_of_shape_and_order(family, mu, order) for mu in integer_partitions(n))


@cache
def e_of_rank_recurrence(family: str, n: int, r: int) -> int:
    """e^ξ(D_r(K_n)) (Theorem 37)."""
    if r >= n:
        return 1 if r == n else 0
    if r == 0:
        return 0
    return sum(
        comb(n - 1, m - 1) * c_of_rank(family, m, 1) * e_of_rank_recurrence(family, n - m, r - 1)
        for m in range(1, n + 1)
    )


def brauer_e(n: int) -> int:
    """e^ξ(B_n) = e^ξ(PB_n), as a sum over shapes with no even part (Theorem 38)."""
    shapes = [mu for mu in integer_partitions(n) if odd_parts(mu) == len(mu)]
    return sum(factorial(n) // multiplicity_factorials(mu) for mu in shapes)


@cache
def brauer_e_recurrence(n: int) -> int:
    """e^ξ(B_n) = e^ξ(PB_n) (Theorem 38)."""
    if n == 0:
        return 1
    return sum(ways * brauer_e_recurrence(n - size) for size, ways in odd_classes(n))


@cache
def brauer_e_of_rank_recurrence(n: int, r: int) -> int:
    """e^ξ(D_r(B_n)) = e^ξ(D_r(PB_n)) (Theorem 39)."""
    if r >= n:
        return 1 if r == n else 0
    if r == 0:
        return 0
    return sum(ways * brauer_e_of_rank_recurrence(n - size, r - 1) for size, ways in odd_classes(n))


@cache
def b_nr(n: int, r: int) -> int:
    """b_nr, the twisted idempotents in an R-class of D_r(B_n), for r in I(n) (Theorem 40)."""
    if r == n:
        return 1
    if r == 0:
        return 0
    return b_nr(n - 1, r - 1) + (n - r) * b_nr(n - 2, r)
