"""Idempotents in one R-class of B_n or PB_n, for every M."""

from functools import lru_cache
from math import comb

from flint import fmpz_poly


def in_class(rank: int, pairs: int, singletons: int | None, order: int) -> int:
    """Count the lower halves that make an idempotent with one given upper half.

    That half has `rank` ends, `pairs` arcs and, unless this is B_n, `singletons` lone points.
    The paths from the ends use up some arcs, and all that remains floats.
    """
    floating = _completions(pairs, singletons, order)
    total, paths = 0, 1
    for used in range(pairs + 1):
        total += comb(pairs, used) * paths * floating[pairs - used]
        paths *= 2 * (rank + used)
    return total


@lru_cache(maxsize=64)
def _completions(most: int, singletons: int | None, order: int) -> list[int]:
    """For up to `most` arcs: the lower halves of rank 0 with a multiple of M components."""
    x = fmpz_poly([0, 1])  # marks a component
    small = 0 < order <= most + (singletons or 0)
    modulus = x**order - 1 if small else x
    if singletons is None:
        loops = [x**0]
        for arcs in range(most):
            loops.append(loops[-1] * (x + 2 * arcs) % modulus)
        return [int(polynomial[0]) for polynomial in loops]
    result = []
    fewer = [0 * x] * (singletons + 2)
    for arcs in range(most + 1):
        # An end of one arc stops, closes its own arc, or meets another arc.
        row = [(fewer[1] + (x + 2 * (arcs - 1)) * fewer[0]) % modulus if arcs else x**0]
        for alone in range(1, singletons + 2):
            # A lone point stops, meets another lone point, or meets an arc.
            closed = row[alone - 1] + (alone - 1) * row[max(alone - 2, 0)]
            row.append((x * closed + 2 * arcs * fewer[alone]) % modulus)
        result.append(int(row[singletons][0]))
        fewer = row
    return result
