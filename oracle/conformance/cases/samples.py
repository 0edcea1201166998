"""The diagrams that checks are made of: all small ones, fixed hard ones, and random ones."""

import sys
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import product, takewhile
from random import Random

from attrs import frozen

from ....spec import Diagram, Family, Morphism
from ....strategies.growth import Recipe, flaws
from ....strategies.halves import any_diagram, has_rank
from ....strategies.mixing import mixed, with_echoes
from ....strategies.picking import Pick, fixed_choices, one_of, relabelled
from ....strategies.pooled import breaking
from ....strategies.pools import idempotent_power, is_small, pool
from ....strategies.shapes import hard_shapes
from ..protocol import Greeting

_RANDOM_DEGREES = 14
_HARD_DEGREES = {
    7: "a path that needs several rounds of merging",
    8: "a loop that needs several rounds of merging",
    11: "labels with two digits",
    12: "labels with two digits",
    41: "more points than a machine word has bits",
    70: "more blocks in a row than a machine word has bits",
    300: "more blocks in a row than a byte has values",
    301: "a very long path",
}
LARGE = 100  # from here on, only the shapes that need the size
_LARGE_SHAPES = {0: ("identity", "singletons", "cycle", "zigzag"), 1: ("zigzag",)}

_Pair = tuple[str, str, Diagram, Diagram]  # a name, a purpose, and two diagrams


@frozen
class Sample:
    """Diagrams, and the reason that they are tried."""

    name: str
    reason: str
    diagrams: tuple[Morphism, ...]


def small(family: Family, size: int, greeting: Greeting, most: int) -> Iterator[Sample]:
    """Yield every tuple of this size, in each degree that has about so many or fewer."""
    for n in filter(greeting.accepts, range(7)):
        if not is_small(family, n) or family.size(n) ** size > most // (4 if size > 2 else 1):
            return
        reason = f"every case of degree {n}" + (", where special cases go wrong" if n < 2 else "")
        for diagrams in product(family.elements(n), repeat=size):
            yield Sample(f"all of degree {n}", reason, diagrams)


def members(family: Family, n: int, pick: Pick, count: int) -> list[Diagram]:
    """Choose so many members, each of any rank, unless the family has none."""
    if family.rows:
        ranks = _ranks(family, n)
        return [any_diagram(pick, family, n, one_of(pick, ranks)) for _ in range(count)]
    by_rank = list(pool(family, n).by_rank.values())
    return [one_of(pick, one_of(pick, by_rank)) for _ in range(count)] if by_rank else []


def reach(family: Family) -> int:
    """Give the highest degree in which the answers about a family are quick to find."""
    if family.has_rule and family.regular:
        return sys.maxsize
    return max(takewhile(partial(is_small, family), range(_RANDOM_DEGREES + 1)), default=0)


@lru_cache(maxsize=1024)
def hard(family: Family, greeting: Greeting) -> list[Sample]:
    """Give the fixed hard pairs. The first of each pair is the one that it is named for."""
    degrees = {n: why for n, why in _HARD_DEGREES.items() if greeting.accepts(n)}
    for limit in (greeting.min_degree, greeting.max_degree):
        if 2 < limit < max(_HARD_DEGREES) and greeting.accepts(limit):
            degrees.setdefault(limit, "the adapter's own limit")
    pairs = _hard_pairs if family.rows else _pooled_pairs
    return [
        Sample(f"{name}, degree {n}", f"{purpose}; {degrees[n]}", (a, b))
        for n in sorted(degrees)
        for name, purpose, a, b in pairs(family, n, fixed_choices(family.name, n))
    ]


