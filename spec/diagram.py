"""The elements of the partition monoid P_n, and the notions of Sections 2 and 3."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property

from attrs import field, frozen

from .display import picture
from .equivalences import Classes, canonical, classes, group, join
from .powers import power
from .product import stack
from .validation import block_of_each_point, natural


def _two_rows(labels: Iterable[Hashable]) -> tuple[int, ...]:
    result = canonical(labels)
    if len(result) % 2:
        raise ValueError(f"two rows of equal length cannot have {len(result)} points")
    return result


@frozen(kw_only=True, repr=False)
class Diagram:
    """A set partition of the top row 1..n and the bottom row -1..-n (the paper's 1′..n′).

    `labels` holds the block index of each point, in that order. Blocks are numbered by first
    appearance, so equal diagrams have equal labels.

    >>> a = Diagram.from_blocks([[-2], [2, -1, 1]])
    >>> a
    Diagram.from_blocks([[1, 2, -1], [-2]])
    >>> a.degree, a.rank, a.labels
    (2, 1, (0, 0, 0, 1))
    >>> a == Diagram(labels="xxxy") == a * a
    True
    """

    labels: tuple[int, ...] = field(converter=_two_rows)

    @classmethod
    def from_blocks(cls, blocks: Iterable[Iterable[int]]) -> Diagram:
        """Build the diagram with these blocks, or raise an error that names the cause."""
        return cls(labels=block_of_each_point(blocks))

    @classmethod
    def parse(cls, text: str) -> Diagram:
        """Read a diagram as the paper, JSON, GAP, Sage or libsemigroups writes it.

        >>> Diagram.parse("{{-2, 2}, {-1, 1}}") == Diagram.parse("1 1' | 2 2'")
        True
        """
        from .pastes import read_single

        return cls(labels=read_single(text).labels)

    @classmethod
    def identity(cls, degree: int) -> Diagram:
        """Join each point to the one below it."""
        return cls(labels=list(range(natural(degree, "the degree"))) * 2)

    @property
    def degree(self) -> int:
        """The number of points in each row."""
        return len(self.labels) // 2

    @property
    def top(self) -> tuple[int, ...]:
        """The block index of each of 1..n."""
        return self.labels[: len(self.labels) // 2]

    @property
    def bottom(self) -> tuple[int, ...]:
        """The block index of each of 1′..n′."""
        return self.labels[len(self.labels) // 2 :]

    @property
    def blocks(self) -> Classes:
        """The blocks, and the points in them, in the order 1..n, -1..-n."""
        points = [sign * x for sign in (1, -1) for x in range(1, self.degree + 1)]
        return tuple(map(tuple, group(self.labels, points).values()))

    @property
    def transversals(self) -> frozenset[int]:
        """The indices of the blocks that meet both rows."""
        return frozenset(self.top).intersection(self.bottom)

    @property
    def rank(self) -> int:
        """The number of transversal blocks."""
        return len(self.transversals)

    @property
    def domain(self) -> tuple[int, ...]:
        """The upper domain: each x whose block reaches the bottom row."""
        transversals = self.transversals
        return tuple(x for x, block in enumerate(self.top, 1) if block in transversals)

    @property
    def codomain(self) -> tuple[int, ...]:
        """The lower domain: each x such that the block of x′ reaches the top row."""
        return self.star().domain

    @property
    def upper_kernel(self) -> Classes:
        """The classes of points that share a block in the top row."""
        return classes(self.top)

    @property
    def lower_kernel(self) -> Classes:
        """The classes of points that share a block in the bottom row, without their primes."""
        return classes(self.bottom)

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

    def star(self) -> Diagram:
        """Turn the diagram upside down."""
        return Diagram(labels=self.bottom + self.top)

    def compose(self, other: Diagram) -> tuple[Diagram, int]:
        """Stack this diagram α on top of β, and give both αβ and m(α, β)."""
        labels, floating = stack(self.labels, _diagram(other).labels)
        return Diagram(labels=labels), floating

    def floating_components(self, other: Diagram) -> int:
        """Count m(α, β), the components of the product graph within its middle row."""
        return self.compose(other)[1]

    def __mul__(self, other: Diagram) -> Diagram:
        if not isinstance(other, Diagram):
            return NotImplemented
        return self.compose(other)[0]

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
        parts = list(enumerate((self, *map(_diagram, others))))
        top = [(place, block) for place, part in parts for block in part.top]
        bottom = [(place, block) for place, part in parts for block in part.bottom]
        return Diagram(labels=top + bottom)

    def relabel(self, images: Iterable[int]) -> Diagram:
        """Rename each x to images[x - 1] in both rows: conjugate by a permutation."""
        images = list(images)
        if sorted(images) != list(range(1, self.degree + 1)):
            raise ValueError(f"the images are not a permutation of 1..{self.degree}")
        return self._on([x for _, x in sorted((y, x) for x, y in enumerate(images, 1))])

    def _on(self, points: Iterable[int]) -> Diagram:
        places = [x - 1 for x in points]
        return Diagram(labels=[self.labels[row + x] for row in (0, self.degree) for x in places])

    def to_blocks(self) -> list[list[int]]:
        """Give the blocks as lists, which is the diagram's JSON form."""
        return [list(block) for block in self.blocks]

    def _repr_svg_(self) -> str | None:
        return picture(self)

    def __repr__(self) -> str:
        return f"Diagram.from_blocks({self.to_blocks()})"


def _diagram(value: object) -> Diagram:
    if not isinstance(value, Diagram):
        raise TypeError(f"expected a Diagram, not {type(value).__name__}")
    return value
