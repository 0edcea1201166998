"""The small diagrams from which the families are generated."""

from .diagram import Diagram

SWAP = Diagram.from_blocks([[1, -2], [2, -1]])
HOOK = Diagram.from_blocks([[1, 2], [-1, -2]])
CUT = Diagram.from_blocks([[1], [-1]])
MERGE = Diagram.from_blocks([[1, 2, -1, -2]])
COLLAPSE = Diagram.from_blocks([[1, 2, -1], [-2]])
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
