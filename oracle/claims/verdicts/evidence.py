"""Recognise a run of numbers by its values, whatever its label.

This may move a cell to "unchecked", with a guess. It never makes a cell right or wrong.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from itertools import pairwise
from math import log2

from attrs import frozen

from ....spec import FAMILIES
from ..language.names import entries
from ..model.accounts import Account, Fate
from ..model.reasons import Why
from .library import Known, is_commonplace, known_by_rank, known_runs, later_families

_LEAST_BITS = 12  # in the terms that agree, if there are three or more
_LEAST_BITS_OF_TWO = 20.4
_SECONDS_FOR_A_RARE_TERM = 0.02

Numbered = Mapping[int, int]  # numbers by their index, or by their place in a row or column
Shelf = Callable[[], Iterable[Known]]


@frozen
class Guess:
    """A known run that agrees once `shift` is added to each index, but for the `strays`."""

    known: Known
    shift: int
    agreeing: tuple[int, ...]
    strays: tuple[int, ...]

    def describe(self, run: Numbered) -> str:
        """Say what the numbers follow, and where they do not."""
        letter, first = "r" if self.known.over_ranks else "n", min(self.agreeing + self.strays)
        text = f"the values follow {self.known.label} from {letter} = {first + self.shift}"
        due = (
            f"{run[i]} stands for {self.known.values[i + self.shift]} ({letter} = {i + self.shift})"
            for i in self.strays
        )
        return text + (f", but {' and '.join(due)}" if self.strays else "")


def weigh(account: Account) -> None:
    """Make the cells of each telling run unchecked, with the guess."""
    for run in account.runs:
        found = [(guess, values) for values in run.numberings if (guess := best_guess(values))]
        if not found:
            continue
        guess, values = max(found, key=lambda pair: len(pair[0].agreeing))
        for cell in run.cells:
            # Bell numbers that the text calls Bell numbers also count something of ours.
            is_explained = run.if_stray or account.is_for(cell, Why.DEFINED_OTHERWISE)
            if (guess.strays or not is_explained) and not account.is_for(cell, Why.FOLLOWS):
                reason = account.reason(cell) or Why.OUT_OF_PLACE()
                account.enter(cell, Fate.UNCHECKED, Why.FOLLOWS(reason, guess.describe(values)))
                account.related = True


def best_guess(run: Numbered) -> Guess | None:
    """Find the known run that these numbers follow best, if any is followed tellingly."""
    terms = [run[index] for index in sorted(run)[:200]]
    if not is_telling(terms, exact=False):
        return None
    votes = Counter(
        (known, at - index)
        for places in (_places(shelf, entries()) for shelf in _shelves(terms))
        for index, value in run.items()
        for known, at in places.get(value, ())
    )
    guesses = (_compared(run, known, shift) for (known, shift), count in votes.items() if count > 1)
    return min(
        filter(None, guesses),
        key=lambda g: (
            len(g.strays) - len(g.agreeing),
            g.known.over_ranks or g.known.query.rank is not None,
            abs(g.shift),
        ),
        default=None,
    )


def _compared(run: Numbered, known: Known, shift: int) -> Guess | None:
    shared = [at - shift for at in known.values if at - shift in run]
    agreeing = tuple(i for i in shared if run[i] == known.values[i + shift])
    strays = tuple(i for i in shared if run[i] != known.values[i + shift])
    few_strays = len(strays) <= max(len(shared) // 4, 1)
    telling = is_telling([run[i] for i in agreeing], exact=not strays)
    return Guess(known, shift, agreeing, strays) if few_strays and telling else None


def is_telling(values: list[int], *, exact: bool) -> bool:
    """Small numbers agree by chance, and anything may count 1, 2, 3 or double."""
    distinct = {value for value in values if value > 1}
    bits = sum(map(log2, distinct))
    if len(distinct) < 3:
        return len(distinct) == 2 and bits >= _LEAST_BITS_OF_TWO
    return bits >= _LEAST_BITS and not (exact and is_commonplace(values))


def _of_the_nine() -> Iterable[Known]:
    return known_runs(FAMILIES)


def _of_the_others() -> Iterable[Known]:
    return known_runs(later_families(), seconds=_SECONDS_FOR_A_RARE_TERM)


def _shelves(terms: list[int]) -> list[Shelf]:
    """Choose where to look. Runs in n take time to compute, and all multiply from term to term."""
    steps = list(pairwise(term for term in terms if term > 1))
    growing = sum(3 * old // 2 <= new <= (old + 10) ** 3 for old, new in steps)
    if 2 * growing < len(steps):
        return [known_by_rank]
    return [_of_the_nine, *([_of_the_others] if growing > 1 else []), known_by_rank]


@lru_cache(maxsize=3)
def _places(shelf: Shelf, known_entries: int) -> dict[int, list[tuple[Known, int]]]:
    """For each value, where it stands in the known runs. A run that starts another is left out."""
    places: dict[int, list[tuple[Known, int]]] = defaultdict(list)
    seen: set[object] = set()
    for known in shelf():
        terms = tuple(known.values.items())
        if terms not in seen and not is_commonplace(list(known.values.values())[2:]):
            seen.update(terms[:end] for end in range(len(terms) + 1))
            for at, value in terms:
                if value > 1:
                    places[value].append((known, at))
    return dict(places)
