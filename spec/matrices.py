"""A diagram as a matrix, which gives ξ^m with no graph at all.

A row of the matrix is a colouring of the top points by 0..d-1, in lexicographic order, and a column
is one of the bottom points. The entry is 1 where each block has one colour. A floating component
may take any colour, so matrix(α) matrix(β) = d^m(α,β) matrix(αβ).
"""

from collections.abc import Sequence
from itertools import product

from ._internal.validation import integer

Matrix = list[list[int]]

ENTRY_LIMIT = 2**22


def colouring_matrix(top: Sequence[int], bottom: Sequence[int], d: int) -> Matrix:
    """Give the matrix of the diagram whose rows have these block indices."""
    if integer(d, "the dimension d") < 1:
        raise ValueError(f"the dimension d must be at least 1, but it is {d}")
    points = len(top) + len(bottom)
    if min(d, ENTRY_LIMIT + 1) ** min(points, ENTRY_LIMIT.bit_length()) > ENTRY_LIMIT:
        raise ValueError(
            f"the matrix is too large: its d^{points} entries "
            f"are beyond the limit of {ENTRY_LIMIT:,}"
        )
    matrix = [[0] * d ** len(bottom) for _ in range(d ** len(top))]
    for colour_of in product(*[range(d)] * len({*top, *bottom})):
        row, column = (_place([colour_of[block] for block in x], d) for x in (top, bottom))
        matrix[row][column] = 1
    return matrix


def _place(colouring: list[int], d: int) -> int:
    """Read the colours as the digits of a number in base d."""
    place = 0
    for colour in colouring:
        place = place * d + colour
    return place
