"""The elements of the partition monoid P_n, and the notions of Sections 2 and 3."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property, reduce

from attrs import Factory, field, frozen

from ._internal.equivalences import Classes, canonical, classes, join
from ._internal.powers import power
from ._internal.validation import block_of_each_point, natural, require_two_rows
from .morphism import Morphism
from .notation.pastes import only_one_in


def _two_rows(labels: Iterable[Hashable]) -> tuple[int, ...]:
    result = canonical(labels)
    require_two_rows(result)
    return result


@frozen(eq=False, repr=False)
class Diagram(Morphism):
    """A set partition of the top row 1..n and the bottom row -1..-n (the paper's 1′..n′).

    It is a `Morphism` whose rows are equally long, and has the product, the rank, the domains and
    the two kernels from there.

    >>> a = Diagram.from_blocks([[-2], [2, -1, 1]])
    >>> a
    Diagram.from_blocks([[1, 2, -1], [-2]])
    >>> a.degree, a.rank, a.labels
    (2, 1, (0, 0, 0, 1))
    >>> a == Diagram(labels="xxxy") == a * a
    True
    """

    labels: tuple[int, ...] = field(converter=_two_rows, kw_only=True)
    above: int = field(init=False, default=Factory(lambda a: len(a.labels) // 2, takes_self=True))

    @classmethod
    def from_blocks(cls, blocks: Iterable[Iterable[int]]) -> Diagram:
        """Build the diagram with these blocks, or raise an error that names the cause."""
        return cls(labels=block_of_each_point(blocks)[0])

    @classmethod
    def parse(cls, text: str) -> Diagram:
        """Read a diagram as the paper, JSON, GAP, Sage or libsemigroups writes it.

        >>> Diagram.parse("{{-2, 2}, {-1, 1}}") == Diagram.parse("1 1' | 2 2'")
        True
        """
        return cls(labels=only_one_in(text, unequal_rows=False).labels)

    @classmethod
    def identity(cls, degree: int) -> Diagram:
        """Join each point to the one below it."""
        return cls(labels=list(range(natural(degree, "the degree"))) * 2)

    @property
    def degree(self) -> int:
        """The number of points in each row."""
        return self.above

    @cached_property
    def kernel_labels(self) -> tuple[int, ...]:
        """The index in `kernel` of the class of each of 1..n."""
        return join(self.top, self.bottom)

    @property
    def kernel(self) -> Classes:
        """The classes of the join of the upper and lower kernels."""
        return classes(self.kernel_labels)

    @property
    def is_irreducible(self) -> bool:
        """Whether there is exactly one kernel class."""
        return len(self.kernel) == 1

    def __pow__(self, exponent: int) -> Diagram:
        return power(self, exponent, Diagram.identity(self.degree))

    def restrict(self, points: Iterable[int]) -> Diagram:
        """Give α|_A, with the points of A renumbered 1, 2, ... in order. No block may leave A.

        >>> Diagram.parse("1 3 1' | 2 2' | 3'").restrict([1, 3])
        Diagram.from_blocks([[1, 2, -1], [-2]])
        """
        inside = {natural(x, "a point") for x in points}
        if strangers := inside.difference(range(1, self.degree + 1)):
            raise ValueError(f"{min(strangers)} is not one of the points 1..{self.degree}")
        for block in self.blocks:
            if len({abs(x) in inside for x in block}) > 1:
                raise ValueError(f"cannot restrict: the block {list(block)} leaves the set")
        return self._on(sorted(inside))

    def components(self) -> tuple[Diagram, ...]:
        """Give the irreducible components: the restrictions to the classes in `kernel`."""
        parts = tuple(self._on(points) for points in self.kernel)
        if sum(len(set(part.labels)) for part in parts) != len(set(self.labels)):
            raise ValueError("no irreducible components: a block joins two kernel classes")
        return parts

    def direct_sum(self, *others: Diagram) -> Diagram:
        """Give α ⊕ β ⊕ ..., the diagrams side by side."""
        return reduce(Diagram.tensor, map(_diagram, others), self)

    def relabel(self, images: Iterable[int]) -> Diagram:
        """Rename each x to images[x - 1] in both rows: conjugate by a permutation."""
        images = list(images)
        if sorted(images) != list(range(1, self.degree + 1)):
            raise ValueError(f"the images are not a permutation of 1..{self.degree}")
        return self._on([x for _, x in sorted((y, x) for x, y in enumerate(images, 1))])

    def _on(self, points: Iterable[int]) -> Diagram:
        places = [x - 1 for x in points]
        return Diagram(labels=[self.labels[row + x] for row in (0, self.degree) for x in places])


Morphism._square = Diagram


def _diagram(value: object) -> Diagram:
    if not isinstance(value, Diagram):
        raise TypeError(f"expected a Diagram, not {type(value).__name__}")
    return value
