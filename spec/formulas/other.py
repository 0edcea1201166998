"""Section 4.4: the transformation and the two inverse monoids."""

from functools import cache
from math import comb, factorial, prod

from .numbers import integer_partitions, multiplicity_factorials


def transformation_e(n: int) -> int:
    """e(T_n), by Theorem 7 with c(T_n) = n."""
    return sum(
        factorial(n) // (multiplicity_factorials(mu) * prod(factorial(part - 1) for part in mu))
        for mu in integer_partitions(n)
    )


@cache
def transformation_e_recurrence(n: int) -> int:
    """e(T_n), by the recurrence of Theorem 7."""
    if n == 0:
        return 1
    return sum(comb(n - 1, m - 1) * m * transformation_e_recurrence(n - m) for m in range(1, n + 1))


def transformation_e_usual(n: int) -> int:
    """e(T_n) = Σ C(n, k) k^(n-k). The paper starts at k = 1, which leaves out n = 0."""
    return sum(comb(n, k) * k ** (n - k) for k in range(n + 1))
