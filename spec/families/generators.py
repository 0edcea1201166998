"""The small diagrams from which the families are generated."""

from ..diagram import Diagram

SWAP = Diagram.from_blocks([[1, -2], [2, -1]])
HOOK = Diagram.from_blocks([[1, 2], [-1, -2]])
CUT = Diagram.from_blocks([[1], [-1]])
MERGE = Diagram.from_blocks([[1, 2, -1, -2]])
COLLAPSE = Diagram.from_blocks([[1, 2, -1], [-2]])
COLLAPSE_RIGHT = Diagram.from_blocks([[1, 2, -2], [-1]])
SHIFT = Diagram.from_blocks([[1, -2], [2], [-1]])
STAGGER = Diagram.from_blocks([[1, 2, -1], [3, -2, -3]])


def placements(piece: Diagram, degree: int) -> list[Diagram]:
    """Put the piece in each position among vertical strings.

    >>> placements(CUT, 2)[1]
    Diagram.from_blocks([[1, -1], [2], [-2]])
    """
    spare = degree - piece.degree
    return [
        Diagram.identity(left).direct_sum(piece, Diagram.identity(spare - left))
        for left in range(spare + 1)
    ]


def wide_hooks(width: int, degree: int) -> list[Diagram]:
    """Give the hooks widened to so many adjacent points, in each position."""
    if width > degree:
        return []
    return placements(Diagram(labels=["above"] * width + ["below"] * width), degree)


def rotation(degree: int) -> Diagram:
    """Give the permutation that takes each x to x + 1, and n to 1."""
    return Diagram(labels=[*range(degree), *((x - 1) % degree for x in range(degree))])


def zigzag(degree: int, *, closed: bool) -> list[list[int]]:
    """One path, or one loop, that visits every point of the middle row of its square."""
    blocks = [[x, x + 1] if x % 2 else [-x, -x - 1] for x in range(1, degree)]
    if degree % 2:
        return blocks + ([[degree, -1]] if closed else [[degree], [-1]])
    return blocks + ([[-1, -degree]] if closed else [[-1], [-degree]])
