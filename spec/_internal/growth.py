"""Estimate how large something is in a high degree, from its sizes in the low ones."""

from collections.abc import Callable
from math import log

Size = Callable[[int], float]  # by degree; it is positive


def last_to_measure(size: Size, degree: int, few: int) -> int:
    """Give the first degree from 4 on whose size is more than a few, or else the degree itself."""
    return next((n for n in range(4, degree) if size(n) > few), degree)


def carried_on(size: Size, last: int, degree: int) -> float:
    """Extrapolate from the sizes up to `last`, so as to err on the low side.

    It goes in steps of two, since odd and even degrees often differ.

    >>> carried_on(lambda n: 3**n, 4, 6), round(carried_on(lambda n: n**2, 8, 16))
    (729.0, 256)
    """
    if degree == last:
        return size(last)
    old, new = size(last - 2), size(last)
    if last > 4 and new / old < 0.8 * old / size(last - 4):  # it slows, as a power of n does
        return float(new * (degree / last) ** (log(new / old) / log(last / (last - 2))))
    return float(new * (new / old) ** ((degree - last) / 2))
