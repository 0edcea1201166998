"""What the two kernels share. An array has a row for each point and a column for each diagram."""

from typing import Any, NamedTuple

import numpy as np

from ...spec._internal.validation import natural

Array = np.ndarray[Any, Any]


class KernelClasses(NamedTuple):
    """What Theorems 5 and 33 ask about, for each diagram."""

    splits: Array  # condition (i)
    at_most_one: Array  # condition (ii)
    number: Array
    of_rank_zero: Array


def places(count: int, dtype: Any = np.intp) -> Array:
    """Give 0, 1, 2, ... as a column."""
    return np.arange(count, dtype=dtype)[:, None]


def leaders_of(labels: Array) -> Array:
    """From labels below the number of points, give the first point of each point's block."""
    points, count = labels.shape
    first, columns = np.zeros((points, count), np.intp), np.arange(count)
    for point in reversed(range(points)):
        first[labels[point], columns] = point
    return np.take_along_axis(first, labels, axis=0)


def are_multiples(numbers: Array, order: int) -> Array:
    """Decide whether each number lies in MZ. M may be too large for the array's type."""
    is_beyond = not 0 < natural(order, "the order") <= int(abs(numbers).max(initial=0))
    verdicts: Array = (numbers if is_beyond else numbers % order) == 0
    return verdicts
