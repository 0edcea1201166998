"""Members of any family, found from its rule or its generators alone.

A small degree is listed whole. In a larger one, the pool holds what some fixed walks meet, each
of which multiplies members together and so passes down through the ranks.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice
from math import lcm

from attrs import frozen

from ..spec import Diagram, Family, get_family
from ..spec.families.block_rules import obeys
from ..spec.families.generators import placements
from ..spec.families.listing import listing_effort
from .picking import Pick, fixed_choices, one_of, shuffled
from .shapes import hard_shapes

_MOST_LISTED = 5000
_POINTS_IN_A_POOL = 6000  # so a pool of a high degree has fewer members
_LEAST_STEPS = 40
_IDLE_ROUNDS = 6
_CONJUGATES = 3
_QUICK_SQUARINGS = 4


@frozen(eq=False)
class Pool:
    """Members of K_n by rank, the simplest first. If it is `complete`, they are all of K_n."""

    family: Family
    by_rank: dict[int, list[Diagram]]
    complete: bool

    def vary(self, pick: Pick, start: Diagram, wanted: Callable[[Diagram], bool]) -> Diagram:
        """Move from a member to a neighbour of its rank, where that is wanted too."""
        if self.complete:
            return start
        others = self.by_rank[one_of(pick, [r for r in self.by_rank if r >= start.rank])]
        for _ in range(pick(_CONJUGATES + 1)):
            left, right = one_of(pick, others), one_of(pick, others)
            for moved in (left * start * right, left * start * left.star()):
                if moved.rank == start.rank and wanted(moved) and _holds(self.family, moved):
                    start = moved
                    break
        return start


def _holds(family: Family, diagram: Diagram) -> bool:
    """Decide membership where that needs no listing, and otherwise say no."""
    return family.has_rule and diagram in family


def is_small(family: Family, degree: int) -> bool:
    """Decide whether K_n is quickly listed."""
    whole = family.whole
    if whole.rows and degree and listing_effort(whole, degree - 1) > _MOST_LISTED:
        return False  # `half-` and `singular-` are no smaller than that, and it is known at once
    return listing_effort(family, degree) <= _MOST_LISTED


@lru_cache(maxsize=1024)
def pool(family: Family, degree: int) -> Pool:
    """Give the same pool on every run."""
    if is_small(family, degree):
        return Pool(family, _by_rank(family.elements(degree), degree), complete=True)
    return Pool(family, walked(family, degree), complete=False)


@lru_cache(maxsize=1024)
def walked(family: Family, degree: int) -> dict[int, list[Diagram]]:
    """Give the members that the walks meet, by rank."""
    return _by_rank(filter(family.keeps, _met(family, degree)), degree)


def _by_rank(members: Iterable[Diagram], degree: int) -> dict[int, list[Diagram]]:
    by_rank: dict[int, list[Diagram]] = {}
    identity = Diagram.identity(degree)
    for diagram in sorted(dict.fromkeys(members), key=lambda a: (-a.rank, a != identity)):
        by_rank.setdefault(diagram.rank, []).append(diagram)
    return by_rank


def idempotent_power(diagram: Diagram) -> Diagram:
    """The period of a diagram is that of a permutation of its degree or less."""
    power = diagram
    for _ in range(_QUICK_SQUARINGS):  # which is all that most diagrams need
        power, before = power * power, power
        if power == before:
            return power
    power **= lcm(*range(1, diagram.degree + 1))
    while (square := power * power) != power:
        power = square
    return power


def _met(family: Family, degree: int) -> Iterator[Diagram]:
    """Yield members of the family, and in `singular-F` perhaps permutations too."""
    steps, pick = _steps(family, degree), fixed_choices(family.name, degree)
    yield from hard_shapes(family, degree).values()
    if not steps:
        return
    yield from steps[:: 1 + len(steps) // _LEAST_STEPS]
    orders = steps, steps[::-1], shuffled(pick, steps)
    walks = chain(*(_descent(pick, order) for order in orders), _wandering(pick, steps))
    for diagram in walks:
        yield from (diagram, idempotent_power(diagram))
        if _holds(family, projection := diagram * diagram.star()):
            yield projection


def _descent(pick: Pick, steps: list[Diagram]) -> Iterator[Diagram]:
    """Take each step that lowers the rank. Where none does, move at random and try again."""
    walk, idle = steps[0], 0
    while idle < _IDLE_ROUNDS and walk.rank:
        idle += 1
        for step in steps:
            if (walk * step).rank < walk.rank:
                walk, idle = walk * step, 0
                yield walk
        for _ in range(8 * walk.degree if idle else 0):
            moved = walk * one_of(pick, steps)
            walk = moved if moved.rank == walk.rank else walk


def _wandering(pick: Pick, steps: list[Diagram]) -> Iterator[Diagram]:
    """Multiply on either side at random, and now and then start afresh."""
    walk, degree = one_of(pick, steps), steps[0].degree
    for _ in range(max(_POINTS_IN_A_POOL // degree // 3, _LEAST_STEPS)):
        if pick(degree) == 0:
            walk = one_of(pick, steps)
        for _ in range(1 + degree // 8):
            walk = walk * one_of(pick, steps) if pick(2) else one_of(pick, steps) * walk
        yield walk


def _steps(family: Family, degree: int) -> list[Diagram]:
    """Give the generators that the family keeps, and where they may not do, small members too."""
    whole = family.whole
    steps = [Diagram.identity(degree), *whole.generators(degree)] if whole.has_generators else []
    if whole.has_rule and (family.is_half or not steps):
        small = (a for n in (1, 2, 3) for a in get_family("partition").elements(n))
        pieces = [a for a in small if obeys(a, whole.allows) and (a.degree < 3 or a.rank > 1)]
        where = slice(-1 if steps else 0, None)  # `half-` drops generators only beside the point n
        placed = [a for piece in pieces for a in placements(piece, degree)[where]]
        steps += [a for a in (*placed, *hard_shapes(whole, degree).values()) if a in whole]
    if not family.is_half:
        return list(dict.fromkeys(steps))
    keeps = whole.half().keeps
    for members in pool(whole, degree).by_rank.values():
        steps += islice(filter(keeps, members), 2)
    return list(filter(keeps, dict.fromkeys(steps)))
