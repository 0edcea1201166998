"""Diagrams with unequal rows, each of which composes with the next."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product
from math import prod

from ....spec import Family
from ....strategies.category import any_morphism, can_fill
from ....strategies.picking import Pick, fixed_choices, one_of
from .samples import Sample

_SMALL_ROWS = {1: 5, 2: 4, 3: 2}  # so many lengths of row, for so many diagrams


@lru_cache(maxsize=512)
def small(family: Family, size: int, lengths: range, most: int) -> list[Sample]:
    """Give every small shape: all its chains where there are at most so many, or else some."""
    found = []
    for rows in sorted(product(lengths[: _SMALL_ROWS[size]], repeat=size + 1), key=sum):
        shapes, pick = list(pairwise(rows)), fixed_choices(family.name, rows)
        if len(set(rows)) == 1 or not all(can_fill(family, *shape) for shape in shapes):
            continue
        if sum(rows) <= 12 and prod(family.count_morphisms(*shape) for shape in shapes) <= most:
            chains = list(product(*(family.morphisms(*shape) for shape in shapes)))
        else:
            tries = range(1 + most // 8)
            chains = [tuple(any_morphism(pick, family, *s) for s in shapes) for _ in tries]
        reason = "an empty row is a special case" if 0 in rows else "the rows differ in length"
        for each in chains:
            padded = each if size != 2 else (*each, each[1])
            found.append(Sample(f"rows of {', '.join(map(str, rows))}", reason, padded))
    return found


def larger(family: Family, lengths: range, kind: str, pick: Pick) -> Iterator[Sample]:
    """Yield a chain of three, if the family has one. Most have rows of up to eight points."""
    allowed = lengths if pick(8) == 0 else lengths[:9]
    rows = [one_of(pick, allowed)] if allowed else []
    while 0 < len(rows) < 4:
        fitting = [length for length in allowed if can_fill(family, rows[-1], length)]
        if not fitting:
            return
        rows.append(one_of(pick, fitting[:1] * 2 + fitting))  # the shortest is the likeliest
    if rows:
        chain = tuple(any_morphism(pick, family, *shape) for shape in pairwise(rows))
        yield Sample(f"{kind} chain", "the rows differ in length", chain)
