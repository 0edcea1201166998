"""Checks on what callers pass in, shared by the whole package."""

from collections.abc import Iterable, Mapping
from itertools import count
from typing import cast


def natural(value: object, name: str) -> int:
    """Return `value` if it is one of 0, 1, 2, ...; otherwise say what is wrong with `name`."""
    if isinstance(value, bool) or not isinstance(value, int):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if value < 0:
        raise ValueError(f"{name} must not be negative, but it is {value}")
    return value


def point_name(point: int) -> str:
    """Name a point as the paper does, and as JSON does where that differs."""
    if abs(point) >= 10**30:
        return "with more than 30 digits"
    return str(point) if point > 0 else f"{-point}′ ({point})"


class BlockError(ValueError):
    """Blocks that are no diagram. `entry` counts the points read before the faulty one."""

    def __init__(self, message: str, entry: int | None = None) -> None:
        super().__init__(message)
        self.entry = entry


def block_of_each_point(blocks: object) -> list[int]:
    """Number the block of each of 1..n, -1..-n, or say why the blocks do not partition them."""
    block_of: dict[int, int] = {}
    for number, block in enumerate(_collection(blocks, "a diagram", "blocks"), 1):
        points = list(_collection(block, f"block {number}", "points"))
        if not points:
            raise BlockError(f"block {number} is empty")
        for point in points:
            if isinstance(point, bool) or not isinstance(point, int):
                kind = "a boolean" if isinstance(point, bool) else "not an integer"
                raise TypeError(f"point {point!r} in block {number} is {kind}")
            if point == 0:
                message = f"block {number} holds zero: the points are 1..n and -1..-n"
                raise BlockError(message, len(block_of))
            if point in block_of:
                place = (
                    f"block {number} repeats it"
                    if block_of[point] == number
                    else f"blocks {block_of[point]} and {number} overlap"
                )
                raise BlockError(f"point {point_name(point)} appears twice: {place}", len(block_of))
            block_of[point] = number
    degree = max(map(abs, block_of), default=0)
    if len(block_of) != 2 * degree:
        missing = next(x for i in count(1) for x in (i, -i) if x not in block_of)
        largest = max(block_of, key=abs)
        raise BlockError(
            f"point {point_name(missing)} is missing, though there is a point {point_name(largest)}"
        )
    return [block_of[sign * x] for sign in (1, -1) for x in range(1, degree + 1)]


def _collection(value: object, name: str, parts: str) -> Iterable[object]:
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise TypeError(f"{name} must be a list of {parts}, not {type(value).__name__}")
    return cast(Iterable[object], value)
