"""The orbit basis of the partition algebra.

A diagram is the sum of the orbit elements O_ρ over all ρ that are coarser than it. The product rule
is Corollary 4.12 of Benkart and Halverson (2017), as Sage's manual cites it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, permutations
from math import comb, factorial, perm, prod

from ..diagram import Diagram
from .scalars import Scalar

BLOCK_LIMIT = 11  # a diagram with so many blocks has 678,570 coarsenings
TERM_LIMIT = 1_000_000

Term = tuple[Diagram, Scalar]


def orbit_product(upper: Diagram, lower: Diagram, xi: Scalar) -> Iterator[Term]:
    """Give O_α O_β, which is 0 unless the middle rows have the same blocks.

    Otherwise take αβ, and join some upper non-transversals of α to lower ones of β, one to one.
    Each such ρ comes with (ξ - |ρ|)(ξ - |ρ| - 1)..., with m(α, β) factors.
    """
    if upper.lower_kernel != lower.upper_kernel:
        return
    stacked, floating = upper.compose(lower)
    tops = {x for x, own in zip(stacked.top, upper.top, strict=True) if own not in upper.bottom}
    ends = zip(stacked.bottom, lower.bottom, strict=True)
    bottoms = {x for x, own in ends if own not in lower.top}
    for joined in _partial_matchings(sorted(tops), sorted(bottoms)):
        diagram = Diagram(labels=[joined.get(block, block) for block in stacked.labels])
        yield diagram, prod(xi - len(diagram.blocks) - k for k in range(floating))


def orbit_as_diagrams(diagram: Diagram) -> Iterator[Term]:
    """Invert the sum over coarsenings, by the Möbius function of the partition lattice."""
    for coarser, merged in _coarsenings(diagram):
        yield coarser, prod((-1) ** (k - 1) * factorial(k - 1) for k in merged)


def diagram_as_orbits(diagram: Diagram) -> Iterator[Term]:
    """Give the terms of a diagram in the orbit basis."""
    return ((coarser, 1) for coarser, _ in _coarsenings(diagram))


def _coarsenings(diagram: Diagram) -> Iterator[tuple[Diagram, Iterable[int]]]:
    """Yield each way to merge blocks, with how many went into each new block."""
    if (blocks := len(diagram.blocks)) > BLOCK_LIMIT:
        raise ValueError(
            f"{blocks} blocks are beyond the limit of {BLOCK_LIMIT} for a change of basis"
        )
    mergers: list[tuple[int, ...]] = [()]
    for _ in range(blocks):
        mergers = [(*old, new) for old in mergers for new in range(max(old, default=-1) + 2)]
    for merger in mergers:
        yield Diagram(labels=[merger[block] for block in diagram.labels]), Counter(merger).values()


def _partial_matchings(first: list[int], second: list[int]) -> Iterator[dict[int, int]]:
    sizes = range(min(len(first), len(second)) + 1)
    if sum(comb(len(first), k) * perm(len(second), k) for k in sizes) > TERM_LIMIT:
        raise ValueError(f"the product is beyond the limit of {TERM_LIMIT:,} terms")
    for size in sizes:
        for chosen in combinations(first, size):
            yield from (dict(zip(chosen, x, strict=True)) for x in permutations(second, size))
