"""Decide whether a cell that cannot be read was meant as a claim."""

from ..subjects.context import Context
from .axes import Axes
from .headings import Line


def concerns_us(context: Context, axes: Axes, row: Line, column: Line) -> bool:
    """A label, a caption or the user speaks of this subject; or nothing speaks of any other."""
    if axes.plain or row.ours or column.ours or context.comment:
        return True
    captions = context.caption_readings
    around = [context.read(text) for text in context.surroundings]
    has_n = "n" in row.facts or "n" in column.facts
    if any(reading.ours for reading in captions):
        return True
    if any(reading.other_count for reading in captions or around[:1]):
        return False
    if has_n and ("family" in axes.keys.values() or (not captions and any(r.ours for r in around))):
        return True
    if row.foreign or column.foreign or not (has_n or column.problem or context.option):
        return False
    # A first column with no heading is only guessed to be n, and then a monoid nearby is no sign.
    names_n = bool(row.letter or column.letter or captions)
    return all(
        reading.understood
        or (names_n and any(p.monoids and not p.qualified for p in reading.phrases))
        for reading in captions or around[:1]
    )
