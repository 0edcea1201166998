"""The shapes that break implementations."""

from functools import lru_cache

from ..spec import Diagram, Family
from ..spec.families.generators import zigzag


def _hooks(degree: int) -> list[list[int]]:
    pairs = [[sign * x, sign * (x + 1)] for x in range(1, degree, 2) for sign in (1, -1)]
    return pairs + [[degree, -degree]] * (degree % 2)


@lru_cache(maxsize=1024)
def hard_shapes(family: Family, degree: int) -> dict[str, Diagram]:
    """Give the family's hard cases of this degree, by name.

    >>> from diagram_monoids.spec import get_family
    >>> hard_shapes(get_family("jones"), 3)["zigzag"]
    Diagram.from_blocks([[1, 2], [3, -1], [-2, -3]])
    """
    if not family.has_rule:  # membership would need a listing
        return {}
    return {name: diagram for name, diagram in _shapes(degree).items() if diagram in family}


@lru_cache(maxsize=64)
def _shapes(degree: int) -> dict[str, Diagram]:
    top, n = list(range(1, degree + 1)), degree
    bottom = [-x for x in top]
    shapes = {"identity": [[x, -x] for x in top]}
    if degree:
        shapes |= {
            "singletons": [[x] for x in top + bottom],
            "one block": [top + bottom],
            "a block in each row": [top, bottom],
            "cycle": [[x, -(x % n + 1)] for x in top],
            "reversal": [[x, x - n - 1] for x in top],
            "zigzag": zigzag(n, closed=True),
            "zigzag with dead ends": zigzag(n, closed=False),
            "hooks": _hooks(n),
            "constant map": [[*top, -1], *([x] for x in bottom[1:])],
            "shift": [[n], [-1], *([x, -x - 1] for x in top[:-1])],
        }
    if degree > 2:
        shapes["sliding map"] = [[1, 2, -1], [-n], *([x, 1 - x] for x in top[2:])]
        shapes["staircase"] = [[1, 2, -1], [n, 1 - n, -n], *([x, 1 - x] for x in top[2:-1])]
    named = {Diagram.from_blocks(blocks): name for name, blocks in reversed(shapes.items())}
    return {name: diagram for diagram, name in reversed(named.items())}
