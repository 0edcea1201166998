"""The standard numbers that the formulas use, and integer partitions."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from math import factorial, prod

from ..diagram import Diagram

Shape = tuple[int, ...]  # an integer partition μ = (m_1, ..., m_k), largest part first


def double_factorial(k: int) -> int:
    """k!! = k(k - 2)...3·1 for odd k, with (-1)!! = 1."""
    return prod(range(k, 0, -2))


@cache
def stirling(n: int, r: int) -> int:
    """S(n, r), the number of equivalences on n points with r classes."""
    if n == 0 or r == 0:
        return 1 if n == r else 0
    return stirling(n - 1, r - 1) + r * stirling(n - 1, r)


def bell(n: int) -> int:
    """B(n), the number of equivalences on n points."""
    return sum(stirling(n, r) for r in range(n + 1))


@cache
def involutions(n: int) -> int:
    """The sequence a_n of Lemma 11."""
    return 1 if n <= 1 else involutions(n - 1) + (n - 1) * involutions(n - 2)


def integer_partitions(n: int) -> Iterator[Shape]:
    """Yield each μ ⊢ n. The parts sum to n, where the paper's definition misprints 1.

    >>> list(integer_partitions(3))
    [(3,), (2, 1), (1, 1, 1)]
    """
    unfinished: list[Shape] = [()]
    while unfinished:
        parts = unfinished.pop()
        left = n - sum(parts)
        if left == 0:
            yield parts
        unfinished += [(*parts, part) for part in range(1, min((left, *parts[-1:])) + 1)]


def shape(diagram: Diagram) -> Shape:
    """μ(α): the sizes of the kernel classes."""
    return tuple(sorted(map(len, diagram.kernel), reverse=True))


def multiplicity_factorials(mu: Shape) -> int:
    """μ_1! μ_2! ... μ_n!, where μ_i of the parts equal i."""
    return prod(map(factorial, Counter(mu).values()))


def odd_parts(mu: Shape) -> int:
    """μ_1 + μ_3 + ..."""
    return sum(part % 2 for part in mu)


def set_partitions_of_shape(mu: Shape) -> int:
    """π(μ) = n! / ∏ μ_i! (i!)^μ_i."""
    return factorial(sum(mu)) // (multiplicity_factorials(mu) * prod(map(factorial, mu)))
