"""Make a failing request smaller, within a budget of time.

Hypothesis can shrink only what it generated, and has no budget that a caller can set. This
works on the fixed hard cases too.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from time import monotonic
from typing import Any

from ...spec import Diagram, Morphism
from ...spec._internal.equivalences import join
from .cases.plan import hashable
from .programs import LOAD, shorter
from .protocol import Request
from .values import diagrams_in, map_diagrams

_NUMBERS = ("steps", "xi")  # that may take any smaller value
_MOST_RELABELLED = 8


def shrink(request: Request, still_fails: Callable[[Request], bool], seconds: float) -> Request:
    """Take the first simpler request that still fails, again and again."""
    deadline, tried = monotonic() + seconds, {hashable(request)}
    while True:
        for candidate in _simpler(request):
            if monotonic() > deadline:
                return request
            if (key := hashable(candidate)) not in tried:
                tried.add(key)
                if _size(candidate) < _size(request) and still_fails(candidate):
                    request = candidate
                    break
        else:
            return request


def _size(request: Request) -> tuple[Any, ...]:
    diagrams = diagrams_in(request)
    steps = request["steps"] if request["op"] == "evaluate" else []
    return (
        len(steps),
        sum(step["op"] != LOAD for step in steps),
        len(diagrams),
        sum(len(d.labels) for d in diagrams),
        [abs(request[key]) for key in _NUMBERS if type(request.get(key)) is int],
        -sum(d == Diagram.identity(d.above) for d in diagrams),
        -sum(len(set(d.labels)) for d in diagrams),
        [d.labels for d in diagrams],
    )


def _simpler(request: Request) -> Iterator[Request]:
    diagrams = diagrams_in(request)
    if not diagrams or request["op"] == "validate":
        return
    for key, value in request.items():
        yield from (request | {key: other} for other in _simpler_fields(key, value))
    changes = [*_narrowings(diagrams), *_replacements(diagrams), *_renamings(diagrams)]
    yield from (map_diagrams(request, change) for change in changes)


def _simpler_fields(key: str, value: Any) -> Iterator[Any]:
    if isinstance(value, list) and key == "steps":
        yield from filter(None, shorter(value))
    elif isinstance(value, list) and len(value) > 1:
        yield from (value[:i] + value[i + 1 :] for i in range(len(value)))
    elif key in _NUMBERS:
        yield from (0, 1, -1, 2, -2, 3, value // 2)


Change = Callable[[Morphism], Morphism]


def _narrowings(diagrams: list[Morphism]) -> Iterator[Change]:
    """Take points out of every row that has one length, so that rows which fit still do."""
    for n in sorted({length for diagram in diagrams for length in diagram.shape}, reverse=True):
        for width in dict.fromkeys([*(n >> k for k in range(1, n.bit_length())), min(n, 2), 1]):
            for start in range(0, n - width + 1, max(width // 2, 1)):
                for mend in ("none", "across", "along"):
                    yield partial(_without, n, range(start, start + width), mend)


def _without(n: int, gone: range, mend: str, diagram: Morphism) -> Morphism:
    """Mending joins the strands that are cut, so that paths stay paths."""
    (p, q), links = diagram.shape, list(range(len(diagram.labels)))
    starts = [start for start, length in ((0, p), (p, q)) if length == n]
    for x in gone:
        if mend == "across" and p == q == n:
            links[n + x] = x
        for start in starts if mend == "along" and (x - gone.start) % 2 else ():
            links[start + x] = start + x - 1
    labels = join(diagram.labels, links)
    rows = (labels[:p], labels[p:])
    return Morphism.from_rows(
        *([y for x, y in enumerate(row) if len(row) != n or x not in gone] for row in rows)
    )


def _replacements(diagrams: list[Morphism]) -> Iterator[Change]:
    """Make one diagram the identity, or cut one of its points off."""
    for old in dict.fromkeys(diagrams):
        yield from (partial(_replaced, old, place) for place in (None, *range(len(old.labels))))


def _replaced(old: Morphism, alone: int | None, diagram: Morphism) -> Morphism:
    if diagram != old:
        return diagram
    if alone is None:
        return Morphism.from_rows(*map(range, old.shape))
    labels = (*old.labels[:alone], -1, *old.labels[alone + 1 :])
    return Morphism.from_rows(labels[: old.above], labels[old.above :])


def _renamings(diagrams: list[Morphism]) -> Iterator[Change]:
    """Exchange two columns, so that one fault has one least form more often."""
    n = min(length for diagram in diagrams for length in diagram.shape)
    pairs = combinations(range(n), 2) if n <= _MOST_RELABELLED else ()
    return (partial(_exchanged, {x: y, y: x}) for x, y in pairs)


def _exchanged(places: dict[int, int], diagram: Morphism) -> Morphism:
    rows = diagram.top, diagram.bottom
    return Morphism.from_rows(*([row[places.get(x, x)] for x in range(len(row))] for row in rows))
