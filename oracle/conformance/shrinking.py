"""Make a failing request smaller, within a budget of time.

Hypothesis can shrink only what it generated, and has no budget that a caller can set. This
works on the fixed hard cases too.
"""

from collections.abc import Callable, Iterator
from functools import partial
from time import monotonic

from ...spec import Diagram
from ...spec.equivalences import join
from .conventions import map_diagrams
from .protocol import Request, diagrams_in


def shrink(request: Request, still_fails: Callable[[Request], bool], seconds: float) -> Request:
    """Take the first simpler request that still fails, again and again."""
    deadline, tried = monotonic() + seconds, set[str]()
    while True:
        for candidate in _simpler(request):
            if monotonic() > deadline:
                return request
            if (key := repr(candidate)) not in tried:
                tried.add(key)
                if _size(candidate) < _size(request) and still_fails(candidate):
                    request = candidate
                    break
        else:
            return request


def _size(request: Request) -> tuple[int, ...]:
    diagrams = diagrams_in(request)
    plain = sum(diagram == Diagram.identity(diagram.degree) for diagram in diagrams)
    return len(diagrams), diagrams[0].degree, -plain, -sum(len(set(d.labels)) for d in diagrams)


def _simpler(request: Request) -> Iterator[Request]:
    diagrams = diagrams_in(request)
    if not diagrams:
        return
    for key, value in request.items():
        if isinstance(value, list) and len(value) > 1:
            yield from (request | {key: value[:i] + value[i + 1 :]} for i in range(len(value)))
    n = diagrams[0].degree
    for width in dict.fromkeys([*(n >> k for k in range(1, n.bit_length())), min(n, 2), 1]):
        for start in range(0, n - width + 1, max(width // 2, 1)):
            for mend in ("none", "across", "along"):
                yield map_diagrams(request, partial(_without, range(start, start + width), mend))
    for old in dict.fromkeys(diagrams):
        alone = (Diagram(labels=(*old.labels[:i], -1, *old.labels[i + 1 :])) for i in range(2 * n))
        for new in (Diagram.identity(n), *alone):
            yield map_diagrams(request, lambda d, old=old, new=new: new if d == old else d)  # type: ignore[misc]


def _without(gone: range, mend: str, diagram: Diagram) -> Diagram:
    """Remove some columns. Mending joins the strands that they cut, so that paths stay paths."""
    n = diagram.degree
    links = list(range(2 * n))
    for x in gone:
        if mend == "across":
            links[n + x] = x
        elif mend == "along" and (x - gone.start) % 2:
            links[x], links[n + x] = x - 1, n + x - 1
    labels = join(diagram.labels, links)
    return Diagram(labels=[label for place, label in enumerate(labels) if place % n not in gone])
