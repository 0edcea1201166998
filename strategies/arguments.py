"""Check a strategy's arguments when it is called, and find the degrees and ranks that fit."""

from collections.abc import Callable
from functools import cache

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from ..spec import Family, get_family
from ..spec._internal.validation import natural

DEFAULT_SPAN = 10  # how far the degree may go above the least that was asked for

Sizes = tuple[int | None, int | None, int | None, int | None]  # the degree, its bounds, the rank


def checked_family(family: str | Family) -> Family:
    """Look up a family."""
    try:
        return get_family(family)
    except (TypeError, ValueError) as error:
        raise InvalidArgument(str(error)) from None


def check_naturals(**values: int | None) -> None:
    """Require each argument that is given to be one of 0, 1, 2, ..."""
    try:
        for name, value in values.items():
            if value is not None:
                natural(value, name)
    except (TypeError, ValueError) as error:
        raise InvalidArgument(str(error)) from None


class Bounds:
    """The degrees and ranks within a request for which `fits` holds.

    In a degree that is not `certain`, `fits` may overlook something.
    """

    def __init__(
        self,
        what: str,
        fits: Callable[[int, int], bool],
        degree: int | None,
        min_degree: int | None,
        max_degree: int | None,
        rank: int | None,
        certain: Callable[[int], bool] = lambda degree: True,
    ) -> None:
        check_naturals(degree=degree, min_degree=min_degree, max_degree=max_degree, rank=rank)
        if degree is not None and (min_degree, max_degree) != (None, None):
            raise InvalidArgument("give degree, or min_degree and max_degree, but not both")
        first = degree if degree is not None else min_degree or 0
        last = degree if degree is not None else max_degree
        last = max(first, rank or 0) + DEFAULT_SPAN if last is None else last
        if first > last:
            raise InvalidArgument(f"min_degree={first} is above max_degree={last}")

        def candidates(n: int) -> range:
            return range(n, -1, -1) if rank is None else range(rank, min(rank, n) + 1)

        self.ranks = cache(lambda n: [r for r in candidates(n) if fits(n, r)])
        self.degrees = [n for n in range(first, last + 1) if any(fits(n, r) for r in candidates(n))]
        if not self.degrees:
            span = first if first == last else f"{first} to {last}"
            of_rank = "" if rank is None else f" and rank {rank}"
            sure = all(map(certain, range(first, last + 1)))
            verdict = "there is no" if sure else "a search, which was not exhaustive, found no"
            raise InvalidArgument(f"{verdict} {what} of degree {span}{of_rank}")

    def draw_degree(self, draw: st.DrawFn) -> int:
        """Draw a degree, which shrinks to the least."""
        return draw(st.sampled_from(self.degrees))
