"""Two ways to sweep some elements: one at a time by spec/, or in arrays."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from attrs import frozen

from ... import spec
from ...spec.families.numbering import Rows, numbered
from .sweep_report import SweepReport

if TYPE_CHECKING:
    from ..arrays.array import DiagramArray
    from ..arrays.forms import Array


@frozen
class Chunk:
    """The elements with some indices, in a form that can be sent to another process.

    A worker makes them for itself from the rows, if there are any. A rule might not travel.
    """

    family: str
    n: int
    indices: range
    rows: Rows | None
    listed: list[spec.Diagram]

    def elements(self) -> Iterable[spec.Diagram]:
        """Give the elements."""
        return numbered(self.rows, self.n, None, self.indices) if self.rows else self.listed

    def arrays(self) -> Iterator[DiagramArray]:
        """Give the same, in batches."""
        from ..arrays.array import DiagramArray
        from ..arrays.numbered import numbered_arrays

        if self.rows:
            return numbered_arrays(self.rows, self.n, self.indices)
        return iter([DiagramArray(self.listed, degree=self.n)])

    def empty_report(self) -> SweepReport:
        """Start the report on these elements."""
        return SweepReport(self.family, self.n, covered=[(self.indices.start, self.indices.stop)])


def _trivial_powers(n: int) -> list[list[bool]]:
    """For each m, whether ξ^m = 1 for a ξ of each order from 0 to n."""
    roots = [spec.root_of_unity(order) if order else 2 for order in range(n + 1)]
    return [[xi**m == 1 for xi in roots] for m in range(n + 1)]


def one_by_one(chunk: Chunk) -> SweepReport:
    """Sweep these elements, and the idempotents for every order from 0 to n."""
    part, orders, trivial = chunk.empty_report(), range(chunk.n + 1), _trivial_powers(chunk.n)
    for diagram in chunk.elements():
        square, floating = diagram.compose(diagram)
        idempotent = square == diagram
        # M = 1 admits the most, so it is the order that would let a non-idempotent through.
        tried, expected = (orders, trivial[floating]) if idempotent else ((1,), [False])
        part.elements += 1
        if idempotent:
            part.tallies[diagram.rank, floating] += 1
        if spec.is_idempotent(diagram) != idempotent:
            part._disagree(f"Theorem 5 on {diagram.to_blocks()}")
        elif [spec.is_twisted_idempotent(diagram, order) for order in tried] != expected or [
            spec.is_idempotent_of_congruent_rank(diagram, order) for order in tried
        ] != expected:
            part._disagree(f"Theorem 33 on {diagram.to_blocks()}")
    return part


def in_arrays(chunk: Chunk) -> SweepReport:
    """Do the same with `DiagramArray`."""
    import numpy as np

    part, n = chunk.empty_report(), chunk.n
    trivial = np.array(_trivial_powers(n)).T
    for batch in chunk.arrays():
        squares, floating = batch.compose(batch)
        is_idempotent = squares == batch
        breaks_5 = batch.is_idempotent() != is_idempotent
        breaks_33 = _breaks_theorem_33(batch, 1, is_idempotent)
        (places,) = np.nonzero(is_idempotent)
        idempotents, m = batch[places], floating[places]
        for order in range(n + 1):
            breaks_33[places] |= _breaks_theorem_33(idempotents, order, trivial[order][m])
        part.elements += len(batch)
        counts = np.bincount(idempotents.rank * (n + 1) + m).tolist()
        part.tallies.update({divmod(key, n + 1): k for key, k in enumerate(counts) if k})
        for place in np.nonzero(breaks_5 | breaks_33)[0]:
            part._disagree(f"Theorem {5 if breaks_5[place] else 33} on {batch[place].to_blocks()}")
    return part


def _breaks_theorem_33(batch: DiagramArray, order: int, expected: Array) -> Array:
    parts = batch.is_twisted_idempotent(order), batch.is_idempotent_of_congruent_rank(order)
    verdicts: Array = (parts[0] != expected) | (parts[1] != expected)
    return verdicts


class Engine(NamedTuple):
    """A way to sweep, the size of chunk that suits it, and its highest degree."""

    run: Callable[[Chunk], SweepReport]
    chunk: int
    highest: int


# Above degree 21, the arrays' product and characterisation share a search for components.
ENGINES = {"spec": Engine(one_by_one, 10_000, 64), "batch": Engine(in_arrays, 2**21, 21)}
