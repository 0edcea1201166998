"""The public array of diagrams."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from types import ModuleType
from typing import Any, overload

import numpy as np

from ...spec import Diagram
from ...spec._internal.validation import natural
from . import masks, pointers
from .forms import Array, KernelClasses, are_multiples, leaders_of


def _kernel(degree: int) -> ModuleType:
    return masks if degree <= masks.HIGHEST else pointers


class DiagramArray:
    """Diagrams of one degree, on which each operation is done for all at once.

    It is indexed as a NumPy array of one axis is. In a product or a comparison, the other side is
    an array of the same length, or one diagram. Give the `degree` if there may be no diagrams.

    >>> from diagram_monoids.spec import get_family
    >>> brauer = DiagramArray(get_family("brauer").elements(4))
    >>> int((brauer * brauer == brauer).sum()), int(brauer.is_idempotent().sum())
    (40, 40)
    >>> len(brauer[brauer.rank == 4])
    24
    """

    __hash__ = None  # type: ignore[assignment]
    __array_ufunc__ = None  # so that NumPy leaves operators to this class

    def __init__(self, diagrams: Iterable[Diagram], *, degree: int | None = None) -> None:
        given = list(diagrams)
        for place, diagram in enumerate(given):
            if not isinstance(diagram, Diagram):
                raise TypeError(f"item {place} must be a Diagram, not {type(diagram).__name__}")
            if diagram.degree != (degree := diagram.degree if degree is None else degree):
                raise ValueError(f"item {place} has degree {diagram.degree}, not {degree}")
        if degree is None:
            raise ValueError("an array with no diagrams needs a degree")
        shape = len(given), 2 * natural(degree, "the degree")
        labels = np.array([diagram.labels for diagram in given], np.intp).reshape(shape)
        self._columns: Array = _kernel(degree).from_leaders(leaders_of(labels.T))

    @classmethod
    def from_labels(cls, labels: Any) -> DiagramArray:
        """Take one row of 2n integers for each diagram. Equal ones put points in one block.

        >>> DiagramArray.from_labels([[7, 7, 7, 3]])[0]
        Diagram.from_blocks([[1, 2, -1], [-2]])
        """
        rows = np.asarray(labels)
        if rows.ndim != 2 or rows.shape[1] % 2 or (rows.size and rows.dtype.kind not in "iu"):
            given = f"{rows.dtype} of shape {rows.shape}"
            raise ValueError(f"labels must be integers in rows of even length, not {given}")
        if rows.size and not 0 <= rows.min() <= rows.max() < rows.shape[1]:
            rows = _ranked(rows)
        leaders = leaders_of(rows.T.astype(np.intp))
        return cls._of(_kernel(rows.shape[1] // 2).from_leaders(leaders))

    @classmethod
    def _of(cls, columns: Array) -> DiagramArray:
        array = object.__new__(cls)
        array._columns = columns
        return array

    @classmethod
    def concatenate(cls, arrays: Iterable[DiagramArray]) -> DiagramArray:
        """Put one or more arrays of one degree end to end."""
        given = list(arrays)
        if len({array.degree for array in given}) != 1:
            raise ValueError("give one or more arrays, all of one degree")
        return cls._of(np.concatenate([array._columns for array in given], axis=1))

    @property
    def degree(self) -> int:
        """The number of points in each row."""
        return len(self._columns) // 2

    @property
    def labels(self) -> Array:
        """A row for each diagram, which gives each point the first place in its block."""
        labels: Array = _kernel(self.degree).to_leaders(self._columns).T.copy()
        return labels

    @property
    def rank(self) -> Array:
        """The number of transversal blocks of each."""
        return np.asarray(_kernel(self.degree).rank(self._columns), np.intp)

    def star(self) -> DiagramArray:
        """Turn each upside down."""
        return self._of(_kernel(self.degree).star(self._columns))

    def compose(self, other: DiagramArray | Diagram) -> tuple[DiagramArray, Array]:
        """Give each product αβ, with this array on top, and each m(α, β)."""
        product, floating = _kernel(self.degree).compose(self._columns, self._beside(other))
        return self._of(product), floating.astype(np.intp)

    def floating_components(self, other: DiagramArray | Diagram) -> Array:
        """Give each m(α, β)."""
        return self.compose(other)[1]

    def is_idempotent(self) -> Array:
        """Decide whether α² = α, without multiplying (Theorem 5)."""
        verdicts: Array = self._classes.splits & self._classes.at_most_one
        return verdicts

    def is_twisted_idempotent(self, order: int = 1) -> Array:
        """Decide whether α∘α = α when ξ has this order (Theorem 33, part 3)."""
        return self._is_idempotent_with_multiple(self._classes.of_rank_zero, order)

    def is_idempotent_of_congruent_rank(self, order: int) -> Array:
        """Decide the same by Theorem 33, part 2."""
        return self._is_idempotent_with_multiple(self._classes.number - self.rank, order)

    def _is_idempotent_with_multiple(self, numbers: Array, order: int) -> Array:
        verdicts: Array = self.is_idempotent() & are_multiples(numbers, order)
        return verdicts

    @cached_property
    def _classes(self) -> KernelClasses:
        classes: KernelClasses = _kernel(self.degree).kernel_classes(self._columns)
        return classes

    def _beside(self, other: DiagramArray | Diagram) -> Array:
        if isinstance(other, Diagram):
            other = DiagramArray([other])
        if not isinstance(other, DiagramArray):
            raise TypeError(f"expected a DiagramArray or a Diagram, not {type(other).__name__}")
        if other.degree != self.degree:
            raise ValueError(f"the degrees differ: {self.degree} and {other.degree}")
        if len(other) != len(self) and 1 not in (len(other), len(self)):
            raise ValueError(f"the lengths differ: {len(self)} and {len(other)}")
        return other._columns

    def __mul__(self, other: DiagramArray | Diagram) -> DiagramArray:
        return self.compose(other)[0]

    def __rmul__(self, other: Diagram) -> DiagramArray:
        return self._of(self._beside(other)) * self

    def __eq__(self, other: Any) -> Any:
        return (self._columns == self._beside(other)).all(axis=0)

    def __ne__(self, other: Any) -> Any:
        return ~(self == other)

    def __len__(self) -> int:
        return int(self._columns.shape[1])

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> Diagram: ...
    @overload
    def __getitem__(self, index: slice | Array | list[int]) -> DiagramArray: ...
    def __getitem__(self, index: Any) -> Diagram | DiagramArray:
        if isinstance(index, int | np.integer):
            return next(iter(self._of(self._columns[:, int(index), None])))
        if np.ndim(index) > 1 or isinstance(index, tuple):
            raise IndexError("an array of diagrams has one axis")
        if isinstance(index, np.ndarray) and index.dtype.kind == "i":  # this keeps rows together
            return self._of(self._columns.take(index, axis=1))
        return self._of(np.ascontiguousarray(self._columns[:, index]))

    def __iter__(self) -> Iterator[Diagram]:
        return (Diagram(labels=row) for row in self.labels.tolist())

    def __repr__(self) -> str:
        return f"<DiagramArray of {len(self)} diagrams of degree {self.degree}>"


def _ranked(rows: Array) -> Array:
    """Rename the labels of each row 0, 1, 2, ... in order of size."""
    order = np.argsort(rows, axis=1)
    ascending = np.take_along_axis(rows, order, axis=1)
    ranks = np.zeros(rows.shape, np.intp)
    np.put_along_axis(ranks, order[:, 1:], np.cumsum(ascending[:, 1:] != ascending[:, :-1], 1), 1)
    return ranks
