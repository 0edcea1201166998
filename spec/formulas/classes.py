"""Section 5: R-classes of B_n and PB_n, and the idempotents in each."""

from functools import cache
from math import comb

from .numbers import double_factorial, involutions


def brauer_ranks(n: int) -> range:
    """I(n): the ranks of Brauer diagrams."""
    return range(n % 2, n + 1, 2)


def ranks_and_singletons(n: int) -> list[tuple[int, int]]:
    """J(n): each rank r of PB_n, with each number t of upper singleton blocks it allows."""
    return [(r, t) for r in range(n + 1) for t in brauer_ranks(n - r)]


def rho_nr(n: int, r: int) -> int:
    """ρ_nr, the number of R-classes in D_r(B_n), for r in I(n) (Lemma 29)."""
    return comb(n, r) * double_factorial(n - r - 1)


@cache
def a_nr(n: int, r: int) -> int:
    """a_nr, the number of idempotents in an R-class of D_r(B_n), for r in I(n) (Theorem 30)."""
    if r == n:
        return 1
    if r == 0:
        return double_factorial(n - 1)
    return a_nr(n - 1, r - 1) + (n - r) * a_nr(n - 2, r)


def rho_nrt(n: int, r: int, t: int) -> int:
    """ρ_nrt, the R-classes in D_r(PB_n) with t upper singletons, for (r, t) in J(n) (Lemma 31)."""
    return comb(n, r) * comb(n - r, t) * double_factorial(n - r - t - 1)


@cache
def a_nrt(n: int, r: int, t: int) -> int:
    """a_nrt, the number of idempotents in such an R-class (Theorem 32)."""
    if r + t > n:  # outside J(n): the recurrence reaches this only with the factor 0
        return 0
    if r == n:
        return 1
    if r == 0:
        return involutions(n)
    return a_nrt(n - 1, r - 1, t) + (n - r - t) * a_nrt(n - 2, r, t)
