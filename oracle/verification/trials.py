"""The two ways in which a statement is tested."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import Any, Protocol

from attrs import frozen
from hypothesis import strategies as st

from ...spec import Morphism, get_family
from ..counting.batch import count_all
from ..counting.query import Query
from ..support.search import find_failure
from .brute import brute_count, within_reach

Case = tuple[Any, ...]


@frozen
class Outcome:
    """How many cases met the hypothesis, and the first that broke the conclusion."""

    cases: int
    counterexample: str | None = None


class Trial(Protocol):
    """One test of a statement."""

    def run(self, seed: int, examples: int) -> Outcome: ...


@frozen
class Property:
    """A claim about diagrams, tried on all small cases and then under Hypothesis.

    `holds` gives None for a case that does not meet the hypothesis.
    """

    holds: Callable[..., bool | None]
    small: Callable[[], Iterable[Case]]
    random: st.SearchStrategy[Case] | None = None

    def run(self, seed: int, examples: int) -> Outcome:
        cases = 0

        def fails(case: Case) -> bool:
            nonlocal cases
            verdict = self.holds(*case)
            if verdict is not None:
                cases += 1
            return verdict is not None and not verdict

        failure = next(filter(fails, self.small()), None)
        if failure is None and self.random is not None:
            failure = find_failure(self.random, fails, seed, examples)
        return Outcome(cases, None if failure is None else ", ".join(map(_shown, failure)))


def _shown(value: object) -> str:
    return str(value.to_blocks()) if isinstance(value, Morphism) else str(value)


@frozen
class Formula:
    """A formula, set against the fast count and, where the monoid is small, brute force."""

    queries: Callable[[], Iterable[Query]]
    value: Callable[[Query], int]

    def run(self, seed: int, examples: int) -> Outcome:
        counts = count_all(sorted(self.queries(), key=lambda query: query.n))
        for cases, (query, fast) in enumerate(counts.items(), 1):
            routes = {"the paper": self.value(query), "the fast count": fast}
            if within_reach(query):
                routes["brute force"] = brute_count(query)
            if len(set(routes.values())) > 1:
                values = ", ".join(f"{route} gives {value}" for route, value in routes.items())
                return Outcome(cases, f"{query.label()}: {values}")
        return Outcome(len(counts))


def every(family: str, last: int, size: int = 1) -> Callable[[], Iterator[Case]]:
    """Give all tuples of this size from K_0, ..., K_last."""

    def cases() -> Iterator[Case]:
        for n in range(last + 1):
            yield from product(get_family(family).elements(n), repeat=size)

    return cases
