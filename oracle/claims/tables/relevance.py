"""Decide whether a cell that cannot be read was meant as a claim."""

from ..subjects.context import Context
from .axes import Axes
from .headings import Heading


def concerns_us(context: Context, axes: Axes, row: Heading, column: Heading) -> bool:
    """A label, a caption or the user speaks of this subject; or nothing speaks of any other."""
    if axes.plain or row.ours or column.ours or context.instructions.sole_label:
        return True
    captions = context.caption_labels
    around = [context.read(text) for text in context.surroundings]
    has_n = "n" in row.facts or "n" in column.facts
    if any(label.ours for label in captions):
        return True
    if any(label.other_count for label in captions or around[:1]):
        return False
    if has_n and ("family" in axes.keys.values() or (not captions and any(r.ours for r in around))):
        return True
    if row.foreign or column.foreign or not (has_n or column.problem or context.option):
        return False
    # A first column with no heading is only guessed to be n, and then a monoid nearby is no sign.
    names_n = bool(row.letter or column.letter or captions)
    return all(
        label.understood or (names_n and any(p.monoids and not p.qualified for p in label.phrases))
        for label in captions or around[:1]
    )
