"""A picture as plain geometry, which each output format writes in its own way.

The unit is the distance between two points of a row, and y grows downwards.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from attrs import Factory, define, evolve, frozen

Point = tuple[float, float]

INK, SHADE = "000000", "56B4E9"
# Okabe and Ito's palette for colour-blind readers, without its faint yellow.
PALETTE = ("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", INK)


@frozen
class Style:
    """A colour, and one of three dash patterns that tell apart the rounds of the palette."""

    colour: str = INK
    dashes: int = 0
    marked: bool = False  # part of a floating component: drawn heavy, with hollow points
    fine: bool = False  # for rules, and for diagrams in miniature

    @classmethod
    def numbered(cls, number: int) -> Style:
        """Give the style of the class or block with this index."""
        return cls(PALETTE[number % len(PALETTE)], number // len(PALETTE) % 3)


@frozen
class Stroke:
    """Cubic Bézier curves, end to end: a start, and then three points for each curve."""

    points: tuple[Point, ...]
    style: Style


@frozen
class Dot:
    """One point of a diagram."""

    at: Point
    style: Style


@frozen
class Text:
    """Words centred on a point, as plain text and as LaTeX mathematics."""

    at: Point
    plain: str
    latex: str
    small: bool = False


@frozen(eq=False)
class Raster:
    """Square cells, of which some are shaded. In a bitmap they may be smaller than a pixel."""

    at: Point
    cell: float
    shaded: Any  # a NumPy array of booleans, row by row
    is_bitmap: bool

    def runs(self) -> Iterator[tuple[Point, Point]]:
        """Yield the opposite corners of each stretch of shaded cells in a row."""
        (x, y), cell = self.at, self.cell
        for row, flags in enumerate(self.shaded):
            for run in re.finditer(b"\x01+", flags.tobytes()):
                left, right = (x + cell * column for column in run.span())
                yield (left, y + cell * row), (right, y + cell * (row + 1))


@define
class Picture:
    """Everything to draw within a box whose top left corner is the origin."""

    width: float = 0
    height: float = 0
    strokes: list[Stroke] = Factory(list)
    dots: list[Dot] = Factory(list)
    texts: list[Text] = Factory(list)
    rasters: list[Raster] = Factory(list)

    def place(
        self, other: Picture, x: float, y: float, *, scale: float = 1, transposed: bool = False
    ) -> None:
        """Copy another picture in, with its corner here."""

        def moved(point: Point) -> Point:
            across, down = point[::-1] if transposed else point
            return x + scale * across, y + scale * down

        self.strokes += [evolve(s, points=tuple(map(moved, s.points))) for s in other.strokes]
        self.dots += [evolve(dot, at=moved(dot.at)) for dot in other.dots]
        self.texts += [evolve(text, at=moved(text.at)) for text in other.texts]
        self.rasters += [evolve(raster, at=moved(raster.at)) for raster in other.rasters]
        right, bottom = moved((other.width, other.height))
        self.width, self.height = max(self.width, right), max(self.height, bottom)


def words(plain: str, latex: str) -> Picture:
    """Make a picture of one piece of text."""
    width = 0.34 * len(plain) + 0.5
    return Picture(width, 0.9, texts=[Text((width / 2, 0.45), plain, latex)])


def beside(*parts: Picture) -> Picture:
    """Put pictures in a row, centred on one line."""
    whole, height = Picture(), max(part.height for part in parts)
    for part in parts:
        whole.place(part, whole.width, (height - part.height) / 2)
    return whole


def above(*parts: Picture, flush: bool = False) -> Picture:
    """Put pictures in a column, centred on one line or else `flush` with the left edge."""
    whole, width = Picture(), max(part.width for part in parts)
    for part in parts:
        whole.place(part, 0 if flush else (width - part.width) / 2, whole.height)
    return whole
