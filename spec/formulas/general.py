"""Section 4: counts that follow from c_0 and c_1, for a family K named as in `FAMILIES`."""

from collections.abc import Callable
from functools import cache
from itertools import combinations
from math import comb, factorial, prod

from ..families.catalogue import get_family
from . import brauer, partial_brauer, partition
from .numbers import (
    Shape,
    bell,
    double_factorial,
    integer_partitions,
    involutions,
    set_partitions_of_shape,
)

_IRREDUCIBLE: dict[str, tuple[Callable[[int], int], Callable[[int], int]]] = {
    "partition": (partition.c0, partition.c1),
    "brauer": (brauer.c0, brauer.c1),
    "partial-brauer": (partial_brauer.c0, partial_brauer.c1),
    "transformation": (lambda n: 0, lambda n: n),
    "symmetric-inverse": (lambda n: 1 if n == 1 else 0, lambda n: 1 if n == 1 else 0),
    "dual-symmetric-inverse": (lambda n: 0, lambda n: 1),
}


@cache
def c_of_rank(family: str, n: int, r: int) -> int:
    """c_r(K_n), for n ≥ 1 and r = 0 or 1 (Propositions 13, 17 and 22; Section 4.4)."""
    name = get_family(family).name
    if name not in _IRREDUCIBLE:
        raise ValueError(f"the paper's formulas do not cover the {name} family")
    return _IRREDUCIBLE[name][r](n)


def c(family: str, n: int) -> int:
    """c(K_n) = c_0(K_n) + c_1(K_n), by Lemma 4."""
    return c_of_rank(family, n, 0) + c_of_rank(family, n, 1)


def e(family: str, n: int, as_printed: bool = False) -> int:
    """e(K_n), as a sum over shapes (Theorem 7). As printed, the parts of a shape sum to 1."""
    return sum(
        factorial(n)
        // factorial(sum(mu))
        * set_partitions_of_shape(mu)
        * prod(c(family, part) for part in mu)
        for mu in integer_partitions(min(n, 1) if as_printed else n)
    )


@cache
def e_recurrence(family: str, n: int) -> int:
    """e(K_n), by the size m of the kernel class of 1 (Theorem 7)."""
    if n == 0:
        return 1
    return sum(
        comb(n - 1, m - 1) * c(family, m) * e_recurrence(family, n - m) for m in range(1, n + 1)
    )


def e_of_shape(family: str, mu: Shape, r: int) -> int:
    """e_μ(D_r(K_n)), where A is the set of kernel classes of rank 1 (Theorem 8)."""
    return set_partitions_of_shape(mu) * sum(
        prod(c_of_rank(family, part, 1 if i in chosen else 0) for i, part in enumerate(mu))
        for chosen in combinations(range(len(mu)), r)
    )


@cache
def e_of_rank(family: str, n: int, r: int) -> int:
    """e(D_r(K_n)) (Theorem 8)."""
    return sum(e_of_shape(family, mu, r) for mu in integer_partitions(n))


def e_of_ideal(family: str, n: int, r: int) -> int:
    """e(I_r(K_n)) (Remark 9)."""
    return sum(e_of_rank(family, n, s) for s in range(r + 1))


@cache
def e_of_rank_recurrence(family: str, n: int, r: int) -> int:
    """e(D_r(K_n)) (Theorem 10)."""
    if r >= n:
        return 1 if r == n else 0
    if r == 0:
        return rho(family, n) ** 2
    return sum(
        comb(n - 1, m - 1)
        * (
            c_of_rank(family, m, 0) * e_of_rank_recurrence(family, n - m, r)
            + c_of_rank(family, m, 1) * e_of_rank_recurrence(family, n - m, r - 1)
        )
        for m in range(1, n + 1)
    )


def rho(family: str, n: int) -> int:
    """ρ(K_n), the number of R-classes of rank 0 (Lemma 11, and its like for Section 4.4)."""
    match get_family(family).name:
        case "partition":
            return bell(n)
        case "brauer":
            return 0 if n % 2 else double_factorial(n - 1)
        case "partial-brauer":
            return involutions(n)
        case "symmetric-inverse":
            return 1
        case "transformation" | "dual-symmetric-inverse":
            return 1 if n == 0 else 0
    raise ValueError(f"the paper's formulas do not cover the {family} family")


def completely_regular(family: str, n: int) -> int:
    """The number of completely regular elements of K_n (Remark 12)."""
    return sum(factorial(r) * e_of_rank(family, n, r) for r in range(n + 1))
