"""Idempotents counted by exponential generating functions, for families whose blocks may cross.

Lay an upper half on a lower half. The pair falls into kernel classes, and by Theorem 5 it is an
idempotent when each class holds one end of each half, or none. With F counting pairs without
ends, G and G′ those with one end, and H those with one in each half, the irreducible idempotents
of rank 0 and 1 have the series C0 = log F and C1 = H/F - (G/F)(G′/F).

In `uniform` and `modular-M` not any two ends may be joined. But two that lie in one kernel class
may, since the other blocks of that class fix the size of each, exactly or modulo M.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from math import factorial, isqrt
from threading import Lock
from typing import Any

from flint import ctx, fmpq_poly, fmpq_series, fmpz

from ....spec import Family
from ....spec.families.block_rules import BlockRule
from ...support.progress import Progress

Series = Any  # an fmpq_poly, of which only the terms below some length mean anything

_CAP = Lock()


def _apply(function: Callable[[Any], Any], series: Series, length: int) -> Series:
    """FLINT's exp, log and inverse obey a global cap on length, so borrow it and put it back."""
    with _CAP:
        before, ctx.cap = ctx.cap, length
        try:
            result = function(fmpq_series(series.numer().coeffs(), series.denom(), prec=length))
        finally:
            ctx.cap = before
    return fmpq_poly(result.numer().coeffs(), result.denom())


def from_counts(counts: Sequence[int]) -> Series:
    """Build Σ counts[n] zⁿ/n!."""
    scale, numerators = fmpz(1), []
    for n in reversed(range(len(counts))):
        numerators.append(counts[n] * scale)
        scale *= max(n, 1)
    return fmpq_poly(numerators[::-1], scale)


def to_counts(series: Series, degrees: Iterable[int], shift: int = 0) -> dict[int, int]:
    """Read off n! [zⁿ] of z^shift times the series."""
    numerator, denominator = series.numer(), series.denom()
    counts = {}
    for n in degrees:
        count, left = divmod(numerator[n - shift] * fmpz.fac_ui(n), denominator)
        if left:
            raise ArithmeticError(f"the series has a fraction where the count for {n} should be")
        counts[n] = int(count) if n >= shift else 0
    return counts


class Generating:
    """The series of one family, up to the degree `last`."""

    def __init__(self, family: Family, last: int, progress: Progress) -> None:
        self.family, self.length, self.progress = family, last + 1, progress

    def _step(self, done: int) -> None:
        self.progress(f"series of {self.family.symbol}_n", done, 6)

    def _halves(self, allows: BlockRule) -> list[list[int]]:
        """Count the upper halves of each degree with no end, with one, and with one that also
        holds a further point."""
        degrees = range(self.length)
        ends = [int(s > 0 and (allows(s, 1) or allows(s, s))) for s in range(self.length + 1)]
        loose = from_counts([int(size > 0 and allows(size, 0)) for size in degrees])
        no_end = _apply(fmpq_series.exp, loose, self.length)
        kinds = [ends[:-1], ends[1:]] if self.family.is_half else [ends[:-1]]
        with_end = [no_end.mul_low(from_counts(sizes), self.length) for sizes in kinds]
        return [list(to_counts(series, degrees).values()) for series in (no_end, *with_end)]

    @cached_property
    def _rows(self) -> tuple[list[list[int]], list[list[int]]]:
        self._step(0)
        family = self.family.whole
        top = self._halves(family.allows)
        if family.top == family.bottom:
            return top, top
        return top, self._halves(lambda below, above: family.allows(above, below))

    def _paired(self, upper: int, lower: int) -> Series:
        top, bottom = self._rows
        return from_counts([a * b for a, b in zip(top[upper], bottom[lower], strict=True)])

    @cached_property
    def _pairs(self) -> list[Series]:
        """F, G, G′ and H."""
        return [self._paired(upper, lower) for upper in (0, 1) for lower in (0, 1)]

    @cached_property
    def _inverse(self) -> Series:
        self._step(1)
        return _apply(fmpq_series.inv, self._pairs[0], self.length)

    @cached_property
    def pinned(self) -> Series:
        """In `half-F`, the kernel class of the point n, by its number of other points."""
        return self._paired(2, 2).mul_low(self._inverse, self.length)

    @cached_property
    def c0(self) -> Series:
        """The irreducible idempotents of rank 0."""
        return _apply(fmpq_series.log, self._pairs[0], self.length)

    @cached_property
    def c1(self) -> Series:
        """The irreducible idempotents of rank 1."""
        (_, g, g_dash, h), inverse = self._pairs, self._inverse
        self._step(2)
        crossed = g.mul_low(g_dash, self.length).mul_low(inverse, self.length)
        self._step(3)
        return (h - crossed).mul_low(inverse, self.length)

    def _fixed_part(self, order: int, length: int) -> Series:
        """All of an idempotent but its ordinary kernel classes of rank 1."""
        floating = self._floating(order, length)
        return floating.mul_low(self.pinned, length) if self.family.is_half else floating

    def _floating(self, order: int, length: int) -> Series:
        """Σ C0^j/j! over the multiples j of M: the kernel classes of rank 0 that ξ allows."""
        f = self._pairs[0].truncate(length)
        if order == 0 or order >= length:
            return fmpq_poly([1])
        if order <= 2:
            return f if order == 1 else (f + _apply(fmpq_series.inv, f, length)) / 2
        # Horner's rule in giant steps needs about 2√(n/M) products in place of n/M.
        terms = (length - 1) // order + 1
        stride = isqrt(terms) + 1
        powers = [fmpq_poly([1]), self.c0.truncate(length).pow_trunc(order, length)]
        while len(powers) <= stride:
            self.progress(f"twisting by M = {order}", len(powers), 2 * stride)
            powers.append(powers[-1].mul_low(powers[1], length))
        total = fmpq_poly()
        for start in reversed(range(0, terms, stride)):
            self.progress(f"twisting by M = {order}", 2 * stride - start // stride, 2 * stride)
            total = total.mul_low(powers[stride], length - start * order)
            for step in range(stride):
                total += powers[step] / factorial((start + step) * order)
        return total

    def totals(self, order: int, degrees: set[int]) -> dict[int, int]:
        """Count e^ξ(K_n) for each of these n."""
        length = max(degrees) + 1
        fixed, through = self._fixed_part(order, length), self.c1.truncate(length)
        self._step(4)
        through = _apply(fmpq_series.exp, through, length)
        self._step(5)
        return to_counts(through.mul_low(fixed, length), degrees)

    def by_rank(
        self, order: int, degrees: dict[int, set[int]]
    ) -> Iterator[tuple[int, dict[int, int]]]:
        """Count e^ξ(D_r(K_n)) for each rank r in `degrees`, and each of its n ≥ r."""
        length = max(map(max, degrees.values())) + 1
        series, reached = self._fixed_part(order, length), 0
        step = self.c1.right_shift(1)  # C1 is a multiple of z, so its powers get shorter
        for done, rank in enumerate(sorted(degrees)):
            self.progress("ranks", done, len(degrees))
            left = length - rank
            series = series.mul_low(step.truncate(left).pow_trunc(rank - reached, left), left)
            series = series * factorial(reached) / factorial(rank)
            reached = rank
            yield rank, to_counts(series, degrees[rank], shift=rank)
