"""The numbers e(n, r, s), as the logarithm of a series in two more variables."""

from math import comb
from typing import Any

from flint import fmpz_mpoly_ctx


def joined_pairs(last: int) -> list[Any]:
    """Give, for each n up to `last`, the polynomial Σ e(n, r, s) x^r y^s."""
    x, y = fmpz_mpoly_ctx.get(("x", "y"), "lex").gens()
    upper, lower = x**0, y**0  # the equivalences on n points, by their number of classes
    every, joined = [x**0], [0 * x]
    for n in range(1, last + 1):
        upper, lower = x * (upper + upper.derivative(0)), y * (lower + lower.derivative(1))
        every.append(upper * lower)
        apart = (comb(n - 1, m - 1) * joined[m] * every[n - m] for m in range(1, n))
        joined.append(every[n] - sum(apart, 0 * x))
    return joined
