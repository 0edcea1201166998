"""The paper's formulas and recurrences, as it states them: one module for each section.

They are written to be read, and suit small n. `oracle.count_idempotents` reaches the same
numbers quickly, by another route.

>>> brauer.e(4), general.e("B", 4)
(40, 40)
"""

from . import brauer, classes, general, numbers, other, partial_brauer, partition, twisted

__all__ = [
    "brauer",
    "classes",
    "general",
    "numbers",
    "other",
    "partial_brauer",
    "partition",
    "twisted",
]
