"""Exactly uniform random diagrams and idempotents, outside Hypothesis."""

from functools import lru_cache
from math import comb
from random import Random

from ..spec import Diagram, Family, get_family
from ..spec._internal.validation import natural
from ..spec.families.combinatorics import locate
from ..spec.families.generators import zigzag
from ..spec.families.numbering import NUMBERING_LIMIT
from .counting.batch import count_all
from .counting.quantities import C0, C1, IDEMPOTENTS
from .counting.query import Query

_WITH_IDEMPOTENTS = ("partition", "brauer", "partial-brauer")


def _checked(degree: int) -> int:
    if natural(degree, "the degree") > NUMBERING_LIMIT:
        raise ValueError(f"degree {degree} is beyond the limit of {NUMBERING_LIMIT} for sampling")
    return degree


def random_diagram(
    family: str | Family, degree: int, rng: Random, *, rank: int | None = None
) -> Diagram:
    """Choose an element of K_n, or of D_r(K_n), each with the same probability.

    >>> random_diagram("brauer", 50, Random(1), rank=2).rank
    2
    """
    members = get_family(family)
    size = members.size(_checked(degree), rank)
    if size == 0:
        raise ValueError(f"there is no {members.name} diagram of degree {degree} and rank {rank}")
    return next(members.elements(degree, rank, start=rng.randrange(size)))


def random_idempotent(family: str | Family, degree: int, rng: Random) -> Diagram:
    """Choose an idempotent of P_n, B_n or PB_n, each with the same probability.

    This follows the recurrence of Theorem 7: choose the size and rank of one kernel class in
    proportion to the idempotents that have it, fill it, and go on with the other points.

    >>> a = random_idempotent("brauer", 30, Random(1))
    >>> a * a == a
    True
    """
    members = get_family(family)
    if members.name not in _WITH_IDEMPOTENTS:
        raise ValueError(f"uniform idempotents exist for {', '.join(_WITH_IDEMPOTENTS)} only")
    e, c0, c1 = _counts(members, _checked(degree))
    parts, n = [], degree
    while n:
        ways = (comb(n - 1, m - 1) * c[m] * e[n - m] for m in range(n, 0, -1) for c in (c0, c1))
        others, rank = divmod(locate(rng.randrange(e[n]), ways)[0], 2)
        parts.append(_irreducible(members, n - others, rank, rng))
        n = others
    return Diagram.identity(0).direct_sum(*parts).relabel(rng.sample(range(1, degree + 1), degree))


@lru_cache(maxsize=16)
def _counts(family: Family, last: int) -> list[list[int]]:
    rows = [
        [Query(quantity, family, n) for n in range(last + 1)] for quantity in (IDEMPOTENTS, C0, C1)
    ]
    counts = count_all(query for row in rows for query in row)
    return [[counts[query] for query in row] for row in rows]


def _irreducible(family: Family, size: int, rank: int, rng: Random) -> Diagram:
    """Choose an irreducible idempotent, uniformly once its points are renamed at random."""
    if family.allows(2, 1):
        # More than half of all partitions of rank 0 or 1 are irreducible, so this is quick.
        while not (diagram := random_diagram(family, size, rng, rank=rank)).is_irreducible:
            pass
        return diagram
    if size % 2:
        return Diagram.from_blocks(zigzag(size, closed=bool(rank)))
    # For each of the (n - 1)! cycles, PB_n has n paths (Proposition 22).
    is_cycle = not family.allows(1, 0) or rng.randrange(size + 1) == 0
    diagram = Diagram.from_blocks(zigzag(size, closed=is_cycle))
    return diagram.star() if not is_cycle and rng.randrange(2) else diagram