def _pooled_pairs(family: Family, n: int, pick: Pick) -> Iterator[_Pair]:
    for name, a in hard_shapes(family, n).items():
        if n < LARGE or name in _LARGE_SHAPES[n % 2]:
            yield name, "an extreme shape, squared", a, a
    by_rank = pool(family, n).by_rank if n < 50 else {}
    for rank in list(by_rank)[:: 1 + len(by_rank) // 12]:
        a, b = (one_of(pick, by_rank[rank]) for _ in "ab")
        yield f"two of rank {rank}", "the rank may not decide D", a, b
    members = [a for of_rank in by_rank.values() for a in of_rank]
    kinds = {f"idempotent for M = {order}": breaking((), order) for order in (0, 2, 3, 5)}
    kinds |= {f"breaks only ({name})": breaking((name,), 1) for name in ("i", "ii")}
    for name, wanted in kinds.items():
        if fitting := list(filter(wanted, members)):
            a = one_of(pick, fitting)
            yield name, "half of a theorem, or a miscounted m, fails here", a, a


def _hard_pairs(family: Family, n: int, pick: Pick) -> Iterator[_Pair]:
    def anything() -> Diagram:
        return members(family, n, pick, 1)[0]

    for name, a in hard_shapes(family, n).items():
        if n < LARGE or name in _LARGE_SHAPES[n % 2]:
            yield name, "an extreme shape, squared", a, a
        if n < 20:
            yield f"{name} and another", "an extreme shape, on an ordinary diagram", a, anything()
        if name.startswith("zigzag") and (n < LARGE or name == "zigzag"):
            for b in _relabellings(a, family, pick):
                yield f"{name}, relabelled", "merging must not depend on the order of labels", b, b
    yield "ordinary", "two unrelated diagrams", anything(), anything()
    yield from _by_recipes(family, n, pick) if n < 50 else ()


def _relabellings(a: Diagram, family: Family, pick: Pick) -> list[Diagram]:
    """Give the mirror image and, where strings may cross, an inward spiral and two at random."""
    n = a.degree
    if family.planar:
        return [a.reflect()]
    inward = [x // 2 + 1 if x % 2 == 0 else n - x // 2 for x in range(n)]
    return [a.reflect(), a.relabel(inward), *(relabelled(pick, family, a) for _ in range(2))]


def _by_recipes(family: Family, n: int, pick: Pick) -> Iterator[_Pair]:
    recipes = {f"idempotent for M = {order}": Recipe(family, order) for order in (0, 2, 3, 5)}
    for condition in ("i", "ii"):
        for flaw in flaws(family, condition):
            recipes[f"breaks only ({condition}), from rank {flaw.rank}"] = Recipe(family, 1, flaw)
    for name, recipe in recipes.items():
        if fitting := [rank for rank in _ranks(family, n) if recipe.fits(n, rank)]:
            a = recipe.build(pick, n, one_of(pick, fitting[: len(fitting) // 2 + 1]))
            yield name, "half of a theorem, or a miscounted m, fails here", a, a


@lru_cache(maxsize=1024)
def drawn(family: Family, greeting: Greeting, seed: int, examples: int) -> list[Sample]:
    """Give random triples, a third of them of one idempotent. A family's checks share them."""
    pick = Random(f"{seed} {family.name}").randrange
    tried = filter(greeting.accepts, range(greeting.min_degree + _RANDOM_DEGREES + 1))
    degrees = [n for n in tried if examples and (family.rows or pool(family, n).by_rank)]
    triples = (_triple(family, one_of(pick, degrees), pick) for _ in range(examples) if degrees)
    return [Sample("random", "drawn from the seed", triple) for triple in triples]


def _triple(family: Family, n: int, pick: Pick) -> tuple[Diagram, ...]:
    def fresh() -> Diagram:
        if family.rows:
            return mixed(pick, family, n, _ranks(family, n))
        return pool(family, n).vary(pick, members(family, n, pick, 1)[0], lambda a: True)

    return with_echoes(pick, family, 3, fresh) if pick(3) else (idempotent_power(fresh()),) * 3


def _ranks(family: Family, n: int) -> list[int]:
    return [rank for rank in range(n + 1) if has_rank(family, n, rank)]
