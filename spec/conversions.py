"""Diagrams as maps (Section 4.4), and as lists of block indices.

A map is the list of the images of 1..n. It leads from the top row to the bottom, so `a * b`
applies a first.
"""

from collections.abc import Iterable

from ._internal.validation import labels_of_map, natural
from .diagram import Diagram
from .families.catalogue import get_family

__all__ = [
    "from_block_indices",
    "from_partial_permutation",
    "from_permutation",
    "from_transformation",
    "to_block_indices",
    "to_partial_permutation",
    "to_permutation",
    "to_transformation",
]


def _from_map(images: list[int | None], *, total: bool, injective: bool) -> Diagram:
    return Diagram(labels=labels_of_map(images, total=total, injective=injective))


def from_transformation(images: Iterable[int]) -> Diagram:
    """Join each x to the point below its image.

    >>> from_transformation([2, 2])
    Diagram.from_blocks([[1, 2, -2], [-1]])
    """
    return _from_map(list(images), total=True, injective=False)


def from_permutation(images: Iterable[int]) -> Diagram:
    """Convert a permutation of 1..n.

    >>> from_permutation([2, 1])
    Diagram.from_blocks([[1, -2], [2, -1]])
    """
    return _from_map(list(images), total=True, injective=True)


def from_partial_permutation(images: Iterable[int | None]) -> Diagram:
    """Convert a partial permutation, with None where it is not defined.

    >>> from_partial_permutation([2, None])
    Diagram.from_blocks([[1, -2], [2], [-1]])
    """
    return _from_map(list(images), total=False, injective=True)


def _to_map(diagram: Diagram, family: str, name: str) -> list[int | None]:
    if diagram not in get_family(family):
        raise ValueError(f"the diagram is not a {name}")
    below = {block: x for x, block in enumerate(diagram.bottom, 1)}
    return [below.get(block) for block in diagram.top]


def to_transformation(diagram: Diagram) -> list[int]:
    """Give the images of 1..n, for a member of the transformation family.

    >>> to_transformation(Diagram.parse("1 2 2' | 1'"))
    [2, 2]
    """
    return [image for image in _to_map(diagram, "transformation", "transformation") if image]


def to_permutation(diagram: Diagram) -> list[int]:
    """Give the images of 1..n, for a diagram of rank n.

    >>> to_permutation(from_permutation([2, 3, 1]) ** 2)
    [3, 1, 2]
    """
    if diagram.rank != diagram.degree:
        raise ValueError("the diagram is not a permutation")
    return to_transformation(diagram)


def to_partial_permutation(diagram: Diagram) -> list[int | None]:
    """Give the images of 1..n, or None, for a member of the symmetric inverse family.

    >>> to_partial_permutation(Diagram.parse("1 2' | 2 | 1'"))
    [2, None]
    """
    return _to_map(diagram, "symmetric-inverse", "partial permutation")


def from_block_indices(indices: Iterable[int]) -> Diagram:
    """Read the index of the block of each of 1..n, -1..-n. They may start at 0 or at 1.

    >>> from_block_indices([1, 1, 1, 2])
    Diagram.from_blocks([[1, 2, -1], [-2]])
    """
    return Diagram(labels=[natural(index, "a block index") for index in indices])


def to_block_indices(diagram: Diagram, start: int = 0) -> list[int]:
    """Number the blocks from 0, as libsemigroups does, or from 1, as GAP does.

    >>> to_block_indices(Diagram.identity(2), start=1)
    [1, 2, 1, 2]
    """
    return [label + start for label in diagram.labels]
