"""List a family in one degree from its rule or its generators, within a limit."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import Protocol

from attrs import frozen

from .._internal.growth import carried_on, last_to_measure
from ..diagram import Diagram
from ..semigroups import ELEMENT_LIMIT, Semigroup, TooLargeError
from .numbering import Rows

DEGREE_LIMIT = 64
_SMALL = 5000  # listings of up to so many diagrams are remembered for longer
_FEW = 1000  # a degree with no more diagrams than this is listed just to see how the next grows


class Listable(Protocol):
    """What is used here of a `Family`."""

    @property
    def name(self) -> str: ...
    @property
    def rows(self) -> Rows | None: ...
    @property
    def regular(self) -> bool: ...
    @property
    def has_rule(self) -> bool: ...
    @property
    def has_generators(self) -> bool: ...
    def size(self, degree: int) -> int: ...
    def generators(self, degree: int) -> tuple[Diagram, ...]: ...
    def _candidates(self, degree: int) -> Iterator[tuple[Diagram, bool]]: ...
    def __hash__(self) -> int: ...


@frozen
class Listing:
    """The members of each rank from 0 to n, and how many diagrams were looked at to find them."""

    by_rank: list[list[Diagram]]
    examined: int


def listing(family: Listable, degree: int) -> Listing:
    """List K_n. If its growth shows it to be beyond the limit, say so at once."""
    require_listable(family, degree)
    return (_kept if listing_effort(family, degree) <= _SMALL else _kept_briefly)(family, degree)


def _listed(family: Listable, degree: int) -> Listing:
    by_rank: list[list[Diagram]] = [[] for _ in range(degree + 1)]
    examined = 0
    try:
        for examined, (diagram, is_member) in enumerate(family._candidates(degree), 1):
            if examined > ELEMENT_LIMIT:
                raise TooLargeError
            if is_member:
                by_rank[diagram.rank].append(diagram)
    except TooLargeError:
        raise _beyond_the_limit(family, degree, "more") from None
    if family.has_rule and not family.regular and 0 < sum(map(len, by_rank)) <= _FEW:
        _closed(family, by_rank)  # a rule that is no semigroup is caught early, where it is cheap
    return Listing(by_rank, examined)


_kept, _kept_briefly = (lru_cache(maxsize=size)(_listed) for size in (1024, 16))


@lru_cache(maxsize=4096)
def listing_effort(family: Listable, degree: int) -> float:
    """Give the number of diagrams that listing K_n looks at, which is exact if it is small."""
    if degree > DEGREE_LIMIT:
        return float("inf")
    if family.rows:
        return float(min(family.size(degree), 10**100))
    examined = partial(_examined, family)
    return carried_on(examined, last_to_measure(examined, degree, _FEW), degree)


@lru_cache(maxsize=4096)
def _examined(family: Listable, degree: int) -> int:
    return max(_kept(family, degree).examined, 1)


def require_listable(family: Listable, degree: int) -> None:
    """Raise TooLargeError if K_n is plainly beyond the limit."""
    if degree > DEGREE_LIMIT:
        raise TooLargeError(
            f"degree {degree} is beyond the limit of {DEGREE_LIMIT} for listing {family.name}"
        )
    if (effort := listing_effort(family, degree)) > ELEMENT_LIMIT:
        raise _beyond_the_limit(family, degree, f"about {effort:.1e}")


def _beyond_the_limit(family: Listable, degree: int, effort: str) -> TooLargeError:
    return TooLargeError(
        f"listing {family.name} in degree {degree} is beyond the limit of "
        f"{ELEMENT_LIMIT:,} diagrams: it takes {effort}"
    )


@lru_cache(maxsize=16)
def generated(family: Listable, degree: int) -> Semigroup:
    """Give the monoid that a family's own generators generate."""
    generators = family.generators(degree)
    for generator in generators:
        if not isinstance(generator, Diagram) or generator.degree != degree:
            raise ValueError(
                f"the generators of {family.name} for degree {degree} must be diagrams of that "
                f"degree, but one is {generator!r}"
            )
    return Semigroup([*generators, Diagram.identity(degree)])


@lru_cache(maxsize=16)
def semigroup_of(family: Listable, degree: int) -> Semigroup:
    """Give K_n, which must not be empty, as a `Semigroup`."""
    require_listable(family, degree)
    if family.has_generators:
        return generated(family, degree)
    return _closed(family, listing(family, degree).by_rank)


def _closed(family: Listable, by_rank: list[list[Diagram]]) -> Semigroup:
    """High ranks go first, so that most members are products of those before them."""
    members = [diagram for of_rank in reversed(by_rank) for diagram in of_rank]
    try:
        return Semigroup(members, max_elements=len(members))
    except TooLargeError:
        raise ValueError(
            f"{family.name} is no semigroup in degree {len(by_rank) - 1}: "
            "a product of its members breaks its rule"
        ) from None
