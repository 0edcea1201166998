"""Equivalence relations on 1..n, held as one label for each point."""

from collections.abc import Hashable, Iterable, Sequence

Classes = tuple[tuple[int, ...], ...]


def canonical(labels: Iterable[Hashable]) -> tuple[int, ...]:
    """Rename the labels 0, 1, 2, ... in order of first appearance.

    >>> canonical("abca")
    (0, 1, 2, 0)
    """
    names: dict[Hashable, int] = {}
    return tuple([names.setdefault(label, len(names)) for label in labels])


def group(labels: Iterable[int], points: Iterable[int]) -> dict[int, list[int]]:
    """Collect the points that bear each label."""
    groups: dict[int, list[int]] = {}
    for label, point in zip(labels, points, strict=True):
        groups.setdefault(label, []).append(point)
    return groups


def classes(labels: Sequence[int]) -> Classes:
    """List the classes, as sets of 1..n.

    >>> classes([5, 7, 5])
    ((1, 3), (2,))
    """
    return tuple(map(tuple, group(labels, range(1, len(labels) + 1)).values()))


def join(first: Sequence[int], second: Sequence[int]) -> tuple[int, ...]:
    """Find ε ∨ η, the least equivalence that contains both.

    This is a graph search, on purpose: the product merges sets instead, so a slip in one
    cannot hide behind the same slip in the other.

    >>> join([0, 0, 1, 2], [0, 1, 1, 2])
    (0, 0, 0, 1)
    """
    points = range(len(first))
    first_classes, second_classes = group(first, points), group(second, points)
    class_of: dict[int, int] = {}
    for start in points:
        waiting = [start]
        while waiting:
            point = waiting.pop()
            if point not in class_of:
                class_of[point] = start
                waiting += first_classes.pop(first[point], ())
                waiting += second_classes.pop(second[point], ())
    return canonical([class_of[point] for point in points])
