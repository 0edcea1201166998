"""Lay out the D-classes of a semigroup."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

from attrs import frozen

from .layout import half_diagram, line
from .picture import Picture, Point, Raster, Stroke, Style, Text

if TYPE_CHECKING:
    from ..arrays.forms import Array

_MOST_RULED = 40  # rows or columns; a larger class is a bitmap
_MOST_WITH_HALVES, _HIGHEST_WITH_HALVES = 30, 10  # rows or columns in any class, and the degree
_CELL, _LARGEST_SIDE, _GAP = 0.4, 14.0, 0.9
_HALF_SCALE = 0.24
_RULE, _FRAME, _COVER = Style("AAAAAA", fine=True), Style(fine=True), Style("777777", fine=True)


class Half(NamedTuple):
    """One row of a diagram: each point's block, and the blocks that are ends of transversals."""

    labels: tuple[int, ...]
    ends: frozenset[int]


@frozen(eq=False)
class DClass:
    """A D-class. `shaded` has a row for each R-class and a column for each L-class."""

    rank: int
    rows: list[Half]
    columns: list[Half]
    shaded: Array
    h_size: int


class _Box(NamedTuple):
    """A class's picture, with the places where lines from above and from below arrive."""

    picture: Picture
    top: Point
    bottom: Point


def eggbox_scene(classes: Sequence[DClass], covers: Sequence[tuple[int, int]]) -> Picture:
    """Put each class one level below the lowest that covers it."""
    is_small = all(max(each.shaded.shape) <= _MOST_WITH_HALVES for each in classes)
    with_halves = is_small and 0 < len(classes[0].rows[0].labels) <= _HIGHEST_WITH_HALVES
    longest = max(max(each.shaded.shape) for each in classes)
    boxes = [_box(each, longest, with_halves=with_halves) for each in classes]
    levels, routes = _levels(len(classes), covers)
    boxes += [_Box(Picture(), (0, 0), (0, 0))] * (sum(map(len, levels)) - len(boxes))
    whole, top, bottom, y = Picture(), dict[int, Point](), dict[int, Point](), 0.0
    widths = [sum(boxes[i].picture.width + _GAP for i in level) - _GAP for level in levels]
    for level, width in zip(levels, widths, strict=True):
        x, height = (max(widths) - width) / 2, max(boxes[i].picture.height for i in level)
        if len(level) == 1:  # a chain of classes hangs straight
            x = max(widths) / 2 - boxes[level[0]].top[0]
        for i in level:
            whole.place(boxes[i].picture, x, y)
            top[i], bottom[i] = (x + boxes[i].top[0], y), (x + boxes[i].top[0], y + height)
            if (end := y + boxes[i].picture.height) < y + height and any(
                i in r[:-1] for r in routes
            ):
                whole.strokes.append(_straight((bottom[i][0], end), bottom[i], _COVER))
            x += boxes[i].picture.width + _GAP
        y += height + _GAP * (1 + 0.08 * max(map(len, levels)))
    steps = {step for route in routes for step in pairwise(route)}
    whole.strokes += [_straight(bottom[i], top[j], _COVER) for i, j in sorted(steps)]
    shifted = Picture()
    shifted.place(whole, -min(0, *(top[i][0] - boxes[i].top[0] for i in top)), 0)
    return shifted


def _levels(
    count: int, covers: Sequence[tuple[int, int]]
) -> tuple[list[list[int]], list[list[int]]]:
    """Give the levels, and each cover's route. One that skips a level gets an empty box in it."""
    depth = [0] * count
    for higher, lower in sorted(covers):
        depth[lower] = max(depth[lower], depth[higher] + 1)
    routes = []
    for higher, lower in covers:
        skipped = range(depth[higher] + 1, depth[lower])
        routes.append([higher, *range(len(depth), len(depth) + len(skipped)), lower])
        depth += skipped
    above: dict[int, list[int]] = {i: [] for i in range(len(depth))}
    for higher, lower in (step for route in routes for step in pairwise(route)):
        above[lower].append(higher)
    levels, place = [], dict[int, int]()
    for level in range(max(depth) + 1):  # each goes under those above it, so that few lines cross
        members = [i for i, its in enumerate(depth) if its == level]
        levels.append(sorted(members, key=lambda i: fmean([place[j] for j in above[i]] or [0])))
        place |= {i: number for number, i in enumerate(levels[-1])}
    return levels, routes


def _straight(start: Point, end: Point, style: Style) -> Stroke:
    return Stroke((start, *line(start, end)), style)


def _box(each: DClass, longest: int, *, with_halves: bool) -> _Box:
    """Draw the grid above its caption, with upper halves to the left and lower ones on top."""
    (rows, columns), picture, margin = each.shaded.shape, Picture(), 0.0
    cell = _CELL if max(rows, columns) <= _MOST_RULED else _LARGEST_SIDE / max(rows, columns)
    if max(rows, columns) > _MOST_RULED:  # larger classes still look larger
        cell *= (max(rows, columns) / longest) ** 0.5
    if with_halves:
        cell, margin = _draw_halves(picture, each)
    picture.place(_grid(each.shaded, cell), margin, margin)
    size = f"{rows} × {columns}", rf"{rows} \times {columns}"
    group = f", |H| = {each.h_size}" if each.h_size > 1 else ""
    plain, latex = (
        f"rank {each.rank}: {size[0]}{group}",
        rf"\mathrm{{rank}}\ {each.rank}\colon {size[1]}{group}",
    )
    middle, reach = margin + cell * columns / 2, 0.1 * len(plain)
    picture.texts.append(Text((middle, picture.height + 0.3), plain, latex, small=True))
    whole, shift = Picture(), max(reach - middle, 0)
    whole.place(picture, shift, 0)
    whole.width, whole.height = max(whole.width, shift + middle + reach), whole.height + 0.6
    return _Box(whole, (shift + middle, 0), (shift + middle, whole.height))


def _draw_halves(picture: Picture, each: DClass) -> tuple[float, float]:
    """Give the size of a cell, and of the margin that the halves take."""
    uppers, lowers = ([half_diagram(*half) for half in side] for side in (each.rows, each.columns))
    cell = max(_CELL, _HALF_SCALE * (max(half.height for half in uppers + lowers) + 0.7))
    margin = _HALF_SCALE * uppers[0].width + 0.1
    for place, half in enumerate(uppers):
        start = margin + cell * (place + 0.5) - _HALF_SCALE * half.height / 2
        picture.place(half, 0, start, scale=_HALF_SCALE)
    for place, half in enumerate(lowers):
        start = margin + cell * (place + 0.5) - _HALF_SCALE * half.height / 2
        picture.place(half, start, 0, scale=_HALF_SCALE, transposed=True)
    return cell, margin


def _grid(shaded: Array, cell: float) -> Picture:
    rows, columns = shaded.shape
    width, height, is_ruled = cell * columns, cell * rows, max(rows, columns) <= _MOST_RULED
    grid = Picture(width, height, rasters=[Raster((0, 0), cell, shaded, is_bitmap=not is_ruled)])
    for row in range(1, rows) if is_ruled else ():
        grid.strokes.append(_straight((0, cell * row), (width, cell * row), _RULE))
    for column in range(1, columns) if is_ruled else ():
        grid.strokes.append(_straight((cell * column, 0), (cell * column, height), _RULE))
    corners = (0, 0), (width, 0), (width, height), (0, height), (0, 0)
    grid.strokes += [_straight(start, end, _FRAME) for start, end in pairwise(corners)]
    return grid
