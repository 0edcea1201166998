"""Equivalence relations on 1..n, held as one label for each point."""

from collections.abc import Hashable, Iterable, Sequence

Classes = tuple[tuple[int, ...], ...]


def canonical(labels: Iterable[Hashable]) -> tuple[int, ...]:
    """Rename the labels 0, 1, 2, ... in order of first appearance.

    >>> canonical("abca")
    (0, 1, 2, 0)
    """
    names: dict[Hashable, int] = {}
    return tuple([names[x] if x in names else names.setdefault(x, len(names)) for x in labels])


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
    around_first, around_second = _cycles(first), _cycles(second)
    class_of, found = [-1] * len(first), 0
    for start in range(len(first)):
        if class_of[start] < 0:
            waiting = [start]
            for point in waiting:
                if class_of[point] < 0:
                    class_of[point] = found
                    waiting += around_first[point], around_second[point]
            found += 1
    return tuple(class_of)


def _cycles(labels: Sequence[int]) -> list[int]:
    """Link the points of each class in a ring, and give the next point after each."""
    following, leaders = list(range(len(labels))), dict[int, int]()
    for point, label in enumerate(labels):
        leader = leaders.setdefault(label, point)
        following[point], following[leader] = following[leader], point
    return following


def mutually_reachable(maps: Sequence[Sequence[int]]) -> tuple[int, ...]:
    """Label 0..n-1 so that two share a label when the maps lead from each to the other.

    These are the strongly connected components, found by Gabow's depth-first search.

    >>> mutually_reachable([[1, 0, 0]])
    (0, 0, 1)
    """
    size = len(maps[0])
    leader, depth = [-1] * size, [-1] * size
    unlabelled: list[int] = []
    starts: list[int] = []  # where in `unlabelled` each component may yet start
    path = [(-1, iter(range(size)))]  # a root that leads everywhere
    while path:
        point, successors = path[-1]
        for successor in successors:
            if depth[successor] < 0:
                depth[successor] = len(unlabelled)
                starts.append(len(unlabelled))
                unlabelled.append(successor)
                path.append((successor, iter({images[successor] for images in maps})))
                break
            while leader[successor] < 0 and starts[-1] > depth[successor]:
                starts.pop()
        else:
            path.pop()
            if path and starts[-1] == depth[point]:
                for member in unlabelled[starts.pop() :]:
                    leader[member] = point
                del unlabelled[depth[point] :]
    return canonical(leader)
