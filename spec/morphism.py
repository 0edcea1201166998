"""The partition category: diagrams whose two rows may differ in length."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import ClassVar, Self, cast

from attrs import field, frozen

from ._internal.display import picture
from ._internal.equivalences import Classes, canonical, classes, group
from ._internal.fast_product import stack
from ._internal.validation import block_of_each_point, integer, natural
from .matrices import Matrix, colouring_matrix
from .notation.pastes import all_in, only_one_in

CORNERS = ("top-left", "top-right", "bottom-left", "bottom-right")


@frozen(eq=False, repr=False)
class Morphism:
    """A set partition of a top row 1..p and a bottom row -1..-q (the paper's 1′..q′).

    `labels` holds the block index of each point, in that order, and `above` is p. Blocks are
    numbered by first appearance, so equal diagrams have equal labels. Whatever is built here with
    p = q is a `Diagram`.

    >>> cup = Morphism.from_blocks([[1, 2]])
    >>> cup.shape, cup.star().compose(cup)
    ((2, 0), (Diagram.from_blocks([]), 1))
    >>> cup * cup.star()
    Diagram.from_blocks([[1, 2], [-1, -2]])
    """

    labels: tuple[int, ...] = field(converter=canonical, kw_only=True)
    above: int = field(kw_only=True)
    _square: ClassVar[type[Morphism]]  # Diagram, which says so itself

    def __attrs_post_init__(self) -> None:
        if natural(self.above, "the length of the top row") > len(self.labels):
            raise ValueError(f"the top row cannot have {self.above} of {len(self.labels)} points")

    @staticmethod
    def from_rows(top: Sequence[Hashable], bottom: Sequence[Hashable]) -> Morphism:
        """Put two points in one block when they bear the same name.

        >>> Morphism.from_rows("xy", "x")
        Morphism.from_blocks([[1, -1], [2]])
        """
        return _made(canonical([*top, *bottom]), len(top))

    @classmethod
    def from_blocks(cls, blocks: Iterable[Iterable[int]]) -> Morphism:
        """Build the diagram with these blocks, or raise an error that names the cause."""
        labels, above = block_of_each_point(blocks, unequal_rows=True)
        return _made(canonical(labels), above)

    @classmethod
    def parse(cls, text: str) -> Morphism:
        """Read any notation that `Diagram.parse` reads. Each row ends at its last point."""
        return _made(*only_one_in(text, unequal_rows=True))

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of points in the top row and in the bottom row."""
        return self.above, len(self.labels) - self.above

    @property
    def top(self) -> tuple[int, ...]:
        """The block index of each of 1..p."""
        return self.labels[: self.above]

    @property
    def bottom(self) -> tuple[int, ...]:
        """The block index of each of 1′..q′."""
        return self.labels[self.above :]

    @property
    def blocks(self) -> Classes:
        """The blocks, and the points in them, in the order 1..p, -1..-q."""
        p, q = self.shape
        points = [*range(1, p + 1), *range(-1, -q - 1, -1)]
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

    def compose(self, other: Self) -> tuple[Self, int]:
        """Stack this diagram α on top of β, and give both αβ and m(α, β): see `product.py`."""
        require_composable(self, other)
        labels, floating = stack(self.labels, other.labels, other.above)
        return _made(labels, self.above), floating  # type: ignore[return-value]

    def floating_components(self, other: Self) -> int:
        """Count m(α, β), the components of the product graph within its middle row."""
        return self.compose(other)[1]

    def __mul__(self, other: Self) -> Self:
        if not isinstance(other, Morphism):
            return NotImplemented
        return self.compose(other)[0]

    def tensor(self, other: Self) -> Self:
        """Set the other diagram to the right of this one.

        >>> Morphism.parse("1 2").tensor(Morphism.parse("1 1'"))
        Morphism.from_blocks([[1, 2], [3, -1]])
        """
        rows = _morphism(other).top, other.bottom
        top, bottom = ([-1 - block for block in row] for row in rows)  # no name is shared
        return self._with_rows([*self.top, *top], [*self.bottom, *bottom])

    def star(self) -> Self:
        """Turn the diagram upside down."""
        return self._with_rows(self.bottom, self.top)

    def reflect(self) -> Self:
        """Give the mirror image, left to right."""
        return self._with_rows(self.top[::-1], self.bottom[::-1])

    def rotate(self, steps: int) -> Self:
        """Move each point so many places on round the cycle 1, ..., p, q′, ..., 1′.

        >>> Morphism.parse("1 2 | 1'").rotate(1)
        Morphism.from_blocks([[1], [2, -1]])
        """
        cycle = self.top + self.bottom[::-1]
        start = -integer(steps, "the number of steps") % max(len(cycle), 1)
        cycle = cycle[start:] + cycle[:start]
        return self._with_rows(cycle[: self.above], cycle[self.above :][::-1])

    def bend(self, corner: str) -> Morphism:
        """Move the point at a corner, such as "top-left", to the same end of the other row.

        >>> Morphism.parse("1 1'").bend("bottom-right")
        Morphism.from_blocks([[1, 2]])
        """
        if corner not in CORNERS:
            raise ValueError(f"unknown corner {corner!r}: choose from {', '.join(CORNERS)}")
        row, side = corner.split("-")
        top, bottom = list(self.top), list(self.bottom)
        source, target = (top, bottom) if row == "top" else (bottom, top)
        if not source:
            raise ValueError(f"cannot bend the {corner} point: the {row} row is empty")
        if side == "left":
            target.insert(0, source.pop(0))
        else:
            target.append(source.pop())
        return self.from_rows(top, bottom)

    def matrix(self, d: int) -> Matrix:
        """Give the matrix on colourings of the rows by d colours: see `matrices.py`.

        >>> Morphism.parse("1 2 1'").matrix(2)
        [[1, 0], [0, 0], [0, 0], [0, 1]]
        """
        return colouring_matrix(self.top, self.bottom, d)

    def to_blocks(self) -> list[list[int]]:
        """Give the blocks as lists, which is the diagram's JSON form."""
        return [list(block) for block in self.blocks]

    def _with_rows(self, top: Sequence[int], bottom: Sequence[int]) -> Self:
        return cast(Self, self.from_rows(top, bottom))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Morphism):
            return NotImplemented
        return self.labels == other.labels and self.above == other.above

    def __hash__(self) -> int:
        return hash(self.labels)

    def _repr_svg_(self) -> str | None:
        return picture(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}.from_blocks({self.to_blocks()})"


def read_all(text: str, *, unequal_rows: bool = False) -> list[Morphism]:
    """Read one diagram or several, or raise a ValueError that points at the fault."""
    return [_made(*each) for each in all_in(text, unequal_rows=unequal_rows)]


def require_composable(upper: Morphism, lower: Morphism) -> None:
    """Raise an error unless the bottom row of the one is as long as the top row of the other."""
    if len(upper.labels) - upper.above == _morphism(lower).above:
        return
    (p, q), (r, s) = upper.shape, lower.shape
    if p == q and r == s:
        raise ValueError(f"cannot multiply diagrams of different degrees, {q} and {r}")
    raise ValueError(
        f"the rows do not fit: the first diagram's bottom row has length {q}, "
        f"but the second's top row has length {r}"
    )


def _morphism(value: object) -> Morphism:
    if not isinstance(value, Morphism):
        raise TypeError(f"expected a Diagram or a Morphism, not {type(value).__name__}")
    return value


def _made(labels: tuple[int, ...], above: int) -> Morphism:
    """Build the right class from canonical labels, which a constructor would number again."""
    made = object.__new__(Morphism._square if 2 * above == len(labels) else Morphism)
    object.__setattr__(made, "labels", labels)
    object.__setattr__(made, "above", above)
    return made
