"""Lay out one diagram.

Arcs keep to a band along each row. Transversals cross those bands vertically, and move sideways
only between them, all along curves of one shape. So nothing crosses in a planar diagram.
"""

from collections.abc import Callable, Container, Iterator, Sequence
from itertools import pairwise

from ...spec import Morphism
from ...spec._internal.equivalences import classes
from .picture import Dot, Picture, Point, Stroke, Style, Text

Styling = Callable[[int, int], Style]  # for the stroke between two points, or one point given twice

_FIRST_DEPTH, _DEPTH_STEP, _CORNER = 0.32, 0.2, 0.42
_KAPPA = 0.5523  # places a Bézier curve's handles so that it follows a quarter ellipse
_LABEL_HEIGHT = 0.75


def _depths(arcs: list[tuple[int, int]]) -> dict[tuple[int, int], float]:
    """Put each arc one step deeper than every shorter one that it overlaps."""
    depths, reached = {}, dict[int, float]()
    for left, right in sorted(arcs, key=lambda arc: (arc[1] - arc[0], arc)):
        under = max(reached.get(gap, _FIRST_DEPTH - _DEPTH_STEP) for gap in range(left, right))
        depths[left, right] = under + _DEPTH_STEP
        reached |= dict.fromkeys(range(left, right), under + _DEPTH_STEP)
    return depths


def line(start: Point, end: Point) -> tuple[Point, ...]:
    """Give the three points that carry a stroke straight on from `start`."""
    return start, end, end


def _arc(left: float, right: float, row: float, depth: float) -> tuple[Point, ...]:
    """Leave the row, turn, run flat, turn and come back. The depth is negative for a cap."""
    flat, turn = row + depth, row + depth - max(-_CORNER, min(depth, _CORNER))
    handle, reach = turn + _KAPPA * (flat - turn), (1 - _KAPPA) * _CORNER
    return (
        (left, row),
        *line((left, row), (left, turn)),
        *((left, handle), (left + reach, flat), (left + _CORNER, flat)),
        *line((left + _CORNER, flat), (right - _CORNER, flat)),
        *((right - reach, flat), (right, handle), (right, turn)),
        *line((right, turn), (right, row)),
    )


def _transversals(diagram: Morphism) -> Iterator[tuple[int, int]]:
    """Join the two rows of each block where they are nearest."""
    for block in diagram.blocks:
        if pairs := [(x, -y) for x in block if x > 0 for y in block if y < 0]:
            yield min(pairs, key=lambda pair: abs(pair[0] - pair[1]))


def lay_out(diagram: Morphism, style: Styling) -> Picture:
    """Draw the rows along the top and bottom edges of the picture, without labels."""
    cups, caps = (
        _depths([arc for points in kernel for arc in pairwise(points)])
        for kernel in (diagram.upper_kernel, diagram.lower_kernel)
    )
    strings = list(_transversals(diagram))
    upper, lower = (max(depths.values(), default=0.0) for depths in (cups, caps))
    shift = max((abs(x - y) for x, y in strings), default=0)
    height = max(upper + lower + 0.5 + 0.2 * shift, 1.6)
    picture = Picture(max(diagram.shape), height)
    for depths, row, sign in ((cups, 0.0, 1), (caps, height, -1)):
        for (x, y), depth in depths.items():
            picture.strokes.append(
                Stroke(_arc(x - 0.5, y - 0.5, row, sign * depth), style(sign * x, sign * y))
            )
    start, end = upper, height - lower
    for x, y in strings:
        a, b, middle = x - 0.5, y - 0.5, (start + end) / 2
        path = (
            (a, 0),
            *line((a, 0), (a, start)),
            (a, middle),
            (b, middle),
            (b, end),
            *line((b, end), (b, height)),
        )
        picture.strokes.append(Stroke(path, style(x, -y)))
    for x in _in_columns(diagram.shape):
        picture.dots.append(Dot((abs(x) - 0.5, 0 if x > 0 else height), style(x, x)))
    if not diagram.labels:
        picture.width = 1
        picture.texts.append(Text((0.5, height / 2), "∅", r"\emptyset"))
    return picture


def half_diagram(labels: Sequence[int], ends: Container[int]) -> Picture:
    """Draw one row in fine lines, with a stub hanging from each end of a transversal."""
    blocks, fine = classes(labels), Style(fine=True)
    depths = _depths([arc for points in blocks for arc in pairwise(points)])
    picture = Picture(len(labels), 1.6 * max(depths.values(), default=0.3) + 0.4)
    for (x, y), depth in depths.items():
        picture.strokes.append(Stroke(_arc(x - 0.5, y - 0.5, 0, 1.6 * depth), fine))
    for first, *_ in blocks:
        if labels[first - 1] in ends:
            start = first - 0.5, 0
            picture.strokes.append(Stroke((start, *line(start, (start[0], picture.height))), fine))
    picture.dots += [Dot((x + 0.5, 0), fine) for x in range(len(labels))]
    return picture


def _in_columns(shape: tuple[int, int]) -> list[int]:
    """List the points, from left to right."""
    return sorted([*range(1, shape[0] + 1), *range(-1, -shape[1] - 1, -1)], key=abs)


def labelled(picture: Picture, shape: tuple[int, int]) -> Picture:
    """Write 1..p above a picture and 1′..q′ below it."""
    whole = Picture(picture.width, picture.height + 2 * _LABEL_HEIGHT)
    whole.place(picture, 0, _LABEL_HEIGHT)
    for x in _in_columns(shape):
        height, primes = (0.3, 0) if x > 0 else (whole.height - 0.28, 1)
        plain, latex = (f"{abs(x)}{prime * primes}" for prime in "′'")
        whole.texts.append(Text((abs(x) - 0.5, height), plain, latex, small=True))
    return whole
