"""Say which quantity some terms are: find them in the library, and then compute every one."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from math import prod

from attrs import frozen

from ...spec import FAMILIES
from ..counting.batch import count_cheaply
from ..counting.quantities import IDEMPOTENTS, SIZE
from ..support.digits import to_digits
from .verdicts.evidence import is_telling
from .verdicts.library import Known, known_by_rank, known_runs, later_families

MOST_TERMS = 1000

_MOST_MATCHES = 10
_SECONDS = 20  # as estimated, for the terms of one match that the library lacks
_QUICK_SECONDS = 0.2
_LEAST_BESIDE_A_STRAY = 30  # the largest term that agrees
_LEAST_PRODUCT = 4096  # of fewer than three terms


@frozen
class Match:
    """Terms laid against a known run, from the index `offset`. One too costly has no `actual`."""

    known: Known
    offset: int
    terms: Sequence[int]
    actual: Sequence[int | None]

    def _indices(self, *, computed: bool) -> list[int]:
        pairs = enumerate(zip(self.terms, self.actual, strict=True), self.offset)
        return [i for i, (x, value) in pairs if x != value and (value is not None) == computed]

    @property
    def differs(self) -> list[int]:
        """The indices of the terms that are wrong."""
        return self._indices(computed=True)

    @property
    def unchecked(self) -> list[int]:
        """The indices of the terms that were not computed."""
        return self._indices(computed=False)

    @property
    def agreeing(self) -> list[int]:
        """The terms that are right."""
        return [x for x, value in zip(self.terms, self.actual, strict=True) if x == value]

    @property
    def is_close(self) -> bool:
        """Whether it has no stray, or one in four among terms that could not agree by chance."""
        strays, right = len(self.differs), self.agreeing
        few = strays <= max((strays + len(right)) // 4, 1)
        is_exact = not strays and (not self.unchecked or is_telling(right, exact=False))
        return is_exact or (
            few and is_telling(right, exact=False) and max(right) >= _LEAST_BESIDE_A_STRAY
        )

    def values(self, index: int) -> tuple[str, str]:
        """Give a term as it is claimed, and as it is."""
        place = index - self.offset
        return to_digits(self.terms[place]), to_digits(self.actual[place] or 0)

    def as_json(self) -> dict[str, object]:
        """Give its entry in the JSON of `identify`."""
        known, query = self.known, self.known.query
        variable = "rank" if known.over_ranks else "n"
        differs = [
            {"n": known.at(i).n, variable: i}
            | dict(zip(("claimed", "actual"), self.values(i), strict=True))
            for i in self.differs
        ]
        fixed = {"n": query.n} if known.over_ranks else {"rank": query.rank}
        return {
            "label": known.label,
            "quantity": query.quantity.name,
            "family": query.family.name,
            "order": query.order,
            "offset": self.offset,
            "differs": differs,
            **{name: value for name, value in fixed.items() if value is not None},
            **({"unchecked": self.unchecked} if self.unchecked else {}),
        }


def identify(terms: Sequence[int]) -> list[Match]:
    """Give the matches that agree in most terms. Cheap runs are tried first, and may settle it."""
    distinct = sorted({term for term in terms if term > 1})
    if len(terms) > MOST_TERMS:
        raise ValueError(f"that is beyond the limit of {MOST_TERMS:,} terms")
    if len(distinct) < 2 or (len(terms) < 3 and prod(distinct) < _LEAST_PRODUCT):
        raise ValueError("so few small terms could be anything; give more")
    is_enough = partial(_is_decided, set(distinct), distinct[1])
    matches: list[Match] = []
    for runs in (known_runs(FAMILIES, is_enough), known_runs(later_families(), is_enough)):
        matches = _best(matches + _matches(terms, runs))
        if status_of(matches) == 0 and is_telling(list(terms), exact=False):
            return matches
    is_settled = matches and is_telling(matches[0].agreeing, exact=False)
    return matches if is_settled else _best(matches + _matches(terms, known_by_rank()))


def _is_decided(terms: set[int], floor: int, values: Collection[int]) -> bool:
    """A run has met the terms, or has grown past them. The least term may be the stray."""
    hits = terms.intersection(values)
    misses = {value for value in values if value > floor} - terms
    return len(hits) > 3 or len(misses) > 1 or (bool(misses) and not hits)


def status_of(matches: list[Match]) -> int:
    """0 for an exact match, 1 for a near one, and 2 for none, or one that is not wholly checked."""
    if matches and matches[0].differs:
        return 1
    return 0 if matches and not matches[0].unchecked else 2


def _matches(terms: Sequence[int], runs: Iterable[Known]) -> list[Match]:
    found = (match for known in runs for match in _alignments(terms, known))
    likely = sorted(found, key=lambda match: (len(match.differs), _plainness(match)))[
        : 2 * _MOST_MATCHES
    ]
    close = [m for match in likely if (m := _completed(match, _QUICK_SECONDS)).is_close]
    best = _best(close)
    if best and best[0].unchecked and len(best[0].differs) < 2:
        close[close.index(best[0])] = _completed(best[0], _SECONDS)
    return _best([match for match in close if match.is_close])


def _alignments(terms: Sequence[int], known: Known) -> Iterator[Match]:
    places = {term: place for place, term in reversed(list(enumerate(terms))) if term > 1}
    offsets = {at - places[value] for at, value in known.values.items() if value in places}
    for offset in sorted(offset for offset in offsets if offset >= 0):
        actual = [known.values.get(index) for index in range(offset, offset + len(terms))]
        match = Match(known, offset, terms, actual)
        fits = not (known.over_ranks and match.unchecked)
        agree = len({term for term in match.agreeing if term > 1})
        if (
            fits
            and agree > 1
            and len(match.differs) <= max(len(terms) // 4, 1)
            and agree > len(match.differs)
        ):
            yield match


def _completed(match: Match, seconds: float) -> Match:
    """Compute the missing terms, a few at a time, for as long as the match holds up."""
    for batch in (2, len(match.terms)):
        missing = {match.known.at(i): i - match.offset for i in match.unchecked[:batch]}
        actual = list(match.actual)
        for query, value in count_cheaply(missing, seconds).items():
            actual[missing[query]] = value
        match = Match(match.known, match.offset, match.terms, actual)
        if sum(match.terms[place] != actual[place] for place in missing.values()) > 1:
            break
    return match


def _plainness(match: Match) -> tuple[object, ...]:
    query = match.known.query
    is_by_rank = match.known.over_ranks or query.rank is not None
    is_rare = query.quantity not in (IDEMPOTENTS, SIZE) or query.order > 1
    return is_by_rank, is_rare, query.family not in FAMILIES


def _best(matches: list[Match]) -> list[Match]:
    ordered = sorted(matches, key=lambda match: (-len(match.agreeing), _plainness(match)))
    return [m for m in ordered if len(m.agreeing) == len(ordered[0].agreeing)][:_MOST_MATCHES]
