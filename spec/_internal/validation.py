"""Checks on what callers pass in, shared by the whole package."""

from collections.abc import Iterable, Mapping, Sequence, Sized
from itertools import count
from typing import cast


def integer(value: object, name: str) -> int:
    """Return `value` if it is an integer; otherwise say what is wrong with `name`."""
    if isinstance(value, bool) or not isinstance(value, int):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    return value


def natural(value: object, name: str) -> int:
    """Do the same for one of 0, 1, 2, ..."""
    if (number := integer(value, name)) < 0:
        raise ValueError(f"{name} must not be negative, but it is {value}")
    return number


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


def block_of_each_point(blocks: object, *, unequal_rows: bool = False) -> tuple[list[int], int]:
    """Number the block of each of 1..p, -1..-q and give p, or say why there is no partition."""
    block_of: dict[int, int] = {}
    for number, block in enumerate(_collection(blocks, "a diagram", "blocks"), 1):
        points = list(_collection(block, f"block {number}", "points"))
        if not points:
            raise BlockError(f"block {number} is empty")
        for point in points:
            if type(point) is not int and (isinstance(point, bool) or not isinstance(point, int)):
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
    last = {1: max([0, *block_of]), -1: min([0, *block_of])}  # in each row
    if not unequal_rows:
        last = dict.fromkeys(last, max(block_of, key=abs, default=0))
    lengths = {sign: abs(point) for sign, point in last.items()}
    if len(block_of) != sum(lengths.values()):
        due = (sign * x for x in count(1) for sign in lengths if x <= lengths[sign])
        missing = next(x for x in due if x not in block_of)
        raise BlockError(
            f"point {point_name(missing)} is missing, "
            f"though there is a point {point_name(last[1 if missing > 0 else -1])}"
        )
    in_order = (sign * x for sign, length in lengths.items() for x in range(1, length + 1))
    return [block_of[point] for point in in_order], lengths[1]


def labels_of_map(images: Sequence[int | None], *, total: bool, injective: bool) -> list[int]:
    """Join each x to the point below its image, or say why these are no images of 1..n."""
    n, seen = len(images), set()
    for x, image in enumerate(images, 1):
        if image is None and not total:
            continue
        if not 1 <= natural(image, f"the image of {x}") <= n:
            raise ValueError(f"the image of {x} is {image}, which is not one of 1..{n}")
        if injective and image in seen:
            raise ValueError(f"{image} is the image of two points")
        seen.add(image)
    return [image or -x for x, image in enumerate(images, 1)] + [*range(1, n + 1)]


def require_two_rows(labels: Sized) -> None:
    """Refuse an odd number of points."""
    if len(labels) % 2:
        raise ValueError(f"two rows of equal length cannot have {len(labels)} points")


def _collection(value: object, name: str, parts: str) -> Iterable[object]:
    if type(value) is list:  # the usual case, for which the tests below are slow
        return value
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise TypeError(f"{name} must be a list of {parts}, not {type(value).__name__}")
    return cast(Iterable[object], value)
